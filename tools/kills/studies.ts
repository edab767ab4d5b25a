/** One of each kind of run, each taking a second or two. */
const square = { kind: 'square', nx: 12, ny: 12 }
const langevin = { model: 'langevin' }
const rcsj = { model: 'rcsj', Q: 2 }

const open = { ...square, nx: 6, ny: 6, boundary: { x: 'open', y: 'open' } }

export const STUDIES = [
  {
    lattice: square,
    dynamics: langevin,
    experiment: { kind: 'kubo' },
    conditions: { temperature: [0.3, 0.6, 0.9], filling: 0.125 },
    sampling: { time: 40_000 },
  },
  {
    lattice: { ...square, boundary: { y: 'open' }, disorder: { icSpread: 0.2 }, realizations: 2 },
    dynamics: rcsj,
    experiment: { kind: 'current', ramp: { over: 'current' }, maps: true, trace: true },
    conditions: { temperature: 0.1, current: { from: 2, to: 14, count: 5 } },
    sampling: { time: 1500, warmup: 20 },
  },
  {
    lattice: { kind: 'random', size: 10, dMin: 0.7, realizations: 2 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'equilibrium' },
    conditions: { temperature: [1, 1.5] },
    sampling: { time: 15_000 },
  },
  {
    lattice: square,
    dynamics: langevin,
    experiment: { kind: 'anneal' },
    conditions: { filling: [0.25, 0.5] },
    sampling: { time: 50_000 },
  },
  {
    lattice: { ...square, nx: 8, ny: 8 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'critical-current' },
    conditions: { filling: [0.25, 0.5] },
  },
  {
    lattice: open,
    dynamics: { ...rcsj, L: 0.5, gap: 1.3, subgap: 10 },
    experiment: { kind: 'current', ramp: { over: 'current' } },
    conditions: { temperature: 0.05, filling: 0.2, current: [2, 5, 8] },
    sampling: { time: 3000, warmup: 50 },
  },
  {
    lattice: open,
    dynamics: { model: 'rsj', screening: 1, wireWidth: 0.1 },
    experiment: { kind: 'current', spectrum: true, maps: true },
    conditions: {
      temperature: 0.1,
      filling: 0.3,
      current: [2, 5],
      acAmplitude: 0.2,
      acFrequency: 0.05,
    },
    sampling: { time: 20_000 },
  },
  {
    lattice: open,
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: { temperature: 0.2, filling: [0, 0.3], current: [2, 4, 6] },
    sampling: { precision: { voltage: 0.01 } },
  },
  {
    lattice: { ...open, nx: 30, ny: 30 },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'static', vortices: [{ x: 14.5, y: 14.5, charge: 1 }], barrier: true },
    conditions: { filling: { from: 0.002, to: 0.004, count: 5 } },
  },
  {
    lattice: open,
    dynamics: { model: 'rsj' },
    experiment: { kind: 'critical-current' },
    conditions: { temperature: 0.05, filling: 0.3 },
  },
]
