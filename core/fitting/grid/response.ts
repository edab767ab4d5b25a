/**
 * What a model gives at the measured points, read off simulated grids. Rescaling is exact for any
 * values. A value that also changes the reduced physics enters through the slope of every node.
 */
import type { Model, ModelCurve } from '../model/model.ts'
import type { Place } from '../model/place.ts'
import { probesOf, type Probe } from '../model/probes.ts'
import { fold } from '../model/symmetry.ts'
import { Surface, type Node, type Visit } from './surface.ts'

/** One result of one grid. Plain JSON. */
export interface Sheet {
  /** The model's curves that are read off it. */
  curves: number[]
  result: string
  /** See `scalesUnder`. */
  hottest?: number
  /** Its values are over the current, which it does not step through. */
  perCurrent?: boolean
  nodes: Node[]
  slopes: Slope[]
}

/** How each node changes with one free parameter, from its value at the `centre` of the grid. */
export interface Slope {
  parameter: number
  centre: number
  values: number[]
  errors: number[]
}

export type Prober = (model: Model, curve: ModelCurve, xs: number[], hottest?: number) => Probe[]

export class Response {
  readonly sheets: Sheet[]
  readonly surfaces: Surface[]
  private readonly prober: Prober
  private readonly sheetOf: number[] = []

  constructor(sheets: Sheet[], prober: Prober = probesOf) {
    this.sheets = sheets
    this.prober = prober
    this.surfaces = sheets.map(({ nodes }) => new Surface(nodes))
    sheets.forEach(({ curves }, s) => curves.forEach((index) => (this.sheetOf[index] = s)))
  }

  /** The model at `xs` of each curve. `at` holds the free parameters, for the slopes. */
  predict(model: Model, at: number[] = [], xs = ({ data }: ModelCurve) => data.x): number[][] {
    const shifted = this.sheets.map(({ nodes, slopes }) => {
      const values = nodes.map(({ value }) => value)
      for (const slope of slopes) {
        const shift = at[slope.parameter] - slope.centre
        for (let node = 0; node < values.length; node++) values[node] += shift * slope.values[node]
      }
      return values
    })
    return model.curves.map((curve) => {
      const values = shifted[this.sheetOf[curve.index]]
      // In an array, since a number that a closure changes would be allocated anew each time.
      const total = new Float64Array(1)
      const add: Visit = (node, weight) => void (total[0] += weight * values[node])
      return this.probes(model, curve, xs(curve)).map((probe) => {
        total[0] = probe.offset
        this.weigh(model, curve, probe, add)
        return total[0]
      })
    })
  }

  /** For each measured point: its sheet, and the weight of each node in it, in the measured unit. */
  weights(model: Model): { sheet: number; byNode: Map<number, number> }[] {
    return model.curves.flatMap((curve) =>
      this.probes(model, curve, curve.data.x).map((probe) => {
        const byNode = new Map<number, number>()
        this.weigh(model, curve, probe, (node, weight) =>
          byNode.set(node, (byNode.get(node) ?? 0) + weight),
        )
        return { sheet: this.sheetOf[curve.index], byNode }
      }),
    )
  }

  /** Where each of `xs` leaves the grid, if it does: the coordinate, and the value that it needs. */
  strays(
    model: Model,
    curve: ModelCurve,
    xs: number[],
  ): ({ key: string; value: number } | undefined)[] {
    const surface = this.surfaceOf(curve)
    return this.probes(model, curve, xs).map(({ place, terms }) => {
      // A slope needs a current axis, however near the one simulated current is.
      if (terms.length > 1 && !surface.varying.includes('current'))
        return { key: 'current', value: place.current }
      for (const { shift } of [terms[0], terms.at(-1)!]) {
        const moved: Place = { ...place, current: place.current + shift }
        this.fold(model, curve, moved)
        const key = surface.strayed(moved)
        if (key) return { key, value: moved[key] }
      }
      return undefined
    })
  }

  surfaceOf({ index }: ModelCurve): Surface {
    return this.surfaces[this.sheetOf[index]]
  }

  probes(model: Model, curve: ModelCurve, xs: number[]): Probe[] {
    return this.prober(model, curve, xs, this.sheets[this.sheetOf[curve.index]].hottest)
  }

  private weigh(model: Model, curve: ModelCurve, probe: Probe, visit: Visit): void {
    const { place, terms, factor } = probe
    const { current, filling, direction } = place
    const scale = this.sheets[this.sheetOf[curve.index]].perCurrent ? factor * current : factor
    const surface = this.surfaceOf(curve)
    // The one place is moved and put back, since a copy for each term would take most of a fit's time.
    for (const { shift, weight } of terms) {
      place.current = current + shift
      surface.weigh(place, this.fold(model, curve, place) * weight * scale, visit)
      place.filling = filling
      place.direction = direction
    }
    place.current = current
  }

  private fold({ symmetry, study }: Model, curve: ModelCurve, place: Place): number {
    const rampsCurrent = study.experiment.ramp?.over === 'current'
    return fold(
      place,
      curve.observable.result,
      symmetry,
      this.surfaceOf(curve).bounds,
      rampsCurrent,
    )
  }
}
