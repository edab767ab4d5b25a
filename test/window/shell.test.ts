import { expect, test } from 'vitest'
import { Project } from '../../core/project/project.ts'
import { describeQuickWindow, describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeQuickWindow('the side bar', () => {
  const app = useWindow()

  test('opens every page, with labelled controls and nothing wider than the window', async () => {
    const labels = await app.page.getByRole('navigation').getByRole('link').allInnerTexts()
    expect(labels).toEqual(expect.arrayContaining(['Design', 'Simulate', 'Runs', 'Manual']))
    for (const label of labels) {
      await app.go(label)
      await app.page.getByRole('heading', { level: 1, name: label }).waitFor()
      expect(await unlabelledControls(app.page), label).toEqual([])
      const overflow = await app.page
        .getByRole('main')
        .evaluate((main) => main.scrollWidth - main.clientWidth)
      expect(overflow, label).toBe(0)
    }
  })
})

describeWindow('the shell', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const theme = () => app.page.locator('html').getAttribute('data-theme')

  test('would notice a control without a label', async () => {
    await app.page.evaluate(() => document.body.append(document.createElement('input')))
    expect(await unlabelledControls(app.page)).toHaveLength(1)
  })

  test('follows the system theme until one is chosen, and remembers that', async () => {
    await app.page.emulateMedia({ colorScheme: 'dark' })
    await expect.poll(theme, { timeout: 30_000 }).toBe('dark')
    await button('Light theme').click()
    await app.page.reload()
    await button('Light theme').waitFor()
    expect(await theme()).toBe('light')
  })

  test('sets the workers, and reports a merge that fails', async () => {
    await button('Project project').click()
    await app.page.getByLabel('Workers').fill('3')
    await app.page.getByLabel('Another project').fill(`${app.folder}/absent.jjlab`)
    await app.page.getByText('use 3 workers').waitFor()
    await button('Merge').click()
    expect(await app.page.getByRole('alert').innerText()).toContain('absent.jjlab')
    expect((await app.call('project.info')).workers).toBe(3)
    await button('Done').click()
  })

  test('merges a project without its draft study, and compacts', async () => {
    const other = new Project(`${app.folder}/other.jjlab`, { create: true })
    other.documents.create({ kind: 'draft', name: 'Draft study', body: { name: 'Theirs' } })
    other.documents.create({ kind: 'note', name: 'Kept', body: {} })
    other.close()
    await button('Project project').click()
    await app.page.getByLabel('Another project').fill(other.file)
    await button('Merge').click()
    await app.page.getByText('Brought in 0 runs and 1 other item.').waitFor()
    expect(await app.call('documents.list')).toMatchObject([{ name: 'Kept' }])
    await button('Make the file smaller…').click()
    await button('Compact now').click()
    await app.page.getByText('The file went from').waitFor()
    await button('Done').click()
  })

  test('takes a file dropped on any page, and never lets the browser open it', async () => {
    const browserMayOpen = (name) =>
      app.page.getByRole('heading', { level: 1 }).evaluate((target, name) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File(['T (K),R (Ohm)\n1,0\n2,5\n3,9\n'], name))
        const options = { dataTransfer, bubbles: true, cancelable: true }
        return target.dispatchEvent(new DragEvent('drop', options))
      }, name)
    await app.go('Runs')
    expect(await browserMayOpen('other.jjlab')).toBe(false)
    await app.page.getByText('“other.jjlab” is not a measurement').waitFor()
    expect(await browserMayOpen('cooldown.csv')).toBe(false)
    await app.page.getByRole('dialog').getByText('cooldown.csv').waitFor()
    await button('Cancel').click()
  })

  test.each(['Runs', 'Plots', 'Measurements'])(
    'lets %s try again after a failure',
    async (label) => {
      const error = { message: 'The disk does not answer.' }
      await app.go('Simulate')
      await app.page.route('**/api/*.list', (route) => route.fulfill({ json: { error } }))
      await app.go(label)
      await app.page.getByRole('main').getByText(error.message).waitFor()
      await app.page.unrouteAll()
      await button('Try again').click()
      await app.page.getByText(/^(No .* yet|Drop a measurement here)$/).waitFor()
    },
  )

  test('starts afresh when another project is opened', async () => {
    await app.call('project.create', { file: `${app.folder}/second.jjlab` })
    await button('Project second').waitFor()
  })

  test('names a wrong token, and a lost service', async () => {
    await app.page.goto(app.url.replace(/token=.*/, 'token=wrong'))
    await app.page.getByText('This address lacks the right token').waitFor()
    await app.page.goto(app.url)
    await app.page.getByText('Where would you like to start?').waitFor()
    await app.stopServer()
    await app.page.getByText('The connection to jjlab is lost').waitFor()
  })
})
