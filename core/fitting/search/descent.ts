/**
 * The course of a fit: Gauss-Newton in a trust region. Short simulations find the values, and a long
 * one there gives the answer.
 */
import { minimise, sumOfSquares, type Box } from '../../analysis/fits/least-squares.ts'
import { clamp, largestSize } from '../../analysis/fits/numbers.ts'
import { boxAround, type FreeParameter } from '../model/parameters.ts'
import { noiseAt, residualsOf, thinnedModel, type Objective } from './objective.ts'
import { outcomeOf, type Centre, type Outcome, type Simulations } from './rounds.ts'
import { keepsSampling } from './sampling.ts'
import { holding, polish, search } from './solve.ts'
import { UNDETERMINED } from './uncertainty.ts'

/** The search reads this many of the data's points. */
const TRIAL_ROWS = 600
const MOST = { moves: 4, trials: 16 }
/** The search gets at least this many rounds, and more until it has spent twice the effort. */
const LEAST_TRIALS = 4
/** Of the effort, for one round of the search. */
const TRIAL_SHARE = 0.04
/** The search's points run up to this many times the shortest time, and the first final ones as much again. */
const LONGER = 6
/** How far a step may change the values that reshape the result. */
const RADIUS = { first: 0.4, least: 0.015, most: 0.8 }
/** The final rounds take ever shorter steps, so that the answer lies close to what was simulated. */
const FINAL_STEPS = [1, 0.6, 0.25]
/** The half-width of the differences that give the slopes. */
const DIFFERENCE = { least: 0.03, most: 0.3, onRamp: 0.12 }

/** Rescales one simulation of the start values over a wide range, and moves on if that ends at an edge. */
export async function place(simulations: Simulations): Promise<Outcome> {
  const { free, model } = simulations
  let at = free.map(() => 0)
  for (let move = 1; ; move++) {
    const box = boxAround(
      free,
      at,
      free.map(({ reach }) => reach),
    )
    const centre = await trialAt(simulations, at, box)
    const objective = simulations.objective(thinnedModel(model, TRIAL_ROWS), centre)
    const found = search(objective, at, box).parameters
    const outcome = outcomeOf(centre, objective, polish(objective, found, box))
    if (move === MOST.moves || corneredIn(outcome).length === 0) return outcome
    at = outcome.solution.parameters
  }
}

/** Steps along simulated slopes, and goes back where the simulation fits worse twice in a row. */
export async function descend(simulations: Simulations, placed: Outcome): Promise<Outcome> {
  const { free, effort } = simulations
  if (!free.some(({ reshapes }) => reshapes)) return placed
  const sparse = placed.objective.model
  let radius = RADIUS.first
  const boxAt = (at: number[], share: number, longest = radius): Box =>
    boxAround(
      free,
      at,
      free.map((one) =>
        one.reshapes ? longest : one.movesData && !one.wraps ? share * one.reach : one.reach,
      ),
    )

  let latest = placed
  /** The round whose simulation has fitted best so far. */
  let best: Outcome | undefined
  for (let trial = 1; trial <= MOST.trials; trial++) {
    if (trial > LEAST_TRIALS && simulations.spent > 2 * effort) break
    const at = latest.solution.parameters
    // The first changes of shape can make another period or phase the better one.
    const searches = trial <= 2
    let centre = await trialAt(simulations, at, boxAt(at, searches ? 0.45 : 0.15))

    const isWorse = !!best && fitsWorse(simulations.objective(sparse, centre), centre, best)
    if (isWorse && latest.centre.at !== best!.centre.at) {
      radius = stepOf(best!) / 3
      latest = best = solvedIn(best!, boxAt(best!.centre.at, 1))
      if (radius < RADIUS.least) break
      continue
    }
    // A long step leaves the floor of a curved valley, so it gets one short step to come back.
    if (isWorse) centre = { ...centre, box: within(centre.box, boxAt(at, 1, stepOf(best!) / 2)) }
    const variations = await simulations.variations(centre, differencesOf(latest), centre.length)
    const objective = simulations.objective(sparse, centre, variations)
    const start = searches ? search(objective, at, centre.box).parameters : at
    latest = outcomeOf(centre, objective, polish(objective, start, centre.box))
    if (isWorse) continue
    best = latest
    if (isSettled(best, 0.05)) break
    if (stepOf(best) > 0.9 * radius) radius = Math.min(1.5 * radius, RADIUS.most)
  }
  return best!
}

/** The same round, with a step that stays inside `box` too. */
function solvedIn({ centre, objective }: Outcome, box: Box): Outcome {
  const narrowed = { ...centre, box: within(box, centre.box) }
  return outcomeOf(narrowed, objective, polish(objective, centre.at, narrowed.box))
}

/** Simulates finely at the values found, until its noise hardly matters or the effort is spent. */
export async function refine(simulations: Simulations, found: Outcome): Promise<Outcome> {
  const { free, model, effort, isCold } = simulations
  const slopeRuns = 2 * free.filter(({ reshapes }) => reshapes).length
  let last = found
  for (let round = 1; ; round++) {
    const at = last.solution.parameters
    const differences = differencesOf(last)
    const reaches = free.map(({ reach, reshapes, movesData, wraps }, k) => {
      if (reshapes) return Math.max(differences[k], 0.1) * FINAL_STEPS[round - 1]
      return movesData && !wraps
        ? clamp(4 * last.uncertainty.errors[k], 0.1 * reach, 0.5 * reach)
        : reach
    })
    const box = boxAround(free, at, reaches)
    const plan = { at, box, layout: simulations.layOut(at, box, last) }
    // Only a quieter simulation than the search's shows whether the model deserves a long one.
    const shortest = round === 1 ? LONGER * found.centre.length : last.centre.length
    const wanted = round === 1 || isCold ? shortest : Math.max(wantedLength(last), shortest)
    // The answer rests on the centre. The slopes only carry it a short way, so they may be noisier.
    const seconds =
      Math.max(effort - simulations.spent, effort / (1 + round)) * (slopeRuns ? 0.65 : 1)
    const centre = await simulations.centre(
      plan,
      simulations.affordable(plan, wanted, seconds),
      last,
    )
    const slopeLength = Math.max(centre.length / (2 * slopeRuns), found.centre.length)
    const variations = slopeRuns
      ? await simulations.variations(centre, differences, slopeLength)
      : []

    const objective = simulations.objective(model, centre, variations)
    last = outcomeOf(centre, objective, polish(objective, at, box))
    const { errors, simulationErrors } = last.uncertainty
    // Without noise, what the simulation adds is the error of interpolation, which more nodes mend.
    const coarse = isCold && errors.some((error, k) => simulationErrors[k] > 0.5 * error)
    const lengthens = !isCold && !keepsSampling(model.study) && !last.uncertainty.isPoor
    const noisy = lengthens && wantedLength(last) > 2 * centre.length
    const worthMore = (coarse || noisy) && simulations.spent < effort / 2
    if (round === FINAL_STEPS.length || (isSettled(last) && !worthMore)) return last
  }
}

/** The length at which the simulation's noise would be a ninth of the variance, and add 5% to the errors. */
function wantedLength({ centre, uncertainty: { errors, noiseRatios } }: Outcome): number {
  return 9 * centre.length * Math.max(0, ...noiseRatios.filter((_, k) => errors[k] < UNDETERMINED))
}

function trialAt(simulations: Simulations, at: number[], box: Box): Promise<Centre> {
  const { free, effort, isCold } = simulations
  const plan = { at, box, layout: simulations.layOut(at, box) }
  const runs = 1 + 2 * free.filter(({ reshapes }) => reshapes).length
  const length = simulations.affordable(plan, isCold ? 1 : LONGER, (TRIAL_SHARE * effort) / runs)
  return simulations.centre(plan, length)
}

function within(a: Box, b: Box): Box {
  return {
    low: a.low.map((p, k) => Math.max(p, b.low[k])),
    high: a.high.map((p, k) => Math.min(p, b.high[k])),
  }
}

/** The largest change, from what was simulated, of a value that reshapes the result. */
function stepOf({ centre, solution, objective }: Outcome): number {
  return largestSize(
    objective.free.map(({ reshapes }, k) => (reshapes ? solution.parameters[k] - centre.at[k] : 0)),
  )
}

/** Wide enough to stand out from the simulation's noise, and otherwise about as wide as the next step. */
function differencesOf(outcome: Outcome): number[] {
  const { errors, simulationErrors } = outcome.uncertainty
  const { response, model } = outcome.objective
  const { sheets } = response
  const nodes = sheets.reduce((count, sheet) => count + sheet.nodes.length, 0)
  const step = sheets[0].slopes.length > 0 ? stepOf(outcome) / 2 : 0.2
  return errors.map((error, k) =>
    clamp(
      Math.max(step, Math.min(2 * error, 0.15), 3 * Math.sqrt(nodes) * simulationErrors[k]),
      DIFFERENCE.least,
      model.study.experiment.ramp ? DIFFERENCE.onRamp : DIFFERENCE.most,
    ),
  )
}

/** The least loss that rescaling alone reaches from a centre, which owes nothing to the slopes. */
function lossAt(objective: Objective, { at, box }: Centre, errors: number[]): number {
  const held = holding(box, at, (k) => objective.free[k].reshapes)
  return minimise(residualsOf(objective, errors), at, held, 15).chiSquared
}

function fitsWorse(objective: Objective, centre: Centre, best: Outcome): boolean {
  const { weighting, noise } = best.solution
  const own = noiseAt(objective, centre.at).simulation
  const errors = weighting.map((error, i) => Math.max(error, own[i]))
  // The two simulations differ by their noise as well.
  const chance = sumOfSquares(noise.simulation.map((error, i) => error / errors[i])) / errors.length
  return (
    lossAt(objective, centre, errors) >
    (1.002 + chance) * lossAt(best.objective, best.centre, errors)
  )
}

/** Whether the last step was so short that the slopes hold, or gained no more than chance would. */
export function isSettled(outcome: Outcome, shortStep = 0): boolean {
  const { centre, objective, solution, uncertainty } = outcome
  const cornered = corneredIn(outcome)
  if (cornered.some(({ reshapes }) => !reshapes)) return false
  const varied = [...objective.free.keys()].filter((k) => objective.free[k].reshapes)
  // The slopes miss by about half the square of the step, which is then a tenth of the error.
  const isShort = (k: number): boolean =>
    Math.abs(solution.parameters[k] - centre.at[k]) <
    Math.max(shortStep, 0.45 * Math.sqrt(Math.min(uncertainty.errors[k], 0.05)))
  if (cornered.length === 0 && varied.every(isShort)) return true
  const reached = sumOfSquares(residualsOf(objective, solution.weighting)(solution.parameters))
  return lossAt(objective, centre, solution.weighting) - reached < 1 + varied.length
}

/**
 * The parameters that the box, and not their own limits, kept from where the data want them. One
 * that the data do not determine reaches the edge by chance, so it does not count.
 */
export function corneredIn({ centre, objective, solution, uncertainty }: Outcome): FreeParameter[] {
  const { low, high } = centre.box
  return objective.free.filter(({ limits, wraps }, k) => {
    const atEdge = [low[k], high[k]].some(
      (edge) =>
        !limits.includes(edge) &&
        Math.abs(solution.parameters[k] - edge) < 0.005 * (high[k] - low[k]),
    )
    return atEdge && !wraps && uncertainty.errors[k] < UNDETERMINED
  })
}
