import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import * as checks from '../../lab/checks/checks.ts'
import type { RouteDrives } from '../../lab/checks/studies.ts'
import type { Lab } from '../../lab/lab.ts'
import { quantity } from '../../study/quantities.ts'
import { formatEstimate } from '../../study/units.ts'
import { jsonOption, projectOption, readStudyFile, workersOption } from '../options.ts'
import { parameterText, symbolOf } from '../output/run-text.ts'
import { printJson } from '../output/words.ts'
import { withLab, type SessionOptions } from '../session.ts'
import { formatTable, plainLine } from '../output/terminal.ts'

type Options = SessionOptions & RouteDrives & { json?: boolean }
type Start = (lab: Lab, subject: checks.CheckSubject, options: Options) => string

export function register(program: Command): void {
  const check = program.command('check').description('test the results of a study or a run')
  const add = (name: string, description: string, start: Start): Command =>
    check
      .command(name)
      .description(description)
      .argument('<study-or-run>', 'a study file, or the id or name of a run')
      .addOption(projectOption())
      .addOption(workersOption())
      .addOption(jsonOption())
      .action((subject: string, options: Options) => perform(subject, options, start))

  const drive = (text: string): number | string => (Number.isNaN(+text) ? text : +text)
  add('routes', 'compare Kubo, gradient and current in one geometry', checks.startRoutesCheck)
    .option('--gradient <value>', 'the gradient (default: edges 15% off the temperature)', drive)
    .option('--current <value>', 'the current density (default: 0.05 T, at most 0.05)', drive)
  add('time-step', 'repeat at half the time step and report the shift', checks.startTimeStepCheck)
}

function perform(given: string, options: Options, start: Start): Promise<void> {
  const study = existsSync(given) || given.endsWith('.json') ? readStudyFile(given) : undefined
  return withLab(options, { create: study !== undefined }, async (lab) => {
    const id = start(lab, study ? { study } : { id: lab.project.runs.find(given) }, options)
    const { runs } = checks.readCheck(lab, id)
    await Promise.all(runs.map((run) => lab.finished(run.id)))
    const check = checks.readCheck(lab, id)
    if (options.json) printJson(check)
    else console.log(checkAsText(check))
  })
}

function checkAsText({ name, kind, runs, rows, verdict, notes }: checks.CheckView): string {
  const swept = Object.keys(rows[0]?.parameters ?? {})
  const labels = runs.map(({ label }) => label)
  const differenceHeaders = labels.slice(1).map((label) => `${label} − ${labels[0]}`)
  const body = rows.map((row) => [
    ...swept.map((key) => parameterText(row, key)),
    quantity(row.quantity).label,
    ...row.values.map((value) => (value ? formatEstimate(value.value, value.error) : '')),
    ...differenceHeaders.map((header) => {
      const difference = row.differences.find(({ label }) => label === header)
      if (!difference) return ''
      const { value, error, sigmas } = difference
      const inErrors = sigmas === null ? '' : `${sigmas > 0 ? '+' : ''}${sigmas.toFixed(1)} σ`
      if (kind === 'routes') return inErrors
      return formatEstimate(value, error) + (inErrors && ` (${inErrors})`)
    }),
    row.agrees ? 'yes' : 'NO',
  ])
  const header = [...swept.map((key) => symbolOf(key)), 'Result', ...labels, ...differenceHeaders]
  return [
    `${plainLine(name)}\nRuns: ${runs.map(({ label, id }) => `${label} ${id}`).join(', ')}`,
    formatTable([...header, 'Agree'], body),
    [`${verdict} Values are in reduced units.`, ...notes].join('\n'),
  ].join('\n\n')
}
