/** The sentences of a methods paragraph that say what was simulated. */
import { JUNCTION_KEYS, JUNCTION_PARAMETERS } from '../lattice/junction.ts'
import { UNIT_CELLS } from '../lattice/regular.ts'
import type { Study } from '../study/document/schema.ts'
import { lawOf } from '../study/sample/sample.ts'
import { inSentence, listInWords, statedValues, valueInWords } from '../study/stated.ts'
import { hasTerminals } from '../study/sweep/geometry.ts'
import type { CriticalCurrentLaw } from '../study/tables/laws.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES } from '../study/tables/sample-values.ts'
import type { Citations } from './references.ts'
import { spanOf } from './sampling.ts'

/** The values that the sentences here and on sampling put into words of their own. */
const WORDED =
  /^(lattice\.(kind|n[xy]$|size|islands|junctions|boundary|realizations|terminals\.(source|drain|contact))|dynamics\.model|sample\.criticalCurrentLaw|experiment\.(kind|heat|ramp|maps|trace|spectrum|vortices|barrier))/
const OF_JUNCTIONS = SAMPLE_KEYS.filter((key) => SAMPLE_VALUES[key].group === 'junctions')
const JUNCTION_KEY = `(${[...OF_JUNCTIONS, 'criticalCurrentTable'].join('|')})$`
const JUNCTION_VALUES = new RegExp(`^sample\\.${JUNCTION_KEY}`)
const OTHER_VALUES = new RegExp(`^sample\\.(?!${JUNCTION_KEY})`)
const MOST_LISTED = 8

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`

/** A sentence that lists the study's values under `section`, so that none can be forgotten. */
export function valuesSentence(lead: string, study: Study, section: RegExp): string {
  const values = statedValues(study)
    .filter(({ path }) => section.test(path) && !WORDED.test(path))
    .map((value) => `${inSentence(value)} ${value.text}`)
  return values.length > 0 ? `${lead}: ${values.join('; ')}.` : ''
}

export function modelSentences(study: Study, citations: Citations, design?: string): string[] {
  return [
    latticeSentence(study, design),
    junctionsSentence(study),
    valuesSentence('The network had these values', study, /^(lattice\.(?!disorder)|dynamics\.)/),
    valuesSentence('The disorder was', study, /^lattice\.disorder\./),
    valuesSentence('The values of one junction were', study, JUNCTION_VALUES),
    lawSentence(study, citations),
    valuesSentence('Further values of the sample were', study, OTHER_VALUES),
    study.dynamics.screening || study.sample?.wireWidth
      ? 'The field of the array’s own currents was included through the mutual inductances of all branches.'
      : '',
    study.sample
      ? ''
      : 'Values are in reduced units, where Ic and R are the critical current and the resistance of ' +
        'one junction, EJ = ħIc/2e, and a is the spacing.',
  ]
}

function latticeSentence({ lattice }: Study, design?: string): string {
  const size = (value: unknown): string => valueInWords('', value)
  let network: string
  if (lattice.kind === 'custom') {
    const wires = lattice.junctions.filter(({ wire }) => wire).length
    const parts = [
      counted(lattice.islands.length, 'island'),
      counted(lattice.junctions.length - wires, 'Josephson junction'),
      ...(wires ? [counted(wires, 'superconducting wire')] : []),
    ]
    network = `a network of ${listInWords(parts)}${design ? ` (“${design}”)` : ''}`
  } else if (lattice.kind === 'random') {
    network = `a random network of L² islands, with L = ${size(lattice.size)}, whose Delaunay links were Josephson junctions`
  } else {
    const { kind, nx, ny } = lattice
    const cells = UNIT_CELLS[kind].sites.length > 1 ? 'unit cells' : 'islands'
    const [x, y] = [nx, ny ?? nx].map(size)
    let extent = `${x} × ${y} ${cells}`
    if (typeof nx !== 'number' || typeof (ny ?? nx) !== 'number')
      extent =
        ny === undefined ? `L × L ${cells} (L = ${x})` : `nx × ny ${cells} (nx = ${x}; ny = ${y})`
    network = `a ${kind} array of Josephson junctions with ${extent}`
  }
  const { x, y } = lattice.boundary
  const sides = x === y ? `${x} boundaries` : `${x} boundaries in x and ${y} ones in y`
  return `The model was ${network}, with ${sides}.`
}

/** The values that a drawn network gives to single junctions. */
function junctionsSentence({ lattice }: Study): string {
  if (lattice.kind !== 'custom') return ''
  const junctions = lattice.junctions
  const parts = JUNCTION_KEYS.flatMap((key) => {
    const { label, standard, isFlag, onWire, unit } = JUNCTION_PARAMETERS[key]
    const values = junctions
      .filter(({ wire }) => !wire || onWire === undefined)
      .map((junction) => Number(junction[key] ?? standard))
    if (isFlag || values.every((value) => value === standard)) return []
    const isListed = values.length <= MOST_LISTED && new Set(values).size > 1
    const name = `${standard === 1 ? 'relative ' : ''}${inSentence({ label })}`
    return `${name} ${isListed ? valueInWords('', values) : spanOf(values)}${unit ? ' rad' : ''}`
  })
  return parts.length > 0 ? `The individual branches had these values: ${parts.join('; ')}.` : ''
}

function lawSentence({ sample }: Study, citations: Citations): string {
  if (!sample) return ''
  const fromZero = ', from the stated value at T = 0.'
  const sentences: Record<CriticalCurrentLaw, () => string> = {
    constant: () => `Ic did not depend on the temperature${sample.tc ? ' below Tc' : ''}.`,
    'ambegaokar-baratoff': () =>
      `Ic(T) followed the Ambegaokar–Baratoff relation ${citations.cite('ambegaokar')} with the BCS gap${fromZero}`,
    linear: () => `Ic(T) fell as 1 − T/Tc${fromZero}`,
    sns: () =>
      `With the decay temperature T₀, Ic(T) fell as ${sample.tc ? '(1 − T/Tc)² ' : ''}exp(−√(T/T₀))${fromZero}`,
    table: () => 'Ic(T) was interpolated linearly in that table.',
  }
  return sentences[lawOf(sample)]()
}

/** Where a current enters, for an experiment that drives one. */
export function contactSentence({ lattice }: Study): string {
  if (!hasTerminals(lattice)) return 'The current was a uniform density along y.'
  const { source, drain, contact } = lattice.terminals ?? {}
  if (source?.length === 1 && drain?.length === 1)
    return 'The current entered at one island and left at another.'
  const where =
    source && drain
      ? `on ${counted(source.length, 'island')} at the source and ${drain.length} at the drain`
      : 'on the first and the last row'
  return contact === 'uniform'
    ? `The current was fed in equal shares through contacts ${where}.`
    : `The current was fed through superconducting busbars ${where}.`
}
