// The right readings of the made-up files that the folder's README describes in words.
import assert from 'node:assert/strict'

/** What the command line makes of a file. */
export interface Reading {
  columns: { name: string | null; unit: string | null; values: (number | null)[] }[]
  guess: { x: number; y: number; family: number | null }
  warnings: string[]
  /** Of each measurement that `import` stores: its curves, in SI. */
  measurements: { x: number[]; y: number[]; temperature?: number }[][]
}

export function near(found: number, expected: number): void {
  assert(Math.abs(found - expected) <= 1e-9 * Math.abs(expected), `${found} is not ${expected}`)
}

/** The guess, and the count of points in each curve of each measurement. */
function shaped(
  reading: Reading,
  [x, y, family = null]: (number | null)[],
  ...lengths: number[][]
): void {
  assert.deepEqual(reading.guess, { x, y, family })
  assert.deepEqual(
    reading.measurements.map((curves) => curves.map(({ x }) => x.length)),
    lengths,
  )
}

/** Most of the files hold an I–V curve that begins at −2 µA. */
function beginsAtTwoMicroamperes({ measurements }: Reading): void {
  near(measurements[0][0].x[0], -2e-6)
}

export const READINGS: Record<string, (reading: Reading) => void> = {
  'gate_family.csv': (reading) => shaped(reading, [1, 2, 0], [11, 11, 11]),
  'voltage_bias_2d.db': (reading) => shaped(reading, [1, 2, 0], [11, 11, 11]),
  'buffered_sweep.db'(reading) {
    shaped(reading, [0, 1], [4])
    assert.deepEqual(reading.columns[2].values, [0.01, 0.02, 0.03, 0.04])
  },
  'caps_field.csv'({ measurements, warnings }) {
    near(measurements[0][0].x[0], -5e-3)
    assert.match(warnings.join(), /"MT"/)
  },
  'row_index.txt'(reading) {
    shaped(reading, [1, 2], [11])
    beginsAtTwoMicroamperes(reading)
  },
  'dummy_reading.csv': (reading) => shaped(reading, [0, 1], [9]),
  'origin_export_T.dat'(reading) {
    shaped(reading, [0, 1], [11, 11])
    assert.equal(reading.columns[0].values.length, 11)
  },
  'curve_in_rows.txt': (reading) => shaped(reading, [0, 1], [11]),
  'spice_names.csv'(reading) {
    shaped(reading, [1, 2], [11])
    assert.deepEqual([reading.columns[1].unit, reading.columns[2].unit], ['A', 'V'])
  },
  'ppms_mixed.dat': (reading) => shaped(reading, [3, 5], [17], [21]),
  'nanowire_dvdi_map.mtx': (reading) => shaped(reading, [1, 2, 0], Array(106).fill(212)),
  'quantify_flux_spectroscopy.hdf5': (reading) => shaped(reading, [0, 2, 1], Array(15).fill(130)),
  'jj_cooldown_RT_cut.txt': (reading) => shaped(reading, [2, 0], [6000]),
  'jj_dvdi_map_field_current.txt': (reading) => shaped(reading, [1, 2, 0], Array(21).fill(221)),
  'al_film_percolative_RB.dat': (reading) => shaped(reading, [0, 1], [401]),
}
