/** The conditions under which each measured curve was taken: from the file, or else the study. */
import { InputError } from '../../errors.ts'
import type { Study } from '../../study/document/schema.ts'
import type { Given } from '../../study/sample/reduce.ts'
import type { Sample } from '../../study/sample/sample.ts'
import { scalesAt, type Geometry } from '../../study/sample/scales.ts'
import { settingsOf } from '../../study/sweep/axes.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  laboratoryKey,
  reducedKey,
  type ConditionKey,
} from '../../study/tables/conditions.ts'
import { EXPERIMENTS, takesCurrent } from '../../study/tables/experiments.ts'
import type { SampleKey } from '../../study/tables/sample-values.ts'
import { formatAmount } from '../../study/units.ts'
import type { DataAxis, DataCurve, Dataset } from './dataset.ts'

export interface CurveConditions {
  /** The one that x steps through. Its `value` in `given` is the largest that it takes. */
  swept: ConditionKey
  given: Record<ConditionKey, Given>
}

interface Context {
  study: Study
  sample: Sample
  geometry: Geometry
  /** The paths that a fit will vary. A free value counts as known, and overrules the file. */
  free: string[]
}

/** `notes` gains a line wherever the file overrules the study. */
export function conditionsOf(
  context: Context,
  dataset: Dataset,
  curve: DataCurve,
  notes: Set<string>,
): CurveConditions {
  const { study } = context
  const taken = EXPERIMENTS[study.experiment.kind].conditions
    .filter((key) => CONDITIONS[key].measured)
    .map((key): string => laboratoryKey(key))
  const { x, family } = dataset
  const coil = coilColumn(context, dataset)
  if (coil) notes.add(`${dataset.name}: "${coil.name}" is taken as the current of the coil.`)
  const [along, across] = [x, family].map((axis) =>
    axis && axis === coil ? 'field' : axis?.quantity,
  )
  if (!taken.includes(along!)) {
    const hint = along === 'current' ? ". For a coil's current, give sample.coilFactor" : ''
    throw new InputError(
      `the column "${x.name}" holds ${along}, which the experiment ` +
        `"${study.experiment.kind}" does not vary; it varies ${taken.join(', ')}${hint}`,
      'x',
    )
  }
  if (family && !taken.includes(across ?? '')) {
    notes.add(`${dataset.name}: the model does not depend on "${family.name}".`)
  }

  const swept = reducedKey(along!) as ConditionKey
  const settings = settingsOf(study)
  const givenFor = (key: ConditionKey): Given => {
    const name = laboratoryKey(key)
    const field = `conditions.${name}`
    const largest = Math.max(Math.abs(curve.x[0]), Math.abs(curve.x.at(-1)!))
    if (key === swept) return { field, value: largest, unit: x.unit }
    if (name === across && family === coil) return { field, value: curve.familyValue!, unit: 'A' }

    const setting = settings.find((each) => each.key === key)
    const values = [...new Set((setting?.values as number[]) ?? [0])]
    const measured = taken.includes(name) ? curve.conditions[name] : undefined
    const intended = name === across || dataset.stated.includes(name)
    const overruled = !intended && context.free.includes(field) && values[0] !== 0
    if (measured !== undefined && !overruled && (intended || canConvert(context, key))) {
      const [unit] = CONDITIONS[key].units
      const agrees =
        setting?.unit === unit && Math.abs(measured - values[0]) <= 0.01 * Math.abs(measured)
      if (!intended && !agrees) {
        notes.add(`${dataset.name}: the ${name} is the file's, ${formatAmount(measured, unit, 2)}.`)
      }
      return { field, value: measured, unit }
    }
    if (measured && !overruled)
      notes.add(`${dataset.name}: its ${name} is not used; the study cannot convert it.`)
    if (values.length > 1) {
      throw new InputError(
        `has ${values.length} values, and "${dataset.name}" does not say at which it was ` +
          'measured; give that one',
        setting!.field,
      )
    }
    return { field: setting?.field ?? `conditions.${key}`, value: values[0], unit: setting?.unit }
  }
  const entries = CONDITION_KEYS.map((key) => [key, givenFor(key)])
  return { swept, given: Object.fromEntries(entries) }
}

function knows({ sample, free }: Context, key: SampleKey): boolean {
  return sample[key] !== undefined || free.includes(`sample.${key}`)
}

/** A file may log a field or current that this study has no means to convert, and no use for. */
function canConvert(context: Context, key: ConditionKey): boolean {
  const { sample, geometry } = context
  if (key === 'current') return scalesAt(sample, geometry, 0).drive.unit === 'A'
  if (key !== 'filling') return true
  const areas: SampleKey[] = geometry.faceArea ? ['cellArea', 'spacing'] : ['junctionArea']
  return areas.some((area) => knows(context, area))
}

/** With a coil factor, a column in amperes is the coil's wherever the bias is known without it. */
function coilColumn(context: Context, { x, family, stated }: Dataset): DataAxis | undefined {
  const { study } = context
  const hasField = [x, family].some((axis) => axis?.quantity === 'field')
  if (!knows(context, 'coilFactor') || hasField || stated.includes('field')) return undefined
  if (x.unit === 'A' && family?.unit === 'A') return family
  const bias = settingsOf(study).find(({ key }) => key === 'current')?.values ?? []
  const knowsBias = stated.includes('current') || (bias.length === 1 && bias[0] !== 0)
  if (takesCurrent(study.experiment.kind) && !knowsBias) return undefined
  return [x, family].find((axis) => axis?.unit === 'A')
}
