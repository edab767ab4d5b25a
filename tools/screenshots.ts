/**
 * npm run screenshots -- [--out FOLDER]
 * Takes the manual's screenshots of the real window: from an empty project, and on in the example.
 */
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Locator } from 'playwright-core'
import { packageRoot } from '../core/package.ts'
import { openWindow } from './browser.ts'

/** Lets charts and canvases finish drawing, which they do not announce. */
const SETTLING = 1500

const NIOBIUM_ON_GOLD = {
  Name: 'Nb/Au array',
  'Critical current': '2',
  'Measured at': '4.2',
  'Normal resistance': '1.5',
  Spacing: '500',
  Tc: '7',
}

const { out } = parseArgs({
  options: { out: { type: 'string', default: join(packageRoot, 'docs/screenshots') } },
}).values
mkdirSync(out, { recursive: true })
const app = await openWindow()
const { page } = app

const button = (name: string | RegExp): Locator =>
  page.getByRole('button', { name, exact: typeof name === 'string' })
const visit = (address: string): Promise<unknown> => page.goto(`${app.url}#/${address}`)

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
  await page.screenshot({ path: join(out, `${name}.png`) })
  console.log(`${name}.png`)
}

async function idOf(list: string, name: RegExp, input = {}): Promise<string> {
  const items = await app.call<{ id: string; name: string }[]>(list, input)
  const item = items.find((candidate) => name.test(candidate.name))
  if (!item) throw new Error(`Nothing in the example project is called ${name}.`)
  return item.id
}

async function inAnEmptyProject(): Promise<void> {
  await take('start', 'text=Where would you like to start?')
  await button(/^Describe a sample/).click()
  for (const [name, value] of Object.entries(NIOBIUM_ON_GOLD)) {
    await page.getByRole('textbox', { name, exact: true }).fill(value)
  }
  await take('describe', 'text=is taken as')
  await button('Cancel').click()
  await Promise.all([page.waitForEvent('load'), button(/^See the paper reproduced/).click()])
}

async function inTheExample(): Promise<void> {
  await visit(`samples?id=${await idOf('samples.list', /Nb\/Au/)}`)
  await take('sample', 'canvas')
  await button('R(T)').click()
  await take('simulate', 'aside dl[aria-busy=false]')
  await app.go('Live')
  await page.getByRole('slider', { name: 'Field' }).press('PageUp')
  await page.getByRole('slider', { name: 'Speed' }).fill('2.5')
  await page.getByRole('slider', { name: 'Speed' }).blur()
  await take('live', 'canvas', 'dark')

  const [run, inField] = await Promise.all(
    [/: R\(T\)$/, /: R\(T\) at/].map((name) => idOf('runs.list', name)),
  )
  await visit(`runs?id=${run}`)
  await take('run', 'canvas')
  await visit(`runs?compare=${run},${inField}`)
  await take('compare', 'canvas', 'dark')
  await visit('runs')
  await take('archive', 'tbody a')
  await visit(`fits?id=${await idOf('documents.list', /synthetic/, { kind: 'fit' })}`)
  await take('fit', 'canvas')
  await visit(`design?id=${await idOf('designs.list', /Kagome/)}`)
  await page.getByRole('tab', { name: 'Disorder' }).click()
  await take('design', 'canvas')
}

try {
  await inAnEmptyProject()
  await inTheExample()
  if (app.faults.length) throw new Error(app.faults.join('\n'))
} finally {
  await app.close()
}
