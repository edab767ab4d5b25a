/** The reduced values that a sample moves a measured point through. */

/** `direction` is +1 or -1 on the two ways of a ramp, and otherwise 0. */
export const COORDINATES = [
  'direction',
  'temperature',
  'Q',
  'acFrequency',
  'acAmplitude',
  'gradient',
  'filling',
  'current',
] as const

export type Coordinate = (typeof COORDINATES)[number]
export type Place = Record<Coordinate, number>
export type Interval = [low: number, high: number]

/** Below this, thermal noise hardly rounds anything, and the scale turns linear to include 0. */
const COLD = 0.003

/** The scale on which results vary evenly: logarithmic for temperature and Q. */
export function stretch(key: Coordinate, value: number): number {
  if (key === 'temperature') return Math.log(value + COLD)
  return key === 'Q' && value > 0 ? Math.log(value) : value
}

export function unstretch(key: Coordinate, value: number): number {
  if (key === 'temperature') return Math.max(Math.exp(value) - COLD, 0)
  return key === 'Q' ? Math.exp(value) : value
}

export function intervalOf(values: Iterable<number>): Interval {
  let [low, high] = [Infinity, -Infinity]
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)]
  return [low, high]
}

export function byCoordinate<T>(make: (key: Coordinate) => T): Record<Coordinate, T> {
  return Object.fromEntries(COORDINATES.map((key) => [key, make(key)])) as Record<Coordinate, T>
}
