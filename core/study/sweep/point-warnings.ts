/** Warnings of studies that run, but seldom mean what their author had in mind. */
import type { Point } from '../point.ts'
import { quantity } from '../quantities.ts'
import { scalesOf } from '../sample/laboratory.ts'
import { kelvinOf } from '../sample/scales.ts'
import { CONDITIONS, isCondition } from '../tables/conditions.ts'
import { EXPERIMENTS, takesCurrent } from '../tables/experiments.ts'
import { formatAmount, formatNumber } from '../units.ts'
import { hasTerminals } from './geometry.ts'
import type { Setting } from './axes.ts'

/** A longer sweep gets one warning about its two ends, instead of one for each value. */
const MOST_NAMED = 5

export function groundLeakWarnings({ lattice, dynamics, experiment, conditions }: Point): string[] {
  const fed = EXPERIMENTS[experiment.kind].needs.currentPath && hasTerminals(lattice)
  const readsVoltage =
    takesCurrent(experiment.kind) ||
    conditions.temperature > 0 ||
    conditions.acAmplitude ||
    experiment.criterion
  if (dynamics.model !== 'langevin' || !fed || !readsVoltage) return []
  return [
    'Langevin dynamics gives every island a resistor to ground, so the current leaks away near ' +
      'the terminals instead of crossing the array, and the voltage is far from that of a real ' +
      'one. Set dynamics.model to "rsj", whose resistors lie across the junctions.',
  ]
}

export function rampRateWarnings({ experiment, sampling, conditions }: Point): string[] {
  if (!sampling.precision || experiment.ramp?.over !== 'current' || conditions.temperature === 0)
    return []
  return [
    'With sampling.precision each step of the ramp takes its own time, so the switching currents ' +
      'belong to no one ramp rate. For those, leave it out and give sampling.time.',
  ]
}

/** Beside a sample, `"temperature": 4.2` looks like 4.2 K, and may be 100 K. */
export function bareNumberWarnings(
  point: Point,
  chosen: (Setting & { value: number | string })[],
  criterion: unknown,
): string[] {
  if (!point.sample) return []
  const voltageKey = hasTerminals(point.lattice) ? 'voltage' : 'electricField'
  const bare = chosen.filter(
    ({ key, unit }) => !unit && isCondition(key) && !CONDITIONS[key].laboratoryKey,
  )
  const suspects = bare.map(({ field, key, value, values }) => ({
    field,
    key,
    numbers: (values.length > MOST_NAMED ? endsOf(values as number[]) : [value]) as number[],
  }))
  if (typeof criterion === 'number')
    suspects.push({ field: 'experiment.criterion', key: voltageKey, numbers: [criterion] })

  return suspects.flatMap(({ field, key, numbers }) => {
    const amounts = numbers.map((number) => inSi(point, key, number))
    if (!numbers.some(Boolean) || amounts.includes(undefined)) return []
    const given = numbers.map((number) => formatNumber(number, 6)).join(' to ')
    return [
      `${field} is ${given} with no unit, so it is in reduced units and comes to ` +
        `${amounts.join(' to ')} for this sample. Write it with a unit to say what you mean.`,
    ]
  })
}

const ends = new WeakMap<number[], number[]>()

function endsOf(values: number[]): number[] {
  if (!ends.has(values)) {
    const sorted = Float64Array.from(values).sort()
    ends.set(values, [sorted[0], sorted.at(-1)!])
  }
  return ends.get(values)!
}

function inSi(point: Point, key: string, reduced: number): string | undefined {
  const sample = point.sample!
  const scale = quantity(key).siScale!(scalesOf(point))
  const value = key === 'temperature' ? kelvinOf(sample, reduced) : reduced * scale.factor
  return Number.isFinite(value) ? formatAmount(value, scale.unit, 3) : undefined
}
