/** The free values of a sample, on scales where a change of 1 is large. */
import type { Box } from '../../analysis/fits/least-squares.ts'
import { InputError } from '../../errors.ts'
import { suggestion } from '../../study/document/problems.ts'
import type { Sample } from '../../study/sample/sample.ts'
import { FLUX_QUANTUM, scalesAt } from '../../study/sample/scales.ts'
import { isSampleKey, SAMPLE_KEYS, type SampleKey } from '../../study/tables/sample-values.ts'
import { intervalOf } from './coordinates.ts'
import type { Model } from './model.ts'
import { probesOf } from './probes.ts'

export interface FreeParameter {
  key: SampleKey
  start: number
  /** The value is start × exp(p) without a step, and start + p × step with one. */
  step?: number
  /** How far in p to search on either side. */
  reach: number
  /** Whether it moves the data in reduced units, so that the grid must allow for it. */
  movesData: boolean
  /** The largest p that the search may try. */
  ceiling?: number
}

const FACTOR_SEARCHED = 2.5

export function freeParameters(model: Model, names: string[]): FreeParameter[] {
  return [...new Set(names)].map((name) => {
    if (isSampleKey(name)) return freeParameter(model, name)
    const hint = suggestion(name, SAMPLE_KEYS)
    const message = `"${name}" is not a value of the sample${hint ? ` (${hint})` : ''}`
    throw new InputError(`${message}; give some of ${SAMPLE_KEYS.join(', ')}`, 'free')
  })
}

/** The study's value, or the one that it implies. */
function startValue({ sample, geometry }: Model, key: SampleKey): number | undefined {
  const { length } = scalesAt(sample, geometry, 0)
  const implied: Partial<Sample> = {
    fieldOffset: 0,
    seriesResistance: 0,
    spacing: length || undefined,
    cellArea: length ** 2 * (geometry.faceArea ?? NaN) || undefined,
  }
  return sample[key] ?? implied[key]
}

function freeParameter(model: Model, key: SampleKey): FreeParameter {
  const start = startValue(model, key)
  if (start === undefined) {
    throw new InputError('is missing; a free value needs one to start from', `sample.${key}`)
  }
  const parameter: FreeParameter = {
    key,
    start,
    reach: Math.log(FACTOR_SEARCHED),
    movesData: false,
    ...linearScale(model, key),
  }
  if (key === 'tc') parameter.reach = 0.2
  if (key === 'cellArea') parameter.ceiling = aliasLimit(model, start)

  const placesAt = (p: number): string =>
    JSON.stringify(
      model.curves.map((curve) => {
        const ends = [curve.data.x[0], curve.data.x.at(-1)!]
        const probes = probesOf(model, curve, sampleAt(model.sample, [parameter], [p]), ends)
        return probes.map(({ terms }) => Object.values(terms[0].place).map((v) => v.toPrecision(9)))
      }),
    )
  parameter.movesData = placesAt(-parameter.reach) !== placesAt(parameter.reach)
  // A value that leaves the reduced conditions alone needs no wider grid, so it may range far.
  if (!parameter.movesData) parameter.reach *= 8
  return parameter
}

/** Beyond half a flux quantum from one measured field to the next, a larger area would fit as well. */
function aliasLimit({ curves }: Model, area: number): number | undefined {
  const fields = new Set(
    curves.flatMap(({ swept, data, given }) =>
      swept === 'filling' ? data.x : given.filling.value,
    ),
  )
  const [low, high] = intervalOf(fields)
  const quantaPerStep = (area * (high - low)) / (fields.size - 1) / FLUX_QUANTUM
  return fields.size > 3 && quantaPerStep < 0.5 ? Math.log(0.5 / quantaPerStep) : undefined
}

function linearScale(model: Model, key: SampleKey): { step: number; reach: number } | undefined {
  if (key === 'fieldOffset') {
    return { step: scalesAt(model.sample, model.geometry, 0).field || 1, reach: 1.25 }
  }
  if (key !== 'seriesResistance') return undefined
  const largest = (values: number[]): number => Math.max(...intervalOf(values).map(Math.abs))
  const resistances = model.curves.map(({ dataset, data, given }) =>
    dataset.y.unit === 'V' ? largest(data.y) / Math.abs(given.current.value) : largest(data.y),
  )
  return { step: largest(resistances.filter(Number.isFinite)) || 1, reach: 1 }
}

export function valueAt({ start, step }: FreeParameter, p: number): number {
  return step ? start + p * step : start * Math.exp(p)
}

export function sampleAt(sample: Sample, free: FreeParameter[], at: number[]): Sample {
  const changed = { ...sample }
  free.forEach((parameter, k) => (changed[parameter.key] = valueAt(parameter, at[k])))
  return changed
}

export function boxAround(centre: number[], reaches: number[]): Box {
  return {
    low: centre.map((p, k) => p - reaches[k]),
    high: centre.map((p, k) => p + reaches[k]),
  }
}
