/** The static solver by the clock, from a cold start. */
import { planTasks, startTask } from '../../core/experiments/engine.ts'
import { buildLattice } from '../../core/lattice/build.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { advanceRamp, REACH, startRamp } from '../../core/statics/ramp.ts'
import { Landscape } from '../../core/statics/solver/landscape.ts'
import { Solver } from '../../core/statics/solver/solver.ts'
import { placeVortices, restWith } from '../../core/statics/vortices/placing.ts'
import { parseStudy, type StudyDocument } from '../../core/study/document/parse.ts'
import type { Dynamics } from '../../core/study/point.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { timeBaseline } from './baseline.ts'
import { atLeast, type Measured } from './measured.ts'

/** Its seconds for the same vortex, on a machine whose RCSJ baseline at 20 × 20 read 125 ns. */
const PYJJASIM = { state: 0.5, criticalCurrent: 4.7, baseline: 125 }
const SQUID_POINTS = 500

export default async function statics({ baseline }: { baseline?: string }): Promise<Measured[]> {
  const ours = timeVortex(100, { model: 'rsj' })
  const measured: Measured[] = [
    { name: 'One vortex in an open 100 × 100 array: its state', value: ours.state, unit: 's' },
    { name: '  its critical current, in one direction', value: ours.criticalCurrent, unit: 's' },
  ]
  if (baseline) {
    const nanoseconds = timeBaseline(baseline, 'RCSJ', 20)
    const slower = nanoseconds / PYJJASIM.baseline
    measured.push(
      { name: '  the baseline', value: nanoseconds, unit: 'ns' },
      atLeast('  speed-up over pyjjasim: state', (slower * PYJJASIM.state) / ours.state, '×', 1),
      atLeast(
        '  critical current',
        (slower * PYJJASIM.criticalCurrent) / ours.criticalCurrent,
        '×',
        1,
      ),
    )
  } else console.log('Give --baseline FILE.cpp to compare with pyjjasim.')

  const screened = timeVortex(52, { model: 'rsj', screening: 1, wireWidth: 0.2 })
  const squid = timeStudy({
    lattice: { kind: 'square', nx: 2, boundary: { x: 'open', y: 'open' } },
    dynamics: { model: 'rsj', L: 1.5 },
    experiment: { kind: 'critical-current' },
    conditions: { filling: { from: 200, to: 202, count: SQUID_POINTS } },
  })
  return [
    ...measured,
    { name: 'The same with screening, 2,601 faces: its state', value: screened.state, unit: 's' },
    { name: '  its critical current', value: screened.criticalCurrent, unit: 's' },
    {
      name: 'Both critical currents of a SQUID with inductance',
      value: (1000 * squid) / SQUID_POINTS,
      unit: 'ms',
    },
  ]
}

/** The state's seconds include building the lattice. */
function timeVortex(size: number, dynamics: Dynamics): { state: number; criticalCurrent: number } {
  const start = performance.now()
  const boundary = { x: 'open', y: 'open' } as const
  const lattice = buildLattice({ kind: 'square', nx: size, ny: size, boundary, realizations: 1 }, 1)
  const solver = new Solver(
    new Landscape(wireCircuit(lattice, { drive: 'transport' }, dynamics), dynamics, 0),
  )
  const centre = (size - 1) / 2
  const placement = placeVortices(solver.landscape, [{ x: centre, y: centre, charge: 1 }])
  const state = typeof placement === 'string' ? undefined : restWith(solver, placement, 0)
  if (!state) throw new Error('the vortex is not stable')

  const middle = performance.now()
  const ramp = startRamp(state, 1, REACH.sameState)
  while (!ramp.done) advanceRamp(solver, ramp)
  return { state: (middle - start) / 1000, criticalCurrent: (performance.now() - middle) / 1000 }
}

function timeStudy(study: StudyDocument): number {
  const start = performance.now()
  const points = expandStudy(parseStudy(study))
  for (const task of planTasks(points)) startTask(task, (index) => points[index]).advance(Infinity)
  return (performance.now() - start) / 1000
}
