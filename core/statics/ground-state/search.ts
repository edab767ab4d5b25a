import { randomStream, seedWords } from '../../lattice/random-stream.ts'
import { LANES } from '../../simulation/simulator.ts'
import type { Landscape } from '../solver/landscape.ts'
import type { Solver } from '../solver/solver.ts'
import type { State } from '../solver/state.ts'
import { Furnace, type Anneal } from './furnace.ts'
import {
  descendBySlips,
  hasPlainWells,
  isUnfrustrated,
  nearestFluxState,
  sameEnergy,
  shaken,
} from './starts.ts'

/** So many independent tries must end at the lowest energy before it counts as the ground state. */
export const CONFIRMING_HITS = 4
/**
 * This share of the rounds is spent however well the first ones agree. A state that is easy to find
 * often lies just above a ground state that is not.
 */
export const LEAST_SHARE = 1 / 3
/** A network with up to this many loops has so few states that random starts find them all. */
export const FEW_LOOPS = 5
/** The states that are kept above the lowest energy. */
const HIGHER_KEPT = 2
const SEARCH_STREAM = 1004

export interface Effort {
  /** Of one anneal. */
  steps: number
  /** The most that are made. Each is four independent tries. */
  rounds: number
  seeds: number[]
  /** The temperature from which an anneal cools, if not from the melt. */
  hottest?: number
  /** Uses the furnace however plain the network, so that a simulator can take over its states. */
  alwaysAnneal?: boolean
}

export interface Minimum {
  energy: number
  state: State
  /** The tries that ended here. */
  hits: number
  /** With `alwaysAnneal`: a simulator's saved state, and the lane that holds this one. */
  saved?: { words: Int32Array; lane: number }
}

/** Plain data, so that a checkpoint can hold it. */
export interface Finds {
  round: number
  anneal?: Anneal
  /** Distinct states, the lowest first. */
  minima: Minimum[]
  /** The tries that ended at the lowest energy. */
  hits: number
  /** Whether every state that could be the lowest has been seen. */
  complete: boolean
}

export function noFinds(): Finds {
  return { round: 0, minima: [], hits: 0, complete: false }
}

export function isConfirmed({ complete, hits }: Finds, needed = CONFIRMING_HITS): boolean {
  return complete || hits >= needed
}

/** How many states of the lowest energy are kept. Each costs a ramp, which is slow in a large network. */
export function groundStatesKept(links: number): number {
  return Math.max(2, Math.min(Math.round(2400 / links), 12))
}

/** Looks for the lowest states of a landscape, by many short tries that know nothing of each other. */
export class GroundStateSearch {
  private readonly solver: Solver
  private readonly effort: Effort
  private furnace?: Furnace

  constructor(solver: Solver, effort: Effort) {
    this.solver = solver
    this.effort = effort
  }

  /** Whether to go on, in the hope that `hits` tries will end at the lowest energy. */
  wants({ complete, round, hits: reached }: Finds, hits: number): boolean {
    const { rounds } = this.effort
    return !complete && round < (reached < hits ? rounds : LEAST_SHARE * rounds)
  }

  /** The share of all rounds that is spent. */
  spent({ round, anneal }: Finds): number {
    const begun = anneal && this.furnace ? anneal.stage / this.furnace.stages : 0
    return (round + begun) / this.effort.rounds
  }

  /** The minima at the lowest energy. */
  lowest({ minima }: Finds): Minimum[] {
    return minima.filter(
      ({ energy }) => energy < minima[0].energy + sameEnergy(this.solver.landscape),
    )
  }

  advance(finds: Finds): void {
    if (finds.anneal || this.effort.alwaysAnneal) return this.anneal(finds)
    const { solver } = this
    const { landscape } = solver
    const start = nearestFluxState(landscape)
    const loops = countLoops(landscape)
    if (isUnfrustrated(landscape, start)) {
      this.record(finds, start)
      finds.complete = true
    } else if (loops <= 1 && hasPlainWells(landscape)) {
      for (const state of descendBySlips(solver, start)) this.record(finds, state)
      finds.complete = true
    } else if (loops <= FEW_LOOPS) {
      const random = randomStream(SEARCH_STREAM, ...this.effort.seeds, finds.round++)
      for (let k = 0; k < LANES; k++) {
        const state = shaken(landscape, start, random)
        solver.relax(state)
        const inductive = landscape.circuit.inductance !== 'none'
        this.record(finds, inductive ? descendBySlips(solver, state)[0] : state)
      }
    } else this.anneal(finds)
  }

  /** Frees the kernel's memory. The search can still go on. */
  release(): void {
    this.furnace?.release()
    this.furnace = undefined
  }

  private anneal(finds: Finds): void {
    const { steps, seeds, hottest, alwaysAnneal } = this.effort
    const furnace = (this.furnace ??= new Furnace(this.solver.landscape, steps, hottest))
    const anneal = (finds.anneal ??= furnace.start((lane) =>
      seedWords(SEARCH_STREAM, ...seeds, finds.round, lane),
    ))
    furnace.advance(anneal)
    if (anneal.stage < furnace.stages) return

    for (let lane = 0; lane < LANES; lane++) {
      const state = furnace.stateOf(anneal, lane)
      this.solver.relax(state)
      this.record(finds, state, alwaysAnneal ? { words: anneal.words, lane } : undefined)
    }
    finds.anneal = undefined
    finds.round++
  }

  private record(finds: Finds, state: State, saved?: Minimum['saved']): void {
    const { landscape } = this.solver
    const [energy, same] = [landscape.energy(state), sameEnergy(landscape)]
    const above = energy - (finds.minima[0]?.energy ?? Infinity)
    if (above < same) finds.hits = above > -same ? finds.hits + 1 : 1

    const isAlike = ({ gamma }: State): boolean =>
      landscape.ic.every((ic, e) => ic === 0 || Math.cos(state.gamma[e] - gamma[e]) > 0.9999)
    const known = finds.minima.find(
      (other) => Math.abs(other.energy - energy) < same && isAlike(other.state),
    )
    if (known) return void known.hits++

    // Among equal energies the earlier state stays ahead, so that rounding displaces none.
    const place = finds.minima.findIndex((other) => energy < other.energy - same)
    finds.minima.splice(place < 0 ? finds.minima.length : place, 0, {
      energy,
      state,
      hits: 1,
      saved,
    })
    const lowest = this.lowest(finds)
    const higher = finds.minima.filter((minimum) => !lowest.includes(minimum))
    finds.minima = [
      ...lowest.slice(0, groundStatesKept(landscape.links)),
      ...higher.slice(0, HIGHER_KEPT),
    ]
  }
}

/** The independent loops that can hold a vortex. A twist takes up one that goes around the box. */
function countLoops(landscape: Landscape): number {
  const { from, nodeCount, piece, twists, winds } = landscape.circuit
  const links = from.filter((_, e) => !landscape.isShorted(e)).length
  const free = twists.filter((moves, axis) => moves && winds[axis]).length
  return links - nodeCount + new Set(piece).size - free
}
