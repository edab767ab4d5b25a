import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import Papa from 'papaparse'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { runTable } from '../../core/plots/run-table.ts'
import { shownExpressions } from '../../core/plots/spec.ts'
import { suggestPlot } from '../../core/plots/suggest.ts'
import { readStudy } from '../../core/study/document/parse.ts'
import { junction } from './fixtures.ts'

const folder = mkdtempSync(path.join(tmpdir(), 'jjlab-plot-'))
const jjlab = (...args) =>
  spawnSync(process.execPath, [path.resolve('core/cli/main.ts'), ...args], {
    cwd: folder,
    encoding: 'utf8',
  })

beforeAll(async () => {
  const lab = new Lab(path.join(folder, 'project.jjlab'), { create: true, workers: 1 })
  await lab.runStudy({
    ...junction,
    name: 'I–V',
    conditions: { current: [0.5, 2, 3] },
    sampling: { time: 2000 },
  })
  await lab.runStudy({
    ...junction,
    name: 'Noisy ramp',
    dynamics: { model: 'rcsj', Q: 3 },
    experiment: { kind: 'current', spectrum: true, ramp: { over: 'current', back: false } },
    conditions: { temperature: '0.5 K', current: ['0.6 µA', '0.7 µA', '1.1 µA'] },
    sample: { criticalCurrent: '1 µA', resistance: '10 Ω' },
    sampling: { time: 800, warmup: 40, replicas: 8 },
  })
  await lab.runStudy({
    name: 'Cold',
    lattice: { kind: 'square', nx: 6 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { filling: 0.25, current: [0.2, 0.3] },
    sampling: { time: 300, replicas: 4 },
  })
  await lab.close()
})
afterAll(() => rmSync(folder, { recursive: true }))

test("a run's default plot holds V = √(I² − 1)", () => {
  const { stdout } = jjlab('plot', 'I–V', '--format', 'csv', '--where', 'current=1..')
  const [, ...rows] = Papa.parse(stdout.trim(), { dynamicTyping: true }).data
  expect(rows.map((row) => row.slice(1, 3))).toEqual(
    [2, 3].map((i) => [i, expect.closeTo(Math.sqrt(i * i - 1), 1)]),
  )
})

test("a run's spectrum and histogram are in laboratory units @slow", () => {
  const rowsOf = (...args) => {
    const { stdout } = jjlab('plot', 'Noisy ramp', '--format', 'csv', '--view', ...args)
    return Papa.parse(stdout.trim(), { dynamicTyping: true }).data.slice(1)
  }
  // Far above the plasma frequency, the resistor's 4kT/R flows into the capacitor.
  const [, hertz, density] = rowsOf('spectrum', '--point', '1').find((row) => row[1] > 1e10)
  const rolledOff = (4 * 1.38e-23 * 0.5 * 10) / (1 + ((9 * hertz) / 4.836e9) ** 2)
  expect(density / rolledOff).toBeCloseTo(1, 0.3)
  expect(rowsOf('histogram').map((row) => row.slice(1, 3))).toEqual([
    [7e-7, 0],
    [7e-7, 1],
    [1.1e-6, 1],
    [1.1e-6, 0],
  ])
  expect(jjlab('plot', 'I–V', '--view', 'spectrum').stderr).toMatch(/experiment\.spectrum/)
})

test('a saved plot, and its settings as a file, give the figure that was saved @slow', () => {
  const first = jjlab(
    'plot',
    'I–V',
    '--y',
    'voltage^2',
    '--log',
    'x',
    '--save',
    'Squared',
    '-o',
    'a.svg',
  )
  expect(first.status).toBe(0)
  const svg = readFileSync(path.join(folder, 'a.svg'), 'utf8')
  expect(jjlab('plot', 'Squared').stdout).toBe(svg)
  const spec = {
    x: { quantity: 'current', log: true },
    panels: [{ kind: 'curves', quantities: [{ quantity: 'voltage^2' }] }],
  }
  writeFileSync(path.join(folder, 'spec.json'), JSON.stringify(spec))
  expect(jjlab('plot', 'I–V', '--spec', 'spec.json').stdout).toBe(svg)
})

test('it writes PDF and PNG, and names a character that it cannot set @slow', () => {
  const { status, stderr } = jjlab('plot', 'I–V', '--title', '$∝ 1/T$ 超', '-o', 'a.pdf')
  expect([status, stderr]).toEqual([0, expect.stringContaining('lack 超 (U+8D85), so')])
  expect(readFileSync(path.join(folder, 'a.pdf'), 'latin1')).toMatch(/^%PDF.*NotoSansMath/s)
  expect(jjlab('plot', 'I–V', '--width', '50.8', '-o', 'a.png').stderr).toBe('')
  expect(readFileSync(path.join(folder, 'a.png')).readUint32BE(16)).toBe(1200)
})

test.each([
  [['--cut', '1,2'], /need a colour map/],
  [['--font-size', '40'], /fontSize.*16/],
  [['--y', 'volts'], /has no volts\.\nThe data has: .*voltage/],
  [['--y', 'voltage +'], /ends where a number or a name should follow/],
  [['--where', 'curent=2'], /no curent to filter by/],
  [['--units', 'laboratory'], /has no sample/],
])('%j is refused with its cause, and writes nothing @slow', (options, message) => {
  const { status, stderr } = jjlab('plot', 'I–V', '-o', 'bad.svg', ...options)
  expect([status, existsSync(path.join(folder, 'bad.svg'))]).toEqual([2, false])
  expect(stderr).toMatch(message)
})

test.each([
  ['hysteresis', 'current', 'curves', 'voltage'],
  ['squid', 'filling', 'curves', 'criticalCurrent'],
  ['bkt-transition', 'temperature', 'curves', 'helicityModulus'],
  ['nernst-against-field', 'filling', 'curves', 'nernst'],
  ['differential-resistance-map', 'current', 'map', 'voltage'],
])('%s opens on its usual axes before any point has finished', (name, x, kind, y) => {
  const file = readdirSync('resources/studies').find((each) => each.startsWith(`${name}.`))
  const study = readStudy(readFileSync(`resources/studies/${file}`))
  const spec = suggestPlot(
    [{ kind: 'run', id: 'a' }],
    [runTable({ name, study, points: [], curves: [] })],
  )
  expect([spec.x.quantity, spec.panels[0].kind, ...shownExpressions(spec.panels[0])]).toEqual([
    x,
    kind,
    y,
  ])
})

test('--view replicas gives a curve for each replica, whose mean is the result @slow', () => {
  const view = (name, ...flags) =>
    jjlab('plot', name, '--view', 'replicas', '--format', 'csv', ...flags)
  const rows = Papa.parse(view('Cold', '--y', 'energy', '--units', 'reduced').stdout.trim()).data
  const atFirst = rows.filter((row) => row.includes('0.2'))
  const valueOf = (row) => Number(row.findLast(Boolean))
  const [own, [mean]] = [/Replica \d/, /Mean/].map((name) =>
    atFirst.filter((row) => name.test(row.join())).map(valueOf),
  )
  expect(own).toHaveLength(4)
  expect(new Set(own).size).toBeGreaterThan(1)
  expect(own.reduce((a, b) => a + b) / 4).toBeCloseTo(mean, 3)
  expect(view('I–V').stderr).toMatch(/replicas of this run agree/)
})
