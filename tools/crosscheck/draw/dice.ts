import { randomStream } from '../../../core/lattice/random-stream.ts'

/** Random choices, with the round numbers that people type. */
export class Dice {
  readonly random: () => number

  constructor(...keys: number[]) {
    this.random = randomStream(...keys)
  }

  chance(probability: number): boolean {
    return this.random() < probability
  }

  /** List an option twice to make it twice as likely. */
  pick<T>(...options: T[]): T {
    return options[Math.floor(this.random() * options.length)]
  }

  weighted<Key extends string>(table: Record<Key, { weight: number }>): Key {
    const keys = Object.keys(table) as Key[]
    return this.pick(...keys.flatMap((key) => Array<Key>(table[key].weight).fill(key)))
  }

  between(low: number, high: number): number {
    return round(low + (high - low) * this.random())
  }

  /** Each factor of ten is as likely as any other. */
  across(low: number, high: number): number {
    return round(low * (high / low) ** this.random())
  }

  shuffled<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => ({ item, key: this.random() }))
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item)
  }

  /** Up to `count` different values, in rising order. */
  several(count: number, draw: () => number): number[] {
    return [...new Set(Array.from({ length: count }, draw))].sort((a, b) => a - b)
  }
}

export const round = (value: number, digits = 2): number => Number(value.toPrecision(digits))
