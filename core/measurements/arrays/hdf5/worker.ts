// The thread in which one HDF5 file is read.
import { parentPort, workerData } from 'node:worker_threads'
import { File, ready } from 'h5wasm'
import { InputError } from '../../../errors.ts'
import { ReadingNeededError } from '../../table/ambiguity.ts'
import { EDITION } from '../../table/edition.ts'
import type { FileTable, FormatName } from '../../table/file-table.ts'
import { arrayTable } from '../array-table.ts'
import type { ArrayFile } from '../stored-array.ts'
import { openAsEdition2 } from './edition-2.ts'
import { statedEnd } from './headers.ts'
import { isLabber, openLabber } from './labber.ts'
import { openMatlab73 } from './matlab.ts'
import type { Hdf5Reply, Hdf5Request } from './open.ts'
import { listContents, openDatasets } from './plain.ts'
import { FILE } from './unwritten.ts'

const library = await ready
// Otherwise a failed read would hand over whatever the memory held.
library.activate_throwing_error_handler()

function read({ bytes, options }: Hdf5Request): FileTable {
  // The library sees only its own file system, in memory, so no link leads it to the user's files.
  library.FS.writeFile(FILE, bytes)
  const file = new File(FILE, 'r')
  const { edition = EDITION } = options
  const table = (format: FormatName, found: ArrayFile): FileTable =>
    arrayTable(format, { ...found, end: statedEnd(bytes) }, bytes, options)
  if (String.fromCharCode(...bytes.subarray(0, 6)) === 'MATLAB')
    return table('matlab', openMatlab73(file))
  if (isLabber(file)) {
    const log = openLabber(file)
    listContents(log, file)
    return table('labber', log)
  }
  const { attrs } = file
  const format =
    'qkit' in attrs || 'qt-file' in attrs ? 'qkit' : 'tuid' in attrs ? 'quantify' : 'hdf5'
  return table(format, edition < 3 ? openAsEdition2(file) : openDatasets(file, bytes))
}

function refusal(error: unknown): Hdf5Reply {
  if (error instanceof ReadingNeededError)
    return { refusal: error.reason, readings: error.readings }
  if (error instanceof InputError)
    return {
      refusal: error.message.slice(error.field ? error.field.length + 2 : 0),
      field: error.field,
    }
  const report = String((error as Error)?.message ?? error)
  if (/already open for write/.test(report))
    return {
      refusal:
        'The HDF5 file was not closed by the program that wrote it. Close it there, or mend it with "h5clear -s".',
    }
  // The library lists its calls from the outermost in, and the innermost knows the cause.
  const cause = [...report.matchAll(/\(\): (.+)/g)].at(-1)?.[1] ?? report.split('\n')[0]
  return { refusal: `The HDF5 file is damaged and cannot be read (${cause.slice(0, 200)}).` }
}

try {
  const table = read(workerData)
  parentPort!.postMessage({ table }, [
    ...new Set(table.columns.map(({ values }) => values.buffer as ArrayBuffer)),
  ])
} catch (error) {
  parentPort!.postMessage(refusal(error))
}
