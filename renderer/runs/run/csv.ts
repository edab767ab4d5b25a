import type { RunView } from '../../../core/lab/types.ts'
import { runSheet, type SheetChoices } from '../../../core/notebook/run-sheet.ts'
import { csvFile } from '../../../core/notebook/spreadsheet.ts'
import { fileName, saveFile } from '../../services/files.ts'

export const usualChoices = ({ study }: RunView): SheetChoices => ({
  units: study.sample ? 'laboratory' : 'reduced',
  values: true,
})

/** False if the user cancels. */
export function saveCsv(run: RunView, choices = usualChoices(run)): Promise<boolean> {
  const name = choices.matrix ? `${run.name} ${choices.matrix}` : run.name
  return saveFile(fileName(name, 'csv'), csvFile(runSheet(run, choices)))
}
