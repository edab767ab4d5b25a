import { basename } from 'node:path'
import { Argument, type Command } from 'commander'
import { z } from 'zod'
import type { DesignBody } from '../../designs/design.ts'
import { InputError } from '../../errors.ts'
import {
  adoptFit,
  listSamples,
  saveSample,
  viewSample,
  type SampleView,
} from '../../lab/archive/samples.ts'
import type { Lab } from '../../lab/lab.ts'
import { labels, parseInput } from '../../lab/methods/method.ts'
import { withDesign } from '../../samples/description.ts'
import { RECIPE_KEYS, type RecipeKey } from '../../samples/recipes.ts'
import { readJson } from '../../study/document/json.ts'
import { readInput, writeOutput } from '../files.ts'
import { jsonOption, projectOption } from '../options.ts'
import { formatTable, plainLine } from '../output/terminal.ts'
import { withLab } from '../session.ts'

interface Options {
  project: string
  json?: boolean
  output?: string
}

const sampleFile = z.looseObject(labels, { error: 'A sample file holds one JSON object.' })

function view(sample: string, { project }: Options): Promise<SampleView> {
  const find = (lab: Lab): string => lab.project.documents.find(sample, 'sample')
  return withLab({ project }, {}, (lab) => viewSample(lab, find(lab)))
}

function write(document: object, { output }: Options): void {
  const text = `${JSON.stringify(document, null, 2)}\n`
  if (output) writeOutput(output, text)
  else process.stdout.write(text)
}

async function list({ project, json }: Options): Promise<void> {
  const samples = await withLab({ project }, {}, listSamples)
  const rows = samples.map(({ id, name, summary }) => ({ id, name, summary }))
  console.log(
    json ? JSON.stringify(rows) : formatTable(['Id', 'Name', 'Kind'], rows.map(Object.values)),
  )
}

/** A description may name a design of the project in place of a lattice. Its own spacing holds. */
function withNamedDesign(
  { project: { documents } }: Lab,
  written: Record<string, unknown>,
): object {
  const { design, lattice, sample } = written
  if (typeof design !== 'string' || lattice) return written
  const { name, body } = documents.get<DesignBody>(documents.find(design, 'design'))
  return withDesign(written, name, Object(sample).spacing ? { lattice: body.lattice } : body)
}

async function store(file: string, options: Options & { replace?: boolean }): Promise<void> {
  const written = parseInput(sampleFile, readJson(readInput(file), 'sample'))
  const {
    name = basename(file).replace(/(\.sample)?\.json$/i, ''),
    tags,
    notes,
    ...description
  } = written
  const { id } = await withLab({ project: options.project }, { create: true }, (lab) => {
    const old = listSamples(lab).find((other) => other.name === name.trim())
    if (old && !options.replace) {
      throw new InputError(`The project has a sample "${name}". Give --replace to change it.`)
    }
    const kept = old && lab.project.documents.get<SampleView['body']>(old.id).body.measurements
    return saveSample(lab, {
      id: old?.id,
      name,
      tags,
      notes,
      description: { measurements: kept, ...withNamedDesign(lab, description) },
    })
  })
  console.log(
    options.json ? JSON.stringify({ id, name }) : `Stored sample ${id}: ${plainLine(name)}`,
  )
}

async function show(sample: string, options: Options): Promise<void> {
  const { id, name, notes, sheet, ...gathered } = await view(sample, options)
  const { assumptions, warnings, facts, parts } = sheet
  const [runs, measurements, fits] = [gathered.runs, gathered.measurements, gathered.fits].map(
    (items) => items.map(({ id, name }) => ({ id, name })),
  )
  if (options.json) {
    return console.log(
      JSON.stringify({ id, name, ...parts, assumptions, warnings, runs, measurements, fits }),
    )
  }
  const rows = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', heading, ...lines.map((line) => `  ${line}`)] : []
  const listed = (heading: string, items: typeof runs): string[] =>
    rows(
      heading,
      items.map((item) => `${item.id}  ${item.name}`),
    )
  const stated = (heading: string, own: typeof facts.device): string[] =>
    rows(
      heading,
      own.map(({ label, text }) => `${label}: ${text}`),
    )
  const lines = [
    `Sample ${id}: ${name}`,
    ...(notes ? [`Notes: ${notes}`] : []),
    ...stated('The device', facts.device),
    ...stated('One junction', facts.junction),
    ...rows('Ic(T)', sheet.law ? [sheet.law.summary] : []),
    ...stated('Scales', facts.scales),
    ...rows(
      'Assumed',
      assumptions.map(({ key, value, reason }) => `${key} = ${value}, ${reason}`),
    ),
    ...rows('Warnings', warnings),
    ...listed('Runs', runs),
    ...listed('Measurements', measurements),
    ...listed('Fits', fits),
  ]
  console.log(lines.map(plainLine).join('\n'))
}

async function writeStudy(sample: string, recipe: RecipeKey, options: Options): Promise<void> {
  const made = (await view(sample, options)).sheet.recipes[recipe]
  if ('problem' in made) throw new InputError(made.problem.message, made.problem.field)
  write(made.study, options)
  if (options.output) console.log(made.reasons.join('\n'))
}

async function writeDescription(sample: string, options: Options): Promise<void> {
  const { name, tags, notes, body } = await view(sample, options)
  write({ name, tags, notes, ...body, measurements: undefined }, options)
}

async function adopt(sample: string, fit: string, { project }: Options): Promise<void> {
  const { id, name } = await withLab({ project }, {}, (lab) => {
    const { documents } = lab.project
    return adoptFit(lab, documents.find(sample, 'sample'), documents.find(fit, 'fit'))
  })
  console.log(`Stored sample ${id}: ${plainLine(name)}`)
}

export function register(program: Command): void {
  const parent = program.command('sample').description('describe samples, and set up their studies')
  const command = (name: string, description: string): Command =>
    parent.command(name).description(description).addOption(projectOption())
  const ofSample = (name: string, description: string): Command =>
    command(name, description).argument('<sample>', 'its name or id')
  const OUTPUT = ['-o, --output <file>', 'write here instead of to standard output'] as const

  command('list', "the project's samples").addOption(jsonOption()).action(list)
  command('import', 'store the sample that a file describes')
    .argument('<file>', 'the description, a JSON file')
    .option('--replace', 'change the sample of the same name, which keeps its runs')
    .addOption(jsonOption())
    .action(store)
  ofSample('export', "write a sample's description")
    .option(...OUTPUT)
    .action(writeDescription)
  ofSample('show', "a sample's junctions, scales, runs, measurements and fits")
    .addOption(jsonOption())
    .action(show)
  ofSample('study', 'write the study of a usual measurement, for `jjlab run`')
    .addArgument(new Argument('<measurement>', 'which one').choices(RECIPE_KEYS))
    .option(...OUTPUT)
    .action(writeStudy)
  ofSample('adopt', 'give a sample the values of one of its fits')
    .argument('<fit>', 'its name or id')
    .action(adopt)
}
