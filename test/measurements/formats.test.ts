import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import Database from 'better-sqlite3'
import { zipSync } from 'fflate'
import { describe, expect, onTestFinished, test } from 'vitest'
import { conversionOf } from '../../core/measurements/table/column-units.ts'
import { MAX_FILE_BYTES } from '../../core/measurements/table/limits.ts'
import { readTableFile } from '../../core/measurements/read.ts'
import * as samples from './samples.ts'

const { read, valuesOf, namesOf, unitsOf, npy, IV_RUN } = samples

test('PPMS: channels on alternate rows, and a comment with a comma', async () => {
  const table = await read(samples.PPMS)
  expect(table.format).toBe('ppms')
  expect(unitsOf(table)).toEqual([null, 'sec', 'K', 'Oe', 'Ohm-cm', 'Ohms'])
  expect(valuesOf(table)).toEqual([
    [null, null, 'paused, refilling', null],
    [100.5, 101.5, 102.5, 103.5],
    [2.01, 2.02, null, 2.03],
    [500.1, 1000.2, null, 1500.3],
    [1.5e-5, null, null, 2.5e-5],
    [null, 12.5, null, null],
  ])
})

test('PPMS: the settings of an appended file are not rows', async () => {
  const appended = samples.PPMS.replace('[Data]', 'INFO, 1, Sample1 Length\n[Data]').repeat(2)
  expect(valuesOf(await read(appended))[1]).toEqual(
    Array(2).fill([100.5, 101.5, 102.5, 103.5]).flat(),
  )
})

test('PPMS: rows end before the channels that were not logged, which needs no warning', async () => {
  const table = await read(samples.PPMS.replace('(Ohms)', '(Ohms),Pressure (),Map 20 ()'))
  expect([valuesOf(table).at(-1), table.warnings]).toEqual([[null, null, null, null], []])
})

test('PPMS: a comment with a comma in the second column', async () => {
  const table = await read(
    samples.lines(
      '[Header]',
      '[Data]',
      'Time (s),Comment (),T (K)',
      '1.5,,4.5',
      '2.5,wait, cooling,3.5',
      '3.5,,2.5',
    ),
  )
  expect(valuesOf(table).slice(1)).toEqual([
    [null, 'wait, cooling', null],
    [4.5, 3.5, 2.5],
  ])
})

test("Origin's marked-up ohm is a unit, and is not a watt", async () => {
  const table = await read('B\tRxx\tI\nT\tk\\g(W)\t\\g(m)A\n1\t2\t3\n4\t5\t6\n')
  expect(namesOf(table)).toEqual(['B', 'Rxx', 'I'])
  expect(conversionOf(unitsOf(table)[1])).toEqual({ unit: 'Ω', factor: 1000 })
})

test('between spaces, a date and its time may share one name', async () => {
  const table = await read('when T(K)\n2021-03-01 10:00:00 4.5\n2021-03-01 10:00:05 4.25\n')
  expect([namesOf(table), valuesOf(table), table.warnings]).toEqual([
    ['when', 'T(K)'],
    [
      ['2021-03-01 10:00:00', '2021-03-01 10:00:05'],
      [4.5, 4.25],
    ],
    [],
  ])
})

test.each([
  [
    'qtlab',
    samples.QTLAB,
    ['bias (nA)', 'magnet', 'V [uV]'],
    ['nA', 'mT', 'uV'],
    [
      [0, 1, 0],
      [5, 5, 6],
      [0.1, 0.2, 0.3],
    ],
  ],
  [
    'qcodes-text',
    samples.QCODES_TEXT,
    ['bias_set', 'dmm'],
    ['uA', null],
    [
      [0, 1, 2],
      [1.5, null, 3.5],
    ],
  ],
  [
    'nanonis',
    samples.NANONIS,
    ['Bias (V)', 'Current [bwd] (A)'],
    ['V', 'A'],
    [
      [-1e-3, 1e-3],
      [-20.5e-12, 20.5e-12],
    ],
  ],
  [
    'pymeasure',
    samples.PYMEASURE,
    ['Current (A)', 'Voltage (V)'],
    ['A', 'V'],
    [
      [1e-6, 2e-6],
      [0.002, null],
    ],
  ],
  [
    'matrix',
    '1 2 3\n4 5 6\n',
    [null, null, null],
    [null, null, null],
    [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
  ],
])('%s is told by its content', async (format, text, names, units, values) => {
  const table = await read(text)
  expect([table.format, namesOf(table), unitsOf(table), valuesOf(table)]).toEqual([
    format,
    names,
    units,
    values,
  ])
  expect([table.omitted, table.warnings]).toEqual([[], []])
})

describe('LabVIEW', () => {
  test('joins segments, trusts the declared decimal comma, and implies X', async () => {
    const table = await read(samples.LABVIEW)
    expect(unitsOf(table)).toEqual(['s', 'Volts', 'mK', null])
    expect(valuesOf(table)).toEqual([
      [null, null, null, null],
      [1.25, 1.5, 1.75, 2.25],
      [20.125, 21.125, 22.125, 23.125],
      [null, 'noisy', null, null],
    ])
    expect([...table.columns[0].implied]).toEqual([0, 0.5, 10, 10.5])
    expect(table.omitted).toEqual([])
  })

  test('skips special blocks and the header of an appended file, and unescapes text', async () => {
    const special = samples.lines('***Start_Special***', 'Filter\t2', '\t7\t8', '***End_Special***')
    const table = await read(
      samples.LABVIEW.replace('noisy', 'a\\2C b') + special + samples.LABVIEW,
    )
    expect(valuesOf(table)[1]).toEqual([1.25, 1.5, 1.75, 2.25, 1.25, 1.5, 1.75, 2.25])
    expect([valuesOf(table)[3][1], table.omitted]).toEqual(['a, b', []])
  })

  test('keeps segments with other units apart', async () => {
    const text = samples.LABVIEW.replace('mK', 'K')
    expect((await read(text)).omitted).toMatchObject([{ reason: 'another table' }])
    expect(valuesOf(await read(text, { part: '2' }))[1]).toEqual([1.75, 2.25])
  })
})

describe('a workbook', () => {
  const bytes = samples.workbook({
    Notes: [['Cooled on Monday']],
    Cold: [
      ['Array 7'],
      [],
      [null, 'T', 'R'],
      [null, 'mK', 'Ohm'],
      [null, 20, 1.234],
      [null, 30, '2,5'],
    ],
    Warm: [
      ['T (K)', 'R (Ohm)'],
      [4, 7],
      [5, null],
    ],
  })

  test('gives its first sheet of numbers, and says that there are more', async () => {
    const table = await read(bytes)
    expect([namesOf(table), unitsOf(table), valuesOf(table)]).toEqual([
      ['T', 'R'],
      ['mK', 'Ohm'],
      [
        [20, 30],
        [1.234, 2.5],
      ],
    ])
    expect(table.warnings[0]).toMatch(/2 sheets: "Cold", "Warm". Only "Cold"/)
  })

  test('gives the sheet that is asked for', async () => {
    expect(valuesOf(await read(bytes, { part: 'Warm' }))).toEqual([
      [4, 5],
      [7, null],
    ])
    await expect(read(bytes, { part: 'Hot' })).rejects.toThrow(/no sheet "Hot".*"Cold", "Warm"/)
  })

  const sheet = (factor) => [
    ['T (K)', 'R (Ohm)'],
    [4, 7 * factor],
    [5, 8 * factor],
  ]
  const edited = (from, to) =>
    read(samples.workbook({ A: sheet(1), B: sheet(10) }, (xml) => xml.replace(from, to)))

  test.each([
    [
      'a sheet that is a chart',
      'worksheet" Target="worksheets/sheet0',
      'chartsheet" Target="chartsheets/sheet0',
      [70, 80],
    ],
    ['a hidden sheet', 'name="A"', 'name="A" state="hidden"', [70, 80]],
    ['cells that do not name their place', / r="\w+"/g, '', [7, 8]],
    ['NaN stored as a number', '<v>7</v>', '<v>NaN</v>', [null, 8]],
  ])('may have %s', async (_, from, to, values) => {
    expect(valuesOf(await edited(from, to))).toEqual([[4, 5], values])
  })

  test('says when formulas were never computed', async () => {
    const { warnings } = await edited('<v>7</v>', '<f>A2+3</f><v/>')
    expect(warnings).toContainEqual(expect.stringMatching(/formulas without their values/))
  })
})

describe('a QCoDeS database', () => {
  const arrays = {
    name: 'traces',
    units: { frequency: 'Hz', field: 'T', signal: 'V' },
    rows: [
      [
        npy([1, 3, 2, 4], '<f8', '(2, 2)', 'True'),
        0.5,
        npy([1, -1, 2, -2, 3, -3, 4, -4], '<c16', '(2, 2)'),
      ],
    ],
  }

  test('joins the rows of parameters that share a setpoint', async () => {
    const table = await read(samples.qcodesDatabase([IV_RUN, arrays]), { part: '1' })
    expect([namesOf(table), unitsOf(table)]).toEqual([
      ['bias', 'voltage', 'stage'],
      ['A', 'V', 'K'],
    ])
    expect(valuesOf(table)).toEqual([
      [1e-6, 2e-6],
      [0.1, null],
      [0.02, 0.03],
    ])
  })

  test('gives the newest run, with its arrays unrolled', async () => {
    const table = await read(samples.qcodesDatabase([IV_RUN, arrays]))
    expect(namesOf(table)).toEqual(['frequency', 'field', 'signal real', 'signal imaginary'])
    expect(valuesOf(table)).toEqual([
      [1, 2, 3, 4],
      [0.5, 0.5, 0.5, 0.5],
      [1, 2, 3, 4],
      [-1, -2, -3, -4],
    ])
    expect(table.warnings[0]).toMatch(/Only "2: traces"/)
  })

  test('joins rows that repeat the raw value behind a setpoint', async () => {
    const rows = [
      [1e-6, 1, 0.1, null],
      [1e-6, 1, null, 0.02],
    ]
    const run = { name: 'iv', units: { bias: 'A', dac: 'V', voltage: 'V', stage: 'K' }, rows }
    const database = samples.fillQcodesDatabase(new Database(':memory:'), [run])
    database.exec("UPDATE layouts SET inferred_from = 'dac' WHERE parameter = 'bias'")
    expect(valuesOf(await read(database.serialize()))).toEqual([[1e-6], [1], [0.1], [0.02]])
  })

  test('reads an array of text, and says when the newest run has no results', async () => {
    const letters = Buffer.from(Uint32Array.from('up\0\0down', (c) => c.charCodeAt(0)).buffer)
    const rows = [[npy([1, 2]), Buffer.concat([npy([], '<U4', '(2,)'), letters])]]
    const run = { name: 'sweep', units: { bias: 'A', way: '' }, rows }
    const table = await read(samples.qcodesDatabase([run, { ...IV_RUN, rows: [] }]))
    expect(valuesOf(table)).toEqual([
      [1, 2],
      ['up', 'down'],
    ])
    expect(table.warnings).toEqual([expect.stringMatching(/newest run, 2, has no results/)])
  })

  test('includes the rows that are still in its write-ahead log', async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'jjlab-'))
    const database = new Database(path.join(folder, 'open.db'))
    onTestFinished(() => {
      database.close()
      rmSync(folder, { recursive: true })
    })
    database.pragma('journal_mode = WAL')
    samples.fillQcodesDatabase(database, [IV_RUN])
    expect((await readTableFile(database.name)).table.rowCount).toBe(2)
  })
})

test.each([
  ['an empty file', '', /empty/],
  ['white space', ' \n\n', /empty/],
  ['binary data', Uint8Array.from({ length: 4000 }, (_, i) => (i * i * 31) % 251), /binary/],
  ['zeros', new Uint8Array(100), /binary/],
  ['HDF5', Buffer.from('\x89HDF\r\n', 'latin1'), /HDF5/],
  ['prose', 'Dear colleague,\nthe fridge is warm.\n', /no table of numbers/],
  ['JSON', '{"a": [1, 2, 3]}', /JSON/],
  ['a header alone', 'T (K),R (Ohm)\n', /no table of numbers/],
  [
    'a PPMS file without data',
    '[Header]\nBYAPP,Resistivity,2.0,1.0\nSTARTUPAXIS,X,2\n',
    /before its \[Data\]/,
  ],
  ['another archive', zipSync({ 'a.txt': new Uint8Array(3) }), /zip archive/],
  [
    'another database',
    new Database(':memory:').exec('CREATE TABLE t (x)').serialize(),
    /not one written by QCoDeS/,
  ],
  ['an oversized file', new Uint8Array(MAX_FILE_BYTES + 1), /too large.*200 MB/],
])('%s is refused, with the cause', async (_, content, cause) => {
  await expect(read(content)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(cause),
  })
})
