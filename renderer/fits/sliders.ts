/** Which values of the sample a comparison offers, and the scale of each slider. */
import type { Model } from '../../core/fitting/model/model.ts'
import { freeParameters, valueAt, type FreeParameter } from '../../core/fitting/model/parameters.ts'
import type { Dataset } from '../../core/fitting/data/dataset.ts'
import { SAMPLE_KEYS, type SampleKey } from '../../core/study/tables/sample-values.ts'
import type { Study } from '../../core/study/document/schema.ts'
import { attempt } from './attempt.ts'

export function offeredKeys(
  study: Study | undefined,
  datasets: Dataset[],
  wanted: string[],
): SampleKey[] {
  const has = (test: (set: Dataset) => boolean): boolean => datasets.some(test)
  const patch = study?.lattice.boundary.y === 'periodic'
  const inField =
    has(({ x, family }) => x.quantity === 'field' || family?.quantity === 'field') ||
    !!study?.conditions.field
  const resistive = has(({ y }) => y.unit === 'V' || y.unit === 'Ω')
  const offered: Partial<Record<SampleKey, boolean>> = {
    criticalCurrent: !study?.sample?.criticalCurrentTable,
    resistance: has(({ y }) => y.unit !== 'A'),
    capacitance: study?.dynamics.model === 'rcsj' && !study.dynamics.Q,
    cellArea: inField,
    fieldOffset: inField,
    tc:
      has(({ x, family }) => x.quantity === 'temperature' || family?.quantity === 'temperature') ||
      datasets.length > 1,
    seriesResistance: resistive && !study?.lattice.terminals?.probes,
    decayTemperature: false,
    spacing: false,
    length: patch && resistive,
    width: patch && resistive,
    thickness: has(({ y }) => y.unit === 'Ω·m'),
  }
  return SAMPLE_KEYS.filter((key) => offered[key] || wanted.includes(key))
}

/** Ticked until the user says otherwise: what the shape and the height of such a curve tell. */
export function freeAtFirst(key: SampleKey, datasets: Dataset[]): boolean {
  const inField = datasets.some(
    ({ x, family }) => x.quantity === 'field' || family?.quantity === 'field',
  )
  return [
    'criticalCurrent',
    'resistance',
    'tc',
    ...(inField ? ['cellArea', 'fieldOffset'] : []),
  ].includes(key)
}

export interface Slider {
  parameter: FreeParameter
  /** A position runs from -1 to 1. */
  valueAt(position: number): number
  positionOf(value: number): number
}

export function sliderFor(model: Model, key: SampleKey): Slider | undefined {
  const [parameter] = attempt(() => freeParameters(model, [key])).value ?? []
  if (!parameter) return undefined
  const { start, step, reach, movesData } = parameter
  const span = movesData ? reach : step ? 0.5 : Math.log(2.5)
  return {
    parameter,
    valueAt: (position) => valueAt(parameter, position * span),
    positionOf: (value) => (step ? (value - start) / step : Math.log(value / start)) / span,
  }
}
