import { expect, test } from 'vitest'
import { describeWindow, useWindow } from './harness.ts'

describeWindow('a first study', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const field = (name) => app.page.getByRole('textbox', { name, exact: true })

  async function enter(name, text) {
    await field(name).fill(text)
    await field(name).press('Enter')
  }

  /** Clicks the canvas at steps of 120 pixels from its middle, with y up. */
  async function click(...places) {
    const { x, y, width, height } = await app.page.getByRole('application').boundingBox()
    for (const [right, up] of places) {
      await app.page.mouse.click(x + width / 2 + 120 * right, y + height / 2 - 120 * up)
    }
  }

  async function startRun(name) {
    await field('Name of the study').fill(name)
    await button('Start run').click()
    await app.page.locator('header').getByText('Done', { exact: true }).waitFor()
  }

  async function exportedSvg() {
    await app.page
      .getByRole('toolbar', { name: 'Plot' })
      .getByRole('button', { name: 'Export', exact: true })
      .click()
    const choice = app.page.getByRole('menuitem', { name: 'SVG' })
    return (await app.download(() => choice.click())).text
  }

  test('is drawn, disordered, run twice, compared and plotted, and outlives a restart', async () => {
    await app.go('Design')
    await app.page.getByRole('button', { name: 'Empty canvas' }).click()
    await enter('Design name', 'Diamond')
    await click([0, -1], [1, 0], [0, 1], [-1, 0], [0, -1])
    await app.page.getByText('4 islands, 4 junctions').waitFor()
    await app.page.getByRole('button', { name: /source/i }).click()
    await click([0, -1])
    await app.page.getByRole('button', { name: /drain/i }).click()
    await click([0, 1])
    await app.page.getByRole('tab', { name: 'Disorder' }).click()
    await enter('Ic spread', '20')

    await button('Simulate this design').click()
    expect(await field('Spread of Ic').inputValue()).toBe('0.2')
    await field('Longest time').fill('2000')
    await startRun('Mild disorder')
    await button('Run again with changes').click()
    await field('Spread of Ic').fill('0.4')
    await startRun('Strong disorder')

    await app.go('Runs')
    await app.page.getByLabel('Select all runs shown').check()
    await button('Compare').click()
    const differences = app.page.getByRole('table', { name: 'Parameters that differ' })
    await differences.waitFor()
    expect(await differences.locator('tbody').innerText()).toMatch(
      /^Spread of Ic\s+0\.2\s+0\.4\s*$/,
    )
    const figure = await exportedSvg()
    await button('Save plot').click()
    await enter('Name', 'Disorder compared')
    await app.page.getByText('Saved “Disorder compared”').waitFor()

    // A run keeps its lattice, whatever happens to the design.
    await app.go('Design')
    await app.page.getByRole('tab', { name: 'Disorder' }).click()
    await enter('Ic spread', '5')
    await app.page.locator('header').getByText('Saved', { exact: true }).waitFor()

    await app.restart()

    await app.page.getByRole('link', { name: 'Mild disorder' }).click()
    const parameters = app.page.getByRole('complementary', { name: 'Parameters' })
    expect(await parameters.innerText()).toMatch(
      /Islands\s+4\s+Junctions\s+4[^]*Spread of Ic\s+0\.2\s/,
    )

    await app.go('Plots')
    await button('Disorder compared').click()
    expect(await exportedSvg()).toBe(figure)

    await app.go('Design')
    await app.page.getByRole('link', { name: 'Diamond' }).click()
    await app.page.getByText('4 islands, 4 junctions').waitFor()
    await app.page.getByRole('tab', { name: 'Disorder' }).click()
    expect(await field('Ic spread').inputValue()).toBe('5')

    // Two branches of two resistors make R = 1, which the array nears from below.
    const runs = await app.call('runs.list')
    expect(runs.map(({ name }) => name)).toEqual(['Strong disorder', 'Mild disorder'])
    const { points } = await app.call('runs.get', { id: runs[1].id })
    expect(points.at(-1).results.resistance.value).toBeGreaterThan(0.75)
    expect(points.at(-1).results.resistance.value).toBeLessThan(1)
  })
})
