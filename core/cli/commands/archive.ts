import type { Command } from 'commander'
import { compactProject } from '../../jobs/compact.ts'
import { publicListing } from '../../lab/public.ts'
import { type Distinction, distinctionsOf } from '../../lab/runs/distinctions.ts'
import { mergeProject } from '../../project/merge.ts'
import type { RunListing } from '../../project/types.ts'
import { jsonOption, projectOption } from '../options.ts'
import { printRun, withRunOutput, type RunOutputOptions } from '../output/run-output.ts'
import { plural, printJson } from '../output/words.ts'
import { withLab, type SessionOptions } from '../session.ts'
import { formatTable } from '../output/terminal.ts'

type Options = SessionOptions & { json?: boolean }

export function register(program: Command): void {
  program
    .command('list')
    .description('list the runs of a project, oldest first')
    .addOption(projectOption())
    .addOption(jsonOption())
    .action((options: Options) =>
      withLab(options, {}, (lab) => {
        const runs = lab.project.runs.list().reverse()
        if (options.json) printJson(runs.map(publicListing))
        else
          console.log(
            runs.length > 0
              ? runTable(runs, distinctionsOf(lab.project))
              : 'The project has no runs.',
          )
      }),
    )

  const show = program
    .command('show')
    .description('print a stored run')
    .argument('<run>', 'an id, the start of one, or a name')
    .addOption(projectOption())
  withRunOutput(show).action((run: string, options: SessionOptions & RunOutputOptions) =>
    withLab(options, {}, (lab) => printRun(lab, lab.getRun(lab.project.runs.find(run)), options)),
  )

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
    .description('shrink a project: drop what was deleted, and the final states of finished runs')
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

function runTable(runs: RunListing[], distinctions: Record<string, Distinction[]>): string {
  const differs = (id: string): string =>
    distinctions[id]
      ? ` (${distinctions[id].map(({ path, text }) => `${path} ${text}`.trim()).join(', ')})`
      : ''
  // Swedish writes local time in ISO order.
  const dates = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short' })
  return formatTable(
    ['Id', 'Started', 'Status', 'Points', 'Experiment', 'Name'],
    runs.map((run) => [
      run.id,
      dates.format(new Date(run.createdAt)),
      run.status,
      `${run.pointsDone}/${run.pointCount}`,
      run.summary.experiment,
      run.name + differs(run.id) + run.tags.map((tag) => ` #${tag}`).join(''),
    ]),
  )
}
