// Spyview's .mtx: a line that names the values and gives each axis a name and two ends, a line with
// the three lengths and the bytes of a number, and then the values, with the last axis fastest.
import { InputError } from '../../../errors.ts'
import { decodeText } from '../../../text/decode.ts'
import { evenSteps } from '../../curves/trends.ts'
import { readNumbers } from '../binary-numbers.ts'
import { cellCount, emptyArrayFile, type ArrayFile } from '../stored-array.ts'

const LONGEST_HEADER = 8192
const HEADER = /^(Units *,[^\n]*\n)? *(\d+) +(\d+) +(\d+)(?: +([48]))? *\r?\n/
const END = String.raw`\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)\s*`
/** Read from the right, since the name of the values may hold commas. */
const LAST_AXIS = new RegExp(`,((?:[^,()]|\\([^()]*\\))*|[^,]*),${END},${END},?\\s*$`)

/** Undefined for a file of another format. */
export function openSpyview(bytes: Uint8Array): ArrayFile | undefined {
  const header = HEADER.exec(String.fromCharCode(...bytes.subarray(0, LONGEST_HEADER)))
  if (!header) return undefined
  const [{ length: start }, units, ...numbers] = header
  const [shape, size] = [numbers.slice(0, 3).map(Number), Number(numbers[3] ?? 8)]
  const data = bytes.subarray(start)
  const expected = cellCount(shape) * size
  // Without its first line, only the length and the unprintable bytes tell it from a table in text.
  const isBinary = data.subarray(0, LONGEST_HEADER).some((byte) => byte < 9 || byte > 126)
  if (!isBinary || (!units && data.length !== expected)) return undefined
  if (data.length < expected)
    throw new InputError(`The Spyview matrix ends before its ${shape.join(' × ')} values do.`)

  const file = emptyArrayFile()
  const dimensions = ['x', 'y', 'z']
  let rest = units ? decodeText(bytes.subarray(0, units.length)).trim() : ''
  for (const k of units ? [2, 1, 0] : []) {
    const axis = LAST_AXIS.exec(rest)
    if (!axis)
      throw new InputError(
        'The first line of the Spyview matrix does not give three axes their ends.',
      )
    rest = rest.slice(0, axis.index)
    const [name, from, to] = [axis[1].trim(), Number(axis[2]), Number(axis[3])]
    if (shape[k] === 1 && /^(?:nothing|none)?$/i.test(name)) continue
    const read = (): Float64Array => evenSteps(from, to, shape[k])
    file.arrays.unshift({
      name,
      folder: '',
      sources: [name],
      shape: [shape[k]],
      dimensions: [dimensions[k]],
      declared: 'axis',
      bytes: 0,
      read,
    })
  }
  file.arrays.push({
    name: rest.replace(/^Units *,?/, '').trim() || null,
    folder: '',
    sources: ['values'],
    shape,
    dimensions: units ? dimensions : undefined,
    bytes: expected,
    read: () => readNumbers(data, cellCount(shape), { type: `f${size}`, littleEndian: true }),
  })
  return { ...file, contents: file.arrays.map(({ sources }) => sources[0]), end: start + expected }
}
