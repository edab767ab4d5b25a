// Small writers of binary formats, after their specifications.
import { zipSync } from 'fflate'

const doubles = (values, bigEndian = false) => {
  const bytes = Buffer.from(Float64Array.from(values).buffer)
  return bigEndian ? bytes.swap64() : bytes
}
const words = (values, bigEndian = false) => {
  const bytes = Buffer.from(Uint32Array.from(values).buffer)
  return bigEndian ? bytes.swap32() : bytes
}
const padded = (bytes, width) => Buffer.concat([bytes], width * Math.ceil(bytes.length / width))

export const npz = (arrays) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${name}.npy`, array])))

/** A variable is a list of numbers, `{cells}`, or `{structures}`. */
export function matlab5(variables) {
  const element = (type, bytes) => Buffer.concat([words([type, bytes.length]), padded(bytes, 8)])
  const matrix = (value, name = '') => {
    const { cells, structures } = value
    const fields = Object.keys(structures?.[0] ?? {})
    const parts = cells
      ? cells.map((cell) => matrix(cell))
      : structures
        ? [
            element(5, words([32])),
            element(1, Buffer.concat(fields.map((field) => padded(Buffer.from(field), 32)))),
            ...structures.flatMap((each) => fields.map((field) => matrix(each[field]))),
          ]
        : [element(9, doubles(value))]
    const head = [
      element(6, words([cells ? 1 : structures ? 2 : 6, 0])),
      element(5, words([1, (cells ?? structures ?? value).length])),
      element(1, Buffer.from(name)),
    ]
    return element(14, Buffer.concat([...head, ...parts]))
  }
  return Buffer.concat([
    Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\0\x01IM`, 'latin1'),
    ...Object.entries(variables).map(([name, value]) => matrix(value, name)),
  ])
}

/**
 * One segment. An object is `{path, values, properties}`. With `valuesOnly`, the segment relies on
 * the list of the one before.
 */
export function tdms(objects, { bigEndian = false, interleaved = false, valuesOnly = false } = {}) {
  const word = (...values) => words(values, bigEndian)
  const long = (value) => (bigEndian ? word(0, value) : word(value, 0))
  const text = (value) => Buffer.concat([word(Buffer.byteLength(value)), Buffer.from(value)])
  const described = objects.flatMap(({ path, values, properties = {} }) => [
    text(path.map((name) => `/'${name.replaceAll("'", "''")}'`).join('') || '/'),
    ...(values ? [word(20, 10, 1), long(values.length)] : [word(0xffffffff)]),
    word(Object.keys(properties).length),
    ...Object.entries(properties).flatMap(([key, value]) =>
      typeof value === 'string'
        ? [text(key), word(0x20), text(value)]
        : [text(key), word(10), doubles([value], bigEndian)],
    ),
  ])
  const metadata = Buffer.concat(valuesOnly ? [] : [word(objects.length), ...described])
  const channels = objects.flatMap(({ values }) => (values ? [values] : []))
  const values = doubles(
    interleaved ? channels[0].flatMap((_, i) => channels.map((each) => each[i])) : channels.flat(),
    bigEndian,
  )
  const flags = 8 | (valuesOnly ? 0 : 6) | (interleaved ? 32 : 0) | (bigEndian ? 64 : 0)
  const lengths = [long(metadata.length + values.length), long(metadata.length)]
  return Buffer.concat([
    Buffer.from('TDSm'),
    words([flags]),
    word(4713),
    ...lengths,
    metadata,
    values,
  ])
}
