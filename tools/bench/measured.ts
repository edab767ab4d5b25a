export interface Measured {
  name: string
  value: number
  unit: string
  target?: string
  met?: boolean
}

export function atLeast(name: string, value: number, unit: string, limit: number): Measured {
  return { name, value, unit, target: `≥ ${limit}`, met: value >= limit }
}

export function atMost(name: string, value: number, unit: string, limit: number): Measured {
  return { name, value, unit, target: `≤ ${limit}`, met: value <= limit }
}
