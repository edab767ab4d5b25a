/** Data beside model, in SI: what an overlay shows and a stored fit keeps. */
import { evenlySpaced, intervalOf, type Interval } from '../../analysis/fits/numbers.ts'
import { quantity } from '../../study/quantities.ts'
import { formatNumber } from '../../study/units.ts'
import type { DataAxis, Dataset } from '../data/dataset.ts'
import type { Response } from '../grid/response.ts'
import type { Model, ModelCurve } from '../model/model.ts'

export interface ComparedCurve {
  label: string
  familyValue?: number
  x: number[]
  y: number[]
  error?: number[]
  /** At the measured x. Null where the grid does not reach. */
  model?: (number | null)[]
  /** The model between sparse points too. */
  line?: { x: number[]; y: (number | null)[] }
}

export interface ComparedSet {
  name: string
  x: DataAxis
  y: DataAxis
  family?: DataAxis
  curves: ComparedCurve[]
}

export interface Comparison {
  sets: ComparedSet[]
  /** Says where the grid does not reach the data. */
  warnings: string[]
}

const LINE_POINTS = 240

/** The measurements by themselves, before there is a grid. */
export function dataAlone(datasets: Dataset[]): Comparison {
  const sets = datasets.map(({ name, x, y, family, curves }) => ({
    ...{ name, x, y, family },
    curves: curves.map(({ label, familyValue, x, y, error }) => ({
      label,
      familyValue,
      x,
      y,
      error,
    })),
  }))
  return { sets, warnings: [] }
}

/** `at` holds the free parameters, where the response has slopes. */
export function compare(model: Model, response: Response, at?: number[]): Comparison {
  const isSparse = ({ data, dataset }: ModelCurve): boolean =>
    data.x.length <= LINE_POINTS / 2 && dataset.curves.length <= 8
  const denseX = (curve: ModelCurve): number[] =>
    isSparse(curve) ? evenlySpaced([curve.data.x[0], curve.data.x.at(-1)!], LINE_POINTS) : []
  const [atPoints, between] = [undefined, denseX].map((xs) => response.predict(model, at, xs))

  const datasets = [...new Set(model.curves.map(({ dataset }) => dataset))]
  const { sets } = dataAlone(datasets)
  const outside = new Map<string, { values: number[]; held: Interval | undefined }>()
  for (const [c, curve] of model.curves.entries()) {
    const set = sets[datasets.indexOf(curve.dataset)]
    const compared = set.curves[curve.dataset.curves.indexOf(curve.data)]
    if (curve.observable.reading === 'slope')
      set.y = { ...set.y, quantity: 'differentialResistance' }
    if (curve.swept === 'filling' && set.x.unit === 'A') set.x = { ...set.x, quantity: null }

    const strays = response.strays(model, curve, curve.data.x)
    compared.model = atPoints[c].map((value, i) => (strays[i] ? null : value))
    for (const { key, value } of strays.filter((stray) => stray !== undefined)) {
      if (!outside.has(key))
        outside.set(key, { values: [], held: response.surfaceOf(curve).bounds[key] })
      outside.get(key)!.values.push(value)
    }
    if (!isSparse(curve)) continue
    const x = denseX(curve)
    compared.line = {
      x,
      y: response.strays(model, curve, x).map((stray, i) => (stray ? null : between[c][i])),
    }
  }
  const span = (ends: number[]): string =>
    [...new Set(ends.map((end) => formatNumber(end, 3)))].join(' to ')
  const warnings = [...outside].map(
    ([key, { values, held = [0, 0] }]) =>
      `${values.length} measured points lie outside the simulation and have no model: they need a ` +
      `reduced ${quantity(key).label.toLowerCase()} of ${span(intervalOf(values))}, and it holds ${span(held)}.`,
  )
  return { sets, warnings }
}
