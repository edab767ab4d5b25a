// The equations of docs/circuits.md without noise: Runge-Kutta steps on the junctions' phases, with
// the currents from one dense solve. Every island is a node, and a busbar is a chain of wires.
import { fieldOf, unitGauge } from '../../core/lattice/gauge.ts'
import { dot } from './reference-integrator.ts'

/** Gauss-Jordan elimination with row exchanges. Unknowns that it cannot determine stay zero. */
function solverOf(matrix) {
  const size = matrix.length
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => +(i === j))])
  const unused = new Set(rows)
  const pivots = rows.map((_, k) => {
    const pivot = [...unused].reduce((a, b) => (Math.abs(b[k]) > Math.abs(a[k]) ? b : a))
    if (Math.abs(pivot[k]) < 1e-10) return undefined
    unused.delete(pivot)
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k]
      pivot.forEach((value, j) => (row[j] -= factor * value))
    }
    return pivot
  })
  const inverse = pivots.map((row, k) => row?.slice(size).map((value) => value / row[k]))
  return (right) => inverse.map((row) => (row ? dot(right, row) : 0))
}

/** The double integral by the midpoint rule. */
export function mutual(a, b, width, steps = 60) {
  let sum = 0
  for (let s = 0.5 / steps; s < 1; s += 1 / steps) {
    for (let t = 0.5 / steps; t < 1; t += 1 / steps) {
      const [dx, dy] = [a.x + s * a.rx - b.x - t * b.rx, a.y + s * a.ry - b.y - t * b.ry]
      sum += 1 / Math.sqrt(dx * dx + dy * dy + Math.exp(-3) * width * width)
    }
  }
  return (sum * (a.rx * b.rx + a.ry * b.ry)) / (4 * Math.PI * steps * steps)
}

function branchesOf(lattice, field) {
  const { x, y, box, terminals } = lattice
  const gauge = unitGauge(lattice)
  const bars = terminals?.contact === 'busbar' ? [terminals.source, terminals.drain] : []
  const between = (i, j, wrapX = 0, wrapY = 0) => ({
    ...{ i, j, wrapX, wrapY, x: x[i], y: y[i] },
    rx: x[j] - x[i] + wrapX * box.x,
    ry: y[j] - y[i] + wrapY * box.y,
  })
  const drawn = [...lattice.from].map((i, e) => ({
    ...between(i, lattice.to[e], lattice.wrapX[e], lattice.wrapY[e]),
    ...{ e, wire: lattice.wire[e], l: lattice.l[e] },
    A: field * gauge[e] + lattice.phase[e],
  }))
  const segments = bars.flatMap((bar) =>
    bar.slice(1).map((j, k) => {
      const i = bar[k]
      return { ...between(i, j), wire: 1, l: 0, A: (field * (x[i] + x[j]) * (y[j] - y[i])) / 2 }
    }),
  )
  const shorted = ({ i, j }) => bars.some((bar) => bar.includes(i) && bar.includes(j))
  return [...drawn.filter((branch) => !shorted(branch)), ...segments]
}

function supercurrent(lattice, { junctionFlux = 0 }, e, gamma) {
  const tau = lattice.transparency[e]
  const shape = (g) => Math.sin(g) / Math.sqrt(1 - tau * Math.sin(g / 2) ** 2)
  const largest = tau ? (2 * (1 - Math.sqrt(1 - tau))) / tau : 1
  const x = Math.PI * junctionFlux * lattice.relativeArea[e]
  const size = x ? Math.sin(x) / x : 1
  return lattice.ic[e] * size * (shape(gamma) / largest + lattice.harmonic[e] * Math.sin(2 * gamma))
}

/** It starts at rest from the islands' `phases`, with no flux in any inductance but a closing wire's. */
export function referenceCircuit(lattice, dynamics, { filling, drive }, phases) {
  const { L = 0, screening = 0, wireWidth, Q, C0 = 0, gap, subgap, gapWidth } = dynamics
  const n = lattice.x.length
  const branches = branchesOf(lattice, fieldOf(lattice, filling))
  const m = branches.length
  const D = branches.map(({ i, j, wrapX, wrapY }) =>
    Array.from({ length: n }, (_, k) => (k === i) - (k === j)).concat(-wrapX, -wrapY),
  )
  const inductance = branches.map((a) =>
    branches.map((b) => (a === b) * L * a.l + (screening && screening * mutual(a, b, wireWidth))),
  )
  const feed = Array(n + 2).fill(0)
  const { source, drain } = lattice.terminals ?? {}
  if (source) {
    for (const i of source) feed[i] = 1 / source.length
    for (const i of drain) feed[i] = -1 / drain.length
  } else feed[n + 1] = -lattice.area / lattice.box.y

  // Along wires the phases are unwrapped, so that the loops of wires hold no fluxoid.
  const start = [...phases, 0, 0]
  const reached = new Set()
  const walk = (island) => {
    reached.add(island)
    for (const { i, j, A } of branches.filter(({ wire }) => wire)) {
      const [other, step] = i === island ? [j, -A] : [i, A]
      if ((i !== island && j !== island) || reached.has(other)) continue
      start[other] +=
        2 * Math.PI * Math.round((start[island] + step - start[other]) / (2 * Math.PI))
      walk(other)
    }
  }
  for (let island = 0; island < n; island++) if (!reached.has(island)) walk(island)

  // Unknowns: I, then q. With C0 the islands have inertia, and q is part of the state instead.
  const solve = solverOf([
    ...inductance.map((row, e) => [...row, ...D[e].map((value) => (C0 ? 0 : -value))]),
    ...feed.map((_, k) => [...D.map((row) => (C0 ? 0 : row[k])), ...feed.map(() => 0)]),
  ])
  function network({ gamma, q }, time) {
    const drops = branches.map(({ A }, e) => (C0 ? dot(D[e], q) : 0) - A - gamma[e])
    const found = solve([...drops, ...feed.map((share) => share * drive(time))])
    return { current: found.slice(0, m), q: C0 ? q : found.slice(m) }
  }
  function rates(state, time) {
    const { current } = network(state, time)
    const normal = branches.map(({ e, wire }, k) =>
      wire ? 0 : current[k] - supercurrent(lattice, dynamics, e, state.gamma[k]),
    )
    const share = (V) =>
      gap
        ? 1 / subgap +
          ((1 - 1 / subgap) * (1 + Math.tanh((Math.abs(V) - gap) / (gapWidth * gap)))) / 2
        : 1
    const outflow = (k) => dot(D.map((row) => row[k]), current) // prettier-ignore
    return {
      gamma: Q
        ? state.rate
        : branches.map(({ e, wire }, k) => (wire ? 0 : normal[k] * lattice.r[e])),
      rate: branches.map(({ e, wire }, k) => {
        const V = state.rate[k]
        return Q && !wire ? (normal[k] - (V * share(V)) / lattice.r[e]) / (Q * Q * lattice.c[e]) : 0
      }),
      q: state.u,
      u: feed.map((fed, k) => (C0 && k < n ? (fed * drive(time) - outflow(k)) / C0 : 0)),
    }
  }

  let state = {
    gamma: branches.map(({ A, wire }, e) => (wire ? 0 : dot(D[e], start) - A)),
    rate: branches.map(() => 0),
    q: start,
    u: start.map(() => 0),
  }
  let time = 0
  const moved = (from, slope, by) =>
    Object.fromEntries(
      Object.entries(from).map(([key, values]) => [
        key,
        values.map((v, k) => v + by * slope[key][k]),
      ]),
    )
  return {
    branches,
    advance(duration, steps) {
      for (const h = duration / steps; steps-- > 0; time += h) {
        const a = rates(state, time)
        const b = rates(moved(state, a, h / 2), time + h / 2)
        const c = rates(moved(state, b, h / 2), time + h / 2)
        const d = rates(moved(state, c, h), time + h)
        state = moved(moved(moved(moved(state, a, h / 6), b, h / 3), c, h / 3), d, h / 6)
      }
      const { current, q } = network(state, time)
      // The voltage's integral, but for a constant.
      const phase = source ? dot(feed, q) : -q[n + 1] / lattice.box.y
      const magneticEnergy = dot(current, inductance.map((row) => dot(row, current))) / (2 * n) // prettier-ignore
      return { gamma: state.gamma, current, phase, magneticEnergy }
    },
  }
}
