// Opens the window on project.jjlab in the clone, or serves it to a browser where
// there can be no window. Arguments are passed on: `npm start -- --project mine.jjlab`.
import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { thisMachine, windowObstacle } from './window-obstacle.js'

const ROOT = path.join(import.meta.dirname, '..')
const { values: options } = parseArgs({
  options: { project: { type: 'string' }, port: { type: 'string', default: '0' } },
})

/** Looks for the runtime without importing `electron`, which would start to download it. */
function electronRuntime() {
  const folder = path.join(ROOT, 'node_modules/electron')
  const record = path.join(folder, 'path.txt')
  const name = existsSync(record) ? readFileSync(record, 'utf8') : 'electron'
  const file = path.join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? path.join(folder, 'dist'), name)
  return existsSync(file) ? file : undefined
}

const project = options.project
  ? path.resolve(process.env.INIT_CWD ?? '.', options.project)
  : path.join(ROOT, 'project.jjlab')
const runtime = electronRuntime()
const reason = windowObstacle(runtime)
if (reason) console.error(`${reason}, so the same interface is served to a browser.`)

// Chromium's sandbox refuses to run as root.
const sandbox = thisMachine.isRoot ? ['--no-sandbox'] : []
const [program, ...args] = reason
  ? [
      process.execPath,
      path.join(ROOT, 'core/cli/launcher.cjs'),
      'serve',
      '--project',
      project,
      '--port',
      options.port,
    ]
  : [runtime, ROOT, ...sandbox, project]
// An editor's terminal may set this, and Electron would then start as plain Node.
const child = spawn(program, args, {
  stdio: 'inherit',
  env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
})
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal))
child.on('exit', (status) => process.exit(status ?? 1))
