/** Lets any run of the archive stand as the model of a measurement. */
import { groupBy } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import type { Dynamics } from '../study/point.ts'
import { quantity } from '../study/quantities.ts'
import { reducerAt, type Given } from '../study/sample/reduce.ts'
import { dynamicsAt } from '../study/sweep/dynamics.ts'
import { studyGrid } from '../study/sweep/sweep.ts'
import { placeInGrid, rampKey, settingsOf, type Setting } from '../study/sweep/axes.ts'
import type { Study } from '../study/document/schema.ts'
import { isCondition, laboratoryKey } from '../study/tables/conditions.ts'
import { formatAmount } from '../study/units.ts'
import type { Dataset } from './data/dataset.ts'
import { Response, type Prober, type Sheet } from './grid/response.ts'
import { estimateAt, type Grid } from './grid/study.ts'
import type { Model } from './model/model.ts'
import type { Place } from './model/place.ts'
import { probesOf, sampleUnder } from './model/probes.ts'
import { withEntry } from './model/values.ts'

/** A value that the study sweeps and the measurements do not give, so the user must pick one. */
export interface OpenSweep {
  key: string
  /** As they would stand in a study. */
  values: (number | string)[]
}

/** By key, the position of the chosen value. */
export type Picks = Record<string, number>

export function openSweeps(study: Study, datasets: Dataset[]): OpenSweep[] {
  const told = (key: string): boolean => {
    const name = laboratoryKey(key)
    return datasets.every(
      ({ x, curves }) => x.quantity === name || curves.every((curve) => name in curve.conditions),
    )
  }
  return settingsOf(study)
    .filter(({ key, values }) => values.length > 1 && !told(key))
    .map((setting) => ({ key: setting.key, values: choicesOf(setting) }))
}

function choicesOf({ values, unit = '' }: Setting): (number | string)[] {
  return [...new Set(values)].map((value) =>
    unit ? formatAmount(value as number, unit, 12) : value,
  )
}

/** The study with one value for each picked sweep. */
export function pinnedStudy(study: Study, picks: Picks): Study {
  const picked = settingsOf(study).filter(({ key }) => key in picks)
  return picked.reduce((pinned, setting) => {
    const value = choicesOf(setting)[picks[setting.key]]
    if (setting.key !== rampKey(study)) return withEntry(pinned, setting.field, value)
    return withEntry(withEntry(pinned, setting.field, value), 'experiment.ramp', undefined)
  }, study)
}

/** The points of a run on the picked lattice. Conditions and dynamics stay whole, to be interpolated. */
export function pinnedGrid(run: Grid, picks: Picks): Grid {
  const settings = settingsOf(run.study)
  const points = run.points.filter(({ index }) =>
    placeInGrid(settings, index).every((position, i) => {
      const { key, field, values } = settings[i]
      const wanted = [...new Set(values)][picks[key] ?? 0]
      return /^(conditions|dynamics)\./.test(field) || values[position] === wanted
    }),
  )
  if (points.length === 0) throw new InputError(`"${run.study.name}" has no finished point yet`)
  return { id: run.id, study: run.study, points }
}

/** From this reduced temperature on, a run's hottest points also stand for all that is hotter. */
const AS_GOOD_AS_NORMAL = 19.9

/** A run holds the model only where all reduced values agree, so all of them are coordinates. */
export function responseOfRun(model: Model, { study, points }: Grid): Response {
  const { pointAt } = studyGrid(study)
  const simulated = points.map(({ index }) => pointAt(index))
  const inField = simulated.find(({ conditions }) => conditions.filling !== 0)
  const sized = (inField?.dynamics.junctionFlux ?? 0) / (inField?.conditions.filling ?? 1)
  const unused = zeroed(circuitOf(model, model.curves[0].given.temperature))
  if (!inField) delete unused.junctionArea

  const ramped = study.experiment.ramp?.back ? rampKey(study) : undefined
  const [first, second] = settingsOf(study).find(({ key }) => key === ramped)?.values ?? []
  const places = simulated.map(({ conditions, dynamics, parameters }): Place => ({
    ...unused,
    ...conditions,
    ...numbersOf(dynamics),
    ...(sized && { junctionArea: sized }),
    ...(model.geometry.faceless && { filling: dynamics.junctionFlux ?? 0 }),
    direction: ramped ? ((parameters.direction === 'up') === second >= first ? 1 : -1) : 0,
  }))
  const hottest = places.reduce((most, { temperature }) => Math.max(most, temperature), 0)

  const sheets = groupBy(model.curves, ({ observable }) => observable.result).map(
    (curves): Sheet => {
      const { result } = curves[0].observable
      const nodes = points.flatMap((point, i) => {
        const estimate = estimateAt(study, point, result)
        return estimate ? [{ place: places[i], value: estimate.value, error: estimate.error }] : []
      })
      if (nodes.length === 0) {
        throw new InputError(
          `"${study.name}" has no result for ${quantity(result).label.toLowerCase()}`,
        )
      }
      const capped = hottest > AS_GOOD_AS_NORMAL ? hottest : undefined
      return {
        curves: curves.map(({ index }) => index),
        result,
        hottest: capped,
        nodes,
        slopes: [],
      }
    },
  )
  return new Response(sheets, wholeProber(zeroed(places[0])))
}

/** Adds to each place what a fit's own grids need not be asked for: the dynamics and the noise. */
function wholeProber(absent: Place): Prober {
  return (model, curve, xs, hottest) => {
    const { temperature } = curve.given
    const steady =
      curve.swept === 'temperature' ? undefined : circuitOf(model, temperature, hottest)
    return probesOf(model, curve, xs, hottest).map((probe, i) => {
      const circuit = steady ?? circuitOf(model, { ...temperature, value: xs[i] }, hottest)
      return { ...probe, place: { ...absent, ...probe.place, ...circuit } }
    })
  }
}

function circuitOf(
  { study, sample: own, geometry }: Model,
  temperature: Given,
  hottest?: number,
): Place {
  const { sample } = sampleUnder(own, temperature, hottest)
  const reducer = reducerAt(sample, geometry, temperature)
  // At one flux quantum a face, the flux in a junction is its share of the area.
  const given = (key: string): Given => {
    const stated = (study.dynamics as Record<string, unknown>)[key] ?? 0
    const value = isCondition(key) ? Number(!geometry.faceless) : Number([stated].flat()[0])
    return { field: key, value }
  }
  const dynamics = dynamicsAt(study, given, reducer, given('filling').value)
  const noise = sample.noiseTemperature
  return {
    ...numbersOf(dynamics),
    ...(dynamics.junctionFlux && { junctionArea: dynamics.junctionFlux }),
    ...(noise !== undefined && { temperature: noise / reducer.scales.temperature }),
  }
}

function numbersOf({ model, junctionFlux, icFactor, ...numbers }: Dynamics): Place {
  return numbers
}

function zeroed(place: Place): Place {
  return Object.fromEntries(Object.keys(place).map((key) => [key, 0]))
}
