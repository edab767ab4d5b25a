// NumPy's .npz: a zip archive with one .npy for each array.
import { unzipSync } from 'fflate'
import { InputError } from '../../../errors.ts'
import { checkFileSize } from '../../table/limits.ts'
import { isZip, zipIndex } from '../../table/zip-index.ts'
import { addNpy } from './npy.ts'
import { emptyArrayFile, type ArrayFile } from '../stored-array.ts'

const isNpy = (name: string): boolean => name.endsWith('.npy')

/** Undefined for a file of another format. */
export function openNpz(bytes: Uint8Array, edition: number): ArrayFile | undefined {
  if (!isZip(bytes)) return undefined
  const { names, unpackedSize } = zipIndex(bytes)
  if (!names.some(isNpy)) return undefined
  checkFileSize(unpackedSize, 'The unpacked archive')
  const file = emptyArrayFile()
  const entries = unpack(bytes)
  for (const path of names.filter(isNpy)) {
    const [, folder = '', name] = /^(.*\/)?(.*)\.npy$/s.exec(path)!
    addNpy(file, entries[path], name, folder, edition)
  }
  file.contents.push(...names.filter((name) => !isNpy(name) && !name.endsWith('/')))
  // The archive closes with a record of 22 bytes and a comment.
  const last = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).lastIndexOf('PK\x05\x06')
  return { ...file, end: last + 22 + bytes[last + 20] + 256 * bytes[last + 21] }
}

function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter: ({ name }) => isNpy(name) })
  } catch (error) {
    throw new InputError(`The archive is damaged and cannot be read (${(error as Error).message}).`)
  }
}
