import { beforeEach, expect, test } from 'vitest'
import { parseStudy } from '../../core/study/document/parse.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('the study form', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const field = (name) => app.page.getByRole('textbox', { name, exact: true })
  const choose = (group, name) =>
    app.page
      .getByRole('radiogroup', { name: group, exact: true })
      .getByRole('radio', { name, exact: true })
      .check()
  const summary = () => app.page.getByRole('complementary', { name: 'Summary' })
  const settled = () => summary().locator('dl[aria-busy=false]').waitFor()
  const saved = async () =>
    JSON.parse((await app.download(() => button('Save study…').click())).text)
  const messageAt = async (name) =>
    app.page.locator(`[id="${await field(name).getAttribute('aria-describedby')}"]`).innerText()

  async function menu(trigger, item) {
    await button(trigger).click()
    await app.page.getByRole('menuitem', { name: item, exact: true }).click()
  }

  beforeEach(async () => {
    await app.go('Simulate')
    await settled()
  })

  test('makes a sweep of any number, and counts its points', async () => {
    await choose('Islands along x: sweep', 'List')
    await field('Islands along x').fill('4, 6')
    await button('Add disorder').click()
    await choose('Spread of Ic: sweep', 'Log')
    await field('Spread of Ic: points').fill('3')
    await choose('Model', 'RCSJ')
    await choose('Quality factor: sweep', 'Range')
    await field('Quality factor: to').fill('2,5')
    await field('Quality factor: points').fill('5')
    await settled()

    expect(await summary().innerText()).toMatch(/Points\s+210\s+Expected duration\s+about \d/)
    expect(await saved()).toMatchObject({
      lattice: {
        nx: [4, 6],
        disorder: { icSpread: { from: 0.1, to: 0.2, count: 3, scale: 'log' } },
      },
      dynamics: { model: 'rcsj', Q: { from: 0.5, to: 2.5, count: 5 } },
    })
  })

  test('shows a fault at its field, leads there from the summary, and does not start', async () => {
    await field('Temperature: from').fill('-1')
    await field('Seed').focus()
    await settled()
    expect(await messageAt('Temperature: from')).toMatch(/-1.*at least 0/)
    expect(await field('Temperature: to').getAttribute('aria-invalid')).toBe('false')
    expect(await button('Start run').isDisabled()).toBe(true)

    await summary().getByRole('button', { name: 'Temperature' }).click()
    await app.page.keyboard.press('Control+a')
    await app.page.keyboard.type('0.30')
    await settled()
    expect(await field('Temperature: from').inputValue()).toBe('0.30')
    expect(await button('Start run').isEnabled()).toBe(true)
  })

  test('shows a refusal of the engine at its field too', async () => {
    await field('Time step').fill('2')
    await settled()
    expect(await messageAt('Time step')).toMatch(/stable/)
    expect(await button('Start run').isDisabled()).toBe(true)
  })

  test('sets up a four-probe ramp under an AC drive', async () => {
    await choose('Experiment', 'Applied current')
    await choose('Boundary in y', 'Open')
    await choose('Contact', 'Uniform')
    await field('Voltage probes').fill('0.25')
    await choose('Current: sweep', 'Range')
    await field('AC amplitude').fill('3')
    await field('AC frequency').fill('0.2')
    await app.page
      .getByRole('combobox', { name: 'Ramp' })
      .selectOption({ label: 'Along the current' })
    await app.page.getByLabel('Ramp back again').uncheck()
    await app.page.getByLabel('Keep maps').check()
    await app.page.getByLabel('Keep the voltage').check()

    expect(parseStudy(await saved())).toMatchObject({
      lattice: {
        boundary: { y: 'open' },
        terminals: { contact: 'uniform', probes: { inset: 0.25 } },
      },
      experiment: {
        kind: 'current',
        ramp: { over: 'current', back: false },
        maps: true,
        trace: true,
      },
      conditions: { current: { count: 11 }, acAmplitude: 3, acFrequency: 0.2 },
    })
  })

  test('says when an experiment changes the boundary, and undoes it', async () => {
    await choose('Experiment', 'Temperature gradient')
    await app.page.getByText('The lattice is now open in x').waitFor()
    await button('Undo').click()
    expect(await saved()).toMatchObject({
      experiment: { kind: 'kubo' },
      lattice: { boundary: { x: 'periodic' } },
    })
  })

  test('takes laboratory units, and derives the scales of the sample', async () => {
    await button('Add sample').click()
    await field('Critical current').fill('1uA')
    await choose('Temperature: sweep', 'Value')
    await field('Temperature').fill('350 mK')
    await choose('Field given as', 'Field in tesla')
    await field('Magnetic field').fill('12 V')
    await settled()
    expect(await messageAt('Magnetic field')).toMatch(/is a voltage; give a magnetic field/)

    await field('Magnetic field').fill('12 Oe')
    await settled()
    // ħ Ic / 2e kB for 1 µA, and Φ0 over 1 µm².
    expect(await summary().innerText()).toMatch(/23\.84 K[^]*2\.068 mT/)

    await app.page.getByLabel('Ic against temperature').selectOption({ label: 'Table' })
    await field('Table of Ic(T)').fill('0.25 K; 3 µA\n0.45 K; 1 µA')
    await menu('Add a value of the sample', 'Capacitance')
    await field('Capacitance').fill('0.01 fF')
    await settled()
    expect(await summary().innerText()).toMatch(/charging energy[^]*350 mK[^\n]*\s+2 µA/i)
    expect(await unlabelledControls(app.page)).toEqual([])
  })

  test('with a sample, stores a bare number with the unit shown beside it', async () => {
    const unitBeside = (name) => field(name).locator('xpath=following-sibling::*').innerText()
    await button('Add sample').click()
    // 0.2 and 1.4 times ħ Ic / 2e kB for 0.4 µA.
    expect((await saved()).conditions.temperature).toMatchObject({ from: '1.907 K', to: '13.35 K' })

    await choose('Temperature: sweep', 'Step')
    await field('Temperature: from').fill('350 mK')
    await field('Temperature: to').fill('2')
    await field('Temperature: step').fill('0.5')
    expect(await unitBeside('Temperature: from')).toBe('mK')
    await field('Temperature: from').fill('500')
    await choose('Critical current: sweep', 'List')
    await field('Critical current').fill('1, 2')
    await field('Longest time').fill('10')
    await menu('Add a value of the junctions', 'Anisotropy')
    await field('Anisotropy').fill('0.5')
    await settled()

    expect(await summary().innerText()).toMatch(/Points\s+8\s/)
    expect(await saved()).toMatchObject({
      lattice: { anisotropy: 0.5 },
      dynamics: { model: 'rsj' },
      conditions: { temperature: { from: '500 mK', to: '2 K', step: '0.5 K' } },
      sample: { criticalCurrent: ['1 µA', '2 µA'] },
      sampling: { time: '10 ns', precision: '1.5% of range' },
    })
  })

  test('holds the examples unchanged, with a label on each control', async () => {
    const examples = await app.call('studies.examples')
    expect(examples.length).toBeGreaterThan(10)
    for (const { study } of examples) {
      await menu('Examples', study.name)
      await settled()
      expect(await button('Start run').isEnabled(), study.name).toBe(true)
      expect(await unlabelledControls(app.page), study.name).toEqual([])
      await menu('More actions', 'Edit as text…')
      expect(JSON.parse(await field('Study as JSON').inputValue())).toEqual(study)
      await button('Cancel').click()
    }
  })

  test('goes back to the first study with “New study”', async () => {
    const first = await saved()
    await field('Islands along x').fill('7')
    expect((await saved()).lattice.nx).toBe(7)
    await menu('More actions', 'New study')
    expect(await saved()).toEqual(first)
  })

  test('opens a study file, and keeps the form when a file is bad', async () => {
    const study = { ...(await saved()), name: 'From a file' }
    const open = () => button('Open study…').click()
    await app.upload(open, 'good.json', Buffer.from(`\ufeff${JSON.stringify(study)}`, 'utf16le'))
    await expect
      .poll(() => field('Name of the study').inputValue(), { timeout: 30_000 })
      .toBe('From a file')

    await app.upload(open, 'bad.json', JSON.stringify({ ...study, name: 'Bad', condition: {} }))
    await app.page.getByText(/bad\.json was not opened.*condition/).waitFor()
    expect(await field('Name of the study').inputValue()).toBe('From a file')
  })

  test('keeps an unfinished study through a restart on another port', async () => {
    await field('Name of the study').fill('Half done')
    await field('Islands along x').fill('not yet')
    const kept = async () => {
      const drafts = await app.call('documents.list', { kind: 'draft' })
      return Promise.all(
        drafts.map(async ({ id }) => (await app.call('documents.get', { id })).body),
      )
    }
    await expect.poll(kept, { timeout: 30_000 }).toMatchObject([{ lattice: { nx: 'not yet' } }])
    await app.restart()
    await app.go('Simulate')
    await expect
      .poll(() => field('Name of the study').inputValue(), { timeout: 30_000 })
      .toBe('Half done')
    expect(await field('Islands along x').inputValue()).toBe('not yet')
  })
})
