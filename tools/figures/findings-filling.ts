/** What the paper finds at high field and on random lattices, against our runs. */
import { mean, sum } from '../../core/analysis/statistics.ts'
import type { RunView } from '../../core/lab/types.ts'
import type { Estimate } from '../../core/study/result.ts'
import { all, near, positive, show, type Finding } from '../report/findings.ts'
import type { Runs } from './studies.ts'
import { Line, meanOf, minus, over, peakFinding, valuesOf, type Where } from './values.ts'

const ZERO = { value: 0, error: 0 }
const line = (run: RunView, key: string, where: Where): Line => Line.of(run, 'filling', key, where)

export function squareLattice(runs: Runs): Finding[] {
  const [langevin, rsj] = [runs['langevin-filling'], runs['rsj-filling']]
  const nernst = (run: RunView, temperature: number): Line => line(run, 'nernst', { temperature })
  const temperatures = valuesOf(langevin, 'temperature')

  const dips = [
    [0.3, 1 / 3, 0.375],
    [0.375, 0.4, 0.425],
  ].map(([left, at, right]) => {
    const resistivity = line(langevin, 'resistivity', { temperature: 0.2 })
    return { at: resistivity.at(at), beside: meanOf([resistivity.at(left), resistivity.at(right)]) }
  })
  const negative = (run: RunView): Estimate => nernst(run, 0.3).between(0.45, 0.49).mean()
  const zeros = [0, 0.5].map((f) => meanOf(temperatures.map((t) => nernst(langevin, t).at(f))))
  const likeness = valuesOf(rsj, 'temperature').map((t) =>
    correlation(nernst(langevin, t), nernst(rsj, t)),
  )
  const ridge = [0.15, 1].map((t) => nernst(langevin, t).peak())
  const below = langevin.points.filter(
    ({ results }) => results.nernst.value < -3 * results.nernst.error,
  )
  const span = (key: string): string => {
    const values = below.map((point) => Number(point.parameters[key]))
    return `${Math.min(...values)} to ${Math.max(...values)}`
  }
  return [
    peakFinding(
      '[7] e_N has a hill at f = 0.05 to 0.15 (T = 0.2, 0.3, 0.5)',
      [0.2, 0.3, 0.5].map((t) => nernst(langevin, t)),
      0.05,
      0.15,
    ),
    {
      claim: '[7] Transport dips at f = 1/3 and 2/5',
      ours: `ρ at T = 0.2: ${dips.map(({ at, beside }) => `${show(at)} against ${show(beside)}`).join(', and ')} beside them`,
      verdict: positive(...dips.map(({ at, beside }) => minus(beside, at))),
    },
    {
      claim: '[7] e_N is negative just below f = 1/2',
      ours: `${show(negative(langevin))} at T = 0.3, f = 0.45 to 0.49`,
      verdict: positive(minus(ZERO, negative(langevin))),
    },
    {
      claim: '[7] e_N is zero at f = 0 and 1/2',
      ours: `${zeros.map(show).join(' and ')}, averaged over T`,
      verdict: all(...zeros.map((zero) => near(zero, 0, zero.error))),
    },
    {
      claim: '[8] RSJ dynamics gives e_N nearly the same shape',
      ours: `Correlation ${likeness.map((value) => value.toFixed(2)).join(', ')} at T = 0.2, 0.3, 0.5; ${show(negative(rsj))} below f = 1/2`,
      verdict: all(
        Math.min(...likeness) > 0.9 ? 'agrees' : 'disagrees',
        positive(minus(ZERO, negative(rsj))),
      ),
    },
    {
      claim: '[9] The map has a ridge of maxima, and a negative region',
      ours: `The ridge runs from f = ${ridge[0].x} at T = 0.15 to ${ridge[1].x} at T = 1. ${below.length} points are three errors below zero, at f = ${span('filling')} and T = ${span('temperature')}`,
      verdict:
        below.length >= 3 && ridge.every(({ from, to }) => from > 0 && to < 0.5)
          ? 'agrees'
          : 'unresolved',
    },
  ]
}

export function randomLattices(runs: Runs): Finding[] {
  const coupled = (key: string): Line[] =>
    ['uniform', 'contact'].map((coupling) => line(runs['random-coupling'], key, { coupling }))
  const contactOverUniform = (key: string, from: number, to: number): Estimate => {
    const [uniform, contact] = coupled(key).map((one) => one.between(from, to).mean())
    return over(contact, uniform)
  }
  const nernst = contactOverUniform('nernst', 0.025, 0.3)
  const kappa = contactOverUniform('heatConductivity', 0, 2)
  const ripples = coupled('resistivity').map(ripple)

  const disorder = runs['random-disorder']
  const dMins = valuesOf(disorder, 'dMin')
  const troughs = dMins.map((dMin) => line(disorder, 'nernst', { dMin }).between(0.6, 0.9).mean())
  const structure = dMins.map((dMin) => ripple(line(disorder, 'resistivity', { dMin })))
  const spreads = dMins.map((dMin) =>
    line(disorder, 'grainSizeSpread', { dMin }).y[0].value.toFixed(2),
  )
  return [
    {
      claim: '[10] Contact coupling lowers e_N',
      ours: `To ${show(nernst)} of the uniform value, at f ≤ 0.3`,
      verdict: positive(minus({ value: 1, error: 0 }, nernst)),
    },
    { claim: '[10] It about halves κ', ours: `To ${show(kappa)}`, verdict: near(kappa, 0.5, 0.1) },
    {
      claim: '[10] It smooths ρ',
      ours: `The dip of ρ at f = 1 is ${show(ripples[0])} deep with uniform coupling, and ${show(ripples[1])} with contact coupling`,
      verdict: positive(minus(ripples[0], ripples[1])),
    },
    {
      claim: '[11] Structure fades with disorder',
      ours: `That dip is ${structure.map(show).join(', ')} deep for dMin = ${dMins.join(', ')}`,
      verdict: positive(minus(structure.at(-1)!, structure[0])),
    },
    {
      claim: '[12] The negative region survives moderate disorder',
      ours: `e_N at f = 0.6 to 0.9 is ${troughs.map(show).join(', ')} for grain-size spreads of ${spreads.join(', ')}`,
      verdict: positive(...troughs.slice(-2).map((trough) => minus(ZERO, trough))),
    },
  ]
}

/** How far ρ sinks at one flux quantum per face. */
function ripple(resistivity: Line): Estimate {
  return minus(
    meanOf([resistivity.between(0.4, 0.7).mean(), resistivity.between(1.5, 1.75).mean()]),
    resistivity.between(0.9, 1).mean(),
  )
}

function correlation(a: Line, b: Line): number {
  const [p, q] = [a, b].map(({ y }) => {
    const values = y.map(({ value }) => value)
    return values.map((value) => value - mean(values))
  })
  return sum(p.map((value, i) => value * q[i])) / (Math.hypot(...p) * Math.hypot(...q))
}
