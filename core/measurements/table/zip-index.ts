import { unzipSync } from 'fflate'
import { InputError } from '../../errors.ts'

export function isZip(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04'
}

/** What a zip archive says that it holds. Nothing is unpacked. */
export function zipIndex(bytes: Uint8Array): { names: string[]; unpackedSize: number } {
  const index = { names: [] as string[], unpackedSize: 0 }
  try {
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        index.names.push(name)
        index.unpackedSize += originalSize
        return false
      },
    })
  } catch (error) {
    throw new InputError(
      `The zip archive is damaged and cannot be read (${(error as Error).message}).`,
    )
  }
  return index
}
