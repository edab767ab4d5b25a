/**
 * A point of the energy landscape, or a step between two. Whatever the anchors of the springs, γ is
 * the answer of the linear circuit, so every state obeys Kirchhoff's laws. It is at rest once each
 * spring carries the current that its junction would. γ never wraps.
 */
export interface State {
  /** The current, or the current density. */
  drive: number
  anchors: Float64Array
  gamma: Float64Array
}

export function blankState(links: number): State {
  return { drive: 0, anchors: new Float64Array(links), gamma: new Float64Array(links) }
}

export function copyOf({ drive, anchors, gamma }: State): State {
  return { drive, anchors: anchors.slice(), gamma: gamma.slice() }
}

export function assign(state: State, source: State): void {
  state.drive = source.drive
  state.anchors.set(source.anchors)
  state.gamma.set(source.gamma)
}

export function move(state: State, step: State, length = 1): void {
  const { anchors, gamma } = state
  state.drive += length * step.drive
  for (let e = 0; e < gamma.length; e++) {
    anchors[e] += length * step.anchors[e]
    gamma[e] += length * step.gamma[e]
  }
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0
  for (let e = 0; e < values.length; e++) largest = Math.max(largest, Math.abs(values[e]))
  return largest
}

/** The most that any junction's phase differs between two lists of them. */
export function distance(a: Float64Array, b: Float64Array): number {
  let largest = 0
  for (let e = 0; e < a.length; e++) largest = Math.max(largest, Math.abs(a[e] - b[e]))
  return largest
}

export const TURN = 2 * Math.PI

/** The whole turns nearest to a phase. */
export function turnsOf(phase: number): number {
  return Math.round(phase / TURN) + 0
}
