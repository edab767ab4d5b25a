import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Lab } from '../../core/lab/lab.ts'
import { exportPlot } from '../../core/lab/archive/plots.ts'
import { packageRoot } from '../../core/package.ts'
import { parsePlotSpec } from '../../core/plots/spec.ts'
import type { Runs, StudyName } from './studies.ts'

const SUFFIX = '.plot.json'

/** Saves the plots of resources/paper in the project, and exports them. Their ids name studies. */
export async function savePlots(lab: Lab, runs: Runs): Promise<void> {
  const folder = join(packageRoot, 'resources', 'paper')
  const output = join(packageRoot, 'docs', 'figures')
  mkdirSync(output, { recursive: true })
  // Lists show the newest first.
  for (const file of readdirSync(folder)
    .filter((name) => name.endsWith(SUFFIX))
    .sort()
    .reverse()) {
    const { name, ...document } = JSON.parse(readFileSync(join(folder, file), 'utf8'))
    const spec = parsePlotSpec(document)
    for (const source of spec.sources) source.id = runs[source.id as StudyName].id
    lab.project.documents.create({
      kind: 'plot',
      name: `${parseInt(file)}. ${name}`,
      tags: ['paper'],
      body: spec,
    })
    const { content, problems } = await exportPlot(lab, spec, 'svg')
    if (problems.length > 0) throw new Error(`${file}: ${problems.join(' ')}`)
    writeFileSync(join(output, file.replace(SUFFIX, '.svg')), content)
  }
}
