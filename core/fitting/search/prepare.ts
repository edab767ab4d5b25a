/** Turns what a user asks of a fit into a model and its free parameters, or refuses it. */
import { clamp, intervalOf, largestSize, type Interval } from '../../analysis/fits/numbers.ts'
import { InputError } from '../../errors.ts'
import type { Study } from '../../study/document/schema.ts'
import { reducedKey, type ConditionKey } from '../../study/tables/conditions.ts'
import { isSampleKey, SAMPLE_VALUES } from '../../study/tables/sample-values.ts'
import { formatAmount } from '../../study/units.ts'
import type { Dataset } from '../data/dataset.ts'
import { periodOf } from '../data/features.ts'
import { endsOf, framesOf, spanOf } from '../grid/frames.ts'
import { gridStudy, physicsOf } from '../grid/study.ts'
import { isInField, pair, requireScales } from '../model/build.ts'
import type { Model } from '../model/model.ts'
import { modelAt, positionOf, valueAt, type FreeParameter } from '../model/parameters.ts'
import { fluxScaleOf } from '../model/probes.ts'
import { branchesIn, curveInField, profileIn, withStarts } from '../model/starts.ts'
import { symmetryOf, type Symmetry } from '../model/symmetry.ts'
import { limitsOf, nameOf, pathOf, valueOf } from '../model/values.ts'
import type { Bounds, Loss } from '../request.ts'

export interface FitTask {
  study: Study
  datasets: Dataset[]
  free: string[]
  bounds?: Bounds
  loss?: Loss
  /** Seconds of one core that simulations may take, by the engine's estimate. */
  effort?: number
}

export interface Prepared {
  model: Model
  free: FreeParameter[]
}

const FACTOR_SEARCHED = 2.5
/** With fewer periods in the data, the study's own start is the better guess. */
const TRUSTED_CYCLES = 2.5
/** A pattern that does not repeat is simulated throughout, and at most this much beyond the data. */
const SPARE_QUANTA = 8

/** Throws whatever can be known to be wrong before a simulation. */
export function prepareFit(task: FitTask): Prepared {
  const prepared = prepareModel(task)
  const { model, free } = prepared
  if (free.length === 0) throw new InputError('name at least one value of the sample', 'free')
  const points = model.curves.reduce((count, { data }) => count + data.x.length, 0)
  if (points <= free.length) {
    throw new InputError(`${points} measured points cannot determine ${free.length} values`, 'free')
  }
  return withPeriodOfData(withSwitchOfData(prepared))
}

/** The model with a start for each free value, from the study or else from the data. */
export function prepareModel({ study, datasets, free: given, bounds = {} }: FitTask): Prepared {
  const names = [...new Map(given.map((name) => [pathOf(name), name])).values()]
  const paths = names.map(pathOf)
  const allowed = paths.map((path) => limitsOf(study, path))
  const unbound = Object.keys(bounds).find((name) => !paths.includes(pathOf(name)))
  if (unbound) throw new InputError(`"${unbound}" is not free, so it needs no bound`, 'bound')

  const started = withStarts(pair(study, datasets, paths), paths.map(nameOf).filter(isSampleKey))
  const free = names.map((name, k) => {
    const bound = Object.entries(bounds).find(([other]) => pathOf(other) === paths[k])?.[1]
    return parameterOf(started, name, allowed[k], bound)
  })
  const { model } = atStart(started, free)
  for (const curve of model.curves) requireScales(model, curve)

  const symmetric = { ...model, symmetry: commonSymmetry(model, free) }
  return { model: symmetric, free: free.map((parameter) => withEffects(symmetric, parameter)) }
}

function parameterOf(
  model: Model,
  name: string,
  allowed: Interval,
  { low = -Infinity, high = Infinity }: Bounds[string] = {},
): FreeParameter {
  const path = pathOf(name)
  const found = valueOf(model, path)
  const [section, key] = path.split('.')
  if (section === 'conditions')
    refuseMeasuredCondition(model, path, reducedKey(key) as ConditionKey)
  if (
    !found ||
    (!found.value && section !== 'lattice' && section !== 'dynamics' && !isSigned(path))
  ) {
    const fault = found ? 'is 0' : 'is missing'
    throw new InputError(`${fault}; a free value needs one to start from`, path)
  }
  const { value, unit } = found
  const range = [Math.max(low, allowed[0]), Math.min(high, allowed[1])]
  const start = clamp(value, range[0], range[1])
  const linear = isSigned(path) || value === 0 || (allowed[0] < 0 && section === 'lattice')
  if (!(range[0] < range[1]) || (!linear && !(start / value > 0))) {
    const [from, to] = [low, high].map((end) =>
      Number.isFinite(end) ? formatAmount(end, unit) : 'any',
    )
    throw new InputError(`${from} to ${to} leaves no value that "${name}" can take`, 'bound')
  }
  const scale = { start, step: linear ? stepOf(model, path, allowed) : undefined }
  const limits = intervalOf(range.map((end) => positionOf(scale, end)))
  const reach =
    { 'sample.tc': 0.2, 'sample.fieldOffset': 1.25, 'sample.currentOffset': 0.6 }[path] ??
    Math.log(FACTOR_SEARCHED)
  return { name, path, unit, ...scale, limits, reach, movesData: false, reshapes: false }
}

function isSigned(path: string): boolean {
  const key = nameOf(path)
  return isSampleKey(key) && !!SAMPLE_VALUES[key].signed
}

function refuseMeasuredCondition({ curves }: Model, path: string, key: ConditionKey): void {
  const values = new Set(curves.map(({ given }) => given[key].value))
  if (values.size === 1 && curves.every(({ swept }) => swept !== key)) return
  throw new InputError(`"${path}" changes within the data, so it is not one number to fit`, 'free')
}

/** A large change of a value that moves by steps. */
function stepOf(model: Model, path: string, [low, high]: Interval): number {
  const largest = (values: number[]): number =>
    largestSize([0, ...values.filter(Number.isFinite)]) || 1
  const heights = (unit: string): number[] =>
    model.curves.flatMap(({ dataset, data }) =>
      dataset.y.unit === unit ? largestSize(data.y) : [],
    )
  const currents = model.curves.flatMap(({ given }) =>
    given.current.unit ? given.current.value : [],
  )
  const ratios = model.curves.map(({ dataset, data, given }) =>
    dataset.y.unit === 'V' ? largestSize(data.y) / given.current.value : NaN,
  )
  switch (nameOf(path)) {
    case 'fieldOffset': {
      const inTesla = {
        ...model.curves[0],
        given: {
          ...model.curves[0].given,
          filling: { field: 'conditions.field', value: 0, unit: 'T' },
        },
      }
      return fluxScaleOf(model, inTesla).unit || 1
    }
    case 'currentOffset':
      return branchesIn(model)?.criticalCurrent ?? 0.5 * largest([...currents, ...heights('A')])
    case 'voltageOffset':
      return largest([...heights('V'), ...heights('Ω').map((ohms) => ohms * largest(currents))])
    case 'seriesResistance':
      return largest([...heights('Ω'), ...ratios])
    default:
      return Math.min((high - low) / 2, 1)
  }
}

/** A step to whichever side has the room for it. */
function nudgeOf({ limits: [low, high] }: FreeParameter, size: number): number {
  return high >= -low ? Math.min(size, high) : Math.max(-size, low)
}

/** The start may be more symmetric than the values around it, and a grid must serve those too. */
function commonSymmetry(model: Model, free: FreeParameter[]): Symmetry {
  const nudged = modelAt(
    model,
    free,
    free.map((parameter, k) => nudgeOf(parameter, 0.01 / (1 + k * Math.SQRT2))),
  )
  const [own, nearby] = [model, nudged].map((each) => symmetryOf(each, isInField(nudged)))
  return {
    reversal: own.reversal && nearby.reversal,
    mirror: own.mirror && nearby.mirror,
    periodic: own.periodic && nearby.periodic,
  }
}

/** Finds out what a parameter does by trying it, so that no list of keys need be kept. */
function withEffects(model: Model, parameter: FreeParameter): FreeParameter {
  const frames = framesOf(model)
  const layout = frames.map((frame) => {
    const ends = frame.axes.map((key) => [key, [...new Set(spanOf([model], frame, key))]])
    return { frame, nodes: Object.fromEntries(ends) }
  })
  const nudge = nudgeOf(parameter, 0.1)
  const [before, after] = [0, nudge].map((p) => {
    const moved = modelAt(model, [parameter], [p])
    const curve = curveInField(moved)
    return {
      places: frames
        .flatMap((frame) =>
          endsOf(moved, frame).flatMap(({ place }) =>
            frame.axes.map((key) => place[key].toPrecision(9)),
          ),
        )
        .join(),
      physics: layout
        .map(({ frame, nodes }) =>
          physicsOf(gridStudy(moved, frame, nodes, { name: '', sampling: { seed: 1 } })),
        )
        .join(),
      period: curve ? fluxScaleOf(moved, curve).unit : 0,
    }
  })
  const movesData = before.places !== after.places
  const reshapes = before.physics !== after.physics
  // A value that only scales or shifts the result needs no grid of its own, so it may range far.
  const reach = movesData || reshapes ? parameter.reach : 8 * parameter.reach
  return { ...parameter, movesData, reshapes, reach, setsPeriod: before.period !== after.period }
}

/** The model with each free value at its start. */
function atStart(model: Model, free: FreeParameter[]): Prepared {
  const start = free.map(() => 0)
  return { model: modelAt(model, free, start), free }
}

/** A loop whose jumps lie elsewhere gives no slope to follow, so the fit starts from the data's own. */
function withSwitchOfData({ model, free }: Prepared): Prepared {
  if (!model.study.experiment.ramp || !branchesIn(model)?.gapVoltage) return { model, free }
  const keys = (['criticalCurrent', 'resistance', 'gapVoltage'] as const).filter((key) =>
    free.some(({ path }) => path === pathOf(key)),
  )
  const unset = Object.fromEntries(keys.map((key) => [key, undefined]))
  const { sample } = withStarts({ ...model, sample: { ...model.sample, ...unset } }, keys)
  const moved = free.map((parameter) => {
    const key = keys.find((each) => pathOf(each) === parameter.path)
    return key && sample[key] ? restarted(parameter, positionOf(parameter, sample[key])) : parameter
  })
  return atStart(model, moved)
}

/** The parameter with its start at `p`, as far as its limits allow. */
function restarted(parameter: FreeParameter, p: number): FreeParameter {
  const [low, high] = parameter.limits
  const shift = clamp(p, low, high)
  return { ...parameter, start: valueAt(parameter, shift), limits: [low - shift, high - shift] }
}

/**
 * A periodic curve has a false minimum for every wrong period, so the fit starts from the period
 * that the data show, whatever the study says.
 */
function withPeriodOfData({ model, free }: Prepared): Prepared {
  const [curve, profile] = [curveInField(model), profileIn(model)]
  const k = free.findIndex(({ setsPeriod, path }) => setsPeriod && path.startsWith('sample.'))
  if (!curve || !profile || k < 0 || !model.geometry.faceArea) return { model, free }
  const parameter = free[k]
  const periodAt = (p: number): number =>
    Math.abs(fluxScaleOf(modelAt(model, [parameter], [p]), curve).unit)
  const positionFor = (period: number): number =>
    Math.log(period / periodAt(0)) / Math.log(periodAt(1) / periodAt(0))

  const span = profile.x.at(-1)! - profile.x[0]
  const found = periodOf(profile)
  const period = found && span / found >= TRUSTED_CYCLES ? found : periodAt(0)
  const shift = clamp(positionFor(period), ...parameter.limits)
  // With fewer than two points a period, a shorter period would fit the same points as well.
  const alias = positionFor((2 * span) / (new Set(profile.x).size - 1))
  const high = alias > shift ? Math.min(parameter.limits[1], alias) : parameter.limits[1]
  const { zero } = fluxScaleOf(model, curve)
  const quanta = largestSize(profile.x.map((x) => x - zero)) / period
  const change = periodAt(shift) / periodAt(0)

  const moved = free.map((each): FreeParameter => {
    if (each.path === 'sample.fieldOffset' && parameter.path !== 'sample.coilFactor')
      return {
        ...each,
        step: each.step! * change,
        limits: intervalOf(each.limits.map((p) => p / change)),
      }
    if (each !== parameter) return each
    const reach = model.symmetry.periodic ? each.reach : Math.min(each.reach, SPARE_QUANTA / quanta)
    return {
      ...each,
      start: valueAt(each, shift),
      limits: [each.limits[0] - shift, high - shift],
      reach,
    }
  })
  return atStart(model, moved)
}
