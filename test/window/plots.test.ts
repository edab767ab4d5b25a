import { beforeEach, expect, test } from 'vitest'
import { junction } from '../plots/fixtures.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('plots', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const drawn = (name) => app.page.getByRole('img', { name }).waitFor()
  const exported = async (format) => {
    await button('Export').click()
    return app.download(() => app.page.getByRole('menuitem', { name: format }).click())
  }

  async function addMap() {
    await button('Add a panel').click()
    await app.page.getByRole('menuitem', { name: 'Colour map' }).click()
    await drawn('Colour map')
  }

  async function save() {
    await button('Save plot').click()
    await app.page.getByRole('textbox', { name: 'Name', exact: true }).fill('Resistance')
    await button('Save').click()
    await app.page.getByRole('button', { name: 'Resistance', exact: true }).waitFor()
  }

  beforeEach(async () => {
    const conditions = { temperature: [0.1, 0.3, 1], current: { from: 0.5, to: 3, count: 6 } }
    await app.call('runs.start', {
      study: { ...junction, name: 'Cold <b>$1', conditions, sampling: { time: 500 } },
    })
    await app.go('Plots')
    await button('New plot').click()
    await app.page.getByRole('checkbox', { name: 'Cold <b>$1' }).check()
    await button('Plot').click()
    await drawn('Plot of V against I: 3 series, 18 points')

    await app.page
      .getByRole('region', { name: 'Show only' })
      .getByRole('button', { name: '0.3' })
      .click()
    await drawn('1 series, 6 points')
  })

  test('a plot follows its settings', async () => {
    const { page } = app

    await page.getByRole('combobox', { name: 'Quantity' }).selectOption({ label: 'Formula…' })
    const formula = page.getByRole('textbox', { name: 'Formula for quantity' })
    await formula.fill('voltage / curent')
    await formula.press('Enter')
    await page.getByText('The data has no “curent”').waitFor()
    await formula.fill('voltage / current')
    await formula.press('Enter')
    await drawn('Plot of V / I against I')

    await addMap()
    await drawn('Colour map of V / I, T against I')
    expect(await unlabelledControls(page)).toEqual([])
  })

  test('a zoomed plot is saved, and reopens as it was after a restart', async () => {
    const { page } = app
    await addMap()
    const whole = await exported('SVG')
    const box = await page.getByRole('img', { name: 'Plot of' }).boundingBox()
    await page.mouse.move(box.x + 200, box.y + 30)
    await page.mouse.down()
    await page.mouse.move(box.x + 400, box.y + 150, { steps: 3 })
    await page.mouse.up()
    await button('Show all').waitFor()

    await save()
    const zoomed = await exported('SVG')
    expect(zoomed.text).not.toBe(whole.text)

    await app.restart()
    await app.go('Plots')
    await drawn('Colour map')
    expect(await button('Edit plot').getAttribute('aria-expanded')).toBe('false')
    expect(await exported('SVG')).toMatchObject({ name: 'Resistance.svg', text: zoomed.text })
  })

  test('it exports as PDF, PNG and CSV', async () => {
    await addMap()
    expect((await exported('PDF')).text).toMatch(/^%PDF-.*FontFile2.*%%EOF\s*$/s)
    const { bytes } = await exported('PNG')
    expect(bytes.readUint32BE(16)).toBe(Math.round((86 / 25.4) * 600))
    const size = await app.page.evaluate(
      async (png) => (await createImageBitmap(new Blob([new Uint8Array(png)]))).width,
      [...bytes],
    )
    expect(size).toBe(bytes.readUint32BE(16))
    expect((await exported('CSV')).text.trim().split('\n')).toHaveLength(1 + 6 + 6)
  })

  test('a deleted plot comes back with Undo', async () => {
    await addMap()
    await save()
    await button('More about this plot').click()
    await app.page.getByRole('menuitem', { name: 'Delete' }).click()
    await app.page.getByText('No saved plots yet').waitFor()
    await button('Undo').click()
    await drawn('Colour map')
    expect(await app.call('documents.list', { kind: 'plot' })).toMatchObject([
      { name: 'Resistance' },
    ])
  })
})
