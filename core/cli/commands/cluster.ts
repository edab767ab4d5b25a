import type { Command } from 'commander'
import { basename } from 'node:path'
import { MAX_PARTS } from '../../jobs/cluster/job.ts'
import { runPart } from '../../jobs/cluster/part.ts'
import { asRanges, hasSlurm, SCRIPT_FILE, slurmOptions } from '../../jobs/cluster/slurm.ts'
import { MAX_WORKERS } from '../../jobs/workers/pool.ts'
import { planStudy } from '../../jobs/plan.ts'
import { collectJob, resendJob, submitStudy, type ClusterReport } from '../../lab/runs/cluster.ts'
import { parseInput } from '../../lab/methods/method.ts'
import { jsonOption, projectOption, readStudyFile, wholeNumber, workersOption } from '../options.ts'
import { plural, printJson } from '../output/words.ts'
import { onStopSignal, withLab, type SessionOptions } from '../session.ts'

type Options = SessionOptions & { json?: boolean }
type SubmitOptions = Options & { folder?: string; parts?: number; writeOnly?: boolean }

export function register(program: Command): void {
  const submit = program
    .command('submit')
    .description('send a study to Slurm as a job array, or write its job folder')
    .argument('<study>', 'the study, a JSON file')
    .addOption(projectOption())
    .option('--folder <folder>', "the job's folder (default: named after the study file)")
    .option('--write-only', 'write the folder, to carry it to a cluster, and send nothing')
    .option('--parts <n>', 'the size of the array', wholeNumber(1, MAX_PARTS))
  withSlurmOptions(submit).action(async (file: string, options: SubmitOptions) => {
    const planned = planStudy(readStudyFile(file))
    const submission = {
      ...parseInput(slurmOptions, options),
      folder: options.folder ?? `${basename(file).replace(/(\.study)?\.json$/, '')}-job`,
      parts: options.parts,
      send: !options.writeOnly && hasSlurm(),
    }
    if (!options.writeOnly && !submission.send) console.error('There is no Slurm here to send to.')
    const report = await withLab(options, { create: true }, ({ project }) =>
      submitStudy(project, planned, submission),
    )
    print(report, options, [
      `Run ${report.id}: wrote ${plural(report.parts, 'part')} to ${report.folder}`,
      report.slurmJob
        ? `Sent as Slurm job ${report.slurmJob}.`
        : `Copy the folder to the cluster, and in it run "sbatch ${SCRIPT_FILE}".`,
      'Bring in the results with "jjlab collect" and the folder.',
    ])
  })

  program
    .command('collect')
    .description('bring in the finished parts of a cluster job, and name the missing ones')
    .argument('<folder>', "the job's folder")
    .addOption(projectOption())
    .addOption(jsonOption())
    .action(async (folder: string, options: Options) => {
      const report = await withLab(options, { create: true }, (lab) =>
        collectJob(lab.project, folder),
      )
      const { id, parts, collected, missing, problems } = report
      print(report, options, [
        `Run ${id}: ${parts - missing.length} of ${plural(parts, 'part')}, ${collected.length} new.`,
        ...problems,
        report.done
          ? `It is complete; "jjlab show ${id}" prints it.`
          : `Missing: ${asRanges(missing)}. "jjlab resend" sends those that have stopped again.`,
      ])
    })

  const resend = program
    .command('resend')
    .description('send the parts of a cluster job that are neither finished nor in the queue')
    .argument('<folder>', "the job's folder")
  withSlurmOptions(resend).action(async (folder: string, options: Options) => {
    const report = await resendJob(folder, parseInput(slurmOptions, options))
    const waiting = report.missing.filter((part) => !report.sent.includes(part))
    print(report, options, [
      report.slurmJob
        ? `Sent ${asRanges(report.sent)} as Slurm job ${report.slurmJob}.`
        : 'Nothing needs to be sent.',
      ...(waiting.length > 0 ? [`Still in the queue: ${asRanges(waiting)}.`] : []),
    ])
  })

  program
    .command('run-part')
    .description('run one part of a cluster job, as its job script does')
    .argument('<folder>', "the job's folder")
    .argument('<part>', 'the number of the part, from 0', wholeNumber(0, MAX_PARTS))
    .addOption(workersOption().default(1))
    .action(async (folder: string, part: number, { workers }: { workers: number }) => {
      const stop = new AbortController()
      onStopSignal(() => stop.abort())
      const done = await runPart(folder, part, workers, stop.signal)
      console.error(`Part ${part} ${done ? 'is done' : 'was stopped, and has a checkpoint'}.`)
    })
}

function withSlurmOptions(command: Command): Command {
  return command
    .option('--cpus <n>', 'cores for each part', wholeNumber(1, MAX_WORKERS))
    .option('--time <limit>', "each part's time limit, as Slurm writes it")
    .option('--memory <size>', "each part's memory, such as 2G")
    .option('--partition <name>', "Slurm's partition")
    .option('--account <name>', "Slurm's account")
    .addOption(jsonOption())
}

function print(report: ClusterReport, { json }: Options, lines: string[]): void {
  if (json) printJson(report)
  else console.log(lines.join('\n'))
}
