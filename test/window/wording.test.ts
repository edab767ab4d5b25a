import fc from 'fast-check'
import { expect, test } from 'vitest'
import { QUANTITIES } from '../../core/study/quantities.ts'
import { SAMPLE_VALUES } from '../../core/study/tables/sample-values.ts'
import { subjectOf } from '../../renderer/experiments/subject.ts'
import { wordingOf } from '../../renderer/ui/wording.ts'

const shown = (message) =>
  wordingOf(message)
    .pieces.map((piece, i) => (i % 2 ? `<${piece}>` : piece))
    .join('')

test.each([
  ['Raise sampling.warmup.', 'Raise “Warm-up”.', ['sampling.warmup']],
  ['so α_xy = e_N / ρ is not determined.', 'so α<xy> = e<N> / ρ is not determined.', []],
  ['10% above T_BKT. Sweep', '10% above T<BKT>. Sweep', []],
  ['is not below sample.tc; stay below tc', 'is not below “Tc”; stay below “Tc”', ['sample.tc']],
  ['Give its unit at the import, as in --unit 3=mV', 'Give its unit at the import', ['--unit']],
  ['or choose --delimiter comma.', 'or choose “Delimiter” comma.', ['--delimiter']],
  ['lattice.junctions.2.ic is free', '“Ic of junction 2” is free', ['lattice.junctions.2.ic']],
  ['The run has no alphaXY.', 'The run has no “Thermoelectric conductivity”.', []],
  ['Set experiment.someLaterKey', 'Set “Some later key”', ['experiment.someLaterKey']],
])('%s', (message, text, keys) => {
  expect([shown(message), wordingOf(message).keys]).toEqual([text, keys])
})

test('names, files and formulas stay as they are', () => {
  for (const text of [
    'a_b.txt and jj_dvdi_map.txt in /data/T_1/sample.tc, or sample.csv, at 3 mK and 2 kHz',
    'The curve 2*alphaXY has no value, etc.',
  ]) {
    expect(shown(text)).toBe(text)
  }
  const name = fc.string({ unit: fc.constantFrom('tc', 'T_c', ' ', '--unit', 'sample.tc', '.') })
  fc.assert(
    fc.property(name, (text) => shown(`“${text}” and "${text}"`) === `“${text}” and "${text}"`),
    { seed: 1 },
  )
})

test('no key of a sample and no symbol of a quantity shows as it is written', () => {
  for (const [key, { label }] of Object.entries(SAMPLE_VALUES)) {
    expect(shown(`Give sample.${key}.`)).toBe(`Give “${label}”.`)
  }
  for (const { symbol } of Object.values(QUANTITIES))
    expect(shown(`if ${symbol} is`)).toMatch(/^if [^_]* is$/)
})

test('a study is named for what it is of, whatever its numbers', () => {
  const study = {
    lattice: { kind: 'custom', islands: [{}, {}], terminals: { source: [0, 1] } },
    experiment: { kind: 'current' },
    conditions: { temperature: 0.1, current: { from: 0, to: 2, count: 9 } },
  }
  expect(subjectOf(study, 'SQUID')).toBe('SQUID: voltage against current')
  expect(subjectOf({ ...study, conditions: { temperature: [1, 2], current: 0.1 } })).toBe(
    'Drawn network: resistance against temperature',
  )
  expect(subjectOf({ lattice: { kind: 'square' }, experiment: { kind: 'anneal' } })).toBe(
    'Square lattice: anneal',
  )
})
