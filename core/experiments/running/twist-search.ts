// Where to hold the twists. Zero is only a choice of gauge, and in a field it would force a current
// around the sample. The free energy is least where no net current flows.
import { isResolved, sum, weightedMean } from '../../analysis/statistics.ts'
import { addValue, entry, meanValue, type Tally } from '../estimating/tally.ts'
import type { Apparatus } from './apparatus.ts'
import { groundStart } from './ground-start.ts'
import { gentleWarmUp, hasFrustratedJunctions, within, type WarmUp } from './warm-up.ts'

/** The stages of the warm-up, each by the fraction at which it ends. */
const [RESTED, SETTLED, WATCHED] = [0.1, 0.45, 0.9]
/** The watch is cut into this many slices, for its error. */
const SLICES = 8

/**
 * Starts from the ground state, whose twists are known without noise. They go on giving way to the
 * net current at the point's temperature, and are then held at the cold values unless their mean has
 * clearly left those. On a ramp, the point before stands in for the ground state.
 */
export function twistSearch(apparatus: Apparatus): WarmUp {
  const { circuit, allPoints } = apparatus
  const gentle = gentleWarmUp(apparatus)
  const inField = allPoints.some(({ conditions }) => conditions.filling !== 0)
  if (!circuit.winds.includes(true) || !(inField || hasFrustratedJunctions(circuit))) return gentle

  const periods = [circuit.lattice.box.x, circuit.lattice.box.y]
  const stiffest = [circuit.rx, circuit.ry].map((spans) =>
    sum(spans.map((span, e) => Math.abs(apparatus.simulator.junctions.ic[e]) * span ** 2)),
  )

  /** Angles are Δ times the period. The memory keeps how far they have turned from the cold ones. */
  function turn(lane: number, memory: Tally, angleOf: (axis: number) => number): void {
    const [x, y] = [0, 1].map((axis) => (circuit.winds[axis] && angleOf(axis)) || 0)
    apparatus.simulator.shiftTwist(lane, x && x / periods[0], y && y / periods[1])
    const turned = entry(memory, 'turned', 2)
    turned[0] += x
    turned[1] += y
  }

  /** About half of Newton's step, so that it never overshoots. */
  function relax(lane: number, memory: Tally): void {
    const { currentX, currentY, curvatureX, curvatureY } = apparatus.simulator.twistResponse(lane)
    const [currents, curvatures] = [
      [currentX, currentY],
      [curvatureX, curvatureY],
    ]
    turn(
      lane,
      memory,
      (axis) => (periods[axis] * currents[axis]) / (stiffest[axis] + Math.max(0, curvatures[axis])),
    )
  }

  return {
    preparation: groundStart(apparatus),

    conditions(leg, fraction) {
      if (leg > 0) return gentle.conditions(leg, fraction)
      return apparatus.pointsAt(0).map(({ conditions }) => ({
        ...conditions,
        temperature: fraction < RESTED ? 0 : conditions.temperature,
      }))
    },

    afterBlock(leg, [before, after], memories) {
      if (before >= WATCHED) return
      memories.forEach((memory, lane) => {
        relax(lane, memory)
        if (leg === 0 && before < RESTED) memory.turned.fill(0)
        if (before >= SETTLED) watch(memory, Math.floor(SLICES * within(before, SETTLED, WATCHED)))
        if (after < WATCHED) return
        turn(lane, memory, (axis) => wrapped(bestAngle(memory, axis) - memory.turned[axis]))
        delete memory.turned
        delete memory.directions
      })
    },
  }
}

/** Averages the cosine and the sine of both angles, which may wander by whole turns. */
function watch(memory: Tally, slice: number): void {
  const directions = entry(memory, 'directions', 2 * 4 * SLICES)
  memory.turned.forEach((angle, axis) => {
    addValue(directions, (2 * axis + 0) * SLICES + slice, Math.cos(angle))
    addValue(directions, (2 * axis + 1) * SLICES + slice, Math.sin(angle))
  })
}

function bestAngle({ directions }: Tally, axis: number): number {
  if (!directions) return 0
  const [cosine, sine] = [2 * axis, 2 * axis + 1].map((row) =>
    weightedMean(
      Array.from({ length: SLICES }, (_, slice) => meanValue(directions, row * SLICES + slice)),
      Array(SLICES).fill(1),
    ),
  )
  const hasLeft = isResolved(sine) || (cosine.value < 0 && isResolved(cosine))
  return hasLeft ? Math.atan2(sine.value, cosine.value) : 0
}

function wrapped(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI))
}
