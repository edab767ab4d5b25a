/** The misfit between data and model, and the weights that it is taken with. */
import { sumOfSquares, type Residuals } from '../../analysis/fits/least-squares.ts'
import { intervalOf, thinned } from '../../analysis/fits/numbers.ts'
import { jitter, noiseFrom, typicalSize } from '../../analysis/fits/scatter.ts'
import { groupBy } from '../../analysis/statistics.ts'
import type { Response } from '../grid/response.ts'
import type { Model } from '../model/model.ts'
import { modelAt, type FreeParameter } from '../model/parameters.ts'
import type { Loss } from '../request.ts'

/** Arrays over "rows" hold the points of all curves, one curve after the other. */
export interface Objective {
  model: Model
  free: FreeParameter[]
  response: Response
  loss: Loss
}

/** Standard errors, by row. */
export interface Noise {
  data: number[]
  simulation: number[]
  total: number[]
}

/** In standard errors. With this width, Cauchy's loss is 95% as efficient as squares on Gaussian noise. */
export const CAUCHY_WIDTH = 2.385

/** A value that the data leave open would drift to where its slopes fail. A step this long costs 1. */
const LEASH = 0.7

export function measuredValues(model: Model): number[] {
  return model.curves.flatMap(({ data }) => data.y)
}

export function predictions({ model, response, free }: Objective, at: number[]): number[] {
  return ([] as number[]).concat(...response.predict(modelAt(model, free, at), at))
}

/** Model minus data, over `errors`. */
export function missesOf(objective: Objective, errors: number[]): (at: number[]) => number[] {
  const measured = measuredValues(objective.model)
  return (at) => predictions(objective, at).map((value, i) => (value - measured[i]) / errors[i])
}

/** Numbers whose squares add up to the loss. */
export function residualsOf(objective: Objective, errors: number[]): Residuals {
  const misses = missesOf(objective, errors)
  const [{ slopes }] = objective.response.sheets
  return (at) => [
    ...(objective.loss === 'robust' ? misses(at).map(tempered) : misses(at)),
    ...slopes.map(({ parameter, centre }) => (at[parameter] - centre) / LEASH),
  ]
}

function tempered(miss: number): number {
  return Math.sign(miss) * CAUCHY_WIDTH * Math.sqrt(Math.log1p((miss / CAUCHY_WIDTH) ** 2))
}

/** Errors for a first search, before there is a model to compare with: a share of the signal. */
export function roughErrors(model: Model): number[] {
  return groupBy(model.curves, (curve) => curve.dataset).flatMap((curves) => {
    const values = curves.flatMap(({ data }) => data.y)
    const [low, high] = intervalOf(values)
    return values.map(() => 0.03 * (high - low || Math.abs(high)) || 1)
  })
}

/** The error of every node under the parameters `at`: its noise, its roughness and its slopes' noise. */
export function nodeErrors({ sheets }: Response, at: number[]): number[][] {
  return sheets.map(({ nodes, slopes }) =>
    nodes.map(({ error, roughness = 0 }, node) =>
      Math.hypot(
        error,
        roughness,
        ...slopes.map((slope) => (at[slope.parameter] - slope.centre) * slope.errors[node]),
      ),
    ),
  )
}

export function noiseAt(objective: Objective, at: number[]): Noise {
  const { model, response, free } = objective
  const errors = nodeErrors(response, at)
  const simulation = response
    .weights(modelAt(model, free, at))
    .map(({ sheet, byNode }) =>
      Math.sqrt(sumOfSquares([...byNode].map(([node, weight]) => weight * errors[sheet][node]))),
    )
  const data = dataNoise(model, predictions(objective, at))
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

/** About `rows` points of the data, evenly spread, for the many quick steps of a search. */
export function thinnedModel(model: Model, rows: number): Model {
  const total = model.curves.reduce((count, { data }) => count + data.x.length, 0)
  if (total <= rows) return model
  const kept = thinned(model.curves, Math.floor(rows / 12))
  const share = (rows / total) * (model.curves.length / kept.length)
  const curves = kept.map((curve) => {
    const thin = (values: number[]): number[] =>
      thinned(values, Math.max(Math.ceil(share * values.length), 6))
    const { x, y, error } = curve.data
    return {
      ...curve,
      data: { ...curve.data, x: thin(x), y: thin(y), error: error && thin(error) },
    }
  })
  return { ...model, curves }
}
