import { simulate } from '../physics/simulate.ts'

/** A drawn square array between its first and last rows. `valuesOf` gives each junction's own. */
export function grid(nx, ny, contact = 'uniform', valuesOf = () => ({})) {
  const islands = Array.from({ length: nx * ny }, (_, i) => ({ x: i % nx, y: Math.floor(i / nx) }))
  const junctions = islands.flatMap(({ x, y }, from) =>
    [x + 1 < nx && from + 1, y + 1 < ny && from + nx]
      .filter(Boolean)
      .map((to) => ({ from, to, ...valuesOf(from, to) })),
  )
  const source = [...Array(nx).keys()]
  return {
    kind: 'custom',
    islands,
    junctions,
    terminals: { source, drain: source.map((i) => i + nx * (ny - 1)), contact },
  }
}

/** Equal junctions around a circle, fed at opposite islands. */
export function ring(count) {
  const around = [...Array(count).keys()]
  return {
    kind: 'custom',
    islands: around.map((i) => ({
      x: Math.cos((2 * Math.PI * i) / count),
      y: Math.sin((2 * Math.PI * i) / count),
    })),
    junctions: around.map((from) => ({ from, to: (from + 1) % count })),
    terminals: { source: [0], drain: [count / 2] },
  }
}

export function chain(...values) {
  return {
    kind: 'custom',
    islands: [0, ...values].map((_, y) => ({ x: 0, y })),
    junctions: values.map((own, from) => ({ from, to: from + 1, ...own })),
    terminals: { source: [0], drain: [values.length] },
  }
}

/** The points of a study, each with its results as plain numbers in `values`. */
export function run(experiment, lattice, conditions = {}, dynamics = {}, sampling = {}) {
  const { points } = simulate({
    lattice,
    dynamics: { model: 'rsj', ...dynamics },
    experiment,
    conditions,
    sampling,
  })
  return points.map((point) => ({
    ...point,
    values: Object.fromEntries(
      Object.entries(point.results).map(([key, { value }]) => [key, value]),
    ),
  }))
}
