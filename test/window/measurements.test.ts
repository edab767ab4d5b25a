import { beforeEach, expect, test } from 'vitest'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const sweep = (gain) =>
  `bias\tlockin\n${[-2, -1, 0, 1, 2].map((i) => `${i}\t${i * gain}\n`).join('')}`
const IV = 'I (uA),V (mV)\n-2,-2\n-1,-1\n0,0\n1,1\n2,2\n'
const MAP = `B (mT)\tI (uA)\tV (uV)\n${Array.from({ length: 200 }, (_, k) => `${Math.floor(k / 10)}\t${k % 10}\t${k}\n`).join('')}`

describeWindow('measurements', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const field = (axis, label) =>
    app.page.getByRole('group', { name: axis, exact: true }).getByLabel(label, { exact: true })
  const newest = async () => (await app.call('measurements.list'))[0]
  const confirm = async (name) => {
    await app.page.locator('.import[aria-busy=false]').waitFor()
    await button(name).click()
    await app.page.getByRole('dialog').waitFor({ state: 'detached' })
  }
  const enter = async (control, text) => {
    await control.fill(text)
    await control.press('Enter')
    await app.page.locator('.import[aria-busy=false]').waitFor()
  }
  const dispatch = (type, content) =>
    app.page.locator('.ui-page').evaluate(
      (page, [type, content]) => {
        const data = new DataTransfer()
        if (type === 'drop') data.items.add(new File([content], 'dropped.dat'))
        else data.setData('text/plain', content)
        page.dispatchEvent(
          type === 'drop'
            ? new DragEvent(type, { dataTransfer: data, bubbles: true, cancelable: true })
            : new ClipboardEvent(type, { clipboardData: data, bubbles: true }),
        )
      },
      [type, content],
    )

  const drop = async (content) => {
    await dispatch('drop', content)
    await confirm('Import')
  }
  const giveUnitsAndGain = async () => {
    await enter(field('x', 'Unit'), 'µA')
    await enter(field('y', 'Unit'), 'mV')
    await enter(field('y', 'Gain'), '100')
  }

  beforeEach(async () => {
    await app.go('Measurements')
    await button('Choose a file').waitFor()
  })

  test('a picked file is stored with its units and gain, and comes back as it was', async () => {
    await app.upload(() => button('Choose a file').click(), '<b>iv.txt', sweep(100))
    await app.page.getByText(/Not converted to SI/).waitFor()
    expect(await unlabelledControls(app.page)).toEqual([])
    await giveUnitsAndGain()
    await confirm('Import')

    await app.page.getByRole('heading', { name: '<b>iv.txt' }).waitFor()
    expect(await newest()).toMatchObject({
      x: { quantity: 'current' },
      y: { quantity: 'voltage' },
      warnings: [],
    })
    await button('More').click()
    const saved = await app.download(() =>
      app.page.getByRole('menuitem', { name: 'Save the original file' }).click(),
    )
    expect(saved.text).toBe(sweep(100))
  })

  test('a dropped file takes the preset of an earlier one', async () => {
    await dispatch('drop', sweep(100))
    await giveUnitsAndGain()
    await button('Save as a preset').click()
    await enter(app.page.getByLabel('Preset name'), 'Rack 2')
    await button('Preset: Rack 2').waitFor()
    await confirm('Import')

    await dispatch('drop', sweep(300))
    await button('Use a preset').click()
    await app.page.getByRole('menuitem', { name: 'Rack 2' }).click()
    await confirm('Import')
    const sources = [{ kind: 'measurement', id: (await newest()).id }]
    const { figure } = await app.call('plots.resolve', {
      spec: await app.call('plots.suggest', { sources }),
    })
    expect(figure.panels[0].series[0]).toMatchObject({
      x: [-2e-6, -1e-6, 0, 1e-6, 2e-6],
      y: [-6e-3, -3e-3, 0, 3e-3, 6e-3],
    })
  })

  test('an ambiguous paste asks, and shows what it left out', async () => {
    await dispatch('paste', 'T (K)\tR (Ohm)\n1,250\t5\nrefill\n2,250\t6')
    await app.page.getByRole('button', { name: /decimal comma: 1,250 is 1.25/ }).click()
    await app.page.getByRole('tab', { name: /Left out/ }).click()
    await app.page.getByRole('row', { name: '3 not a row of numbers refill' }).waitFor()
    await confirm('Import')
    expect(await newest()).toMatchObject({ rowCount: 2, choices: { read: { decimal: 'comma' } } })
  })

  test('a map is previewed as one, and its choices can be changed later', async () => {
    const { upload } = await app.call('measurements.upload', { base64: btoa(MAP) })
    const { preview } = await app.call('measurements.preview', { source: { upload } })
    expect(preview.result.figure.panels[0].maps[0].rows).toHaveLength(20)

    await drop(MAP)
    await app.page.getByText('20 curves').waitFor()
    await button('Columns and units').click()
    await field('x', 'Swept column (x)').selectOption('B (mT)')
    await app.page.locator('.import[aria-busy=false]').waitFor()
    await field('family', 'One curve for each value of').selectOption('I (uA)')
    await confirm('Apply')
    expect(await newest()).toMatchObject({ curveCount: 10, x: { quantity: 'field' } })
  })

  test('a file that cannot be read says why, and stores nothing', async () => {
    await dispatch('drop', '\0\x01\x02\x03'.repeat(100))
    await app.page.getByText(/The file is binary/).waitFor()
    expect(await button('Import').isDisabled()).toBe(true)
    await button('Cancel').click()
    expect(await app.call('measurements.list')).toEqual([])
  })

  test('a measurement is tagged, found, deleted and restored', async () => {
    await drop(IV)
    await drop(MAP)
    await app.page.getByText('20 curves').waitFor()
    await app.page.getByLabel('Tags').fill('fraunhofer')
    await app.page.getByLabel('Tags').press('Enter')
    await app.page.getByLabel('Search measurements').fill('fraun')
    const items = app.page.getByRole('navigation', { name: 'Measurements' }).getByRole('listitem')
    await expect.poll(() => items.count(), { timeout: 20_000 }).toBe(1)
    await button('More').click()
    await app.page.getByRole('menuitem', { name: 'Delete' }).click()
    await app.page.getByText('No measurement matches').waitFor()
    await button('Undo').click()
    await expect.poll(() => items.count(), { timeout: 20_000 }).toBe(1)
  })

  test('a notice offers the button that mends it, and the plot keeps its axis in sight', async () => {
    await drop(`I (uA),R (Ohm)\n${[0, 1, 2, 3].map((i) => `${i},${i * i}.5\n`).join('')}`)
    await button('It is dV/dI').click()
    await expect.poll(async () => (await newest()).y.quantity).toBe('differentialResistance')
    await app.page.getByRole('img', { name: /Plot of dV\/dI/ }).waitFor()
    await button('Edit plot').click()
    await app.page.getByText('Logarithmic x').waitFor()
    const { y, height } = await app.page.getByRole('img', { name: 'Plot of' }).boundingBox()
    expect(y + height).toBeLessThan(app.page.viewportSize().height)
  })

  test('dragging masks a spike and keeps a range, and Ic becomes a measurement', async () => {
    // Ic = 3 + B, and the first curve has a spike of two points at 1 µA.
    const voltage = (b, i) =>
      b === 0 && (i === 1 || i === 1.5) ? 200 : Math.max(0, 10 * (i - 3 - b))
    const rows = [0, 1, 2].flatMap((b) =>
      Array.from({ length: 21 }, (_, k) => `${b},${k / 2},${voltage(b, k / 2)}\n`),
    )
    await drop(`B (mT),I (uA),V (uV)\n${rows.join('')}`)
    const map = await newest()
    await app.page.getByText('3 curves').waitFor()
    await button('Process').click()
    const dialog = app.page.getByRole('dialog')
    const drag = async (tool, [left, top, right, bottom], points) => {
      await dialog.getByRole('radiogroup').getByText(tool).click()
      const { x, y, width, height } = await dialog
        .getByRole('img', { name: 'Plot of' })
        .boundingBox()
      await app.page.mouse.move(x + left * width, y + top * height)
      await app.page.mouse.down()
      await app.page.mouse.move(x + right * width, y + bottom * height)
      await app.page.mouse.up()
      await dialog.getByText(points).waitFor()
    }
    await drag('Mask points', [0.1, 0.01, 0.5, 0.4], '61 points')
    await drag('Keep a range', [0.02, 0.5, 0.8, 0.5], /(4\d|5[0-2]) points/)
    await button('Extract Ic').click()
    await dialog.getByLabel('Threshold').fill('2 µV')
    await dialog.getByLabel('Threshold').press('Enter')
    await dialog.getByText('1 curve · 3 points').waitFor()
    expect(await unlabelledControls(app.page)).toEqual([])
    await button('Save as a new measurement').click()
    await app.page.getByRole('heading', { name: /^Ic against B/ }).waitFor()

    const [extracted, kept] = await app.call('measurements.list')
    expect(kept).toEqual(map)
    const sources = [{ kind: 'measurement', id: extracted.id }]
    const { figure } = await app.call('plots.resolve', {
      spec: await app.call('plots.suggest', { sources }),
    })
    expect(figure.panels[0].series[0].y).toEqual(
      [3.2e-6, 4.2e-6, 5.2e-6].map((ic) => expect.closeTo(ic, 12)),
    )
  })

  test('Compare asks for a run, and lays the measurement over it with residuals', async () => {
    const study = {
      name: 'Model',
      lattice: { kind: 'square', nx: 2, boundary: { x: 'open', y: 'open' } },
      dynamics: { model: 'rsj' },
      experiment: { kind: 'current' },
      sample: { criticalCurrent: '0.5 µA', resistance: '2 kΩ' },
      conditions: { current: { from: '-2 µA', to: '2 µA', count: 5 } },
    }
    const { id } = await app.call('runs.start', { study })
    const status = async () => (await app.call('runs.get', { id })).status
    await expect.poll(status, { timeout: 60_000 }).toBe('done')
    await drop(IV)
    await button('Compare…').click()
    await app.page.getByRole('dialog').getByRole('checkbox', { name: 'Model' }).check()
    await button('Plot').click()
    await app.page.getByRole('img', { name: /Plot of V against I: 2 series/ }).waitFor()
    expect(await app.page.getByRole('img', { name: 'Plot of' }).count()).toBe(2)
  })
})
