import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { runAsText } from '../../core/cli/output/run-text.ts'
import { createProgram } from '../../core/cli/program.ts'
import { studyJsonSchema } from '../../core/study/document/schema.ts'
import { jjlab, jjlabJson } from '../../tools/jjlab-process.ts'
import { openLab, quickStudy, scratch } from '../lab/helpers.ts'

it('runs, lists, shows, resumes and extends in project.jjlab @slow', async () => {
  const { folder, path, write } = scratch()
  const here = { cwd: folder }
  const ran = await jjlab(['run', write('s.json', quickStudy()), '--json', '--csv', 'a.csv'], here)
  expect(ran.status).toBe(0)
  expect(ran.stderr).toMatch(/0\/3 points .* left/)
  const { id, points } = JSON.parse(ran.stdout)
  expect(points.map(({ parameters }) => parameters.temperature)).toEqual([0.6, 0.9, 1.2])
  expect(points[0]).toMatchObject({
    warnings: expect.any(Array),
    results: { nernst: { value: expect.any(Number), error: expect.any(Number) } },
  })
  expect(readFileSync(path('a.csv'), 'utf8')).toContain(`,${points[2].results.nernst.value},`)

  expect(await jjlabJson(['list'], here)).toMatchObject([{ id, name: 'Quick', status: 'done' }])
  expect((await jjlab(['show', id.slice(0, 4), '--json'], here)).stdout).toBe(ran.stdout)
  expect((await jjlab(['resume', '--json'], here)).stdout).toBe(ran.stdout)
  const longer = await jjlabJson(['extend', 'Quick', '--factor', '2'], here)
  expect(longer.points[0].sampling.time).toBeGreaterThan(1.9 * points[0].sampling.time)
  expect(readdirSync(folder).sort()).toEqual(['a.csv', 'project.jjlab', 's.json'])
})

describe('bad input ends with status 2 and its cause, and leaves no file @slow', () => {
  const cut = {
    kind: 'custom',
    islands: [0, 1, 2, 3].map((y) => ({ x: 0, y })),
    junctions: [{ from: 0, to: 1 }, { from: 1, to: 2 }, { from: 2, to: 3 }], // prettier-ignore
    terminals: { source: [0], drain: [3] },
    disorder: { missingJunctions: 0.99 },
  }
  const driven = { experiment: { kind: 'current' }, conditions: { current: 1 } }
  it.each([
    ['a misspelt key', { conditions: { temprature: 1 } }, [], /conditions\.temprature/],
    ['an unstable step', { sampling: { dt: 2 } }, [], /sampling\.dt/],
    ['a network that disorder cuts', { lattice: cut, ...driven }, [], /lattice/],
    ['no workers', {}, ['--workers', '0'], /--workers.*'0'.*from 1/],
    ['a table in a missing folder', {}, ['--csv', 'none/a.csv'], /none\/a\.csv: no such folder/],
    ['a table in the place of a project', {}, ['--csv', 'project.jjlab'], /project file/],
  ])('%s', async (_, changes, flags, cause) => {
    const { folder, write } = scratch()
    const study = write('s.json', quickStudy(changes))
    const { status, stdout, stderr } = await jjlab(['run', study, ...flags], { cwd: folder })
    expect(stderr).toMatch(cause)
    expect(stderr).not.toMatch(/\n\s+at /)
    expect([status, stdout, readdirSync(folder)]).toEqual([2, '', ['s.json']])
  })

  it.each([
    [['run', 'none.json'], /none\.json: there is no such file/],
    [['list'], /no project file/],
    [['collect', '.'], /not a job folder/],
  ])('%j', async (args, cause) => {
    const { folder } = scratch()
    const { status, stderr } = await jjlab(args, { cwd: folder })
    expect([status, stderr, readdirSync(folder)]).toEqual([2, expect.stringMatching(cause), []])
  })
})

it('prints a table that fits the terminal, in laboratory units, and steers nothing', async () => {
  const run = await openLab().runStudy(
    quickStudy({
      name: 'Red\x1b[31m\nline',
      sample: { criticalCurrent: '100 nA', resistance: '1 kOhm', spacing: '1 um' },
      conditions: { temperature: ['1.5 K', '2.5 K'], filling: 0.125 },
    }),
  )
  const text = runAsText(run, 70)
  expect(text).toMatch(/^Red \[31m line\n/)
  expect(text).toMatch(/^1\.5 K +[\d.]+ ± [\d.]+ k?Ω/m)
  const rules = text.split('\n').filter((line) => line.startsWith('─'))
  expect(rules.length).toBeGreaterThan(1)
  expect(Math.max(...rules.map((rule) => rule.length))).toBeLessThanOrEqual(70)
})

it('prints the JSON Schema @slow', async () => {
  expect(JSON.parse((await jjlab(['schema'])).stdout)).toEqual(studyJsonSchema())
})

it('has every command in the manual', () => {
  const manual = readFileSync(new URL('../../docs/command-line.md', import.meta.url), 'utf8')
  const names = createProgram().commands.map((command) => command.name())
  expect(names).toContain('run')
  for (const name of names) expect(manual).toContain(`\`${name}`)
})
