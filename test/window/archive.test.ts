import { beforeEach, expect, test } from 'vitest'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const study = (name, temperature, kind = 'equilibrium') => ({
  name,
  lattice: { kind: 'square', nx: 3 },
  dynamics: { model: 'langevin' },
  experiment: { kind },
  conditions: { temperature },
  sampling: { time: 400, warmup: 5 },
})
const HOSTILE = `=1+1"'); DROP TABLE runs;-- <img src=x onerror="document.title='markup ran'"> $x_1$ {{ 7*7 }}`

describeWindow('the archive', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const names = () =>
    app.page.getByRole('table', { name: 'Runs' }).getByRole('link').allInnerTexts()
  const shows = (expected) => expect.poll(names, { timeout: 30_000 }).toEqual(expected)
  const tick = (name) =>
    app.page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).check()

  async function rowMenu(name, item) {
    await button(`Actions for ${name}`).click()
    await app.page.getByRole('menuitem', { name: item }).click()
  }

  beforeEach(async () => {
    await app.go('Runs')
    await app.page.getByText('No runs yet').waitFor()
    await app.call('runs.start', { study: study('Film 10', [0.2, 0.4]), tags: ['cold'] })
    await app.call('runs.start', {
      study: study('Film 9', [0.3, 0.9, 1.5]),
      notes: 'Second cooldown',
    })
    await app.call('runs.start', { study: study('Wire', 2, 'kubo') })
    await app.page.getByRole('table').getByText('Done').nth(2).waitFor()
  })

  test('sorts, searches and filters', async () => {
    await shows(['Wire', 'Film 9', 'Film 10'])
    await button('Name').click()
    await shows(['Film 9', 'Film 10', 'Wire'])
    await app.page.getByRole('searchbox').fill('COOLDOWN film')
    await shows(['Film 9'])
    await app.page.getByRole('combobox', { name: 'Tag' }).selectOption('cold')
    await button('Clear the filters').click()
    await app.page
      .getByRole('combobox', { name: 'Experiment' })
      .selectOption({ label: 'Equilibrium' })
    await shows(['Film 9', 'Film 10'])

    await button('Filter by parameter').click()
    await app.page.getByRole('menuitem', { name: 'Temperature', exact: true }).click()
    await app.page.getByLabel('Temperature from').fill('1')
    await app.page.keyboard.press('Enter')
    await shows(['Film 9'])
    expect(await unlabelledControls(app.page)).toEqual([])
  })

  test('shows and filters a run with a sample in laboratory units', async () => {
    const sample = { criticalCurrent: '0.1 µA' }
    await app.call('runs.start', {
      study: { ...study('Chip', ['350 mK', '1.2 K']), sample },
    })
    await app.page.getByText('T = 350 mK … 1.2 K').waitFor()
    await button('Filter by parameter').click()
    await app.page.getByRole('menuitem', { name: 'Temperature', exact: true }).click()
    async function from(text) {
      await app.page.getByLabel('Temperature from').fill(text)
      await app.page.keyboard.press('Enter')
    }
    await from('1200 mK')
    await shows(['Chip'])
    // E_J/k_B is 2.38 K, so the chip ends at a reduced 0.5.
    await from('1.2')
    await shows(['Wire', 'Film 9'])
    await from('1.3 K')
    await shows([])
    await from('3 µA')
    expect(await app.page.getByRole('alert').innerText()).toContain('give a temperature')
  })

  test('gives the focus back to a menu whose dialog has closed', async () => {
    await button('Actions for Wire').press('Enter')
    await app.page.getByRole('menuitem', { name: 'Name, tags' }).press('Enter')
    await app.page.getByRole('dialog').getByLabel('Name').press('Escape')
    const focused = () => app.page.evaluate(() => document.activeElement.ariaLabel)
    await expect.poll(focused, { timeout: 10_000 }).toBe('Actions for Wire')
  })

  test('deletes with undo', async () => {
    await tick('Wire')
    await tick('Film 10')
    await button('Delete').click()
    await shows(['Film 9'])
    await button('Undo').click()
    await shows(['Wire', 'Film 9', 'Film 10'])
  })

  test('compares runs on different grids by just what differs', async () => {
    await tick('Film 9')
    await tick('Film 10')
    await button('Compare').click()
    const table = app.page.getByRole('table', { name: 'Parameters that differ' })
    await table.waitFor()
    expect(await table.getByRole('rowheader').allInnerTexts()).toEqual(['Temperature'])
    expect(await table.innerText()).toMatch(/0\.2, 0\.4[^]*0\.3, 0\.9, 1\.5/)
  })

  test('keeps a hostile name, tag and note as text on every page', async () => {
    await rowMenu('Film 10', 'Name, tags and notes')
    const dialog = app.page.getByRole('dialog')
    await dialog.getByLabel('Name').fill(HOSTILE)
    await dialog.getByLabel('Tags').fill('<b>bold</b>')
    await dialog.getByLabel('Notes').fill('</textarea>\n<script>alert(1)</script>')
    await button('Save').click()
    await shows(['Wire', 'Film 9', HOSTILE])

    const markup = () => app.page.locator('#app :is(img[src=x], b, script)').count()
    expect(await markup()).toBe(0)
    await app.page.getByRole('link', { name: HOSTILE }).click()
    await app.page.getByRole('heading', { name: HOSTILE, exact: true }).waitFor()
    expect(await app.page.getByRole('region', { name: 'Tags and notes' }).innerText()).toMatch(
      /<b>bold<\/b>\s+<\/textarea>\n<script>/,
    )
    expect(await markup()).toBe(0)

    await button('Run again with changes').click()
    expect(await app.page.getByLabel('Name of the study').inputValue()).toBe(HOSTILE)
    expect(await markup()).toBe(0)
    expect(await app.page.title()).toBe('project – jjlab')
  })

  test('can be worked from the keyboard alone', async () => {
    const { keyboard } = app.page
    async function tabTo(control) {
      await control.waitFor()
      for (let presses = 0; presses < 80; presses++) {
        if (await control.evaluate((element) => element === document.activeElement)) return
        await keyboard.press('Tab')
      }
      throw new Error(`Tab never reached ${control}`)
    }

    await tabTo(button('Actions for Wire'))
    await keyboard.press('Enter')
    await app.page.getByRole('menuitem', { name: 'Run again' }).waitFor()
    await keyboard.press('Enter')
    await tabTo(app.page.getByLabel('Name of the study'))
    await keyboard.type('By keys')
    await tabTo(app.page.getByRole('radio', { name: 'Value' }).first())
    await keyboard.press('ArrowRight')
    await tabTo(app.page.getByLabel('Temperature: points'))
    await keyboard.type('2')
    await keyboard.press('Control+Enter')
    await tabTo(app.page.getByRole('tab', { name: 'Plot' }))
    await keyboard.press('ArrowRight')
    await app.page.getByRole('rowheader', { name: '4', exact: true }).waitFor()
    await keyboard.press('Control+5')
    await expect.poll(async () => (await names())[0], { timeout: 30_000 }).toBe('By keys')
  })

  test("tells reruns apart, and keeps a fit's runs aside", async () => {
    const rerun = (icSpread) => ({
      ...study('Rerun', [1, 2]),
      lattice: { kind: 'square', nx: 3, disorder: { icSpread } },
    })
    await app.call('runs.start', { study: study('Grid for Rerun', 1), tags: ['fit grid'] })
    for (const spread of [0.1, 0.2]) await app.call('runs.start', { study: rerun(spread) })
    const table = app.page.getByRole('table', { name: 'Runs' })
    for (const spread of [0.1, 0.2]) await table.getByText(`Spread of Ic: ${spread}`).waitFor()
    expect(await names()).not.toContain('Grid for Rerun')
    await button('Show 1 run of fits').click()
    await shows(['Grid for Rerun'])
  })

  test('a study keeps its name for a rerun, and loses it with its subject', async () => {
    const name = app.page.getByLabel('Name of the study')
    await app.page.getByRole('table').getByRole('link', { name: 'Film 9', exact: true }).click()
    await button('Run again with changes').waitFor()
    await app.page.keyboard.press('Control+Enter')
    expect(await name.inputValue()).toBe('Film 9')
    await app.page.getByRole('radio', { name: 'Linear response' }).check()
    await expect
      .poll(() => name.inputValue())
      .toBe('Square lattice: heat conductivity against temperature')
    await name.fill('Mine')
    await app.page.getByRole('radio', { name: 'Equilibrium' }).check()
    await name.press('Control+Enter')
    await app.page.getByRole('heading', { name: 'Mine' }).waitFor()
  })
})
