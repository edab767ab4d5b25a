/** How long the editor takes to redraw a 120 × 120 lattice while it is being panned. */
import type { Page } from 'playwright-core'
import { findChromium, openWindow } from '../browser.ts'
import { atMost, type Measured } from './measured.ts'

const TARGET_MILLISECONDS = 33
const FRAMES = 90

const LATTICE = {
  kind: 'square',
  nx: 120,
  ny: 120,
  boundary: { x: 'periodic', y: 'periodic' },
  realizations: 1,
  disorder: { icSpread: 0.2 },
}

/**
 * The median time to handle a move of the pointer and to paint and hand over the frame that shows
 * it. Waiting for the display's next frame is not counted.
 */
async function panTime(page: Page): Promise<number> {
  const canvas = page.getByRole('application', { name: 'Design canvas' })
  await canvas.hover()
  await page.mouse.down()
  const times = await canvas.evaluate(async (element, frames) => {
    const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame)
    const { left, top, width, height } = element.getBoundingClientRect()
    const picture = element.querySelector('canvas')!
    const before = picture.toDataURL()
    const times: number[] = []
    for (let frame = 1; frame <= frames; frame++) {
      await nextFrame()
      const start = performance.now()
      const place = { clientX: left + width / 2 + frame / 3, clientY: top + height / 2 + frame / 5 }
      element.dispatchEvent(new PointerEvent('pointermove', place))
      const moved = performance.now() - start
      // Asked for before the canvas asks, so this runs just before it paints.
      await nextFrame()
      const painting = performance.now()
      await new Promise((resolve) => setTimeout(resolve))
      times.push(moved + performance.now() - painting)
    }
    if (picture.toDataURL() === before) throw new Error('The canvas did not pan.')
    return times
  }, FRAMES)
  await page.mouse.up()
  return times.sort((a, b) => a - b)[FRAMES >> 1]
}

export default async function benchCanvas(): Promise<Measured[]> {
  if (!findChromium()) {
    console.error('Skipped the canvas benchmark: no Chromium on the PATH.')
    return []
  }
  const app = await openWindow()
  const figures: Measured[] = []
  async function measure(view: string): Promise<void> {
    const value = await panTime(app.page)
    figures.push(
      atMost(`Redraw while panning 120 × 120, ${view}`, value, 'ms', TARGET_MILLISECONDS),
    )
  }
  try {
    await app.call('designs.create', { name: 'Large', lattice: LATTICE })
    await app.go('Design')
    await app.page.getByRole('link', { name: 'Large' }).click()
    await app.page.getByRole('tab', { name: 'Disorder' }).click()
    await measure('all in view, coloured by Ic')
    for (let step = 0; step < 3; step++) await app.page.getByLabel('Zoom in').click()
    await measure('zoomed to fill the canvas')
    return figures
  } finally {
    await app.close()
  }
}
