import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { loadMeasurement } from '../../core/lab/archive/measurements.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { npz } from './array-writers.ts'
import { MISREAD } from './misread.ts'
import { npy, PPMS, range, storedFile, tabulate } from './samples.ts'

const folder = mkdtempSync(path.join(tmpdir(), 'jjlab-'))
afterAll(() => rmSync(folder, { recursive: true }))

function jjlab(command, content, ...flags) {
  writeFileSync(path.join(folder, 'data.txt'), content)
  const args = [path.resolve('dist/cli.js'), command, 'data.txt', ...flags]
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' })
}

test('inspect --json gives every column unconverted, and reports on standard error', () => {
  const { stdout, stderr } = jjlab(
    'inspect',
    'B (Oe);R;ok\n100;1,5;yes\nlost lock\n200;;no\n',
    '--json',
  )
  expect(JSON.parse(stdout).columns).toEqual([
    { name: 'B (Oe)', unit: 'Oe', values: [100, 200] },
    { name: 'R', unit: null, values: [1.5, null] },
    { name: 'ok', unit: null, values: ['yes', 'no'] },
  ])
  expect(stderr).toMatch(/Line 3 was left out.*lost lock/)
})

test('flags overrule the shape of an array file, and name arrays as its axes', () => {
  const file = npz({
    'data/V': npy(range(1, 40, 40), '<f8', '(4, 10)'),
    'axes/I': npy(range(0, 9, 10)),
    'plan/I': npy(range(10, 19, 10)),
    'plan/B': npy(range(1, 6, 6)),
  })
  const inspect = (...flags) => JSON.parse(jjlab('inspect', file, '--json', ...flags).stdout)
  expect(inspect('--shape', 'table').columns.map(({ values }) => values[1])).toEqual([
    2, 12, 22, 32,
  ])
  const { columns, guess, leftOut, warnings } = inspect('--x', 'plan/I', '--family', 'B')
  expect([guess.x, guess.y, guess.family].map((index) => columns[index].values[12])).toEqual([
    12, 13, 2,
  ])
  expect(leftOut).toEqual([{ name: 'axes/I', reason: 'in another part of the file' }])
  expect(warnings.join()).toMatch(/first 4 of the 6 values of "plan\/B"/)
})

test('inspect says what it would import @slow', () => {
  const { stdout } = jjlab('inspect', PPMS, '--x', '3', '--y', 'Bridge 1 Resistivity')
  expect(stdout).toMatch(
    /PPMS: 4 rows, 6 columns[^]*1 curve of "Bridge 1 .*" as resistivity against "Magnetic Field \(Oe\)" as field/,
  )
})

test.each([
  ['', [], /empty/],
  [PPMS, ['--y', 'Voltage'], /no column "Voltage".*2 "Temperature \(K\)"/],
  [PPMS, ['--gain', '4=0'], /gain cannot be 0/],
  [PPMS, ['--quantity', '4=colour'], /"colour" is not one of temperature/],
])('a refused import exits with 2 and makes no project (%#) @slow', (content, flags, cause) => {
  const { status, stderr } = jjlab('import', content, '--project', 'refused.jjlab', ...flags)
  expect([status, existsSync(path.join(folder, 'refused.jjlab'))]).toEqual([2, false])
  expect(stderr).toMatch(cause)
})

test('inspect --json reads HDF5 from the bundle, and gives the guess', () => {
  const { stdout, stderr } = jjlab('inspect', storedFile('quantify.hdf5'), '--json')
  expect([JSON.parse(stdout).guess, stderr]).toEqual([{ x: 0, y: 2, family: 1 }, ''])
})

test('import stores a measurement for each kind of sweep @slow', () => {
  const { stdout } = jjlab('import', MISREAD.mixed, '--json', '--project', 'mixed.jjlab')
  expect(JSON.parse(stdout)).toMatchObject({
    curves: 2,
    measurements: [{ curves: 1 }, { curves: 1 }],
  })
})

test('steps apply in the order of their flags, and revise changes one @slow', async () => {
  const project = ['--project', 'steps.jjlab']
  const parabola = tabulate(
    'I (A)\tV (V)\tT (K)',
    range(0, 9, 10).map((i) => [i, i * i, i < 8 ? 1 : 5]),
  )
  jjlab(
    'import',
    parabola,
    ...project,
    '--select',
    'T<2 K',
    '--differentiate',
    '3',
    '--keep',
    '2 A:',
  )
  const { stdout } = jjlab(
    'revise',
    '',
    ...project,
    '--drop',
    '1',
    '--bin',
    '2 A',
    '--as',
    'binned',
  )
  expect(stdout).toMatch(/Rows where T < 2 K\n1. Bin: width 2 A\n2. Keep a range: from 2 A\n$/)

  const lab = new Lab(path.join(folder, 'steps.jjlab'))
  const curveOf = async (name) =>
    (await loadMeasurement(lab, lab.project.documents.find(name))).curves[0]
  try {
    expect([...(await curveOf('data.txt')).y]).toEqual([4, 6, 8, 10, 12])
    expect([...(await curveOf('binned')).y]).toEqual([12.5, 30.5, 49])
  } finally {
    await lab.close()
  }
})

test('a fit refuses a bulk heat conductivity, which is no sheet’s @slow', () => {
  const study = {
    name: 'sheet',
    lattice: { kind: 'square', nx: 4 },
    dynamics: { model: 'langevin' },
    experiment: { kind: 'kubo' },
    sample: { criticalCurrent: '1 uA', resistance: '1 Ohm' },
  }
  writeFileSync(
    path.join(folder, 'kappa.txt'),
    tabulate(
      'T (K)\tkappa (W/m/K)',
      range(1, 9, 9).map((t) => [t, t * t]),
    ),
  )
  const { status, stderr } = jjlab(
    'fit',
    JSON.stringify(study),
    'kappa.txt',
    '--free',
    'resistance',
    '--project',
    'kappa.jjlab',
  )
  expect([status, stderr]).toEqual([2, expect.stringMatching(/bulk conductivity/)])
})

test('import keeps the bytes, and a preset serves the next file @slow', async () => {
  const first = Buffer.from('\ufeffbias\tlockin\r\n1\t100\r\n2\t300\r\n', 'utf16le')
  const choices = [
    '--unit',
    'bias=uA',
    '--unit',
    '1=mV',
    '--gain',
    'lockin=100',
    '--save-preset',
    'rack 2',
  ]
  const imported = (...args) => JSON.parse(jjlab('import', ...args, '--json').stdout).id
  const ids = [
    imported(first, ...choices),
    imported('bias,lockin\n3,500\n4,700\n', '--preset', 'rack 2', '--tag', 'cold'),
  ]

  const lab = new Lab(path.join(folder, 'project.jjlab'))
  try {
    expect(Buffer.from(lab.project.documents.bytes(ids[0]))).toEqual(first)
    const { y, curves } = await loadMeasurement(lab, ids[1])
    expect([y.quantity, [...curves[0].x], [...curves[0].y]]).toEqual([
      'voltage',
      [3e-6, 4e-6],
      [5e-3, 7e-3],
    ])
    expect(await callMethod(lab, 'measurements.list', {})).toMatchObject([
      { tags: ['cold'] },
      { tags: [] },
    ])
  } finally {
    await lab.close()
  }
})
