import { expect, test } from 'vitest'
import { simulate, square, squid } from './simulate.ts'

const inEquilibrium = (lattice, dynamics, conditions, time) =>
  simulate({
    lattice,
    dynamics,
    experiment: { kind: 'equilibrium' },
    conditions,
    sampling: { time, warmup: 50, replicas: 4 },
  }).points[0]

/** Boltzmann's mean of ½ L (I₁² + I₂²) per island, over the two junctions' phases. */
function ofSquid(L, temperature, filling) {
  let [weights, sum] = [0, 0]
  for (let i = 0; i < 60; i++) {
    for (let j = -150; j <= 150; j++) {
      const [gamma, flux] = [(Math.PI * i) / 30, (j * Math.sqrt(2 * L * temperature)) / 20]
      const magnetic = flux ** 2 / (4 * L)
      const josephson = -Math.cos(gamma) - Math.cos(gamma - 2 * Math.PI * filling + flux)
      const weight = Math.exp(-(josephson + magnetic) / temperature)
      weights += weight
      sum += weight * magnetic
    }
  }
  return sum / weights / 4
}

test.each([
  { model: 'rsj', L: 0.001 },
  { model: 'rsj', L: 0.1 },
  { model: 'rcsj', Q: 1, L: 0.01 },
  { model: 'rcsj', Q: 2, L: 0.5 },
])(
  "a SQUID's loop holds Boltzmann's energy, whether the step resolves it or not: %o",
  (dynamics) => {
    const { results, warnings } = inEquilibrium(
      squid(),
      dynamics,
      { temperature: 0.3, filling: 0.4 },
      40_000,
    )
    expect(results.magneticEnergy.value / ofSquid(dynamics.L, 0.3, 0.4)).toBeCloseTo(1, 1)
    expect(warnings).toEqual([])
  },
)

// A small inductance leaves T/2 in each of the 17 loops of a 4 × 4 torus.
const OF_TORUS = (17 * 0.01) / 16

test.each([
  { model: 'rsj', L: 0.005 },
  { model: 'rcsj', Q: 1, L: 1e-6 },
])('loops that are far too fast for the step still hold T/2 each: %o', (dynamics) => {
  const { results } = inEquilibrium(square(4), dynamics, { temperature: 0.02 }, 2000)
  expect(results.magneticEnergy.value / OF_TORUS).toBeCloseTo(1, 1)
})

test('loops that the step damps lose a part of their energy, and the point says so', () => {
  const dynamics = { model: 'rcsj', Q: 1, L: 0.0003 }
  const { results, warnings } = inEquilibrium(square(4), dynamics, { temperature: 0.02 }, 2000)
  const { value, error } = results.magneticEnergy
  expect(error).toBeLessThan(0.4 * OF_TORUS)
  expect(Math.abs(value - OF_TORUS)).toBeLessThan(2 * error)
  expect(warnings).toContainEqual(expect.stringMatching(/too fast for the time step/))
})
