import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const thisFile = fileURLToPath(import.meta.url)

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) === folder) throw new Error(`No package.json above ${thisFile}`)
  return findRoot(dirname(folder))
}

export const packageRoot: string = findRoot(dirname(thisFile))

export const version: string = JSON.parse(
  readFileSync(join(packageRoot, 'package.json'), 'utf8'),
).version

const fromSource = thisFile.endsWith('.ts')

/** What runs in another thread or process, or loads late: sources beside sources, else bundles. */
export const entries = {
  worker: join(packageRoot, fromSource ? 'core/jobs/workers/worker.ts' : 'dist/worker.js'),
  hdf5: join(packageRoot, fromSource ? 'core/measurements/arrays/hdf5/worker.ts' : 'dist/hdf5.js'),
  pictures: join(packageRoot, fromSource ? 'core/lab/pictures/entry.ts' : 'dist/pictures.js'),
  cli: join(packageRoot, fromSource ? 'core/cli/main.ts' : 'dist/cli.js'),
}
