/** Which grids a model needs, and how far each must reach. */
import { intervalOf, type Interval } from '../../analysis/fits/numbers.ts'
import { groupBy } from '../../analysis/statistics.ts'
import { CONDITION_KEYS, type ConditionKey } from '../../study/tables/conditions.ts'
import type { Model, ModelCurve } from '../model/model.ts'
import { probesOf, type Probe } from '../model/probes.ts'
import { fold, fundamentalBounds } from '../model/symmetry.ts'

/** The curves that one run serves. */
export interface Frame {
  curves: number[]
  /** The conditions that it steps through. All others are simulated just as they were measured. */
  axes: ConditionKey[]
}

/** A family of up to this many curves is cheaper to simulate one by one than to interpolate. */
const FEW = 4

/** At this reduced temperature a junction's resistance is within 0.04% of the normal one. */
const HOTTEST = 40

export function framesOf({ curves }: Model): Frame[] {
  const withAxes = groupBy(curves, ({ dataset }) => dataset).flatMap((family) => {
    const isAxis = (key: ConditionKey): boolean =>
      key === family[0].swept ||
      (key === 'current' && family.some(needsSlope)) ||
      new Set(family.map(({ given }) => given[key].value)).size > FEW
    return family.map((curve) => ({ curve, axes: CONDITION_KEYS.filter(isAxis) }))
  })
  const held = ({ curve, axes }: (typeof withAxes)[number]): string =>
    JSON.stringify(CONDITION_KEYS.map((key) => axes.includes(key) || curve.given[key]))
  return groupBy(withAxes, held).map((group) => ({
    curves: group.map(({ curve }) => curve.index),
    axes: group[0].axes,
  }))
}

/** A resistance at no current is a slope too. */
export function needsSlope({ observable: { reading }, given, swept }: ModelCurve): boolean {
  return reading === 'slope' || (reading === 'ratio' && swept !== 'current' && !given.current.value)
}

export function hottestOf({ axes }: Frame): number | undefined {
  return axes.includes('temperature') ? HOTTEST : undefined
}

/** Where the two ends of each of a frame's curves lie. */
export function endsOf(model: Model, frame: Frame): Probe[] {
  return frame.curves.flatMap((index) => {
    const curve = model.curves[index]
    return probesOf(model, curve, [curve.data.x[0], curve.data.x.at(-1)!], hottestOf(frame))
  })
}

/** The reduced values of an axis that the data take under any of the models, after folding. */
export function spanOf(models: Model[], frame: Frame, key: ConditionKey): Interval {
  const [{ symmetry }] = models
  const [low, high] = intervalOf(
    models
      .flatMap((model) => endsOf(model, frame))
      .flatMap(({ place, terms }) =>
        terms.map(({ shift }) => place[key] + (key === 'current' ? shift : 0)),
      ),
  )
  // Folding turns at 0 and at half a flux quantum, so the ends alone do not give the interval.
  const half = Math.ceil(2 * low) / 2
  const turns = key === 'filling' ? [half, half + 0.5].flatMap((f) => [f, f - 1e-9]) : []
  const inside = [low, high, 0, ...turns].filter((value) => value >= low && value <= high)
  return intervalOf(
    inside.map((value) => {
      const place = { [key]: value }
      fold(place, '', symmetry, { [key]: fundamentalBounds(symmetry)[key] }, false)
      return place[key]
    }),
  )
}

/** Without noise a simulation is quick and exact, and its curves have sharp corners. */
export function isCold(model: Model): boolean {
  const ends = framesOf(model).flatMap((frame) => endsOf(model, frame))
  return ends.every(({ place }) => (model.sample.noiseTemperature ?? place.temperature) === 0)
}
