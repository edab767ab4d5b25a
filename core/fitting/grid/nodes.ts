/** Where to simulate along an axis: at first evenly, and later densely where the result bends. */
import { clamp, type Interval } from '../../analysis/fits/numbers.ts'
import { median } from '../../analysis/statistics.ts'
import { buildLattice } from '../../lattice/build.ts'
import { nearestFilling } from '../../lattice/gauge.ts'
import { rampKey } from '../../study/sweep/axes.ts'
import type { ConditionKey } from '../../study/tables/conditions.ts'
import type { Model } from '../model/model.ts'
import { stretch, unstretch } from '../model/place.ts'
import { probesOf } from '../model/probes.ts'
import { endsOf, hottestOf, needsSlope, spanOf, type Frame } from './frames.ts'
import { roughnessAlong } from './roughness.ts'
import type { Surface } from './surface.ts'

/** The reduced values of each axis of a frame, rising. */
export type Nodes = Partial<Record<ConditionKey, number[]>>

/** An earlier grid, and the error of interpolation that would hide in the noise of the data. */
export interface Guide {
  surface: Surface
  tolerance: number
}

/** Wanted nodes per unit of the stretched coordinate. */
type Density = (stretched: number) => number

const MOST_NODES = { trial: 1200, guided: 3000 }
const MOST_ON_RAMP = { trial: 60, guided: 240 }
const FINEST_REFINEMENT = 8

/** `model` is the one to simulate, and the nodes reach as far as the data do under any of `extremes`. */
export function nodesOf(model: Model, extremes: Model[], frame: Frame, guides: Guide[]): Nodes {
  const stage = guides.length > 0 ? 'guided' : 'trial'
  const axes = frame.axes.map((key) => {
    const span = withRoomForSlope(model, frame, key, spanOf([model, ...extremes], frame, key))
    const even = evenDensity(model, frame, key, span)
    const onRamp = rampDensity(model, frame, key, MOST_ON_RAMP[stage] / lengthOf(key, span))
    const density: Density = (u) => Math.max(even(u), ...guided.map((profile) => profile(u)))
    const guided = guides.map((guide) => guidedDensity(guide, key))
    return { key, span, density: onRamp ?? density }
  })
  for (let thinning = 1; ; thinning *= 0.85) {
    const lists = axes.map(({ key, span, density }) => {
      const values = spread(key, span, (u) => thinning * density(u))
      return key === 'filling' ? heldByLattice(model, values) : values
    })
    const count = lists.reduce((product, { length }) => product * length, 1)
    if (count <= MOST_NODES[stage])
      return Object.fromEntries(axes.map(({ key }, i) => [key, lists[i]]))
  }
}

function lengthOf(key: ConditionKey, [low, high]: Interval): number {
  return stretch(key, high) - stretch(key, low)
}

function isSwept({ curves }: Model, frame: Frame, key: ConditionKey): boolean {
  return frame.curves.some((index) => curves[index].swept === key)
}

/** A slope at one current needs nodes far enough apart that their noise does not rule it. */
function withRoomForSlope(model: Model, frame: Frame, key: ConditionKey, span: Interval): Interval {
  const sloped = frame.curves.some((index) => needsSlope(model.curves[index]))
  if (key !== 'current' || !sloped || isSwept(model, frame, key)) return span
  const [low, high] = span
  const room = 0.1 * expectedCriticalCurrent(model)
  return [Math.max(low - room, model.symmetry.reversal ? 0 : -Infinity), high + room]
}

function evenDensity(model: Model, frame: Frame, key: ConditionKey, span: Interval): Density {
  const swept = isSwept(model, frame, key)
  const atLeast = (count: number): number => (swept ? count : 1) / lengthOf(key, span)
  if (key === 'filling')
    return () => Math.max(swept && model.geometry.faceArea ? 40 : 16, atLeast(16))
  if (key === 'temperature') return () => Math.max(swept ? 4 : 3, atLeast(14))
  if (key !== 'current') return () => atLeast(60)

  // Beyond the critical current an I-V curve straightens out, unless an AC drive adds steps.
  const [low, high] = span
  const typical = expectedCriticalCurrent(model)
  if (!swept) return (u) => 5 / Math.hypot(u, typical)
  const knee = Math.min(typical, Math.max(-low, high))
  const cold = endsOf(model, frame).some(({ place }) => place.temperature < 0.03)
  const driven = frame.curves.some((index) => model.curves[index].given.acAmplitude.value !== 0)
  const count = (driven ? 100 : cold ? 64 : 28) * (low < 0 && high > 0 ? 2 : 1)
  return (u) => count / ((Math.asinh(high / knee) - Math.asinh(low / knee)) * Math.hypot(u, knee))
}

/** Where a junction switches depends on the rate of the ramp, so it takes the measurement's steps. */
function rampDensity(
  model: Model,
  frame: Frame,
  key: ConditionKey,
  most: number,
): Density | undefined {
  if (key !== rampKey(model.study) || key === 'temperature' || !isSwept(model, frame, key))
    return undefined
  const curve = model.curves[frame.curves[0]]
  const at = probesOf(model, curve, curve.data.x, hottestOf(frame)).map(({ place }) => place[key])
  const step = median(at.slice(1).map((value, i) => Math.abs(value - at[i])))
  return () => clamp(1 / step || most, most / 8, most)
}

function guidedDensity({ surface, tolerance }: Guide, key: ConditionKey): Density {
  const { at, errors } = roughnessAlong(surface, key)
  const edges = at.map((value) => stretch(key, value))
  return (u) => {
    const i = Math.min(
      Math.max(
        edges.findLastIndex((edge) => edge <= u),
        0,
      ),
      edges.length - 2,
    )
    if (i < 0) return 0
    const refinement = Math.cbrt(Math.max(errors[i], errors[i + 1]) / tolerance) || 0
    return Math.min(refinement, FINEST_REFINEMENT) / (edges[i + 1] - edges[i])
  }
}

/** Of the order of the number of junctions side by side. */
function expectedCriticalCurrent({ lattice, study }: Model): number {
  const { terminals } = buildLattice(lattice, study.sampling.seed)
  return 0.7 * (terminals?.source.length ?? 1)
}

/** Nodes that each have an equal share of the density's integral between them. */
function spread(key: ConditionKey, [first, last]: Interval, density: Density): number[] {
  const [low, high] = [stretch(key, first), stretch(key, last)]
  if (high - low < 1e-9) return [first]
  const slices = 8000
  const width = (high - low) / slices
  const integral = [0]
  for (let i = 0; i < slices; i++)
    integral.push(integral[i] + width * (density(low + (i + 0.5) * width) + 1e-9))
  const gaps = Math.max(Math.round(integral[slices]), 2)
  const inner: number[] = []
  for (let slice = 1; slice < slices && inner.length < gaps - 1; slice++) {
    if (integral[slice] >= (integral[slices] * (inner.length + 1)) / gaps)
      inner.push(unstretch(key, low + slice * width))
  }
  return [first, ...inner, last]
}

/** A torus holds only some fillings: take the nearest, and reach past both ends. */
function heldByLattice({ lattice, geometry }: Model, fillings: number[]): number[] {
  if (!geometry.faceArea) return fillings
  const quantum = geometry.faceArea / geometry.area
  const held = fillings.map((filling) => nearestFilling(lattice, filling))
  const [first, last] = [held[0], held.at(-1)!]
  if (first > fillings[0] + 1e-6) held.unshift(nearestFilling(lattice, first - quantum))
  if (last < fillings.at(-1)! - 1e-6) held.push(nearestFilling(lattice, last + quantum))
  return [...new Set(held)]
}
