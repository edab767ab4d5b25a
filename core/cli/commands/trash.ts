import type { Command } from 'commander'
import { deleteRuns, restore } from '../../lab/archive/trash.ts'
import type { Lab } from '../../lab/lab.ts'
import { pickId } from '../../project/store.ts'
import { jsonOption, projectOption } from '../options.ts'
import { formatTable, plainLine } from '../output/terminal.ts'
import { plural, printJson } from '../output/words.ts'
import { withLab } from '../session.ts'
import { localTime } from './list.ts'

interface Options {
  project: string
  json?: boolean
  empty?: boolean
}

export function register(program: Command): void {
  const command = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(projectOption())
      .addOption(jsonOption())

  command('delete', 'move runs to the trash')
    .argument('<runs...>', 'each an id, the start of one, or a name')
    .action((runs: string[], options: Options) =>
      withLab(options, {}, (lab) => moveToTrash(lab, runs, options)),
    )
  command('trash', 'list the runs, samples, plots and other items that were deleted')
    .option('--empty', 'remove them for good')
    .action((options: Options) => withLab(options, {}, (lab) => showTrash(lab, options)))
  command('restore', 'bring items back from the trash')
    .argument('<items...>', 'each an id, the start of one, or a name')
    .action((items: string[], options: Options) =>
      withLab(options, {}, (lab) => bringBack(lab, items, options)),
    )
}

function report(what: string, ids: string[], names: string[], { json }: Options): void {
  const items = ids.map((id, index) => ({ id, name: names[index] }))
  if (json) printJson(items)
  else for (const { id, name } of items) console.log(`${what} ${id}: ${plainLine(name)}`)
}

async function moveToTrash(lab: Lab, given: string[], options: Options): Promise<void> {
  const { runs } = lab.project
  const ids = [...new Set(given.map((text) => runs.find(text)))]
  await deleteRuns(lab, ids)
  const names = ids.map((id) => runs.get(id).name)
  report('Moved to the trash: run', ids, names, options)
}

function bringBack(lab: Lab, given: string[], options: Options): void {
  const items = lab.project.trash.list()
  const ids = [...new Set(given.map((text) => pickId(text, 'deleted item', items)))]
  report('Restored', ids, restore(lab, ids), options)
}

function showTrash({ project: { trash } }: Lab, { json, empty }: Options): void {
  const items = trash.list()
  if (empty && items.length > 0) trash.erase(items.map(({ id }) => id))
  if (json) printJson(items)
  else if (items.length === 0) console.log('The trash is empty.')
  else if (empty) console.log(`Removed ${plural(items.length, 'item')} for good.`)
  else {
    const rows = items.map(({ id, deletedAt, kind, name }) => [
      id,
      localTime(deletedAt),
      kind,
      name,
    ])
    console.log(formatTable(['Id', 'Deleted', 'Kind', 'Name'], rows))
  }
}
