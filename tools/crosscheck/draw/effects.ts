/** How each effect is drawn. The keys are those of the product's tables, so none can be left out. */
import type { JunctionKey } from '../../../core/lattice/junction.ts'
import type { DisorderSpec } from '../../../core/lattice/spec.ts'
import type { Dynamics } from '../../../core/study/point.ts'
import {
  CIRCUIT_VALUES,
  circuitKeysOf,
  type CircuitKey,
} from '../../../core/study/tables/circuit-values.ts'
import type { Dice } from './dice.ts'
import { isOpen, type Draft, type Network } from './draft.ts'

interface Effect {
  chance(network: Network): number
  value(dice: Dice): unknown
}

const effect = (chance: number | Effect['chance'], value: Effect['value']): Effect => ({
  chance: typeof chance === 'number' ? () => chance : chance,
  value,
})

const MODELS: Record<Dynamics['model'], { weight: number; values(dice: Dice): object }> = {
  langevin: { weight: 3, values: () => ({}) },
  rsj: { weight: 7, values: () => ({}) },
  rcsj: {
    weight: 8,
    values: (dice) => ({
      Q: dice.pick(0.5, 0.7, 1, 1, 1.5, 2, 2, 3, 5),
      ...(dice.chance(0.1) && { C0: dice.across(0.05, 1) }),
    }),
  },
}

/** One with a chance of 0 comes with the key that needs it. */
const CIRCUIT: Record<CircuitKey, Effect> = {
  L: effect(
    ({ isDevice, hasFace }) => (isDevice && hasFace ? 0.7 : 0.3),
    (dice) => dice.across(...dice.pick<[number, number]>([0.01, 0.5], [0.5, 5], [0.5, 5], [5, 30])),
  ),
  screening: effect(
    ({ lattice, hasFace }) => (isOpen(lattice) && hasFace ? 0.15 : 0),
    (dice) => dice.across(0.1, 5),
  ),
  wireWidth: effect(0, (dice) => dice.across(0.05, 0.4)),
  junctionArea: effect(0.12, (dice) => dice.across(0.1, 2)),
  gap: effect(0.3, (dice) => dice.pick(1.273, 1.273, 1.5, 2)),
  subgap: effect(0, (dice) => dice.pick(3, 5, 10, 20)),
  gapWidth: effect(0.4, (dice) => dice.pick(0.05, 0.1, 0.2)),
}

const JUNCTION: Record<Exclude<JunctionKey, 'wire'>, Effect> = {
  ic: effect(0.15, (dice) => dice.across(0.5, 1.6)),
  r: effect(0.12, (dice) => dice.across(0.5, 2)),
  c: effect(0.1, (dice) => dice.across(0.5, 2)),
  l: effect(0.15, (dice) => dice.pick(0, 0.5, 1.5, 2)),
  area: effect(0.1, (dice) => dice.across(0.5, 2)),
  phase: effect(0.07, (dice) => dice.pick(3.14159265, 0.5, 1)),
  harmonic: effect(0.1, (dice) => dice.between(-0.4, 0.6)),
  transparency: effect(0.1, (dice) => dice.pick(0.5, 0.8, 0.95)),
}

const DISORDER: Record<keyof DisorderSpec, Effect> = {
  seed: effect(0.2, (dice) => dice.pick(2, 3, 4)),
  displacement: effect(0.3, (dice) => dice.between(0.02, 0.1)),
  missingIslands: effect(0.1, () => 0.08),
  missingJunctions: effect(0.2, () => 0.1),
  piJunctions: effect(0.12, () => 0.15),
  icSpread: effect(0.7, (dice) => dice.between(0.05, 0.25)),
  rSpread: effect(0.3, (dice) => dice.between(0.05, 0.2)),
  cSpread: effect(0.2, (dice) => dice.between(0.05, 0.2)),
  distribution: effect(0.3, (dice) => dice.pick('normal', 'log-normal', 'uniform')),
  constantIcR: effect(0.15, () => true),
}

function drawn(dice: Dice, network: Network, table: Record<string, Effect>): [string, Effect][] {
  return Object.entries(table).filter(([, { chance }]) => dice.chance(chance(network)))
}

export function drawDynamics(dice: Dice, network: Network): Draft['dynamics'] {
  let model = dice.weighted(MODELS)
  // Langevin dynamics with terminals is rare, since the product advises against it.
  if (model === 'langevin' && network.hasTerminals && dice.chance(0.85)) model = 'rsj'
  const dynamics: Draft['dynamics'] = { model, ...MODELS[model].values(dice) }
  for (const key of circuitKeysOf(model)) {
    const needed = CIRCUIT_VALUES[key].needs as CircuitKey | undefined
    const isMutual = needed && CIRCUIT_VALUES[needed].needs === key
    if (needed && !isMutual && !dynamics[needed]) continue
    if (!dice.chance(CIRCUIT[key].chance(network))) continue
    for (const each of isMutual ? [key, needed] : [key]) dynamics[each] = CIRCUIT[each].value(dice)
  }
  return dynamics
}

/** Makes junctions unequal or unusual, and adds disorder, wires and other contacts. */
export function varyLattice(dice: Dice, network: Network): void {
  const { lattice, hasTerminals, isDevice } = network
  const { junctions } = lattice
  for (const [key, { value }] of drawn(dice, network, JUNCTION)) {
    const owners = junctions?.filter((_, e) => e === junctions.length - 1 || dice.chance(0.4))
    for (const owner of owners ?? [lattice]) Object.assign(owner, { [key]: value(dice) })
  }
  if (isDevice) {
    if (junctions!.length === 7 && dice.chance(0.8)) {
      junctions!
        .slice(0, 4)
        .forEach(({ from, to }, e) => (junctions![e] = { from, to, wire: true }))
    }
    return
  }

  if (!junctions && dice.chance(0.1)) lattice.anisotropy = dice.across(0.4, 2)
  if (dice.chance(0.35)) {
    const values = drawn(dice, network, DISORDER).map(([key, { value }]) => [key, value(dice)])
    lattice.disorder = Object.fromEntries(values)
  }
  if ((lattice.disorder || lattice.kind === 'random') && dice.chance(0.2)) lattice.realizations = 4
  if (hasTerminals && dice.chance(0.4)) {
    const rows = { inset: 0.25 }
    lattice.terminals = {
      contact: dice.pick('busbar', 'uniform'),
      ...(dice.chance(0.6) && { probes: dice.pick<object>(rows, rows, { plus: [3], minus: [5] }) }),
    }
  }
}
