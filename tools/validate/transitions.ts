import { fitLine, sortedBy, splitCurves } from '../../core/analysis/curve.ts'
import type { RunView } from '../../core/lab/types.ts'
import type { Estimate } from '../../core/study/result.ts'
import { show, type Finding } from '../report/findings.ts'
import type { Run } from '../report/runs.ts'

const TOLERANCE = 0.02

export async function transitionChecks(run: Run): Promise<Finding[]> {
  // The leap-frog step biases equilibrium only at second order, so it can be long.
  const scan = (
    kind: 'square' | 'honeycomb',
    nx: number[],
    filling: number,
    temperature: number[],
  ): Promise<RunView> =>
    run({
      name: `Transition of the ${kind} lattice at f = ${filling}`,
      lattice: { kind, nx },
      dynamics: { model: 'rcsj', Q: 1 },
      experiment: { kind: 'equilibrium' },
      conditions: { filling, temperature },
      sampling: { time: 300_000, warmup: 2000, replicas: 8, dt: 0.08 },
    })
  const square = await scan('square', [8, 12, 16, 24, 32], 0, [0.85, 0.875, 0.9, 0.925])
  const honeycomb = await scan('honeycomb', [6, 8, 12, 16, 24], 0, [0.545, 0.565, 0.585, 0.605])
  const frustrated = await scan(
    'square',
    [12, 16, 24, 32],
    0.5,
    [0.43, 0.44, 0.45, 0.46, 0.47, 0.48],
  )
  const bkt = ({ curves }: RunView): Estimate => curves[0].results.bktTemperature
  return [
    compare('T_BKT, square: 0.8929 (Komura and Okabe, arXiv:1210.6116)', bkt(square), 0.8929),
    compare('T_BKT, honeycomb: 0.576(3) (arXiv:2406.12076)', bkt(honeycomb), 0.576),
    compare('T_BKT, square at f = 1/2: 0.446 (Olsson, cond-mat/9506082)', bkt(frustrated), 0.446),
    compare('Ising T_c at f = 1/2: 0.452 (Olsson)', isingTemperature(frustrated), 0.452),
  ]
}

function compare(claim: string, ours: Estimate, known: number): Finding {
  const shift = ours.value / known - 1
  return {
    claim: `${claim}, within 2%`,
    ours: `${show(ours)}, ${Math.abs(100 * shift).toFixed(1)}% ${shift < 0 ? 'below' : 'above'}`,
    verdict: Math.abs(shift) <= TOLERANCE ? 'agrees' : 'disagrees',
  }
}

/** The peak of the specific heat moves as 1/L in the Ising class. */
function isingTemperature({ points }: RunView): Estimate {
  const sizes = splitCurves(points, ['temperature'])
  const peaks = sizes.map((curve): Estimate => {
    const sorted = sortedBy(curve.points, 'temperature')
    const heats = sorted.map((point) => point.results.specificHeat!)
    const highest = heats.findIndex(({ value }) => heats.every((other) => other.value <= value))
    const top = Math.min(heats.length - 2, Math.max(1, highest))
    const [left, middle, right] = heats.slice(top - 1)
    const [before, here] = sorted
      .slice(top - 1)
      .map((point) => Number(point.parameters.temperature))
    // The vertex of the parabola through three equally spaced points.
    const reach = (here - before) / (2 * (2 * middle.value - left.value - right.value))
    return {
      value: here + reach * (right.value - left.value),
      error: Math.abs(reach) * Math.hypot(left.error, middle.error, right.error),
    }
  })
  return fitLine(
    sizes.map((curve) => 1 / Number(curve.parameters.nx)),
    peaks,
  ).intercept
}
