// The groups and channels of a LabVIEW TDMS file, as variables with attributes.
import { groupBy } from '../../../analysis/statistics.ts'
import { readNumbers, sizeOf } from '../binary-numbers.ts'
import { complexParts, emptyArrayFile, type ArrayFile } from '../stored-array.ts'
import { readSegments, TIME_STAMP, TYPES, type TdmsObject } from './tdms-segments.ts'
import { addVariables, type Attributes, type Variable } from './variables.ts'

/** A channel that is this nearly as long as the longest of its group belongs in the same table. */
const NEARLY_ALL = 0.9
const NO_SCALE = 0xffffffff

/** Undefined for a file of another format. */
export function openTdms(bytes: Uint8Array): ArrayFile | undefined {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== 'TDSm') return undefined
  const { objects, end, wasCut } = readSegments(bytes)
  const file = { ...emptyArrayFile(), end }
  if (wasCut) file.warnings.push('The TDMS file was not closed, and is read as far as it goes.')
  const groups = new Map<string, Attributes>()
  const channels = [...objects].flatMap(([path, object]) => {
    const [group, name] = [...path.matchAll(/\/'((?:[^']|'')*)'/g)].map(([, quoted]) =>
      quoted.replaceAll("''", "'"),
    )
    const folder = group === undefined ? '' : `${group}/`
    if (name !== undefined) return channelVariables(file, bytes, object, folder, name)
    groups.set(folder, object.properties)
    return []
  })
  const variables = groupBy(channels, ({ folder }) => folder).flatMap(asTable)
  addVariables(file, variables, groups)
  return file
}

function channelVariables(
  file: ArrayFile,
  bytes: Uint8Array,
  { properties, type: code, pieces }: TdmsObject,
  folder: string,
  name: string,
): Variable[] {
  const source = folder + name
  const length = pieces.reduce((sum, { count }) => sum + count, 0)
  const [types, scale] = [TYPES[code!], scaleOf(properties)]
  file.contents.push(source)
  if (length === 0) file.bookkeeping.set(source, 'empty')
  if (!scale) file.reasons.set(source, 'raw readings, with a scale that is not a polynomial')
  if (length === 0 || !types || !scale) return []

  const readPart = (part: number): Float64Array => {
    const values = new Float64Array(length)
    let at = 0
    for (const piece of pieces) {
      const place = code === TIME_STAMP && !piece.littleEndian ? 1 - part : part
      const offset = piece.offset + place * sizeOf(types[0])
      values.set(readNumbers(bytes, piece.count, { ...piece, type: types[part], offset }), at)
      at += piece.count
    }
    return values
  }
  const attributes = new Map([...properties].filter(([key]) => !key.startsWith('NI_Scal')))
  const size = length * sizeOf(types[0])
  const common = { folder, sources: [source], shape: [length], type: 'f8', attributes, bytes: size }
  if (code === TIME_STAMP) {
    const read = (): Float64Array => {
      const fractions = readPart(0)
      return readPart(1).map((seconds, i) => seconds + fractions[i] / 2 ** 64)
    }
    return [{ ...common, name, attributes: new Map([...attributes, ['units', ['s']]]), read }]
  }
  const names = types.length === 2 ? complexParts(name) : [name]
  return names.map((name, part) => ({ ...common, name, read: () => readPart(part).map(scale) }))
}

/** From a raw reading to its value. Undefined where that takes more than polynomials. */
function scaleOf(properties: Attributes): ((raw: number) => number) | undefined {
  const get = (key: string): string | number | undefined => properties.get(key)?.[0]
  const numbered = [...properties.keys()].filter((key) => /^NI_Scale\[\d+\]_Scale_Type$/.test(key))
  const count = Number(get('NI_Number_Of_Scales') ?? numbered.length)
  if (get('NI_Scaling_Status') === 'scaled' || count === 0) return (raw) => raw
  // The last scale gives the value, from the result of the scale that it names as its source.
  const chain: number[][] = []
  for (let index = count - 1; index !== NO_SCALE && index >= 0;) {
    const kind = get(`NI_Scale[${index}]_Scale_Type`)
    const about = (key: string): number => Number(get(`NI_Scale[${index}]_${kind}_${key}`))
    const terms = Math.min(about('Coefficients_Size') || 4, 100)
    const coefficients =
      kind === 'Linear'
        ? [about('Y_Intercept'), about('Slope')]
        : Array.from({ length: terms }, (_, i) => about(`Coefficients[${i}]`))
    if (coefficients.some(Number.isNaN) || chain.unshift(coefficients) > numbered.length)
      return undefined
    index = about('Input_Source')
  }
  return (raw) => chain.reduce((x, terms) => terms.reduceRight((sum, term) => sum * x + term), raw)
}

/** A waveform's x is its start and step. A channel may be a little short, if the writing stopped. */
function asTable(channels: Variable[]): Variable[] {
  const longest = channels.reduce((a, b) => (b.shape[0] > a.shape[0] ? b : a))
  const { folder, shape, attributes } = longest
  const timing = (each: Variable): unknown[] =>
    ['wf_increment', 'wf_start_offset'].map((key) => each.attributes.get(key)?.[0])
  const [step, start = 0] = timing(longest) as (number | undefined)[]
  const alike = channels.filter(
    (each) => each.shape[0] >= NEARLY_ALL * shape[0] && `${timing(each)}` === `${timing(longest)}`,
  )
  const isPlain =
    alike.length === channels.length && alike.every((each) => each.shape[0] === shape[0])
  const dimensions = isPlain ? undefined : [`${folder}rows`]
  const placed = channels.map((each) => (alike.includes(each) ? { ...each, dimensions } : each))
  if (typeof step !== 'number' || shape[0] < 2) return placed
  const [name, unit] = ['wf_xname', 'wf_xunit_string'].map((key) => attributes.get(key)?.[0])
  const x: Variable = {
    ...longest,
    name: String(name || 'Time'),
    dimensions,
    attributes: new Map([['units', [unit || (name && name !== 'Time' ? '' : 's')]]]),
    read: () => new Float64Array(shape[0]).map((_, i) => start + i * step),
  }
  return [x, ...placed]
}
