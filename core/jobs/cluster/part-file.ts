import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { writeWhole } from '../../files.ts'
import { explainFault } from '../../project/faults.ts'
import type { Checkpoint } from '../workers/messages.ts'
import type { Job } from './job.ts'

/** A part's `result` appears once it is whole. Until then it keeps a `checkpoint`. */
export type PartStage = 'result' | 'checkpoint'

export type PartReading = { checkpoints: Checkpoint[] } | { problem: string } | undefined

/** Part files, like the project's table, call harvests `samples`. */
type StoredCheckpoint = Omit<Checkpoint, 'harvests'> & { samples: Checkpoint['harvests'] }

export function partFile(folder: string, part: number, stage: PartStage): string {
  return join(folder, 'results', `part-${part}.${stage}`)
}

/**
 * The file is gzip, for its checksum, of a line of JSON and then the blobs whose lengths that gives.
 * It is renamed into place, which is atomic on network file systems too and needs no lock.
 */
export function writePartFile(file: string, job: Job, checkpoints: Checkpoint[]): void {
  const blobs: Uint8Array[] = []
  const stored = checkpoints.map(({ harvests, ...rest }) => ({ ...rest, samples: harvests }))
  const header = JSON.stringify({ job: job.digest, checkpoints: stored }, (_, value) => {
    if (!(value instanceof Uint8Array)) return value
    blobs.push(value)
    return { bytes: value.byteLength }
  })
  const data = gzipSync(Buffer.concat([Buffer.from(`${header}\n`), ...blobs]), { level: 1 })
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeWhole(file, data)
  } catch (error) {
    throw explainFault(error, file)
  }
}

/** Undefined if there is no such file. */
export function readPartFile(file: string, job: Job): PartReading {
  if (!existsSync(file)) return undefined
  try {
    const data = gunzipSync(readFileSync(file))
    let offset = data.indexOf('\n') + 1
    const content = JSON.parse(data.toString('utf8', 0, offset), (_, value) =>
      value?.bytes === undefined
        ? value
        : new Uint8Array(data.subarray(offset, (offset += value.bytes))),
    )
    if (content.job !== job.digest) return { problem: `${file} belongs to another job.` }
    const stored: StoredCheckpoint[] = content.checkpoints
    return { checkpoints: stored.map(({ samples, ...rest }) => ({ ...rest, harvests: samples })) }
  } catch {
    return { problem: `${file} is damaged, or was copied only in part.` }
  }
}
