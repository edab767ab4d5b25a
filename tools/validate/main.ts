/** npm run validate -- [--project FILE]: the slow checks against known values. */
import { parseArgs } from 'node:util'
import { Lab } from '../../core/lab/lab.ts'
import { publish, type Finding } from '../report/findings.ts'
import { ensureRun, stopGently } from '../report/runs.ts'
import { drivenChecks } from './driven.ts'
import { fitChecks } from './fits.ts'
import { numericalChecks } from './numerics.ts'
import { precisionChecks } from './precision.ts'
import { vortexChecks } from './vortex.ts'
import { transitionChecks } from './transitions.ts'

const { values } = parseArgs({
  options: { project: { type: 'string', default: 'validation.jjlab' } },
})
const lab = new Lab(values.project, { create: true })
stopGently(lab)
const findings: Finding[] = []
for (const checks of [
  vortexChecks,
  drivenChecks,
  numericalChecks,
  precisionChecks,
  transitionChecks,
  fitChecks,
]) {
  findings.push(...(await checks((study) => ensureRun(lab, study))))
}
await lab.close()
await publish('known values', 'Known value', findings)
if (findings.some(({ verdict }) => verdict === 'disagrees')) process.exitCode = 1
