import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { packageRoot as root } from '../core/package.ts'

const CACHE = join(root, 'node_modules/.cache/jjlab-renderer')
const KEPT_FOR = 3_600_000
const LONGEST_WAIT = 240_000

function sourceStamp(): string {
  const hash = createHash('sha256')
  for (const folder of ['renderer', 'core', 'resources', 'docs']) {
    for (const name of readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })) {
      hash.update(`${name} ${statSync(join(root, folder, name)).mtimeMs}\n`)
    }
  }
  return hash.digest('hex').slice(0, 16)
}

function removeOldBuilds(): void {
  for (const build of readdirSync(CACHE).map((name) => join(CACHE, name))) {
    const made = statSync(build, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()
    if (Date.now() - made > KEPT_FOR) rmSync(build, { recursive: true, force: true })
  }
}

/** Builds aside and renames, so that nobody serves half a build. Returns Vite's complaint, if any. */
function build(folder: string): string | undefined {
  const scratch = mkdtempSync(join(CACHE, 'building-'))
  const vite = join(root, 'node_modules/vite/bin/vite.js')
  const { status, stderr } = spawnSync(
    process.execPath,
    [vite, 'build', 'renderer', '--outDir', scratch],
    {
      cwd: root,
      env: { ...process.env, NODE_ENV: 'production' },
      encoding: 'utf8',
    },
  )
  if (status === 0 && !existsSync(folder)) renameSync(scratch, folder)
  else rmSync(scratch, { recursive: true, force: true })
  return status === 0 ? undefined : `The renderer did not build. ${stderr}`
}

/** The folder of the built renderer. It is built anew only when a source file has changed. */
export async function builtRenderer(): Promise<string> {
  if (process.env.JJLAB_ASSETS) return process.env.JJLAB_ASSETS
  mkdirSync(CACHE, { recursive: true })
  removeOldBuilds()
  const folder = join(CACHE, sourceStamp())
  const deadline = Date.now() + LONGEST_WAIT
  while (!existsSync(folder)) {
    const complaint = build(folder)
    if (!complaint) break
    // Vite builds a project once at a time, so tests in other processes wait for the first.
    const isTaken = complaint.includes('another Vite build')
    if (!isTaken || Date.now() > deadline) throw new Error(complaint)
    await sleep(1000 + 2000 * Math.random())
  }
  return folder
}
