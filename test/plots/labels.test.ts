import fc from 'fast-check'
import { expect, test } from 'vitest'
import { figureFile } from '../../core/lab/pictures/figure-file.ts'
import { figureToSvg } from '../../core/plots/export/svg.ts'
import * as symbols from '../../core/plots/maths-symbols.ts'
import { parseRichText, plainText, runDrop, textWidth } from '../../core/plots/rich-text.ts'
import { draw, kubo, madeUpRun } from './fixtures.ts'

const r = String.raw
const faultsOf = (label) => {
  const faults = new Set()
  parseRichText(label, faults)
  return [...faults]
}
const titled = (title) => ({ title, panels: [] })

test.each([
  [r`$B_\perp$`, 'B_⊥'],
  [r`$I_{\text{ac}}$`, 'I_ac'],
  [r`$I_\mathrm{ac}$ and $I_{\rm dc}$`, 'I_ac and I_dc'],
  [r`$90^\circ$, $45^{\circ}$`, '90°, 45°'],
  [r`nV/$\sqrt{\mathrm{Hz}}$`, 'nV/√(Hz)'],
  [r`$\sqrt{1+\sqrt{x}}$`, '√(1+√(x))'],
  [r`$\Delta T\approx5\,\mu K$`, 'ΔT ≈ 5\u2009μK'],
  [r`$\propto 10^-3$`, '∝ 10⁻³'],
  [r`$2\times 10^{5}$, $a \pm b$`, '2×10⁵, a ± b'],
  [r`$\frac{h}{2e}$`, 'h/2e'],
  [r`$\frac12 x$`, '(1/2) x'],
  [r`$\frac{a+b}{c-d}$`, '(a+b)/(c−d)'],
  [r`$1/\frac{a}{b}$`, '1/(a/b)'],
  [r`$\left|\chi''\right|$`, '|χ′′|'],
  [r`$\ln\Phi$ in $\%$ or $\$$`, 'ln Φ in % or $'],
  [r`$\text{a-b_c^d}$`, 'a-b_c^d'],
])('%s reads as %s', (label, text) => {
  expect([plainText(label), faultsOf(label)]).toEqual([text, []])
})

test('fonts and scripts nest', () => {
  const runs = parseRichText(r`$\mathrm{d}V e^{-U/k_BT}\mathbf{J}$`)
  expect(runs.filter(({ italic }) => italic).map(({ text }) => text)).toEqual([
    'V',
    'e',
    'U',
    'k',
    'T',
  ])
  expect(runs.at(-1)).toMatchObject({ text: 'J', bold: true })
  const drop = (text) => runDrop(runs.find((run) => run.text === text))
  expect(drop('T')).toBe(drop('U'))
  expect(drop('B')).toBeGreaterThan(drop('k'))
  expect(drop('B')).toBeLessThan(0)
})

test('a rule covers just what stands under the root', () => {
  const svg = figureToSvg(titled(r`$a\sqrt{I_c R} b$`))
  const [, width] = /<\/text><rect [^>]*width="([\d.]+)"/.exec(svg)
  expect(Number(width)).toBeCloseTo(textWidth('$I_c R$', 8.5), 1)
})

test('the fonts have every sign that a command gives', async () => {
  const { LETTERS, SIGNS, OPERATORS, RELATIONS, ACCENTS } = symbols
  const commands = Object.keys({ ...LETTERS, ...SIGNS, ...OPERATORS, ...RELATIONS })
    .filter((name) => name !== 'Varsigma')
    .map((name) => `\\${name} `)
  const label = `$${commands.join('')}${Object.keys(ACCENTS).map((name) => `\\${name}{x}`)}$`
  expect(faultsOf(label)).toEqual([])
  expect((await figureFile(titled(label), 'pdf')).notes).toEqual([])
})

test('what cannot be set stays as typed, and a note names it', () => {
  expect(plainText(r`$\mathcal{E}$`)).toBe(r`\mathcal{E}`)
  expect([r`$x^{2$`, r`$\sqrt$`, '$x', r`\mu A`].flatMap(faultsOf)).toEqual([
    'a { without its }',
    r`\sqrt without its argument`,
    'a $ without its partner',
    r`\mu outside dollar signs`,
  ])
  const run = madeUpRun({ ...kubo, conditions: { temperature: [1, 2] } }, () => ({ nernst: 1 }))
  const { notes } = draw([run], { quantity: 'temperature', label: r`$\constructor$` }, 'nernst')
  expect(notes).toEqual([r`A label has \constructor, which cannot be set.`])
})

test('any label can be drawn', () => {
  const pieces = [...'${}^_\\[] a1', r`\sqrt`, r`\frac`, r`\text`, r`\hat`, r`\rm`, r`\left`, '𝜑']
  const labels = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20 })
  fc.assert(
    fc.property(labels, (label) => !/NaN|undefined/.test(figureToSvg(titled(`$${label}$`)))),
    { seed: 1, numRuns: 1000 },
  )
})
