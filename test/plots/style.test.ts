import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { drawFigure } from '../../core/plots/draw/page.ts'
import { looksOf } from '../../core/plots/draw/palette.ts'
import { figureToSvg } from '../../core/plots/export/svg.ts'
import { LEGEND_PLACES } from '../../core/plots/figure.ts'
import { edited, withPanelEdits } from '../../core/plots/style/edits.ts'
import { curves, draw, kubo, madeUpRun } from './fixtures.ts'

const family = (filling, name = 'Run') =>
  madeUpRun({ ...kubo, name, conditions: { filling, temperature: [1, 2] } }, ({ temperature }) => ({
    nernst: temperature,
    resistivity: 2 * temperature,
  }))

/** For each panel, the look of each curve by its label. */
function looks({ panels }) {
  const lookOf = looksOf(panels)
  return panels.map(({ series }) =>
    Object.fromEntries(series.map((own) => [own.label, lookOf(own)])),
  )
}

describe('one value of a parameter keeps its colour', () => {
  test('in a panel that shows only some of the values, however many there are', () => {
    for (const count of [3, 12]) {
      const run = family(Array.from({ length: count }, (_, i) => i / 100))
      const panels = ['nernst', curves('resistivity', { where: { filling: [0.02] } })]
      const [all, one] = looks(draw([run], 'temperature', panels).figure)
      expect(one).toEqual({ '$f$ = 0.02': all['$f$ = 0.02'] })
      expect(new Set(Object.values(all).map(({ colour }) => colour)).size).toBe(count)
    }
  })

  test('in two runs, which their markers and dashes then tell apart', () => {
    const runs = [family([0.01, 0.02], 'A'), family([0.02, 0.03], 'B')]
    const [own] = looks(draw(runs, 'temperature', 'nernst').figure)
    const [a, b] = [own['A, $f$ = 0.02'], own['B, $f$ = 0.02']]
    expect(a.colour).toBe(b.colour)
    expect(a.marker).not.toBe(b.marker)
    expect(a.dash).not.toEqual(b.dash)
    expect(new Set(Object.values(own).map(({ colour }) => colour)).size).toBe(3)
  })
})

test('no two curves of a panel look alike', () => {
  const fillings = fc.subarray([0, 0.01, 0.02, 0.03, 0.04], { minLength: 1 })
  const property = fc.property(fc.array(fillings, { minLength: 1, maxLength: 3 }), (lists) => {
    const runs = lists.map((list, i) => family(list, `Run ${i}`))
    const both = {
      kind: 'curves',
      quantities: [{ quantity: 'nernst' }, { quantity: 'resistivity' }],
    }
    const panels = [curves('nernst', { sources: [runs.length - 1] }), both]
    const distinct = looks(draw(runs, 'temperature', panels).figure).map(
      (panel) => new Set(Object.values(panel).map((look) => JSON.stringify(look))).size,
    )
    expect(distinct).toEqual([lists.at(-1).length, 2 * lists.flat().length])
  })
  fc.assert(property, { seed: 1, numRuns: 40 })
})

test("a curve's style holds in every panel, and for no other curve", () => {
  const style = { colour: '#123456', marker: 'none', line: 'dotted', label: 'Low $B$' }
  const plain = draw([family([0.01, 0.02])], 'temperature', ['nernst', 'resistivity']).figure
  const { figure } = draw([family([0.01, 0.02])], 'temperature', ['nernst', 'resistivity'], {
    curves: { 'f = 0.01': style },
  })
  figure.panels.forEach(({ series }, i) => {
    expect(series[0]).toMatchObject({ colour: '#123456', draw: 'lines', dash: 2, label: 'Low $B$' })
    expect(series[1]).toEqual(plain.panels[i].series[1])
  })
  expect(figureToSvg(figure).match(/stroke="#123456"[^>]*dasharray/g)).toHaveLength(3)
  expect(() => draw([], 'x', 'y', { curves: { a: { colour: '"><script>' } } })).toThrow(
    /not a colour/,
  )
})

test('legend, letters and texts stand where they are put', () => {
  const texts = [{ text: 'Here', x: 0.25, y: 0.75 }]
  for (const legend of LEGEND_PLACES) {
    const panels = [curves('nernst', { texts }), 'resistivity']
    const { figure } = draw([family([0.01, 0.02])], 'temperature', panels, {
      legend,
      letters: true,
    })
    const { shapes } = drawFigure(figure)
    const frames = shapes.filter(({ kind }) => kind === 'clip').map(({ box }) => box)
    const place = (text, { x, y, width, height } = frames[0]) => {
      const shape = shapes.find(({ label }) => label === text)
      return shape && [(shape.x - x) / width, 1 - (shape.y - y) / height]
    }
    expect(place('Here')).toEqual([expect.closeTo(0.25), expect.closeTo(0.75, 1)])
    expect([place('(a)')[1], place('(b)', frames[1])[1]].every((up) => up > 0.9 && up < 1)).toBe(
      true,
    )
    const [across, up] = place('$f$ = 0.01') ?? []
    const corner = `${up > 0.5 ? 'top' : 'bottom'}-${across < 0.5 ? 'left' : 'right'}`
    expect(up === undefined ? 'none' : up > 1 ? 'above' : corner).toBe(legend)
  }
})

test("a ready figure's edits follow a panel by its axes, and leave out what a logarithm cannot show", () => {
  const x = { label: '$I$', unit: 'A' }
  const series = [
    { label: 'Data', draw: 'markers', x: [-1, 1, 2], y: [1, 2, 3], yError: [4, 5, 6] },
  ]
  const [volts, ohms] = ['V', 'Ω'].map((unit) => ({
    kind: 'curves',
    x,
    y: { label: 'y', unit },
    series,
  }))
  const edits = withPanelEdits({}, { panels: [volts, ohms] }, 0, {
    x: { log: true },
    y: { max: 2 },
  })
  const { panels, notes } = edited({ panels: [ohms, volts] }, JSON.parse(JSON.stringify(edits)))
  expect(panels.map(({ x, y }) => [x.log, y.max])).toEqual([
    [true, undefined],
    [true, 2],
  ])
  expect(panels[0].series[0]).toMatchObject({ x: [1, 2], y: [2, 3], yError: [5, 6] })
  expect(notes).toEqual([expect.stringMatching(/left out of a logarithmic axis/)])
})
