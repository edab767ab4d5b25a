/** How the time to read a MATLAB 7.3 array of structures grows with the number of its sweeps. */
import assert from 'node:assert/strict'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { readTable } from '../../core/measurements/read.ts'
import { matlab73 } from '../lab-files/write-hdf5.ts'
import { atMost, type Measured } from './measured.ts'

const POINTS = 201
const REPEATS = 3

/** The least processor time of some readings, which includes that of the reader's thread. */
async function secondsFor(sweeps: number): Promise<number> {
  const I = Array.from({ length: POINTS }, (_, i) => i / 50 - 2)
  const file = await matlab73(
    Array.from({ length: sweeps }, (_, k) => ({
      B: [k],
      I,
      V: I.map((i) => Math.sign(i) * Math.sqrt(Math.max(i ** 2 - Math.cos(k / 20) ** 2, 0))),
    })),
  )
  let least = Infinity
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const before = process.cpuUsage()
    assert.equal(interpretTable(await readTable(file)).curves.length, sweeps)
    const { user, system } = process.cpuUsage(before)
    least = Math.min(least, (user + system) / 1e6)
  }
  return least
}

export default async function arrays(): Promise<Measured[]> {
  const [few, many] = [await secondsFor(100), await secondsFor(1000)]
  return [
    { name: 'Read 1,000 sweeps of a MATLAB 7.3 structure', value: many, unit: 's' },
    atMost('The same, over 100 sweeps', many / few, '×', 12),
  ]
}
