import { expect, test } from 'vitest'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

describeWindow('the shell', () => {
  const app = useWindow()
  const button = (name) => app.page.getByRole('button', { name, exact: true })
  const theme = () => app.page.locator('html').getAttribute('data-theme')

  test('opens every page, with labelled controls and nothing wider than the window', async () => {
    for (const label of await app.page.getByRole('navigation').getByRole('link').allInnerTexts()) {
      await app.go(label)
      await app.page.getByRole('heading', { level: 1, name: label }).waitFor()
      expect(await unlabelledControls(app.page), label).toEqual([])
      const overflow = await app.page
        .getByRole('main')
        .evaluate((main) => main.scrollWidth - main.clientWidth)
      expect(overflow, label).toBe(0)
    }
  })

  test('would notice a control without a label', async () => {
    await app.page.evaluate(() => document.body.append(document.createElement('input')))
    expect(await unlabelledControls(app.page)).toHaveLength(1)
    await app.page.reload()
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
    await app.page.getByLabel('Merge another project').fill(`${app.folder}/absent.jjlab`)
    await app.page.getByText('use 3 workers').waitFor()
    await button('Merge').click()
    expect(await app.page.getByRole('alert').innerText()).toContain('absent.jjlab')
    expect((await app.call('project.info')).workers).toBe(3)
    await button('Done').click()
  })

  test('starts afresh when another project is opened', async () => {
    await app.call('project.create', { file: `${app.folder}/second.jjlab` })
    await button('Project second').waitFor()
  })

  test('names a wrong token, and a lost service', async () => {
    await app.page.goto(app.url.replace(/token=.*/, 'token=wrong'))
    await app.page.getByText('This address lacks the right token').waitFor()
    await app.page.goto(app.url)
    await app.page.getByText('No runs yet').waitFor()
    await app.stopServer()
    await app.page.getByText('The connection to jjlab is lost').waitFor()
  })
})
