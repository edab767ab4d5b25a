import { expect, test } from 'vitest'
import { cellEdges } from '../../core/plots/draw/cells.ts'
import { figureToCsv } from '../../core/plots/export/csv.ts'
import { panelScales } from '../../core/plots/draw/scale.ts'
import { planStudy } from '../../core/jobs/plan.ts'
import { runTable } from '../../core/plots/run-table.ts'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { draw, kubo, madeUpMeasurement, madeUpRun, junction } from './fixtures.ts'

const map = (y, z, more = {}) => ({ kind: 'map', y: { quantity: y }, z: { quantity: z }, ...more })
const hill = (height) =>
  madeUpRun(
    { ...kubo, conditions: { temperature: [4, 1, 2], filling: [0, 0.01, 0.02, 0.04] } },
    ({ temperature, filling }) => ({ nernst: height - Math.abs(100 * filling - temperature) }),
  )

test('cells stand where their points are, on an uneven grid too', () => {
  const [{ rows }] = draw([hill(0)], 'filling', map('temperature', 'nernst')).maps
  expect(rows.map(({ y }) => y)).toEqual([1, 2, 4])
  expect(rows[1]).toMatchObject({ x: [0, 0.01, 0.02, 0.04], z: [-2, -1, 0, -2] })
  expect(cellEdges([1, 2, 4])).toEqual([0.5, 1.5, 3, 5])
  expect(cellEdges([1, 100], { log: true })[1]).toBeCloseTo(10)
})

test('the ridge joins the maxima that lie inside the map', () => {
  const ridge = (along) =>
    draw([hill(0)], 'filling', map('temperature', 'nernst', { ridge: along })).maps[0].ridge
  expect(ridge('x')).toEqual({ x: [0.01, 0.02], y: [1, 2] })
  expect(ridge('y')).toEqual({ x: [0.02], y: [2] })
})

test('maps side by side share one colour scale', () => {
  const { figure, maps } = draw([hill(0), hill(10)], 'filling', map('temperature', 'nernst'))
  expect(maps).toHaveLength(2)
  expect(panelScales(figure.panels, 0, { x: 5, y: 5 }).z).toMatchObject({ min: -4, max: 10 })
})

test('a result can be an axis of a map', () => {
  const lattice = { kind: 'random', size: 5, dMin: [0, 0.8] }
  const run = madeUpRun(
    { ...kubo, lattice, conditions: { temperature: 1, filling: [0, 0.1] } },
    (p) => ({
      grainSizeSpread: p.dMin ? 0.08 : 0.29,
      nernst: p.dMin + p.filling,
    }),
  )
  const [{ rows }] = draw([run], 'filling', map('grainSizeSpread', 'nernst')).maps
  expect(rows).toMatchObject([
    { y: 0.08, z: [0.8, 0.9] },
    { y: 0.29, z: [0, 0.1] },
  ])
})

test('a family of measured curves is a map either way round', () => {
  const columns = {
    current: ['A', [1, 2, 3, 1.01, 2.01, 3.01]],
    voltage: ['V', [10, 20, 30, 11, 21, 31]],
    temperature: ['K', [5, 5, 5, 6, 6, 6]],
  }
  const cells = (x, y) =>
    draw([madeUpMeasurement(columns, ['temperature'])], x, map(y, 'voltage'), {
      units: 'laboratory',
    }).maps[0].rows.map(({ z }) => z)
  expect(cells('current', 'temperature')).toEqual([
    [10, 20, 30],
    [11, 21, 31],
  ])
  expect(cells('temperature', 'current')).toEqual([
    [10, 11],
    [20, 21],
    [30, 31],
  ])
})

test('a run with one swept parameter makes no map', () => {
  const run = madeUpRun({ ...kubo, conditions: { temperature: [1, 2] } }, () => ({ nernst: 1 }))
  expect(draw([run], 'temperature', map('filling', 'nernst')).problems.join()).toMatch(
    /two swept axes/,
  )
})

/** The colour scale of an n × n map of `valueAt(x, y)`, with x and y from 0 to 1. */
function scaleOf(valueAt, more = {}, n = 60) {
  const steps = Array.from({ length: n }, (_, i) => i / (n - 1))
  const rows = steps.map((y) => ({ y, x: steps, z: steps.map((x) => valueAt(x, y)) }))
  const [x, y, z] = [{ label: '' }, { label: '' }, { label: '' }]
  const panel = { kind: 'map', x, y, z, maps: [{ label: '', rows }], ...more }
  return panelScales([panel], 0, { x: 5, y: 5 }).z
}
const redness = (colour) => parseInt(colour.slice(1, 3), 16) - parseInt(colour.slice(5), 16)
const VIRIDIS_TOP = '#fde725'
/** Uniform from −1 to 1, and the same on every run. */
const noise = (x, y) => (Math.sin(12989.8 * x + 78233 * y + 1) * 43758.5453) % 1

test('signed data is neutral at zero, blue below and red above, however weak one sign is', () => {
  const { colour } = scaleOf((x) => 2.1 * x - 0.1)
  expect([-0.1, 0, 0.1].map((value) => Math.sign(redness(colour(value))))).toEqual([-1, 0, 1])
  expect(redness(scaleOf((x) => x - 0.5, {}, 2).colour(-0.5))).toBeLessThan(0)
})

test('noise about zero and a few spikes are no second sign, and set no limit', () => {
  expect(scaleOf((x) => 2.001 * x - 0.001).colour(2)).toBe(VIRIDIS_TOP)
  const spike = (x, y) => (Math.abs(noise(y, x)) > 0.995 ? 20 * Math.sign(noise(x, y)) : 0)
  const gapped = scaleOf((x, y) => (x < 0.4 ? 0 : 1) + 0.1 * noise(x, y) + spike(x, y))
  expect([gapped.min, gapped.max]).toEqual([expect.closeTo(-0.1, 1), expect.closeTo(1.1, 1)])
  expect(gapped.colour(gapped.max)).toBe(VIRIDIS_TOP)
  expect(gapped.exceeded).toEqual({ min: true, max: true })
})

test('smooth data and a lone feature keep their whole range; given limits and colours hold', () => {
  expect(scaleOf((x, y) => x * y)).toMatchObject({ min: 0, max: 1, exceeded: { max: false } })
  expect(scaleOf((x, y) => (x + y === 2 ? 5 : 0))).toMatchObject({ min: 0, max: 5 })
  const given = scaleOf((x) => x, { colours: 'grey', z: { label: '', max: 0.5 } })
  expect([given.colour(0), given.colour(0.7), given.exceeded.max]).toEqual([
    '#000000',
    '#ffffff',
    true,
  ])
})

test('a cut holds the row and the column through a point, and the CSV has them too', () => {
  const cuts = [{ x: 0.012, y: 2.4 }]
  const { figure } = draw([hill(0)], 'filling', { ...map('temperature', 'nernst'), cuts })
  const [{ maps }, alongX, alongY] = figure.panels
  expect(maps[0].cuts).toMatchObject([{ x: 0.01, y: 2 }])
  expect(alongX.series).toMatchObject([
    { label: '$T$ = 2', x: maps[0].rows[1].x, y: [-2, -1, 0, -2] },
  ])
  expect(alongY.series).toMatchObject([
    { label: '$f$ = 0.01', x: [1, 2, 4], y: maps[0].rows.map(({ z }) => z[1]) },
  ])
  expect(figureToCsv(figure).match(/T = 2|f = 0.01/g)).toHaveLength(4 + 3)
  const outside = draw([hill(0)], 'filling', {
    ...map('temperature', 'nernst'),
    cuts: [{ x: 9, y: 2 }],
  })
  expect([outside.figure.panels.length, outside.notes]).toEqual([
    1,
    ['A cut lies outside its map.'],
  ])
})

test('a cut has every measured point, where the map is averaged down', () => {
  const rows = Array.from({ length: 3000 }, (_, i) => i)
  const columns = {
    current: ['A', rows.map((i) => i % 1000)],
    voltage: ['V', rows.map((i) => i * i)],
    temperature: ['K', rows.map((i) => Math.floor(i / 1000))],
  }
  const panel = { ...map('temperature', 'voltage'), cuts: [{ x: 7, y: 1 }] }
  const { figure } = draw([madeUpMeasurement(columns, ['temperature'])], 'current', panel, {
    units: 'laboratory',
  })
  expect(figure.panels[0].maps[0].rows[0].x.length).toBeLessThan(250)
  expect(figure.panels[1].series[0].y).toEqual(columns.voltage[1].slice(1000, 2000))
  expect(figure.panels[2].series[0].y).toEqual([7 ** 2, 1007 ** 2, 2007 ** 2])
})

test('from its first point on, a map has the axes of its whole sweep', () => {
  const { study, summary, pointCount } = planStudy({
    ...junction,
    sample: { criticalCurrent: '20 uA', resistance: '1 Ohm' },
    conditions: {
      temperature: ['1 K', '2 K', '3 K'],
      current: { from: '0 uA', to: '60 uA', count: 7 },
    },
  })
  const [first] = expandStudy(study)
  const result = {
    parameters: first.parameters,
    results: { voltage: { value: 0, error: 0 } },
    sampling: {},
    warnings: [],
  }
  const points = [{ index: 0, ...withLaboratoryUnits(first, result) }]
  const table = runTable({ name: '', study, summary, pointCount, points, curves: [] })
  const { figure } = draw([table], 'current', [map('temperature', 'voltage'), 'voltage'], {
    units: 'laboratory',
  })
  const [{ x, y }, curves] = [0, 1].map((i) => panelScales(figure.panels, i, { x: 5, y: 5 }))
  expect([x.min * 1e6, x.max * 1e6, y.min, y.max]).toEqual(
    [-5, 65, 0.5, 3.5].map((end) => expect.closeTo(end)),
  )
  expect([x.unit, curves.x.unit]).toEqual(['µA', 'µA'])
})
