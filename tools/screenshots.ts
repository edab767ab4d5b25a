/** Takes the manual's screenshots of the real window, working on a copy of a project. */
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { program } from 'commander'
import { packageRoot } from '../core/package.ts'
import type { DocumentListing, RunListing } from '../core/project/types.ts'
import { type LabWindow, openWindow } from './browser.ts'

interface Options {
  run?: string
  plot?: string
  out: string
}

/** Lets charts and canvases finish drawing, which they do not announce. */
const SETTLING = 1500

function named<Item extends { name: string }>(items: Item[], name: string): Item {
  const item = items.find((candidate) => candidate.name.includes(name))
  if (!item) throw new Error(`Nothing finished or saved in the project has "${name}" in its name.`)
  return item
}

async function takeAll(app: LabWindow, options: Options): Promise<void> {
  const { page } = app
  const visit = (address: string): Promise<unknown> => page.goto(`${app.url}#/${address}`)
  const documents = (kind: string): Promise<DocumentListing[]> =>
    app.call('documents.list', { kind })

  async function take(
    name: string,
    ready: string,
    colorScheme: 'light' | 'dark' = 'light',
  ): Promise<void> {
    await page.emulateMedia({ colorScheme })
    await page.mouse.move(0, 0)
    await page.locator(ready).first().waitFor()
    await page.getByText('Loading…').first().waitFor({ state: 'detached' })
    await page.waitForTimeout(SETTLING)
    await page.screenshot({ path: join(options.out, `${name}.png`) })
    console.log(`${name}.png`)
  }

  const runs = (await app.call<RunListing[]>('runs.list')).filter(({ status }) => status === 'done')
  const sweeps = runs.filter(({ pointCount }) => pointCount > 1).reverse()
  const run = named(sweeps, options.run ?? '')
  await take('archive', 'tbody a')
  await visit(`runs?id=${run.id}`)
  await take('run', 'canvas')

  const kindOf = ({ summary }: RunListing): string => `${summary.experiment} ${summary.swept}`
  const twin = sweeps.find((other) => other !== run && kindOf(other) === kindOf(run))
  if (twin) {
    await visit(`runs?compare=${run.id},${twin.id}`)
    await take('compare', 'canvas', 'dark')
  }

  const plots = await documents('plot')
  if (plots.length || options.plot) {
    await visit(`plots?id=${named(plots, options.plot ?? '').id}`)
    await take('plot', 'canvas')
  }
  for (const fit of (await documents('fit')).slice(0, 1)) {
    await visit(`fits?id=${fit.id}`)
    await take('fit', 'canvas')
  }

  await app.go('Simulate')
  await take('simulate', 'aside dl[aria-busy=false]')
  await app.go('Live')
  await take('live', 'canvas', 'dark')

  await app.go('Design')
  await page
    .getByRole('group', { name: 'New design' })
    .getByRole('button', { name: 'Random' })
    .click()
  await page.getByRole('tab', { name: 'Disorder' }).click()
  await page.getByLabel('Ic spread').fill('20')
  await page.getByLabel('Ic spread').blur()
  await take('design', 'canvas')
  if (app.faults.length) throw new Error(app.faults.join('\n'))
}

program
  .argument('<project>', 'a closed project with at least one finished sweep')
  .option('--run <text>', 'part of the name of the run to show; the oldest sweep by default')
  .option('--plot <text>', 'part of the name of the saved plot to show')
  .option('--out <folder>', 'where the pictures go', join(packageRoot, 'docs/screenshots'))
  .parse()

const [original] = program.args
const options = program.opts<Options>()
const folder = mkdtempSync(join(tmpdir(), 'jjlab-screenshots-'))
const project = join(folder, basename(original))
copyFileSync(original, project)
mkdirSync(options.out, { recursive: true })
const app = await openWindow({ project })
try {
  await takeAll(app, options)
} finally {
  await app.close()
  rmSync(folder, { recursive: true })
}
