import type { Command } from 'commander'
import { InputError } from '../../errors.ts'
import type { Lab } from '../../lab/lab.ts'
import { isActive } from '../../project/runs.ts'
import type { RunListing } from '../../project/types.ts'
import { projectOption, workersOption } from '../options.ts'
import { printRun, withRunOutput, type RunOutputOptions } from '../output/run-output.ts'
import { withLab, type SessionOptions } from '../session.ts'

export function register(program: Command): void {
  const command = program
    .command('resume')
    .description('finish the runs that were interrupted or paused')
    .argument('[run]', 'only this run, which may also be cancelled, failed or submitted')
    .addOption(projectOption())
    .addOption(workersOption())
  withRunOutput(command).action(
    (given: string | undefined, options: SessionOptions & RunOutputOptions) =>
      withLab(options, {}, async (lab) => {
        const ids = given ? [lab.project.runs.find(given)] : chooseRuns(lab.project.runs.list())
        if (ids.length === 0) {
          console.error('The project has no runs.')
          if (options.json) console.log('{ "id": null, "points": [] }')
          return
        }
        for (const id of ids) lab.resume(id)
        for (const id of ids) {
          await seeThrough(lab, id)
          const run = await lab.finished(id)
          // JSON and CSV are one document, so they are of the newest run.
          if (id === ids.at(-1) || !(options.json || options.csv)) await printRun(lab, run, options)
          else console.error(`Finished run ${id}; "jjlab show ${id}" prints it.`)
        }
      }),
  )
}

/** Oldest first. With nothing to resume it is the newest run, so that a script may repeat this. */
function chooseRuns(runs: RunListing[]): string[] {
  const stopped = runs.filter(({ status }) => status === 'interrupted' || status === 'paused')
  if (stopped.length > 0) return stopped.map(({ id }) => id).reverse()
  const [newest] = runs
  if (!newest) return []
  if (newest.status === 'done') console.error('Nothing was interrupted. This is the newest run.')
  else if (newest.status === 'failed') console.error(`Trying again after: ${newest.message}`)
  else if (!isActive(newest)) {
    throw new InputError(
      `Nothing was interrupted. The newest run is ${newest.status}; ` +
        `"jjlab resume ${newest.id}" finishes it on this machine.`,
    )
  }
  return [newest.id]
}

/** Waits for a run that another process has, and takes it over if that process dies. */
async function seeThrough(lab: Lab, id: string): Promise<void> {
  if (lab.listQueue().some((run) => run.id === id && run.elsewhere)) {
    console.error(`Another process is working on run ${id}. Waiting for it.`)
  }
  while ((await lab.settled(id)).status === 'interrupted') lab.resume(id)
}
