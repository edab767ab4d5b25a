import { beforeEach, expect, test } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { addRun, addSample, array, at, recipe, squid } from '../search/fixtures.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const KELVINS = [1.2, 1.8, 2.4, 3, 3.6, 4.2, 4.8, 5.4]
const PATIENCE = { timeout: 60_000 }

describeWindow('an archive of 50 runs', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const table = (name = 'Runs') => app.page.getByRole('table', { name })
  const search = (text) => app.page.getByRole('searchbox').fill(text)
  const counts = (text) => app.page.getByRole('main').getByText(text, { exact: true }).waitFor()
  const openTrash = () => app.page.getByRole('link', { name: 'Trash', exact: true }).click()
  let chip

  // The two that are compared are simulated, and the others only stored.
  beforeEach(async () => {
    const lab = new Lab(app.project, { workers: 1 })
    const film = addSample(lab, 'Film B', array())
    chip = addSample(lab, 'Chip A', squid())
    for (const [sample, keys] of [
      [film, ['i-v', 'r-b', 'ic-b']],
      [chip, ['r-b', 'ic-b', 'i-v']],
    ]) {
      for (const key of keys) {
        const study = recipe(lab, sample, key)
        for (const kelvin of KELVINS) addRun(lab, at(study, { temperature: `${kelvin} K` }))
      }
    }
    for (const field of ['5 µT', '10 µT']) {
      const study = at(recipe(lab, chip, 'i-v'), { field, current: ['10 µA', '30 µA', '50 µA'] })
      await lab.runStudy({ ...study, sampling: { time: 400 } })
    }
    const longAgo = "UPDATE runs SET created_at = '2024-09-20T12:00:00.000Z' WHERE key <= 5"
    lab.project.store.run(longAgo)
    await lab.close()
    await app.page.setViewportSize({ width: 1280, height: 720 })
    await app.go('Runs')
    await counts('50 runs')
  })

  test('finds runs by curve, value, sample and date', async () => {
    for (const [text, count] of [
      ['I-V', 18],
      ['4.2 K', 8],
      ['iv', 18],
      ['SQUID', 26],
    ]) {
      await search(text)
      await counts(`${count} of 50 runs`)
    }
    await search('')
    await app.page.getByRole('combobox', { name: 'Sample' }).selectOption({ label: 'Film B' })
    await counts('24 of 50 runs')
    await button('Filter by parameter').click()
    await app.page.getByRole('menuitem', { name: 'Temperature', exact: true }).click()
    await app.page.getByLabel('Temperature from').fill('3')
    await app.page.keyboard.press('Enter')
    await counts('15 of 50 runs')
    await button('Date').click()
    await app.page.getByLabel('Started to').fill('2024-12-31')
    await counts('2 of 50 runs')
    expect(await unlabelledControls(app.page)).toEqual([])
    const started = table().getByRole('cell', { name: 'Sept 2024' }).first()
    expect(await started.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0)
    await search('squid')
    await button('Clear the filters').click()
  })

  test('compares two, deletes them, and restores them after a reload', async () => {
    await search('squid I–V 4.2K')
    await counts('3 of 50 runs')
    for (const field of ['5 µT', '10 µT']) {
      await table()
        .getByRole('row', { name: `B = ${field}` })
        .getByRole('checkbox')
        .check()
    }
    await button('Compare').click()
    const differing = table('Parameters that differ').getByRole('rowheader')
    await expect.poll(() => differing.allInnerTexts(), PATIENCE).toEqual(['Magnetic field'])
    const comparison = app.page.url()

    await button('Back to all runs').click()
    await button('Delete').click()
    await counts('1 of 48 runs')
    await app.page.goto(comparison)
    await app.page.reload()
    await app.page.getByText('The run “Chip A: I–V” is in the trash.').waitFor()

    await openTrash()
    await table('Trash').getByText('10 µT').waitFor()
    expect(await unlabelledControls(app.page)).toEqual([])
    await app.page.getByLabel('Select all items shown').check()
    await button('Restore').click()
    await counts('The trash is empty')
    await app.go('Runs')
    await counts('50 runs')
  })

  test("tells runs apart on their sample's page, and marks those that differ from it", async () => {
    await app.go('Samples')
    const runs = app.page.getByRole('region', { name: 'Runs' })
    const marks = runs.getByText('Differs from sample')
    await runs.getByText('Temperature: 5.4 K').nth(2).waitFor()
    expect(await marks.count()).toBe(0)
    const description = squid({ resistance: '3 Ω' })
    await app.call('samples.save', { id: chip, name: 'Chip A', description })
    await expect.poll(() => marks.count(), PATIENCE).toBe(26)
    await runs.getByRole('link').first().click()
    await app.page.getByText('Resistance: 2 Ω in the run, 6 Ω in the sample.').waitFor()
  })

  test('Esc keeps a typed note', async () => {
    await button('Actions for Chip A: I–V').first().click()
    await app.page.getByRole('menuitem', { name: 'Name, tags' }).click()
    await app.page.getByRole('dialog').getByLabel('Notes').fill('Third cooldown')
    await app.page.keyboard.press('Escape')
    await app.page.keyboard.press('Escape')
    await button('Discard').waitFor()
    await button('Save').click()
    await search('third cooldown')
    await counts('1 of 50 runs')
  })

  test('shows three toasts whole, and empties the trash only when asked twice', async () => {
    for (const left of [49, 48, 47]) {
      await app.page.getByRole('button', { name: 'Actions for' }).first().click()
      await app.page.getByRole('menuitem', { name: 'Delete' }).click()
      await counts(`${left} runs`)
    }
    const covered = await button('Undo').evaluateAll((buttons) =>
      buttons.map((button) => {
        const toast = button.parentElement
        const { left, top, bottom } = toast.getBoundingClientRect()
        return [top + 2, bottom - 2].some(
          (y) => !toast.contains(document.elementFromPoint(left + 20, y)),
        )
      }),
    )
    expect(new Set(covered)).toEqual(new Set([false]))

    await openTrash()
    await button('Empty the trash…').click()
    expect(await app.call('trash.list')).toHaveLength(3)
    await button('Delete for good').click()
    await counts('The trash is empty')
    expect(await app.call('runs.list')).toHaveLength(47)
  })
})
