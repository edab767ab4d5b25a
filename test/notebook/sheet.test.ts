import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { analysisTable, fitTable } from '../../core/notebook/fitted-tables.ts'
import { runSheet } from '../../core/notebook/run-sheet.ts'
import { csvFile } from '../../core/notebook/spreadsheet.ts'
import { AWKWARD_TEXT } from '../lab/helpers.ts'
import { junction, kubo } from '../plots/fixtures.ts'
import { storedRun } from './fixtures.ts'

const sample = { criticalCurrent: '2 uA', resistance: '5 Ohm' }
const conditions = { temperature: ['2 K', '1 K'], current: ['4 uA', '-2 uA', '1 uA'] }
const ohmic = ({ current }) => ({ voltage: current })
const runOf = (changes = {}, keeps = undefined) =>
  storedRun({ ...junction, sample, conditions, ...changes }, ohmic, keeps)
const near = (numbers) =>
  numbers.map((number) => (number === undefined ? number : expect.closeTo(number, 12)))
const laboratory = { units: 'laboratory' }

test('a table is in one system of units, which every heading names', () => {
  const [head, first] = runSheet(runOf(), laboratory)
  expect(head).toEqual([
    'temperature (K)',
    'current (A)',
    'voltage (V)',
    'voltage error (V)',
    'warnings',
  ])
  // 4 µA through 5 Ω, and a tenth of IcR.
  expect(first.slice(0, 4)).toEqual(near([2, 4e-6, 20e-6, 1e-6]))
  const [reducedHead, reduced] = runSheet(runOf(), { units: 'reduced' })
  expect(reducedHead.slice(0, 3)).toEqual([
    'temperature (E_J/k_B)',
    'current (I_c)',
    'voltage (I_cR)',
  ])
  expect(reduced.slice(1, 4)).toEqual([2, 2, 0.1])
})

test('what the sample cannot convert stays reduced and says so; without a sample nothing is in SI', () => {
  const study = { ...kubo, conditions: { temperature: '1 K', filling: [0, 0.1] } }
  const run = storedRun({ ...study, sample: { criticalCurrent: '2 uA' } }, () => ({
    resistivity: 1,
  }))
  expect(runSheet(run, laboratory)[0].slice(0, 3)).toEqual([
    'filling',
    'temperature (K)',
    'resistivity (R)',
  ])
  const bare = storedRun({ ...kubo, conditions: { temperature: 1 } })
  expect(() => runSheet(bare, laboratory)).toThrow(/no sample/)
})

test('a matrix rises along both axes, and leaves unfinished points empty', () => {
  const run = runOf({}, (index) => index !== 1)
  expect(runSheet(run, { ...laboratory, matrix: 'voltage' })).toEqual([
    ['voltage (V); temperature (K) down; current (A) across', -2e-6, 1e-6, 4e-6],
    near([1, -10e-6, 5e-6, 20e-6]),
    near([2, undefined, 5e-6, 20e-6]),
  ])
  expect(runSheet(run, { ...laboratory, matrix: 'voltage error' })[2]).toEqual(
    near([2, undefined, 1e-6, 1e-6]),
  )
})

test('the two ways of a ramp are two matrices', () => {
  const ramp = { kind: 'current', ramp: { over: 'current' } }
  const run = runOf({ experiment: ramp, conditions: { ...conditions, current: ['0 uA', '1 uA'] } })
  const corners = runSheet(run, { ...laboratory, matrix: 'voltage' }).map(([first]) => first)
  expect(corners).toEqual([
    expect.stringContaining('; up;'),
    1,
    2,
    undefined,
    expect.stringContaining('; down;'),
    1,
    2,
  ])
})

test('under Ic(T), an axis is given in the units in which all rows share it', () => {
  const run = runOf({ sample: { ...sample, tc: '2.5 K' } })
  const [head] = runSheet(run, { units: 'reduced', matrix: 'voltage' })
  expect(head).toEqual([expect.stringContaining('current (A) across'), -2e-6, 1e-6, 4e-6])
})

test('what makes no matrix is refused with its cause', () => {
  const matrixOf =
    (changes, matrix = 'voltage') =>
    () =>
      runSheet(runOf(changes), { ...laboratory, matrix })
  expect(matrixOf({ conditions: { current: conditions.current } })).toThrow(/two swept/)
  expect(matrixOf({}, 'volts')).toThrow('no result "volts". It has voltage.')
  expect(matrixOf({ conditions: { ...conditions, temperature: ['1 K', '2 K', '1 K'] } })).toThrow(
    /twice/,
  )
})

test("the run's values stand on lines of their own, and a name stays text", () => {
  const text = csvFile(
    runSheet(runOf({ name: AWKWARD_TEXT }), { ...laboratory, values: true }),
  ).slice(1)
  expect(text).toContain('# sample.criticalCurrent,2 µA\r\n')
  expect(text).toContain('# sampling.dt,0.04 × ħ/2eIcR\r\n')
  expect(Papa.parse(text).data[0]).toEqual(['# run', `'${AWKWARD_TEXT.replace('\n', ' ')}`])
  const { data } = Papa.parse(text.trim(), { comments: '#', header: true, dynamicTyping: true })
  expect(data.map((row) => row['current (A)'])).toEqual([4e-6, -2e-6, 1e-6, 4e-6, -2e-6, 1e-6])
})

test('fitted values are copied as number, error and unit', () => {
  const parameters = {
    voltageOffset: { value: -1.2341e-6, error: 2.1e-8, unit: 'V' },
    'lattice.junctions.0.ic': { value: 3.2e-6, error: 1e-7, unit: '' },
    tc: { value: 3, error: 9, unit: 'K', determined: false },
  }
  const row = Object.fromEntries(Object.keys(parameters).map((name) => [name, -0.001]))
  const correlations = Object.fromEntries(
    Object.keys(parameters).map((name) => [name, { ...row, [name]: 1 }]),
  )
  const table = fitTable({ parameters, correlations, reducedChiSquared: 1.234, pointCount: 61 })
  expect(table.slice(1, 5).map((cells) => cells.slice(0, 5))).toEqual([
    ['Voltage offset', '-1.234', '0.021', 'µV', '1.00'],
    ['Ic of junction 0', '3.20e-6', '0.10e-6', '', '0.00'],
    ['Tc', 'not determined', '', '', '0.00'],
    ['Reduced χ²', '1.23', '', '', ''],
  ])
  const values = { a: { label: 'Exponent', value: 3, error: 0, unit: '' } }
  expect(analysisTable({ curves: [{ label: '', values }] })[1]).toEqual(['Exponent', '3', '', ''])
})
