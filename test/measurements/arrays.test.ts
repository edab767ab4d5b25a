import { deflateSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { USUAL_EXTRACTION } from '../../core/measurements/steps/step.ts'
import { npz } from './array-writers.ts'
import { close, namesOf, npy, range, read, storedFile, unitsOf, valuesOf } from './samples.ts'

const current = range(0, 9e-6, 10)
const matrix = (rows, columns, cell = (i, j) => 100 * i + j) =>
  npy(
    Array.from({ length: rows * columns }, (_, k) => cell(Math.floor(k / columns), k % columns)),
    '<f8',
    `(${rows}, ${columns})`,
  )

test.each([
  ['map.npz', 'numpy', 0.025],
  ['map-v5.mat', 'matlab', 0.025],
  ['map-v73.mat', 'matlab', 0.025],
  ['map.mtx', 'spyview', 0.025],
  ['plain.h5', 'hdf5', 0.025],
  ['labber.hdf5', 'labber', 0.025],
  ['labber.hdf5', 'labber', 0.025, 'VI curve'],
  ['quantify.hdf5', 'quantify'],
  ['qkit.h5', 'qkit'],
  ['xarray.nc', 'hdf5'],
])('%s gives the map V = 1000 I + B (%#)', async (file, format, temperature, part) => {
  const table = await read(storedFile(file), { part })
  const { x, y, family, curves } = interpretTable(table)
  expect([table.format, table.rowCount, x.quantity, y.quantity, family.quantity]).toEqual([
    format,
    30,
    'current',
    'voltage',
    'field',
  ])
  expect(
    curves.map((curve) => [
      curve.familyValue,
      curve.conditions.temperature,
      [...curve.x],
      [...curve.y],
    ]),
  ).toEqual(
    [0, 0.01, 0.02].map((field) => {
      // The last cell of this file is marked as missing.
      const taken = file === 'xarray.nc' && field === 0.02 ? current.slice(0, -1) : current
      return [
        field,
        temperature,
        close(taken, 14),
        close(
          taken.map((i) => 1000 * i + field),
          12,
        ),
      ]
    }),
  )
})

describe('a matrix without axes', () => {
  test('is channels where a side is at most 8, in either order and orientation', async () => {
    expect(valuesOf(await read(storedFile('channels.npy')))).toEqual([
      close(current, 14),
      close(current.map((i) => 1000 * i + 0.01)),
    ])
    expect(valuesOf(await read(matrix(9, 8))).map((column) => column[2])).toEqual(
      range(200, 207, 8),
    )
    expect(valuesOf(await read(matrix(8, 9))).map((column) => column[2])).toEqual(range(2, 702, 8))
  })

  test('is else a map, with a row for each cell', async () => {
    const table = await read(matrix(9, 10))
    expect([namesOf(table), valuesOf(table).map((column) => column[23])]).toEqual([
      ['Row', 'Column', 'Values'],
      [2, 3, 203],
    ])
    expect(interpretTable(table).roles).toEqual({ x: 1, y: 2, family: 0 })
  })

  test('takes a vector along its long side as one more channel', async () => {
    const table = await read(
      npz({ t: npy(range(0, 1, 12)), trace: matrix(2, 12), limits: npy([0, 1, 2]) }),
    )
    expect([namesOf(table), unitsOf(table)]).toEqual([
      ['t', 'trace[0]', 'trace[1]'],
      [null, null, null],
    ])
  })
})

test('grids of the axes make a small matrix a map', async () => {
  const table = await read(
    npz({ B_T: matrix(3, 10, (i) => i), I_A: matrix(3, 10, (_, j) => j), V_V: matrix(3, 10) }),
  )
  expect([namesOf(table), interpretTable(table).roles]).toEqual([
    ['B_T', 'I_A', 'V_V'],
    { x: 1, y: 2, family: 0 },
  ])
})

test('measured currents are the axis of their sweeps', async () => {
  const I_A = matrix(12, 10, (i, j) => j + Math.sin(i + j) / 50)
  const table = await read(npz({ V_V: matrix(12, 10), I_A, B_T: npy(range(0, 1, 12)) }))
  expect([namesOf(table), interpretTable(table).roles]).toEqual([
    ['B_T', 'V_V', 'I_A'],
    { x: 2, y: 1, family: 0 },
  ])
})

test('Ic from an array does not claim to know the direction of the sweep', async () => {
  const table = await read(
    npz({ I_A: npy(range(-4, 5, 10)), B_T: npy([0, 1, 2]), V_V: matrix(3, 10, (_, j) => j - 4) }),
  )
  const { warnings } = interpretTable(table, {
    steps: [{ ...USUAL_EXTRACTION, threshold: '1.5 V' }],
  })
  expect(warnings).toEqual([expect.stringMatching(/does not say which way the current was swept/)])
})

test('a square map says that its axes are a guess, and they can be swapped', async () => {
  const file = npz({ I: npy(range(0, 8, 9)), B: npy(range(10, 90, 9)), V: matrix(9, 9) })
  const [usual, swapped] = [await read(file), await read(file, { transposed: true })]
  expect(
    [usual, swapped].map((table) => [
      namesOf(table),
      valuesOf(table).map((column) => column[11]),
      table.warnings.length,
    ]),
  ).toEqual([
    [['B', 'I', 'V'], [20, 2, 102], 1],
    [['I', 'B', 'V'], [1, 30, 102], 0],
  ])
})

test('records give a column for each field, whatever their padding and byte order', async () => {
  const table = await read(storedFile('records.npy'))
  expect([namesOf(table), valuesOf(table).map((column) => column[1])]).toEqual([
    ['n', 'I (A)', 'V (V)', 'half'],
    close([-3, 1e-6, 0.011, -1.5], 8),
  ])
  expect(valuesOf(await read(storedFile('plain.h5'), { part: '1' }))).toEqual([
    [0, 1, 2, 3],
    [0, 2.5, 5, 7.5],
  ])
})

test.each(['map-v5.mat', 'map-v73.mat'])(
  '%s gives cells, complex numbers and texts @slow',
  async (file) => {
    const table = await read(storedFile(file), { part: 'traces{1}' })
    expect(valuesOf(table)).toEqual([
      [0, 1, 2, 3],
      [0, 0, 0, 0],
      [0, 1, 2, 3],
    ])
    const { metadata } = await read(storedFile(file))
    expect(metadata).toContainEqual({ key: 'run/chip', value: 'Nb µ7' })
  },
)

test('of unrelated arrays the largest is read, and a pickle is named but not opened', async () => {
  expect((await read(storedFile('map.npz'))).warnings).toEqual([
    expect.stringMatching(/2 unrelated arrays.*Only "1: V_V"/),
    expect.stringMatching(/"code" \(pickled/),
  ])
})

/** A MATLAB file whose one variable claims to unpack to 1 GB. */
function matlabBomb() {
  const packed = deflateSync(Buffer.from(Uint32Array.of(14, 2 ** 30, 0, 0).buffer))
  return Buffer.concat([
    storedFile('map-v5.mat').subarray(0, 128),
    Buffer.from(Uint32Array.of(15, packed.length).buffer),
    packed,
  ])
}

function zipBomb() {
  const archive = Buffer.from(npz({ a: npy(range(0, 1, 40_000).map(Math.sin)) }))
  archive.writeUInt32LE(210 * 2 ** 20, archive.lastIndexOf('PK\x01\x02') + 24)
  return archive
}

test.each([
  ['a pickle', storedFile('pickle.npy'), /pickled Python objects/],
  [
    '10 billion cells that were never written',
    storedFile('huge.h5'),
    /too large: 10000000000 rows/,
  ],
  ['a compressed variable of 1 GB', matlabBomb(), /unpacked MATLAB file is too large/],
  ['a compressed array of 210 MB', zipBomb(), /unpacked archive is too large/],
  ['a plug-in’s compression', storedFile('plain.h5'), /compressed with lzf.*--part 1/, 'squeezed'],
  ['a cut HDF5 file', storedFile('plain.h5').subarray(0, 5000), /HDF5 file is damaged.*truncated/],
  ['a cut MATLAB file', storedFile('map-v5.mat').subarray(0, 300), /damaged, or was cut off/],
  ['a cut array', storedFile('channels.npy').subarray(0, 200), /ends before its 2 × 10 values/],
  ['a cut Spyview matrix', storedFile('map.mtx').subarray(0, 200), /ends before/],
])('%s is refused, with the cause @slow', async (_, content, cause, part) => {
  await expect(read(content, { part })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(cause),
  })
})
