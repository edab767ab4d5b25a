/** The study that simulates a frame's nodes, and the way from its run back to them. */
import { planTasks } from '../../experiments/engine.ts'
import type { Study } from '../../study/document/schema.ts'
import type { PointResult } from '../../study/result.ts'
import { kelvinOf } from '../../study/sample/scales.ts'
import { placeInGrid, rampKey, settingsOf } from '../../study/sweep/axes.ts'
import { expandStudy } from '../../study/sweep/sweep.ts'
import { CONDITION_KEYS, type ConditionKey } from '../../study/tables/conditions.ts'
import { EXPERIMENTS, takesCurrent } from '../../study/tables/experiments.ts'
import { studyOf } from '../model/build.ts'
import type { Model } from '../model/model.ts'
import type { Place } from '../model/place.ts'
import { scaleOf, scalesUnder } from '../model/probes.ts'
import type { Frame } from './frames.ts'
import type { Nodes } from './nodes.ts'
import type { Node } from './surface.ts'

/** What a fit reads of a run. */
export interface Grid {
  id: string
  study: Study
  points: (Pick<PointResult, 'parameters' | 'results' | 'warnings'> & {
    index: number
    sampling?: PointResult['sampling']
  })[]
}

/** Simulates the studies, or finds their runs. */
export type GridSource = (studies: Study[]) => Promise<Grid[]>

/**
 * The same nodes and seed give the same noise under any values, so that the difference of two such
 * grids is far quieter than either.
 */
export function gridStudy(
  model: Model,
  frame: Frame,
  nodes: Nodes,
  changes: Pick<Study, 'name' | 'sampling'>,
): Study {
  const { given } = model.curves[frame.curves[0]]
  const { kind, criterion, ramp } = model.study.experiment
  // A constant Ic drops to zero at Tc, and then no temperature lies between. Tc only moves the data.
  const dropsAtTc = nodes.temperature && model.sample.law === 'constant'
  const simulated = dropsAtTc ? withoutTc(model) : model
  const scales = scalesUnder(model, given.temperature)

  const conditions = CONDITION_KEYS.map((key) => {
    const values = inListedOrder(model.study, key, nodes)
    if (!values) return given[key]
    if (key === 'temperature') {
      const kelvins = values.map((value) => kelvinWithin(simulated, value))
      return { ...given[key], value: kelvins, unit: 'K' }
    }
    // The unit of a current changes with the temperature, so beside that axis it stays reduced.
    if (nodes.temperature && key !== 'filling') return { field: given[key].field, value: values }
    const { zero, unit } = scaleOf(model, given[key], scales)
    return { ...given[key], value: values.map((value) => zero + unit * value) }
  })
  const ramps = ramp && (nodes[rampKey(model.study)!]?.length ?? 0) > 1
  return studyOf(simulated, conditions, {
    ...changes,
    experiment: { kind, criterion, ramp: ramps ? ramp : undefined, heat: heatOption(model) },
  })
}

/** False where no curve is about heat, which lets the grids take the longer time step. */
function heatOption({ study, curves }: Model): false | undefined {
  const isAboutHeat = curves.some(({ observable }) => ABOUT_HEAT.test(observable.result))
  const offersHeat = EXPERIMENTS[study.experiment.kind].options.includes('heat')
  return offersHeat && !isAboutHeat ? false : undefined
}

const ABOUT_HEAT = /nernst|heat|alpha/i

function withoutTc(model: Model): Model {
  const study = { ...model.study, sample: { ...model.study.sample, tc: undefined } }
  return { ...model, study, sample: { ...model.sample, tc: undefined } }
}

/** Rounding must not take the end of an axis past the end of a table of Ic(T). */
function kelvinWithin({ sample }: Model, reduced: number): number {
  const kelvins = [1, 1 + 1e-9, 1 - 1e-9].map((nudge) => kelvinOf(sample, nudge * reduced))
  return kelvins.find(Number.isFinite)!
}

/** A ramp that the study lists as falling falls here too. */
function inListedOrder(study: Study, key: ConditionKey, nodes: Nodes): number[] | undefined {
  if (key !== rampKey(study)) return nodes[key]
  const [first, second] = settingsOf(study).find((setting) => setting.key === key)!.values
  return first > second ? nodes[key]?.toReversed() : nodes[key]
}

/** Whether a grid's voltages are kept over their current, which leaves less for Ic to change. */
export function isPerCurrent({ study, curves }: Model, frame: Frame): boolean {
  const { current, acAmplitude } = curves[frame.curves[0]].given
  const steady = current.value !== 0 && acAmplitude.value === 0
  return takesCurrent(study.experiment.kind) && steady && !frame.axes.includes('current')
}

/** By the index of the point. Undefined where a point lacks the result. */
export function nodesOfGrid(
  model: Model,
  frame: Frame,
  nodes: Nodes,
  { study, points }: Grid,
  result: string,
): (Node | undefined)[] {
  const settings = settingsOf(study)
  const axes = frame.axes.map((key) => ({
    key,
    values: inListedOrder(model.study, key, nodes)!,
    setting: settings.findIndex((each) => each.key === key),
  }))
  const returning = study.experiment.ramp?.back ? rampKey(study) : undefined
  const perCurrent = isPerCurrent(model, frame)
  return points.map(({ index, parameters, results }) => {
    const positions = placeInGrid(settings, index)
    const place: Place = {}
    for (const { key, values, setting } of axes) {
      const [position, count] = [positions[setting], values.length]
      place[key] = values[position < count ? position : 2 * count - 1 - position]
      if (key === returning) place.direction = position < count === values[0] < values[1] ? 1 : -1
    }
    const estimate = estimateAt(study, { parameters, results }, result)
    const per = (perCurrent && Number(parameters.current)) || 1
    return estimate && { place, value: estimate.value / per, error: estimate.error / Math.abs(per) }
  })
}

/** Without a drive the voltage is exactly zero, and its noise would spoil V/I nearby. */
export function estimateAt(
  { experiment }: Study,
  { parameters, results }: Pick<PointResult, 'parameters' | 'results'>,
  result: string,
): Omit<Node, 'place'> | undefined {
  const undriven = Math.abs(Number(parameters.current)) < 1e-9 && !parameters.acAmplitude
  return takesCurrent(experiment.kind) && undriven ? { value: 0, error: 0 } : results[result]
}

/** Estimated seconds of one core. */
export function costOf(study: Study): number {
  return planTasks(expandStudy(study)).reduce((sum, task) => sum + task.cost, 0)
}

/** All that the engine reads of a study's points, rounded so that equal physics compares equal. */
export function physicsOf(study: Study): string {
  const points = expandStudy(study)
  const physics = points.map(({ dynamics, experiment, conditions }) => [
    dynamics,
    experiment,
    conditions,
  ])
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Number((value + 1e-7).toPrecision(7)) : value
  return JSON.stringify([points[0].lattice, physics], rounded)
}
