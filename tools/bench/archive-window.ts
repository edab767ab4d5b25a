/** How long the window takes, in Chromium, to open a project of 10,000 runs and to filter it. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { findChromium, openWindow } from '../browser.ts'
import { makeArchive } from './archive.ts'
import { atMost, type Measured } from './measured.ts'

const REPEATS = 5

/** From the start of loading the page to the painted list, and from a search to its painted rows. */
async function openAndFilter(page: Page): Promise<{ open: number; filter: number }> {
  await page.reload({ waitUntil: 'commit' })
  return page.evaluate(async () => {
    const frame = (): Promise<number> => new Promise(requestAnimationFrame)
    async function painted(selector: string, text: string): Promise<number> {
      while (document.querySelector(selector)?.textContent?.trim() !== text) {
        if (performance.now() > 60_000) throw new Error(`The archive never showed "${text}".`)
        await frame()
      }
      await frame()
      return performance.now()
    }
    const open = await painted('tbody a', 'Sample 9999')
    const search = document.querySelector<HTMLInputElement>('input[type=search]')!
    search.value = 'sample 123'
    search.dispatchEvent(new Event('input'))
    return { open, filter: (await painted('tbody a', 'Sample 9123')) - open }
  })
}

export default async function archiveWindow(): Promise<Measured[]> {
  if (!findChromium()) {
    console.error('The archive is not timed in the window, for want of a Chromium.')
    return []
  }
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  const project = join(folder, 'archive.jjlab')
  await makeArchive(project)
  const app = await openWindow({ project })
  try {
    await app.page.getByRole('table').waitFor()
    const timings = []
    for (let repeat = 0; repeat < REPEATS; repeat++) timings.push(await openAndFilter(app.page))
    timings.sort((a, b) => a.open + a.filter - (b.open + b.filter))
    const { open, filter } = timings[REPEATS >> 1]

    return [
      atMost('Open and filter 10,000 runs in the window', open + filter, 'ms', 1000),
      { name: 'Of that, the filter', value: filter, unit: 'ms' },
    ]
  } finally {
    await app.close()
    rmSync(folder, { recursive: true })
  }
}
