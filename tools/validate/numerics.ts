import { spinWaveHeatConductivity } from '../../core/analysis/spin-wave.ts'
import { mean } from '../../core/analysis/statistics.ts'
import type { Dynamics } from '../../core/study/point.ts'
import type { PointResult } from '../../core/study/result.ts'
import { near, show, type Finding } from '../report/findings.ts'
import type { Run } from '../report/runs.ts'

const SEEDS = 40
const MODELS: [string, Dynamics][] = [
  ['Langevin', { model: 'langevin' }],
  ['RCSJ', { model: 'rcsj', Q: 0.5, C0: 0 }],
]

export async function numericalChecks(run: Run): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const [name, dynamics] of MODELS) {
    findings.push(await singlePrecision(run, name, dynamics), await errorBars(run, name, dynamics))
  }
  return findings
}

async function singlePrecision(run: Run, name: string, dynamics: Dynamics): Promise<Finding> {
  const { points } = await run({
    name: `Spin waves at 120 × 120, ${name}`,
    lattice: { kind: 'square', nx: 120 },
    dynamics,
    experiment: { kind: 'kubo' },
    conditions: { temperature: 0.02 },
    sampling: {
      time: dynamics.model === 'langevin' ? 80_000 : 4000,
      warmup: dynamics.model === 'langevin' ? 500 : 20,
      replicas: 8,
    },
  })
  const [{ results, sampling }] = points
  const exact = spinWaveHeatConductivity({ nx: 120, ny: 120, dynamics, dt: sampling.dt })
  return {
    claim: `Single precision holds at 120 × 120, ${name}, T = 0.02: the spin-wave κ is ${exact.toPrecision(4)}`,
    ours: show(results.heatConductivity),
    verdict: near(results.heatConductivity, exact, 0.01 * exact),
  }
}

async function errorBars(run: Run, name: string, dynamics: Dynamics): Promise<Finding> {
  const runs: PointResult['results'][] = []
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { points } = await run({
      name: `Error bars, ${name}, seed ${seed}`,
      lattice: { kind: 'square', nx: 10 },
      dynamics,
      experiment: { kind: 'kubo' },
      conditions: { temperature: 0.7, filling: 0.1 },
      sampling: { time: 40_000, seed },
    })
    runs.push(points[0].results)
  }
  const ratios = ['resistivity', 'nernst', 'heatConductivity'].map((key) => {
    const centre = mean(runs.map((results) => results[key].value))
    const variance =
      (mean(runs.map((results) => (results[key].value - centre) ** 2)) * SEEDS) / (SEEDS - 1)
    return Math.sqrt(variance) / mean(runs.map((results) => results[key].error))
  })
  return {
    claim: `Over 40 seeds, ρ, e_N and κ scatter by 0.7 to 1.4 errors; ${name}, 10 × 10, T = 0.7, f = 0.1`,
    ours: ratios.map((ratio) => ratio.toFixed(2)).join(', '),
    verdict: ratios.every((ratio) => ratio >= 0.7 && ratio <= 1.4) ? 'agrees' : 'disagrees',
  }
}
