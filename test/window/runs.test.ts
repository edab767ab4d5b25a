import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { Lab } from '../../core/lab/lab.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const kubo = {
  lattice: { kind: 'square', nx: 4 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: [0.7, 1.1], filling: 0.125 },
  sampling: { time: 4000, warmup: 20 },
}
const junction = {
  lattice: oneJunction(),
  dynamics: { model: 'rsj' },
  experiment: { kind: 'current' },
  conditions: { current: [1.25, 2.125, 2.6] },
}
const patiently = { timeout: 120_000, interval: 200 }

describeWindow('a run in the window', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const tab = (name) => app.page.getByRole('tab', { name }).click()
  const status = (name) => app.page.locator('header').getByText(name, { exact: true }).waitFor()
  const column = (index) =>
    app.page.locator(`tbody tr[aria-rowindex] > :nth-child(${index})`).allInnerTexts()

  async function menu(trigger, item) {
    await button(trigger).click()
    await app.page.getByRole('menuitem', { name: item }).click()
  }

  async function start(name, study) {
    const { id } = await app.call('runs.start', { study: { ...study, name } })
    await app.go('Runs')
    await app.page.getByRole('table').getByRole('link', { name, exact: true }).click()
    return id
  }

  async function run(name, study) {
    const id = await start(name, study)
    await status('Done')
    return app.call('runs.get', { id })
  }

  test('shows V = √(I² − 1) of one junction, in both systems of units and as CSV', async () => {
    const sample = { criticalCurrent: '2 µA', resistance: '5 Ω' }
    await run('Junction', { ...junction, sample })
    await tab('Table')
    const headings = await app.page.getByRole('columnheader').allInnerTexts()
    const voltages = () => column(headings.findIndex((text) => /^Voltage/.test(text)) + 1)
    expect(await column(2)).toEqual(['2.5 µA', '4.25 µA', '5.2 µA'])
    expect((await voltages())[2]).toMatch(/^2(4|3\.9).* µV$/)

    await app.page.getByRole('radio', { name: 'Reduced' }).check()
    const reduced = (await voltages()).map((text) => parseFloat(text))
    expect(reduced).toEqual([0.75, 1.875, 2.4].map((exact) => expect.closeTo(exact, 2)))

    await button('Export CSV').click()
    const csv = await app.download(() => button('Save as CSV').click())
    expect(csv.name).toBe('Junction.csv')
    expect(csv.text.match(/^(?!\ufeff?#).+/gm)).toHaveLength(4)
  })

  test('shows the filling that was used, its warning, and each Kubo integral', async () => {
    const { points } = await run('Moved', {
      ...kubo,
      conditions: { ...kubo.conditions, filling: 0.12 },
    })
    expect(await app.page.getByRole('complementary', { name: 'Parameters' }).innerText()).toContain(
      '0.125 (for 0.12)',
    )
    await tab('Warnings')
    expect(await app.page.getByRole('note').first().innerText()).toMatch(
      /moved from 0\.12 to 0\.125[^]*every point/,
    )

    await tab('Kubo integral')
    await app.page.getByLabel('Integral of').selectOption({ label: 'Resistivity' })
    await button('Next point').click()
    await app.page.getByText('T = 1.1').waitFor()
    const reported = /Reported: (\S+)/.exec(await app.page.getByRole('tabpanel').innerText())[1]
    expect(Number(reported)).toBeCloseTo(points[1].results.resistivity.value, 2)
    expect(await unlabelledControls(app.page)).toEqual([])
  })

  test('shows the ground state, maps, a trace and the results of a curve', async () => {
    await run('Ground', {
      ...kubo,
      experiment: { kind: 'anneal' },
      conditions: { filling: 0.5 },
      sampling: {},
    })
    await app.page.getByRole('checkbox', { name: 'Vortices' }).waitFor()
    await tab('Results')
    await app.page.getByText(/^−1\.414/).waitFor()

    const experiment = { kind: 'current', maps: true, trace: true, ramp: { over: 'current' } }
    await run('Ramp', {
      ...junction,
      dynamics: { model: 'rcsj', Q: 3 },
      experiment,
      conditions: { current: { from: 0.05, to: 1.25, count: 13 } },
    })
    await tab('Maps')
    await app.page.getByRole('checkbox', { name: 'Currents' }).waitFor()
    await tab('Voltage trace')
    await app.page.getByText('One trajectory').waitFor()
    await tab('Curve results')
    expect(await app.page.getByRole('tabpanel').innerText()).toMatch(
      /Switching\s+current[^]*Retrapping\s+current/,
    )
  })

  test('draws the spectrum and the histogram of a noisy ramp', async () => {
    await run('Noisy ramp', {
      ...junction,
      dynamics: { model: 'rcsj', Q: 3 },
      experiment: { kind: 'current', spectrum: true, ramp: { over: 'current', back: false } },
      conditions: { temperature: 0.02, current: [0.7, 0.9, 1] },
      sampling: { time: 800, warmup: 40, replicas: 8 },
    })
    await tab('Spectrum')
    await app.page.getByText('Its level at low frequency').waitFor()
    await tab('Histograms')
    await app.page.getByRole('button', { name: 'Export', exact: true }).click()
    const { text } = await app.download(() =>
      app.page.getByRole('menuitem', { name: 'CSV' }).click(),
    )
    expect(text).toMatch(/Share of the replicas[^]*0\.9,/)
  })

  test('shows points while it runs, and pauses, resumes and cancels', async () => {
    // The first point is quick, and the second takes far longer than the test.
    const lattice = { kind: 'square', nx: [3, 300] }
    const id = await start('Long', {
      ...kubo,
      lattice,
      conditions: { temperature: 1 },
      sampling: { time: 20_000, replicas: 4 },
    })
    await app.page.getByText(/1 of 2 points · .* left/).waitFor()
    await tab('Table')
    await expect.poll(() => column(2), patiently).toEqual(['3'])

    await button('Pause').click()
    await status('Paused')
    await app.page.getByText('No run under way').waitFor()
    await app.go('Runs')
    await app.page
      .getByRole('region', { name: 'Queue' })
      .getByRole('button', { name: 'Resume' })
      .click()
    await button('Show the queue').waitFor()
    await button('Cancel').click()
    await app.page.getByRole('region', { name: 'Queue' }).waitFor({ state: 'detached' })
    expect(await app.call('runs.get', { id })).toMatchObject({ status: 'cancelled', pointsDone: 1 })
  })

  test('extends by time, and then to a precision', async () => {
    const { id, points } = await run('Extended', kubo)
    const finished = async (check) =>
      vi.waitFor(async () => {
        const now = await app.call('runs.get', { id })
        expect(now.status).toBe('done')
        expect(now.points).toHaveLength(2)
        now.points.forEach(check)
      }, patiently)

    await button('Extend…').click()
    await app.page.getByLabel('More time for each point').fill('a lot')
    await button('Extend').click()
    await app.page.getByText('Enter a number').waitFor()
    await app.page.getByLabel('More time for each point').fill('4000')
    await button('Extend').click()
    await finished(({ sampling }) =>
      expect(sampling.time / points[0].sampling.time).toBeCloseTo(2, 1),
    )

    await button('Extend…').click()
    await app.page.getByRole('radio', { name: 'To a precision' }).check()
    await app.page.getByLabel('Relative error').fill('1.5')
    await button('Extend').click()
    await finished(({ results: { resistivity } }) => {
      expect(resistivity.error).toBeGreaterThan(0)
      expect(resistivity.error).toBeLessThanOrEqual(0.015 * resistivity.value)
    })
  })

  test('checks the three routes and the time step in a click each', async () => {
    await run('Checked', kubo)
    await menu('Check', 'three routes')
    await app.page.getByText(/results (agree|differ)/).waitFor()
    expect(await app.page.getByRole('columnheader').allInnerTexts()).toEqual(
      expect.arrayContaining(['Kubo', 'Gradient', 'Current']),
    )
    expect(await app.page.getByRole('rowheader', { name: 'Nernst signal' }).count()).toBe(2)
    expect(await unlabelledControls(app.page)).toEqual([])

    await app.page.goBack()
    await menu('Check', 'half the time step')
    await app.page.getByText(/results (agree|differ)/).waitFor()
    await app.page.getByText('The time step goes from 0.02 to 0.01').waitFor()

    await app.go('Runs')
    await menu('Checks', 'Three routes: Checked')
    await app.page.getByRole('columnheader', { name: 'Gradient' }).waitFor()
  })

  test('repeats the routes with other drives, and holds a bad one at its field', async () => {
    await run('Checked', kubo)
    await menu('Check', 'three routes')
    await app.page.getByText(/results (agree|differ)/).waitFor()
    await button('Repeat with other drives…').click()
    const gradient = app.page.getByLabel('Temperature gradient')
    await gradient.fill('steep')
    await button('Run the three routes').click()
    await app.page.getByRole('dialog').getByText('is not a number').waitFor()
    expect(await gradient.getAttribute('aria-invalid')).toBe('true')
    await gradient.fill('0,011')
    await button('Run the three routes').click()
    await app.page.getByText('at gradient 0.011').waitFor()
    await app.page.getByText(/results (agree|differ)/).waitFor()
  })

  test('calls the two ways of a ramp from hot to cold cooling and warming', async () => {
    await run('Field cooling', {
      ...kubo,
      experiment: { kind: 'equilibrium', ramp: { over: 'temperature' } },
      conditions: { temperature: [1.5, 0.5] },
      sampling: { time: 400, warmup: 5 },
    })
    await app.page.getByText('cooling', { exact: true }).waitFor()
    // One legend serves the three panels, though only the first has the line 2T/π.
    expect(await app.page.getByText('warming', { exact: true }).count()).toBe(1)
    await tab('Table')
    await expect.poll(() => column(2), patiently).toEqual(['1.5', '0.5', '0.5', '1.5'])
    expect(await column(3)).toEqual(['cooling', 'cooling', 'warming', 'warming'])
  })

  test('folds warnings that differ only in their numbers into one', async () => {
    await run('Off the grid', {
      ...kubo,
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: 2, filling: [0.07, 0.12, 0.26] },
      sampling: { time: 400, warmup: 20 },
    })
    await tab('Warnings')
    const moved = app.page.getByText('the filling moved').filter({ visible: true })
    await app.page.getByText('2 more warnings like this').waitFor()
    expect(await moved.count()).toBe(1)
    await app.page.getByText('2 more warnings like this').click()
    expect(await moved.last().innerText()).toContain('from 0.26 to 0.25')
  })

  test('words a warning with the labels of the form', async () => {
    const { points } = await run('Too short', {
      ...kubo,
      lattice: { kind: 'square', nx: 8 },
      conditions: { temperature: 0.05, filling: 0.125 },
      sampling: { time: 400, warmup: 0 },
    })
    expect(points[0].warnings.join()).toContain('sampling.')
    await tab('Warnings')
    const mend = app.page.getByRole('button', { name: 'Change “Warm-up” and run again' }).first()
    await mend.waitFor()
    expect(await app.page.getByRole('tabpanel').innerText()).not.toContain('sampling.w')
    await mend.click()
    await app.page.getByLabel('Warm-up').and(app.page.locator(':focus')).waitFor()
  })

  test('exports a cluster job, names what is missing, and collects the local numbers', async () => {
    const local = await run('Cluster', kubo)
    const folder = join(app.folder, 'job')
    await menu('More actions', 'cluster job')
    await app.page.getByLabel('Job folder').fill(folder)
    await app.page.getByLabel('Parts of the job').fill('2')
    await button('Export job').click()
    await status('On a cluster')

    const work = (part) =>
      execFileSync(process.execPath, ['dist/cli.js', 'run-part', folder, part], {
        stdio: 'pipe',
      })
    work('0')
    await button('Collect…').click()
    await button('Collect').click()
    await app.page.getByText('1 still missing: no. 1').waitFor()
    work('1')
    await button('Collect').click()
    await button('Show the run').click()
    await status('Done')
    const [{ id }] = await app.call('runs.list')
    expect(id).not.toBe(local.id)
    expect(local.points).toHaveLength(2)
    expect((await app.call('runs.get', { id })).points).toEqual(local.points)
  })

  test('says why a run failed, and finishes it on resuming', async () => {
    const beside = new Lab(app.project)
    const id = storeRun(beside.project, planStudy(junction))
    beside.project.runs.release(id, 'failed', 'The disk is full.')
    await beside.close()

    await app.page.goto(`${app.url}#/runs?id=${id}`)
    await status('Failed')
    expect(await app.page.getByRole('alert').innerText()).toBe('The disk is full.')
    await button('Resume').click()
    await status('Done')
    expect(await app.page.getByRole('alert').count()).toBe(0)
  })

  test('says so when the address names no run', async () => {
    await app.page.goto(`${app.url}#/runs?id=none`)
    await app.page.getByText('The project has no run "none"').waitFor()
  })
})
