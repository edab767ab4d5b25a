// The equations of docs/physics.md in plain double precision, with dense matrices, on (θ, Δ).
// It shares nothing with the kernel but the lattice and its gauge.
import { fieldOf, unitGauge } from '../../core/lattice/gauge.ts'

export const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0)
const mean = (values) => values.reduce((a, b) => a + b) / values.length

/** Solves a semidefinite system by Gauss-Jordan elimination. Unknowns without a pivot stay zero. */
export function solverOf(matrix) {
  const size = matrix.length
  const rows = matrix.map((row, i) => Float64Array.from([...row, ...row.map((_, j) => +(i === j))]))
  const held = rows.map((pivot, k) => {
    if (pivot[k] < 1e-9) return true
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[k] / pivot[k]
      for (let j = 0; j < 2 * size; j++) row[j] -= factor * pivot[j]
    }
    return false
  })
  return (right) => rows.map((row, k) => (held[k] ? 0 : dot(right, row.subarray(size)) / row[k]))
}

/** Each island is a node, but for those of a busbar, along which γ = 0 fixes their phases. */
function nodesOf({ x, y }, busbars) {
  const nodes = []
  const lead = Array(x.length).fill(0)
  for (let i = 0; i < x.length; i++) {
    const bar = busbars.find((bar) => bar.includes(i)) ?? [i]
    if (bar[0] !== i) continue
    bar.slice(1).forEach((j, k) => {
      lead[j] = lead[bar[k]] - ((x[bar[k]] + x[j]) / 2) * (y[j] - y[bar[k]])
    })
    const centre = (axis) => mean(bar.map((island) => axis[island])) - mean([...axis])
    nodes.push({ islands: bar, x: centre(x), y: centre(y) })
  }
  return { nodes, lead, nodeOf: (i) => nodes.findIndex(({ islands }) => islands.includes(i)) }
}

/** With `terminals` the current goes through them, and otherwise it is a density along y. */
export function referenceIntegrator(lattice, dynamics, dt, terminals) {
  const busbars = terminals?.contact === 'busbar' ? [terminals.source, terminals.drain] : []
  const { nodes, lead, nodeOf } = nodesOf(lattice, busbars)
  const n = nodes.length
  const gauge = unitGauge(lattice)
  const [twistX, twistY] = [+lattice.periodic.x, +lattice.periodic.y]
  const links = [...lattice.from].map((from, e) => {
    const [i, j] = [nodeOf(from), nodeOf(lattice.to[e])]
    const rx = nodes[j].x - nodes[i].x + lattice.wrapX[e] * lattice.box.x
    const ry = nodes[j].y - nodes[i].y + lattice.wrapY[e] * lattice.box.y
    let x = nodes[i].x + rx / 2
    if (lattice.periodic.x) x -= lattice.box.x * Math.round(x / lattice.box.x + 1e-9)
    const G = 1 / lattice.r[e]
    const C = dynamics.model === 'rcsj' ? dynamics.Q ** 2 * lattice.c[e] : (G * dt) / 2
    return { i, j, rx, ry, x, G, C, A: gauge[e] - lead[from] + lead[lattice.to[e]] }
  })
  const zeros = () => Array(n + 2).fill(0)
  /** D q, and Dᵀ I. */
  const across = (q) =>
    links.map(({ i, j, rx, ry }) => q[i] - q[j] - twistX * rx * q[n] - twistY * ry * q[n + 1])
  const outflow = (currents) => {
    const sums = zeros()
    links.forEach(({ i, j, rx, ry }, e) => {
      sums[i] += currents[e]
      sums[j] -= currents[e]
      sums[n] -= twistX * rx * currents[e]
      sums[n + 1] -= twistY * ry * currents[e]
    })
    return sums
  }
  const islandsIn = (k) => nodes[k]?.islands.length ?? 0
  const solver = (weight, toGround) =>
    solverOf(
      zeros().map((_, k) =>
        outflow(across(zeros().with(k, 1)).map((value, e) => weight(links[e]) * value)).map(
          (value, l) => value + (k === l ? toGround * islandsIn(k) : 0),
        ),
      ),
    )
  const ground = (dynamics.C0 ?? 0) / dt
  const shunted = dynamics.model !== 'langevin'
  const solveStep = shunted && solver(({ G, C }) => C / dt + G / 2, ground)
  const solveResistors = shunted && solver(({ G }) => G, 0)

  /** b at unit drive. The terminals feed θ + Δ·r. */
  const feed = zeros().with(n + 1, terminals ? 0 : -lattice.area)
  for (const [islands, sign] of terminals
    ? [
        [terminals.source, 1],
        [terminals.drain, -1],
      ]
    : []) {
    // prettier-ignore
    for (const k of islands.map(nodeOf)) {
      feed[k] += sign / islands.length
      feed[n] += (twistX * sign * nodes[k].x) / islands.length
      feed[n + 1] += (twistY * sign * nodes[k].y) / islands.length
    }
  }
  const voltageOf = (rates) => (terminals ? dot(feed, rates) : -rates[n + 1])
  /** Ω JQx, and its magnetisation part. */
  const heatOf = (rates, currents) => {
    const sum = (weight) => dot(links.map(weight), currents)
    const magnetisation = -rates[n + 1] * sum(({ x, ry }) => x * ry)
    return [magnetisation + sum(({ i, j, rx }) => (rx * (rates[i] + rates[j])) / 2), magnetisation]
  }

  function trajectory(conditions, phases) {
    const field = fieldOf(lattice, conditions.filling)
    const q = [...phases, 0, 0]
    let u = zeros()
    let time = 0
    const gamma = () => across(q).map((value, e) => value - field * links[e].A - lattice.phase[e])
    const supercurrents = () =>
      gamma().map((g, e) => lattice.ic[e] * (Math.sin(g) + lattice.harmonic[e] * Math.sin(2 * g)))

    /** `noise` is η and ζ for Langevin, and In by link otherwise. Returns the readouts. */
    function step(noise) {
      const { current, acAmplitude, acFrequency } = conditions
      const drive = current + acAmplitude * Math.sin(acFrequency * time)
      time += dt
      const Is = supercurrents()
      const before = u
      if (!shunted) {
        u = outflow(Is).map(
          (out, k) => (drive * feed[k] - out + noise[k]) / (islandsIn(k) || lattice.area),
        )
        u.forEach((rate, k) => (q[k] += dt * rate))
        const centred = supercurrents().map((after, e) => (after + Is[e]) / 2)
        return [voltageOf(u), ...heatOf(u, centred)]
      }
      const known = across(before).map(
        (rate, e) => Is[e] + noise[e] + (links[e].G / 2 - links[e].C / dt) * rate,
      )
      u = solveStep(
        outflow(known).map((out, k) => drive * feed[k] - out + ground * islandsIn(k) * before[k]),
      )
      u.forEach((rate, k) => (q[k] += dt * rate))
      const total = across(u).map((rate, e) => known[e] + (links[e].C / dt + links[e].G / 2) * rate)
      const vortex = across(solveResistors(outflow(noise))).map(
        (drop, e) => total[e] - noise[e] + links[e].G * drop,
      )
      const centred = u.map((rate, k) => (rate + before[k]) / 2)
      return [voltageOf(u), ...heatOf(centred, total), ...heatOf(centred, vortex)]
    }
    return { step, gamma }
  }
  return { nodes, links, trajectory }
}
