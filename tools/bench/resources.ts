/** The time and the memory that a piece of work takes. */
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { packageRoot } from '../../core/package.ts'

const REPORT_PEAK = `data:text/javascript,process.on('exit', () =>
  process.getBuiltinModule('fs').writeSync(3, String(process.resourceUsage().maxRSS)))`

export async function timed<Value>(
  work: () => Value | Promise<Value>,
): Promise<[seconds: number, Value]> {
  const start = performance.now()
  const value = await work()
  return [(performance.now() - start) / 1000, value]
}

/** Runs the built command line, which is what users have, and gives its peak memory too. */
export function runBuilt(
  args: string[],
  cwd: string,
): { status: number | null; stdout: string; stderr: string; megabytes: number } {
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, join(packageRoot, 'dist/cli.js'), ...args],
    { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] },
  )
  return { status, stdout, stderr, megabytes: Number(output[3]) / 1024 }
}

/** Of `jjlab run` with two workers. */
export function peakMegabytes(study: object): number {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  try {
    writeFileSync(join(folder, 'study.json'), JSON.stringify(study))
    const run = runBuilt(['run', 'study.json', '--workers', '2', '--json'], folder)
    if (run.status !== 0) throw new Error(run.stderr)
    return run.megabytes
  } finally {
    rmSync(folder, { recursive: true })
  }
}
