import { beforeEach, expect, test } from 'vitest'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('the live view', () => {
  const app = useWindow()
  const slide = (name, value) => app.page.getByRole('slider', { name }).fill(String(value))
  const readings = () =>
    app.page
      .getByRole('region', { name: 'Readings' })
      .evaluate((region) =>
        Object.fromEntries(
          [...region.querySelectorAll('dt')].map((term) => [
            term.textContent.trim(),
            Number(term.nextElementSibling.textContent.replace('−', '-')),
          ]),
        ),
      )
  const eventually = (read) => expect.poll(async () => read(await readings()), { timeout: 60_000 })

  beforeEach(() => app.go('Live'))

  test('a torus holds as many vortices as the field has flux quanta, and melts when heated', async () => {
    await slide('Speed', 2.5)
    await slide('Field', 0.1)
    await eventually((now) => now.Vortices - now.Antivortices).toBe(10)
    await slide('Field', -0.03)
    await eventually((now) => now.Vortices - now.Antivortices).toBe(-3)
    await slide('Temperature', 2.5)
    await eventually((now) => now['Energy per island']).toBeGreaterThan(-0.8)
    expect(await unlabelledControls(app.page)).toEqual([])
  })

  test('Pause holds the picture, and Resume moves it', async () => {
    const picture = () => app.page.locator('canvas').evaluate((canvas) => canvas.toDataURL())
    const moves = async () => {
      const before = await picture()
      await app.page.waitForTimeout(400)
      return (await picture()) !== before
    }
    await expect.poll(moves, { timeout: 20_000 }).toBe(true)
    await app.page.getByRole('button', { name: 'Pause' }).click()
    await expect.poll(moves, { timeout: 20_000 }).toBe(false)
    await app.page.getByRole('button', { name: 'Resume' }).click()
    await expect.poll(moves, { timeout: 20_000 }).toBe(true)
  })

  test('one drawn junction takes no field, and shows V = √(I² − 1)', async () => {
    const lattice = oneJunction()
    await app.call('designs.create', { name: 'Junction', lattice })
    await app.page.getByRole('combobox', { name: 'Lattice' }).selectOption({ label: 'Junction' })
    await app.page.getByText('This network has no face').waitFor()
    await app.page.getByText('RSJ', { exact: true }).click()
    await slide('Temperature', 0)
    await slide('Current', 2)
    await eventually((now) => now.Voltage).toBeCloseTo(Math.sqrt(3), 1)
    await slide('Current', 0.9)
    await eventually((now) => now.Voltage).toBe(0)
    expect((await readings())['Energy per island']).toBeCloseTo(-Math.sqrt(1 - 0.81) / 2, 2)
  })

  test("opens with the study's model and conditions, in its units, and warms through Tc", async () => {
    const body = {
      lattice: oneJunction(),
      dynamics: { model: 'rsj' },
      experiment: { kind: 'current' },
      conditions: { temperature: '1 K', current: '5 µA' },
      sample: {
        criticalCurrent: '6 µA',
        resistance: '10 Ω',
        tc: '2 K',
        criticalCurrentLaw: 'linear',
      },
    }
    await app.go('Simulate')
    const open = () => app.page.getByRole('button', { name: 'Open study…' }).click()
    await app.upload(
      open,
      'junction.json',
      JSON.stringify({ ...body, sample: { ...body.sample, noiseTemperature: '0 K' } }),
    )
    await app.page.getByText('The form now holds').waitFor()
    await app.go('Live')
    const controls = app.page.getByRole('complementary', { name: 'Controls' })
    const microvolts = async () =>
      Number(/Voltage\s+([\d.]+) µV/.exec(await controls.innerText())?.[1])
    await expect.poll(microvolts, { timeout: 60_000 }).toBeCloseTo(40, -0.3)
    expect(await controls.innerText()).toMatch(/Temperature\s+1 K[^]*Current\s+5 µA/)
    await slide('Temperature', 2.2)
    await expect.poll(microvolts, { timeout: 60_000 }).toBe(50)
  })

  test('a lattice that is too large is refused, with the limit', async () => {
    await app.call('designs.create', {
      name: 'Vast',
      lattice: { kind: 'square', nx: 900, ny: 900 },
    })
    await app.page.getByRole('combobox', { name: 'Lattice' }).selectOption({ label: 'Vast' })
    expect(await app.page.getByRole('alert').innerText()).toContain('the live view shows 65,000')
  })
})
