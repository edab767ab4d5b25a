// The right readings of the made-up array files, which their folder's README describes in words.
import assert from 'node:assert/strict'
import { near, type Reading } from './readings.ts'

/** The names of x, y and the family, and the count of points in each curve. */
function curves(reading: Reading, names: (string | null)[], lengths: number[]): void {
  const { columns, guess, measurements } = reading
  const roles = [guess.x, guess.y, guess.family].filter((index) => index !== null)
  assert.deepEqual(
    roles.map((index) => columns[index].name),
    names,
  )
  assert.deepEqual(
    measurements.map((each) => each.map(({ x }) => x.length)),
    [lengths],
  )
}

const sweeps = (count: number): number[] => Array(count).fill(41)
const each = <Key extends keyof Reading['columns'][number]>(
  { columns }: Reading,
  key: Key,
): unknown[] => columns.map((column) => column[key])
const lastOf = ({ measurements }: Reading, axis: 'x' | 'y'): number =>
  measurements[0].at(-1)![axis].at(-1)!

function stoppedAfterFive(reading: Reading): void {
  curves(reading, ['I', 'V', 'B'], sweeps(5))
  assert.equal(
    reading.columns[reading.guess.y].values.filter((value) => value !== null).length,
    205,
  )
}

export const ARRAY_READINGS: Record<string, (reading: Reading) => void> = {
  'units-list.h5'(reading) {
    assert.deepEqual(each(reading, 'unit'), ['mV', 'uV'])
    curves(reading, ['V_bias', 'V_probe'], [41])
    near(lastOf(reading, 'y'), lastOf(reading, 'x'))
  },
  'three-temperatures.h5'(reading) {
    curves(reading, ['I (A)', 'V (V)', 'T (K)'], sweeps(3))
    assert.deepEqual(
      reading.measurements[0].map(({ temperature }) => temperature),
      [4, 4.2, 4.4],
    )
  },
  'stopped-packed.nc': stoppedAfterFive,
  'unwritten-chunks.h5': stoppedAfterFive,
  'unsigned.nc': (reading) => near(lastOf(reading, 'y'), 100),
  'kiloohm.h5'(reading) {
    assert.deepEqual(
      each(reading, 'unit').map((unit) => String(unit).normalize('NFC')),
      ['Φ₀', 'μA', 'kΩ'],
    )
    assert.equal(Math.round(lastOf(reading, 'y') / 1000), 100)
  },
  'appended.npy': (reading) => curves(reading, ['array[0]', 'array[1]', 'Sweep'], sweeps(12)),
  'records-with-traces.h5': (reading) => curves(reading, ['Column', 'V', 'B'], sweeps(12)),
  'pandas-fixed.h5'(reading) {
    assert.deepEqual(each(reading, 'name'), ['I (A)', 'V (V)'])
    curves(reading, ['I (A)', 'V (V)'], [41])
  },
  'pandas-table.h5'(reading) {
    assert.deepEqual(each(reading, 'name'), ['T (K)', 'I (uA)', 'V (mV)'])
    curves(reading, ['I (uA)', 'V (mV)'], [41])
  },
  'nine-columns.npy'({ columns, warnings }) {
    assert.deepEqual(
      columns.map(({ values }) => values.length),
      sweeps(9),
    )
    assert.match(warnings.join(), /may be a map/)
  },
  'time-coordinate.nc': (reading) => curves(reading, ['T', 'R'], [41]),
  'struct-of-scalars.mat': (reading) => curves(reading, ['I', 'V'], [41]),
  '300-sweeps-v73.mat': (reading) => curves(reading, ['I', 'V', 'Sweep'], sweeps(300)),
  'matlab-struct-array.mat': (reading) => curves(reading, ['I', 'V', 'T'], sweeps(3)),
  'qkit-iv.h5': (reading) => curves(reading, ['i_b', 'v', 'Sweep'], sweeps(2)),
  'labber-aborted.hdf5'(reading) {
    assert.equal(reading.columns.length, 3)
    curves(reading, ['Source - Current', 'DMM - Voltage', 'Magnet - Field'], [...sweeps(6), 20])
  },
  'qcodes-multi-index.nc': (reading) =>
    curves(reading, ['bias', 'voltage', 'field'], Array(11).fill(15)),
  'xarray-classic.nc': (reading) => curves(reading, ['bias', 'voltage'], [41]),
  'thermometer-first.csv': (reading) => curves(reading, ['T', 'Vac_sample'], [40]),
}

/** Files that hold no data, with what the message must say. */
export const REFUSALS: Record<string, RegExp> = { 'lfs-pointer.nc': /Git LFS pointer/ }
