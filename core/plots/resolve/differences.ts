/** Tells runs of one name apart in a legend, by the few values in which their studies differ. */
import { JUNCTION_PARAMETERS, type JunctionKey } from '../../lattice/junction.ts'
import { QUANTITIES } from '../../study/quantities.ts'
import { inSentence, isSection, nameOfPath, valueInWords } from '../../study/stated.ts'
import { settingsOf } from '../../study/sweep/axes.ts'
import { MOST_NAMED, mostTelling } from '../../study/telling.ts'
import { settingLabel } from '../labels.ts'
import { literal } from '../rich-text.ts'
import type { Units } from '../spec.ts'
import { findColumn, type PlotTable } from '../table.ts'
import { joinLabels } from './groups.ts'

/** Two drawn networks may differ in every junction. */
const MOST_PER_LIST = 6
const PLAIN_CHOICES = ['dynamics.model', 'lattice.kind', 'experiment.kind']

interface Difference {
  path: string
  /** Of each run. */
  values: unknown[]
}

/** A label for each run. It is empty where nothing tells the runs apart. */
export function differencesOf(tables: PlotTable[], units: Units): string[] {
  const origins = tables.map(({ origin }) => origin!)
  const statesNy = origins.some(({ study }) => 'ny' in study.lattice)
  const studies = origins.map(({ study: { name, $schema, lattice, ...rest } }) => ({
    ...rest,
    lattice: statesNy && 'nx' in lattice ? { ...lattice, ny: lattice.ny ?? lattice.nx } : lattice,
  }))
  const found = differencesIn(studies, '').map((difference) => ({
    rank: rankOf(difference),
    labels: labelsOf(difference, tables, units),
  }))
  const ofRank = (rank: number): string[][] =>
    found.filter((each) => each.rank === rank).map(({ labels }) => labels)
  const designs = origins.map(({ design }) => literal(design ?? ''))
  const candidates = [...ofRank(0), designs, ...ofRank(1), ...ofRank(2)]

  const joined = (by: string[][]): string[] =>
    tables.map((_, i) => joinLabels(by.map((each) => each[i])))
  const kinds = (by: string[][]): number => new Set(joined(by)).size
  const chosen = mostTelling(candidates, kinds)
  // A reader takes what a legend does not name to be equal.
  for (const labels of ofRank(0)) {
    if (chosen.length < MOST_NAMED && !chosen.includes(labels) && kinds([labels]) > 1)
      chosen.push(labels)
  }
  chosen.sort((a, b) => candidates.indexOf(a) - candidates.indexOf(b))

  // Swedish writes local time in ISO order.
  const starts = origins.map(({ createdAt }) =>
    createdAt ? new Date(createdAt).toLocaleString('sv') : '',
  )
  const versions = origins.map(({ version }) => (version ? `version ${literal(version)}` : ''))
  const labels = joined(chosen)
  // Only the runs that are still alike need more.
  return labels.map((label, index) => {
    const twins = [...labels.keys()].filter((other) => labels[other] === label)
    const telling = [versions, starts.map((start) => start.slice(0, -3)), starts].find(
      (texts) => new Set(twins.map((twin) => texts[twin])).size === twins.length,
    )
    return joinLabels([label, twins.length > 1 && telling?.[index]])
  })
}

function differencesIn(values: unknown[], path: string): Difference[] {
  const given = values.filter((value) => value !== undefined)
  const within = (key: string | number): Difference[] =>
    differencesIn(
      values.map((value) => (value as Record<string, unknown> | undefined)?.[key]),
      path ? `${path}.${key}` : String(key),
    )
  if (path === 'sample.id' || values.every((value) => value === values[0])) return []
  if (given.every(isSection)) return [...new Set(given.flatMap(Object.keys))].flatMap(within)

  const [first] = values
  const isTable = Array.isArray(first) && typeof first[0] === 'object'
  if (isTable && values.every((list) => Array.isArray(list) && list.length === first.length)) {
    const found: Difference[] = []
    for (let i = 0; i < first.length && found.length < MOST_PER_LIST; i++) found.push(...within(i))
    return found
  }
  return [{ path, values }]
}

/** Single physical values come first, then details of a network and sweeps, and last the sampling. */
function rankOf({ path, values }: Difference): number {
  if (/^sampling\.|^experiment\.(maps|trace|spectrum)/.test(path)) return 2
  const isSingle = values.every(
    (value) => (value ?? standardAt(path)) !== undefined && typeof value !== 'object',
  )
  return isSingle && !/\.\d/.test(path) ? 0 : 1
}

/** What leaving a value out stands for, where that is a number. */
function standardAt(path: string): number | undefined {
  const key = path.split('.').at(-1)!
  if (path.startsWith('conditions.')) return 0
  if (path.startsWith('lattice.disorder.'))
    return key !== 'seed' && key in QUANTITIES ? 0 : undefined
  return path.startsWith('lattice.') ? JUNCTION_PARAMETERS[key as JunctionKey]?.standard : undefined
}

function labelsOf({ path, values }: Difference, tables: PlotTable[], units: Units): string[] {
  const { label, symbol } = nameOfPath(path)
  const isSymbol = symbol && !path.startsWith('lattice.junctions.')
  const name = isSymbol ? `$${symbol.replace(/_(.+)$/, '_{$1}')}$` : inSentence({ label })

  function labelOf(table: PlotTable, value: unknown, digits: number): string {
    if (value === undefined)
      return path.startsWith('sampling.') ? `default ${name}` : `no ${inSentence({ label })}`
    // A column has the value as it was used, and in the units of the plot.
    const setting = isSymbol && settingsOf(table.origin!.study).find(({ field }) => field === path)
    const column = setting && !setting.swept && table.length > 0 && findColumn(table, setting.key)
    if (column) return settingLabel(column, [0], units, digits)
    const text = literal(valueInWords(path, value, '', digits))
    if (PLAIN_CHOICES.includes(path)) return text
    return `${name}${/^[−\d]/.test(text) ? ' =' : ':'} ${text}`
  }
  const [short, long] = [4, 10].map((digits) =>
    tables.map((table, i) => labelOf(table, values[i] ?? standardAt(path), digits)),
  )
  return new Set(short).size < new Set(long).size ? long : short
}
