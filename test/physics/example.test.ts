import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { estimatePoint, planTasks } from '../../core/experiments/engine.ts'
import { Lab } from '../../core/lab/lab.ts'
import { exportPlot } from '../../core/lab/archive/plots.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { pointsOf, runTasks } from './simulate.ts'

const folder = mkdtempSync(join(tmpdir(), 'jjlab-example-'))
copyFileSync('resources/example.jjlab', join(folder, 'example.jjlab'))
const lab = new Lab(join(folder, 'example.jjlab'))
afterAll(async () => {
  await lab.close()
  rmSync(folder, { recursive: true })
})

const paperFiles = (suffix) =>
  readdirSync('resources/paper').filter((name) => name.endsWith(suffix))
const studyIn = (file) =>
  parseStudy(JSON.parse(readFileSync(join('resources/paper', file), 'utf8')))
const runOf = (study) =>
  lab.getRun(lab.project.runs.list().find((run) => run.name === study.name).id)

test("the example project holds the paper's studies and plots, and a fit, in under 5 MB", async () => {
  expect(statSync('resources/example.jjlab').size).toBeLessThan(5e6)
  for (const study of paperFiles('.study.json').map(studyIn)) {
    expect(runOf(study)).toMatchObject({ status: 'done', study })
  }
  const { documents } = lab.project
  const plots = documents.list('plot').filter((plot) => plot.tags.includes('paper'))
  expect(plots).toHaveLength(paperFiles('.plot.json').length)
  for (const { id } of plots) {
    expect((await exportPlot(lab, documents.get(id).body, 'svg')).problems).toEqual([])
  }
  expect(documents.list('fit')).toHaveLength(1)
})

// A change of the kernel's rounding, of a default or of a random stream fails this.
// `npm run figures` then renews the example.
test.each([
  ['vortex-collapse', 6],
  ['random-disorder', 3],
])('running %s again gives its stored numbers @slow', (name, index) => {
  const run = runOf(studyIn(`${name}.study.json`))
  const points = pointsOf(run.study)
  const samples = points.map(() => [])
  runTasks(
    points,
    planTasks(points).filter((task) => task.points.includes(index)),
    samples,
  )
  expect(estimatePoint(points[index], samples[index]).results).toEqual(run.points[index].results)
})
