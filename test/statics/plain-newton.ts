/**
 * A dense Newton solver that shares nothing with core/statics. Its unknowns are the islands' phases,
 * and with inductance the junctions' too. It takes a drawn network with uniform contacts.
 */
import { CholeskyDecomposition, Matrix } from 'ml-matrix'

export function plainNewton({ islands, junctions, terminals }, { filling, vortex, L = 0 }) {
  const n = islands.length
  const size = n + (L ? junctions.length : 0)
  const angle = (i) => Math.atan2(islands[i].y - vortex.y, islands[i].x - vortex.x)
  // The symmetric gauge about the vortex.
  const gauge = junctions.map(({ from, to }) => {
    const [a, b] = [islands[from], islands[to]]
    return Math.PI * filling * ((a.x - vortex.x) * (b.y - a.y) - (a.y - vortex.y) * (b.x - a.x))
  })
  const across = (x, e) => x[junctions[e].from] - x[junctions[e].to] - gauge[e]

  /** The minimum next to `start`, or undefined. */
  function settle(start, current) {
    const x = [...start]
    for (let iteration = 0; iteration < 30; iteration++) {
      const [force, hessian] = [Matrix.zeros(size, 1), Matrix.zeros(size, size)]
      const add = (terms, slope, curvature) => {
        for (const [i, a] of terms) {
          force.set(i, 0, force.get(i, 0) - a * slope)
          for (const [j, b] of terms) hessian.set(i, j, hessian.get(i, j) + a * b * curvature)
        }
      }
      junctions.forEach(({ from, to, ic = 1, harmonic = 0, l = 1 }, e) => {
        // prettier-ignore
        const ends = [[from, 1], [to, -1]]
        const gamma = L ? x[n + e] : across(x, e)
        const slope = ic * (Math.sin(gamma) + harmonic * Math.sin(2 * gamma))
        add(
          L ? [[n + e, 1]] : ends,
          slope,
          ic * (Math.cos(gamma) + 2 * harmonic * Math.cos(2 * gamma)),
        )
        if (L) add([...ends, [n + e, -1]], (across(x, e) - gamma) / (L * l), 1 / (L * l))
      })
      for (const i of terminals.source) add([[i, 1]], -current / terminals.source.length, 0)
      for (const i of terminals.drain) add([[i, 1]], current / terminals.drain.length, 0)
      hessian.set(0, 0, hessian.get(0, 0) + 1)

      const factor = new CholeskyDecomposition(hessian)
      if (!factor.isPositiveDefinite()) return undefined
      const step = factor.solve(force).to1DArray()
      const length = Math.max(...step.map(Math.abs))
      step.forEach((change, i) => (x[i] += change * Math.min(1, 0.1 / length)))
      if (length < 1e-9) return x
    }
  }

  const phases = islands.map((_, i) => -angle(i))
  const turns = (e) => 2 * Math.PI * Math.round(across(phases, e) / (2 * Math.PI))
  const start = [
    ...phases,
    ...(L ? junctions.map((_, e) => (across(phases, e) + turns(e)) / 2) : []),
  ]
  const rest = settle(start, 0)
  if (!rest) return undefined

  function end(sign) {
    let [x, current] = [rest, 0]
    for (let step = 0.05; step > 1e-5;) {
      const next = settle(x, sign * (current + step))
      if (next && next.every((phase, i) => Math.abs(phase - x[i]) < 0.5))
        [x, current] = [next, current + step]
      else step /= 4
    }
    return current
  }
  const energy = junctions.reduce((total, { ic = 1, harmonic = 0 }, e) => {
    const gamma = L ? rest[n + e] : across(rest, e)
    return total - ic * (Math.cos(gamma) + (harmonic / 2) * Math.cos(2 * gamma))
  }, 0)
  return { energy: energy / n, criticalCurrent: end(1), negativeCriticalCurrent: end(-1) }
}
