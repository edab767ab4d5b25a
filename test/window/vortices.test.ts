import { expect, test } from 'vitest'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('placing vortices', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })

  test('a click fills or empties a face, a drag does not, and the run shows the state', async () => {
    const { page } = app
    await app.go('Simulate')
    await button('Examples').click()
    await page.getByRole('menuitem', { name: /^One vortex/ }).click()
    await page.getByText('This state is stable').waitFor()
    const board = page.getByRole('application', { name: 'Faces to place vortices in' })
    const vortices = async () =>
      JSON.parse((await app.download(() => button('Save study…').click())).text).experiment.vortices

    // The middle of the view is the middle face.
    await board.click()
    await page
      .getByText(/belongs to one vortex/i)
      .first()
      .waitFor()
    expect(await vortices()).toBeUndefined()
    await page.getByRole('radio', { name: 'Antivortex' }).check()
    await board.press('Enter')
    await board.hover()
    const { x, y } = await board.boundingBox()
    await page.mouse.down()
    await page.mouse.move(x + 20, y + 20)
    await page.mouse.up()
    expect(await vortices()).toEqual([{ x: 5.5, y: 5.5, charge: -1 }])
    expect(await unlabelledControls(page)).toEqual([])

    await button('Start run').click()
    await page.getByRole('application', { name: /stable state with the given vortices/ }).waitFor()
  })
})
