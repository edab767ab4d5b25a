/** The misfit between data and model, and the weights that it is taken with. */
import { groupBy } from '../../analysis/statistics.ts'
import { sumOfSquares, type Residuals } from '../../analysis/fits/least-squares.ts'
import { jitter, noiseFrom, typicalSize } from '../../analysis/fits/scatter.ts'
import type { Sample } from '../../study/sample/sample.ts'
import { intervalOf } from '../model/coordinates.ts'
import type { Model } from '../model/model.ts'
import { sampleAt, type FreeParameter } from '../model/parameters.ts'
import { noiseSources, predict, type Surfaces } from '../grid/prediction.ts'
import { probesOf, type Probe } from '../model/probes.ts'

/** Arrays over "rows" hold the points of all curves, one curve after the other. */
export interface Objective {
  model: Model
  surfaces: Surfaces
  free: FreeParameter[]
}

/** Standard errors, by row. */
export interface Noise {
  data: number[]
  simulation: number[]
  total: number[]
}

export function measuredValues(model: Model): number[] {
  return model.curves.flatMap(({ data }) => data.y)
}

export function allProbes(model: Model, sample: Sample): Probe[] {
  return model.curves.flatMap((curve) => probesOf(model, curve, sample, curve.data.x))
}

export function predictions({ model, surfaces, free }: Objective, at: number[]): number[] {
  const probes = allProbes(model, sampleAt(model.sample, free, at))
  return probes.map((probe) => predict(model, surfaces, probe))
}

export function residualsOf(objective: Objective, errors: number[]): Residuals {
  const measured = measuredValues(objective.model)
  return (at) => predictions(objective, at).map((value, i) => (value - measured[i]) / errors[i])
}

/** Errors for a first search, before there is a model to compare with: a share of the signal. */
export function roughErrors(model: Model): number[] {
  return groupBy(model.curves, (curve) => curve.dataset).flatMap((curves) => {
    const values = curves.flatMap(({ data }) => data.y)
    const [low, high] = intervalOf(values)
    return values.map(() => 0.03 * (high - low || Math.abs(high)) || 1)
  })
}

export function noiseAt(objective: Objective, at: number[]): Noise {
  const { model, surfaces, free } = objective
  const probes = allProbes(model, sampleAt(model.sample, free, at))
  const simulation = probes.map((probe) =>
    Math.sqrt(sumOfSquares([...noiseSources(model, surfaces, probe).values()])),
  )
  const data = dataNoise(
    model,
    probes.map((probe) => predict(model, surfaces, probe)),
  )
  // No row may outweigh the rest by a lucky error of zero.
  const rough = roughErrors(model)
  const typical = typicalSize(simulation.map((error, i) => error / rough[i]))
  const total = data.map((error, i) =>
    Math.max(Math.hypot(error, simulation[i]), rough[i] * Math.max(0.3 * typical, 1e-3)),
  )
  return { data, simulation, total }
}

/** The file's errors, or else each dataset's scatter from point to point. */
function dataNoise(model: Model, predicted: number[]): number[] {
  let row = 0
  const rows = model.curves.map(({ dataset, data }) => {
    const expected = predicted.slice(row, (row += data.x.length))
    const residuals = data.y.map((value, i) => value - expected[i])
    return { dataset, data, expected, residuals }
  })
  return groupBy(rows, ({ dataset }) => dataset).flatMap((curves) => {
    if (curves.every(({ data }) => data.error)) return curves.flatMap(({ data }) => data.error!)
    // Bends of the curve add to the jitter of the data, and noise of the grid to the residuals'.
    const [ofData, ofResiduals] = [
      curves.flatMap(({ data }) => jitter(data.x, data.y)),
      curves.flatMap(({ data, residuals }) => jitter(data.x, residuals)),
    ]
    const jitters = typicalSize(ofData) < typicalSize(ofResiduals) ? ofData : ofResiduals
    if (jitters.filter(Number.isFinite).length >= 4) {
      return noiseFrom(
        jitters,
        curves.flatMap(({ expected }) => expected),
      )
    }
    const residuals = curves.flatMap((curve) => curve.residuals)
    return residuals.map(() => typicalSize(residuals))
  })
}
