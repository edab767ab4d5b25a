import type { Command } from 'commander'
import { compactProject } from '../../jobs/compact.ts'
import { mergeProject } from '../../project/merge.ts'
import { jsonOption, projectOption } from '../options.ts'
import { printRun, withRunOutput, type RunOutputOptions } from '../output/run-output.ts'
import { plural, printJson } from '../output/words.ts'
import { withLab, type SessionOptions } from '../session.ts'
import { register as registerList } from './list.ts'
import { register as registerTrash } from './trash.ts'

type Options = SessionOptions & { json?: boolean }

export function register(program: Command): void {
  registerList(program)

  const show = program
    .command('show')
    .description('print a stored run')
    .argument('<run>', 'an id, the start of one, or a name')
    .addOption(projectOption())
  withRunOutput(show).action((run: string, options: SessionOptions & RunOutputOptions) =>
    withLab(options, {}, (lab) => printRun(lab, lab.getRun(lab.project.runs.find(run)), options)),
  )

  registerTrash(program)

  program
    .command('merge')
    .description("add other projects' runs, designs, plots and measurements, without duplicates")
    .argument('<others...>', 'the project files to take from')
    .addOption(projectOption())
    .addOption(jsonOption())
    .action((others: string[], options: Options) =>
      withLab(options, { create: true }, ({ project }) => {
        const total = { runs: 0, documents: 0, skipped: 0 }
        for (const file of others) {
          const report = mergeProject(project, file)
          for (const key of ['runs', 'documents', 'skipped'] as const) total[key] += report[key]
        }
        if (options.json) return printJson(total)
        const added = `${plural(total.runs, 'run')} and ${plural(total.documents, 'other item')}`
        console.log(`Merged ${added} into ${options.project}; it already had ${total.skipped}.`)
      }),
    )

  program
    .command('compact')
    .description('shrink a project: empty the trash, and drop the final states of finished runs')
    .addOption(projectOption())
    .addOption(jsonOption())
    .action((options: Options) =>
      withLab(options, {}, ({ project }) => {
        const report = compactProject(project)
        if (options.json) return printJson(report)
        const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`
        console.log(`${options.project}: ${megabytes(report.before)} → ${megabytes(report.after)}`)
      }),
    )
}
