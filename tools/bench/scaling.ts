/** How runs scale with workers, and their memory with size and time. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { StudyDocument } from '../../core/study/parse.ts'
import { jjlab } from '../jjlab-process.ts'
import { atLeast, atMost, type Measured } from './measured.ts'
import { kuboStudy, timeRun } from './timing.ts'

const REPORT_PEAK =
  "process.on('exit', () => console.error('\\npeak', process.resourceUsage().maxRSS))"

export default async function scaling(): Promise<Measured[]> {
  const point = kuboStudy('Langevin', 20, 8e9, 16)
  const [one, two] = [await timeRun(point, 400, 1), await timeRun(point, 400, 2)]
  const short = await peakMegabytes(kuboStudy('Langevin', 8, 5e8, 8))
  const long = await peakMegabytes(kuboStudy('Langevin', 8, 1e10, 8))
  return [
    atLeast('One point: two workers over one', one / two, '×', 1.7),
    atMost(
      'Peak memory, RCSJ 120 × 120, two workers',
      await peakMegabytes(kuboStudy('RCSJ', 120, 1e9, 16)),
      'MB',
      600,
    ),
    atMost('Peak memory at 20 times the simulated time', long / short, '×', 1.2),
  ]
}

async function peakMegabytes(study: StudyDocument): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  try {
    writeFileSync(join(folder, 'study.json'), JSON.stringify(study))
    const env = { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}` }
    const { status, stderr } = await jjlab(['run', 'study.json', '--workers', '2'], {
      cwd: folder,
      env,
    })
    if (status !== 0) throw new Error(stderr)
    return Number(stderr.trim().split(' ').at(-1)) / 1024
  } finally {
    rmSync(folder, { recursive: true })
  }
}
