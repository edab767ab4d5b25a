/** Pairs a study with the measurements that it is to describe. */
import { InputError } from '../../errors.ts'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { settingsOf } from '../../study/sweep/axes.ts'
import { geometryOf } from '../../study/sweep/geometry.ts'
import { conversionOf } from '../../study/sample/instruments.ts'
import { reducerAt } from '../../study/sample/reduce.ts'
import { readSample } from '../../study/sample/sample.ts'
import type { Study } from '../../study/document/schema.ts'
import { latticeWith } from '../../study/sweep/sweep.ts'
import { CONDITION_KEYS } from '../../study/tables/conditions.ts'
import { conditionsOf } from '../data/conditions.ts'
import type { Dataset } from '../data/dataset.ts'
import { observableOf } from '../data/observable.ts'
import type { Model, ModelCurve } from './model.ts'
import { toSi, withCouplingAt } from './probes.ts'
import { symmetryOf } from './symmetry.ts'

/** Throws, naming the field, if the study cannot describe the data. */
export function buildModel(study: Study, datasets: Dataset[]): Model {
  const lattice = singleLattice(study)
  const known = { sample: readSample(study.sample), geometry: geometryOf(lattice) }
  const notes = new Set(datasets.flatMap((dataset) => dataset.notes))
  const curves = datasets.flatMap((dataset) => {
    const observable = observableOf(study, dataset)
    if (observable.scale === 'deviceResistance' && !(known.sample.length && known.sample.width)) {
      notes.add(`${dataset.name}: without the device's length and width, it is taken as a square.`)
    }
    return dataset.curves.map((data) => ({
      dataset,
      data,
      observable,
      ...conditionsOf(study, known, dataset, data, notes),
    }))
  })
  const symmetry = symmetryOf(study, lattice)
  const Q = settingsOf(study).find(({ key }) => key === 'Q')?.values[0] as number | undefined
  const model = { study, lattice, ...known, Q, symmetry, curves, notes: [...notes] }
  for (const curve of curves) requireScales(model, curve)
  return model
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

function requireScales(model: Model, curve: ModelCurve): void {
  const { sample, geometry, study } = model
  const { given, observable, dataset } = curve
  const steady = withCouplingAt(sample, given.temperature)
  const reducer = reducerAt(steady, geometry, given.temperature)
  for (const key of CONDITION_KEYS) reducer.reduce(given[key])
  if (dataset.y.unit === 'V' && !given.current.value && !given.acAmplitude.value) {
    const message = `is 0, which gives no voltage; give the current at which "${dataset.name}" was measured`
    throw new InputError(message, 'conditions.current')
  }
  if (given.filling.value && !geometry.faceArea) {
    const message = 'is missing; this network has no face that a field could thread'
    throw new InputError(message, 'lattice.cellArea')
  }
  if (study.dynamics.model === 'rcsj' && !study.dynamics.Q) reducer.qualityFactor()

  const unit = conversionOf(observable.scale, steady, reducer.scales, 1)?.unit
  const unitFits = unit === dataset.y.unit || observable.scale === 'bulkResistivity'
  if (unitFits && Number.isFinite(toSi(observable, steady, reducer.scales).factor)) return
  const device = { deviceVoltage: 'length', bulkResistivity: 'thickness' }[observable.scale]
  const candidates = {
    resistance: dataset.y.unit.startsWith('A') || sample.resistance,
    criticalCurrent: dataset.y.unit.startsWith('Ω') || reducer.scales.current,
    ...(device && { [device]: sample[device as 'length'] }),
    spacing: reducer.scales.length,
    width: sample.width,
  }
  const missing = Object.entries(candidates).find(([, known]) => !known)?.[0]
  const purpose = `the column "${dataset.y.name}", in ${dataset.y.unit},`
  if (missing) throw new InputError(`is missing; ${purpose} needs it`, `sample.${missing}`)
  throw new InputError(`${purpose} cannot be compared with a result in ${unit}`, 'y')
}
