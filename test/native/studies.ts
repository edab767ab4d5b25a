// Studies that between them take every pass of the kernel, and the bits that they end with.
import { advanceSideBySide, planTasks, startTask } from '../../core/experiments/engine.ts'
import { useBackend } from '../../core/kernel/kernel.ts'
import { pointsOf, square, squid } from '../physics/simulate.ts'

const LANGEVIN = { model: 'langevin' }
const RSJ = { model: 'rsj' }
const RCSJ = { model: 'rcsj', Q: 0.7 }
const DYNAMICS = { Langevin: LANGEVIN, RSJ, RCSJ, 'RCSJ with C0': { ...RCSJ, C0: 0.2 } }

const disorder = { icSpread: 0.2, rSpread: 0.2, cSpread: 0.2, piJunctions: 0.2 }
const open = square(4, 3, 'open', 'open')
const kubo = { experiment: { kind: 'kubo' } }
const driven = (conditions, experiment = {}) => ({
  experiment: { kind: 'current', ...experiment },
  conditions: { temperature: 0.3, filling: [0, 0.25], current: [0.5, 1], ...conditions },
})

/** Each has four tasks or more, under different conditions. Fewer may be `alike`. */
const LINKS = {
  'plain and wrapping links, in several runs': { lattice: square(12), ...kubo },
  'unequal junctions': { lattice: { ...square(4), kind: 'triangular', disorder }, ...kubo },
  'a second harmonic': { lattice: squid({ harmonic: 0.4 }), ...driven() },
  'a transparent junction': { lattice: squid({ transparency: 0.8 }), ...driven() },
  'busbars, an AC drive and maps': {
    lattice: open,
    ...driven({ acAmplitude: 0.5, acFrequency: 1 }, { maps: true }),
  },
}

const CIRCUITS = {
  inductance: { ...RSJ, L: 0.5 },
  'inductance and capacitance': { ...RCSJ, L: 0.5, C0: 0.2 },
  screening: { ...RCSJ, screening: 1, wireWidth: 0.1 },
  'a gap': { ...RCSJ, gap: 1, subgap: 8 },
}

const PROTOCOLS = {
  'a gradient': {
    lattice: square(4, 4, 'open'),
    dynamics: LANGEVIN,
    experiment: { kind: 'gradient' },
    conditions: { temperature: 0.8, gradient: 0.1, filling: [0, 0.1, 0.2, 0.3] },
  },
  'several bands of nodes': {
    lattice: square(50),
    dynamics: LANGEVIN,
    ...kubo,
    sampling: { replicas: 4, time: 1, warmup: 0 },
  },
  'tasks whose conditions choose different passes': {
    lattice: square(4),
    dynamics: LANGEVIN,
    ...driven({ temperature: [0, 0.4], current: [0, 0.3] }),
    alike: 2,
  },
  'tasks with different steps': {
    lattice: open,
    dynamics: RSJ,
    ...driven({ current: [1, 60] }),
    alike: 2,
  },
  'a ramp of the field': {
    lattice: open,
    dynamics: RCSJ,
    ...driven({ current: [1, 2, 3, 4] }, { ramp: { over: 'filling' } }),
  },
  'points that reach their precision at different times': {
    lattice: squid(),
    dynamics: RSJ,
    ...driven({ current: [1.8, 4] }),
    sampling: { replicas: 4, time: 8000, precision: { voltage: 0.03 } },
  },
  equilibrium: { lattice: square(4), dynamics: RCSJ, experiment: { kind: 'equilibrium' } },
  anneals: { lattice: square(4), dynamics: RCSJ, experiment: { kind: 'anneal' }, alike: 1 },
  'searches of unequal length': {
    lattice: squid(),
    dynamics: RSJ,
    experiment: { kind: 'critical-current' },
    conditions: { temperature: 0.05, filling: [0, 0.1, 0.3, 0.5] },
    sampling: { replicas: 1, time: 200, warmup: 4 },
  },
}

export const STUDIES = [
  ...Object.entries(LINKS).flatMap(([links, study]) =>
    Object.entries(DYNAMICS).map(([name, dynamics]) => [
      `${name}, ${links}`,
      { ...study, dynamics },
    ]),
  ),
  ...Object.entries(CIRCUITS).flatMap(([name, dynamics]) => [
    [`${name}, plain links`, { lattice: open, dynamics, ...driven({}, { maps: true }) }],
    ...[{ harmonic: 0.4 }, { transparency: 0.8 }].map((shape) => [
      `${name}, ${Object.keys(shape)}`,
      { lattice: squid(shape), dynamics, ...driven() },
    ]),
  ]),
  ...Object.entries(PROTOCOLS),
]

/** Every harvest and final state. Tasks join one block apart, so that they are out of step. */
export function bitsOf(study, backend, width) {
  const points = pointsOf({
    conditions: { temperature: [0.4, 0.9], filling: [0, 0.25] },
    sampling: { replicas: 4, time: 16, warmup: 1 },
    ...study,
  })
  const before = useBackend(backend)
  const runs = planTasks(points).map((task) => startTask(task, (index) => points[index]))
  for (let block = 1; runs.some((run) => !run.done); block++) {
    const company = runs.filter((run) => !run.done).slice(0, Math.min(block, width))
    advanceSideBySide(company, block < width ? 0 : Infinity)
  }
  useBackend(before)
  return runs.map((run) => {
    const bytes = [...run.takeHarvests().map(({ data }) => data), run.checkpoint()]
    run.release()
    return Buffer.concat(bytes).toString('base64')
  })
}
