/**
 * Fits a sample to measurements. A cheap survey over a wide box of parameters finds the region; a
 * finer grid around it, simulated until its noise hardly matters, gives the answer.
 */
import type { Box } from '../analysis/fits/least-squares.ts'
import { typicalSize } from '../analysis/fits/scatter.ts'
import { InputError } from '../errors.ts'
import { scalesAt } from '../study/sample/scales.ts'
import type { Study } from '../study/document/schema.ts'
import { COORDINATES } from './model/coordinates.ts'
import type { Dataset } from './data/dataset.ts'
import { needsOf, type Needs } from './grid/needs.ts'
import { coarseNodes, fineNodes } from './grid/nodes.ts'
import { gridStudy, type GridOrder } from './grid/study.ts'
import { buildModel } from './model/build.ts'
import { type Model } from './model/model.ts'
import { allProbes, measuredValues, type Objective } from './search/objective.ts'
import { mayBeDifferential } from './data/observable.ts'
import { boxAround, freeParameters, sampleAt, type FreeParameter } from './model/parameters.ts'
import { surfacesOf, type Surfaces } from './grid/prediction.ts'
import { reportOf, UNDETERMINED, type FitReport, type Outcome } from './report/report.ts'
import { withRoughness } from './grid/roughness.ts'
import { polish, search, type Solution } from './search/solve.ts'
import type { Grid } from './grid/surface.ts'
import { uncertaintyOf } from './search/uncertainty.ts'

/** Simulates the order, or finds a run that satisfies it. */
export type GridSource = (order: GridOrder) => Promise<Grid>

export interface FitTask {
  study: Study
  datasets: Dataset[]
  free: string[]
  /** Seconds of one core that simulations may take, by the engine's estimate. */
  effort?: number
}

export const DEFAULT_EFFORT = 24
const SURVEY_SHARE = 0.15
const MOST_MOVES = 3

/** The first grid of a fit. It is also wide enough for the window's sliders. */
export function surveyOrder(
  model: Model,
  free: FreeParameter[],
  box: Box,
  effort = DEFAULT_EFFORT,
): GridOrder {
  const needs = needsOf(model, free, box)
  const allowance = { seconds: SURVEY_SHARE * effort, enoughTime: 40_000, survey: true }
  return { needs, study: gridStudy(model, coarseNodes(model, needs), allowance) }
}

export function wideBox(free: FreeParameter[], centre = free.map(() => 0)): Box {
  const box = boxAround(
    centre,
    free.map(({ reach }) => reach),
  )
  for (const [k, { key, reach, ceiling = Infinity }] of free.entries()) {
    // These two can settle on a wrong period while another value is far off, so their box keeps
    // its first range when it moves.
    if (key !== 'cellArea' && key !== 'fieldOffset') continue
    box.low[k] = Math.min(box.low[k], -reach)
    box.high[k] = Math.min(Math.max(box.high[k], reach), ceiling)
  }
  return box
}

/** Throws whatever can be known to be wrong before a simulation. */
export function prepareFit({ study, datasets, free: names }: FitTask): {
  model: Model
  free: FreeParameter[]
} {
  if (typeof study.experiment.criterion === 'string') {
    const message =
      'must be a plain number in a fit, since its reduced value would move with the sample'
    throw new InputError(message, 'experiment.criterion')
  }
  const model = buildModel(study, datasets)
  const free = freeParameters(model, names)
  if (free.length === 0) throw new InputError('name at least one value of the sample', 'free')
  const points = measuredValues(model).length
  if (points <= free.length) {
    throw new InputError(`${points} measured points cannot determine ${free.length} values`, 'free')
  }
  return { model, free }
}

export async function fitSample(task: FitTask, source: GridSource): Promise<FitReport> {
  const effort = task.effort ?? DEFAULT_EFFORT
  const { model, free } = prepareFit(task)

  let outcome: Outcome | undefined
  for (let move = 0; move <= MOST_MOVES && (!outcome || isHeldBack(outcome)); move++) {
    const box = wideBox(free, outcome?.solution.parameters)
    const order = surveyOrder(model, free, box, effort)
    const grid = await source(order)
    outcome = bestReading(task, model, (reading) => {
      const objective = { model: reading, free, surfaces: surfacesFor(reading, grid, order.needs) }
      const found = search(objective, box)
      const solution = polish(objective, found.parameters, box)
      return { misfit: found.chiSquared, outcome: outcomeOf(objective, grid, solution, box) }
    })
  }

  const survey = (outcome = withNearestOffset(outcome!))
  for (let move = 0; move < MOST_MOVES && (move === 0 || isHeldBack(outcome)); move++) {
    outcome = await refine(survey, outcome, source, (1 - SURVEY_SHARE) * effort * 0.5 ** move)
  }
  return reportOf(outcome)
}

async function refine(
  survey: Outcome,
  last: Outcome,
  source: GridSource,
  seconds: number,
): Promise<Outcome> {
  const { model, free } = survey.objective
  const centre = last.solution.parameters
  const reaches = free.map(({ reach, movesData }, k) =>
    movesData
      ? Math.min(Math.max(3 * last.uncertainty.errors[k], 0.1 * reach), 0.5 * reach)
      : reach,
  )
  const box = boxAround(centre, reaches)
  const needs = needsOf(model, free, box)
  // The margin lets the next fit of like data use this grid again.
  const generous = needsOf(
    model,
    free,
    boxAround(
      centre,
      reaches.map((reach) => 1.8 * reach),
    ),
  )
  const nodes = fineNodes(model, generous, guidesOf(survey))
  const study = gridStudy(model, nodes, { seconds, enoughTime: enoughTime(survey), survey: false })
  const grid = await source({ study, needs })
  const objective = { model, free, surfaces: surfacesFor(model, grid, needs) }
  return outcomeOf(objective, grid, polish(objective, centre, box), box)
}

function surfacesFor(model: Model, grid: Grid, needs: Needs): Surfaces {
  const exact = COORDINATES.filter((key) => needs[key].exactly)
  const surfaces = Object.entries(surfacesOf(model, grid))
  return Object.fromEntries(
    surfaces.map(([result, surface]) => [result, withRoughness(surface, exact)]),
  )
}

function outcomeOf(
  objective: Objective,
  grid: Grid,
  solution: Solution,
  { low, high }: Box,
): Outcome {
  const cornered = objective.free.filter(({ key }, k) => {
    const wraps = key === 'fieldOffset' && objective.model.symmetry.periodic && high[k] - low[k] > 2
    const p = solution.parameters[k]
    return !wraps && Math.min(p - low[k], high[k] - p) < 0.005 * (high[k] - low[k])
  })
  return { objective, grid, solution, uncertainty: uncertaintyOf(objective, solution), cornered }
}

/** Whether the box kept a parameter from where the data want it. A parameter that the data do not
 * determine reaches the edge by chance, so it does not count. */
function isHeldBack({ cornered, objective, uncertainty }: Outcome): boolean {
  return cornered.some(
    (parameter) => uncertainty.errors[objective.free.indexOf(parameter)] < UNDETERMINED,
  )
}

/** Where a resistance may be V/I or dV/dI, takes the one that fits better, and says so. */
function bestReading(
  { study, datasets }: FitTask,
  model: Model,
  solve: (reading: Model) => { misfit: number; outcome: Outcome },
): Outcome {
  const open = datasets.filter(mayBeDifferential)
  if (open.length === 0) return solve(model).outcome
  const [ratio, slope] = [false, true].map((differential) => {
    const note = `is read as ${differential ? 'dV/dI' : 'V/I'}, which fits better than ${differential ? 'V/I' : 'dV/dI'}.`
    const read = (set: Dataset): Dataset =>
      open.includes(set)
        ? {
            ...set,
            differential,
            guessed: true,
            notes: [...set.notes, `${set.name}: "${set.y.name}" ${note}`],
          }
        : set
    return solve(buildModel(study, datasets.map(read)))
  })
  return (slope.misfit < ratio.misfit ? slope : ratio).outcome
}

/** For each result, the error of interpolation that would hide in the noise of the data. */
function guidesOf({
  objective: { model, surfaces, free },
  solution,
}: Outcome): Parameters<typeof fineNodes>[2] {
  const probes = allProbes(model, sampleAt(model.sample, free, solution.parameters))
  return Object.entries(surfaces).map(([result, surface]) => {
    const reduced = probes.flatMap(({ factor, terms, ...probe }, row) => {
      // A slope feels an error of the value over about a tenth of the critical current.
      const weight = terms.length > 1 ? 10 : terms[0].weight
      return probe.result === result ? [Math.abs(solution.noise.data[row] / (factor * weight))] : []
    })
    const size = typicalSize(surface.nodes.map(({ value }) => value))
    return { surface, tolerance: Math.max(0.1 * typicalSize(reduced), 1e-4 * size) }
  })
}

/** The time per point at which the simulation's error would be a third of the data's. */
function enoughTime({ grid, uncertainty: { errors, simulationErrors } }: Outcome): number {
  const ratios = errors.map((error, k) => {
    const variance = simulationErrors[k] ** 2
    return error > UNDETERMINED
      ? 1
      : variance / Math.max(error ** 2 - variance, 1e-6 * variance, 1e-300)
  })
  const cold = grid.points.every(({ parameters }) => parameters.temperature === 0)
  return cold
    ? 20_000
    : Number(grid.study.sampling.time ?? 40_000) * Math.max(9 * Math.max(...ratios), 1)
}

/** Field offsets a whole period apart fit alike, so this takes the one nearest the start. */
function withNearestOffset(outcome: Outcome): Outcome {
  const { objective, solution } = outcome
  const { model, free } = objective
  const k = free.findIndex(({ key }) => key === 'fieldOffset')
  if (k < 0 || !model.symmetry.periodic) return outcome
  const sample = sampleAt(model.sample, free, solution.parameters)
  const period = scalesAt(sample, model.geometry, 0).field / free[k].step!
  const turns = Math.round(solution.parameters[k] / period)
  if (!turns) return outcome
  const moved = {
    ...solution,
    parameters: solution.parameters.with(k, solution.parameters[k] - turns * period),
  }
  return { ...outcome, solution: moved, uncertainty: uncertaintyOf(objective, moved) }
}
