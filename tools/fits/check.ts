/** npm run check:fits -- FOLDER [FILE ...]: fits real measurements on the command line and in the window. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathOf } from '../../core/fitting/model/values.ts'
import type { FitReport } from '../../core/fitting/report/report.ts'
import { storedFit, type StoredFit } from '../../core/lab/archive/fits.ts'
import { Lab } from '../../core/lab/lab.ts'
import type { StoredDocument } from '../../core/project/types.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import { openWindow } from '../browser.ts'
import { jjlabJson } from '../jjlab-process.ts'
import { REAL_FITS, type RealFit } from './real-files.ts'

const [folder, ...only] = process.argv.slice(2)
const app = await openWindow()

/** Starts from the suggested model, as a user would. */
async function inWindow({
  file,
  importFlags,
  starts,
  temperature,
  loss,
}: RealFit): Promise<StoredFit> {
  const { page } = app
  const { id } = await jjlabJson<{ id: string }>([
    'import',
    join(folder, file),
    ...importFlags,
    '--project',
    app.project,
  ])
  await page.reload()
  await page.getByRole('navigation').waitFor()
  await page.evaluate((hash) => (location.hash = hash), `#/fits?measurement=${id}`)
  const fields = Object.entries(starts).map(([name, text]) => [
    `${labelOfPath(pathOf(name))}, value`,
    text,
  ])
  for (const [label, text] of temperature ? [['Temperature', temperature], ...fields] : fields) {
    await page.getByLabel(label, { exact: true }).fill(text)
    await page.keyboard.press('Enter')
  }
  await page.getByLabel('Tolerate outliers').setChecked(loss === 'robust')
  await page.getByRole('button', { name: 'Fit', exact: true }).click()
  await page.getByRole('region', { name: 'Result of the fit' }).waitFor({ timeout: 600_000 })
  const [newest] = await app.call<{ id: string }[]>('documents.list', { kind: 'fit' })
  return (await app.call<StoredDocument<StoredFit>>('fits.get', newest)).body
}

/** With the window's study, but at T = 0 where the file gives no temperature. */
async function onCommandLine(
  { file, importFlags, free, loss }: RealFit,
  study: unknown,
): Promise<FitReport> {
  const [studyFile, project] = ['study.json', `${file}.jjlab`].map((name) => join(app.folder, name))
  writeFileSync(studyFile, JSON.stringify(study))
  const flags = [...importFlags, '--free', free.join(), '--loss', loss, '--project', project]
  const printed = await jjlabJson<FitReport & { id: string }>([
    'fit',
    studyFile,
    join(folder, file),
    ...flags,
  ])
  const lab = new Lab(project)
  const { sets } = storedFit(lab, printed.id).body.report
  await lab.close()
  return { ...printed, sets }
}

function tell(claim: string, value: number | string, holds: boolean): void {
  console.log(
    `  ${holds ? 'ok    ' : 'FAILED'} ${claim}: ${typeof value === 'number' ? value.toPrecision(4) : value}`,
  )
  if (!holds) process.exitCode = 1
}

/** The time is told and not judged, since the machine may be busy. */
async function timed<T>(title: string, work: () => Promise<T>): Promise<T> {
  const start = performance.now()
  const result = await work()
  console.log(`${title}, ${((performance.now() - start) / 1000).toFixed(0)} s`)
  return result
}

try {
  for (const real of REAL_FITS.filter(({ file }) => only.length === 0 || only.includes(file))) {
    const { request, report } = await timed(`${real.file} in the window`, () => inWindow(real))
    const { name } = request.study as { name: string }
    tell('The suggested model', name, name === real.model)
    tell(
      'Its free values',
      request.free.join(),
      request.free.toSorted().join() === real.free.toSorted().join(),
    )
    for (const finding of real.judge(report)) tell(...finding)

    const printed = await timed(`${real.file} on the command line`, () =>
      onCommandLine(real, request.study),
    )
    for (const finding of real.judge(printed)) tell(...finding)
  }
  tell('Faults in the window', app.faults.join('\n') || 'none', app.faults.length === 0)
} finally {
  await app.close()
}
