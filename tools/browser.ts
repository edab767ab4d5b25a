/** Opens the built window in Chromium against `jjlab serve`, for tests, benchmarks and screenshots. */
import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { type Browser, type BrowserContext, chromium, type Page } from 'playwright-core'
import { packageRoot } from '../core/package.ts'

/** `JJLAB_CHROMIUM`, or the first Chromium on the PATH. */
export function findChromium(): string | undefined {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const folders = (process.env.PATH ?? '').split(delimiter)
  const candidates = folders.flatMap((folder) => names.map((name) => join(folder, name)))
  return process.env.JJLAB_CHROMIUM ?? candidates.find((path) => existsSync(path))
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath)
    throw new Error('No Chromium on the PATH. Install one, or set JJLAB_CHROMIUM.')
  return chromium.launch({
    executablePath,
    ignoreDefaultArgs: ['--hide-scrollbars'],
    chromiumSandbox: process.getuid?.() !== 0,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
      '--disable-lcd-text',
    ],
  })
}

export interface WindowOptions {
  /** Defaults to a new project in a temporary folder. */
  project?: string
  dark?: boolean
  /** Device pixels to a CSS pixel. */
  scale?: number
}

export class LabWindow {
  page!: Page
  url!: string
  /** Temporary, and removed by `close`. */
  readonly folder = mkdtempSync(join(tmpdir(), 'jjlab-window-'))
  readonly project: string
  /** Uncaught errors and breaches of the content security policy. */
  readonly faults: string[] = []
  private readonly options: WindowOptions
  private browser?: Browser
  private context?: BrowserContext
  private server?: ChildProcess

  constructor(options: WindowOptions = {}) {
    this.options = options
    this.project = options.project ?? join(this.folder, 'project.jjlab')
  }

  async start(): Promise<void> {
    await this.startServer()
    this.context ??= await this.openBrowser()
    this.page = await this.context.newPage()
    this.page.setDefaultTimeout(60_000)
    this.page.on('pageerror', (error) => this.faults.push(String(error.stack)))
    this.page.on('console', (message) => {
      const text = message.text()
      const serious = /Content.Security.Policy|^(Type|Reference|Range)Error/.test(text)
      if (message.type() === 'error' && serious) this.faults.push(text)
    })
    await this.page.goto(this.url)
    await this.page.getByRole('navigation').waitFor()
  }

  private async openBrowser(): Promise<BrowserContext> {
    this.browser = await launchChromium()
    const context = await this.browser.newContext({
      viewport: { width: 1280, height: 800 },
      colorScheme: this.options.dark ? 'dark' : 'light',
      deviceScaleFactor: this.options.scale,
    })
    // An empty tab keeps Chromium's window open. A new window takes seconds, and a new tab does not.
    await context.newPage()
    return context
  }

  private async startServer(): Promise<void> {
    const serve = ['serve', '--project', this.project, '--port', '0']
    const server = spawn(process.execPath, [join(packageRoot, 'dist/cli.js'), ...serve])
    this.server = server
    let complaints = ''
    server.stderr.on('data', (text) => (complaints += text))
    this.url = await new Promise((resolve, reject) => {
      createInterface(server.stdout).once('line', resolve)
      server.once('close', () => reject(new Error(`jjlab serve stopped: ${complaints}`)))
    })
  }

  async stopServer(): Promise<void> {
    const { server } = this
    if (!server || server.exitCode !== null || server.signalCode) return
    server.kill()
    await once(server, 'exit')
  }

  /** A new service on the same project file. Its port is new, so the page remembers nothing. */
  async restart(): Promise<void> {
    await this.page.close()
    await this.stopServer()
    await this.start()
  }

  /** Opens a page from the side bar. */
  async go(label: string): Promise<void> {
    await this.page.getByRole('navigation').getByRole('link', { name: label, exact: true }).click()
  }

  /** Calls the lab service beside the window, to arrange or check what the project holds. */
  async call<Output>(method: string, input: unknown = {}): Promise<Output> {
    const url = new URL(this.url)
    const response = await fetch(new URL(`/api/${method}`, url), {
      method: 'POST',
      headers: {
        authorization: `Bearer ${/token=([\w-]+)/.exec(this.url)?.[1]}`,
        'content-type': 'application/json',
      },
      body: JSON.stringify(input),
    })
    const reply = await response.json()
    if (reply.error) throw new Error(reply.error.message)
    return reply.result
  }

  async close(): Promise<void> {
    await this.browser?.close()
    await this.stopServer()
    rmSync(this.folder, { recursive: true, force: true })
  }
}

export async function openWindow(options?: WindowOptions): Promise<LabWindow> {
  const app = new LabWindow(options)
  try {
    await app.start()
  } catch (error) {
    await app.close()
    throw error
  }
  return app
}
