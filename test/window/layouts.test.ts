import { encode } from 'fast-png'
import { expect, test } from 'vitest'
import { array, rectangle, writeGds } from '../../tools/layouts/write.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const chip = writeGds({
  square: [rectangle(0, 0, 400)],
  top: [array('square', 4, 3, 500), rectangle(-900, -900, 4000, 4000, 5)],
})

describeWindow('layouts', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const field = (name) => app.page.getByRole('textbox', { name, exact: true })
  const choices = () => app.page.getByRole('complementary', { name: 'Choices' })
  const poll = (read) => expect.poll(read, { timeout: 100_000 })

  async function drop(name, bytes) {
    const dataTransfer = await app.page.evaluateHandle(
      ([name, numbers]) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([Uint8Array.from(numbers)], name))
        return transfer
      },
      [name, [...bytes]],
    )
    await app.page.getByRole('heading', { level: 1 }).dispatchEvent('drop', { dataTransfer })
  }

  test('a layout becomes an Ic(B) curve in at most 12 clicks, drops and entries', async () => {
    const { page } = app
    await page.evaluate(() => {
      window.steps = 0
      for (const type of ['pointerdown', 'input', 'drop'])
        addEventListener(type, () => window.steps++, true)
    })
    await app.go('Design')
    await button('Import').waitFor()
    await drop('chip.gds', chip)
    await poll(() => choices().innerText()).toMatch(
      /Islands\s+12\s+Junctions\s+17\s+Spacing\s+500 nm/,
    )
    expect(await unlabelledControls(page)).toEqual([])
    await button('Create the design').click()
    await button('Make a sample').click()
    await field('Critical current').fill('2')
    await field('Measured at').fill('1')
    await field('Normal resistance').fill('5')
    await button('Save sample').click()
    await button('Ic(B)').click()
    await page.getByText('one flux quantum in each face, 8.27 mT').waitFor()
    await button('Start run').click()
    await page.waitForURL(/#\/runs\?id=/)
    await poll(async () => (await app.call('runs.list'))[0].status).toBe('done')
    await page.locator('canvas').first().waitFor()
    expect(await page.evaluate(() => window.steps)).toBeLessThanOrEqual(12)

    const [{ id }] = await app.call('runs.list')
    const { points } = await app.call('runs.get', { id })
    const microamperesAt = (periods) =>
      points.find(
        ({ siParameters }) => Math.abs(siParameters.filling.value / 8.2713e-3 - periods) < 1e-3,
      ).results.criticalCurrent.si.value * 1e6
    // Four junctions side by side, and one flux quantum through (500 nm)².
    expect(microamperesAt(0)).toBeCloseTo(8, 1)
    expect(microamperesAt(1)).toBeCloseTo(8, 1)
    expect(microamperesAt(0.5)).toBeLessThan(4)
  }, 300_000)

  test('a picture asks for its scale, and its copy keeps the size and the shapes', async () => {
    const data = new Uint8Array(30 * 20).map((_, k) =>
      k % 10 > 7 || Math.floor(k / 30) % 10 > 7 ? 255 : 0,
    )
    await app.go('Design')
    await button('Import').waitFor()
    await drop('film.png', encode({ width: 30, height: 20, channels: 1, data }))
    await choices().getByText('give the width of one pixel').waitFor()
    expect(await button('Create the design').isDisabled()).toBe(true)
    await field('Width of a pixel').fill('7')
    await button('Create the design').click()
    await button('More').click()
    await app.page.getByRole('menuitem', { name: 'Duplicate' }).click()
    await poll(() => field('Design name').inputValue()).toBe('film 2')
    expect(await field('Spacing').inputValue()).toBe('70')
    expect(await app.page.getByRole('checkbox', { name: 'Show the layout' }).isChecked()).toBe(true)
  }, 200_000)
})
