/** How near the expected duration comes to the real one, once one run has set the machine's pace. */
import { planStudy } from '../../core/jobs/plan.ts'
import { Lab } from '../../core/lab/lab.ts'
import type { Measured } from './measured.ts'
import { timed } from './resources.ts'
import { kuboStudy } from './timing.ts'

const STUDIES = {
  'Langevin, 60 × 60': kuboStudy('Langevin', 60, 4e9, 16),
  'RCSJ, 500 × 500, briefly': kuboStudy('RCSJ', 500, 1e7),
  'Critical current of 8 × 8 at f = 1/3': {
    lattice: { kind: 'square', nx: 8, boundary: { x: 'open', y: 'open' } },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'critical-current' },
    conditions: { filling: 1 / 3 },
  },
  'Equilibrium of 10 × 10 at f = 1/2': {
    lattice: { kind: 'square', nx: 10 },
    dynamics: { model: 'langevin' },
    experiment: { kind: 'equilibrium' },
    conditions: { filling: 0.5, temperature: [0.3, 0.4, 0.5] },
  },
}
const TOLERANCE = 3

export default async function forecast(): Promise<Measured[]> {
  const lab = new Lab(':memory:', { workers: 1, create: true })
  await lab.runStudy(kuboStudy('RCSJ', 20, 1e9, 16))
  const measured: Measured[] = []
  for (const [name, study] of Object.entries(STUDIES)) {
    const planned = planStudy(study)
    const expected = lab.expect(planned).seconds
    const [seconds] = await timed(() => lab.finished(lab.startPlanned(planned)))
    const value = seconds / expected
    measured.push({
      name: `${name}: ${seconds.toFixed(1)} s over the expected duration`,
      value,
      unit: '×',
      target: `1/${TOLERANCE} to ${TOLERANCE}`,
      met: Math.max(value, 1 / value) <= TOLERANCE,
    })
  }
  await lab.close()
  return measured
}
