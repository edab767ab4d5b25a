import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../core/errors.ts'
import { parseStudy, readStudy, studyProblems } from '../../core/study/document/parse.ts'
import { studyJsonSchema } from '../../core/study/document/schema.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { expand, junction, study } from './studies.ts'

const examples = new URL('../../resources/studies/', import.meta.url)
const exampleBytes = readdirSync(examples).map((name) => readFileSync(new URL(name, examples)))

describe('reading a study', () => {
  it('expands every example without a warning, and parses its own output unchanged', () => {
    expect(exampleBytes.length).toBeGreaterThan(10)
    for (const bytes of exampleBytes) {
      const parsed = readStudy(bytes)
      expect(JSON.stringify(parseStudy(parsed))).toBe(JSON.stringify(parsed))
      expect(expandStudy(parsed).flatMap((point) => point.warnings)).toEqual([])
    }
  })

  const text = JSON.stringify(study({ name: 'Gitter µ' }), null, 2)
  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('reads the same with %s', (_, bytes) => {
    expect(readStudy(bytes)).toEqual(parseStudy(JSON.parse(text)))
  })

  it.each([
    ['', /empty/],
    ['{\n"name": "a",\n}', /line 2 has a comma after the last entry/],
    ['{"name": "a",\n "name": "b"}', /"name" is given twice, again on line 2/],
    ['[1]', /study: \[1\] is not allowed; give an object/],
  ])('explains the file %j', (content, message) => {
    expect(() => readStudy(Buffer.from(content))).toThrow(message)
  })

  it('exports a JSON Schema that requires only what has no default', () => {
    expect(studyJsonSchema().required).toEqual(['lattice', 'dynamics', 'experiment'])
  })

  it('either accepts a damaged example or refuses it as input', () => {
    const leaves = (node) =>
      Object.entries(node).flatMap(([key, value]) => [
        [node, key],
        ...(typeof value === 'object' ? leaves(value) : []),
      ])
    const junk = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.integer({ min: -2, max: 9 }))
    let accepted = 0
    const damage = fc.property(
      fc.constantFrom(...exampleBytes),
      fc.nat(),
      junk,
      (bytes, at, value) => {
        const document = JSON.parse(bytes.toString())
        const places = leaves(document)
        const [node, key] = places[at % places.length]
        node[key] = value
        try {
          const { conditions } = expandStudy(parseStudy(document))[0]
          expect(Object.values(conditions).every(Number.isFinite)).toBe(true)
          accepted++
        } catch (error) {
          if (!(error instanceof InputError)) throw error
          expect(error.message).not.toMatch(/undefined|NaN|Invalid input/)
        }
      },
    )
    fc.assert(damage, { seed: 1, numRuns: 600 })
    expect(Math.min(accepted, 600 - accepted)).toBeGreaterThan(20)
  })
})

describe('refusals', () => {
  const at = (conditions, kind = 'kubo') => ({ conditions, experiment: { kind } })
  const open = (x, y) => ({ lattice: { kind: 'square', nx: 11, boundary: { x, y } } })
  const driven = (lattice, conditions = { current: 1 }) => ({
    lattice: { ...junction, ...lattice },
    ...at(conditions, 'current'),
  })
  const range = (count) => ({ from: 0.1, to: 1, count })
  const sample = { criticalCurrent: '1 uA', resistance: '1 Ohm' }
  const three = [...junction.islands, { x: 2, y: 0 }]

  // prettier-ignore
  it.each([
    [at({ temprature: 1 }), 'conditions.temprature', 'did you mean "temperature"'],
    [at({ temperature: -1 }), 'conditions.temperature', '-1 is not allowed; give a number of at least 0'],
    [at({ temperature: [1, -2] }), 'conditions.temperature[1]', '-2 is not allowed'],
    [at({ temperature: { from: 1, to: 2 } }), 'conditions.temperature.count', 'is missing'],
    [at({ temperature: { from: 1, to: 2, cuont: 3 } }), 'conditions.temperature.cuont', '"count"'],
    [at({ temperature: 0 }), 'conditions.temperature', 'thermal fluctuations'],
    [at({ temperature: '4 K' }), 'conditions.temperature', 'needs "sample"'],
    [{ ...at({ temperature: '4 uA' }), sample }, 'conditions.temperature', '"4 uA" is a current'],
    [{ ...at({ temperature: ['4 K', 2] }), sample }, 'conditions.temperature', 'one kind of unit'],
    [{ ...at({ temperature: 1, field: '1 mT' }), sample }, 'sample.cellArea', 'or sample.spacing'],
    [{ ...at({ temperature: 1, field: 0.1 }), sample }, 'conditions.field', 'a magnetic field'],
    [{ ...at({ current: '1 uA' }, 'current'), sample }, 'conditions.current', 'sample.width'],
    [{ ...at({ temperature: 4.2 }), sample: { ...sample, tc: '2 K', criticalCurrentLaw: 'constant' } }, 'conditions.temperature', 'not below sample.tc'],
    [{ ...at({ temperature: '1e6 K' }), sample }, 'conditions.temperature', 'the limit is 10000'],
    [{ ...at({ temperature: 1, field: '1 mA' }), sample: { ...sample, spacing: '1 um' } }, 'sample.coilFactor', 'is missing'],
    [{ sample: { ...sample, voltageGain: 0 } }, 'sample.voltageGain', 'not be 0'],
    [{ sample: { ...sample, voltageGain: '3 V' } }, 'sample.voltageGain', 'is a voltage'],
    [{ sample: { ...sample, currentOffset: '1 nA' } }, 'sample.width', 'currentOffset'],
    [{ sample: { ...sample, resistance: ['1 Ohm', '-1 Ohm'] } }, 'sample.resistance[1]', 'above 0'],
    [at({ temperature: { from: 1, to: 2, step: 0 } }), 'conditions.temperature.step', 'never reaches'],
    [at({ temperature: { from: 1, to: 2, step: 3 } }), 'conditions.temperature.step', 'longer than'],
    [at({ temperature: { from: 1, to: 2, step: 0.5, count: 3 } }), 'conditions.temperature.step', 'only one'],
    [at({ temperature: { from: 1, to: 2, step: 0.5, scale: 'log' } }), 'conditions.temperature.step', 'logarithmic'],
    [at({ temperature: { from: 1, to: 2, step: 1e-12 } }), 'conditions.temperature', 'the limit is 100,000'],
    [{ ...at({ temperature: { from: '1 K', to: '2 K', step: 0.5 } }), sample }, 'conditions.temperature', 'one kind of unit'],
    [{ ...at({ temperature: { from: '1 K', to: '2 K', step: '1 mT' } }), sample }, 'conditions.temperature.step', 'is a magnetic field'],
    [{ lattice: { kind: 'square', nx: { from: 4, to: 8, step: 1.5 } } }, 'lattice.nx', '5.5'],
    [{ sample: { ...sample, inductance: '1 pH' } }, 'sample.inductance', 'ignored by the model "langevin"'],
    [{ dynamics: { model: 'rsj', L: 1 }, sample: { ...sample, inductance: '1 pH' } }, 'dynamics.L', 'only one'],
    [{ dynamics: { model: 'rsj' }, sample: { ...sample, inductance: '1 H' } }, 'sample.inductance', 'makes dynamics.L'],
    [{ dynamics: { model: 'rsj' }, sample: { ...sample, wireWidth: '1 um' } }, 'sample.spacing', 'sample.wireWidth needs it'],
    [{ dynamics: { model: 'rsj' }, sample: { ...sample, wireWidth: '1 um', spacing: '5 um' } }, 'lattice.boundary.x', 'screening'],
    [{ dynamics: { model: 'rcsj', Q: 2 }, sample: { ...sample, gapVoltage: '1 mV' } }, 'sample.subgapResistance', 'sample.gapVoltage needs it'],
    [{ dynamics: { model: 'rcsj', Q: 2, gap: 1 }, sample: { ...sample, subgapResistance: '1 mOhm' } }, 'sample.subgapResistance', 'must be from 1'],
    [{ sampling: { time: '10 ns' } }, 'sampling.time', 'needs "sample"'],
    [{ sampling: { dt: '1 s' }, sample }, 'sampling.dt', 'in reduced units'],
    [{ sampling: { time: '10 nA' }, sample }, 'sampling.time', 'is a current'],
    [at({ temperature: 1, current: 0.1 }), 'conditions.current', '0.1 would be ignored'],
    [at({ gradient: 0.1 }, 'current'), 'conditions.gradient', 'would be ignored'],
    [at({ current: 1 }, 'critical-current'), 'conditions.current', 'would be ignored'],
    [at({ acAmplitude: 1 }, 'current'), 'conditions.acFrequency', 'above 0'],
    [at({ acFrequency: 1 }, 'current'), 'conditions.acAmplitude', 'would be ignored'],
    [at({ temperature: 1, gradient: 0.1 }, 'gradient'), 'lattice.boundary.x', 'sawtooth'],
    [{ ...open('open', 'periodic'), ...at({ temperature: 1 }, 'gradient') }, 'conditions.gradient', 'no heat'],
    [{ ...open('open', 'periodic'), ...at({ temperature: 1, gradient: 0.21 }, 'gradient') }, 'conditions.gradient', 'at most 0.2,'],
    [open('open', 'open'), 'lattice.boundary.y', 'twist'],
    [{ lattice: { kind: 'sqare', nx: 4 } }, 'lattice.kind', 'did you mean "square"'],
    [{ lattice: { kind: 'square', nx: 100_000 } }, 'lattice.nx', 'the limit is 1,200,000'],
    [{ lattice: { kind: 'square', nx: { from: 4, to: 5, count: 3 } } }, 'lattice.nx', '4.5'],
    [{ lattice: { kind: 'random', size: 10, dMin: 0.9 } }, 'lattice.dMin', 'cannot be packed'],
    [at({ temperature: range(1e5), filling: range(1e5) }), 'conditions.temperature', 'the limit is 100,000'],
    [{ sampling: { replicas: 1e9 } }, 'sampling.replicas', 'from 1 to 4,096'],
    [{ dynamics: { model: 'rcsj', Q: -1 } }, 'dynamics.Q', 'from 0'],
    [{ dynamics: { model: 'rcsj', Q: 0, C0: 1 } }, 'dynamics.Q', 'has no dynamics.C0'],
    [{ dynamics: { model: 'rcsj' } }, 'dynamics.Q', 'is missing'],
    [{ dynamics: { model: 'rsj', Q: 1 } }, 'dynamics.Q', '"rcsj"'],
    [{ dynamics: { model: 'rcsj', Q: 1 }, sample: { capacitance: '1 fF' } }, 'dynamics.Q', 'only one'],
    [{ experiment: { kind: 'kubo', ramp: { over: 'field' } } }, 'experiment.ramp.over', 'not swept'],
    [driven({ junctions: [{ from: 0, to: 7 }] }), 'lattice.junctions[0].to', 'no island 7'],
    [driven({ terminals: { source: [0], drain: [0] } }), 'lattice.terminals.drain', 'in both'],
    [driven({ islands: three, terminals: { source: [0], drain: [2] } }), 'lattice.terminals', 'not connected'],
    [driven({ terminals: undefined }), 'lattice.terminals', 'no way in'],
    [driven({}, { filling: 0.1 }), 'lattice.cellArea', 'no face'],
  ])('%j', (changes, field, words) => {
    expect(studyProblems(study(changes))[0]).toEqual({ field, message: expect.stringContaining(words) })
    expect(() => expand(changes)).toThrow(`${field}: `)
  })

  it('lets through a condition at zero that the experiment does not use', () => {
    expect(studyProblems(study(at({ temperature: 1, current: 0, gradient: 0 })))).toEqual([])
  })
})
