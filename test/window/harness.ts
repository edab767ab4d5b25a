import { readFileSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { findChromium, LabWindow } from '../../tools/browser.ts'

/** A suite that needs Chromium. Without one it is skipped, except in CI, where it fails. */
export function describeWindow(name, body) {
  if (findChromium() || process.env.CI) return describe(name, body)
  const reason = `Skipped "${name}": no Chromium on the PATH. Install one, or set JJLAB_CHROMIUM.`
  process.stderr.write(`${reason}\n`)
  test.skip(reason)
}

class TestWindow extends LabWindow {
  /** The file that `action` makes the window save. */
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()])
    const bytes = readFileSync(await download.path())
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() }
  }

  /** Answers the file dialog that `action` opens. */
  async upload(action, name, content) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()])
    await chooser.setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })
  }
}

/** One window on a new project for the enclosing suite. An error in the page fails the test. */
export function useWindow(options = {}) {
  const app = new TestWindow(options)
  beforeAll(() => app.start())
  afterEach(() => expect(app.faults.splice(0)).toEqual([]))
  afterAll(() => app.close())
  return app
}

/** The lines of the accessibility tree that show a control without a name. */
export async function unlabelledControls(page) {
  const tree = await page.locator('body').ariaSnapshot()
  const control =
    /^\s*- (button|link|textbox|searchbox|combobox|checkbox|radio|slider|spinbutton|tab|progressbar)( \[.*\])?(:.*)?$/
  return tree.split('\n').filter((line) => control.test(line))
}
