/**
 * npm run check:layouts -- FOLDER
 * Imports each layout of a folder on the command line, and compares it with the folder's README.md.
 * That has a table with the columns File, Layer, `--max-gap`, Islands and Junctions.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { CustomSpec } from '../../core/lattice/spec.ts'
import { LAYOUT_NAME } from '../../core/layouts/names.ts'
import { jjlab, jjlabJson } from '../jjlab-process.ts'

const [folder] = process.argv.slice(2)
if (!folder) {
  console.error('Give the folder of the layouts.')
  process.exit(2)
}

const [header, , ...lines] = readFileSync(join(folder, 'README.md'), 'utf8')
  .split('\n')
  .filter((line) => line.startsWith('|'))
  .map((line) => line.split('|').map((cell) => cell.replaceAll('`', '').trim()))
const rows = lines.map((cells) => Object.fromEntries(header.map((name, k) => [name, cells[k]])))

const scratch = mkdtempSync(join(tmpdir(), 'jjlab-layouts-'))
const project = ['--project', join(scratch, 'project.jjlab')]

/** What is wrong with the design that a file gives, if anything. */
async function faultOf(file: string): Promise<string | undefined> {
  const own = rows.filter((row) => row.File === file)
  if (own.length === 0) return 'the table does not list it'
  for (const row of own) {
    const options = ['--layer', row.Layer, '--max-gap', row['--max-gap'], ...project]
    const { id } = await jjlabJson<{ id: string }>([
      'design',
      'import',
      join(folder, file),
      ...options,
    ])
    const { stdout } = await jjlab(['design', 'export', id, ...project])
    const { lattice, sample } = JSON.parse(stdout) as {
      lattice: CustomSpec
      sample: { spacing: string }
    }
    const found = `${lattice.islands.length} islands and ${lattice.junctions.length} junctions`
    const expected = `${row.Islands} islands and ${row.Junctions} junctions`
    if (found !== expected) return `${found}, in place of ${expected}`
    const [, spacing = sample.spacing] = /([\d.]+ \S+) apart/.exec(row.Holds ?? '') ?? []
    if (spacing !== sample.spacing) return `a spacing of ${sample.spacing}, in place of ${spacing}`
  }
}

const present = readdirSync(folder).filter((name) => LAYOUT_NAME.test(name))
const files = [...new Set([...rows.map((row) => row.File), ...present])]
let failed = 0
for (const file of files) {
  const fault = await faultOf(file).catch((error: Error) => error.message)
  console.log(`${file}: ${fault ?? 'right'}`)
  if (fault) failed++
}
rmSync(scratch, { recursive: true })
console.log(`${files.length - failed} passed, ${failed} failed`)
if (failed > 0 || files.length === 0) process.exitCode = 1
