import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../core/errors.ts'
import { previewTable } from '../../core/measurements/views/preview.ts'
import { tdms } from './array-writers.ts'
import { MISREAD } from './misread.ts'
import * as samples from './samples.ts'

const { read, valuesOf, namesOf, bytesOf } = samples
const seed = 20_240_607

const number = fc
  .tuple(fc.integer({ min: -999_999, max: 999_999 }), fc.integer({ min: -15, max: 3 }))
  .map(([digits, power]) => Number(`${digits}e${power}`))
const rowsOfNumbers = fc.integer({ min: 2, max: 6 }).chain((width) =>
  fc.array(fc.array(number, { minLength: width, maxLength: width }), {
    minLength: 1,
    maxLength: 25,
  }),
)
const style = fc.record({
  marks: fc.constantFrom(
    [',', '.'],
    ['\t', '.'],
    [';', '.'],
    [' ', '.'],
    ['   ', '.'],
    [';', ','],
    ['\t', ','],
    [' ', ','],
  ),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
  exponent: fc.constantFrom('e', 'E', 'D'),
  preamble: fc.subarray([
    'Array 7, cooldown 2',
    '# gain: 100',
    '',
    'Started: May 06, 2024 12:34:48',
  ]),
  headerMark: fc.constantFrom('', '# ', '%'),
})

test('a table reads back the same, however it is saved', async () => {
  await fc.assert(
    fc.asyncProperty(
      rowsOfNumbers,
      style,
      async (rows, { marks: [delimiter, decimal], ...saved }) => {
        const names = rows[0].map((_, column) => `V${column} (µV)`)
        const written = (value) =>
          value.toExponential(6).replace('.', decimal).replace('e', saved.exponent)
        const text = [
          ...saved.preamble,
          saved.headerMark + names.join(delimiter),
          ...rows.map((row) => row.map(written).join(delimiter)),
          '',
        ].join(saved.lineEnd)
        const table = await read(Buffer.from(text, saved.encoding))
        expect([namesOf(table), valuesOf(table)]).toEqual([
          names,
          names.map((_, column) => rows.map((row) => row[column])),
        ])
      },
    ),
    { seed, numRuns: 400 },
  )
})

test('a file cut anywhere gives no wrong number without a report', async () => {
  await fc.assert(
    fc.asyncProperty(rowsOfNumbers, fc.nat(), async (rows, place) => {
      const whole = [[1, 2, 3, 4, 5, 6].slice(0, rows[0].length), ...rows, ...rows]
      const written = whole.map((row) =>
        row.map((value) => value.toExponential(6).replace(/e([+-])(\d)$/, 'e$10$2')).join('\t'),
      )
      const last = written.pop()
      const table = await read(
        `${written.join('\n')}\n${last.slice(0, 1 + (place % (last.length - 1)))}`,
      )
      expect(valuesOf(table).map((values) => values[written.length - 1])).toEqual(whole.at(-2))
      valuesOf(table).forEach((values, column) =>
        values.forEach((value, row) => expect([whole[row][column], null]).toContain(value)),
      )
      expect(table.omitted.length + table.warnings.length).toBeGreaterThan(0)
    }),
    { seed, numRuns: 300 },
  )
})

const VALID = [
  samples.PPMS,
  samples.QTLAB,
  samples.QCODES_TEXT,
  samples.NANONIS,
  samples.PYMEASURE,
  samples.LABVIEW,
  'Title\nT;R\nK;Ohm\n1,5;2,5\n2,5;"3,5"\n\nB (T);R\n1;2\n',
  '  1.0  2.0  3.0\n  4.0       6.0\n  7.0  8.0  9.0',
  samples.workbook({
    Data: [
      ['T (K)', 'R'],
      [1, 2],
      [3, 4],
    ],
  }),
  samples.qcodesDatabase([
    samples.IV_RUN,
    { name: 'a', units: { x: 'V', y: 'A' }, rows: [[samples.npy([1, 2]), samples.npy([3, 4])]] },
  ]),
  ...Object.values(MISREAD),
  ...['records.npy', 'map.npz', 'map-v5.mat', 'map.mtx', 'traces.npy', 'stopped-classic.nc'].map(
    samples.storedFile,
  ),
  tdms(
    ['I', 'V'].map((name) => ({
      path: ['run', name],
      values: [1, 2, 3],
      properties: { unit_string: 'V' },
    })),
  ),
  Buffer.concat([1, 2, 3].map((k) => samples.npy([0, 0, 1, k, 2, 2 * k], '<f8', '(3, 2)'))),
].map(bytesOf)
const insertion = fc.oneof(
  fc.constantFrom(...'\n\t,;"#( .-e9', '1e999', '\n\n', 'X_Value\n').map(bytesOf),
  fc.uint8Array({ maxLength: 4 }),
)
const mutation = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 1, 1, 5, 40, 1e6),
  insertion,
})

test('a mutated file is read or refused, and never crashes @slow', async () => {
  const outcomes = { read: 0, refused: 0 }
  await fc.assert(
    fc.asyncProperty(
      fc.nat(VALID.length - 1),
      fc.array(mutation, { minLength: 1, maxLength: 5 }),
      async (which, mutations) => {
        const bytes = mutations.reduce((file, { at, removed, insertion }) => {
          const place = at % (file.length + 1)
          return Buffer.concat([file.subarray(0, place), insertion, file.subarray(place + removed)])
        }, VALID[which])
        try {
          const table = await read(bytes)
          for (const { values } of table.columns) expect(values).toHaveLength(table.rowCount)
          previewTable(table, {})
          outcomes.read++
        } catch (error) {
          if (!(error instanceof InputError)) throw error
          outcomes.refused++
        }
      },
    ),
    { seed, numRuns: Number(process.env.MUTATIONS ?? 2000) },
  )
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(200)
})
