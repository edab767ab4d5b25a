import { beforeEach, expect, test } from 'vitest'
import { syntheticIvFile } from '../../tools/example/ambegaokar-halperin.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const truth = { criticalCurrent: 4e-7, resistance: 25, temperature: 4.2 }
const IV = syntheticIvFile({ ...truth, largestCurrent: 1e-6, noise: 2e-7, count: 61, seed: 2 })
const patiently = { timeout: 90_000 }

describeWindow('fits', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const summary = () => app.page.getByRole('region', { name: 'Result of the fit' })

  async function type(label, text) {
    const field = app.page.getByLabel(label, { exact: true })
    await field.fill(text)
    await field.press('Enter')
  }

  async function drop(name, content) {
    await app.page.locator('.ui-page').evaluate(
      (page, [name, content]) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File([content], name))
        page.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
      },
      [name, content],
    )
    await app.page.locator('.import[aria-busy=false]').waitFor()
    await button('Import').click()
  }

  async function exportedFigure() {
    await button('Export').click()
    const item = app.page.getByRole('menuitem', { name: /CSV/ })
    return (await app.download(() => item.click())).text
  }

  beforeEach(async () => {
    await app.go('Fits')
    await app.page.getByText('Drop a measurement here').waitFor()
  })

  test('a dropped file is laid over a model that follows the sliders', async () => {
    await drop('junction.csv', IV)
    await app.page.getByText('does not give its temperature').first().waitFor()
    expect(await button('Fit').isDisabled()).toBe(true)

    await type('Temperature', '4.2')
    await app.page
      .getByText('Model', { exact: true })
      .and(app.page.locator('figure *'))
      .first()
      .waitFor(patiently)
    expect(await unlabelledControls(app.page)).toEqual([])

    const before = await exportedFigure()
    await app.page.getByRole('slider', { name: 'Critical current' }).fill('0.5')
    expect(await exportedFigure()).not.toBe(before)
    // A quick preview stores no run.
    expect(await app.call('runs.list')).toEqual([])
  })

  test('Fit finds the values that made the file, and keeps them through a restart', async () => {
    await drop('junction.csv', IV)
    await type('Temperature', '4.2')
    await type('Simulation effort', '3')
    await button('Fit').click()
    await summary().waitFor(patiently)
    const shown = async (name) =>
      parseFloat(await summary().getByRole('row', { name }).getByRole('cell').first().innerText())
    expect(Math.abs((await shown(/^Critical current/)) / 400 - 1)).toBeLessThan(0.05)
    expect(Math.abs((await shown(/^Resistance/)) / 25 - 1)).toBeLessThan(0.03)

    const before = await summary().innerText()
    await app.restart()
    await app.go('Fits')
    await app.page.getByRole('radio', { name: 'Stored fits' }).check()
    expect(await summary().innerText()).toBe(before)
    await button('Fit again with changes').click()
    await app.page.getByRole('slider', { name: 'Resistance', exact: true }).waitFor()
    expect(await app.page.getByLabel('Temperature', { exact: true }).inputValue()).toBe('4.2')
    expect(await summary().innerText()).toBe(before)
  })

  test('Analyse opens with the file being fitted', async () => {
    await drop('junction.csv', IV)
    await app.page.getByText('does not give its temperature').first().waitFor()
    await app.page.getByRole('radio', { name: 'Analyse' }).check()
    const chosen = app.page.getByLabel('Measurement or run').locator('option:checked')
    expect(await chosen.innerText()).toMatch(/junction/)
  })

  test('an analysis follows its range', async () => {
    await app.page.getByRole('radio', { name: 'Analyse' }).check()
    const rows = Array.from({ length: 40 }, (_, i) => `${i + 1},${Math.min(i + 1, 20) ** 3}\n`)
    await drop('cubic.csv', `I (uA),V (nV)\n${rows.join('')}`)
    const result = app.page.getByRole('region', { name: 'Result of the analysis' })
    await app.page
      .getByLabel('Measurement or run')
      .locator('option:checked', { hasText: 'cubic' })
      .waitFor({ state: 'attached' })
    await result.getByText(/does not describe this range/).waitFor()
    await type('To', '20 uA')
    await expect
      .poll(async () => parseFloat(await result.getByRole('cell').first().innerText()))
      .toBeCloseTo(3, 5)
    expect(await unlabelledControls(app.page)).toEqual([])
  })

  test('a dropped file with offsets becomes an exported, fitted figure in at most 10 steps', async () => {
    const offsets = { currentOffset: 1.5e-7, voltageOffset: -3e-6 }
    const text = syntheticIvFile({
      ...truth,
      ...offsets,
      temperature: 2,
      largestCurrent: 1e-6,
      noise: 3e-7,
      count: 61,
      seed: 3,
    })
    await app.page.evaluate(() => {
      window.steps = 0
      for (const kind of ['drop', 'click', 'change'])
        addEventListener(
          kind,
          (event) => (window.steps += Number(event.isTrusted || kind === 'drop')),
          true,
        )
    })
    await drop('offsets.csv', text)
    await type('Temperature', '2 K')
    await button('Fit').click()
    await summary().waitFor(patiently)
    await button('Export').click()
    const figure = await app.download(() => app.page.getByRole('menuitem', { name: /SVG/ }).click())

    const steps = await app.page.evaluate(() => window.steps)
    expect(steps).toBeGreaterThan(0)
    expect(steps).toBeLessThanOrEqual(10)
    expect(figure.text).toMatch(/Model/)
    expect(figure.text).toMatch(/Residual/)
    const offset = summary()
      .getByRole('row', { name: /^Current offset/ })
      .getByRole('cell')
      .first()
    expect(Math.abs(parseFloat(await offset.innerText()) / 150 - 1)).toBeLessThan(0.15)
  })
})
