// npm runs this after `npm ci`, before `npm pack`, and in its own clone when it installs from git.
import { execFileSync } from 'node:child_process'
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import path from 'node:path'

// `npm install -g git+…` leaks --global into its clone (npm/cli#3692, #8440). The clone then gets
// no dependencies, and is linked to the place where the package is about to be unpacked.
const env = { ...process.env, npm_config_global: 'false' }

function runNode(...args) {
  execFileSync(process.execPath, args, { env, stdio: ['ignore', 2, 2] })
}

function unlinkGlobalClone() {
  const prefix = process.env.npm_config_global_prefix
  if (!process.env._PACOTE_NO_PREPARE_ || !prefix) return
  const modules = process.platform === 'win32' ? 'node_modules' : 'lib/node_modules'
  const destination = path.join(prefix, modules, process.env.npm_package_name)
  const linked = existsSync(destination) && lstatSync(destination).isSymbolicLink()
  if (!linked || realpathSync(destination) !== realpathSync('.')) return
  unlinkSync(destination)
  mkdirSync(destination)
}

if (!existsSync('node_modules/esbuild')) {
  runNode(
    process.env.npm_execpath,
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--no-dry-run',
  )
}
runNode('tools/build.js', '--if-stale')
unlinkGlobalClone()
