/** Which values of a model the window lists, and the scale of each one's slider. */
import { clamp } from '../../core/analysis/fits/numbers.ts'
import type { Dataset } from '../../core/fitting/data/dataset.ts'
import { branchesOf } from '../../core/fitting/data/features.ts'
import { positionOf, valueAt, type FreeParameter } from '../../core/fitting/model/parameters.ts'
import { entryAt, pathOf, withEntry } from '../../core/fitting/model/values.ts'
import { JUNCTION_KEYS, JUNCTION_PARAMETERS, SPREADS } from '../../core/lattice/junction.ts'
import type { Study } from '../../core/study/document/schema.ts'
import { SAMPLE_KEYS } from '../../core/study/tables/sample-values.ts'

/** Of a larger network, single junctions are no use to a fit. */
const MOST_JUNCTIONS = 12

/** Ticked until the user says otherwise: what the shape and the height of such a curve tell. */
export function usualFree(study: Study, datasets: Dataset[]): string[] {
  const along = (quantity: string): boolean =>
    datasets.some(({ x, family }) => x.quantity === quantity || family?.quantity === quantity)
  const branches = datasets
    .filter(({ x, y }) => x.quantity === 'current' && 'VΩ'.includes(y.unit))
    .map(branchesOf)
  const sized = !!study.sample?.junctionArea && !study.sample.cellArea && !study.sample.spacing
  const usual = {
    criticalCurrent: !study.sample?.criticalCurrentTable,
    resistance: datasets.some(({ y }) => y.unit !== 'A'),
    tc: along('temperature') && !!study.sample?.tc,
    cellArea: along('field') && !sized,
    junctionArea: along('field') && sized,
    fieldOffset: along('field'),
    currentOffset: branches.some(({ currentOffset }) => currentOffset),
    voltageOffset: branches.some(({ voltageOffset }) => voltageOffset),
  }
  return Object.entries(usual).flatMap(([key, isUsual]) => (isUsual ? key : []))
}

/** The numbers that can be added to the list, by their names in a fit. */
export function addableNames({ lattice, dynamics, conditions }: Study): string[] {
  const numbersIn = (section: string, body: object): string[] =>
    Object.entries(body).flatMap(([key, value]) =>
      typeof value === 'number' || (section === 'conditions' && typeof value === 'string')
        ? `${section}.${key}`
        : [],
    )
  const junctions = lattice.kind === 'custom' ? lattice.junctions.length : Infinity
  const ofJunctions = Array.from({ length: junctions > MOST_JUNCTIONS ? 0 : junctions }, (_, e) =>
    JUNCTION_KEYS.filter((key) => !JUNCTION_PARAMETERS[key].isFlag).map(
      (key) => `lattice.junctions.${e}.${key}`,
    ),
  )
  const spreads = junctions > 2 ? SPREADS.map((key) => `lattice.disorder.${key}`) : []
  return [
    ...SAMPLE_KEYS,
    ...numbersIn('dynamics', dynamics),
    ...numbersIn('conditions', conditions),
    ...spreads,
    ...ofJunctions.flat(),
  ]
}

export function textIn(study: unknown, name: string): string {
  return String([entryAt(study, pathOf(name))].flat()[0] ?? '')
}

/** Empty text removes a value. */
export function withTexts(study: Study, texts: Record<string, string>): Study {
  return Object.entries(texts).reduce((changed, [name, text]) => {
    const isNumber = name.includes('.') && Number.isFinite(Number(text))
    return withEntry(changed, pathOf(name), text ? (isNumber ? Number(text) : text) : undefined)
  }, study)
}

/** A slider's position runs from −1 to 1. */
export function sliderOf(parameter: FreeParameter): {
  valueAt(position: number): number
  positionOf(value: number): number
} {
  const { step, reach, movesData, limits } = parameter
  const span = movesData ? reach : step ? 0.5 : Math.log(2.5)
  return {
    valueAt: (position) => valueAt(parameter, clamp(position * span, ...limits)),
    positionOf: (value) => positionOf(parameter, value) / span,
  }
}
