import fc from 'fast-check'
import { expect } from 'vitest'
import { findFaces } from '../../core/lattice/faces.ts'
import { unitGauge } from '../../core/lattice/gauge.ts'
import { junctionArrays } from '../../core/lattice/junction.ts'

export const TORUS = { x: 'periodic', y: 'periodic' }
export const OPEN = { x: 'open', y: 'open' }
export const BOUNDARIES = [TORUS, OPEN, { x: 'open', y: 'periodic' }, { x: 'periodic', y: 'open' }]
export const SEEDED = { seed: 1, numRuns: 100 }

export const regular = (kind, nx, ny, boundary = TORUS, more = {}) => ({
  kind,
  nx,
  ny,
  boundary,
  realizations: 1,
  ...more,
})

export const granular = (size, dMin, more = {}) => ({
  kind: 'random',
  size,
  dMin,
  coupling: 'uniform',
  boundary: TORUS,
  realizations: 1,
  ...more,
})

/** Islands as [x, y], junctions as [from, to] or [from, to, wrapX, wrapY]. */
export const drawn = (islands, junctions, more = {}) => ({
  kind: 'custom',
  islands: islands.map(([x, y]) => ({ x, y })),
  junctions: junctions.map(([from, to, ...wrap]) => ({ from, to, ...(wrap.length && { wrap }) })),
  boundary: OPEN,
  realizations: 1,
  ...more,
})

// prettier-ignore
export const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 1]]
// prettier-ignore
export const RIM = [[0, 1], [1, 2], [2, 3], [3, 0]]

export const anyGenerated = fc
  .record({
    kind: fc.constantFrom('square', 'triangular', 'honeycomb', 'kagome', 'dice', 'random'),
    nx: fc.integer({ min: 1, max: 6 }),
    ny: fc.integer({ min: 1, max: 6 }),
    dMin: fc.constantFrom(0, 0.5, 0.83),
    boundary: fc.constantFrom(...BOUNDARIES),
  })
  .map(({ kind, nx, ny, dMin, boundary }) => {
    if (kind === 'random') return granular(nx + 1, dMin, { boundary, coupling: 'contact' })
    const even = kind !== 'square' && boundary.y === 'periodic'
    return regular(kind, nx, even ? ny + (ny % 2) : ny, boundary)
  })

export const sum = (values) => [...values].reduce((total, value) => total + value, 0)

export function vectorOf({ x, y, from, to, wrapX, wrapY, box }, e) {
  return [x[to[e]] + wrapX[e] * box.x - x[from[e]], y[to[e]] + wrapY[e] * box.y - y[from[e]]]
}

export function degrees({ x, from, to }) {
  const degree = Array(x.length).fill(0)
  for (const island of [...from, ...to]) degree[island]++
  return degree
}

/** What holds for every lattice, the flux through each face included. */
export function expectSound(lattice) {
  const { x, from, to, wrapX, wrapY, periodic, terminals, box } = lattice
  expect(lattice.y.length).toBe(x.length)
  for (const key of ['to', 'wrapX', 'wrapY', ...Object.keys(junctionArrays(() => []))]) {
    expect(lattice[key].length).toBe(from.length)
  }
  const { source = [], drain = [], probes } = terminals ?? {}
  const named = [...from, ...to, ...source, ...drain, ...Object.values(probes ?? {}).flat()]
  expect(named.filter((island) => !(island >= 0 && island < x.length))).toEqual([])
  expect(new Set([...source, ...drain]).size).toBe(source.length + drain.length)
  const values = [...lattice.ic, ...lattice.r, ...lattice.c]
  expect(values.filter((value) => !(value > 0 && value < Infinity))).toEqual([])
  expect(periodic.x || wrapX.every((wrap) => wrap === 0)).toBe(true)
  expect(periodic.y || wrapY.every((wrap) => wrap === 0)).toBe(true)
  expect(from.some((island, e) => island === to[e] && !wrapX[e] && !wrapY[e])).toBe(false)

  // A busbar's segments are missing from the faces that they bound.
  const hasBusbar = terminals?.contact === 'busbar' && !terminals.implicit
  const faces = findFaces({ ...lattice, terminals: hasBusbar ? undefined : terminals })
  const gauge = unitGauge(lattice)
  const quantum = periodic.x && periodic.y ? box.x * box.y : 0
  let worst = 0
  faces.area.forEach((area, face) => {
    const sides = [...faces.sides.subarray(faces.start[face], faces.start[face + 1])]
    const excess = sum(sides.map((side) => (side >= 0 ? gauge[side] : -gauge[~side]))) - area
    worst = Math.max(worst, Math.abs(excess - (quantum && quantum * Math.round(excess / quantum))))
  })
  expect(worst).toBeLessThan(1e-9)
}
