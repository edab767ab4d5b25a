import { expect, test } from 'vitest'
import { parseDesign } from '../../core/designs/design.ts'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { describeWindow, useWindow } from './harness.ts'

describeWindow("a sample's own numbers", () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const field = (name) => app.page.getByRole('textbox', { name, exact: true })
  const poll = (read) => expect.poll(read, { timeout: 60_000 })
  async function draft() {
    const [kept] = await app.call('documents.list', { kind: 'draft' })
    return (await app.call('documents.get', { id: kept.id })).body
  }

  async function showSample() {
    const description = {
      kind: 'sns-array',
      lattice: { kind: 'square', nx: 10, boundary: { x: 'open', y: 'open' } },
      measured: { temperature: '20 mK' },
      sample: { criticalCurrent: '2 µA', resistance: '5 Ω', spacing: '1 µm', tc: '1.5 K' },
    }
    await app.call('samples.save', { name: 'Cold', description })
    await app.go('Samples')
  }

  test('the form shows the temperature and the Ic that were described, and why', async () => {
    await showSample()
    await app.page.getByText('Ic is 2 µA at 20 mK. By the SNS law, it falls to half at').waitFor()
    await button('R(B)').click()
    await app.page.getByText('0.6 times the device’s Ic at 20 mK, which is 20 µA').waitFor()
    await app.page.getByText('= 0.6 × the device’s zero-field Ic').waitFor()
    expect(await field('Temperature').inputValue()).toBe('20')
    expect(await field('Ic at 20 mK').inputValue()).toBe('2')

    await field('Ic at 20 mK').fill('4')
    await app.page.getByText('= 0.3 × the device’s zero-field Ic').waitFor()
    expect(await field('Ic at 20 mK').inputValue()).toBe('4')
  }, 200_000)

  test('the names of the terminals lie whole within the preview', async () => {
    await showSample()
    await button('R(B)').click()
    const preview = app.page.getByRole('application', { name: 'The lattice of the first point' })
    const frame = await preview.boundingBox()
    for (const name of ['Source', 'Drain']) {
      const { y, height } = await preview.getByText(name).boundingBox()
      expect(y).toBeGreaterThanOrEqual(frame.y)
      expect(y + height).toBeLessThanOrEqual(frame.y + frame.height)
    }
  })

  test.each(['0.3k', '0.3 V'])(
    'the refused unit of %s does not serve the next number',
    async (text) => {
      await showSample()
      await button('R(B)').click()
      await field('Resistance').fill(text)
      await field('Resistance').blur()
      await poll(async () => (await draft()).sample.resistance).toBe(text)
      await field('Resistance').fill('300')
      await poll(async () => (await draft()).sample.resistance).toBe('300 Ω')
    },
  )

  test('"Simulate this design" scales the currents to the design', async () => {
    await showSample()
    await button('I–V').click()
    await poll(async () => (await draft()).conditions.current.to).toBe('50 µA')
    await app.call('designs.create', {
      name: 'Bridge',
      lattice: parseDesign(oneJunction()).lattice,
      spacing: '80 nm',
    })
    await app.go('Design')
    await app.page.getByRole('link', { name: 'Bridge' }).click()
    await app.page.getByRole('button', { name: 'Simulate this design' }).click()
    await poll(async () => (await draft()).conditions.current.to).toBe('5 µA')
    expect((await draft()).sample.spacing).toBe('80 nm')
  }, 200_000)

  test('the legend of a state without vortices gives no scale for them', async () => {
    const lattice = { kind: 'square', nx: 3, boundary: { x: 'open', y: 'open' } }
    const study = { lattice, dynamics: { model: 'rsj' }, experiment: { kind: 'static' } }
    const { id } = await app.call('runs.start', { study })
    await poll(async () => (await app.call('runs.list'))[0].status).toBe('done')
    await app.page.evaluate((hash) => (location.hash = hash), `#/runs?id=${id}`)
    const legend = app.page.locator('figcaption', { hasText: 'Vortices' })
    await poll(() => legend.innerText()).toMatch(/Vortices\s+none/)
  }, 200_000)
})
