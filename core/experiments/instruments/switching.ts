import { average, isResolved } from '../../analysis/statistics.ts'
import { entry } from '../estimating/tally.ts'
import type { Instrument, Recording } from './instrument.ts'
import { voltageOf } from './voltage-course.ts'

/** What a trajectory remembers along one direction of a ramp. */
const [RESISTIVE, HAS_SWITCHED, HAS_RETRAPPED] = [0, 1, 2]

/**
 * On a ramp of the current: the share of the replicas whose voltage first sets in, or first ends,
 * on the way to each point. Over the points, these shares are the histograms of the two currents.
 */
export const switching: Instrument = {
  wanted: ({ experiment }) => experiment.ramp?.over === 'current',

  conclude(recording) {
    const { point, before, tallies, memory } = recording
    const follows =
      memory.switching !== undefined && before?.parameters.direction === point.parameters.direction
    const past = entry(memory, 'switching', 3)
    if (!follows) past.fill(0)

    const resistive = isResistive(recording)
    const changed = follows && resistive !== Boolean(past[RESISTIVE])
    // Switching needs a growing current, and retrapping a shrinking one.
    const outward = Math.abs(point.conditions.current) > Math.abs(before?.conditions.current ?? 0)
    const switches = changed && resistive && outward && !past[HAS_SWITCHED]
    const retraps = changed && !resistive && !outward && !past[HAS_RETRAPPED]
    past[RESISTIVE] = Number(resistive)
    if (switches) past[HAS_SWITCHED] = 1
    if (retraps) past[HAS_RETRAPPED] = 1
    tallies[0].switching = Float64Array.of(Number(switches), Number(retraps))
  },

  estimate(_, { batches }) {
    const replicas = batches.filter((batch) => batch.stretch === 0)
    if (!replicas.every(({ tally }) => tally.switching)) return {}
    const [switchingShare, retrappingShare] = [0, 1].map((event) =>
      average(
        replicas.map((replica) => ({ ...replica, time: 1 })),
        replicas.map(({ tally }) => tally.switching[event]),
      ),
    )
    return { results: { switchingShare, retrappingShare } }
  },
}

function isResistive({ apparatus, tallies, time, memory }: Recording): boolean {
  const voltage = voltageOf(memory)
  const slips = (Math.abs(voltage.value) * time * tallies.length) / apparatus.setup.slip
  return slips >= 1 && isResolved(voltage)
}
