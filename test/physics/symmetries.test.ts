// Every registered experiment runs on small random networks, and again under each symmetry of the
// model. `SYMMETRY_SEEDS=20 npm test -- symmetries` tries twenty networks of each kind.
import { describe, expect, test } from 'vitest'
import { customLattice } from '../../core/lattice/custom.ts'
import { toNetwork } from '../../core/lattice/edit/network.ts'
import { findFaces } from '../../core/lattice/faces.ts'
import { JUNCTION_KEYS } from '../../core/lattice/junction.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { quantity } from '../../core/study/quantities.ts'
import { scalesAt } from '../../core/study/sample/scales.ts'
import { EXPERIMENT_KINDS, EXPERIMENTS } from '../../core/study/tables/experiments.ts'
import { resultsOf } from './simulate.ts'

const SEEDS = Number(process.env.SYMMETRY_SEEDS ?? 4)

/** What each parameter of a junction may be. A new parameter needs its entry here. */
const JUNCTIONS = {
  ic: (between) => between(0.7, 1.3),
  r: (between) => between(0.7, 1.3),
  c: (between) => between(0.7, 1.3),
  phase: (between) => between(-0.3, 0.3),
  l: (between) => between(0.5, 1.5),
  area: (between) => between(0.5, 1.5),
  harmonic: (between, e) => (e % 4 === 1 ? between(-0.15, 0.15) : 0),
  transparency: (between, e) => (e % 4 === 2 ? between(0, 0.7) : 0),
  wire: () => false,
}

/** The paper's model, and one with all that a real circuit adds to it. */
const CIRCUITS = {
  ideal: (pick) => pick([{ model: 'langevin' }, { model: 'rsj' }, { model: 'rcsj', Q: 1 }]),
  real: (pick, isOpen) => ({
    ...pick([
      { model: 'rsj' },
      { model: 'rcsj', Q: 1 },
      { model: 'rcsj', Q: 1, gap: 1.5, subgap: 2, gapWidth: 0.2 },
    ]),
    L: 0.4,
    ...pick([{}, { junctionArea: 0.8 }]),
    ...(isOpen && pick([{}, { screening: 0.5, wireWidth: 0.1 }])),
  }),
}

function randomStudy(kind, circuit, seed) {
  const random = randomStream(seed, EXPERIMENT_KINDS.indexOf(kind), Number(circuit === 'real'))
  const between = (low, high) => low + (high - low) * random()
  const pick = (choices) => choices[Math.floor(choices.length * random())]
  const { needs, conditions: taken, options, timeless } = EXPERIMENTS[kind]

  const y = needs.periodicY ? 'periodic' : pick(['periodic', 'open'])
  const x = needs.openX ? 'open' : pick(['periodic', 'open'])
  const recipe = {
    kind: pick(['square', 'triangular']),
    nx: 4,
    ny: y === 'open' ? 3 : 4,
    boundary: { x, y },
  }
  const lattice = toNetwork({ ...recipe, realizations: 1 }, seed)
  lattice.junctions = lattice.junctions.map((junction, e) => ({
    ...junction,
    ...Object.fromEntries(JUNCTION_KEYS.map((key) => [key, JUNCTIONS[key](between, e)])),
  }))
  if (circuit === 'real') {
    const { from, to, wrap } = lattice.junctions[9]
    lattice.junctions[9] = { from, to, wrap, wire: true }
  }
  // On a ring, a busbar would not close, and its ends would bound a face of another area.
  if (lattice.terminals)
    lattice.terminals.contact = x === 'open' ? pick(['busbar', 'uniform']) : 'uniform'

  // Noise keeps a driven network from resting in one of several states by chance.
  const noisy = needs.noise || (taken.includes('temperature') && taken.includes('current'))
  const drive = (y === 'open' ? 4 : 1) * (noisy ? 0.6 : 0.05)
  const wanted = {
    temperature: noisy ? 0.7 : 0,
    // Whole quanta on every torus, and few enough to need no vortices.
    filling: options.includes('vortices') ? Number(x === 'open' || y === 'open') * 0.02 : 0.125,
    gradient: 0.25,
    current: drive,
    ...(noisy && pick([{}, { acAmplitude: drive, acFrequency: 0.5 }])),
  }
  return {
    lattice,
    dynamics: CIRCUITS[circuit](pick, x === 'open' && y === 'open'),
    experiment: { kind, ...(options.includes('spectrum') && { spectrum: true }) },
    conditions: Object.fromEntries(
      taken.flatMap((key) => (key in wanted ? [[key, wanted[key]]] : [])),
    ),
    // Errors from fewer replicas are too uncertain for thousands of comparisons.
    sampling:
      noisy && !timeless ? { time: 3200, warmup: 60, replicas: 16, dt: 0.04, seed } : { seed },
  }
}

/** Multiplies those of an object's values that it has. */
function scale(values, factors) {
  for (const [key, factor] of Object.entries(factors)) if (values[key]) values[key] *= factor
}

const eachJunction = ({ lattice }, change) => lattice.junctions.forEach(change)
const negated =
  (...keys) =>
  (key, result) => [key, result, keys.includes(key) ? -1 : 1]
const same = negated()
const NERNST = ['nernst', 'magnetisationNernst', 'alphaXY', 'kappaOverNernst']
const OTHER_WAY = {
  criticalCurrent: 'negativeCriticalCurrent',
  negativeCriticalCurrent: 'criticalCurrent',
}
const turnedRound =
  (...odd) =>
  (key, result) =>
    negated(...odd)(OTHER_WAY[key] ?? key, result)

/** Every result changes as its unit does, when the sample's Ic or R is multiplied. */
function inUnitsOf(sample) {
  const unit = (key, values) => {
    const whole = { law: 'constant', criticalCurrent: 1, resistance: 1, spacing: 1, ...values }
    return (
      quantity(key).siScale?.(scalesAt(whole, { area: 1, faceArea: 1, terminals: true }, 0))
        .factor ?? 1
    )
  }
  return (key, result) => [key, result, unit(key, sample) / unit(key, {})]
}

function quicken(study, factor) {
  scale(study.conditions, { acFrequency: factor })
  scale(study.dynamics, { gap: factor })
  scale(study.sampling, { time: 1 / factor, warmup: 1 / factor, dt: 1 / factor })
}

/**
 * Each changes a study in place. It returns what becomes of a result: its key, the result, and the
 * factor on it. It returns nothing where the study lacks the symmetry.
 */
const SYMMETRIES = {
  'one more flux quantum in every face'(study) {
    if (study.dynamics.junctionArea) return undefined
    study.conditions.filling += 1
    if (EXPERIMENTS[study.experiment.kind].options.includes('vortices')) {
      const { x, y } = findFaces(customLattice(study.lattice))
      study.experiment.vortices = Array.from(x, (_, face) => ({ x: x[face], y: y[face] }))
    }
    return (key, result) => (key === 'vortexDensity' ? undefined : same(key, result))
  },

  'the field reversed, in a mirror'(study) {
    scale(study.conditions, { filling: -1, gradient: -1 })
    for (const island of study.lattice.islands) island.x *= -1
    eachJunction(study, ({ wrap }) => wrap && (wrap[0] = 0 - wrap[0]))
    return negated(...NERNST, 'helicityModulusXY')
  },

  'the field and the current reversed'(study) {
    scale(study.conditions, { filling: -1, current: -1, acAmplitude: -1 })
    eachJunction(study, (junction) => scale(junction, { phase: -1 }))
    return turnedRound(...NERNST, 'voltage', 'electricField')
  },

  'source and drain exchanged'(study) {
    const { terminals } = study.lattice
    if (!terminals) return undefined
    Object.assign(terminals, { source: terminals.drain, drain: terminals.source })
    scale(study.conditions, { current: -1, acAmplitude: -1 })
    return turnedRound('voltage')
  },

  'the origin shifted'(study) {
    for (const island of study.lattice.islands)
      Object.assign(island, { x: island.x + 3.37, y: island.y - 1.61 })
    return same
  },

  'the islands renumbered'(study) {
    const { lattice } = study
    const random = randomStream(study.sampling.seed)
    const ranks = lattice.islands.map(() => random())
    const order = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b])
    const renumber = (island) => order.indexOf(island)
    lattice.islands = order.map((island) => lattice.islands[island])
    lattice.junctions.reverse()
    eachJunction(study, (junction) =>
      Object.assign(junction, { from: renumber(junction.from), to: renumber(junction.to) }),
    )
    for (const side of lattice.terminals ? ['source', 'drain'] : [])
      lattice.terminals[side] = lattice.terminals[side].map(renumber)
    return same
  },

  'every other link reversed'(study) {
    eachJunction(study, (junction, e) => {
      if (e % 2 === 0) return
      const { from, to, wrap } = junction
      Object.assign(junction, { from: to, to: from, wrap: wrap?.map((turns) => 0 - turns) })
      scale(junction, { phase: -1 })
    })
    return same
  },

  'all Ic multiplied'(study) {
    const factor = 1.5
    eachJunction(study, (junction) => scale(junction, { ic: factor, c: 1 / factor }))
    scale(study.conditions, {
      temperature: factor,
      gradient: factor,
      current: factor,
      acAmplitude: factor,
    })
    scale(study.dynamics, { L: 1 / factor, screening: 1 / factor })
    quicken(study, factor)
    return inUnitsOf({ criticalCurrent: factor })
  },

  'all R multiplied'(study) {
    if (study.dynamics.model === 'langevin') return undefined
    const factor = 0.5
    eachJunction(study, (junction) => scale(junction, { r: factor, c: factor ** -2 }))
    quicken(study, factor)
    return inUnitsOf({ resistance: factor })
  },
}

test('the networks use every parameter of a junction', () => {
  expect(Object.keys(JUNCTIONS).sort()).toEqual(JUNCTION_KEYS.toSorted())
})

describe.each(EXPERIMENT_KINDS)('%s', (kind) => {
  const cases = Object.keys(CIRCUITS).flatMap((circuit) =>
    Array.from({ length: SEEDS }, (_, i) => [circuit, i + 1]),
  )
  test.each(cases)('has the symmetries of a network: %s, seed %i @slow', (circuit, seed) => {
    const study = randomStudy(kind, circuit, seed)
    const [original] = resultsOf(study)
    const precise = Object.values(original).filter(
      ({ value, error }) => Math.abs(value) > 20 * error,
    )
    expect(precise.length, 'results precise enough to show a fault').toBeGreaterThan(0)

    const broken = Object.entries(SYMMETRIES).flatMap(([name, transform]) => {
      const changed = structuredClone(study)
      const follow = transform(changed)
      if (!follow) return []
      changed.sampling.seed += 1000
      const [results] = resultsOf(changed)
      return Object.entries(original).flatMap((entry) => {
        const [key, before, factor] = follow(...entry) ?? []
        // This ratio is reported only where e_N happens to be resolved.
        if (!key || (key === 'kappaOverNernst' && !results[key])) return []
        const { value, error } = results[key] ?? {}
        const allowed = 5.5 * Math.hypot(error, factor * before.error) + 1e-5 * Math.abs(value)
        const holds = Math.abs(value - factor * before.value) <= allowed
        return holds
          ? []
          : [`${name}: ${key} is ${value}, not ${factor * before.value} ± ${allowed}`]
      })
    })
    expect(
      broken,
      JSON.stringify([study.lattice.boundary, study.dynamics, study.conditions]),
    ).toEqual([])
  })
})
