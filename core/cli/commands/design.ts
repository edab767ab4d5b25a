import { Option, type Command } from 'commander'
import { describeDesign, type DesignBody } from '../../designs/design.ts'
import { DESIGN_FORMATS, writeDesign, type DesignFormat } from '../../designs/files.ts'
import { createDesign, listDesigns } from '../../lab/methods/designs.ts'
import { cleanLattice } from '../../lattice/edit/network.ts'
import { findProblems } from '../../lattice/problems.ts'
import type { LayoutChoices } from '../../layouts/choices.ts'
import { layoutOptions, readDesignFiles } from '../design-files.ts'
import { writeOutput } from '../files.ts'
import { jsonOption, projectOption } from '../options.ts'
import { formatTable, plainLine } from '../output/terminal.ts'
import { withLab } from '../session.ts'

interface Options {
  project: string
  json?: boolean
}

const FILES = 'one GDSII, DXF, PNG or JSON file, or CSV files of islands and junctions'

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
  { project, json, name, ...choices }: Options & LayoutChoices & { name?: string },
): Promise<void> {
  const { outlines, notes, ...design } = readDesignFiles(paths, choices)
  const stored = await withLab({ project }, { create: true }, (lab) =>
    createDesign(lab, name ?? design.name, design, outlines),
  )
  const { lattice, spacing } = design
  if (outlines && lattice.kind === 'custom' && lattice.junctions.length > 0)
    notes.push(...findProblems(cleanLattice(lattice, 1)).map(({ message }) => message))
  showNotes(notes)
  if (json) {
    const counts = lattice.kind === 'custom' && {
      islands: lattice.islands.length,
      junctions: lattice.junctions.filter(({ wire }) => !wire).length,
    }
    return console.log(
      JSON.stringify({ id: stored.id, name: stored.name, notes, ...counts, spacing }),
    )
  }
  console.log(`Stored design ${stored.id}: ${plainLine(stored.name)}`)
  if (outlines) console.log(`${describeDesign(lattice)}, with a spacing of ${spacing}`)
}

async function write(
  design: string,
  { project, format, output }: Options & { format: DesignFormat; output?: string },
): Promise<void> {
  const { name, body } = await withLab({ project }, {}, ({ project: { documents } }) =>
    documents.get<DesignBody>(documents.find(design, 'design')),
  )
  const text = writeDesign(name, body.lattice, format, body)
  if (format !== 'json' && body.lattice.disorder)
    showNotes(['CSV holds the lattice before disorder.'])
  if (format !== 'json' && body.spacing)
    showNotes([`CSV holds lengths in units of ${body.spacing}.`])
  if (output) writeOutput(output, text)
  else process.stdout.write(text)
}

function check(paths: string[], { json, ...choices }: Pick<Options, 'json'> & LayoutChoices): void {
  const { lattice, notes } = readDesignFiles(paths, choices)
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
  const importing = design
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
  const checking = design
    .command('check')
    .description('find loose pieces, crossing or doubled junctions, and unconnected terminals')
    .argument('<files...>', FILES)
    .addOption(jsonOption())
    .action(check)
  for (const command of [importing, checking]) {
    for (const option of layoutOptions()) command.addOption(option)
  }
}
