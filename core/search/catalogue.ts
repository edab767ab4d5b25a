/** What a run can be found by: its words, and the ranges of its parameters. */
import type { RunListing, RunSummary } from '../project/types.ts'
import { quantity } from '../study/quantities.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import { fold } from './words.ts'

export type Range = [least: number, greatest: number]

/** What the listing of a run does not hold. */
export interface Catalogue {
  /** The project's named samples. */
  samples: { id: string; name: string; summary: string; tags: string[] }[]
  /** By run, the fixed values of its study's `sample`, in SI and by their keys as parameters. */
  sampleValues: Record<string, Record<string, number>>
}

/** Every parameter that the run has, in whichever units. */
export function parametersOf(run: RunListing, { sampleValues }: Catalogue): string[] {
  return Object.keys({ ...run.summary.ranges, ...sampleValues[run.id] })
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

export function labelsOf({ name, notes, tags, summary }: RunListing): string {
  return [name, notes, summary.design ?? '', ...tags].join('\n')
}

/** Without those that vary only because the unit of current does, as along an Ic(T). */
function axesOf({ swept, siRanges }: RunSummary): string[] {
  return swept.filter((key) => {
    const range = siRanges?.[key]?.range
    return key !== 'nominalCriticalCurrent' && (!range || range[0] !== range[1])
  })
}

/** What a laboratory calls the curve that a run gives, whatever the run is named. */
function curveNames({ experiment, ranges }: RunSummary, axes: string[]): string[] {
  const along = (key: string): boolean => axes.includes(key)
  const alongField = along('filling') || along('junctionFlux')
  const isDriven = experiment === 'current'
  const isIv = isDriven && along('current')
  const isResistance = experiment === 'kubo' || (isDriven && !isIv)
  const isCritical = experiment === 'critical-current'
  const names = {
    'I-V\nV(I)\ndV/dI': isIv,
    'Shapiro steps': isIv && ranges.acAmplitude?.some(Boolean),
    'R(T)': isResistance && along('temperature'),
    'R(B)': isResistance && alongField,
    'Ic(T)': isCritical && along('temperature'),
    'Ic(B)': isCritical && alongField,
    Nernst: (experiment === 'kubo' || experiment === 'gradient') && ranges.filling?.some(Boolean),
  }
  return Object.entries(names).flatMap(([name, applies]) => (applies ? name : []))
}

const kindWords = new Map<string, string>()

/** Folded. Many runs are of one kind, so each kind is folded once. */
function wordsOfKind(summary: RunSummary): string {
  const { experiment, lattice, model } = summary
  const axes = axesOf(summary)
  const keys = [experiment, lattice, model, ...curveNames(summary, axes)].join('\n')
  const kind = `${keys} ${axes}`
  if (!kindWords.has(kind)) {
    const labels = axes.map(quantity).flatMap(({ label, siLabel }) => [label, siLabel])
    const drawn = lattice === 'custom' ? 'drawn network' : ''
    kindWords.set(kind, fold([keys, EXPERIMENTS[experiment]?.label, drawn, ...labels].join('\n')))
  }
  return kindWords.get(kind)!
}

const runWords = new WeakMap<RunListing, string>()

/** Folded, and without those of its sample. */
export function wordsOf(run: RunListing): string {
  let words = runWords.get(run)
  if (words === undefined)
    runWords.set(run, (words = `${fold(labelsOf(run))}\n${wordsOfKind(run.summary)}`))
  return words
}
