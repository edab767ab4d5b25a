import { type Command, InvalidArgumentError, Option } from 'commander'
import type { Lab } from '../../lab/lab.ts'
import { publicListing } from '../../lab/public.ts'
import { catalogueOfRuns } from '../../lab/runs/catalogue.ts'
import { distinctionsOf } from '../../lab/runs/distinctions.ts'
import { sampleDifferencesOf } from '../../lab/runs/sample-differences.ts'
import type { Project } from '../../project/project.ts'
import { RUN_STATUSES, type RunListing } from '../../project/types.ts'
import { emptyQuery, filterRuns, type ParameterFilter, readBounds } from '../../search/query.ts'
import { parametersNamed } from '../../search/terms.ts'
import { EXPERIMENT_KINDS } from '../../study/tables/experiments.ts'
import { jsonOption, projectOption } from '../options.ts'
import { formatTable, plainLine } from '../output/terminal.ts'
import { printJson } from '../output/words.ts'
import { withLab } from '../session.ts'

interface Options {
  project: string
  json?: boolean
  sample?: string
  experiment?: string
  status?: string
  tag?: string
  since?: string
  until?: string
  where?: ParameterFilter[]
}

/** Swedish writes local time in ISO order. */
export const localTime = (moment: string): string => dates.format(new Date(moment))
const dates = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short' })

export function register(program: Command): void {
  program
    .command('list')
    .description('list or search the runs of a project, oldest first')
    .argument('[search...]', 'words and values that a run must all have, such as SQUID I-V 4.2 K')
    .option('--sample <sample>', 'only the runs of this sample, by its name or id')
    .option('--where <key=range>', 'such as "temperature=1..4.2 K"; may be repeated', addFilter)
    .option('--since <day>', 'started on or after a day such as 2026-03-31', readDay)
    .option('--until <day>', 'started on or before that day', readDay)
    .addOption(new Option('--experiment <kind>', 'only this kind').choices(EXPERIMENT_KINDS))
    .addOption(new Option('--status <status>', 'only with this status').choices(RUN_STATUSES))
    .option('--tag <tag>', 'only with this tag')
    .addOption(projectOption())
    .addOption(jsonOption())
    .action((words: string[], options: Options) =>
      withLab(options, {}, (lab) => list(lab, words, options)),
    )
}

function readDay(text: string): string {
  // The round trip refuses 30 February, which Date would take for a day in March.
  if (/^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)) return text
  throw new InvalidArgumentError('Give a day as year, month and day, such as 2026-03-31.')
}

function addFilter(text: string, earlier: ParameterFilter[] = []): ParameterFilter[] {
  const [, name, values] = /^\s*([^=]+?)\s*=\s*(\S.*)$/.exec(text) ?? []
  const ends = values?.split('..') ?? []
  if (!name || ends.length > 2) throw new InvalidArgumentError('Give KEY=VALUE or KEY=FROM..TO.')
  const keys = parametersNamed(name)
  const key = keys.length > 1 ? keys.find((one) => one === name) : keys[0]
  if (!key) {
    const known = keys.length > 0 ? keys.join(' or ') : 'a key such as temperature or field'
    throw new InvalidArgumentError(`"${name}" is not the key of a parameter. Give ${known}.`)
  }
  // A field is in tesla, so a bare number must not be taken for a filling.
  const unit = /^(b|(magnetic ?)?field)$/i.test(name) ? 'T' : undefined
  const filter = { key, from: ends[0], to: ends.at(-1), unit }
  const { problem } = readBounds(filter)
  if (problem) throw new InvalidArgumentError(problem)
  return [...earlier, filter]
}

function list(lab: Lab, words: string[], options: Options): void {
  const { project } = lab
  const { experiment = '', status = '', tag = '', where: parameters = [] } = options
  const query = {
    ...emptyQuery(),
    ...{ search: words.join(' '), experiment, status, tag, parameters },
    sample: options.sample === undefined ? '' : project.documents.find(options.sample, 'sample'),
    started: { from: options.since, to: options.until },
  }
  const all = project.runs.list().reverse()
  const needsCatalogue = words.length + parameters.length > 0
  const catalogue = needsCatalogue ? catalogueOfRuns(lab) : { samples: [], sampleValues: {} }
  const runs = filterRuns(all, query, catalogue)

  if (options.json) {
    const differences = query.sample ? sampleDifferencesOf(project, runs) : undefined
    printJson(
      runs.map((run) => ({
        ...publicListing(run),
        sampleDifferences: differences && (differences[run.id] ?? []),
      })),
    )
  } else if (runs.length > 0) console.log(runTable(project, runs))
  else console.log(all.length > 0 ? 'No run matches.' : 'The project has no runs.')
}

function runTable(project: Project, runs: RunListing[]): string {
  const distinctions = distinctionsOf(project)
  const differences = sampleDifferencesOf(project, runs)
  const nameOf = ({ id, name, tags }: RunListing): string => {
    const own = distinctions[id]?.map(({ path, text }) => `${path} ${text}`.trim()).join(', ')
    const marks = [
      own && `(${own})`,
      ...tags.map((tag) => `#${tag}`),
      differences[id] && '≠ sample',
    ]
    return [name, ...marks].filter(Boolean).join(' ')
  }
  const table = formatTable(
    ['Id', 'Started', 'Status', 'Points', 'Experiment', 'Name'],
    runs.map((run) => [
      run.id,
      localTime(run.createdAt),
      run.status,
      `${run.pointsDone}/${run.pointCount}`,
      run.summary.experiment,
      nameOf(run),
    ]),
  )
  const explained = Object.entries(differences).map(([id, own]) => {
    const parts = own.map(({ path, inRun, inSample }) => `${path} ${inRun} (sample: ${inSample})`)
    return plainLine(`  ${id}: ${parts.join(', ')}`)
  })
  if (explained.length === 0) return table
  return [table, '', 'These runs differ from their sample as it is now:', ...explained].join('\n')
}
