// The HDF5 library is megabytes of compiled C, which a damaged file can crash or trap in a loop.
// So each file is read in a thread of its own, and no other command ever loads the library.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { InputError } from '../../../errors.ts'
import { entries } from '../../../package.ts'
import { ReadingNeededError, type Reading } from '../../table/ambiguity.ts'
import type { FileTable, ReadOptions } from '../../table/file-table.ts'

export interface Hdf5Request {
  bytes: Uint8Array
  options: ReadOptions
}
export type Hdf5Reply =
  { table: FileTable } | { refusal: string; field?: string; readings?: Reading[] }

const SIGNATURE = '\x89HDF\r\n\x1a\n'
/** A program may put a block of its own first, as MATLAB does. */
const SIGNATURE_PLACES = [0, 512, 1024, 2048, 4096]
const PATIENCE_SECONDS = 120

/** Where the HDF5 part of a file begins. Undefined for a file of another format. */
export function hdf5Start(bytes: Uint8Array): number | undefined {
  return SIGNATURE_PLACES.find(
    (at) => String.fromCharCode(...bytes.subarray(at, at + 8)) === SIGNATURE,
  )
}

export async function readHdf5(bytes: Uint8Array, options: ReadOptions): Promise<FileTable> {
  const workerData: Hdf5Request = { bytes, options }
  // The library prints its faults, which are to reach the user as one message instead.
  const worker = new Worker(entries.hdf5, { workerData, stdout: true, stderr: true, execArgv: [] })
  try {
    const signal = AbortSignal.timeout(1000 * PATIENCE_SECONDS)
    const [reply] = (await once(worker, 'message', { signal })) as [Hdf5Reply]
    if ('table' in reply) return reply.table
    const { refusal, field, readings } = reply
    throw readings ? new ReadingNeededError(refusal, readings) : new InputError(refusal, field)
  } catch (error) {
    if ((error as Error).name !== 'AbortError') throw error
    throw new InputError(`The HDF5 file was not read in ${PATIENCE_SECONDS} s, and may be damaged.`)
  } finally {
    await worker.terminate()
  }
}
