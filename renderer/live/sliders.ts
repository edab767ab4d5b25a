/** How far the sliders reach: over the transition, one period of the field and twice Ic. */
import type { Given } from '../../core/study/sample/reduce.ts'
import { FLUX_QUANTUM, kelvinOf } from '../../core/study/sample/scales.ts'
import { stateOf, type LiveSettings } from './settings.ts'
import type { Subject } from './subject.ts'

export type Slid = 'temperature' | 'filling' | 'current'
export interface Reach {
  min: number
  max: number
}

const HOT = 2.5

export function reachesOf(settings: LiveSettings, subject: Subject): Record<Slid, Reach> {
  const { sample, conditions } = settings
  const { scales } = stateOf(settings, subject)
  const around = ({ value }: Given, centre: number, reach: number): Reach => {
    const half = Math.max(reach || 1, Math.abs(value - centre))
    return { min: centre - half, max: centre + half }
  }

  const { temperature, filling, current } = conditions
  const temperatures = { min: 0, max: Math.max(HOT, temperature.value) }
  if (sample && temperature.unit) {
    const { tc, table } = sample
    // Without Tc, a strong junction would melt only far above any cryostat's range.
    const warmest = tc ? 1.2 * tc : (table?.at(-1)![0] ?? Math.min(kelvinOf(sample, HOT), 20))
    temperatures.min = table?.[0][0] ?? 0
    temperatures.max = Math.max(warmest, temperature.value)
  }
  const period =
    (subject.lattice.faceArea && scales.field) || (3 * FLUX_QUANTUM) / (sample?.junctionArea ?? NaN)
  const fullDrive = 2 * subject.currentScale * (current.unit ? scales.drive.factor : 1)
  return {
    temperature: temperatures,
    filling: filling.unit
      ? around(filling, sample?.fieldOffset ?? 0, period)
      : around(filling, 0, 1),
    current: around(current, 0, fullDrive),
  }
}
