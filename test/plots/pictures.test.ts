import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { figureFile } from '../../core/lab/pictures/figure-file.ts'

/** Poppler reads the PDFs back. CI installs it. */
const hasPoppler = !spawnSync('pdftotext', ['-v']).error || !!process.env.CI
const poppler = (tool, input, ...options) =>
  spawnSync(tool, options, { input, maxBuffer: 1e8 }).stdout

const between = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, i) => String.fromCodePoint(from + i))
const figureOf = (labels, more = {}) => ({
  width: 120,
  legend: 'above',
  panels: [
    {
      kind: 'curves',
      x: { label: '$T$', unit: 'K' },
      y: { label: '$α_{xy}$' },
      series: labels.map((label, i) => ({ label, draw: 'both', x: [1, 2], y: [i, 2 * i + 1] })),
    },
  ],
  ...more,
})

test('every mathematical sign and Greek letter can be set @slow', async () => {
  const signs = between(0x20, 0x2bff).filter((sign) => /[\p{Sm}\p{Script=Greek}]/u.test(sign))
  expect(signs.length).toBeGreaterThan(1200)
  const { notes } = await figureFile(figureOf([`${signs.join('')} $${signs.join('')}$ ＋`]), 'pdf')
  expect(notes).toEqual([])
})

test.each(['pdf', 'png'])(
  'a %s names each character that it cannot set, once @slow',
  async (format) => {
    const { notes } = await figureFile(figureOf(['超 and 🙂', '超'], { width: 50 }), format)
    expect(notes).toEqual([expect.stringContaining('lack 超 (U+8D85), 🙂 (U+1F642), so')])
  },
)

describe.runIf(hasPoppler)('a PDF, read back', () => {
  test('holds signs and Greek as text, in embedded fonts', async () => {
    const labels = [
      '$∝ 1/T^8$',
      '$\\langle \\nabla φ \\rangle \\ll \\hbar$',
      between(0x3b1, 0x3c9).join(''),
      '∮∑∏⊥∥≲⇒ΓΔΘΛΞΠΣΥΦΨ',
    ]
    const { content } = await figureFile(figureOf(labels), 'pdf')
    const text = String(poppler('pdftotext', content, '-raw', '-', '-')).replace(/\s/g, '')
    for (const label of ['∝1/T8', '⟨∇φ⟩≪ħ', labels[2], labels[3], 'αxy'])
      expect(text).toContain(label)
    const fonts = String(poppler('pdffonts', content, '-'))
      .trim()
      .split('\n')
      .slice(2)
    expect(fonts).toEqual(
      Array(3).fill(expect.stringMatching(/(Arimo|NotoSansMath).* yes yes yes/)),
    )
  })

  test('has the size asked for, at any font size, and overprints no sign @slow', async () => {
    for (const fontSize of [6, 14]) {
      const { content } = await figureFile(figureOf(['∝ ∇ 超 x'], { height: 90, fontSize }), 'pdf')
      const page = String(poppler('pdftotext', content, '-bbox', '-', '-'))
      const size = /width="([\d.]+)" height="([\d.]+)"/.exec(page).slice(1)
      expect(size.map((points) => (points * 25.4) / 72)).toEqual([
        expect.closeTo(120),
        expect.closeTo(90),
      ])
      const edges = ['∝', '∇', '□', 'x'].flatMap((word) =>
        new RegExp(`xMin="([\\d.]+)"[^>]*xMax="([\\d.]+)"[^>]*>${word}<`)
          .exec(page)
          .slice(1)
          .map(Number),
      )
      expect(edges).toEqual(edges.toSorted((a, b) => a - b))
      // Legends are set at 7/8.5 of the font size, and Arial's x is half an em wide.
      expect(edges[7] - edges[6]).toBeCloseTo((fontSize * 7) / 8.5 / 2)
    }
  })
})
