/** What `--csv` writes, and the flags that choose it. */
import { type Command, Option } from 'commander'
import { runToCsv } from '../lab/runs/csv.ts'
import type { RunView } from '../lab/types.ts'
import { checkSheet, runSheet, type SheetChoices } from '../notebook/run-sheet.ts'
import { csvFile } from '../notebook/spreadsheet.ts'
import type { Study } from '../study/document/schema.ts'

export interface CsvOptions extends Partial<SheetChoices> {
  csv?: string | true
}

export function addCsvOptions(command: Command): Command {
  const units = new Option('--units <units>', 'with --csv: only these, named in every heading')
  return command
    .addOption(units.choices(['laboratory', 'reduced']))
    .option('--matrix <result>', 'with --csv: one result of a map, such as voltage, as a matrix')
    .option('--values', "with --csv: begin with the run's values, on lines that start with #")
    .hook('preAction', () => {
      const options = command.opts<CsvOptions>()
      const flag = (['units', 'matrix', 'values'] as const).find(
        (key) => options[key] !== undefined,
      )
      if (flag && !options.csv) command.error(`error: --${flag} needs --csv`)
    })
}

function choicesOf(study: Study, { units, matrix, values }: CsvOptions): SheetChoices | undefined {
  if (!units && matrix === undefined && !values) return undefined
  return { units: units ?? (study.sample ? 'laboratory' : 'reduced'), matrix, values }
}

/** Refuses a file that this study cannot give, before a night's work goes into it. */
export function checkCsv(study: Study, options: CsvOptions): void {
  const choices = choicesOf(study, options)
  if (choices) checkSheet(study, choices)
}

/** Without a further flag it has the columns that scripts rely on. */
export function csvOf(run: RunView, options: CsvOptions): string {
  const choices = choicesOf(run.study, options)
  return choices ? csvFile(runSheet(run, choices)) : runToCsv(run)
}
