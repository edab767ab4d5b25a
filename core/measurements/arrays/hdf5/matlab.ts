// MATLAB's format 7.3 is HDF5, with a group for each structure and every shape written backwards.
import { Dataset, Group, Module, type Entity, type Reference } from 'h5wasm'
import { checkExtent } from '../../table/limits.ts'
import { cellCount, emptyArrayFile, type ArrayFile } from '../stored-array.ts'
import { rowsOfText } from '../formats/matlab.ts'
import { addressIn, addressOf, arraysOf, attribute, REFERENCE, textAttribute } from './datasets.ts'

const NUMERIC_CLASS = /^(?:double|single|logical|u?int\d+)$/
const LONGEST_TEXT = 1000

export function openMatlab73(root: Group): ArrayFile {
  const file = emptyArrayFile()
  let visits = 0
  // The library would search the whole file for the name behind each reference.
  const paths = root.paths()
  checkExtent(paths.length)
  const byAddress = new Map(
    paths
      .filter((path) => path.startsWith('#refs#/'))
      .map((path) => [addressOf({ file_id: root.file_id, path }), path]),
  )

  function add(entity: Entity | null, folder: string, name: string, depth: number): void {
    const source = folder + name
    if (!(entity instanceof Group || entity instanceof Dataset)) {
      file.contents.push(source)
      return
    }
    if (attribute(entity, 'MATLAB_empty')[0]) return
    checkExtent(++visits, depth)
    const kind = textAttribute(entity, 'MATLAB_class')
    if (kind !== (entity instanceof Group ? 'struct' : 'cell')) file.contents.push(source)
    if (entity instanceof Group) {
      if (kind !== 'struct') file.reasons.set(source, 'a sparse matrix or an object')
      else for (const field of entity.keys()) addField(entity.get(field), source, field, depth + 1)
    } else if (kind === 'cell') {
      referents(entity).forEach((cell, i) =>
        add(cell, `${folder}${name}/`, `${name}{${i + 1}}`, depth + 1),
      )
    } else if (kind === 'char') {
      const [text] = arraysOf(entity)
      if (cellCount(text.shape) > LONGEST_TEXT) return
      const [value, rows] = [String.fromCharCode(...text.read()), text.shape.at(-1)!]
      if (rows === 1) file.metadata.push({ key: source, value, folder, source })
      else file.lists.push({ name, folder, source, texts: rowsOfText(value, rows) })
    } else if (NUMERIC_CLASS.test(kind ?? 'double')) {
      for (const array of arraysOf(entity, { folder, name }))
        file.arrays.push({ ...array, shape: array.shape.toReversed(), columnMajor: true })
    } else file.reasons.set(source, 'an object, such as a table')
  }

  /** In an array of structures, each field is a list of references, one for each structure. */
  function addField(entity: Entity | null, owner: string, field: string, depth: number): void {
    const isList =
      entity instanceof Dataset &&
      entity.metadata.type === REFERENCE &&
      !textAttribute(entity, 'MATLAB_class')
    if (!isList) return add(entity, `${owner}/`, field, depth)
    referents(entity).forEach((value, i) => add(value, `${owner}(${i + 1})/`, field, depth))
  }

  function referents(dataset: Dataset): (Entity | null)[] {
    checkExtent(cellCount(dataset.shape ?? []), 0)
    return ([dataset.value].flat() as Reference[]).map((reference) => {
      const path = byAddress.get(addressIn(reference.ref_data))
      return path
        ? root.get(path)
        : root.get(Module.get_referenced_name(root.file_id, reference.ref_data, true))
    })
  }

  // The groups whose names begin with # hold what cells and objects refer to.
  for (const name of root.keys()) if (!name.startsWith('#')) add(root.get(name), '', name, 0)
  return file
}
