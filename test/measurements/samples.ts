import { readFileSync } from 'node:fs'
import Database from 'better-sqlite3'
import { strToU8, zipSync } from 'fflate'
import { expect } from 'vitest'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { readTable } from '../../core/measurements/read.ts'
import { cellsOf } from '../../core/measurements/table/file-table.ts'

export const bytesOf = (content) => (typeof content === 'string' ? Buffer.from(content) : content)
export const read = (content, options?) => readTable(bytesOf(content), options)
export const valuesOf = (table) => table.columns.map((column) => cellsOf(column))
export const namesOf = (table) => table.columns.map(({ name }) => name)
export const unitsOf = (table) => table.columns.map(({ unit }) => unit)
/** One of the files that `files/make.py` wrote. */
export const storedFile = (name) => readFileSync(new URL(`files/${name}`, import.meta.url))
export const range = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1))
/** Noise between −1 and 1 that is the same in every run. */
export const jitter = (i) => Math.sin(i * i * 12.9898)
export const tabulate = (header, rows) => lines(header, ...rows.map((row) => row.join('\t')))
export const measure = async (header, rows, choices = {}) =>
  interpretTable(await read(tabulate(header, rows)), choices)
export const close = (values, digits = 10) =>
  [...values].map((value) => expect.closeTo(value, digits))
export const lines = (...texts) => `${texts.join('\n')}\n`

export const PPMS = lines(
  '[Header]',
  '; Resistivity option',
  'INFO,array 7, after annealing,SAMPLE1_NAME',
  'STARTUPAXIS,X,2',
  '[Data]',
  'Comment,Time Stamp (sec),Temperature (K),Magnetic Field (Oe),Bridge 1 Resistivity (Ohm-cm),Bridge 2 Resistance (Ohms)',
  ',100.5,2.01,500.1,1.5E-5,',
  ',101.5,2.02,1000.2,,12.5',
  'paused, refilling,102.5,,,,',
  ',103.5,2.03,1500.3,2.5E-5,',
)

export const QTLAB = lines(
  '# Filename: sweep.dat',
  '# Timestamp: Mon Jan  4 10:00:00 2021',
  '',
  '# Column 1:',
  '#\tname: bias (nA)',
  '#\tsize: 2',
  '#\ttype: coordinate',
  '# Column 2:',
  '#\tname: magnet',
  '#\ttype: coordinate',
  '#\tunits: mT',
  '# Column 3:',
  '#\tname: V [uV]',
  '#\ttype: value',
  '',
  '0.0e+00\t5\t1.0e-01',
  '1.0e+00\t5\t2.0e-01',
  '',
  '0.0e+00\t6\t3.0e-01',
)

export const QCODES_TEXT = lines(
  '# bias_set\tdmm',
  '# "Bias (uA)"\t"DMM voltage"',
  '# 3',
  '0\t1.5',
  '1\tnan',
  '2\t3.5',
)

export const NANONIS = lines(
  'Experiment\tsweep\t',
  'Settling time (s)\t5E-3\t',
  'Points\t2\t',
  'Averages\t4\t',
  '',
  '[DATA]',
  'Bias (V)\tCurrent [bwd] (A)',
  '-1.00E-3\t-20.5E-12',
  '1.00E-3\t20.5E-12',
)

export const PYMEASURE = lines(
  '#Procedure: <lab.IV>',
  '#Parameters:',
  '#\tDelay: 0.1 s',
  '#Data:',
  'Current (A),Voltage (V)',
  '1e-06,0.002',
  '2e-06,nan',
)

const labviewSegment = (start, rows) => [
  '\t',
  'Channels\t2\t\t',
  'Samples\t2\t2\t',
  'Y_Unit_Label\tVolts\tmK\t',
  'X_Dimension\tTime\tTime\t',
  `X0\t${start}\t${start}\t`,
  'Delta_X\t0,5\t0,5\t',
  '***End_of_Header***\t\t\t',
  'X_Value\tSample\tStage\tComment',
  ...rows,
]
export const LABVIEW = lines(
  'LabVIEW Measurement\t',
  'Separator\tTab',
  'Decimal_Separator\t,',
  'X_Columns\tNo',
  '***End_of_Header***\t',
  ...labviewSegment('0,0', ['\t1,250\t20,125', '\t1,500\t21,125\tnoisy']),
  ...labviewSegment('10,0', ['\t1,750\t22,125', '\t2,250\t23,125']),
)

export function workbook(sheets, edit = (xml) => xml) {
  const names = Object.keys(sheets)
  const cell = (value, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`
    if (value === null) return ''
    return typeof value === 'number'
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`
  }
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, r) => `<row r="${r + 1}">${cells.map((v, c) => cell(v, c, r)).join('')}</row>`).join('')}</sheetData></worksheet>`
  const schema = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${schema}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="rId${i}" Type="${schema}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, i) => [`xl/worksheets/sheet${i}.xml`, sheet(sheets[name])]),
    ),
  }
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(edit(xml))])),
    { mtime: '2020-01-01' },
  )
}

export function npy(values, type = '<f8', shape = `(${values.length},)`, fortran = 'False') {
  const header =
    `{'descr': '${type}', 'fortran_order': ${fortran}, 'shape': ${shape}, }`.padEnd(117) + '\n'
  const start = Buffer.from(
    `\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`,
    'latin1',
  )
  return Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)])
}

/** Each run is `{name, units, rows}`. Its first parameter is the setpoint of the others. */
export function fillQcodesDatabase(database, runs) {
  database.exec(`
    CREATE TABLE experiments (exp_id INTEGER PRIMARY KEY, name TEXT);
    CREATE TABLE runs (run_id INTEGER PRIMARY KEY, name TEXT, result_table_name TEXT, is_completed INTEGER);
    CREATE TABLE layouts (layout_id INTEGER PRIMARY KEY, run_id INTEGER, parameter TEXT, label TEXT, unit TEXT, inferred_from TEXT);
    CREATE TABLE dependencies (dependent INTEGER, independent INTEGER, axis_num INTEGER)`)
  const insert = (table, values) =>
    database.prepare(`INSERT INTO "${table}" VALUES (${values.map(() => '?')})`).run(values)
      .lastInsertRowid
  for (const { name, units, rows } of runs) {
    const table = `results-1-${name}`
    const id = insert('runs', [null, name, table, 1])
    const [setpoint, ...measured] = Object.entries(units).map(([parameter, unit]) =>
      insert('layouts', [null, id, parameter, parameter, unit, '']),
    )
    for (const layout of measured) insert('dependencies', [layout, setpoint, 0])
    database.exec(`CREATE TABLE "${table}" (id INTEGER PRIMARY KEY, ${Object.keys(units)})`)
    for (const row of rows) insert(table, [null, ...row])
  }
  return database
}

export const qcodesDatabase = (runs) =>
  fillQcodesDatabase(new Database(':memory:'), runs).serialize()

export const IV_RUN = {
  name: 'iv',
  units: { bias: 'A', voltage: 'V', stage: 'K' },
  rows: [
    [1e-6, 0.1, null],
    [1e-6, null, 0.02],
    [2e-6, 'nan', null],
    [2e-6, null, 0.03],
  ],
}
