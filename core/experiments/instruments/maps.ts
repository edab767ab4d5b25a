import { byJunction, findFlux, findVortices } from '../../simulation/snapshot.ts'
import { addTallies, entry, roundedList, type Tally } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** On realization 0: the mean current of each junction, and vorticity and flux of each face. */
export const maps: Instrument = {
  wanted: ({ experiment }, { task }) => experiment.maps === true && task.realization === 0,

  // The kernel adds up the currents during the warm-up too. Those are taken and dropped.
  begin: ({ simulator }) => void simulator.takeCurrentSums(),

  afterBlock({ apparatus: { simulator, circuit, setup }, lanes }) {
    const sums = simulator.takeCurrentSums()
    lanes.forEach(({ details, weight }, lane) => {
      // What follows the last whole period of an AC drive is dropped too.
      if (weight === 0) return
      add(details, 'current', byJunction(circuit, sums[lane]))
      add(details, 'time', [setup.blockTime])
    })
  },

  atSnapshot({ apparatus: { simulator }, lanes }) {
    lanes.forEach(({ details, weight }, lane) => {
      if (weight === 0) return
      const flux = findFlux(simulator, lane)
      if (flux) add(details, 'flux', flux)
      add(details, 'vorticity', findVortices(simulator, lane))
      add(details, 'snapshots', [1])
    })
  },

  estimate(_, { details }) {
    const { current, time, vorticity, flux, snapshots } = addTallies(details)
    if (!current) return {}
    const maps = {
      current: roundedList(current, 1 / time[0]),
      vorticity: roundedList(vorticity, 1 / snapshots[0]),
      ...(flux && { flux: roundedList(flux, 1 / snapshots[0]) }),
    }
    return { details: { maps } }
  },
}

function add(tally: Tally, name: string, values: ArrayLike<number>): void {
  const sums = entry(tally, name, values.length)
  for (let i = 0; i < sums.length; i++) sums[i] += values[i]
}
