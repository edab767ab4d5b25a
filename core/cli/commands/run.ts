import type { Command } from 'commander'
import { InputError } from '../../errors.ts'
import { planStudy } from '../../jobs/plan.ts'
import { checkCsv, type CsvOptions } from '../csv-options.ts'
import { projectOption, readStudyFile, workersOption } from '../options.ts'
import { printRun, withRunOutput, type RunOutputOptions } from '../output/run-output.ts'
import { withLab, type SessionOptions } from '../session.ts'

type Options = SessionOptions & RunOutputOptions & CsvOptions & { tag?: string[] }

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run a study and store it, creating the project file if need be')
    .argument('<study>', 'the study, a JSON file')
    .addOption(projectOption())
    .addOption(workersOption())
    .option('--tag <tag>', 'tag the run; may be repeated', (tag, tags: string[] = []) => [
      ...tags,
      tag,
    ])
  withRunOutput(command).action(async (file: string, options: Options) => {
    const planned = planStudy(readStudyFile(file))
    checkCsv(planned.study, options)
    await withLab(options, { create: true }, async (lab) => {
      const id = lab.startPlanned(planned, { tags: options.tag })
      const run = await lab.finished(id).catch((error) => {
        // Some faults of a study show only once its lattice is built.
        const stillborn = error instanceof InputError && lab.project.runs.get(id).pointsDone === 0
        if (stillborn) lab.project.runs.erase(id)
        throw error
      })
      await printRun(lab, run, options)
    })
  })

  const rerun = program
    .command('rerun')
    .description("run a stored run's study again with this version, and keep both")
    .argument('<run>', 'an id, the start of one, or a name')
    .addOption(projectOption())
    .addOption(workersOption())
  withRunOutput(rerun).action((run: string, options: Options) =>
    withLab(options, {}, async (lab) => {
      const { runs } = lab.project
      const { id, name, tags } = runs.get(runs.find(run))
      checkCsv(runs.study(id), options)
      await printRun(lab, await lab.runStudy(runs.study(id), { name, tags }), options)
    }),
  )
}
