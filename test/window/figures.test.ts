import { spawnSync } from 'node:child_process'
import { beforeEach, expect, test } from 'vitest'
import { junction } from '../plots/fixtures.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const hasPoppler = !spawnSync('pdftoppm', ['-v']).error || !!process.env.CI

/** Runs in the page: the colours of a picture at shares of a box, which is itself in shares of it. */
async function coloursAt({ png, canvas, box, places }) {
  const picture =
    canvas ??
    (await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))])))
  const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d', {
    willReadFrequently: true,
  })
  context.drawImage(picture, 0, 0)
  return places.map(([across, down]) => {
    const x = (box.x + across * box.width) * picture.width
    const y = (box.y + down * box.height) * picture.height
    return [...context.getImageData(Math.floor(x), Math.floor(y), 1, 1).data.subarray(0, 3)]
  })
}

describeWindow('a figure', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const field = (label) => app.page.getByLabel(label, { exact: true })
  const image = (name) => app.page.getByRole('img', { name })
  const openRun = () => app.page.getByRole('table').getByRole('link', { name: 'Junction' }).click()
  const exported = async (format) => {
    await button('Export').click()
    return app.download(() => app.page.getByRole('menuitem', { name: format }).click())
  }

  async function enter(label, text) {
    await field(label).fill(text)
    await field(label).press('Enter')
  }

  async function showOneCurve() {
    await app.page
      .getByRole('region', { name: 'Show only' })
      .getByRole('button', { name: '0.3' })
      .click()
    await image('1 series').waitFor()
  }

  /** The colours at the same places of the nth frame: on the screen, in the PNG and in the PDF. */
  async function coloursEverywhere(frame, placesIn) {
    const svg = (await exported('SVG')).text
    const [width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).slice(1).map(Number)
    const [x, y, w, h] = [
      ...svg.matchAll(/<clipPath.*? x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g),
    ][frame]
      .slice(1)
      .map(Number)
    const places = placesIn(svg, (left, top) => [(left - x) / w, (top - y) / h])
    const box = { x: x / width, y: y / height, width: w / width, height: h / height }
    const pngs = [(await exported('PNG')).bytes]
    if (hasPoppler) {
      const input = (await exported('PDF')).bytes
      pngs.push(spawnSync('pdftoppm', ['-png', '-r', '300', '-'], { input }).stdout)
    }

    const canvas = app.page.locator('.frame canvas').nth(frame)
    const [outer, area] = [
      await canvas.boundingBox(),
      await app.page.locator('.frame .area').nth(frame).boundingBox(),
    ]
    const onScreen = {
      x: (area.x - outer.x) / outer.width,
      y: (area.y - outer.y) / outer.height,
      width: area.width / outer.width,
      height: area.height / outer.height,
    }
    return Promise.all([
      app.page.evaluate(coloursAt, { canvas: await canvas.elementHandle(), box: onScreen, places }),
      ...pngs.map((png) =>
        app.page.evaluate(coloursAt, { png: png.toString('base64'), box, places }),
      ),
    ])
  }

  beforeEach(async () => {
    const conditions = { temperature: [0.1, 0.3, 0.5], current: { from: 0.5, to: 3, count: 6 } }
    await app.call('runs.start', {
      study: { ...junction, name: 'Junction', conditions, sampling: { time: 500 } },
    })
    await app.go('Runs')
    await openRun()
    await image('3 series, 18 points').waitFor()
    await app.page.keyboard.press('Control+e')
  })

  test('has its markers in the same places and colours on the screen and in every export', async () => {
    const { page } = app
    await showOneCurve()
    await page
      .getByRole('region', { name: 'Curves', exact: true })
      .getByRole('button', { name: 'T = 0.3' })
      .click()
    await button('Green').click()
    await enter('Label of the curve', '$∝ \\Phi_0$')
    await field('Logarithmic x').check()
    await field('Place of the legend').selectOption({ label: 'Top left' })
    await page.locator('.area').getByText('∝ Φ0').waitFor()
    expect(await unlabelledControls(page)).toEqual([])

    const all = await coloursEverywhere(0, (svg, share) => {
      const [circles] = /M[^"]*a1.6 [^"]*/.exec(svg)
      return [...circles.matchAll(/M([\d.]+) ([\d.]+)/g)].map(([, x, y]) =>
        share(Number(x) + 1.6, Number(y)),
      )
    })
    for (const colours of all) expect(colours).toEqual(Array(6).fill([0x00, 0x9e, 0x73]))
    expect((await exported('SVG')).text.replace(/<[^>]*>/g, '')).toContain('∝ Φ0')
  })

  test('takes a text where it is dragged, and names what the PDF cannot set', async () => {
    const { page } = app
    await button('Text label').click()
    await enter('Text', '超 gap')
    const area = await page.locator('.area').boundingBox()
    await page.locator('.area').getByText('超 gap').hover()
    await page.mouse.down()
    await page.mouse.move(area.x + 0.7 * area.width, area.y + 0.8 * area.height, { steps: 2 })
    await page.mouse.up()
    await expect
      .poll(() => field('Place of the text, up').inputValue(), { timeout: 30_000 })
      .toBe('20')
    expect(await field('Place of the text, across').inputValue()).toBe('70')
    await app.download(() => page.keyboard.press('Control+p'))
    await page.getByRole('alert').getByText('The fonts lack 超 (U+8D85)').waitFor()
  })

  test('of a run is as it was left, after a reload too, until it is reset', async () => {
    await showOneCurve()
    await field('Logarithmic x').check()
    const before = (await exported('SVG')).text
    await app.go('Runs')
    await app.page.reload()
    await openRun()
    expect((await exported('SVG')).text).toBe(before)
    await button('Edit plot').click()
    await button('Reset the plot').click()
    await image('3 series, 18 points').waitFor()
  })

  test('has the same cells everywhere as a map, and is cut by a click', async () => {
    const { page } = app
    await button('Add a panel').click()
    await page.getByRole('menuitem', { name: 'Colour map' }).click()
    await button('Remove this panel').first().click()
    await image('Plot of').waitFor({ state: 'detached' })
    await page.getByRole('combobox', { name: 'Colour map' }).selectOption({ label: 'Magma' })
    await expect
      .poll(async () => (await exported('SVG')).text, { timeout: 30_000 })
      .toContain('#fcfdbf')

    const cells = Array.from({ length: 18 }, (_, i) => [
      ((i % 6) + 0.5) / 6,
      (Math.floor(i / 6) + 0.5) / 3,
    ])
    const [screen, ...files] = await coloursEverywhere(0, () => cells)
    expect(new Set(screen.map(String)).size).toBeGreaterThan(6)
    for (const colours of files) expect(colours).toEqual(screen)

    const area = await page.locator('.area').boundingBox()
    await page.mouse.click(area.x + 0.6 * area.width, area.y + 0.5 * area.height)
    await image('V against I: 1 series, 6 points').waitFor()
    await image('V against T: 1 series, 3 points').waitFor()
    expect(await page.getByRole('list', { name: 'Legend' }).allInnerTexts()).toEqual([
      'T = 0.3',
      'I = 2',
    ])
    await button('Remove cuts').click()
    await image('V against T').waitFor({ state: 'detached' })
  })
})
