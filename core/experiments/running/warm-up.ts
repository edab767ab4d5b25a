import { sum } from '../../analysis/statistics.ts'
import { latticeSize } from '../../lattice/build.ts'
import type { Circuit } from '../../simulation/circuit.ts'
import type { LaneConditions } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { Tally } from '../estimating/tally.ts'
import type { Apparatus } from './apparatus.ts'

/** How a task reaches the conditions of a leg. A fraction runs from 0 to 1 through the warm-up. */
export interface WarmUp {
  /** By lane. */
  conditions(leg: number, fraction: number): LaneConditions[]
  /** With this method, the simulator measures its energy after every block. */
  afterBlock?(leg: number, fractions: [before: number, after: number], memories: Tally[]): void
  preparation?: Preparation
}

/** Work that comes before a task's first warm-up. Its progress is part of the checkpoint. */
export interface Preparation<Progress = unknown> {
  initial: Progress
  /** Does a little of it. Returns undefined when all is done. */
  advance(progress: Progress): Progress | undefined
}

/**
 * Without any noise, a symmetric motion would go on for ever even where it is unstable. So a point at
 * T = 0 has this temperature, in units of its weakest junction's energy, until this fraction of each
 * warm-up. It moves the phases by 3e-4, and lets a junction escape only within 1e-4 of its Ic.
 */
const TRACE_OF_NOISE = { temperature: 1e-7, until: 0.75 }

/** Through the whole network, in flux quanta. The first vortex needs about a half. */
const LEAST_FLUX = 0.05

/** Thermal flux is negligible from this energy on, in units of T. */
const RARE_FLUX = 6

/** Cools a frustrated network, and moves the conditions of a ramp smoothly from point to point. */
export function gentleWarmUp(apparatus: Apparatus): WarmUp {
  const hot = meltingTemperature(apparatus.circuit)
  const frustrated = hasFrustratedJunctions(apparatus.circuit)
  const strongest = apparatus.circuit.lattice.ic.reduce((most, ic) => Math.max(most, ic), 0)
  function hottestAt(point: Point): number {
    // Flux enters a loop over a barrier of twice a junction's energy.
    if (holdsThermalFlux(apparatus.circuit, point)) return Math.max(hot, 0.7 * strongest)
    return frustrated || admitsVortices(point) ? hot : 0
  }
  const trace = TRACE_OF_NOISE.temperature * weakestCoupling(apparatus.simulator.junctions.ic)
  return {
    conditions(leg, fraction) {
      const before = leg > 0 ? apparatus.pointsAt(leg - 1) : undefined
      return apparatus.pointsAt(leg).map((point, lane) => {
        const { conditions } = point
        const now = before
          ? rampStep(before[lane].conditions, conditions, fraction)
          : coldStart(conditions, fraction, hottestAt(point))
        if (now.temperature === 0 && fraction < TRACE_OF_NOISE.until) now.temperature = trace
        return now
      })
    },
  }
}

/** A junction that is far weaker than the others must not silence their noise. */
function weakestCoupling(ic: Float64Array): number {
  const strongest = ic.reduce((most, own) => Math.max(most, Math.abs(own)), 0)
  const weakest = ic.reduce((least, own) => Math.min(least, Math.abs(own) || least), strongest)
  return Math.max(weakest, 1e-3 * strongest)
}

/** A little above T_BKT: a quarter of the mean island's total coupling. */
export function meltingTemperature({ lattice }: Circuit): number {
  return sum(lattice.ic) / (2 * lattice.x.length)
}

/** Whether the field matters to the ground state. A far weaker one leaves it as it is in none. */
export function admitsVortices({ lattice, conditions }: Point): boolean {
  const { area, faceArea = area } = latticeSize(lattice)
  return Math.abs(conditions.filling) * Math.max(1, area / faceArea) >= LEAST_FLUX
}

/**
 * A loop with a large inductance holds a flux quantum at little cost, behind a high barrier. So its
 * equilibrium may have flux that a cold start would never bring in.
 */
export function holdsThermalFlux(
  { values, inductance }: Circuit,
  { dynamics, conditions }: Point,
): boolean {
  const { temperature, current, acAmplitude } = conditions
  if (inductance === 'none' || current !== 0 || acAmplitude !== 0) return false
  const largest = values.l.reduce((most, l) => Math.max(most, l), 0)
  // Four branches, each with its own inductance and that of its junction.
  const loop = 4 * (1 + (dynamics.L ?? 0) * largest + (dynamics.screening ?? 0) / 2)
  return (2 * Math.PI ** 2) / loop < RARE_FLUX * temperature
}

/** Whether equal phases may be far from the ground state, even without a field. */
export function hasFrustratedJunctions({ lattice }: Circuit): boolean {
  return (
    lattice.phase.some((phase) => phase !== 0) ||
    lattice.harmonic.some((harmonic) => harmonic !== 0)
  )
}

/**
 * The conditions at `fraction` of a first warm-up. A cold start in a field would trap vortex pairs,
 * so the sample cools from `hot`. A sudden current would switch an underdamped junction early, so
 * it rises slowly, after the cooling.
 */
function coldStart(target: LaneConditions, fraction: number, hot: number): LaneConditions {
  const anneals = hot > target.temperature
  const drive = anneals ? within(fraction, 0.55, 0.7) : within(fraction, 0, 0.4)
  return {
    ...target,
    temperature: anneals
      ? mix(hot, target.temperature, within(fraction, 0, 0.55))
      : target.temperature,
    current: drive * target.current,
    acAmplitude: drive * target.acAmplitude,
  }
}

/** The conditions at `fraction` of the warm-up between two points of a ramp. */
function rampStep(from: LaneConditions, to: LaneConditions, fraction: number): LaneConditions {
  const share = within(fraction, 0, 0.4)
  return {
    ...to,
    temperature: mix(from.temperature, to.temperature, share),
    filling: mix(from.filling, to.filling, share),
    current: mix(from.current, to.current, share),
    acAmplitude: mix(from.acAmplitude, to.acAmplitude, share),
  }
}

/** Rises from 0 at `start` to 1 at `end`. */
export function within(fraction: number, start: number, end: number): number {
  return Math.min(1, Math.max(0, (fraction - start) / (end - start)))
}

function mix(from: number, to: number, share: number): number {
  return share === 1 ? to : from + share * (to - from)
}
