import { expect, test } from 'vitest'
import { toNetwork } from '../../core/lattice/edit/network.ts'
import { OPEN, regular } from '../lattice/fixtures.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('the design editor', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const canvas = () => app.page.getByRole('application', { name: 'Design canvas' })
  const press = (key) => app.page.keyboard.press(key)
  const shows = (text) => app.page.getByText(text).waitFor()
  const problems = () => app.page.getByRole('list', { name: 'Problems' }).innerText()

  async function fill(label, text) {
    await app.page.getByLabel(label, { exact: true }).fill(text)
    await press('Enter')
  }

  async function showLibrary() {
    await app.go('Design')
    await button('All designs').or(button('Import')).waitFor()
    if (await button('All designs').isVisible()) await button('All designs').click()
  }

  async function start(tile) {
    await showLibrary()
    await button(tile).click()
    await canvas().waitFor()
  }

  /** Pixels of lattice coordinates, while the view fits a frame of this centre and size. */
  async function ruler(centreX, centreY, frameWidth, frameHeight) {
    const { x: left, y: top, width, height } = await canvas().boundingBox()
    const scale = 0.9 * Math.min(width / frameWidth, height / frameHeight)
    const at = ([x, y]) => [
      left + width / 2 + (x - centreX) * scale,
      top + height / 2 - (y - centreY) * scale,
    ]
    const { mouse } = app.page
    return {
      async click(...points) {
        for (const point of points) await mouse.click(...at(point))
      },
      async drag(first, ...points) {
        await mouse.move(...at(first))
        await mouse.down()
        for (const point of points) await mouse.move(...at(point), { steps: 2 })
        await mouse.up()
      },
    }
  }
  const blankSheet = () => ruler(3.5, 3, 9, 8)
  const tenByTen = () => ruler(4.5, 4.5, 10, 10)

  /** The open design, as the project holds it. */
  async function stored() {
    await app.page.getByText('Saved', { exact: true }).waitFor()
    const id = new URLSearchParams(app.page.url().split('#')[1].split('?')[1]).get('id')
    return (await app.call('documents.get', { id })).body.lattice
  }

  test('a newcomer draws a cell, repeats it, adds terminals and disorder, and finds it again', async () => {
    await start('Empty canvas')
    await (await blankSheet()).click([0, 0], [1, 0], [1, 1], [0, 1], [0, 0])
    await shows('4 islands, 4 junctions')
    await button('Repeat').click()
    await fill('Copies', '3')
    await fill('Rows', '2')
    await button('Apply').click()
    await shows('12 islands, 17 junctions')

    const sheet = await ruler(1.5, 1, 6, 6)
    await button('Source').click()
    await sheet.drag([-0.4, -0.3], [3.4, 0.3])
    expect(await problems()).toContain('The source has no drain')
    await button('Drain').click()
    await sheet.drag([-0.4, 1.7], [3.4, 2.3])
    expect(await problems()).toBe('')

    await app.page.getByRole('tab', { name: 'Disorder' }).click()
    await fill('Ic spread', '80')
    await shows('too wide for a normal distribution')
    await fill('Ic spread', '20')
    await app.page.getByRole('img', { name: 'Histogram of Ic' }).waitFor()
    await fill('Design name', '<b>Ladder</b>')
    const design = await stored()
    expect(design.disorder).toEqual({ icSpread: 0.2 })
    expect(design.terminals.source.map((i) => design.islands[i])).toEqual(
      [0, 1, 2, 3].map((x) => ({ x, y: 0 })),
    )

    await app.restart()
    await app.go('Design')
    await app.page.getByRole('link', { name: '<b>Ladder</b>' }).click()
    await shows('12 islands, 17 junctions')
    expect(await stored()).toEqual(design)
  })

  test('"Simulate this design" prepares a study that runs on it', async () => {
    const ladder = { ...toNetwork(regular('square', 4, 3, OPEN), 1), disorder: { icSpread: 0.2 } }
    await app.call('designs.create', { name: '<b>Ladder</b>', lattice: ladder })
    await app.go('Design')
    await app.page.getByRole('link', { name: '<b>Ladder</b>' }).click()
    await canvas().waitFor()
    const design = await stored()
    await button('Simulate this design').click()
    await app.page
      .getByRole('button', { name: /^(Start|Run)( |$)/ })
      .first()
      .click()
    await expect.poll(() => app.call('runs.list'), { timeout: 60_000 }).toHaveLength(1)
    const [{ id }] = await app.call('runs.list')
    const { study } = await app.call('runs.get', { id })
    expect(study).toMatchObject({ lattice: design, experiment: { kind: 'current' } })
    expect(await app.call('runs.get', { id })).toMatchObject({
      name: '<b>Ladder</b>: voltage against current',
      summary: { design: '<b>Ladder</b>' },
    })
  })

  test('a generator is previewed, refuses what it cannot build, and can be edited and restored', async () => {
    await start('Triangular')
    await fill('Islands along y', '5')
    await shows('5 is odd')
    await shows('100 islands, 300 junctions')
    await fill('Islands along y', '10')
    await app.page.getByLabel('Kind').selectOption({ label: 'Square' })
    await shows('100 islands, 200 junctions')

    await (await tenByTen()).click([4, 4])
    await press('Delete')
    await shows('99 islands, 196 junctions')
    expect(await stored()).toMatchObject({ kind: 'custom', cellArea: 1, box: { x: 10, y: 10 } })
    await press('Control+z')
    await shows('100 islands, 200 junctions')
    expect(await stored()).toMatchObject({ kind: 'square', nx: 10 })
    await press('Control+Shift+z')
    await shows('99 islands, 196 junctions')
  })

  test('box and lasso select, and the inspector sets junctions and probes', async () => {
    await start('Square')
    const sheet = await tenByTen()
    await sheet.drag([1.7, 1.7], [3.3, 3.3])
    await app.page.getByRole('region', { name: '4 junctions' }).waitFor()
    for (const [label, value] of Object.entries({
      Ic: '2',
      R: '0.5',
      C: '3',
      'Phase offset': '1',
      'Second harmonic': '0.2',
    })) {
      await fill(label, value)
    }
    expect((await stored()).junctions.filter(({ ic }) => ic)).toMatchObject(
      Array(4).fill({ ic: 2, r: 0.5, c: 3, phase: Math.PI, harmonic: 0.2 }),
    )

    await button('Lasso').click()
    await sheet.drag([5.7, 5.7], [7.8, 5.7], [5.7, 7.8])
    await app.page.getByRole('region', { name: '3 islands' }).waitFor()
    await button('V+').click()
    expect((await stored()).terminals.probes.plus.sort()).toEqual([66, 67, 76])
    expect(await problems()).toContain('both probes')
    expect(await unlabelledControls(app.page)).toEqual([])
  })

  test('islands are placed, connected, moved and pasted, and problems come and go', async () => {
    await start('Empty canvas')
    const sheet = await blankSheet()
    await press('i')
    await sheet.click([0, 0], [2, 0], [2, 2], [0, 2])
    expect(await problems()).toContain('3 loose pieces')
    await button('Connect').click()
    await shows('Adds 4 junctions')
    await app.page.getByText('By distance').click()
    await fill('Longest junction', '3')
    await button('Apply').click()
    await shows('Junctions cross in 1 place')

    await sheet.drag([2, 2], [0.55, 0.45])
    expect((await stored()).islands[2]).toEqual({ x: 0.5, y: 0.5 })
    expect(await problems()).toBe('')
    await press('ArrowRight')
    expect((await stored()).islands[2]).toEqual({ x: 1, y: 0.5 })

    for (const key of ['Control+a', 'Control+c', 'Control+v']) await press(key)
    await shows('8 islands, 12 junctions')
    expect(await problems()).toContain('1 loose piece')
  })

  test('a chain goes on through an island that was there, until that is clicked again', async () => {
    await start('Empty canvas')
    const sheet = await blankSheet()
    await sheet.click([0, 0], [1, 0], [1, 1], [0, 0], [0, 1], [0, 1], [3, 3], [4, 3])
    await shows('6 islands, 5 junctions')
    expect((await stored()).junctions.map(({ from, to }) => `${from}${to}`)).toEqual([
      '01',
      '12',
      '20',
      '03',
      '45',
    ])
  })

  test('a lattice is cut to a ring, and to a polygon', async () => {
    await start('Square')
    await button('Cut to shape').click()
    await app.page.getByText('Ring', { exact: true }).click()
    await fill('Radius', '2')
    await fill('Inner radius', '1')
    await button('Apply').click()
    expect((await stored()).islands).toHaveLength(8)

    await button('Undo: Cut to shape').click()
    await button('Polygon').click()
    await (await tenByTen()).click([0, 0], [4, 0], [0, 4], [0, 0])
    await shows('15 islands, 20 junctions')
  })

  test('the view pans and zooms, and fits again', async () => {
    await start('Honeycomb')
    const picture = () =>
      canvas()
        .locator('canvas')
        .evaluate(async (element) => {
          for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame)
          return element.toDataURL()
        })
    const fitted = await picture()
    await canvas().hover()
    await app.page.mouse.wheel(0, -300)
    await expect.poll(async () => (await picture()) === fitted).toBe(false)
    const zoomed = await picture()
    await press('h')
    await (await tenByTen()).drag([4, 4], [6, 5])
    expect((await picture()) === zoomed).toBe(false)
    await press('f')
    expect((await picture()) === fitted).toBe(true)
  })

  test('a drag in a crowded lattice selects, and moves nothing by chance', async () => {
    await start('Square')
    await fill('Islands along x', '60')
    await fill('Islands along y', '60')
    await shows('3,600 islands')
    await (await ruler(29.5, 29.5, 60, 60)).drag([9.9, 9.9], [12.3, 12.3])
    await app.page.getByRole('region', { name: '9 islands' }).waitFor()
    expect((await stored()).kind).toBe('square')
  })

  test('a change that cannot be saved says so, and is kept until it can be', async () => {
    await start('Square')
    await stored()
    await app.page.route('**/api/documents.update', (route) =>
      route.fulfill({ json: { error: { message: 'The disk is full.' } } }),
    )
    await fill('Islands along x', '7')
    await shows('Not saved: The disk is full.')
    await app.page.unroute('**/api/documents.update')
    await button('Retry').click()
    expect((await stored()).nx).toBe(7)
  })

  test('a design goes out and comes back as a file, and a deleted one is restored', async () => {
    await start('Random')
    const exported = (item) =>
      app.download(async () => {
        await button('Export').click()
        await app.page.getByRole('menuitem', { name: item }).click()
      })
    const json = await exported('Design as JSON')
    expect((await exported('Junctions as CSV')).text.trim().split('\n')).toHaveLength(1 + 300)

    await showLibrary()
    await app.upload(() => button('Import').click(), 'bad.csv', 'x,y\n0,zero\n')
    await shows('bad.csv, line 2: y is "zero"')
    await app.upload(() => button('Import').click(), json.name, json.text)
    await shows('100 islands, 300 junctions')

    await showLibrary()
    await button('Delete Granular film 2').click()
    await app.page.getByRole('link', { name: 'Granular film 2' }).waitFor({ state: 'detached' })
    await button('Undo').click()
    await app.page.getByRole('link', { name: 'Granular film 2' }).waitFor()
    expect(await unlabelledControls(app.page)).toEqual([])
  })
})
