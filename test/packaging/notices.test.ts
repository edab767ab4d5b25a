import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { writeNotices } from '../../tools/build-notices.js'

test('the notices hold the fonts, the libraries and what those depend on, and no build tool @slow', () => {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeNotices(join(folder, 'notices.txt'))
  const sections = readFileSync(join(folder, 'notices.txt'), 'utf8').split(/^={80}\n(?=\S)/m)
  const noticeOf = (name) => sections.find((section) => section.startsWith(`${name} `))

  expect(noticeOf('@fontsource-variable/inter')).toMatch(/Inter Project[^]*OPEN FONT LICENSE/)
  expect(noticeOf('@expo-google-fonts/arimo')).toMatch(/Arimo Project[^]*OPEN FONT LICENSE/)
  for (const name of ['vue', 'commander', 'pdfkit', 'fontkit'])
    expect(noticeOf(name), name).toContain('Permission is hereby granted')
  expect(noticeOf('vite')).toBeUndefined()
})
