// The ways in which measuring scripts describe their arrays, and what they leave when a sweep fails.
import { describe, expect, test } from 'vitest'
import { dictionaryIn, listIn } from '../../core/measurements/arrays/literals.ts'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { hdf5 } from '../../tools/lab-files/write-hdf5.ts'
import { matlab5, npz } from './array-writers.ts'
import { close, jitter, namesOf, npy, range, read, unitsOf, valuesOf } from './samples.ts'

const I = range(-5, 5, 21)
const sweep = (k) => I.map((i) => 30 * Math.tanh(i * (1 + k / 10)))
const curvesOf = (table) => interpretTable(table).curves.map(({ x, y }) => [[...x], [...y]])
const add = (group, name, values, attributes = {}, shape = [values.length]) =>
  describeBy(group.create_dataset({ name, data: Float64Array.from(values), shape }), attributes)
const addTable = (group, name, V, attributes) =>
  add(
    group,
    name,
    I.flatMap((i, row) => [i, V[row]]),
    attributes,
    [I.length, 2],
  )
function describeBy(holder, attributes) {
  for (const [key, value] of Object.entries(attributes)) holder.create_attribute(key, value)
  return holder
}

describe('a text', () => {
  test.each([
    ['["\\u00b5A", "mV"]', ['µA', 'mV']],
    ["('T, set', 'R')", ['T, set', 'R']],
    ['(lp0\nVmV\np1\naVk\\u03a9\np2\nag1\na.', ['mV', 'kΩ', 'mV']],
    ['uA mV', ['uA', 'mV']],
    ['W m-1 K-1', ['W m-1 K-1']],
    ['Ohm cm', ['Ohm cm']],
    ['[mV]', ['[mV]']],
  ])('%j is the list %j', (text, list) => expect(listIn(text)).toEqual(list))

  test.each([
    ["{'T': 2.5, 'who': 'a'}", { T: '2.5', who: 'a' }],
    ['(dp0\nVT\np1\nF2.5\nsVwho\np2\nVa\np3\ns.', { T: '2.5', who: 'a' }],
    ['(dp0\nVT\np1\nNsVB\np2\nF1.0\ns.', undefined],
    ['(dp0\nVT\np1\n(lp2\nF1.0\naF2.0\nas.', undefined],
    ['{"magnet": {"B": 1}}', undefined],
  ])('%j is the dictionary %j', (text, entries) => {
    expect(dictionaryIn(text)).toEqual(entries && new Map(Object.entries(entries)))
  })
})

describe('names and units', () => {
  test.each([
    { columns: '["I", "V"]', units: '{"V": "mV", "I": "uA"}' },
    { columns: "['I', 'V']", V_unit: 'mV', I_unit: 'uA' },
    { columns: '(lp0\nVI\np1\naVV\np2\na.', units: 'uA mV' },
  ])('of a matrix come from %j', async (attributes) => {
    const table = await read(await hdf5((root) => addTable(root, 'iv', sweep(0), attributes)))
    expect([namesOf(table), unitsOf(table)]).toEqual([
      ['I', 'V'],
      ['uA', 'mV'],
    ])
  })

  test('of vectors come from their group’s lists', async () => {
    const file = await hdf5((root) => {
      describeBy(root, { names: ['V', 'I'], units: ['mV', 'uA'] })
      add(root, 'I', I)
      add(root, 'V', sweep(0))
    })
    expect(unitsOf(await read(file))).toEqual(['uA', 'mV'])
  })

  test('may change from sweep to sweep, as may a setpoint in a dictionary', async () => {
    const file = await hdf5((root) => {
      for (const k of [0, 1, 2])
        addTable(
          root,
          `scan${k}`,
          sweep(k).map((v) => (k === 1 ? 1000 * v : v)),
          {
            columns: ['I', 'V'],
            units: ['uA', k === 1 ? 'uV' : 'mV'],
            params: JSON.stringify({ T_K: 2 + k }),
          },
        )
    })
    const { curves } = interpretTable(await read(file))
    expect(curves.map(({ conditions, y }) => [conditions.temperature, [...y]])).toEqual(
      [0, 1, 2].map((k) => [2 + k, close(sweep(k).map((v) => v / 1000))]),
    )
  })
})

describe('a failed sweep', () => {
  test('may lack an array, and another may have one more', async () => {
    const arrays = [0, 1, 2, 3, 4].flatMap((k) => [
      [`run${k}/I`, npy(I)],
      ...(k < 4 ? [[`run${k}/V`, npy(sweep(k))]] : []),
      ...(k === 0 ? [[`run${k}/phase`, npy(I.map(Math.cos))]] : []),
    ])
    const table = await read(npz(Object.fromEntries(arrays)))
    expect([curvesOf(table), table.leftOut]).toEqual([[0, 1, 2, 3].map((k) => [I, sweep(k)]), []])
    expect(
      valuesOf(table)
        .at(-1)
        .filter((value) => value !== null),
    ).toEqual(I.map(Math.cos))
  })

  test('does not lend its temperature to the run beside it', async () => {
    const file = await hdf5((root) => {
      const cold = describeBy(root.create_group('cold'), { gain: 100 })
      add(cold, 'I', I)
      add(cold, 'V', sweep(0))
      describeBy(root.create_group('warm'), { gain: 100, T: '77 K' })
      describeBy(root.create_group('magnet'), { B: '2 T' })
    })
    expect(interpretTable(await read(file)).stated).toEqual({ field: 2 })
  })

  test.each([
    [[10, 20, 30, 40], undefined],
    [[10, 20, 30, 40, 50, 60], { family: 'B' }],
  ])('does not shift the setpoints %j of the others', async (B, axes) => {
    const cells = [sweep(0), [], sweep(2), sweep(3)]
    const table = await read(matlab5({ V: { cells }, I, B }), { axes })
    expect([...new Set(valuesOf(table)[namesOf(table).indexOf('B')])]).toEqual([10, 30, 40])
  })

  test('leaves the family to the sweeps, though they have fewer channels', async () => {
    const tables = [0, 1, 2].map((k) => [`iv${k}`, npy([...I, ...sweep(k)], '<f8', '(2, 21)')])
    const file = npz({ ...Object.fromEntries(tables), B: npy([1, 2, 3, 4, 5]) })
    const table = await read(file, { axes: { family: 'B' } })
    expect([curvesOf(table), [...new Set(valuesOf(table)[0])]]).toEqual([
      [0, 1, 2].map((k) => [I, sweep(k)]),
      [1, 2, 3],
    ])
  })
})

describe('vectors that were saved one after another', () => {
  const steps = range(0, 9, 10)
  const appended = (vectors) => read(Buffer.concat(vectors.map((vector) => npy(vector))))
  const readings = (k) => I.map((i, row) => i + jitter(row + 21 * k) / 1000)

  test('may share their first', async () => {
    expect(curvesOf(await appended([I, ...steps.map(sweep)]))).toEqual(
      steps.map((k) => [I, sweep(k)]),
    )
  })

  test('may alternate, with a current that was measured', async () => {
    const pairs = steps.map((k) => [readings(k), sweep(k)])
    expect(curvesOf(await appended(pairs.flat()))).toEqual(pairs)
  })

  test('stay columns where they are unlike each other', async () => {
    const table = await appended([I, ...steps.map((k) => I.map((i) => Math.sin((k + 1) * i)))])
    expect([table.columns.length, table.rowCount]).toEqual([11, 21])
  })
})
