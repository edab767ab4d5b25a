import { expect, test } from 'vitest'
import { cellEdges } from '../../core/plots/draw/cells.ts'
import { colourScale } from '../../core/plots/draw/palette.ts'
import { panelScales, scaleOver } from '../../core/plots/draw/scale.ts'
import { draw, kubo, madeUpMeasurement, madeUpRun } from './fixtures.ts'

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
  expect(cellEdges([1, 100], true)[1]).toBeCloseTo(10)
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

test('signed data is neutral at zero, blue below and red above; noise about zero is not signed', () => {
  const scale = (min, max) => colourScale(scaleOver({ label: '' }, min, max, 5))
  const redness = (colour) => parseInt(colour.slice(1, 3), 16) - parseInt(colour.slice(5), 16)
  const signed = scale(-0.1, 2)
  expect([-0.1, 0, 0.1].map((value) => Math.sign(redness(signed(value))))).toEqual([-1, 0, 1])
  expect(scale(-0.001, 2)(2)).toBe(scale(1, 2)(2))
})
