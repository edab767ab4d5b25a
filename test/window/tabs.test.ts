import { expect, test } from 'vitest'
import { syntheticIvFile } from '../../tools/example/ambegaokar-halperin.ts'
import { endlessStudy } from '../lab/helpers.ts'
import { describeWindow, useWindow } from './harness.ts'

const JUNCTION = { criticalCurrent: 4e-7, resistance: 25, temperature: 4.2 }
const SWEEP = { largestCurrent: 1e-6, noise: 2e-7, count: 21 }
const PATIENCE = { timeout: 90_000 }

describeWindow('many tabs of one browser', () => {
  const app = useWindow()
  const button = (tab, name) => tab.getByRole('button', { name, exact: true })

  async function startFit(tab, seed) {
    await tab.getByRole('heading', { level: 1, name: 'Fits' }).evaluate(
      (target, content) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File([content], 'junction.csv'))
        target.dispatchEvent(
          new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
        )
      },
      syntheticIvFile({ ...JUNCTION, ...SWEEP, seed }),
    )
    await tab.locator('.import[aria-busy=false]').waitFor()
    await button(tab, 'Import').click()
    await tab.getByLabel('Temperature', { exact: true }).fill(`${4 + seed / 10}`)
    await tab.keyboard.press('Enter')
    const asked = tab.waitForRequest('**/api/fits.fit')
    await button(tab, 'Fit').click()
    await asked
  }

  test('pages load beside three fits and in an eighth tab', async () => {
    // Pages of one context share their six connections, as tabs do.
    const context = app.page.context()
    context.setDefaultTimeout(PATIENCE.timeout)
    async function open(page) {
      const tab = await context.newPage()
      await tab.goto(`${app.url}#/${page}`)
      return tab
    }
    // The fits wait behind this run, so that their calls last as long as the test does.
    await app.call('project.setWorkers', { workers: 1 })
    await app.call('runs.start', { study: endlessStudy() })
    const fitting = []
    for (const seed of [1, 2, 3]) {
      fitting.push(await open('fits'))
      await startFit(fitting.at(-1), seed)
    }
    for (let more = 0; more < 4; more++) {
      await (await open('runs')).getByRole('table').getByText('Endless').waitFor()
    }

    // Each fit's tab still hears how its call ends.
    const waiting = async () => (await app.call('queue.list')).slice(1)
    await expect.poll(async () => (await waiting()).length, PATIENCE).toBeGreaterThanOrEqual(3)
    for (const { id } of await waiting()) await app.call('runs.cancel', { id })
    for (const tab of fitting) await tab.getByText('is cancelled').first().waitFor()
  })
})
