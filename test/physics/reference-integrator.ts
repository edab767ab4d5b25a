// The equations of docs/physics.md in plain double precision, with dense matrices, on (θ, Δ).
// It shares nothing with the kernel but the lattice and its gauge.
import { fieldOf, unitGauge } from '../../core/lattice/gauge.ts'

const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0)

/** Gauss-Jordan elimination of a semidefinite system. Unknowns without a pivot stay zero. */
function solve(matrix, right) {
  const rows = matrix.map((row, i) => [...row, right[i]])
  const free = rows.map((pivot, k) => {
    if (pivot[k] < 1e-9) return true
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k]
      pivot.forEach((value, j) => (row[j] -= factor * value))
    }
    return false
  })
  return rows.map((row, k) => (free[k] ? 0 : row.at(-1) / row[k]))
}

export function referenceIntegrator(lattice, dynamics, dt, conditions, phases) {
  const n = lattice.x.length
  const centre = lattice.x.reduce((a, b) => a + b) / n
  const gauge = unitGauge(lattice)
  const links = [...lattice.from].map((i, e) => {
    const j = lattice.to[e]
    const rx = lattice.x[j] - lattice.x[i] + lattice.wrapX[e] * lattice.box.x
    const ry = lattice.y[j] - lattice.y[i] + lattice.wrapY[e] * lattice.box.y
    const row = Array(n + 2).fill(0)
    row[i] += 1
    row[j] -= 1
    if (lattice.periodic.x) row[n] = -rx
    if (lattice.periodic.y) row[n + 1] = -ry
    let x = lattice.x[i] + rx / 2 - centre
    if (lattice.periodic.x) x -= lattice.box.x * Math.round(x / lattice.box.x + 1e-9)
    const G = 1 / lattice.r[e]
    const C = dynamics.model === 'rcsj' ? dynamics.Q ** 2 * lattice.c[e] : (G * dt) / 2
    return {
      i,
      j,
      rx,
      ry,
      x,
      row,
      G,
      C,
      A: fieldOf(lattice, conditions.filling) * gauge[e] + lattice.phase[e],
    }
  })
  const ground = (dynamics.C0 ?? 0) / dt
  const q = [...phases, 0, 0]
  const divergence = (currents) =>
    q.map((_, k) =>
      dot(
        links.map(({ row }) => row[k]),
        currents,
      ),
    )
  const matrix = (weight, toGround) =>
    q.map((_, k) =>
      divergence(links.map((link) => weight(link) * link.row[k])).map(
        (value, l) => value + (k === l && k < n ? toGround : 0),
      ),
    )
  const gamma = () => links.map(({ row, A }) => dot(row, q) - A)
  const supercurrents = () =>
    gamma().map((g, e) => lattice.ic[e] * (Math.sin(g) + lattice.harmonic[e] * Math.sin(2 * g)))
  /** Ω JQx, and its magnetisation part. */
  const heatOf = (rates, currents) => {
    const magnetisation =
      -rates[n + 1] *
      dot(
        links.map(({ x, ry }) => x * ry),
        currents,
      )
    return [
      magnetisation +
        dot(
          links.map(({ i, j, rx }) => (rx * (rates[i] + rates[j])) / 2),
          currents,
        ),
      magnetisation,
    ]
  }

  let u = q.map(() => 0)
  let time = 0
  /** `noise` is η and ζ for Langevin, and In by link otherwise. Returns integrals over the step. */
  function step(noise) {
    const feed = q.map(() => 0)
    feed[n + 1] =
      -lattice.area *
      (conditions.current + conditions.acAmplitude * Math.sin(conditions.acFrequency * time))
    time += dt
    const Is = supercurrents()
    const before = u
    if (dynamics.model === 'langevin') {
      const outflow = divergence(Is)
      u = q.map((_, k) => (feed[k] - outflow[k] + noise[k]) / (k < n ? 1 : lattice.area))
      u.forEach((rate, k) => (q[k] += dt * rate))
      const mean = supercurrents().map((after, e) => (after + Is[e]) / 2)
      return [-u[n + 1], ...heatOf(u, mean)].map((value) => value * dt)
    }
    const known = links.map(
      ({ row, G, C }, e) => Is[e] + noise[e] + (G / 2 - C / dt) * dot(row, before),
    )
    const right = divergence(known).map(
      (outflow, k) => feed[k] - outflow + (k < n ? ground * before[k] : 0),
    )
    u = solve(
      matrix(({ G, C }) => C / dt + G / 2, ground),
      right,
    )
    u.forEach((rate, k) => (q[k] += dt * rate))
    const total = links.map(({ row, G, C }, e) => known[e] + (C / dt + G / 2) * dot(row, u))
    const potential = solve(
      matrix(({ G }) => G, 0),
      divergence(noise),
    )
    const vortex = links.map(({ row, G }, e) => total[e] - noise[e] + G * dot(row, potential))
    const centred = u.map((rate, k) => (rate + before[k]) / 2)
    return [-u[n + 1], ...heatOf(centred, total), ...heatOf(centred, vortex)].map(
      (value) => value * dt,
    )
  }
  return { step, gamma, links }
}
