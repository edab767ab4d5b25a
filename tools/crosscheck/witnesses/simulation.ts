/** The reference, run through the same warm-up and ramp as the product, for a time that is cheap. */
import { findFaces } from '../../../core/lattice/faces.ts'
import type { Point } from '../../../core/study/point.ts'
import type { Estimate, Results } from '../../../core/study/result.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import type { Circuit } from '../../reference/circuit.ts'
import { resistorsOf } from '../../reference/network.ts'
import { resultsOf } from '../../reference/results.ts'
import { TURN } from '../../reference/state.ts'
import { resolvingStep } from '../../reference/step.ts'
import { isFrustrated, runReplica, timingOf, type Leg } from '../../reference/trajectory.ts'
import { circuitAt, claimsOf, isWhole, type Claim, type Subject, type Witness } from '../subject.ts'

/** In steps of one branch, about 0.5 µs each: for a whole study, and for each suspect. */
const WORK = { first: 2.4e6, again: 1.4e7 }

type Variant = 'as given' | 'plain resistors'

const isIdeal = ({ inductance, gap }: Circuit): boolean =>
  !gap && inductance.every((row) => row.size === 0)

const isUndriven = ({ conditions: { current, acAmplitude, gradient } }: Point): boolean =>
  !current && !acAmplitude && !gradient

function hasHeat({ run, points }: Subject, index: number): boolean {
  const { heatConductivity, nernst } = run.points[index].results
  return Boolean(heatConductivity ?? (points[index].experiment.kind === 'current' && nernst))
}

/** The runs that must keep the paper's step. They are compared at equal `dt`. */
export function keepsPaperStep(subject: Subject, index: number): boolean {
  const { dynamics, sampling } = subject.points[index]
  const { scheme = sampling.dt && 'paper' } = sampling
  return scheme === 'paper' || dynamics.model === 'langevin' || hasHeat(subject, index)
}

/** How long a Kubo integral must be: the product's window, or as long as the circuit rings. */
function windowAt({ run, points }: Subject, index: number): number | undefined {
  const { details, results, sampling } = run.points[index]
  if (details?.kubo) return details.kubo.integrals.resistivity.window
  const { temperature, acAmplitude } = points[index].conditions
  return results.voltageNoise && temperature && !acAmplitude ? sampling.warmup / 10 : undefined
}

/** With the product's own times. */
function legAt(subject: Subject, index: number, realization: number, variant: Variant): Leg {
  const { conditions, experiment } = subject.points[index]
  const { temperature, current, acAmplitude, acFrequency } = conditions
  const { sampling } = subject.run.points[index]
  let circuit = circuitAt(subject, index, realization)
  if (variant === 'plain resistors') {
    // C0 stays: it lets the branches carry currents that no loop closes, which hold magnetic energy.
    const branches = circuit.branches.map((branch) => ({ ...branch, G: 1, C: 0 }))
    circuit = { ...circuit, branches, gap: undefined }
  }
  const wanted = variant === 'as given' && keepsPaperStep(subject, index)
  const isPapers = wanted && isIdeal(circuit)
  const voltage =
    (Math.abs(current) + Math.abs(acAmplitude)) * Math.max(...resistorsOf(circuit).V.map(Math.abs))
  return {
    circuit,
    conditions,
    scheme: isPapers ? 'paper' : 'trapezoidal',
    dt: isPapers
      ? sampling.dt
      : resolvingStep(circuit, temperature, voltage, acAmplitude && acFrequency),
    warmup: sampling.warmup,
    time: sampling.time / sampling.replicas,
    heat: isPapers && hasHeat(subject, index),
    faces: experiment.kind === 'equilibrium' ? findFaces(circuit.lattice) : undefined,
  }
}

function workOf(leg: Leg): number {
  const { branches, inductance } = leg.circuit
  const { dt, steps, blocks } = timingOf(leg)
  const dense = inductance.reduce((sum, row) => sum + row.size, 0) / 20
  const perStep = (branches.length + 3 + dense) * (leg.scheme === 'paper' && !leg.heat ? 0.6 : 1)
  return (leg.warmup / dt + steps * blocks) * perStep
}

/**
 * Runs the points of one ramp, or a single point. A first look shortens all times. A second keeps
 * the warm-up, on which a hysteretic state depends. It returns nothing if the work does not suffice.
 */
function simulate(
  subject: Subject,
  chain: number[],
  variant: Variant,
  work: number,
  again: boolean,
  change: (leg: Leg) => Leg = (leg) => leg,
): { results: Results[]; spent: number } | undefined {
  const { lattice } = subject.points[chain[0]]
  const full = Array.from({ length: lattice.realizations }, (_, realization) =>
    chain.map((index) => change(legAt(subject, index, realization, variant))),
  )
  const noisy = full[0].some(({ conditions }) => conditions.temperature > 0)
  const manyStates = full[0].some(({ circuit, conditions }) =>
    isFrustrated(circuit, conditions.filling),
  )
  const fewest = again ? (noisy || manyStates ? 16 : 4) : noisy ? 8 : manyStates ? 4 : 2

  const shortened = (share: number): Leg[][] =>
    full.map((legs) =>
      legs.map((leg, k) => ({
        ...leg,
        dt: leg.dt * (leg.scheme === 'paper' ? 1 : (noisy ? 1.5 : 1) / (again ? 1.5 : 1)),
        warmup: leg.warmup * (again ? 1 : Math.max(share, 0.4)),
        time: Math.max(leg.time * share, again ? 200 : 80, 5 * (windowAt(subject, chain[k]) ?? 0)),
      })),
    )
  const workFor = (share: number): number =>
    shortened(share)[0].reduce((sum, leg) => sum + workOf(leg), 0)
  let share = again || noisy ? 1 : 0.25
  while (share > 1e-3 && fewest * workFor(share) > work) share *= 0.8
  if (fewest * workFor(share) > (again ? 2 : 3) * work) return undefined

  const affordable = Math.min(work / workFor(share), noisy ? 3 * fewest : fewest)
  const each = Math.ceil(Math.max(fewest, Math.floor(affordable)) / full.length)
  const replicas = shortened(share).flatMap((legs) =>
    Array.from({ length: each }, () => ({
      legs,
      recordings: runReplica(legs, subject.dice.random),
    })),
  )
  const results = chain.map((index, k) => {
    const here = replicas.map(({ legs, recordings }) => ({
      leg: legs[k],
      recording: recordings[k],
    }))
    const found = resultsOf(here, windowAt(subject, index))
    // One state without noise has an error only if it has not settled. That calls for a second
    // look, and must not pass for agreement.
    if (!noisy && !manyStates && !again) for (const each of Object.values(found)) each.error /= 4
    return completed(found, here[0].leg, here.length, windowAt(subject, index))
  })
  return { results, spent: replicas.length * workFor(share) }
}

const SQUARES = [
  'resistivity',
  'heatConductivity',
  'vortexHeatConductivity',
  'voltageNoise',
] as const

/** Adds the ratios, and allows for a phase slip that the run happened not to see. */
function completed(
  results: Results,
  { circuit, conditions, time, warmup, dt }: Leg,
  replicas: number,
  window?: number,
): Results {
  const { lattice, hasTerminals, branches } = circuit
  const slip = TURN / (hasTerminals ? 1 : lattice.box.y)
  const least = conditions.temperature > 0 ? slip / (time * replicas) : 0
  const ratios = [
    ['voltage', 'resistance'],
    ['electricField', 'resistivity'],
    ['probeVoltage', 'probeResistance'],
  ] as const
  for (const [voltage, resistance] of ratios) {
    const { value, error } = results[voltage]!
    results[voltage] = { value, error: Math.max(error, least) }
    if (conditions.current) results[resistance] = over(results[voltage], conditions.current)
  }
  // The scatter of a few short Kubo integrals can be far below that of a Gaussian signal.
  for (const key of window ? SQUARES : []) {
    const found = key === 'resistivity' && conditions.current ? undefined : results[key]
    const least = Math.abs(found?.value ?? 0) * Math.sqrt((8 * window!) / (time * replicas))
    if (found) found.error = Math.max(found.error, least)
  }
  // A loop that is far faster than the reference's step takes many steps to reach its temperature.
  const isTooFast = circuit.inductance.some(
    (row, e) => dt ** 2 > 0.2 * warmup * (row.get(e) || Infinity),
  )
  if (conditions.temperature > 0 && isTooFast) delete results.magneticEnergy
  // These formulas of the reference hold only without wires, and for junctions that rest at 0.
  if (branches.some(({ wire, x }) => wire || Math.abs(x) > 3)) {
    for (const key of Object.keys(results) as (keyof Results)[])
      if (key.startsWith('helicity') || key === 'vortexDensity') delete results[key]
  }
  return results
}

const over = ({ value, error }: Estimate, by: number): Estimate => ({
  value: value / by,
  error: error / Math.abs(by),
})

function isSimulated(subject: Subject, index: number): boolean {
  const { experiment, lattice, conditions } = subject.points[index]
  if (!EXPERIMENTS[experiment.kind].extendable || !isWhole(subject, index)) return false
  if (experiment.kind !== 'equilibrium') return true
  // Where a frustrated torus holds its twists is the product's own choice.
  const offsets = circuitAt(subject, index).branches.some(({ phase }) => phase)
  const isOpen = lattice.boundary.x === 'open' && lattice.boundary.y === 'open'
  return isOpen || !(conditions.filling || offsets || lattice.disorder?.piJunctions)
}

/** The points that lead to a point, which is the last. */
function chainTo({ points }: Subject, index: number, whole: boolean): number[] {
  const { ramp } = points[index]
  if (!ramp) return [index]
  const before = points.filter(
    (other) => other.ramp!.chain === ramp.chain && (whole || other.ramp!.step <= ramp.step),
  )
  return before.map((point) => point.index)
}

/** The reference has the paper's step only without inductance. With it, that step's bias is allowed for. */
function withBiasOfEuler(subject: Subject, index: number, results: Results): Results {
  const { model, L, screening } = subject.points[index].dynamics
  if (model !== 'rsj' || !(L || screening) || !keepsPaperStep(subject, index)) return results
  const { dt } = subject.run.points[index].sampling
  for (const [key, result] of Object.entries(results)) {
    const scale = key === 'energy' ? 0.2 : Math.abs(result.value)
    result.error = Math.hypot(result.error, (scale * dt) / 4)
  }
  return results
}

function simulation(variant: Variant, suits: (subject: Subject, index: number) => boolean) {
  return (subject: Subject, suspects?: number[]): Claim[] => {
    const { points, dice } = subject
    const all = dice.shuffled(points.filter(({ ramp }) => !ramp?.step).map(({ index }) => index))
    const chains = (suspects ?? all)
      .map((index) => chainTo(subject, index, !suspects))
      .filter((chain) =>
        chain.every((index) => suits(subject, index) && isSimulated(subject, index)),
      )
    const noisy = points[0].conditions.temperature > 0
    const parts = points[0].ramp ? 1 : Math.min(chains.length, noisy ? 2 : 6)
    const claims: Claim[] = []
    let left = WORK.first
    for (const chain of chains) {
      if (!suspects && left < WORK.first / 8) break
      // Energies need less time than voltages do, and so does a motion without noise.
      const again = WORK.again / (variant === 'as given' && noisy ? 1 : 2)
      const work = suspects ? again : WORK.first / parts
      const found = simulate(subject, chain, variant, work, Boolean(suspects))
      left -= found?.spent ?? 0
      found?.results.forEach((results, k) =>
        claims.push(...claimsOf(chain[k], withBiasOfEuler(subject, chain[k], results))),
      )
    }
    return claims
  }
}

/** Where nothing but Boltzmann's weight matters, the reference need not have the study's R and C. */
function isBoltzmanns(subject: Subject, index: number): boolean {
  const { points } = subject
  const { experiment, dynamics, conditions } = points[index]
  if (keepsPaperStep(subject, index) || !isUndriven(points[index])) return false
  return experiment.kind === 'equilibrium' || Boolean(dynamics.gap && conditions.temperature)
}

export const reference: Witness = {
  name: 'reference',
  isHasty: true,
  claims: simulation(
    'as given',
    (subject, index) =>
      subject.points[index].experiment.kind !== 'equilibrium' || !isBoltzmanns(subject, index),
  ),
}

const THERMODYNAMIC = /^(energy|magneticEnergy|specificHeat|helicity|vortexDensity)/

export const boltzmann: Witness = {
  name: "law: Boltzmann's weight",
  isHasty: true,
  claims: (subject, suspects) =>
    simulation('plain resistors', isBoltzmanns)(subject, suspects).filter(({ key }) =>
      THERMODYNAMIC.test(key),
    ),
}

/** dV/dI where a noisy I–V curve bends most, from two currents that lie closer than its points. */
export const slope: Witness = {
  name: 'reference: dV/dI',
  isHasty: true,
  claims(subject, suspects) {
    const { points, run } = subject
    const key = run.points[0].results.voltage ? 'differentialResistance' : 'differentialResistivity'
    const slopes = run.points.map(({ results }) => results[key]?.value)
    const inner = points.slice(1, -1).filter(({ index, conditions, ramp }) => {
      const [before, after] = [points[index - 1].conditions, points[index + 1].conditions]
      const rises = before.current < conditions.current && conditions.current < after.current
      return rises && conditions.temperature > 0 && !ramp && isSimulated(subject, index)
    })
    if (inner.length < 3 || slopes.includes(undefined!)) return []
    const bend = ({ index }: Point): number => Math.abs(slopes[index + 1] - slopes[index - 1])
    const index = suspects?.[0] ?? inner.reduce((a, b) => (bend(b) > bend(a) ? b : a)).index
    const { current } = points[index].conditions
    const reach = (points[index + 1].conditions.current - current) / 3
    const [low, high] = [-reach, reach].map((shift) => {
      const moved = (leg: Leg): Leg => ({
        ...leg,
        conditions: { ...leg.conditions, current: current + shift },
      })
      const work = (suspects ? WORK.again : WORK.first) / 3
      return simulate(subject, [index], 'as given', work, Boolean(suspects), moved)?.results[0]
        .voltage
    })
    if (!low || !high) return []
    const rise = { value: high.value - low.value, error: Math.hypot(low.error, high.error) }
    return [{ point: index, key, expected: over(rise, 2 * reach) }]
  },
}
