/** Reads a probe off a simulated grid. */
import type { Coordinate, Place } from '../model/coordinates.ts'
import type { Model } from '../model/model.ts'
import type { Probe } from '../model/probes.ts'
import { surfaceOf, type Grid, type Surface, type Visit } from './surface.ts'
import { fold } from '../model/symmetry.ts'

/** By the key of the result. */
export type Surfaces = Record<string, Surface>

export function surfacesOf(model: Model, grid: Grid): Surfaces {
  const results = new Set(model.curves.map(({ observable }) => observable.result))
  return Object.fromEntries([...results].map((result) => [result, surfaceOf(grid, result)]))
}

/** Calls `visit` with the nodes of a probe's surface, and their weights in the measured unit. */
function weighProbe(model: Model, surfaces: Surfaces, probe: Probe, visit: Visit): void {
  const surface = surfaces[probe.result]
  for (const term of probe.terms) {
    const { place, sign } = folded(model, surface, probe, term.place)
    surface.weigh(place, sign * term.weight * probe.factor, visit)
  }
}

function folded(
  model: Model,
  surface: Surface,
  probe: Probe,
  original: Place,
): { place: Place; sign: number } {
  const place = { ...original }
  const rampsCurrent = model.study.experiment.ramp?.over === 'current'
  return { place, sign: fold(place, probe.result, model.symmetry, surface.bounds, rampsCurrent) }
}

export function predict(model: Model, surfaces: Surfaces, probe: Probe): number {
  const { nodes } = surfaces[probe.result]
  let sum = probe.offset
  weighProbe(model, surfaces, probe, (node, weight) => (sum += weight * nodes[node].value))
  return sum
}

/** The noise that each node of the grid puts into a prediction. */
export function noiseSources(model: Model, surfaces: Surfaces, probe: Probe): Map<number, number> {
  const { nodes } = surfaces[probe.result]
  const sources = new Map<number, number>()
  weighProbe(model, surfaces, probe, (node, weight) => {
    sources.set(node, (sources.get(node) ?? 0) + weight * nodes[node].error)
  })
  return sources
}

/** Where a probe leaves the grid: the coordinate, and the value that it would need. */
export function strayOf(
  model: Model,
  surfaces: Surfaces,
  probe: Probe,
): { key: Coordinate; value: number } | undefined {
  const surface = surfaces[probe.result]
  for (const term of [probe.terms[0], probe.terms.at(-1)!]) {
    const { place } = folded(model, surface, probe, term.place)
    // A slope needs a current axis, however near the one simulated current is.
    const flat = probe.terms.length > 1 && !surface.varying.includes('current')
    const key = flat ? 'current' : surface.strayed(place)
    if (key) return { key, value: place[key] }
  }
  return undefined
}
