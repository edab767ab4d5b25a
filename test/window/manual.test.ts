import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { lexer, walkTokens } from 'marked'
import { expect, test } from 'vitest'
import { anchorOf } from '../../renderer/manual/markdown.ts'
import { describeWindow, unlabelledControls, useWindow } from './harness.ts'

const chapters = readdirSync('docs').filter((name) => name.endsWith('.md'))

function tokensOf(chapter, ...types) {
  const found = []
  walkTokens(lexer(readFileSync(`docs/${chapter}`, 'utf8')), (token) => {
    if (types.includes(token.type)) found.push(token)
  })
  return found
}

test('every link between the chapters leads to a file and a heading that exist', () => {
  expect(tokensOf('first-study.md', 'link')).not.toEqual([])
  const broken = chapters.flatMap((chapter) =>
    tokensOf(chapter, 'link', 'image').flatMap(({ href }) => {
      if (/^https?:/.test(href)) return []
      const [file, at] = href.replace(/^#/, `${chapter}#`).split('#')
      const leads = (heading) => anchorOf(heading.text) === at
      const exists = existsSync(`docs/${file}`) && (!at || tokensOf(file, 'heading').some(leads))
      return exists ? [] : [`${chapter}: ${href}`]
    }),
  )
  expect(broken).toEqual([])
})

describeWindow('the manual', () => {
  const app = useWindow()

  test('opens with its pictures, follows links and is searched, without leaving the machine', async () => {
    const { page } = app
    const hosts = new Set()
    page.on('request', (request) => hosts.add(new URL(request.url()).host))
    await app.go('Manual')
    await page.getByRole('heading', { name: 'A first study' }).waitFor()
    const picture = page.locator('article img').first()
    await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0)

    await page.locator('article a[href$="chapter=study"]').first().click()
    await page.getByRole('heading', { name: 'The study file' }).waitFor()

    await page.getByLabel('Search the manual').fill('slurm')
    const found = page.getByRole('region', { name: 'Chapters' }).getByRole('button')
    expect(await found.count()).toBeLessThan(chapters.length)
    expect((await found.allInnerTexts()).join()).toMatch(/cluster/i)
    expect(await unlabelledControls(page)).toEqual([])
    expect([...hosts]).toEqual([new URL(app.url).host])
  })
})
