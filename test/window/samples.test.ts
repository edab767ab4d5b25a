import { expect, test } from 'vitest'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('samples', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: typeof name === 'string' })
  const field = (name) => app.page.getByRole('textbox', { name, exact: true })
  const summary = () => app.page.getByRole('complementary', { name: 'Summary' })

  async function describeArray(size) {
    await button(/^Describe a sample/).click()
    await field('Name').fill('Nb/Au')
    await field('Islands along x').fill(String(size))
    await field('Critical current').fill('2')
    await field('Measured at').fill('4.2')
    await field('Normal resistance').fill('1.5')
    await field('Spacing').fill('500')
    await field('Tc').fill('7')
  }

  async function saveAndRun() {
    await button('Save sample').click()
    await button('R(T)').click()
    await button('Start run').click()
    await app.page.waitForURL(/#\/runs\?id=/)
  }

  test('from an empty project to R(T) of a 30 × 30 Nb/Au array in at most 15 clicks and entries', async () => {
    const { page } = app
    await page.evaluate(() => {
      window.steps = 0
      for (const type of ['pointerdown', 'input'])
        addEventListener(type, () => window.steps++, true)
    })
    await describeArray(30)
    await summary().getByText('Decay temperature is taken as 700 mK').waitFor()
    expect(await unlabelledControls(page)).toEqual([])
    await saveAndRun()
    const steps = await page.evaluate(() => window.steps)
    expect(steps).toBeGreaterThan(0)
    expect(steps).toBeLessThanOrEqual(15)

    const [{ id }] = await app.call('runs.list')
    const status = async () => (await app.call('runs.list'))[0].status
    await expect.poll(status, { timeout: 280_000, interval: 1000 }).toBe('done')
    await page.locator('canvas').first().waitFor()
    const { points, study } = await app.call('runs.get', { id })
    const kelvin = points.map((point) => point.siParameters.temperature.value)
    const ohms = points.map((point) => point.results.resistance.si.value)
    // 29 rows of 30 junctions.
    const normal = (1.5 * 29) / 30
    expect([study.dynamics.model, kelvin[0], kelvin.at(-1)]).toEqual(['rsj', 4, 8])
    expect(Math.abs(ohms[0])).toBeLessThan(0.02 * normal)
    expect(ohms.at(-1) / normal).toBeCloseTo(1, 2)
    expect(
      ohms.filter((value) => value > 0.1 * normal && value < 0.9 * normal).length,
    ).toBeGreaterThan(1)
  })

  test("a sample's page gathers its runs, its notes, and a measurement to fit", async () => {
    const { page } = app
    await describeArray(3)
    await saveAndRun()
    await app.go('Samples')
    await page
      .getByRole('region', { name: 'Runs' })
      .getByRole('link', { name: 'Nb/Au: R(T)' })
      .waitFor()
    await field('Notes').fill('<b>Second</b> cooldown')
    await field('Notes').blur()
    const notes = async () => (await app.call('samples.list'))[0].notes
    await expect.poll(notes, { timeout: 30_000 }).toBe('<b>Second</b> cooldown')

    const text = 'Current (uA),Voltage (uV)\n0,0\n40,0\n80,77\n120,150\n160,215\n200,277\n'
    const { upload } = await app.call('measurements.upload', {
      base64: Buffer.from(text).toString('base64'),
    })
    await app.call('measurements.import', { upload, fileName: 'iv.csv', name: 'Cooldown 2' })
    await button('Add a measurement').click()
    await page.getByRole('menuitem', { name: 'Cooldown 2' }).click()
    expect(await unlabelledControls(page)).toEqual([])
    await button('Fit').click()
    await page.waitForURL(/#\/fits/)
    await expect
      .poll(() => page.locator('main').innerText(), { timeout: 30_000 })
      .toMatch(/Decay temperature/)
  })

  test('a fault shows at its field only once the user tries to save, and a design can be the sample', async () => {
    const { page } = app
    await app.call('designs.create', { name: 'Bridge', lattice: oneJunction() })
    await app.go('Samples')
    await button(/^Describe a sample/).click()
    await page.getByRole('radio', { name: 'Drawn design' }).check()
    await field('Critical current').fill('3 mA')
    await summary().getByText('Give the numbers that you know').waitFor()
    await button('Save sample').click()
    await page.getByText('Choose a design.').waitFor()
    expect(await field('Normal resistance').getAttribute('aria-invalid')).toBe('true')

    await page.getByRole('combobox', { name: 'Design' }).selectOption({ label: 'Bridge' })
    await field('Measured at').fill('300 mK')
    await field('Normal resistance').fill('0,5')
    await button('Save sample').click()
    await button('I–V').waitFor()
    expect(await button('R(T)').isDisabled()).toBe(true)
    const [{ id }] = await app.call('samples.list')
    expect((await app.call('documents.get', { id })).body).toMatchObject({
      design: 'Bridge',
      measured: { temperature: '300 mK' },
      sample: { criticalCurrent: '3 mA', resistance: '0.5 Ω' },
    })
  })
})
