/** What a run can be found by: its words, and the ranges of its parameters. */
import type { RunListing, RunSummary } from '../project/types.ts'
import { QUANTITIES, quantity } from '../study/quantities.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import type { Amount } from '../study/units.ts'
import { amountsIn } from './amounts.ts'
import { fold } from './words.ts'

export type Range = [least: number, greatest: number]

/** What the listing of a run does not hold. */
export interface Catalogue {
  /** The project's named samples. */
  samples: { id: string; name: string; summary: string; tags: string[] }[]
  /** By run, the fixed values of its study's `sample`, in SI and by their keys as parameters. */
  sampleValues: Record<string, Record<string, number>>
}

/** It follows Ic(T) over many decades, and nobody chose it. */
const UNIT_OF_CURRENT = 'nominalCriticalCurrent'

/** Every parameter that one of the runs has, in whichever units. */
export function parametersOf(runs: RunListing[], { sampleValues }: Catalogue): Set<string> {
  const keys = new Set<string>()
  for (const { id, summary } of runs) {
    for (const key in summary.ranges) keys.add(key)
    for (const key in sampleValues[id]) keys.add(key)
  }
  keys.delete(UNIT_OF_CURRENT)
  return keys
}

/** The parameters that may be in this SI unit. Without terminals, a current is one per width. */
export function parametersIn(unit: string): string[] {
  const usual = unit === 'A/m' ? 'A' : unit
  return Object.values(QUANTITIES)
    .filter(
      ({ key, role, siUnit }) =>
        role === 'parameter' && siUnit === usual && key !== UNIT_OF_CURRENT,
    )
    .map(({ key }) => key)
}

/** In the given SI unit, or in reduced units if that is empty. */
export function rangeOf(
  run: RunListing,
  key: string,
  unit: string,
  { sampleValues }: Catalogue,
): Range | undefined {
  const fixed = sampleValues[run.id]?.[key]
  if (fixed !== undefined)
    return !unit || unit === quantity(key).siUnit ? [fixed, fixed] : undefined
  if (!unit) return run.summary.ranges[key]
  const si = run.summary.siRanges?.[key]
  return si?.unit === unit ? si.range : undefined
}

function labelsOf({ name, notes, tags, summary }: RunListing): string {
  return [name, notes, summary.design ?? '', ...tags].join('\n')
}

/** The swept parameters, without those that vary only because the unit of current does, as along an Ic(T). */
export function axesOf({ swept, siRanges }: RunSummary): string[] {
  return swept.filter((key) => {
    const range = siRanges?.[key]?.range
    return key !== UNIT_OF_CURRENT && (!range || range[0] !== range[1])
  })
}

/** What runs of one kind share. */
type Kind = Pick<RunSummary, 'experiment' | 'lattice' | 'model'> & {
  axes: string[]
  hasField: boolean
  hasAcDrive: boolean
}

/** What a laboratory calls the curve that a run gives, whatever the run is named. */
function curveNames({ experiment, axes, hasField, hasAcDrive }: Kind): string[] {
  const alongField = axes.includes('filling') || axes.includes('junctionFlux')
  const alongTemperature = axes.includes('temperature')
  const isIv = experiment === 'current' && axes.includes('current')
  const isResistance = experiment === 'kubo' || (experiment === 'current' && !isIv)
  const isCritical = experiment === 'critical-current'
  const names = {
    'I-V\nV(I)\ndV/dI': isIv,
    'Shapiro steps': isIv && hasAcDrive,
    'R(T)': isResistance && alongTemperature,
    'R(B)': isResistance && alongField,
    'Ic(T)': isCritical && alongTemperature,
    'Ic(B)': isCritical && alongField,
    Nernst: (experiment === 'kubo' || experiment === 'gradient') && hasField,
  }
  return Object.entries(names).flatMap(([name, applies]) => (applies ? name : []))
}

function describeKind(kind: Kind): string {
  const { experiment, lattice, model, axes } = kind
  return [
    ...[experiment, EXPERIMENTS[experiment]?.label, model, ...curveNames(kind)],
    lattice === 'custom' ? 'drawn network' : lattice,
    ...axes.map(quantity).flatMap(({ label, siLabel }) => [label, siLabel]),
  ].join('\n')
}

const kindWords = new Map<string, string>()

/** Many runs are of one kind, so each kind is described once. */
function wordsOfKind(summary: RunSummary): string {
  const { experiment, lattice, model, ranges } = summary
  const axes = axesOf(summary)
  const hasField = !!ranges.filling?.some(Boolean)
  const hasAcDrive = !!ranges.acAmplitude?.some(Boolean)
  const key = `${experiment} ${lattice} ${model} ${hasField} ${hasAcDrive} ${axes.join()}`
  let words = kindWords.get(key)
  if (words === undefined) {
    words = fold(describeKind({ experiment, lattice, model, axes, hasField, hasAcDrive }))
    kindWords.set(key, words)
  }
  return words
}

const runWords = new WeakMap<RunListing, { own: string; ofKind: string }>()

/** Folded, and without those of its sample. */
export function wordsOf(run: RunListing): { own: string; ofKind: string } {
  let words = runWords.get(run)
  if (!words) {
    words = { own: fold(labelsOf(run)), ofKind: wordsOfKind(run.summary) }
    runWords.set(run, words)
  }
  return words
}

const runAmounts = new WeakMap<RunListing, Amount[]>()

/** Those that are written in its labels. */
export function amountsOf(run: RunListing): Amount[] {
  let amounts = runAmounts.get(run)
  if (!amounts) runAmounts.set(run, (amounts = amountsIn(labelsOf(run))))
  return amounts
}
