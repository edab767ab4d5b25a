/** Pairs a study with the measurements that it is to describe. */
import { InputError } from '../../errors.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { parseStudy } from '../../study/document/parse.ts'
import type { Study } from '../../study/document/schema.ts'
import type { Point } from '../../study/point.ts'
import { conversionOf } from '../../study/sample/instruments.ts'
import type { Given } from '../../study/sample/reduce.ts'
import { readSample } from '../../study/sample/sample.ts'
import { settingsOf } from '../../study/sweep/axes.ts'
import { geometryOf } from '../../study/sweep/geometry.ts'
import { latticeWith, studyGrid } from '../../study/sweep/sweep.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES } from '../../study/tables/sample-values.ts'
import { conditionsOf } from '../data/conditions.ts'
import type { Dataset } from '../data/dataset.ts'
import { observableOf } from '../data/observable.ts'
import type { Model, ModelCurve } from './model.ts'
import { scalesUnder, toSi } from './probes.ts'
import { symmetryOf } from './symmetry.ts'
import { written } from './values.ts'

/** Throws, naming the field, if the study cannot describe the data. */
export function buildModel(study: Study, datasets: Dataset[]): Model {
  const model = pair(study, datasets)
  for (const curve of model.curves) requireScales(model, curve)
  return model
}

/** A model whose sample may still lack values. `free` lists the paths that a fit will vary. */
export function pair(study: Study, datasets: Dataset[], free: string[] = []): Model {
  const lattice = singleLattice(study)
  const known = { study, sample: readSample(study.sample), geometry: geometryOf(lattice) }
  const notes = new Set(datasets.flatMap((dataset) => dataset.notes))
  const curves = datasets
    .flatMap((dataset) => dataset.curves.map((data) => ({ dataset, data })))
    .map(({ dataset, data }, index): ModelCurve => {
      const conditions = conditionsOf({ ...known, free }, dataset, data, notes)
      const observable = observableOf(study, dataset, data, conditions.swept)
      if (observable.scale === 'deviceResistance' && !(known.sample.length && known.sample.width)) {
        notes.add(
          `${dataset.name}: without the device's length and width, it is taken as a square.`,
        )
      }
      return { index, dataset, data, observable, ...conditions }
    })
  const model = { ...known, lattice, curves, notes: [...notes] }
  return { ...model, symmetry: symmetryOf(model, isInField(model)) }
}

export function isInField({ curves, sample }: Pick<Model, 'curves' | 'sample'>): boolean {
  return !!sample.fieldOffset || curves.some(({ given }) => given.filling.value !== 0)
}

function singleLattice(study: Study): LatticeSpec {
  const settings = settingsOf(study).filter(({ field }) => !field.startsWith('conditions.'))
  const swept = settings.find(({ values }) => values.length > 1)
  if (swept) {
    const message = `has ${swept.values.length} values; a measurement is compared with one of them`
    throw new InputError(message, swept.field)
  }
  const ofLattice = settings.filter(({ field }) => field.startsWith('lattice.'))
  return latticeWith(
    study,
    ofLattice.map((setting) => ({ ...setting, value: setting.values[0] })),
  )
}

/** The model as a study of its own, under conditions that are single values or lists. */
export function studyOf(
  { study, lattice, sample }: Model,
  conditions: (Omit<Given, 'value'> & { value: number | number[] })[],
  changes: Partial<Study> = {},
): Study {
  const values = SAMPLE_KEYS.flatMap((key) => {
    const [value, { unit }] = [sample[key], SAMPLE_VALUES[key]]
    return value === undefined ? [] : [[key, written({ value, unit })]]
  })
  const stated = conditions
    .filter(({ value, unit }) => value !== 0 || unit)
    .map(({ field, value, unit = '' }) => [
      field.split('.')[1],
      Array.isArray(value)
        ? value.map((each) => written({ value: each, unit }))
        : written({ value, unit }),
    ])
  // Maps and traces cost time and room, and no fit looks at them.
  const { kind, criterion } = study.experiment
  return parseStudy({
    ...study,
    lattice,
    experiment: { kind, criterion },
    conditions: Object.fromEntries(stated),
    sample: { ...study.sample, ...Object.fromEntries(values) },
    ...changes,
  })
}

/** The point that a run would simulate for a curve at `x`. */
export function pointOf(model: Model, { given, swept }: ModelCurve, x: number): Point {
  const conditions = Object.values({ ...given, [swept]: { ...given[swept], value: x } })
  return studyGrid(studyOf(model, conditions)).pointAt(0)
}

export function requireScales(model: Model, curve: ModelCurve): void {
  const { sample } = model
  const { given, observable, dataset, data } = curve
  if (dataset.y.unit === 'V' && !given.current.value && !given.acAmplitude.value) {
    const message = `is 0, which gives no voltage; give the current at which "${dataset.name}" was measured`
    throw new InputError(message, 'conditions.current')
  }
  pointOf(model, curve, data.x.at(-1) || data.x[0])

  const scales = scalesUnder(model, given.temperature)
  const unit = conversionOf(observable.scale, sample, scales, 1)?.unit
  const unitFits = unit === dataset.y.unit || observable.scale === 'bulkResistivity'
  const { factor } = toSi(model, observable, scales)(1)
  if (unitFits && Number.isFinite(factor)) return
  const device = { deviceVoltage: 'length', bulkResistivity: 'thickness' }[observable.scale]
  const candidates = {
    resistance: dataset.y.unit.startsWith('A') || sample.resistance,
    criticalCurrent: dataset.y.unit.startsWith('Ω') || scales.current,
    ...(device && { [device]: sample[device as 'length'] }),
    ...(!model.geometry.terminals && { spacing: scales.length, width: sample.width }),
  }
  const missing = Object.entries(candidates).find(([, known]) => !known)?.[0]
  const purpose = `the column "${dataset.y.name}", in ${dataset.y.unit},`
  if (missing) throw new InputError(`is missing; ${purpose} needs it`, `sample.${missing}`)
  throw new InputError(`${purpose} cannot be compared with a result in ${unit}`, 'y')
}
