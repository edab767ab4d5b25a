/** The real main, preload and lab service, with only Electron imitated. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Lab } from '../../core/lab/lab.ts'
import { fakeElectron } from './fake-electron.ts'

const { argv } = process
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 })
let folder, electron, seen, invokeFrom, window, withoutDocuments

function write(name, content) {
  const file = path.join(folder, name)
  mkdirSync(path.dirname(file), { recursive: true })
  writeFileSync(file, content)
  return file
}

async function launch(...given) {
  ;({ electron, seen, invokeFrom } = fakeElectron(path.join(folder, 'app'), folder))
  const { getPath } = electron.app
  electron.app.getPath = (name) => {
    if (withoutDocuments && name === 'documents') throw new Error("Failed to get 'documents' path")
    return getPath(name)
  }
  vi.resetModules()
  vi.doMock('electron', () => electron)
  process.argv = ['electron', '.', ...given]
  await import('../../electron/main.ts')
  await import('../../electron/preload.ts')
  await eventually(() => expect(seen.menu).not.toEqual([]))
  ;[window] = seen.windows
}

const call = async (name, input = {}) => (await seen.bridge.call(name, input)).result
const close = () => window.emit('close', { preventDefault() {} })
const item = (label) =>
  seen.menu.flatMap(({ submenu }) => submenu).find((each) => each?.label === label)
const opened = (name) => eventually(() => expect(window.title).toBe(`${name} – jjlab`))

async function quit() {
  close()
  await eventually(() => expect(electron.app.quit).toHaveBeenCalled())
}

beforeEach(() => {
  withoutDocuments = false
  folder = mkdtempSync(path.join(tmpdir(), 'jjlab-shell-'))
  write('app/package.json', '{"type": "module"}')
  write(
    'app/dist/lab-child.js',
    `import { writeFileSync } from 'node:fs'
     writeFileSync(${JSON.stringify(path.join(folder, 'pid'))}, String(process.pid))
     await import('${pathToFileURL('core/lab/child.ts')}')`,
  )
})
afterEach(async () => {
  if (!window.destroyed) await quit()
  process.argv = argv
  rmSync(folder, { recursive: true })
})

test('it starts empty, opens a copy of the example, and comes back to that copy @slow', async () => {
  const example = path.join(folder, 'app/resources/example.jjlab')
  mkdirSync(path.dirname(example))
  const lab = new Lab(example, { create: true })
  lab.project.documents.create({ kind: 'plot', name: 'Shipped', body: {} })
  await lab.close()
  const shipped = readFileSync(example)

  await launch()
  expect(window.title).toBe('Untitled – jjlab')
  item('Open Example').click()
  await expect.poll(() => window.title, { timeout: 20_000 }).toBe('Example – jjlab')
  await call('documents.create', { kind: 'plot', name: 'Mine', body: {} })
  await quit()
  await launch()
  expect((await call('documents.list')).map(({ name }) => name)).toEqual(['Mine', 'Shipped'])
  expect(readFileSync(example).equals(shipped)).toBe(true)
})

test('a file that is no project is named, left alone, and replaced by an empty project @slow', async () => {
  const file = write('letter.jjlab', 'Dear colleague')
  await launch(file)
  expect(electron.dialog.showErrorBox).toHaveBeenCalledWith(
    'Cannot open letter.jjlab',
    expect.stringContaining('letter.jjlab'),
  )
  expect([window.title, readFileSync(file, 'utf8')]).toEqual(['Untitled – jjlab', 'Dear colleague'])
  expect(item('Open Example').enabled).toBe(false)
})

test('the bridge carries calls, faults, events, menu commands and files', async () => {
  await launch()
  const [events, actions] = [vi.fn(), vi.fn()]
  seen.bridge.onEvent(events)
  const stop = seen.bridge.onMenu(actions)
  await call('documents.create', { kind: 'plot', name: 'A', body: {} })
  await eventually(() => expect(events).toHaveBeenCalledWith({ type: 'documents', kind: 'plot' }))
  expect(await seen.bridge.call('runs.get', {})).toMatchObject({ error: { field: 'id' } })
  expect(await seen.bridge.call('constructor', {})).toHaveProperty('error')

  item('Plots').click()
  stop()
  item('Undo').click()
  expect(actions.mock.calls).toEqual([['page:plots']])

  const filePath = path.join(folder, 'figure.svg')
  const { showSaveDialog } = electron.dialog
  showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath }).mockResolvedValue({ filePath })
  expect(await seen.bridge.saveFile('../a.svg', Uint8Array.of(65))).toBe(false)
  expect(existsSync(filePath)).toBe(false)
  expect(showSaveDialog.mock.calls[0][1].defaultPath).toBe(path.join(folder, 'documents/a.svg'))
  expect(await seen.bridge.saveFile('a.svg', Uint8Array.of(65))).toBe(true)
  expect(readFileSync(filePath, 'utf8')).toBe('A')
})

test('it starts without a Documents folder, and dialogs open where the last one ended @slow', async () => {
  withoutDocuments = true
  await launch()
  const { showSaveDialog, showOpenDialog } = electron.dialog
  showSaveDialog.mockResolvedValue({ filePath: write('figures/a.svg', '') })
  await seen.bridge.saveFile('a.svg', Uint8Array.of(65))
  expect(showSaveDialog.mock.lastCall[1].defaultPath).toBe(path.join(homedir(), 'a.svg'))
  showOpenDialog.mockResolvedValue({ filePaths: [] })
  await seen.bridge.chooseFolder()
  expect(showOpenDialog.mock.lastCall[1].defaultPath).toBe(path.join(folder, 'figures'))

  await quit()
  await launch()
  electron.dialog.showOpenDialog.mockResolvedValue({ filePaths: [] })
  item('Open Project…').click()
  expect(electron.dialog.showOpenDialog.mock.lastCall[1].defaultPath).toMatch(/figures$/)
})

test('a saved file never replaces a project @slow', async () => {
  await launch()
  const { file } = await call('project.info')
  electron.dialog.showSaveDialog.mockResolvedValue({ filePath: file })
  await expect(seen.bridge.saveFile('a.csv', Uint8Array.of(65))).rejects.toThrow(/project file/)
})

test('the page is sandboxed, stays where it is, and reaches only its own assets', async () => {
  write('app/out/renderer/index.html', '<!doctype html>')
  write('app/out/secret.txt', 'secret')
  await launch()
  const elsewhere = 'https://elsewhere.invalid/'
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  })
  expect(Object.keys(seen.bridge)).toEqual([
    'call',
    'onEvent',
    'onMenu',
    'saveFile',
    'chooseFolder',
  ])
  await expect(invokeFrom({ url: elsewhere }, 'lab:call', 'runs.list', {})).rejects.toThrow()
  await expect(invokeFrom({ parent: {} }, 'lab:call', 'runs.list', {})).rejects.toThrow()

  const blocked = (url) => {
    const [preventDefault, answer] = [vi.fn(), vi.fn()]
    window.webContents.emit('will-navigate', { preventDefault }, url)
    seen.guards.request({ url }, answer)
    return [preventDefault.mock.calls.length > 0, answer.mock.calls[0][0].cancel]
  }
  expect(blocked(elsewhere)).toEqual([true, true])
  expect(blocked(pathToFileURL(folder).href)).toEqual([true, true])
  expect(blocked(`${window.url}#/runs`)).toEqual([false, false])
  expect(seen.guards.open({ url: elsewhere })).toEqual({ action: 'deny' })
  expect(await new Promise((answer) => seen.guards.permission({}, 'media', answer))).toBe(false)

  const page = await seen.serve({ url: window.url })
  expect(await page.text()).toBe('<!doctype html>')
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'")
  for (const name of ['../secret.txt', '..%2Fsecret.txt', '%2e%2e/secret.txt', '..\\secret.txt']) {
    expect((await seen.serve({ url: window.url + name })).status).toBe(404)
  }
})

test('projects are made, opened from the menu and by the system, and remembered @slow', async () => {
  const [first, second] = ['First', 'Second'].map((name) => path.join(folder, `${name}.jjlab`))
  await launch(pathToFileURL(first).href)
  electron.dialog.showSaveDialog.mockResolvedValue({ filePath: path.join(folder, 'Second') })
  item('New Project…').click()
  await opened('Second')
  expect(
    item('Open Recent')
      .submenu.slice(0, 2)
      .map(({ label }) => label),
  ).toEqual([second, first])

  item('Open Recent').submenu[1].click()
  await opened('First')
  item('New Project…').click()
  await eventually(() => expect(electron.dialog.showErrorBox.mock.lastCall[0]).toMatch(/exists/))
  electron.app.emit('second-instance', {}, ['jjlab', 'Second.jjlab'], folder)
  await opened('Second')
  electron.app.emit('open-file', { preventDefault() {} }, first)
  await opened('First')
})

test('it asks before quitting with a run under way, and leaves the run to be resumed @slow', async () => {
  await launch()
  const { file } = await call('project.setWorkers', { workers: 1 })
  const study = {
    lattice: { kind: 'square', nx: 8 },
    dynamics: { model: 'langevin' },
    experiment: { kind: 'kubo' },
    conditions: { temperature: 1 },
    sampling: { time: 1e7 },
  }
  await call('runs.start', { study })
  const { showMessageBox } = electron.dialog
  showMessageBox.mockResolvedValueOnce({ response: 1 })
  close()
  await eventually(() =>
    expect(showMessageBox.mock.lastCall[1].message).toBe('A run is under way.'),
  )
  expect(await call('project.info')).toMatchObject({ active: 1 })
  expect(electron.app.quit).not.toHaveBeenCalled()

  await quit()
  const lab = new Lab(file)
  expect(lab.project.runs.list()).toMatchObject([{ status: 'interrupted' }])
  await lab.close()
})

test('a service that dies is restarted on the same project @slow', async () => {
  await launch()
  await call('documents.create', { kind: 'plot', name: 'Kept', body: {} })
  process.kill(Number(readFileSync(path.join(folder, 'pid'), 'utf8')), 'SIGKILL')
  await eventually(async () =>
    expect(await call('documents.list')).toMatchObject([{ name: 'Kept' }]),
  )
  expect(electron.dialog.showMessageBox.mock.lastCall[1].message).toMatch(/has stopped/)
})
