import { describe, expect, test } from 'vitest'
import { runStudy } from '../../core/index.ts'
import { studyJsonSchema } from '../../core/study/document/schema.ts'
import { checkStudy, hasFailed } from '../../tools/crosscheck/check.ts'
import { drawStudy } from '../../tools/crosscheck/draw/study.ts'
import { excuseFor, nameOf } from '../../tools/crosscheck/warnings.ts'

describe('the drawn studies', () => {
  /** Every key, and every choice of a key, as "key" and "key=choice". */
  function wordsOfSchema() {
    const schema = studyJsonSchema()
    const words = new Set()
    function walk(node, key) {
      if (node.$ref) return walk(schema.$defs[node.$ref.split('/').at(-1)], key)
      for (const choice of node.enum ?? [node.const])
        if (typeof choice === 'string') words.add(`${key}=${choice}`)
      for (const [name, child] of Object.entries(node.properties ?? {})) {
        words.add(name)
        walk(child, name)
      }
      for (const child of node.anyOf ?? node.oneOf ?? [node.items]) if (child) walk(child, key)
    }
    walk(schema, '')
    return words
  }

  test('use every key and every choice that a study can have @slow', () => {
    const missing = wordsOfSchema()
    expect(missing.size).toBeGreaterThan(100)
    // These change no physics.
    for (const word of ['$schema', 'id', 'step', 'scale', 'scale=log', 'scale=linear'])
      missing.delete(word)
    for (let index = 1; index <= 4000 && missing.size > 0; index++) {
      JSON.stringify(drawStudy(1, index), (key, value) => {
        missing.delete(key)
        if (typeof value === 'string') missing.delete(`${key}=${value}`)
        return value
      })
    }
    expect([...missing]).toEqual([])
  })

  test('follow from their seed and number', () => {
    expect(drawStudy(2, 5)).toEqual(drawStudy(2, 5))
    expect(drawStudy(2, 5)).not.toEqual(drawStudy(3, 5))
  })
})

test('a warning excuses only the results that it doubts, and a remark none', () => {
  const [remark, doubt] = [
    'The heat current is not computed with wires.',
    'ρ cannot be told from zero here.',
  ]
  expect([nameOf(remark), excuseFor('resistivity', [remark])]).toEqual([undefined, undefined])
  expect(excuseFor('alphaXY', [doubt])).toBe(nameOf(doubt))
  expect(excuseFor('nernst', [doubt])).toBeUndefined()
  expect(nameOf('Something new.')).toContain('Something new')
  expect(excuseFor('voltage', ['Something new.'])).toBeUndefined()
})

describe('a study of one junction', () => {
  const study = (conditions) => ({
    name: 'junction',
    lattice: {
      kind: 'custom',
      islands: [0, 1].map((y) => ({ x: 0, y })),
      junctions: [{ from: 0, to: 1 }],
      terminals: { source: [0], drain: [1] },
    },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions,
    sampling: { time: conditions.temperature ? 20_000 : 1000 },
  })
  /** The product, with its voltage off by a factor. It runs each study once for all tests. */
  const runs = new Map()
  const product =
    (factor, warnings = []) =>
    async (document) => {
      const key = JSON.stringify(document)
      if (!runs.has(key)) runs.set(key, await runStudy(document, { workers: 1, details: true }))
      const run = structuredClone(runs.get(key))
      run.points[0].results.voltage.value *= factor
      run.points[0].warnings.push(...warnings)
      return run
    }
  const failures = ({ comparisons }) =>
    comparisons
      .filter(({ verdict }) => verdict === 'fails')
      .map(({ witness, claim }) => `${witness}: ${claim.key}`)

  test.each([
    [{ current: 1.5 }, 1.03],
    [{ current: 1.5, temperature: 0.2 }, 1.1],
  ])(
    'at %o passes, and fails once its voltage is %d times too high @slow',
    async (conditions, factor) => {
      const honest = await checkStudy(study(conditions), product(1))
      expect(honest.comparisons.length).toBeGreaterThan(4)
      expect(hasFailed(honest)).toBe(false)
      expect(failures(await checkStudy(study(conditions), product(factor)))).toContain(
        'reference: voltage',
      )
    },
  )

  test('is excused by a doubt, and not by a remark', async () => {
    const check = async (warning) =>
      hasFailed(await checkStudy(study({ current: 1.5 }), product(2, [warning])))
    expect(await check('The warm-up was too short.')).toBe(false)
    expect(await check('The heat current is not computed with wires.')).toBe(true)
  })

  test('fails if the product crashes', async () => {
    const report = await checkStudy(study({}), () => Promise.reject(new TypeError('no such thing')))
    expect([hasFailed(report), report.breakdown]).toEqual([
      true,
      expect.stringContaining('no such thing'),
    ])
  })
})
