import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { readDesign, writeDesign } from '../../core/designs/files.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { setJunctions } from '../../core/lattice/edit/draw.ts'
import { toNetwork } from '../../core/lattice/edit/network.ts'
import { mark } from '../../core/lattice/edit/roles.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { anyGenerated, CORNERS, drawn, regular, SEEDED } from './fixtures.ts'

const file = (text, name = 'ring.csv', encoding = 'utf8') => ({
  name,
  bytes: Buffer.from(text, encoding),
})
const read = (...texts) => readDesign(texts.map((text) => file(text)))
const throughCsv = (spec) =>
  read(...['junctions', 'islands'].map((format) => writeDesign('', spec, format))).lattice

test('JSON and CSV give back the same lattice, to the last bit', () => {
  fc.assert(
    fc.property(anyGenerated, fc.double({ min: 1e-9, max: 99, noNaN: true }), (spec, value) => {
      let network = toNetwork(spec, 1)
      fc.pre(network.junctions.length > 0)
      network = setJunctions(network, [0], {
        ic: value,
        r: value,
        c: 0,
        phase: -value,
        harmonic: value,
        l: value,
        area: value,
      })
      const last = network.junctions.length - 1
      if (last > 0)
        network = setJunctions(network, [last], { wire: true, transparency: value / 100 })
      if (network.terminals) network = mark(mark(network, [0], 'plus'), [1], 'minus')
      const expected = buildLattice(network, 1)
      expect(buildLattice(throughCsv(network), 1)).toEqual(expected)
      expect(buildLattice(read(writeDesign('', network, 'json')).lattice, 1)).toEqual(expected)
    }),
    SEEDED,
  )
})

test('a design in JSON keeps its name and recipe, and opens a study', () => {
  const lattice = regular('honeycomb', 4, 6, undefined, {
    disorder: { icSpread: 0.1 },
    realizations: 3,
  })
  const text = writeDesign('"Ring" <2>', lattice, 'json')
  expect(read(text)).toEqual({ name: '"Ring" <2>', lattice, notes: [] })
  const study = { ...JSON.parse(text), dynamics: { model: 'rsj' }, experiment: { kind: 'anneal' } }
  expect(parseStudy(study).lattice).toEqual(lattice)
})

test('an unfinished design survives both formats', () => {
  const network = mark(drawn(CORNERS, []), [0], 'source')
  expect(read(writeDesign('', network, 'json')).lattice).toEqual(network)
  expect(throughCsv(network)).toEqual(network)
})

test("a study's sweep gives its first value, with a note", () => {
  const lattice = {
    kind: 'square',
    nx: [4, 8],
    disorder: { icSpread: { from: 0.1, to: 0.3, count: 3 } },
  }
  const design = read(JSON.stringify({ lattice, dynamics: { model: 'rsj' } }))
  expect(design.lattice).toEqual(
    regular('square', 4, 4, undefined, { disorder: { icSpread: 0.1 } }),
  )
  expect(design.notes).toHaveLength(2)
})

test('CSV as a spreadsheet saves it, with names for islands', () => {
  const islands =
    'My array\r\nID;X;Y;Terminal;Remark\r\nb;1,5;0;Drain;\r\n;;;;\r\na;0;−0,25;source;new\r\n'
  const design = readDesign([
    file(`\ufeff${islands}`, 'ring-islands.csv', 'utf16le'),
    file('From\tTo\tIc\na\tb\t2.5\n'),
  ])
  expect(design).toMatchObject({ name: 'ring', notes: ['These columns were not read: Remark.'] })
  expect(design.lattice).toMatchObject({
    islands: [
      { x: 1.5, y: 0 },
      { x: 0, y: -0.25 },
    ],
    junctions: [{ from: 1, to: 0, ic: 2.5 }],
    terminals: { source: [1], drain: [0], contact: 'busbar' },
  })
})

test('a gap in a column of values is reported', () => {
  const { lattice, notes } = read('x,y\n0,0\n1,0\n', 'from,to,ic\n0,1,\n')
  expect(lattice.junctions).toEqual([{ from: 0, to: 1 }])
  expect(notes).toEqual(['Empty cells under ic were read as 1.'])
})

const TWO = 'x,y\n0,0\n1,0\n'
test.each([
  [['a,b\n1,2\n'], /no header row/],
  [['from,to\n0,1\n'], /choose both files/],
  [[TWO, TWO], /Two of the files list islands/],
  [['x,y\n0,0\n1,one\n'], /line 3: y is "one"/],
  [['x,y\n0,0\n1\n'], /line 3: y is empty/],
  [['x,y\n0,5,1,5\n'], /line 2: has more cells/],
  [['x\ty\n1,250\t0\n'], /decimals or thousands/],
  [['x,y,x\n0,0,0\n'], /two columns named x/],
  [['island,x,y\n1,0,0\n1,1,0\n'], /line 3: island "1" is listed twice/],
  [['x,y,terminal\n0,0,sauce\n'], /use source or drain/],
  [['x,y,cellArea\n0,0,1\n1,0,2\n'], /line 3: cellArea is 2, but/],
  [[TWO, 'from,to\n1,2\n'], /line 2: to is "2".*count from 0/],
  [[TWO, 'from,to,r\n0,1,-1\n'], /junctions\[0\]\.r: -1/],
  [[TWO, 'from,to,Ic (uA)\n0,1,2\n'], /Ic \(uA\).*without a unit/],
  [['{"kind": "square", "nx": 3, "nz": 3}'], /lattice.nz: unknown key/],
  [['{"name": "nothing"}'], /holds no design/],
  [['{"kind": "square",}'], /not valid JSON/],
])('%j is refused with its cause', (texts, message) => {
  expect(() => read(...texts)).toThrow(message)
})

test('a damaged file is read or refused, and never crashes the reader @slow', () => {
  const network = toNetwork(regular('square', 2, 2, { x: 'periodic', y: 'open' }), 1)
  const texts = ['json', 'islands', 'junctions'].map((format) => writeDesign('a', network, format))
  let refused = 0
  const junk = fc.constantFrom('', '"', ',', '\n', '-', '[]', '{}', '9', 'null', '1e999', '\0')
  fc.assert(
    fc.property(fc.nat(2), fc.nat(), fc.nat(6), junk, (which, at, length, text) => {
      const start = at % texts[which].length
      const damaged = texts.with(
        which,
        texts[which].slice(0, start) + text + texts[which].slice(start + length),
      )
      try {
        read(...(which === 0 ? damaged.slice(0, 1) : damaged.slice(1)))
      } catch (error) {
        expect(error.name).toBe('InputError')
        refused++
      }
    }),
    { ...SEEDED, numRuns: 1500 },
  )
  expect(Math.min(refused, 1500 - refused)).toBeGreaterThan(50)
})

test('the command line checks, stores, lists and exports a design @slow', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'jjlab-design-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const main = join(import.meta.dirname, '../../core/cli/main.ts')
  const design = (...words) =>
    spawnSync(process.execPath, [main, 'design', ...words], { cwd, encoding: 'utf8' })
  writeFileSync(join(cwd, 'i.csv'), 'x,y,terminal\n0,0,source\n1,0,\n2,0,drain\n')
  writeFileSync(join(cwd, 'j.csv'), 'from,to,ic\n0,1,0.5\n')

  expect(design('check', 'i.csv', 'j.csv')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/No path.*Islands: 0, 2/),
  })
  expect(design('import', 'i.csv', 'j.csv', '--name', 'Chain').status).toBe(0)
  expect(JSON.parse(design('list', '--json').stdout)).toMatchObject([{ name: 'Chain' }])
  expect(design('export', 'Chain', '--format', 'junctions').stdout).toBe(
    'from,to,ic,r,c\n0,1,0.5,1,1\n',
  )
})
