/** The conditions under which each measured curve was taken: from the file, or else the study. */
import { InputError } from '../../errors.ts'
import { settingsOf } from '../../study/sweep/axes.ts'
import type { Given } from '../../study/sample/reduce.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import type { Sample } from '../../study/sample/sample.ts'
import { scalesAt, type Geometry } from '../../study/sample/scales.ts'
import type { Study } from '../../study/document/schema.ts'
import {
  CONDITION_KEYS,
  CONDITIONS,
  laboratoryKey,
  reducedKey,
  type ConditionKey,
} from '../../study/tables/conditions.ts'
import { formatAmount } from '../../study/units.ts'
import type { DataCurve, Dataset } from './dataset.ts'

export interface CurveConditions {
  /** The one that x steps through. Its `value` in `given` is the largest that it takes. */
  swept: ConditionKey
  given: Record<ConditionKey, Given>
}

const MEASURED = CONDITION_KEYS.filter((key) => CONDITIONS[key].measured).map(laboratoryKey)

/** `notes` gains a line wherever the file overrules the study. */
export function conditionsOf(
  study: Study,
  { sample, geometry }: { sample: Sample; geometry: Geometry },
  dataset: Dataset,
  curve: DataCurve,
  notes: Set<string>,
): CurveConditions {
  const takes = (name: string): boolean =>
    EXPERIMENTS[study.experiment.kind].conditions.some((key) => CONDITIONS[key].measured && laboratoryKey(key) === name)
  const { x, family } = dataset
  if (!takes(x.quantity!)) {
    const allowed = MEASURED.filter(takes).join(', ')
    throw new InputError(
      `the column "${x.name}" holds ${x.quantity}, which the experiment ` +
        `"${study.experiment.kind}" does not vary; it varies ${allowed}`,
      'x',
    )
  }
  if (family && !takes(family.quantity ?? '')) {
    notes.add(`${dataset.name}: the model does not depend on "${family.name}".`)
  }
  // A file may log a field or current that this study has no means to convert, and no use for.
  const scales = scalesAt(sample, geometry, 0)
  const intended = (name: string): boolean =>
    name === family?.quantity || dataset.stated.includes(name)
  const unusable = (name: string): boolean =>
    !intended(name) &&
    ((name === 'field' && !(scales.field && geometry.faceArea)) ||
      (name === 'current' && scales.drive.unit !== 'A'))

  const swept = reducedKey(x.quantity!) as ConditionKey
  const settings = settingsOf(study)
  const entries = CONDITION_KEYS.map((key): [ConditionKey, Given] => {
    const name = laboratoryKey(key)
    const field = `conditions.${name}`
    const largest = Math.max(Math.abs(curve.x[0]), Math.abs(curve.x.at(-1)!))
    if (key === swept) return [key, { field, value: largest, unit: x.unit }]

    const setting = settings.find((each) => each.key === key)
    const values = [...new Set((setting?.values as number[]) ?? [0])]
    const measured = takes(name) ? curve.conditions[name] : undefined
    if (measured !== undefined && !unusable(name)) {
      const [unit] = CONDITIONS[key].units
      const agrees =
        setting?.unit === unit && Math.abs(measured - values[0]) <= 0.01 * Math.abs(measured)
      if (!intended(name) && !agrees) {
        notes.add(`${dataset.name}: the ${name} is the file's, ${formatAmount(measured, unit, 2)}.`)
      }
      return [key, { field, value: measured, unit }]
    }
    if (measured)
      notes.add(`${dataset.name}: its ${name} is not used; the study cannot convert it.`)
    if (values.length > 1) {
      throw new InputError(
        `has ${values.length} values, and "${dataset.name}" does not say at which it was ` +
          'measured; give that one',
        setting!.field,
      )
    }
    return [key, { field: setting?.field ?? field, value: values[0], unit: setting?.unit }]
  })
  return { swept, given: Object.fromEntries(entries) as CurveConditions['given'] }
}
