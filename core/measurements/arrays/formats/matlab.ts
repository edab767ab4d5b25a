// MATLAB's format 5, which `save -v6` and `-v7` write: a header, and then tagged elements that nest.
import { constants, inflateSync } from 'node:zlib'
import { InputError } from '../../../errors.ts'
import { checkExtent, checkFileSize } from '../../table/limits.ts'
import { readNumbers, sizeOf, viewOf } from '../binary-numbers.ts'
import { cellCount, complexParts, emptyArrayFile, type ArrayFile } from '../stored-array.ts'

const HEADER_BYTES = 128
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16]
/** The types of an element's data. MATLAB stores whole numbers in the smallest that holds them. */
const TYPES: Record<number, string | undefined> = {
  1: 'i1', 2: 'u1', 3: 'i2', 4: 'u2', 5: 'i4', 6: 'u4', 7: 'f4', 9: 'f8', 12: 'i8', 13: 'u8', 17: 'u2', 18: 'u4',
} // prettier-ignore
/** The classes of an array. Those from DOUBLE to UINT64 hold numbers. */
const [CELL, STRUCTURE, CHARACTERS, SPARSE, DOUBLE, UINT64, OPAQUE] = [1, 2, 4, 5, 6, 15, 17]
const COMPLEX_FLAG = 0x800
const LONGEST_TEXT = 1000

interface Element {
  type: number
  data: Uint8Array
}

const damaged = (): InputError => new InputError('The MATLAB file is damaged, or was cut off.')

/** Undefined for a file of another format. */
export function openMatlab5(bytes: Uint8Array): ArrayFile | undefined {
  // The header ends in the format's number and two letters, whose order is that of the bytes.
  const mark = String.fromCharCode(...bytes.subarray(HEADER_BYTES - 4, HEADER_BYTES))
  if (mark !== '\0\x01IM' && mark !== '\x01\0MI') return undefined
  const reader = new MatlabReader(mark.endsWith('IM'))
  try {
    reader.addVariables(bytes.subarray(HEADER_BYTES))
  } catch (error) {
    // Reading past the end, and a broken stream of compressed bytes, each throw their own.
    throw error instanceof InputError ? error : damaged()
  }
  return reader.file
}

/** A matrix of characters holds a text in each row, and is stored column by column. */
export function rowsOfText(characters: string, rows: number): string[] {
  const all = characters.split('')
  return Array.from({ length: rows }, (_, row) =>
    all
      .filter((_, i) => i % rows === row)
      .join('')
      .trim(),
  )
}

class MatlabReader {
  readonly file = emptyArrayFile()
  private readonly littleEndian: boolean
  private visits = 0

  constructor(littleEndian: boolean) {
    this.littleEndian = littleEndian
  }

  addVariables(body: Uint8Array): void {
    const stored = [...this.elements(body)]
    const sizes = stored.map((element) => this.unpackedSize(element))
    checkFileSize(
      sizes.reduce((sum, size) => sum + size, 0),
      'The unpacked MATLAB file',
    )
    stored.forEach((element, i) => {
      const [variable] =
        element.type === COMPRESSED
          ? this.elements(inflateSync(element.data, { maxOutputLength: sizes[i] + 8 }))
          : [element]
      this.add(variable, '', undefined, 0)
      const padded = element.type === COMPRESSED ? 1 : 8
      const length = padded * Math.ceil(element.data.length / padded)
      this.file.end = HEADER_BYTES + element.data.byteOffset - body.byteOffset + length
    })
  }

  /** A compressed variable begins with its own tag, which gives its size. */
  private unpackedSize({ type, data }: Element): number {
    if (type !== COMPRESSED) return data.length
    const start = inflateSync(data.subarray(0, 1024), { finishFlush: constants.Z_SYNC_FLUSH })
    return 8 + viewOf(start).getUint32(4, this.littleEndian)
  }

  private *elements(bytes: Uint8Array): Generator<Element, undefined> {
    const view = viewOf(bytes)
    for (let at = 0; at + 8 <= bytes.length;) {
      const tag = view.getUint32(at, this.littleEndian)
      // Up to four bytes of data share their eight with the tag.
      const isSmall = tag >>> 16 !== 0
      const [start, size] = isSmall
        ? [at + 4, tag >>> 16]
        : [at + 8, view.getUint32(at + 4, this.littleEndian)]
      if (tag === 0 || start + size > bytes.length) throw damaged()
      const type = tag & 0xffff
      yield { type, data: bytes.subarray(start, start + size) }
      at = isSmall ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8))
    }
  }

  private numbers({ type, data }: Element, most = Infinity): Float64Array {
    const layout = { type: TYPES[type]!, littleEndian: this.littleEndian }
    return readNumbers(data, Math.min(Math.floor(data.length / sizeOf(layout.type)), most), layout)
  }

  private text(element: Element): string {
    if (element.type === UTF8)
      return new TextDecoder().decode(element.data.subarray(0, LONGEST_TEXT))
    return String.fromCharCode(...this.numbers(element, LONGEST_TEXT))
  }

  /** What lies in a cell or a structure has no name of its own, and is given one. */
  private add(
    { type, data }: Element,
    folder: string,
    given: string | undefined,
    depth: number,
  ): void {
    const { arrays, metadata, lists, contents, reasons } = this.file
    if (type !== MATRIX || data.length === 0) return
    checkExtent(++this.visits, depth)
    const parts = this.elements(data)
    const next = (): Element => parts.next().value!
    const [flags] = this.numbers(next(), 1)
    const kind = flags & 0xff
    const shape = kind === OPAQUE ? [1] : [...this.numbers(next(), 32)]
    const written = this.text(next())
    const [name, count] = [given ?? written, cellCount(shape)]
    if (shape.some((length) => length < 0)) throw damaged()
    // The variable without a name holds the insides of objects.
    if (name === '' || count === 0) return
    const source = folder + name
    if (kind !== CELL && kind !== STRUCTURE) contents.push(source)

    if (kind >= DOUBLE && kind <= UINT64) {
      for (const part of flags & COMPLEX_FLAG ? complexParts(name) : [name]) {
        const values = next()
        if (values.data.length !== count * sizeOf(TYPES[values.type]!)) throw damaged()
        arrays.push({
          name: part,
          folder,
          sources: [source],
          shape,
          columnMajor: true,
          bytes: values.data.length,
          read: () => this.numbers(values),
        })
      }
    } else if (kind === CHARACTERS) {
      const value = this.text(next())
      if (shape[0] === 1) metadata.push({ key: source, value, folder, source })
      else if (value.length === count)
        lists.push({ name, folder, source, texts: rowsOfText(value, shape[0]) })
    } else if (kind === CELL) {
      let place = 0
      for (const cell of parts)
        this.add(cell, `${folder}${name}/`, `${name}{${++place}}`, depth + 1)
    } else if (kind === STRUCTURE) {
      const fields = this.fieldNames(next(), next())
      let place = 0
      for (const value of parts) {
        const index = count > 1 ? `(${Math.floor(place / fields.length) + 1})` : ''
        this.add(value, `${folder}${name}${index}/`, fields[place++ % fields.length], depth + 1)
      }
    } else reasons.set(source, kind === SPARSE ? 'a sparse matrix' : 'an object, such as a table')
  }

  /** The names are padded with zeros to one length. */
  private fieldNames(length: Element, { data }: Element): string[] {
    const [width] = this.numbers(length, 1)
    return Array.from({ length: width > 0 ? data.length / width : 0 }, (_, i) =>
      new TextDecoder().decode(data.subarray(i * width, (i + 1) * width)).replace(/\0.*/s, ''),
    )
  }
}
