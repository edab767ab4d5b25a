import { expect, test } from 'vitest'
import { syntheticIvFile } from '../../tools/example/ambegaokar-halperin.ts'
import { junction } from '../plots/fixtures.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const SLOW = { timeout: 240_000 }
const truth = { criticalCurrent: 4e-7, resistance: 25, temperature: 4.2 }
const IV = syntheticIvFile({ ...truth, largestCurrent: 1e-6, noise: 2e-7, count: 41, seed: 2 })

describeWindow('for the notebook', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const open = (address, page = app.page) => page.goto(`${app.url.split('#')[0]}#/${address}`)

  /** What `action` puts on the clipboard, by type. A picture is given by its width. */
  async function copied(what, action) {
    await app.page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    await action()
    await app.page.getByText(`Copied ${what}.`).waitFor()
    return app.page.evaluate(async () => {
      const [item] = await navigator.clipboard.read()
      const read = async (blob) =>
        blob.type === 'image/png' ? (await createImageBitmap(blob)).width : blob.text()
      return Object.fromEntries(
        await Promise.all(
          item.types.map(async (type) => [type, await read(await item.getType(type))]),
        ),
      )
    })
  }

  async function fitRequest(sampling) {
    const base64 = Buffer.from(IV).toString('base64')
    const { upload } = await app.call('measurements.upload', { base64 })
    const { id } = await app.call('measurements.import', { fileName: 'iv.csv', upload })
    const sample = { criticalCurrent: '450 nA', resistance: '22 Ohm' }
    const study = { ...junction, sample, conditions: { temperature: '4.2 K' }, sampling }
    return {
      name: 'My fit',
      study,
      data: [{ measurement: id }],
      free: Object.keys(sample),
      effort: 1,
    }
  }

  test('a run gives its figure, its methods and its numbers', SLOW, async () => {
    const sample = { criticalCurrent: ['3 uA', '4 uA'], resistance: '2 Ohm' }
    const study = { ...junction, name: 'Map', sample, conditions: { current: ['1 uA', '5 uA'] } }
    await open(`runs?id=${(await app.call('runs.start', { study })).id}`)
    await app.page.getByText('Done', { exact: true }).waitFor()

    await button('Export').click()
    const item = app.page.getByRole('menuitem', { name: 'Copy the figure' })
    // 86 mm at 600 dpi.
    expect(await copied('the figure', () => item.click())).toEqual({ 'image/png': 2031 })

    await button('More actions').click()
    await app.page.getByRole('menuitem', { name: 'Methods paragraph…' }).click()
    const methods = await copied('the methods paragraph', () => button('Copy').click())
    expect(methods['text/plain']).toMatch(/resistance 2 Ω.*\[1\] A. Andersson/s)

    await button('Export CSV').click()
    await app.page.getByRole('columnheader', { name: 'voltage (V)', exact: true }).waitFor()
    expect(await unlabelledControls(app.page)).toEqual([])
    await app.page.getByLabel('Layout').selectOption({ label: 'Matrix: Voltage' })
    const { name, text } = await app.download(() => button('Save as CSV').click())
    expect(name).toBe('Map-voltage.csv')
    expect(text).toContain('# sample.resistance,2 Ω')
    expect(text.trim().split(',').at(-1) * 1e6).toBeCloseTo(6, 1)
  })

  test(
    'a fit names the columns of its correlations, and gives its table and methods',
    SLOW,
    async () => {
      await open(`fits?id=${(await app.call('fits.fit', await fitRequest({}))).id}`)
      await app.page.getByRole('columnheader', { name: 'Resistance', exact: true }).waitFor()

      const table = await copied('the fitted values', () => button('Copy table').click())
      const [label, value, error, unit] = table['text/plain'].split('\n')[1].split('\t')
      expect([label, unit]).toEqual(['Critical current', 'nA'])
      expect(Math.abs(value - 400)).toBeLessThan(5 * error)
      expect(table['text/html']).toContain(`<td>${value}</td>`)

      await button('Methods').click()
      const methods = await copied('the methods paragraph', () => button('Copy').click())
      expect(methods['text/plain']).toContain(`critical current ${value} ± ${error} nA`)
    },
  )

  test(
    'a running fit is called so; after a restart, the first page offers to go on',
    SLOW,
    async () => {
      const states = async () => (await app.call('fits.unfinished')).map(({ state }) => state)
      // It stands for another tab. The warm-up never ends.
      app.call('fits.fit', await fitRequest({ warmup: 1e9 })).catch(() => {})
      await open('fits?tab=compare')
      await app.page.getByText('“My fit” is running').waitFor()
      expect(await button('Go on').count()).toBe(0)

      await app.restart()
      await app.page.getByRole('heading', { name: 'Runs', exact: true }).waitFor()
      await button('Go on').click()
      await expect.poll(states, { timeout: 30_000 }).toEqual(['running'])
      await button('Cancel').click()
      await expect.poll(states, { timeout: 30_000 }).toEqual(['stopped'])
      await button('Start afresh').click()
      await button('Forget it').click()
      await expect.poll(states, { timeout: 30_000 }).toEqual([])
    },
  )
})
