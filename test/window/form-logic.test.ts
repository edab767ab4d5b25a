import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseStudy, readStudy, studyProblems } from '../../core/study/document/parse.ts'
import { EXPERIMENT_KINDS } from '../../core/study/tables/experiments.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { fileName, fromBase64, toBase64 } from '../../renderer/services/files.ts'
import {
  withBoundary,
  withExperiment,
  withLatticeKind,
  withModel,
} from '../../renderer/experiments/adapt.ts'
import { assess } from '../../renderer/experiments/assess.ts'
import { plainCopy, withValueAt } from '../../renderer/experiments/document.ts'
import { factsOf } from '../../renderer/experiments/facts.ts'
import {
  inMode,
  readEntry,
  readList,
  readPairs,
  showEntry,
  showList,
} from '../../renderer/experiments/fields/entry.ts'
import { formatDuration, readNumber } from '../../renderer/ui/format.ts'

const seeded = { seed: 7, numRuns: 150 }
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0)
const study = {
  lattice: { kind: 'square', nx: 4 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: [0.5, 1], filling: 0.25 },
}
const examples = readdirSync('resources/studies').map((file) =>
  readStudy(readFileSync(`resources/studies/${file}`)),
)

describe('typed text', () => {
  test('every number and list reads back as it is shown', () => {
    fc.assert(
      fc.property(finite, (x) => readEntry(showEntry(x)) === x),
      seeded,
    )
    fc.assert(
      fc.property(fc.array(finite), (list) => void expect(readList(showList(list))).toEqual(list)),
      seeded,
    )
  })

  test.each([
    ['0.1, 0.2,', [0.1, 0.2]],
    ['4,8,16', [4, 8, 16]],
    ['0.1 0.2  1/3', [0.1, 0.2, '1/3']],
    ['0,1; 0,2', [0.1, 0.2]],
    ['350 mK', ['350 mK']],
    ['1 mT, −2 mT', ['1 mT', '−2 mT']],
  ])('the list %s', (text, list) => expect(readList(text)).toEqual(list))

  test.each(['0,1 0,2', '0,1, 0,2', '1,2, 3'])('the ambiguous list %s is refused', (text) => {
    const problems = studyProblems(withValueAt(study, 'conditions.temperature', readList(text)))
    expect(problems[0].field).toMatch(/^conditions\.temperature/)
  })

  test.each(['', '1,000', '1e999', '0x10', '1.2.3', '5 K'])('"%s" is no number', (text) => {
    expect(readNumber(text)).toBeUndefined()
  })

  test('a table of Ic(T) may be typed or pasted', () => {
    expect(readPairs('0.5 K; 2 µA\n\n1K\t8e-7 A\n1,5 K, 0,1 uA\n2 K 1 nA')).toEqual([
      ['0.5 K', '2 µA'],
      ['1K', '8e-7 A'],
      ['1,5 K', '0,1 uA'],
      ['2 K', '1 nA'],
    ])
  })
})

describe('edits of the draft', () => {
  test('leave the original alone, and keep the order in which sweeps nest', () => {
    const before = structuredClone(study)
    const edited = withValueAt(study, 'conditions.temperature', 2)
    expect(study).toEqual(before)
    expect(Object.entries(edited.conditions)).toEqual([
      ['temperature', 2],
      ['filling', 0.25],
    ])
  })

  test('remove a group with its last key', () => {
    const probed = withValueAt(study, 'lattice.terminals.probes.inset', 0.2)
    expect(withValueAt(probed, 'lattice.terminals.probes.inset', undefined)).toEqual(study)
    expect(withValueAt(study, 'sample.tc', undefined)).toEqual(study)
  })

  test('turn a size into a range of whole numbers', () => {
    const swept = withValueAt(study, 'lattice.nx', inMode(5, 'range', true))
    expect(new Set(expandStudy(parseStudy(swept)).map((point) => point.parameters.nx))).toEqual(
      new Set([5, 10]),
    )
  })

  test('any run of choices that ends on an experiment leaves a valid study', () => {
    const choice = fc.oneof(
      fc.constantFrom(...EXPERIMENT_KINDS).map((kind) => (s) => withExperiment(s, kind)),
      fc
        .constantFrom('square', 'triangular', 'honeycomb', 'random')
        .map((kind) => (s) => withLatticeKind(s, kind)),
      fc.constantFrom('langevin', 'rsj', 'rcsj').map((model) => (s) => withModel(s, model)),
      fc
        .tuple(fc.constantFrom('x', 'y'), fc.constantFrom('open', 'periodic'))
        .map((side) => (s) => withBoundary(s, ...side)),
    )
    const property = fc.property(
      fc.array(choice),
      fc.constantFrom(...EXPERIMENT_KINDS),
      (choices, kind) => {
        const edited = withExperiment(
          choices.reduce((s, choose) => choose(s), study),
          kind,
        )
        expect(studyProblems(plainCopy(edited))).toEqual([])
      },
    )
    fc.assert(property, seeded)
  })
})

describe('what the form says of a study', () => {
  test('converts conditions both ways', () => {
    const { conversions } = assess({
      ...study,
      sample: { criticalCurrent: '1 uA', spacing: '1 um' },
      conditions: { temperature: 1, field: '2.067833848 mT' },
    })
    // ħ Ic / 2e kB = 23.837 K, and Φ0 through 1 µm² is 2.0678 mT.
    expect(conversions).toEqual({
      'conditions.temperature': '23.84 K',
      'conditions.field': '1 Φ₀ per face',
    })
  })

  test.each(examples)('has a label for every key of "$name"', (example) => {
    expect(assess(example).problems).toEqual([])
    expect(factsOf(example).map(({ path }) => path)).toContain('dynamics.model')
    expect(factsOf(example).filter(({ label, path }) => label === path)).toEqual([])
  })

  test('takes two spellings of one value as the same', () => {
    const identities = (changes) =>
      Object.fromEntries(
        factsOf(parseStudy({ ...study, ...changes })).map((fact) => [fact.path, fact.identity]),
      )
    expect(identities({ conditions: { temperature: 2 } })).not.toEqual(
      identities({ conditions: { temperature: 1 } }),
    )
    expect(
      identities({ sample: { criticalCurrent: '0.4 uA' }, conditions: { temperature: 1 } }),
    ).toEqual(
      identities({
        sample: { criticalCurrent: '400 nA' },
        conditions: { filling: 0, temperature: 1 },
        lattice: { ...study.lattice, ny: 4 },
      }),
    )
  })
})

test('durations read as people say them', () => {
  expect([0.01, 59.6, 3599, 5400, 216_000].map(formatDuration)).toEqual([
    '1 s',
    '1 min',
    '1 h',
    '1 h 30 min',
    '2.5 days',
  ])
})

test('a file name holds no path', () => {
  expect(fileName('../a/b\\"c\n', 'csv')).toBe('a-b-c.csv')
  expect(fileName('<>', 'csv')).toBe('untitled.csv')
})

test('base64 agrees with Node, across its pieces', () => {
  const bytes = Uint8Array.from({ length: 60_001 }, (_, i) => (i * 131) >> 3)
  expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'))
  expect(Buffer.from(fromBase64(toBase64(bytes))).equals(bytes)).toBe(true)
})
