// Runs a TypeScript tool from source. Node 22.14 strips types only when asked, and asking through
// the environment reaches the tool's worker threads and child processes too.
import { spawn } from 'node:child_process'

const flags = process.features.typescript ? '' : '--experimental-strip-types'
const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${flags} --disable-warning=ExperimentalWarning`
const child = spawn(process.execPath, process.argv.slice(2), {
  stdio: 'inherit',
  env: { ...process.env, NODE_OPTIONS },
})
// A terminal sends Ctrl-C to the tool as well, which may need time to write a checkpoint.
process.on('SIGINT', () => {})
process.on('SIGTERM', () => child.kill())
child.on('exit', (status) => process.exit(status ?? 1))
