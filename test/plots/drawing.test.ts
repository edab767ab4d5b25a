import fc from 'fast-check'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { decimate } from '../../core/plots/decimate.ts'
import { drawFigure } from '../../core/plots/draw/page.ts'
import { panelScales, scaleOver } from '../../core/plots/draw/scale.ts'
import { figureToCsv } from '../../core/plots/export/csv.ts'
import { figureToSvg } from '../../core/plots/export/svg.ts'
import { literal, parseRichText, plainText, textWidth } from '../../core/plots/rich-text.ts'

const figureOf = (series, more = {}) => ({
  panels: [
    { kind: 'curves', x: { label: '$I$', unit: 'A' }, y: { label: '$κ_{xy}$' }, series, ...more },
  ],
})
const line = { label: 'one', draw: 'both', x: [1e-6, 2e-6], y: [-0.5, 1 / 3], yError: [0.1, 0.2] }

test('symbols are italic; tags, functions and capital Greek are upright', () => {
  const italic = (label) =>
    parseRichText(label)
      .filter((run) => run.italic)
      .map(({ text }) => text)
  expect(italic('Signal $e_N$, $\\alpha_{xy}$, $ln(L) \\Omega$')).toEqual(['e', 'α', 'xy', 'L'])
})

test("a user's text comes through a label unchanged", () => {
  const text = fc.string({ unit: fc.constantFrom(...'$\\_^{}a 1<') })
  fc.assert(
    fc.property(text, (given) => plainText(`${literal(given)} $T$`) === `${given} T`),
    { seed: 3, numRuns: 500 },
  )
})

test('every tick label, read with its unit, is the value at which it stands', () => {
  const prefixes = { a: -18, f: -15, p: -12, n: -9, µ: -6, m: -3, k: 3, M: 6, G: 9, T: 12 }
  const read = (text) =>
    Number(
      text
        .replace(/^\$10/, '1×10')
        .replace(/×10\^\{(.*)\}/, 'e$1')
        .replace(/\$/g, '')
        .replace('−', '-'),
    )
  const range = fc.record({
    exponent: fc.integer({ min: -24, max: 12 }),
    start: fc.integer({ min: -2000, max: 2000 }),
    span: fc.integer({ min: 1, max: 5000 }),
    log: fc.boolean(),
    unit: fc.constantFrom('A', ''),
    count: fc.integer({ min: 1, max: 12 }),
  })
  const property = fc.property(range, ({ exponent, start, span, log, unit, count }) => {
    const from = log ? Math.abs(start) + 1 : start
    const [min, max] = [from, from + (log ? span ** 2 / 100 : span)].map(
      (end) => end * 10 ** exponent,
    )
    const scale = scaleOver({ label: '', log, unit }, min, max, count)
    const factor =
      10 ** Number(/10\^\{(.*)\}/.exec(scale.unit)?.[1] ?? prefixes[scale.unit[0]] ?? 0)
    expect(scale.ticks.length).toBeGreaterThanOrEqual(2)
    expect(scale.ticks.length).toBeLessThanOrEqual(22)
    for (const { value, label } of scale.ticks) {
      expect(Math.abs(read(label) * factor - value)).toBeLessThanOrEqual(1e-9 * Math.abs(value))
      expect(Math.abs(scale.fraction(value) - 0.5)).toBeLessThan(0.500001)
    }
  })
  fc.assert(property, { seed: 4, numRuns: 1000 })
})

test('any finite data gives a drawing with finite coordinates', () => {
  const value = fc.oneof(
    fc.double({ min: -1e30, max: 1e30, noNaN: true }),
    fc.constantFrom(0, 1, 1 + 1e-15),
  )
  const property = fc.property(
    fc.array(fc.tuple(value, value), { maxLength: 4 }),
    fc.boolean(),
    (points, log) => {
      const series = {
        ...line,
        x: points.map(([x]) => x),
        y: points.map(([, y]) => y),
        yError: undefined,
      }
      const svg = figureToSvg(figureOf([series], { y: { label: '', log } }))
      expect(svg).toContain('<path')
      expect(svg).not.toMatch(/NaN|Infinity/)
    },
  )
  fc.assert(property, { seed: 5, numRuns: 300 })
})

test('a legend covers no point', () => {
  const points = fc.array(fc.tuple(fc.nat(100), fc.nat(100)), { minLength: 1, maxLength: 60 })
  const property = fc.property(points, (all) => {
    const figure = figureOf([
      { label: 'A long label', draw: 'markers', x: all.map(([x]) => x), y: all.map(([, y]) => y) },
    ])
    const { shapes } = drawFigure(figure)
    const { box } = shapes.find(({ kind }) => kind === 'clip')
    const text = shapes.find(({ label }) => label === 'A long label')
    const scales = panelScales(figure.panels, 0, { x: 5, y: 5 })
    return all.every(([x, y]) => {
      const right = box.x + box.width * scales.x.fraction(x) - text.x
      const up = text.y - (box.y + box.height * (1 - scales.y.fraction(y)))
      return right < -18 || right > textWidth(text.label, text.size) || up < -2 || up > text.size
    })
  })
  fc.assert(property, { seed: 6 })
})

test('thinning keeps spikes, order and ends, and a zoom brings back every point', () => {
  const x = Array.from({ length: 100_000 }, (_, i) => i)
  const series = {
    ...line,
    x,
    y: x.map((i) => (i === 77_777 ? 9 : i === 123 ? -9 : Math.sin(i))),
    yError: x,
  }
  const thin = decimate(series, {}, 1000)
  expect(thin.x.length).toBeLessThanOrEqual(1000)
  expect(thin.x).toEqual(expect.arrayContaining([0, 123, 77_777, 99_999]))
  expect(thin.yError).toEqual(thin.x.toSorted((a, b) => a - b))
  expect(decimate(series, { min: 500, max: 600 }, 1000).x).toEqual(x.slice(499, 602))
})

test('the SVG has the size asked for, and holds markup as text', () => {
  const svg = figureToSvg({
    ...figureOf([{ ...line, label: '<b>&\u0000' }]),
    width: 100,
    height: 70,
  })
  expect(svg).toContain('width="100mm" height="70mm"')
  expect(svg).toContain('>&#60;b&#62;&#38; <')
  expect(svg).toContain('(µA)')
})

test('the CSV holds every digit in SI, and no text that a spreadsheet would run', () => {
  const { data } = Papa.parse(figureToCsv(figureOf([{ ...line, label: '=1+1,\n"x"' }])).trim(), {
    dynamicTyping: true,
  })
  expect(data).toEqual([
    ['series', 'I (A)', 'κ_xy', 'κ_xy error'],
    [`'=1+1,\n"x"`, 1e-6, -0.5, 0.1],
    [`'=1+1,\n"x"`, 2e-6, 1 / 3, 0.2],
  ])
})
