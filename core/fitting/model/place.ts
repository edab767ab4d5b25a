/** Where a measured point lies in reduced units. */
import { CONDITION_KEYS, isCondition } from '../../study/tables/conditions.ts'

/**
 * By the key of a condition or of a number in `dynamics`. `direction` is +1 or −1 on the two ways
 * of a ramp, and otherwise 0.
 */
export type Place = Record<string, number>

/** Below this, thermal noise hardly rounds anything, and the scale turns linear to include 0. */
const COLD = 0.003

/** The scale on which results vary evenly: logarithmic for the temperature, Q and their like. */
export function stretch(key: string, value: number): number {
  return isLogarithmic(key) ? Math.log(value + COLD) : value
}

export function unstretch(key: string, value: number): number {
  return isLogarithmic(key) ? Math.max(Math.exp(value) - COLD, 0) : value
}

export function isLogarithmic(key: string): boolean {
  return key === 'temperature' || (key !== 'direction' && !isCondition(key))
}

/** Outermost first. The temperature sets Ic, and so the values that those after it take. */
export function inNestingOrder(keys: string[]): string[] {
  const conditions = CONDITION_KEYS.filter((key) => key !== 'temperature' && key !== 'current')
  const dynamics = keys.filter((key) => key !== 'temperature' && isLogarithmic(key))
  const order = ['direction', 'temperature', ...dynamics, ...conditions, 'current']
  return order.filter((key) => keys.includes(key))
}
