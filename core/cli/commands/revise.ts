import type { Command } from 'commander'
import { InputError } from '../../errors.ts'
import {
  deriveMeasurement,
  measurementListing,
  reviseMeasurement,
  tableOf,
} from '../../lab/archive/measurements.ts'
import { changeChoices, type ImportChoices } from '../../measurements/choices.ts'
import { readWithNamedArrays } from '../../measurements/named-arrays.ts'
import { describeStep } from '../../measurements/steps/step.ts'
import { EDITION } from '../../measurements/table/edition.ts'
import { describeCurves } from '../../measurements/views/summary.ts'
import { addImportOptions, choicesFromOptions, type ImportOptions } from '../import-options.ts'
import { jsonOption, projectOption, wholeNumber } from '../options.ts'
import { plainLine } from '../output/terminal.ts'
import { withLab } from '../session.ts'

interface Options extends ImportOptions {
  project: string
  json?: boolean
  as?: string
  drop?: number[]
  allRows?: boolean
  afresh?: boolean
}

export function register(program: Command): void {
  const command = program
    .command('revise')
    .description("show or change a stored measurement's choices and steps")
    .argument('<measurement>', 'its id, the start of that, or its name')
    .addOption(projectOption())
    .addOption(jsonOption())
    .option('--as <name>', 'store the result as a new measurement, and leave this one as it is')
    .option(
      '--drop <step>',
      'remove a step, by its number; new steps take its place',
      (text, earlier: number[] = []) => [...earlier, wholeNumber(1, 1000)(text)],
    )
    .option('--all-rows', 'remove the conditions on the rows')
    .option('--afresh', "forget every choice, and read the file by today's rules")
  addImportOptions(command).action(revise)
}

async function revise(reference: string, options: Options): Promise<void> {
  const stored = await withLab(options, {}, async (lab) => {
    const id = lab.project.documents.find(reference, 'measurement')
    const before = measurementListing(lab, id)
    const wanted = revisedChoices(before.choices, options)
    const { choices } = [options.x, options.y, options.family].some(Boolean)
      ? await readWithNamedArrays((read) => tableOf(lab, { id }, read), wanted)
      : { choices: wanted }
    if (options.as) return deriveMeasurement(lab, id, choices, options.as)
    const unchanged = JSON.stringify(choices) === JSON.stringify(changeChoices(before.choices, {}))
    return unchanged ? before : reviseMeasurement(lab, id, choices)
  })
  const { id, name, curveCount, choices, warnings } = stored
  for (const warning of warnings) console.error(`Warning: ${plainLine(warning)}`)
  const { where = [], steps = [] } = choices
  const lines = [
    `Measurement ${id}: ${describeCurves(stored)}`,
    ...where.map(({ column, is, value }) => `Rows where ${column} ${is} ${value}`),
    ...steps.map((step, index) => `${index + 1}. ${describeStep(step)}`),
  ]
  console.log(
    options.json
      ? JSON.stringify({ id, name, curves: curveCount, steps, warnings })
      : lines.map(plainLine).join('\n'),
  )
}

function revisedChoices(stored: ImportChoices, options: Options): ImportChoices {
  const { drop = [], allRows, afresh } = options
  const given = choicesFromOptions(options)
  const earlier = afresh
    ? { read: { edition: EDITION } }
    : { ...stored, ...(allRows && { where: [] }) }
  const { steps = [] }: ImportChoices = earlier
  const missing = drop.find((number) => number > steps.length)
  if (missing)
    throw new InputError(
      `there is no step ${missing}; the measurement has ${steps.length}.`,
      '--drop',
    )
  const place = Math.min(steps.length + 1, ...drop) - 1
  const kept = steps.filter((_, index) => !drop.includes(index + 1))
  return {
    ...changeChoices(earlier, given),
    steps: kept.toSpliced(place, 0, ...(given.steps ?? [])),
  }
}
