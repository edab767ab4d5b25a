/** Simulates a model where its data lie, and the slopes of the result in its free values. */
import { jitter, typicalSize } from '../../analysis/fits/scatter.ts'
import { groupBy, median } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import type { Study } from '../../study/document/schema.ts'
import { quantity } from '../../study/quantities.ts'
import type { Model } from '../model/model.ts'
import { hottestOf, type Frame } from './frames.ts'
import type { Nodes } from './nodes.ts'
import type { Sheet, Slope } from './response.ts'
import { interpolationErrors } from './roughness.ts'
import { gridStudy, isPerCurrent, nodesOfGrid, type Grid } from './study.ts'
import { Surface, type Node } from './surface.ts'

/** The frames of a model, each with its nodes. */
export type Layout = { frame: Frame; nodes: Nodes }[]

export function studiesOf(
  model: Model,
  layout: Layout,
  changes: Pick<Study, 'name' | 'sampling'>,
): Study[] {
  return layout.map(({ frame, nodes }) => gridStudy(model, frame, nodes, changes))
}

/** What each frame's grid holds of each result that its curves need, by the index of the point. */
export type Readings = {
  frame: Frame
  result: string
  curves: number[]
  nodes: (Node | undefined)[]
}[]

export function readGrids(model: Model, layout: Layout, grids: Grid[]): Readings {
  return layout.flatMap(({ frame, nodes }, f) =>
    groupBy(frame.curves, (index) => model.curves[index].observable.result).map((curves) => {
      const { result } = model.curves[curves[0]].observable
      return {
        frame,
        result,
        curves,
        nodes: withSwitchingSpread(grids[f], nodesOfGrid(model, frame, nodes, grids[f], result)),
      }
    }),
  )
}

/**
 * A measured ramp switches once, and so scatters as one replica does, not as their mean. The nodes
 * where the replicas disagree on their branch stand out by their errors.
 */
function withSwitchingSpread(
  { study, points }: Grid,
  nodes: (Node | undefined)[],
): (Node | undefined)[] {
  if (!study.experiment.ramp) return nodes
  const largest = Math.max(...nodes.map((node) => Math.abs(node?.value ?? 0)))
  const usual = median(nodes.flatMap((node) => node?.error ?? []))
  return nodes.map((node, i) => {
    const replicas = points[i].sampling?.replicas ?? 1
    if (!node || node.error < Math.max(10 * usual, 0.01 * largest)) return node
    return { ...node, error: node.error * Math.sqrt(replicas), switches: true }
  })
}

/** A free parameter, moved to either side of the centre. */
export interface Variation {
  parameter: number
  centre: number
  /** From the lower value to the higher. */
  distance: number
  below: Readings
  above: Readings
}

/** On a ramp, a node counts as uncertain by what its slopes would miss over a step this long. */
const DOUBTED_STEP = 0.2

export function sheetsOf(model: Model, readings: Readings, variations: Variation[] = []): Sheet[] {
  return readings.map(({ frame, result, curves, nodes: all }, s) => {
    const points = [...all.keys()].filter((point) => all[point])
    if (points.length === 0) {
      throw new InputError(
        `The simulation gave no result for ${quantity(result).label.toLowerCase()}.`,
      )
    }
    const nodes = points.map((point) => all[point]!)
    const ramps = !!model.study.experiment.ramp
    const rough = interpolationErrors(new Surface(nodes), ramps)
    // A switch is all that tells Ic on a ramp. Rows whose slopes are in doubt must not outvote it.
    const doubts = (i: number): number[] =>
      ramps
        ? variations.map(
            (variation) => DOUBTED_STEP * truncationOf(variation, s, points[i], nodes[i]),
          )
        : []
    return {
      curves,
      result,
      hottest: hottestOf(frame),
      perCurrent: isPerCurrent(model, frame),
      nodes: nodes.map((node, i) => ({ ...node, roughness: Math.hypot(rough[i], ...doubts(i)) })),
      slopes: variations.map((variation) => slopeOf(variation, s, points)),
    }
  })
}

function slopeOf(
  { parameter, centre, distance, below, above }: Variation,
  sheet: number,
  points: number[],
): Slope {
  const differences = points.map((point) => {
    const [low, high] = [below, above].map((readings) => readings[sheet].nodes[point])
    if (!low || !high) return { value: 0, error: 0 }
    return {
      value: (high.value - low.value) / distance,
      error: Math.hypot(low.error, high.error) / distance,
    }
  })
  const values = differences.map(({ value }) => value)
  // The two grids share their noise until their trajectories part. The rest shows from node to node.
  const unshared = typicalSize(
    jitter(points, values).map((value, i) => value / differences[i].error),
  )
  const share = unshared < 1 ? unshared : 1
  return { parameter, centre, values, errors: differences.map(({ error }) => share * error) }
}

/** How far a slope may be off because the result bends between its two grids. */
function truncationOf(
  { distance, below, above }: Variation,
  sheet: number,
  point: number,
  middle: Node,
): number {
  const [low, high] = [below, above].map(
    (readings) => (readings[sheet].nodes[point] ?? middle).value,
  )
  const bend = Math.abs(high + low - 2 * middle.value)
  return (bend * Math.min(bend / Math.abs(high - low) || 0, 1)) / distance
}
