// Each file in formats/ was written by the release that brought its format, and never changes.
import { execFileSync, spawnSync } from 'node:child_process'
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { migrations } from '../../core/project/migrations/index.ts'
import { openLab, scratch, sql } from '../lab/helpers.ts'

const stored = (name) => join(import.meta.dirname, 'formats', name)

function copyOf(format) {
  const place = scratch()
  copyFileSync(stored(`format-${format}.jjlab`), place.project)
  return place
}

describe.each(migrations.map((_, at) => at + 1))('a project of format %i', (format) => {
  const expected = JSON.parse(readFileSync(stored(`format-${format}.json`), 'utf8'))

  it('opens whole', () => {
    const { project } = copyOf(format)
    expect(sql(project, 'PRAGMA user_version')).toEqual([{ user_version: format }])
    const lab = openLab(project)
    const { runs, documents } = lab.project
    expect({
      runs: runs.list().map(({ id }) => lab.getRun(id)),
      documents: documents.list().map(({ id }) => ({
        ...documents.get(id),
        text: documents.bytes(id)?.toString(),
      })),
    }).toMatchObject(expected)
    const details = lab.project.points(runs.find('Kubo sweep')).details(0)
    expect(details.kubo.windows.length).toBeGreaterThan(3)
    expect(details.kubo.integrals.nernst.values.length).toBe(details.kubo.windows.length)
  })

  it('resumes its paused run and extends its finished one @slow', async () => {
    const lab = openLab(copyOf(format).project)
    const [paused, done] = ['Paused', 'Kubo sweep'].map((name) => lab.project.runs.find(name))
    const before = lab.getRun(done).points[0]
    lab.resume(paused)
    lab.extend(done, { factor: 2 })
    const resumed = (await lab.finished(paused)).points[0]
    const afresh = (await lab.runStudy(lab.project.runs.study(paused))).points[0]
    expect(resumed.results.energy.value).toBeCloseTo(afresh.results.energy.value, 2)
    const after = (await lab.finished(done)).points[0]
    expect(after.sampling.time).toBeGreaterThan(1.9 * before.sampling.time)
    expect(after.results.energy.value).toBeCloseTo(before.results.energy.value, 1)
  })
})

const hasPython = spawnSync('python3', ['-c', 'import sqlite3']).status === 0

it.skipIf(!hasPython)("is read by the manual's Python", () => {
  const manual = readFileSync(join(import.meta.dirname, '../../docs/project-file.md'), 'utf8')
  const [, script] = /```python\n(.*?)```/s.exec(manual)
  const { folder, project } = copyOf(1)
  const lab = openLab(project)
  const { points } = lab.getRun(lab.project.runs.find('Kubo sweep'))
  const printed = execFileSync('python3', ['-c', script], { cwd: folder, encoding: 'utf8' })
  expect(printed.trim().split('\n')).toEqual(
    points.map(({ parameters, results: { nernst } }) =>
      ['Kubo sweep', parameters.temperature, nernst.value, nernst.error].join(' '),
    ),
  )
})
