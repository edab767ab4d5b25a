import { findVortices } from '../../simulation/snapshot.ts'
import { addTallies, entry, roundedList } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** The mean current of each junction and the mean vorticity of each face, on realization 0. */
export const maps: Instrument = {
  wanted: ({ experiment }, { task }) => experiment.maps === true && task.realization === 0,

  // The kernel adds up the currents during the warm-up too. Those are taken and dropped.
  begin: ({ simulator }) => simulator.takeCurrentSums([]),

  afterBlock({ apparatus: { simulator, circuit, setup }, lanes }) {
    const junctions = circuit.from.length
    simulator.takeCurrentSums(lanes.map(({ details }) => entry(details, 'current', junctions)))
    for (const { details } of lanes) entry(details, 'time', 1)[0] += setup.blockTime
  },

  atSnapshot({ apparatus, lanes }) {
    lanes.forEach(({ details }, lane) => {
      const vorticity = findVortices(apparatus.simulator, lane)
      const sums = entry(details, 'vorticity', vorticity.length)
      vorticity.forEach((charge, face) => (sums[face] += charge))
      entry(details, 'snapshots', 1)[0]++
    })
  },

  estimate(_, { details }) {
    const { current, time, vorticity, snapshots } = addTallies(details)
    if (!current) return {}
    const maps = {
      current: roundedList(current, 1 / time[0]),
      vorticity: roundedList(vorticity, 1 / snapshots[0]),
    }
    return { details: { maps } }
  },
}
