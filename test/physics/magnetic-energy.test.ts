import { expect, test } from 'vitest'
import { sigmas, simulate, square } from './simulate.ts'

test.each([
  { model: 'rsj', L: 0.005 },
  { model: 'rcsj', Q: 1, L: 0.001 },
])(
  'loops too fast for the step warn, and their energy is still within its error: %o',
  (dynamics) => {
    const [{ results, warnings }] = simulate({
      lattice: square(4),
      dynamics,
      experiment: { kind: 'equilibrium' },
      conditions: { temperature: 0.02 },
      sampling: { time: 500, warmup: 10, replicas: 4 },
    }).points
    // A small inductance leaves T/2 in each of the 17 loops of a 4 × 4 torus.
    expect(sigmas(results.magneticEnergy, (17 * 0.01) / 16)).toBeLessThan(2)
    expect(warnings).toContainEqual(expect.stringMatching(/too fast for the time step/))
  },
)
