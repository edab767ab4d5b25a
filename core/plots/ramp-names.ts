import { rampKey, settingsOf } from '../study/sweep/axes.ts'
import type { Study } from '../study/document/parse.ts'

/**
 * What to call a ramp's two directions. A point's "up" only means "as listed", which would label
 * the cooling half of a ramp from hot to cold as the way up.
 */
export function rampNames(study: Study): Record<string, string> | undefined {
  const key = rampKey(study)
  const values = key && settingsOf(study).find((setting) => setting.key === key)?.values
  if (!values) return undefined
  const listed = values.slice(0, study.experiment.ramp?.back ? values.length / 2 : undefined)
  const steps = listed.slice(1).map((value, i) => Number(value) - Number(listed[i]))
  const [rising, falling] = key === 'temperature' ? ['warming', 'cooling'] : ['rising', 'falling']
  if (steps.every((step) => step < 0)) return { up: falling, down: rising }
  if (key === 'temperature' && steps.every((step) => step > 0)) return { up: rising, down: falling }
}
