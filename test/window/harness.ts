import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { afterAll, afterEach, beforeEach, describe, expect, test } from 'vitest'
import { findChromium, LabWindow } from '../../tools/browser.ts'

/** A test in the window takes seconds, so nearly all are slow. */
export const describeWindow = (name, body) => describeQuickWindow(`${name} @slow`, body)

/** A suite that needs Chromium. Without one it is skipped, except in CI, where it fails. */
export function describeQuickWindow(name, body) {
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

  /** Leaves nothing of a test but the running browser. */
  async discard() {
    await this.page?.close()
    await this.stopServer()
    rmSync(this.folder, { recursive: true })
    mkdirSync(this.folder)
  }
}

/**
 * Gives each test of the enclosing suite a new project, service and page, so that no test can
 * depend on another. An error in the page fails the test.
 */
export function useWindow(options = {}) {
  const app = new TestWindow(options)
  beforeEach(() => app.start())
  afterEach(async () => {
    await app.discard()
    expect(app.faults.splice(0)).toEqual([])
  })
  afterAll(() => app.close())
  return app
}

/** The lines of the accessibility tree that show a control without a name. */
export async function unlabelledControls(page) {
  const tree = await page.locator('body').ariaSnapshot()
  const control =
    /^\s*- (button|link|textbox|searchbox|combobox|checkbox|radio|slider|spinbutton|tab|progressbar)( \[.*\])?(:.*)?$/
  expect(tree, 'The page shows no control at all.').toMatch(/- (button|link) "/)
  return tree.split('\n').filter((line) => control.test(line))
}
