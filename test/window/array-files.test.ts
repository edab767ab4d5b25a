import { expect, test } from 'vitest'
import { npz } from '../measurements/array-writers.ts'
import { npy, range } from '../measurements/samples.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const sweep = (k) => range(-2, 2, 20).map((i) => (k < 9 ? Math.tanh(i * (1 + k / 9)) : 0))
const FILE = npz({
  'data/V (V)': npy(range(0, 9, 10).flatMap(sweep), '<f8', '(10, 20)'),
  'set/I (A)': npy(range(-2, 2, 20)),
  'log/t (s)': npy(range(1, 20, 20)),
  'plan/B (T)': npy(range(1, 12, 12)),
})

describeWindow('array files', () => {
  const app = useWindow()
  const settled = () => app.page.locator('.import[aria-busy=false]').waitFor()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const choose = async (label, option) => {
    await app.page.getByLabel(label, { exact: true }).selectOption({ label: option })
    await settled()
  }

  test('the user chooses the shape, the axes and the zeros, and sees what is left out @slow', async () => {
    await app.go('Measurements')
    await app.upload(() => button('Choose a file').click(), 'map.npz', FILE)
    await button('Read as a table').click()
    await app.page
      .getByText(/20 rows/)
      .first()
      .waitFor()
    await choose('The matrix is', 'A map, with a value in each cell')
    await choose('Array for x', 'set/I (A)')
    await choose('Array for the family', 'plan/B (T)')
    await button('Leave them out').click()
    await app.page.getByText(/9 curves/).waitFor()
    await app.page.getByRole('tab', { name: /Left out/ }).click()
    await app.page.getByRole('cell', { name: 'log/t (s)' }).waitFor()
    expect(await unlabelledControls(app.page)).toEqual([])
    await button('Import').click()
    await app.page.getByRole('dialog').waitFor({ state: 'detached' })
    expect(await app.call('measurements.list')).toMatchObject([
      { curveCount: 9, x: { quantity: 'current' }, family: { quantity: 'field' } },
    ])
  })
})
