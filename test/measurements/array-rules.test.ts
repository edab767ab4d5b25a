// Nothing in a file of arrays is dropped without a word, and nothing is invented.
import { describe, expect, test } from 'vitest'
import { amountsInName } from '../../core/measurements/arrays/rules/name-amounts.ts'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { toPlotTable } from '../../core/measurements/views/plot-table.ts'
import { hdf5 } from '../../tools/lab-files/write-hdf5.ts'
import { matlab5, npz, tdms } from './array-writers.ts'
import {
  close,
  jitter,
  measure,
  namesOf,
  npy,
  range,
  read,
  storedFile,
  unitsOf,
  valuesOf,
} from './samples.ts'

const current = range(0, 9e-6, 10)
const curvesOf = (table) => interpretTable(table).curves.map(({ x, y }) => [[...x], [...y]])
/** The map of `files/make.py`, at some of its fields. */
const mapAt = (...fields) =>
  fields.map((field) => [
    close(current, 14),
    close(
      current.map((i) => 1000 * i + field),
      12,
    ),
  ])

describe('what was never written', () => {
  test.each([
    ['stopped.h5', 'filled'],
    ['stopped.h5', 'chunked'],
    ['stopped-latest.h5', 'filled'],
    ['stopped-latest.h5', 'chunked'],
    ['stopped.nc'],
    ['stopped-classic.nc'],
  ])('is empty in %s (%s)', async (file, part) => {
    expect(curvesOf(await read(storedFile(file), { part }))).toEqual(mapAt(0, 0.01))
  })

  test('cannot be told from zeros that were written, so a warning offers both', async () => {
    const file = storedFile('stopped.h5')
    const { curves, notices } = interpretTable(await read(file, { part: 'zeros' }))
    expect([curves.length, notices[0].text]).toEqual([
      3,
      expect.stringMatching(/a sweep of exact zeros/),
    ])
    expect(curvesOf(await read(file, notices[0].remedies[0].choices.read))).toEqual(mapAt(0, 0.01))
  })

  test('does not include the zeros in which every sweep ends', async () => {
    const file = await hdf5((root) => {
      const [data, maxshape] = [Float64Array.of(5, 3, 0, 0, 6, 4, 0, 0, 7, 5, 1, 0), [null, 4]]
      root
        .create_dataset({ name: 'V', data, shape: [3, 4], maxshape, chunks: [2, 4] })
        .resize([6, 4])
    })
    expect(curvesOf(await read(file, { shape: 'map' })).map(([, y]) => y)).toEqual([
      [5, 3, 0, 0],
      [6, 4, 0, 0],
      [7, 5, 1, 0],
    ])
  })

  test('does not include a resistance that falls smoothly to zero', async () => {
    const T = range(9, 1, 30)
    const table = await read(npz({ T: npy(T), R: npy(T.map((t) => Math.max(t - 4, 0) ** 2)) }))
    expect([table.warnings, curvesOf(table)[0][1].length]).toEqual([[], 30])
  })
})

describe('what the file says', () => {
  test('gives each channel its name and unit, and each run its temperature', async () => {
    const table = await read(storedFile('described.h5'))
    expect(curvesOf(table)).toEqual(mapAt(0, 0.01, 0.02))
    expect(interpretTable(table).curves.map(({ conditions }) => conditions)).toEqual(
      [4, 4.2, 4.4].map((temperature) => ({ temperature })),
    )
  })

  test('gives one run neither its parent’s temperature nor another run’s field', async () => {
    const table = await read(storedFile('described.h5'), { part: 'run10' })
    expect(interpretTable(table).stated).toEqual({ temperature: 4.2 })
  })

  test.each(['pandas.h5', 'pandas-table.h5'])('names the columns of %s', async (file) => {
    const table = await read(storedFile(file))
    expect([namesOf(table), table.warnings]).toEqual([['B (T)', 'I (µA)', 'V (V)'], []])
    expect(curvesOf(table)).toEqual(mapAt(0, 0.01, 0.02))
  })

  test.each([
    ['T=4.2K', [4.2]],
    ['B_m0p5T/run_20mK', [-0.5, 0.02]],
    ['B-1e-3T', [-0.001]],
    ['run-4K', [4]],
    ['T_4_2K', []],
    ['V_1 (mV)', []],
    ['Channel 1 V', []],
    ['2Terminal', []],
  ])('in the name %s is %j', (name, values) => {
    expect(amountsInName(name).map(({ value }) => value)).toEqual(values)
  })
})

describe('the account', () => {
  test.each([
    ['described.h5', 'records'],
    ['traces.npy', undefined],
  ])('has the traces in the records of %s read, and their texts named', async (file, part) => {
    const table = await read(storedFile(file), { part })
    expect([namesOf(table), valuesOf(table).map((column) => column[12])]).toEqual([
      ['B', 'I', 'Z real', 'Z imaginary'],
      close([0.01, 2e-6, 0.012, 0.024]),
    ])
    expect(table.warnings).toEqual([expect.stringMatching(/Not read: .*note"/)])
  })

  test('names a link to another file, and the arrays of other parts', async () => {
    const { leftOut } = await read(storedFile('described.h5'))
    expect(leftOut).toContainEqual({ name: 'elsewhere', reason: 'a link to the file other.h5' })
    expect(leftOut).toContainEqual({ name: 'records/Z', reason: 'in another part of the file' })
  })

  test.each([
    'channels.npy',
    'map.npz',
    'map.mtx',
    'plain.h5',
    'map-v73.mat',
    'stopped-classic.nc',
  ])('names the bytes after the end of %s', async (file) => {
    const { warnings } = await read(Buffer.concat([storedFile(file), Buffer.from('more')]))
    expect(warnings.join()).toMatch(/the last 4 bytes/)
  })
})

describe('sweeps', () => {
  const sweep = (k) => current.map((i) => k * i ** 2)

  test('of single numbers are one curve', async () => {
    const structures = current.map((i) => ({ I: [i], V: [i ** 2] }))
    expect(curvesOf(await read(matlab5({ s: { structures } })))).toEqual([[current, sweep(1)]])
  })

  test('are not made of two channels beside one current', async () => {
    const table = await read(
      npz({ I: npy(current), 'V_1 (V)': npy(sweep(1)), 'V_2 (V)': npy(sweep(2)) }),
    )
    expect(namesOf(table)).toEqual(['I', 'V_1 (V)', 'V_2 (V)'])
  })

  test('in different units are converted, and stay apart on a grid of two controls', async () => {
    const objects = [1, 2, 3, 4].flatMap((k) => [
      { path: [`r${k}`], properties: { 'T (K)': 1 + (k % 2), 'B (T)': Math.ceil(k / 2) } },
      { path: [`r${k}`, 'I'], values: current, properties: { unit_string: 'A' } },
      {
        path: [`r${k}`, 'V'],
        values: sweep(k > 1 ? 1000 * k : k),
        properties: { unit_string: k > 1 ? 'mV' : 'Volts' },
      },
    ])
    const { curves } = interpretTable(await read(tdms(objects)))
    expect(
      curves.map(({ conditions, y }) => [conditions.temperature, conditions.field, y[1] * 1e12]),
    ).toEqual(
      [
        [2, 1, 1],
        [1, 1, 2],
        [2, 2, 3],
        [1, 2, 4],
      ].map((row) => close(row)),
    )
  })
})

test('a bare matrix is a table or a map, as the user says', async () => {
  const rows = range(1, 2, 20).map((x) =>
    range(0, 8, 9).map((k) => (k ? 100 * k * Math.sin(3 * x) : x)),
  )
  const file = npy(rows.flat(), '<f8', '(20, 9)')
  const tables = [
    await read(file),
    await read(file, { shape: 'map' }),
    await read(file, { shape: 'table', transposed: true }),
  ]
  expect(
    tables.map(({ rowCount, columns, warnings }) => [rowCount, columns.length, warnings.length]),
  ).toEqual([
    [20, 9, 1],
    [180, 3, 0],
    [9, 20, 0],
  ])
  await expect(read(file, { shape: 'map', edition: 2 })).rejects.toThrow(/Read it afresh/)
  await expect(read('1 2\n3 4\n', { shape: 'map' })).rejects.toThrow(/for files of arrays/)
})

test('a TDMS waveform goes on through its segments, with its time and its scale', async () => {
  const properties = {
    unit_string: 'V',
    wf_start_offset: 1,
    wf_increment: 0.5,
    'NI_Scale[0]_Scale_Type': 'Linear',
    'NI_Scale[0]_Linear_Slope': 2,
    'NI_Scale[0]_Linear_Y_Intercept': 10,
  }
  const segment = (values, options) => tdms([{ path: ['g', "it's"], values, properties }], options)
  const table = await read(
    Buffer.concat([segment([1, 2]), segment([3, 4, 5, 6], { valuesOnly: true })]),
  )
  expect([namesOf(table), unitsOf(table), valuesOf(table)]).toEqual([
    ['Time', "it's"],
    ['s', 'V'],
    [range(1, 3.5, 6), range(12, 22, 6)],
  ])
})

test.each([
  ['version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 5\n', /Git LFS pointer/],
  ['Title: rc\nDate: today\nPlotname: Transient\nValues:\n0 1\n1 2\n', /SPICE rawfile/],
  [
    Buffer.from('Title: rc\nDate: today\nPlotname: Transient\nBinary:\n', 'utf16le'),
    /SPICE rawfile/,
  ],
  [
    Buffer.concat([Buffer.from(Uint32Array.of(0, 1, 1, 0, 2).buffer), Buffer.from('I\0........')]),
    /MATLAB 4/,
  ],
  [storedFile('stopped-classic.nc').subarray(0, 60), /netCDF file is damaged/],
])('a file that is not read is named (%#)', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause)
})

describe('the guess of y', () => {
  const rows = (...columns) => range(6, 8, 40).map((t, i) => columns.map((column) => column(t, i)))
  const [set, step] = [(t) => t, (t) => 1e-5 / (1 + Math.exp(20 * (7 - t)))]

  test.each([
    ['T (K)\tR_thermometer\tlockin', (t) => 3000 * Math.exp(-t), false],
    ['T (K)\tCernox (Ohm)\tV (V)', (t) => 3000 * Math.exp(-t), false],
    ['T (K)\tR1 (Ohm)\tV (V)', (t) => 3000 / t ** 0.7, true],
    ['Vsd (V)\tV_dmm (V)\tI (A)', (t, i) => t + jitter(i) / 1000, false],
    ['I (A)\tV1 (V)\tV2 (V)', (t) => 1000 * t, true],
  ])('passes over the second column of %s', async (header, bystander, isClose) => {
    const { roles, doubts } = await measure(header, rows(set, bystander, step))
    expect([roles.x, roles.y, /as y/.test(doubts.join())]).toEqual([0, 2, isClose])
  })

  test.each([
    ['dI/dV (uS)', 1e-6],
    ['dIdV_mS', 1e-3],
    ['dI/dV (2e^2/h)', 7.748091729e-5],
    ['dI/dV (e²/h)', 7.748091729e-5 / 2],
    ['dI/dV (1/kOhm)', 1e-3],
    ['dI/dV (nA/mV)', 1e-6],
  ])('knows %s as a differential conductance', async (name, siemens) => {
    const measured = await measure(
      `V (mV)\t${name}`,
      rows(set, (t) => 1 + Math.cos(3 * t) ** 2),
    )
    expect(measured.y).toMatchObject({ quantity: 'differentialConductance', unit: 'S', si: true })
    expect(measured.curves[0].y[0] / siemens).toBeCloseTo(1 + Math.cos(18) ** 2, 8)
    expect(toPlotTable(measured, '').columns[1].symbol).toBe('dI/dV')
  })
})
