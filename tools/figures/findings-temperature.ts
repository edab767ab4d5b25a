/** What the paper finds at zero and low field, against our runs. */
import { spinWaveHeatConductivity } from '../../core/analysis/spin-wave.ts'
import { scaled } from '../../core/analysis/statistics.ts'
import type { Estimate } from '../../core/study/result.ts'
import { all, near, positive, show, type Finding } from '../report/findings.ts'
import type { Runs } from './studies.ts'
import { Line, meanOf, minus, over, peakFinding, valuesOf } from './values.ts'

const VORTEX_HEAT = 'vortexHeatConductivity'
const ONE = { value: 1, error: 0 }

export function zeroField(runs: Runs): Finding[] {
  const sizes = runs['spin-wave-size']
  const kappa = Line.of(sizes, 'nx', 'heatConductivity')
  const dynamics = { model: 'rcsj', Q: 10, C0: 0 } as const
  const formula = (nx: number): number =>
    spinWaveHeatConductivity({ nx, ny: nx, dynamics, dt: sizes.points[0].sampling.dt })
  const ratios = kappa.times((nx) => 1 / formula(nx))
  const slope = scaled(kappa.logSlope(), 4 * Math.PI * dynamics.Q ** 2)
  const warm = runs['underdamped-temperature']
  const coldest = Line.of(warm, 'nx', 'heatConductivity', { temperature: 0.1 }).times(
    (nx) => 1 / formula(nx),
  )

  const collapse = runs['vortex-collapse']
  const lengths = valuesOf(collapse, 'nx')
  const collapsed = lengths.map((nx) =>
    Line.of(collapse, 'temperature', VORTEX_HEAT, { nx }).times(() => 1 / Math.log(nx / 0.7)),
  )
  const hot = collapsed.map((line) => line.between(1.25, 2.5).mean())
  const merged = new Line(
    collapsed[0].x,
    collapsed[0].x.map((t) => meanOf(collapsed.map((line) => line.at(t)))),
  )
  return [
    {
      claim: '[1] κ grows as ln L: its slope times 4πQ² is 1',
      ours: show(slope),
      verdict: near(slope, 1, 0.03),
    },
    {
      claim: '[1] κ at T = 0.1 lies on the analytic curve',
      ours: `κ over the formula: ${show(ratios.mean())} for L = 10 to 120, and ${show(coldest.mean())} in the sweep of T`,
      verdict: all(...[...ratios.y, ...coldest.y].map((ratio) => near(ratio, 1, 0.03))),
    },
    {
      claim: '[2] The vortex κ collapses when divided by ln(L/0.7)',
      ours: `Means over T ≥ 1.25: ${hot.map(show).join(', ')} for L = ${lengths.join(', ')}. At T = 1.4: ${collapsed.map((line) => show(line.at(1.4))).join(', ')}`,
      verdict: all(...hot.map((value) => near(over(value, meanOf(hot)), 1, 0.05))),
    },
    peakFinding('[2] It peaks near T = 1.4', [merged], 1.25, 1.6),
  ]
}

export function lowField(runs: Runs): Finding[] {
  const [langevin, rcsj] = [runs['langevin-temperature'], runs['rcsj-temperature']]
  const line = (run: typeof rcsj, key: string, filling: number): Line =>
    Line.of(run, 'temperature', key, { filling })
  const fields = [0.01, 0.02, 0.05]
  const second = Line.of(runs['second-peak'], 'temperature', 'heatConductivity')
  const flanks = [second.at(0.85), second.between(1.2, 1.3).mean(), second.at(1.5)]
  const vortex = line(rcsj, VORTEX_HEAT, 0.01)
  const heights = [
    vortex.between(0.075, 0.2),
    vortex.between(0.55, 0.85),
    vortex.between(1.125, 1.5),
  ].map((part) => part.mean())
  // On a plateau e_N falls more slowly than on either side.
  const fall = (from: number, to: number): Estimate =>
    meanOf(
      [0.01, 0.02].map((filling) => {
        const nernst = line(rcsj, 'nernst', filling)
        return scaled(minus(nernst.at(from), nernst.at(to)), 0.01 / filling / (to - from))
      }),
    )
  const falls = [fall(0.2, 0.55), fall(0.55, 0.85), fall(0.85, 1.25)]
  return [
    peakFinding(
      '[3] e_N peaks at T = 0.10 to 0.15 (f = 0.01, 0.02, 0.05)',
      fields.map((f) => line(langevin, 'nernst', f)),
      0.1,
      0.15,
    ),
    {
      claim: '[3] κ has a second peak',
      ours: `At f = 0: ${flanks.map(show).join(', ')} at T = 0.85, 1.25 and 1.5`,
      verdict: positive(minus(flanks[1], flanks[0]), minus(flanks[1], flanks[2])),
    },
    peakFinding('[3] It lies near T = 1.25', [second], 1.15, 1.35),
    peakFinding(
      '[4] e_N peaks at T = 0.10 to 0.15 under RCSJ dynamics too',
      fields.map((f) => line(rcsj, 'nernst', f)),
      0.1,
      0.15,
    ),
    {
      claim: '[4] e_N has a plateau near T = 0.7',
      ours: `−de_N/dT per 0.01 of f: ${falls.map(show).join(', ')} below, on and above it`,
      verdict: positive(minus(falls[0], falls[1]), minus(falls[2], falls[1])),
    },
    {
      claim: '[4] The vortex κ has two peaks',
      ours: `At f = 0.01: ${heights.map(show).join(', ')} near T = 0.13, 0.7 and 1.3`,
      verdict: positive(minus(heights[0], heights[1]), minus(heights[2], heights[1])),
    },
  ]
}

export function heatPerVortex(runs: Runs): Finding[] {
  const rcsj = runs['rcsj-temperature']
  const cold = (key: string): Line =>
    Line.of(rcsj, 'temperature', key, { filling: 0.02 }).between(0.075, 0.4)
  const excess = over(
    cold('kappaOverNernst').mean(),
    cold('alphaXY')
      .times((t) => t)
      .mean(),
  )
  const follows = (
    claim: string,
    key: string,
    factor: number,
    law: (f: number) => number,
  ): Finding => {
    const ratios = Line.of(runs['heat-per-vortex'], 'filling', key)
      .between(0.01, 0.05)
      .times((f) => factor / law(f))
    return {
      claim,
      ours: `Over that law: ${ratios.y.map(show).join(', ')} for f = 0.01 to 0.05`,
      verdict: all(...ratios.y.map((ratio) => near(ratio, 1, 0.05))),
    }
  }
  const low = Line.of(rcsj, 'temperature', 'alphaXY', { filling: 0.01 })
    .between(0.1, 0.55)
    .exponent()
  const parts = [runs['alpha-tail'], runs['alpha-far-tail']].map((run) =>
    Line.of(run, 'temperature', 'alphaXY'),
  )
  const tail = new Line(
    parts.flatMap(({ x }) => x),
    parts.flatMap(({ y }) => y),
  )
  const [onset, high] = [tail.between(0.8, 1), tail.between(1, 1.6)].map((part) => part.exponent())
  return [
    {
      claim: '[5] κ/e_N and α_xy T are close at low T, and κ/e_N is the larger',
      ours: `Their ratio is ${show(excess)} at f = 0.02, T = 0.075 to 0.4`,
      verdict: all(positive(minus(excess, ONE)), near(excess, 1, 0.35)),
    },
    follows(
      '[5] κ/e_N follows 0.11 − 0.19 ln f at T = 0.1',
      'kappaOverNernst',
      1,
      (f) => 0.11 - 0.19 * Math.log(f),
    ),
    follows(
      '[5] α_xy T follows −0.14 − 0.22 ln f',
      'alphaXY',
      0.1,
      (f) => -0.14 - 0.22 * Math.log(f),
    ),
    {
      claim: '[6] α_xy falls about as 1/T at low T',
      ours: `Exponent ${show(low)} for T = 0.1 to 0.55`,
      verdict: near(low, -1, 0.2),
    },
    {
      claim: '[6] It falls about as 1/T⁸ at high T',
      ours: `Exponent ${show(high)} for T = 1 to 1.6`,
      verdict: near(high, -8, 1),
    },
    {
      claim: '[6] That fall sets in at T = 0.8',
      ours: `Exponent ${show(onset)} for T = 0.8 to 1`,
      verdict: near(onset, -8, 1),
    },
  ]
}
