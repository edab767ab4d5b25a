/**
 * npm run figures -- [--full] [--project FILE]
 * Runs the paper's studies, and from them makes the example project, the figures and their table.
 */
import { copyFileSync, mkdtempSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { Lab } from '../../core/lab/lab.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { packageRoot } from '../../core/package.ts'
import { addSamplesAndDesigns } from '../example/samples.ts'
import { addSyntheticFit } from '../example/synthetic-fit.ts'
import { publish } from '../report/findings.ts'
import { ensureRun, stopGently } from '../report/runs.ts'
import { randomLattices, squareLattice } from './findings-filling.ts'
import { heatPerVortex, lowField, zeroField } from './findings-temperature.ts'
import { savePlots } from './plots.ts'
import { readPaperStudy, STUDIES, type Runs } from './studies.ts'

const { values } = parseArgs({
  options: { full: { type: 'boolean', default: false }, project: { type: 'string' } },
})
const workFile = values.project ?? (values.full ? 'figures-full.jjlab' : 'figures.jjlab')

const work = new Lab(workFile, { create: true })
stopGently(work)
const runs = {} as Runs
for (const name of STUDIES) runs[name] = await ensureRun(work, readPaperStudy(name, values.full))
await work.close()

// The working project keeps its final states, so the example is made from a copy.
const folder = mkdtempSync(join(tmpdir(), 'jjlab-figures-'))
const copy = join(folder, 'example.jjlab')
copyFileSync(workFile, copy)
const example = new Lab(copy)
const ids = Object.values(runs).map(({ id }) => id)
for (const { id } of example.project.runs.list()) {
  if (ids.includes(id))
    await callMethod(example, 'runs.update', {
      id,
      tags: ['paper'],
      notes: 'After Andersson and Lidmar, arXiv:1012.3876.',
    })
  else example.project.runs.erase(id)
}
await addSyntheticFit(example)
await addSamplesAndDesigns(example)
await savePlots(example, runs)
await callMethod(example, 'project.compact', {})
await example.close()

// The full sampling would outgrow the 5 MB that the shipped example may have.
const target = values.full ? 'example-full.jjlab' : join(packageRoot, 'resources', 'example.jjlab')
copyFileSync(copy, target)
rmSync(folder, { recursive: true })
console.log(`${target}: ${(statSync(target).size / 1e6).toFixed(1)} MB`)

const findings = [zeroField, lowField, heatPerVortex, squareLattice, randomLattices].flatMap(
  (find) => find(runs),
)
await publish('paper', 'The paper finds [figure]', findings)
