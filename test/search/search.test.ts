import fc from 'fast-check'
import { afterAll, expect, test, vi } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { catalogueOfRuns } from '../../core/lab/runs/catalogue.ts'
import { emptyQuery, filterRuns, readBounds } from '../../core/search/query.ts'
import { quickStudy } from '../lab/helpers.ts'
import { addRun, addSample, array, at, recipe, squid } from './fixtures.ts'

const lab = new Lab(':memory:', { create: true, workers: 1 })
afterAll(() => lab.close())

const chip = addSample(lab, 'Chip Å7', squid({ inductance: '50 pH' }))
const film = addSample(lab, 'Nb/Au', array())
const iv = recipe(lab, chip, 'i-v')
addRun(lab, iv, { name: 'first' })
addRun(lab, at(iv, { temperature: '1.23456 K' }), { name: 'cold', tags: ['run-12'] })
addRun(lab, recipe(lab, chip, 'ic-b'), { name: 'lobes' })
addRun(lab, at(recipe(lab, film, 'i-v'), { field: '-2 mT' }), { name: 'grid' })
addRun(lab, at(recipe(lab, film, 'r-t'), { temperature: ['5 K', '6 K'] }), { name: 'warm' })
addRun(lab, quickStudy(), { name: 'resistivity', notes: 'Like cooldown_14.2K, with a 4.2 kΩ load' })
const runs = lab.project.runs.list().reverse()
const catalogue = catalogueOfRuns(lab)

const found = (query, among = runs) =>
  filterRuns(among, { ...emptyQuery(), ...query }, catalogue)
    .map(({ name }) => name)
    .join(' ')

test.each([
  [['I-V', 'IV', 'iv', 'I–V', 'i—v', 'I‑V', 'I(V)', 'V(I)'], 'first cold grid'],
  [['SQUID', 'squid', 'chip a7', 'CHIP-Å7', '50 pH', '0.05nH', 'Tc = 9.2 K'], 'first cold lobes'],
  [['4.2 K', '4.2K', '4,2 k', '4200 mK', '4200 MK', '4.2 kelvin', 'T=4.2K'], 'first lobes'],
  [['SQUID IV 4.2 K', '4.2 K i-v Squid'], 'first'],
  [['1.23 K', '1.235 K', 'run 12', 'RUN–12', '#run-12'], 'cold'],
  [['Ic(B)', 'icb', 'magnetic field'], 'lobes'],
  [['Nb-Au', 'nbau', 'au', 'SNS', '500 nm', '0.5 um', '3 ohm'], 'grid warm'],
  [['-2 mT', '−20 G', 'B = -2 mT', '350 mk'], 'grid'],
  [['f=0.125', 'field = 0.125'], 'lobes resistivity'],
  [['5.5 K', 'R(T) rsj'], 'warm'],
  [['14.2 K', '4200 Ω', '0.125', 'temperature = 1', 'sistiv'], 'resistivity'],
  [['4x4', '4 × 4', 'nx=4'], 'grid warm resistivity'],
  [['4.3 K', '1.2 K', '2 mT', 'T = 9.2 K', '4x5', 'nothing=3', 'run1-2', 'Shapiro'], ''],
])('%j finds "%s"', (searches, expected) => {
  for (const search of searches) expect(found({ search }), search).toBe(expected)
})

test('a run is found by the start of its id', () => {
  expect(found({ search: runs[2].id.slice(0, 8) })).toBe('lobes')
})

test('a run is found by its own name, whatever that holds', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 4 }),
    fc.constantFrom(...'4.2 K mK = x - – ( . , 1e3 T 20 µA ×'.split(' '), ' ', ' '),
  )
  const name = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''))
  fc.assert(
    fc.property(name, (search) => {
      const run = { ...runs[5], name: search }
      expect(filterRuns([run], { ...emptyQuery(), search }, catalogue)).toHaveLength(1)
    }),
    { seed: 1, numRuns: 1000 },
  )
})

test.each([
  [{ key: 'temperature', from: '4', to: '4.2 K' }, 'first lobes'],
  [{ key: 'temperature', to: '1300', unit: 'mK' }, 'cold grid'],
  [{ key: 'temperature', from: '5.2 K', to: '5300 mK', unit: 'mK' }, 'warm'],
  [{ key: 'filling', to: '-1 mT' }, 'grid'],
  [{ key: 'filling', from: '1/8', to: '1/8' }, 'lobes resistivity'],
  [{ key: 'sampleResistance', from: '2.5', unit: 'Ω' }, 'grid warm'],
])('the filter %j keeps "%s"', (filter, expected) => {
  expect(found({ parameters: [filter] })).toBe(expected)
})

test('a faulty bound is named', () => {
  const problem = (filter) => readBounds({ key: 'temperature', ...filter }).problem
  expect(problem({ from: '3 µA' })).toContain('give a temperature')
  expect(problem({ from: '2', to: '1 K' })).toContain('above')
  expect(problem({ key: 'nx', to: '3 K' })).toContain('give a number')
  expect(problem({ from: '1e-3', to: '2E1' })).toBeUndefined()
})

test('filters by sample, and by whole days in local time', () => {
  expect(found({ sample: film })).toBe('grid warm')
  vi.stubEnv('TZ', 'Asia/Tokyo')
  const moments = ['2026-03-30T14:59:59Z', '2026-03-30T15:00:00Z', '2026-03-31T15:00:00Z']
  const dated = moments.map((createdAt, index) => ({ ...runs[index], createdAt }))
  expect(found({ started: { from: '2026-03-31', to: '2026-03-31' } }, dated)).toBe('cold')
  expect(found({ started: { from: '', to: '2026-03-31' } }, dated)).toBe('first cold')
  expect(found({ started: { from: '2026-03-31' } }, dated)).toBe('cold lobes')
  vi.unstubAllEnvs()
})
