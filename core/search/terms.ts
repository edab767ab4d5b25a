/** Reads a search as terms: words, values such as "4.2 K", settings such as "Q = 5", and sizes. */
import type { RunListing } from '../project/types.ts'
import { QUANTITIES } from '../study/quantities.ts'
import type { Amount } from '../study/units.ts'
import { amountsIn, unitsMeant } from './amounts.ts'
import {
  type Catalogue,
  amountsOf,
  parametersIn,
  type Range,
  rangeOf,
  wordsOf,
} from './catalogue.ts'
import { fold, wordPattern } from './words.ts'

export type RunTest = (run: RunListing) => boolean

const NUMBER = /^[-−]?(\d+([.,]\d+)?|\.\d+)(e[-+]?\d+)?$/i
const AMOUNT = /^[-−]?[.\d][\d.,e+-]* ?\p{L}[\p{L}/^2²]*$/u
/** A shorter word would be the start of some id by chance. */
const SHORTEST_ID = 6
/** The archive shows values to three digits and a run's page to four. Either finds the run. */
const SHOWN_DIGITS = [3, 4, 12]

/** A run must pass them all. */
export function termsOf(search: string, catalogue: Catalogue): RunTest[] {
  return split(search).map((term) => {
    const [asWord, asValue] = [wordTest(term, catalogue), valueTest(term, catalogue)]
    if (!asValue) return asWord
    // As a word, "4.2 K" would also find "14.2 kΩ".
    const isAmount = AMOUNT.test(term) && /[ .,]/.test(term)
    return isAmount ? asValue : (run) => asValue(run) || asWord(run)
  })
}

/** At spaces, except within a setting or a size, and between a number and its unit. */
function split(search: string): string[] {
  const terms: string[] = []
  const words = search.replace(/\s*=\s*/g, '=').replace(/(?<=\d)\s*[x×]\s*(?=\d)/gi, 'x')
  for (const word of words.match(/\S+/g) ?? []) {
    const followsNumber = NUMBER.test(terms.at(-1)?.split('=').at(-1) ?? '')
    terms.push(followsNumber && unitsMeant(word).length > 0 ? `${terms.pop()} ${word}` : word)
  }
  return terms
}

/** Passes the runs of those samples whose labels pass `test`. */
function sampleTest({ samples }: Catalogue, test: (labels: string) => boolean): RunTest {
  const passing = samples.filter(({ name, summary, tags }) =>
    test([name, summary, ...tags].join('\n')),
  )
  const ids = new Set<string | undefined>(passing.map(({ id }) => id))
  return ({ summary }) => ids.has(summary.sample)
}

function wordTest(word: string, catalogue: Catalogue): RunTest {
  const pattern = wordPattern(word)
  const bySample = sampleTest(catalogue, (labels) => pattern.test(fold(labels)))
  const id = word.length >= SHORTEST_ID && word.toLowerCase()
  const byKind = new Map<string, boolean>()
  return (run) => {
    const { own, ofKind } = wordsOf(run)
    if (!byKind.has(ofKind)) byKind.set(ofKind, pattern.test(ofKind))
    return (
      pattern.test(own) || byKind.get(ofKind)! || bySample(run) || (!!id && run.id.startsWith(id))
    )
  }
}

/** Undefined if the term is a mere word. A whole number is one, as in "Film 9". */
function valueTest(term: string, catalogue: Catalogue): RunTest | undefined {
  const [, nx, ny] = /^(\d+)x(\d+)$/.exec(term) ?? []
  if (nx) {
    return ({ summary: { ranges } }) =>
      covers(ranges.nx ?? ranges.size, +nx) && covers(ranges.ny ?? ranges.size, +ny)
  }

  const [, name, written] = /^(?:(.+)=)?(.*)$/.exec(term)!
  const named = name ? parametersNamed(name) : undefined
  const reaches = (run: RunListing, keys: string[], { value, unit }: Amount): boolean =>
    keys.some((key) => covers(rangeOf(run, key, unit, catalogue), value))

  if (NUMBER.test(written)) {
    const value = Number(written.replace('−', '-').replace(',', '.'))
    if (named) return (run) => reaches(run, named, { value, unit: '' })
    if (Number.isInteger(value)) return undefined
    // Without a name or a unit, a number lies within some sweep of nearly every run.
    return ({ summary }) =>
      Object.values(summary.ranges).some((range) => range.some((end) => showsAs(end, value)))
  }

  const wanted = AMOUNT.test(written) ? amountsIn(written) : []
  if (wanted.length === 0) return undefined
  const isWanted = ({ value, unit }: Amount): boolean =>
    wanted.some((other) => other.value === value && other.unit === unit)
  const bySample = sampleTest(catalogue, (labels) => amountsIn(labels).some(isWanted))
  const keys = wanted.map(({ unit }) => named ?? parametersIn(unit))
  return (run) =>
    wanted.some((amount, index) => reaches(run, keys[index], amount)) ||
    (!named && (bySample(run) || amountsOf(run).some(isWanted)))
}

/** By key, label or symbol. Case decides only between several, as between T and t. */
export function parametersNamed(name: string): string[] {
  const bare = (text = ''): string => text.replace(/[\s_-]/g, '')
  const among = (read: (text?: string) => string): string[] =>
    Object.values(QUANTITIES)
      .filter(({ role, key, label, symbol, siLabel, siSymbol }) => {
        const names = [key, label, symbol, siLabel, siSymbol, key === 'filling' ? 'field' : '']
        return role === 'parameter' && names.some((own) => own && read(own) === read(name))
      })
      .map(({ key }) => key)
  const exact = among(bare)
  return exact.length > 0 ? exact : among((text) => bare(text).toLowerCase())
}

function covers(range: Range | undefined, value: number): boolean {
  if (!range) return false
  return (range[0] <= value && value <= range[1]) || range.some((end) => showsAs(end, value))
}

function showsAs(exact: number, value: number): boolean {
  if (Math.abs(exact - value) > 0.01 * Math.abs(value)) return false
  return SHOWN_DIGITS.some((digits) => Number(exact.toPrecision(digits)) === value)
}
