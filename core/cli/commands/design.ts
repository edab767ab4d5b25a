import { basename } from 'node:path'
import { Option, type Command } from 'commander'
import type { DesignFile } from '../../designs/csv-table.ts'
import { describeDesign, type DesignBody } from '../../designs/design.ts'
import { DESIGN_FORMATS, readDesign, writeDesign, type DesignFormat } from '../../designs/files.ts'
import { importDesign, listDesigns } from '../../lab/methods/designs.ts'
import { cleanLattice } from '../../lattice/edit/network.ts'
import { findProblems } from '../../lattice/problems.ts'
import { readInput, writeOutput } from '../files.ts'
import { jsonOption, projectOption } from '../options.ts'
import { formatTable, plainLine } from '../output/terminal.ts'
import { withLab } from '../session.ts'

interface Options {
  project: string
  json?: boolean
}

const FILES = 'one JSON file, or CSV files of islands and junctions'

const readFiles = (paths: string[]): DesignFile[] =>
  paths.map((path) => ({ name: basename(path), bytes: readInput(path) }))

function showNotes(notes: string[]): void {
  for (const note of notes) console.error(`Note: ${plainLine(note)}`)
}

async function list({ project, json }: Options): Promise<void> {
  const designs = await withLab({ project }, {}, listDesigns)
  const rows = designs.map(({ id, name, summary }) => ({ id, name, summary }))
  if (json) console.log(JSON.stringify(rows))
  else console.log(formatTable(['Id', 'Name', 'Lattice'], rows.map(Object.values)))
}

async function store(
  paths: string[],
  { project, json, name }: Options & { name?: string },
): Promise<void> {
  const files = readFiles(paths)
  const design = await withLab({ project }, { create: true }, (lab) =>
    importDesign(lab, files, name),
  )
  showNotes(design.notes)
  console.log(
    json ? JSON.stringify(design) : `Stored design ${design.id}: ${plainLine(design.name)}`,
  )
}

async function write(
  design: string,
  { project, format, output }: Options & { format: DesignFormat; output?: string },
): Promise<void> {
  const { name, body } = await withLab({ project }, {}, ({ project: { documents } }) =>
    documents.get<DesignBody>(documents.find(design, 'design')),
  )
  const text = writeDesign(name, body.lattice, format)
  if (format !== 'json' && body.lattice.disorder)
    showNotes(['CSV holds the lattice before disorder.'])
  if (output) writeOutput(output, text)
  else process.stdout.write(text)
}

function check(paths: string[], { json }: Options): void {
  const { lattice, notes } = readDesign(readFiles(paths))
  const problems = findProblems(cleanLattice(lattice, 1)).map(({ places, ...problem }) => problem)
  showNotes(notes)
  if (problems.some(({ severity }) => severity === 'error')) process.exitCode = 2
  if (json) return console.log(JSON.stringify({ problems }))
  console.log(`${describeDesign(lattice)}${problems.length ? '' : ': no problems'}`)
  for (const { severity, message, islands, junctions } of problems) {
    const [parts, noun] = islands.length ? [islands, 'Islands'] : [junctions, 'Junctions']
    const listed = `${parts.slice(0, 12).join(', ')}${parts.length > 12 ? ', …' : ''}`
    console.log(`${severity}: ${message}${listed && ` ${noun}: ${listed}`}`)
  }
}

export function register(program: Command): void {
  const design = program.command('design').description('list, import, export and check designs')
  design
    .command('list')
    .description("the project's designs")
    .addOption(projectOption())
    .addOption(jsonOption())
    .action(list)
  design
    .command('import')
    .description('store a design in the project')
    .argument('<files...>', FILES)
    .option('--name <text>', "the design's name (default: the file's)")
    .addOption(projectOption())
    .addOption(jsonOption())
    .action(store)
  design
    .command('export')
    .description('write a design as JSON, or its islands or junctions as CSV')
    .argument('<design>', 'its name or id')
    .addOption(
      new Option('--format <format>', 'what to write').choices(DESIGN_FORMATS).default('json'),
    )
    .option('-o, --output <file>', 'write here instead of to standard output')
    .addOption(projectOption())
    .action(write)
  design
    .command('check')
    .description('find loose pieces, crossing or doubled junctions, and unconnected terminals')
    .argument('<files...>', FILES)
    .addOption(jsonOption())
    .action(check)
}
