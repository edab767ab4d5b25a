import { average, groupBy, mean } from '../../analysis/statistics.ts'
import { RESOLUTION } from '../../simulation/simulator.ts'
import { findVortices, vortexDensity } from '../../simulation/snapshot.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, Results } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import { addValue, entry, meanValue } from '../estimating/tally.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import type { Look } from '../instruments/instrument.ts'
import { problemSizeOf } from '../planning/problem-size.ts'
import { meanBlockTime } from '../running/blocks.ts'
import { groundStartSeconds } from '../running/ground-start.ts'
import { steadyState } from '../running/steady-state.ts'
import { twistSearch } from '../running/twist-search.ts'

/** The means that the tally keeps. Stored tallies have this order, so add only at the end. */
const MOMENTS = [
  'energySquared',
  'curvature',
  'currentX',
  'currentY',
  'currentSquared',
  'vortices',
  'curvatureX',
  'currentXSquared',
  'curvatureXY',
  'currentXY',
  'magnetic',
  'energyTimesMagnetic',
] as const

type Moments = Record<(typeof MOMENTS)[number], number>
type Means = Moments & { energy: number; islands: number }

/** How much longer the steps take with their snapshots. */
const WITH_SNAPSHOTS = 1.5

/** Thermodynamics. The twists are held, since with free ones the helicity modulus is zero. */
export const equilibrium: ExperimentDefinition = {
  wiring: { drive: 'none', fixedTwists: true },
  blockTime: meanBlockTime,
  defaultTime: (_, { slowness }) => 40_000 * slowness,
  cost,
  ...steadyState([{ atSnapshot, estimate }], twistSearch),
}

function cost(point: Point, { warmup }: { warmup: number }, stepping: number): number {
  const searches =
    problemSizeOf(point).frustrated && Object.values(point.lattice.boundary).includes('periodic')
  return WITH_SNAPSHOTS * stepping + (searches ? groundStartSeconds(point, warmup) : 0)
}

function atSnapshot({ apparatus: { simulator }, lanes }: Look): void {
  lanes.forEach(({ tally }, lane) => {
    const response = simulator.twistResponse(lane)
    const { currentX: x, currentY: y } = response
    const [energy, magnetic] = [simulator.energy(lane), simulator.slowMagneticEnergy(lane)]
    const now: Moments = {
      ...response,
      energySquared: energy ** 2,
      currentSquared: x * x + y * y,
      vortices: vortexDensity(findVortices(simulator, lane)),
      currentXSquared: x * x,
      currentXY: x * y,
      magnetic,
      energyTimesMagnetic: energy * magnetic,
    }
    const sums = entry(tally, 'equilibrium', 2 * MOMENTS.length)
    MOMENTS.forEach((name, index) => addValue(sums, index, now[name]))
  })
}

/**
 * A short stretch sees only the fluctuations about its own mean, and so too few. This adds to each
 * second moment what the stretches of one replica differ by. Replicas are not compared in this way,
 * since they may be frozen into different states.
 */
function addSlowFluctuations(stretches: Means[]): void {
  const count = stretches.length
  if (count < 2) return
  const [energy, magnetic, x, y] = (['energy', 'magnetic', 'currentX', 'currentY'] as const).map(
    (key) => {
      const centre = mean(stretches.map((stretch) => stretch[key]))
      return stretches.map((stretch) => (stretch[key] - centre) * Math.sqrt(count / (count - 1)))
    },
  )
  stretches.forEach((stretch, k) => {
    stretch.energySquared += energy[k] ** 2
    stretch.energyTimesMagnetic += energy[k] * magnetic[k]
    stretch.currentSquared += x[k] ** 2 + y[k] ** 2
    stretch.currentXSquared += x[k] ** 2
    stretch.currentXY += x[k] * y[k]
  })
}

/** A result that the network or an old tally cannot give is not finite, and so drops out. */
function estimate({ conditions, lattice }: Point, { batches, setup, setups }: PointData): Findings {
  const { temperature } = conditions
  const means = batches.map(({ tally, realization, replica }) => ({
    ...(Object.fromEntries(
      MOMENTS.map((name, i) => [name, meanValue(tally.equilibrium, i)]),
    ) as Moments),
    energy: meanValue(tally.energy, 0),
    islands: setups.get(realization)!.islands,
    trajectory: `${realization} ${replica}`,
  }))
  groupBy(means, ({ trajectory }) => trajectory).forEach(addSlowFluctuations)
  const over = (valueOf: (means: Means) => number, leastError = RESOLUTION): Estimate => {
    const { value, error } = average(batches, means.map(valueOf))
    return { value, error: Math.max(error, leastError) }
  }

  // Υ Ω = ⟨∂²E/∂Δ²⟩ − cov(J, J) / T, with J = −∂E/∂Δ.
  const stiffness = (curvature: number, covariance: number): number =>
    (curvature - covariance / temperature) / setup.area
  const trace = (m: Moments): number =>
    stiffness(m.curvature, m.currentSquared - m.currentX ** 2 - m.currentY ** 2)
  const alongX = (m: Moments): number =>
    stiffness(m.curvatureX, m.currentXSquared - m.currentX ** 2)

  const results: Results = {
    // d⟨E⟩/dT of the Josephson energy, whose weight e^(−E/T) holds the magnetic energy too.
    specificHeat: over(
      (m) => {
        const withMagnetic = m.energyTimesMagnetic - m.energy * m.magnetic || 0
        return (m.islands * (m.energySquared - m.energy ** 2 + withMagnetic)) / temperature ** 2
      },
      ((RESOLUTION * means[0].energy) / temperature) ** 2,
    ),
    helicityModulus: over((m) => trace(m) / setup.periodicDirections),
    vortexDensity: over((m) => m.vortices, 0),
  }
  const [x, y] = [lattice.boundary.x === 'periodic', lattice.boundary.y === 'periodic']
  if (x) results.helicityModulusX = over(alongX)
  if (y) results.helicityModulusY = over((m) => trace(m) - alongX(m))
  if (x && y) {
    results.helicityModulusXY = over((m) =>
      stiffness(m.curvatureXY, m.currentXY - m.currentX * m.currentY),
    )
  } else {
    // Along an open direction Υ is zero. Its estimate would add only noise, and the time step's bias.
    const own = results.helicityModulusX ?? results.helicityModulusY
    if (own && Number.isFinite(own.value)) results.helicityModulus = own
  }
  return { results, warnings: [] }
}
