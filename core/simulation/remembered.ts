import type { Dynamics } from '../study/point.ts'
import type { Circuit } from './circuit.ts'

/** Keeps the latest answer for each circuit, since neighbouring points of a sweep mostly ask the same. */
export function remembered<Answer>(
  measure: (circuit: Circuit, dynamics: Dynamics) => Answer,
): (circuit: Circuit, dynamics: Dynamics) => Answer {
  const latest = new WeakMap<Circuit, { key: string; answer: Answer }>()
  return (circuit, dynamics) => {
    const key = JSON.stringify(dynamics)
    if (latest.get(circuit)?.key !== key)
      latest.set(circuit, { key, answer: measure(circuit, dynamics) })
    return latest.get(circuit)!.answer
  }
}
