// One family of curves, written in many layouts and often stopped early, reads back the same.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { hdf5, matlab73 } from '../../tools/lab-files/write-hdf5.ts'
import { matlab5, npz, tdms } from './array-writers.ts'
import { npy, range, read } from './samples.ts'

/** `sweeps` holds what was measured, of the `fields` × `currents` that were planned. */
const families = fc
  .record({
    planned: fc.integer({ min: 3, max: 12 }),
    points: fc.integer({ min: 13, max: 30 }),
    missing: fc.nat(3),
    lastPoints: fc.option(fc.integer({ min: 3, max: 9 }), { freq: 2 }),
  })
  .map(({ planned, points, missing, lastPoints }) => {
    const [fields, currents] = [range(-0.02, 0.05, planned), range(-3e-6, 4e-6, points)]
    const sweeps = fields.slice(0, Math.max(planned - missing, 3)).map((B, k, { length }) => {
      const I = currents.slice(0, k === length - 1 ? (lastPoints ?? points) : points)
      return { B, I, V: I.map((i) => 1e-7 + 20 * i * Math.tanh((i / (1e-6 + 1e-5 * B)) ** 2)) }
    })
    return { fields, currents, sweeps }
  })

const grid = ({ fields, currents, sweeps }, key, rest) =>
  fields.map((_, k) => currents.map((_, i) => sweeps[k]?.[key][i] ?? rest))
const matrix = (rows) => npy(rows.flat(), '<f8', `(${rows.length}, ${rows[0].length})`)
const turned = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]))
const scalar = (value) => npy([value], '<f8', '()')
const structures = ({ sweeps }) => sweeps.map(({ B, I, V }) => ({ B: [B], I, V }))
const entries = ({ sweeps }, of) => Object.assign({}, ...sweeps.map(of))
const doubles = (values) => Float64Array.from(values)
const tdmsGroups = ({ sweeps }, options) =>
  Buffer.concat(
    sweeps.map(({ B, I, V }, k) =>
      tdms(
        [
          { path: [`run ${k}`], properties: { B } },
          { path: [`run ${k}`, 'I'], values: I },
          { path: [`run ${k}`, 'V'], values: V },
        ],
        options,
      ),
    ),
  )

const LAYOUTS = {
  'a map with NaN': (f) =>
    npz({ B: npy(f.fields), I: npy(f.currents), V: matrix(grid(f, 'V', NaN)) }),
  'a map with sweeps in its columns': (f) =>
    npz({ V: matrix(turned(grid(f, 'V', NaN))), I: npy(f.currents), B: npy(f.fields) }),
  'matrices of zeros that were measured into': (f) =>
    npz({ B: npy(f.fields), I: matrix(grid(f, 'I', 0)), V: matrix(grid(f, 'V', 0)) }),
  'numbered arrays': (f) =>
    npz(
      entries(f, ({ B, I, V }, k) => ({
        [`I_${k}`]: npy(I),
        [`V_${k}`]: npy(V),
        [`B_${k}`]: scalar(B),
      })),
    ),
  'folders named by the field': (f) =>
    npz(entries(f, ({ B, I, V }) => ({ [`B=${B}T/I`]: npy(I), [`B=${B}T/V`]: npy(V) }))),
  'appended arrays': ({ sweeps }) =>
    Buffer.concat(sweeps.flatMap(({ B, I, V }) => [scalar(B), matrix(turned([I, V]))])),
  'MATLAB structures': (f) => matlab5({ s: { structures: structures(f) } }),
  'MATLAB cells': ({ sweeps }) =>
    matlab5({
      B: sweeps.map(({ B }) => B),
      I: { cells: sweeps.map(({ I }) => I) },
      V: { cells: sweeps.map(({ V }) => V) },
    }),
  'MATLAB structures in cells': (f) =>
    matlab5({ c: { cells: structures(f).map((each) => ({ structures: [each] })) } }),
  'TDMS groups': tdmsGroups,
  'interleaved big-endian TDMS': (f) => tdmsGroups(f, { bigEndian: true, interleaved: true }),
}

/** Each file starts a thread, so these get fewer cases. */
const HDF5_LAYOUTS = {
  'MATLAB 7.3 structures': (f) => matlab73(structures(f)),
  'HDF5 groups below one current': ({ sweeps, currents }) =>
    hdf5((root) => {
      root.create_dataset({ name: 'I', data: doubles(currents) })
      sweeps.forEach(({ B, V }, k) => {
        const group = root.create_group(`run${k + 7}`)
        group.create_attribute('B', B, [], '<d')
        group.create_dataset({ name: 'V', data: doubles(V) })
      })
    }),
  'HDF5 chunks that were never written': ({ fields, currents, sweeps }) =>
    hdf5((root) => {
      root.create_dataset({ name: 'B', data: doubles(fields) })
      root.create_dataset({ name: 'I', data: doubles(currents) })
      const [data, shape, maxshape] = [doubles([0]), [1, 1], [null, null]]
      const map = root.create_dataset({ name: 'V', data, shape, maxshape, chunks: [1, 2] })
      map.resize([fields.length, currents.length])
      sweeps.forEach(({ V }, k) =>
        map.write_slice(
          [
            [k, k + 1],
            [0, V.length],
          ],
          doubles(V),
        ),
      )
    }),
}

test.each([
  ...Object.entries(LAYOUTS).map(([name, write]) => [name, write, 30]),
  ...Object.entries(HDF5_LAYOUTS).map(([name, write]) => [name, write, 3]),
])(
  '%s',
  async (_, write, numRuns) => {
    const property = fc.asyncProperty(families, async (family) => {
      const table = await read(await write(family))
      const { curves } = interpretTable(table)
      expect(
        curves.map(({ familyValue, x, y }) => ({ B: familyValue, I: [...x], V: [...y] })),
      ).toEqual(family.sweeps.map((sweep) => ({ ...sweep, B: expect.closeTo(sweep.B, 14) })))
      expect(table.leftOut).toEqual([])
    })
    await fc.assert(property, { seed: 24, numRuns })
  },
  120_000,
)

test.each(['appended arrays', 'TDMS groups'])(
  '%s that are cut anywhere give only true points, and say so',
  async (layout) => {
    const property = fc.asyncProperty(
      families,
      fc.integer({ min: 1, max: 130 }),
      async (family, lost) => {
        const file = LAYOUTS[layout](family)
        const table = await read(file.subarray(0, -lost))
        const { curves } = interpretTable(table)
        expect(curves.length).toBeGreaterThanOrEqual(family.sweeps.length - 1)
        curves.forEach(({ x, y }, k) =>
          expect([[...x], [...y]]).toEqual(
            ['I', 'V'].map((key) => family.sweeps[k][key].slice(0, x.length)),
          ),
        )
        expect(table.warnings.join()).toMatch(/Not read|not closed/)
      },
    )
    await fc.assert(property, { seed: 24, numRuns: 30 })
  },
)
