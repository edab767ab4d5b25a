// On the command line, x, y and the family may name arrays that are not in the table at first.
import { hasColumn, mergeChoices, type ImportChoices } from './choices.ts'
import type { FileTable, ReadOptions } from './table/file-table.ts'

/** Reads a file, and reads it again with any array that the choices name by its path. */
export async function readWithNamedArrays(
  read: (options?: ReadOptions) => Promise<FileTable>,
  given: ImportChoices,
): Promise<{ table: FileTable; choices: ImportChoices }> {
  let [table, choices] = [await read(given.read), given]
  // The part is settled first, since it may bring its axes with it.
  for (const role of ['y', 'x', 'family'] as const) {
    const wanted = choices[role]
    if (typeof wanted !== 'string' || hasColumn(table.columns, wanted)) continue
    const fitting =
      table.arrays?.all.filter((path) => `/${path}`.endsWith(wanted.replace(/^\/?/, '/'))) ?? []
    const path = fitting.length === 1 ? fitting[0] : fitting.find((path) => path === wanted)
    if (path === undefined) continue
    const change: ImportChoices =
      role === 'y'
        ? { read: { part: path }, y: path.slice(path.lastIndexOf('/') + 1) }
        : { read: { axes: { ...choices.read?.axes, [role]: path } }, [role]: path }
    choices = mergeChoices(choices, change)
    table = await read(choices.read)
  }
  return { table, choices }
}
