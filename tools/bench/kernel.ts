/** Whole runs on one worker, beside a scalar C++ program of the same method. */
import type { StudyDocument } from '../../core/study/document/parse.ts'
import { timeBaseline } from './baseline.ts'
import { atLeast, atMost, type Measured } from './measured.ts'
import { kuboStudy, MODELS, timeRun, type Model } from './timing.ts'

const FLOORS: [Model, size: number, speedUp: number][] = [
  ['Langevin', 20, 15],
  ['Langevin', 120, 12],
  ['RCSJ', 20, 8],
  ['RCSJ', 120, 5],
]
const WORK = { Langevin: 5e9, RCSJ: 1.2e9 }

export default async function kernel({ baseline }: { baseline?: string }): Promise<Measured[]> {
  const measured: Measured[] = []
  const times = new Map<string, number>()
  if (!baseline) console.log('Give --baseline FILE.cpp to compare with it.')
  for (const [model, size, floor] of FLOORS) {
    const name = `${model}, ${size} × ${size}`
    const value = await timeRun(kuboStudy(model, size, WORK[model]), size ** 2)
    times.set(name, value)
    measured.push({ name, value, unit: 'ns' })
    if (!baseline) continue
    const scalar = timeBaseline(baseline, model, size)
    measured.push(
      { name: '  the baseline', value: scalar, unit: 'ns' },
      atLeast('  speed-up', scalar / value, '×', floor),
    )
  }

  const large = await timeRun(kuboStudy('Langevin', 400, WORK.Langevin), 400 ** 2)
  measured.push(
    atMost('Langevin, 400 × 400 over 120 × 120', large / times.get('Langevin, 120 × 120')!, '×', 2),
  )
  for (const temperature of [0, 0.5]) {
    const value = await timeRun(currentVoltageStudy(temperature), 400)
    measured.push(
      atMost(
        `I–V curve at T = ${temperature} over RCSJ Kubo, 20 × 20`,
        value / times.get('RCSJ, 20 × 20')!,
        '×',
        1,
      ),
    )
  }
  return measured
}

function currentVoltageStudy(temperature: number): StudyDocument {
  return {
    lattice: { kind: 'square', nx: 20, boundary: { x: 'open', y: 'open' } },
    dynamics: MODELS.RCSJ,
    experiment: { kind: 'current' },
    conditions: { temperature, filling: 0.05, current: { from: 1, to: 40, count: 20 } },
    sampling: { time: 4000, warmup: 200 },
  }
}
