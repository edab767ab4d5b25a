/** Data beside model, in SI: what an overlay shows and a stored fit keeps. */
import { groupBy } from '../../analysis/statistics.ts'
import { quantity } from '../../study/quantities.ts'
import type { Sample } from '../../study/sample/sample.ts'
import { formatNumber } from '../../study/units.ts'
import { intervalOf, type Coordinate } from '../model/coordinates.ts'
import type { DataAxis, Dataset } from '../data/dataset.ts'
import type { Model, ModelCurve } from '../model/model.ts'
import { predict, strayOf, type Surfaces } from '../grid/prediction.ts'
import { probesOf } from '../model/probes.ts'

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

export function compare(model: Model, surfaces: Surfaces, sample: Sample): Comparison {
  const strays = new Map<Coordinate, { values: number[]; result: string }>()
  const modelAt = (curve: ModelCurve, xs: number[], count: boolean): (number | null)[] =>
    probesOf(model, curve, sample, xs).map((probe) => {
      const stray = strayOf(model, surfaces, probe)
      if (!stray) return predict(model, surfaces, probe)
      if (count && !strays.has(stray.key))
        strays.set(stray.key, { values: [], result: probe.result })
      if (count) strays.get(stray.key)!.values.push(stray.value)
      return null
    })

  const byDataset = groupBy(model.curves, (curve) => curve.dataset)
  const { sets } = dataAlone(byDataset.map(([curve]) => curve.dataset))
  for (const [s, curves] of byDataset.entries()) {
    for (const [c, curve] of curves.entries()) {
      const { x } = curve.data
      const compared = sets[s].curves[c]
      compared.model = modelAt(curve, x, true)
      if (curve.observable.reading === 'slope')
        sets[s].y = { ...sets[s].y, quantity: 'differentialResistance' }
      if (x.length > LINE_POINTS / 2 || curves.length > 8) continue
      const dense = Array.from(
        { length: LINE_POINTS },
        (_, i) => x[0] + ((x.at(-1)! - x[0]) * i) / (LINE_POINTS - 1),
      )
      compared.line = { x: dense, y: modelAt(curve, dense, false) }
    }
  }
  const warnings = [...strays].map(([key, { values, result }]) => {
    const span = (ends: number[]): string =>
      [...new Set(ends.map((end) => formatNumber(end, 3)))].join(' to ')
    return (
      `${values.length} measured points lie outside the simulation and have no model: they need a ` +
      `reduced ${quantity(key).label.toLowerCase()} of ${span(intervalOf(values))}, and it holds ` +
      `${span(surfaces[result].bounds[key])}.`
    )
  })
  return { sets, warnings }
}
