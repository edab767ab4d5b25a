/** How each experiment is drawn: its conditions, options and sampling, in reduced units. */
import { SCHEMES } from '../../../core/study/point.ts'
import type { ConditionKey } from '../../../core/study/tables/conditions.ts'
import {
  EXPERIMENTS,
  usualPrecision,
  type ExperimentKind,
  type ExperimentOption,
} from '../../../core/study/tables/experiments.ts'
import { round, type Dice } from './dice.ts'
import { isOpen, type Draft, type Network, type Values } from './draft.ts'

export interface Drawing {
  dice: Dice
  network: Network
  draft: Draft
}

/** Each draws about `count` values. */
const CONDITIONS: Record<ConditionKey, (drawing: Drawing, count: number) => Values> = {
  temperature: ({ dice, network }, count) =>
    dice.several(count, () => (network.isDevice ? dice.across(0.02, 1) : dice.across(0.1, 1.5))),
  filling({ dice, network, draft }, count) {
    if (!network.hasFace && !draft.dynamics.junctionArea) return 0
    if (!network.hasFace) draft.lattice.cellArea = 1
    return dice.several(count, () =>
      dice.pick(0, 0.1, 0.125, 0.2, 0.25, 1 / 3, 0.4, 0.5, -0.25, 1.2),
    )
  },
  gradient: ({ dice }) => dice.pick(0.02, 0.04),
  current({ dice, network: { capacity } }, count) {
    if (count < 5) return dice.several(count, () => round(capacity * dice.between(0.1, 1.8)))
    const from = dice.pick(0, 0, 0.5, 0.8)
    return { from: round(capacity * from), to: round(capacity * dice.between(1.3, 2.2)), count }
  },
  acAmplitude: ({ dice, network }, count) =>
    dice.several(count, () => round(network.capacity * dice.between(0.3, 1.5))),
  acFrequency: ({ dice }, count) => dice.several(count, () => dice.across(0.1, 1.5)),
}

function set(drawing: Drawing, key: ConditionKey, count = 1): void {
  const values = CONDITIONS[key](drawing, count)
  const single = Array.isArray(values) && values.length === 1
  if (values !== 0) drawing.draft.conditions[key] = single ? values[0] : values
}

function perhaps(drawing: Drawing, chance: number, key: ConditionKey, count = 1): void {
  if (drawing.dice.chance(chance)) set(drawing, key, count)
}

/** Without noise a run is short, so a square array can be larger. */
function enlarge({ dice, network, draft: { lattice, dynamics } }: Drawing): void {
  if (lattice.kind !== 'square' || lattice.ny || dynamics.screening || dice.chance(0.3)) return
  lattice.nx = dice.pick(5, 6)
  if (network.hasTerminals) network.capacity = lattice.nx as number
}

/** What users measure with a current. */
const MEASUREMENTS: Record<string, { weight: number; draw(drawing: Drawing): void }> = {
  'I–V curve': {
    weight: 13,
    draw(drawing) {
      enlarge(drawing)
      perhaps(drawing, drawing.network.isDevice ? 0.35 : 0.65, 'filling', drawing.dice.pick(1, 2))
      // Of a device's two curves, one is that in zero field.
      const { filling } = drawing.draft.conditions
      if (drawing.network.isDevice && Array.isArray(filling)) filling[0] = 0
      set(drawing, 'current', drawing.network.isDevice ? drawing.dice.pick(12, 16, 21) : 6)
    },
  },
  'I–V curve with noise': {
    weight: 4,
    draw(drawing) {
      set(drawing, 'temperature')
      perhaps(drawing, 0.4, 'filling')
      set(drawing, 'current', drawing.network.isDevice ? drawing.dice.pick(3, 9) : 2)
    },
  },
  'R(T) or R(B)': {
    weight: 4,
    draw(drawing) {
      const overField = drawing.dice.chance(0.4)
      set(drawing, 'temperature', overField ? 1 : 3)
      perhaps(drawing, overField ? 1 : 0.3, 'filling', overField ? 3 : 1)
      drawing.draft.conditions.current = round(
        drawing.network.capacity * drawing.dice.between(0.1, 0.7),
      )
    },
  },
  'Shapiro steps': {
    weight: 2,
    draw(drawing) {
      perhaps(drawing, 0.3, 'temperature')
      perhaps(drawing, 0.3, 'filling')
      const count = drawing.draft.conditions.temperature ? 2 : 6
      const overPower = drawing.dice.chance(0.2)
      set(drawing, 'acFrequency')
      set(drawing, 'acAmplitude', overPower ? count : 1)
      set(drawing, 'current', overPower ? 1 : count)
    },
  },
  'lock-in': {
    weight: 6,
    draw(drawing) {
      const { dice, network, draft } = drawing
      perhaps(drawing, 0.2, 'temperature')
      perhaps(drawing, 0.3, 'filling')
      perhaps(drawing, 0.3, 'current')
      const share = draft.conditions.temperature ? 0.2 : dice.pick(0.001, 0.01)
      draft.conditions.acAmplitude = round(network.capacity * share)
      draft.conditions.acFrequency = dice.several(2, () => dice.across(0.03, 1.5))
    },
  },
  'voltage noise': {
    weight: 2,
    draw(drawing) {
      const { dice, draft } = drawing
      draft.experiment.spectrum = true
      if (dice.chance(0.3)) return void (draft.conditions.temperature = 0.005)
      set(drawing, 'temperature')
      perhaps(drawing, 0.7, 'current', 2)
    },
  },
}

function thermal(drawing: Drawing, points: number, inField: number): void {
  const { dice, draft } = drawing
  draft.conditions.temperature = dice.several(points, () => dice.across(0.3, 1.5))
  perhaps(drawing, inField, 'filling')
}

/** A vortex near the middle of an open square array, in a field that holds it there. */
function placeVortex({ dice, network, draft }: Drawing): void {
  const { disorder } = draft.lattice
  draft.lattice = { kind: 'square', nx: 4, ny: 4, boundary: { x: 'open', y: 'open' }, disorder }
  Object.assign(network, { capacity: 4, hasFace: true, hasTerminals: true, isDevice: false })
  draft.experiment.vortices = [{ x: 1.5, y: 1.5, charge: 1 }]
  draft.conditions.filling = dice.several(2, () => dice.between(0.1, 0.2))
}

interface Kind {
  weight: number
  /** The share of devices among its networks. */
  devices: number
  draw(drawing: Drawing): void
}

export const KINDS: Record<ExperimentKind, Kind> = {
  current: {
    weight: 34,
    devices: 0.6,
    draw(drawing) {
      drawing.draft.name = drawing.dice.weighted(MEASUREMENTS)
      MEASUREMENTS[drawing.draft.name].draw(drawing)
    },
  },
  equilibrium: {
    weight: 6,
    devices: 0.35,
    draw: (drawing) => thermal(drawing, drawing.dice.pick(1, 2, 3), 0.35),
  },
  kubo: { weight: 3, devices: 0, draw: (drawing) => thermal(drawing, 1, 0.7) },
  gradient: {
    weight: 2,
    devices: 0,
    draw(drawing) {
      thermal(drawing, 1, 0.8)
      set(drawing, 'gradient')
    },
  },
  'critical-current': {
    weight: 5,
    devices: 0.6,
    draw(drawing) {
      const { dice, network } = drawing
      const atRest = !network.isDevice || dice.chance(0.75)
      set(drawing, 'filling', atRest ? 3 : 1)
      if (atRest) return
      if (dice.chance(0.6)) drawing.draft.conditions.temperature = dice.across(0.005, 0.05)
      else for (const key of ['acAmplitude', 'acFrequency'] as const) set(drawing, key)
    },
  },
  anneal: { weight: 2, devices: 0.2, draw: (drawing) => set(drawing, 'filling', 2) },
  static: {
    weight: 2,
    devices: 0.3,
    draw(drawing) {
      const { dice, network, draft } = drawing
      if (!network.isDevice) placeVortex(drawing)
      else if (network.hasFace) draft.conditions.filling = dice.between(0, 0.3)
      if (dice.chance(0.3)) draft.conditions.current = 0.05
    },
  },
}

const flag =
  (key: ExperimentOption, chance: number) =>
  ({ dice, draft }: Drawing): void => {
    if (dice.chance(chance)) draft.experiment[key] = true
  }

const OPTIONS: Record<ExperimentOption, (drawing: Drawing) => void> = {
  ramp({ dice, network, draft: { conditions, dynamics, experiment, lattice, sampling } }) {
    const swept = Object.keys(conditions).filter((key) => {
      const values = conditions[key]
      const isSweep = Array.isArray(values) ? values.length > 1 : typeof values === 'object'
      return isSweep && key !== 'acFrequency' && (key !== 'filling' || isOpen(lattice))
    })
    // Those who expect hysteresis ramp most often.
    const chance = (dynamics.model === 'rcsj' ? 0.6 : 0.2) * (network.isDevice ? 1 : 0.3)
    if (swept.length === 0 || !dice.chance(chance)) return
    experiment.ramp = { over: swept.at(-1), back: dice.chance(0.7) }
    if (conditions.temperature) sampling.time = 4000
  },
  maps: flag('maps', 0.04),
  trace: flag('trace', 0.08),
  spectrum: flag('spectrum', 0.04),
  heat({ dice, network, draft }) {
    if (!network.hasTerminals && dice.chance(0.2)) draft.experiment.heat = false
  },
  criterion({ dice, network, draft }) {
    if (network.isDevice && dice.chance(0.15)) draft.experiment.criterion = dice.pick(0.02, 0.1)
  },
  // The experiment places them, since they must suit its lattice.
  vortices() {},
  barrier: (drawing) => flag('barrier', drawing.draft.experiment.vortices ? 0.5 : 0)(drawing),
}

/** Most users leave the sampling alone, or ask for the precision that the window suggests. */
function drawSampling({ dice, network, draft }: Drawing, kind: ExperimentKind): void {
  const { sampling, conditions, experiment } = draft
  const { precision, timeless } = EXPERIMENTS[kind]
  sampling.seed = Math.ceil(1000 * dice.random())
  if (timeless || !precision || sampling.time) return
  if (dice.chance(0.25) && (conditions.current || kind !== 'current')) {
    const named = { [precision.curves(network.hasTerminals)[0]]: 0.01 }
    sampling.precision = dice.chance(0.7) ? usualPrecision(kind) : named
    return
  }
  // Those who simulate an array with noise often take a short look first.
  if (dice.chance(conditions.temperature && !network.isDevice ? 0.4 : 0.1))
    sampling.time = conditions.temperature ? 16_000 : 4000
  if (dice.chance(0.05) && conditions.temperature) sampling.replicas = dice.pick(4, 8, 32)
  if (dice.chance(0.05)) sampling.warmup = 1000
  if (dice.chance(0.05) && !conditions.acAmplitude && !experiment.spectrum) sampling.dt = 0.02
  if (dice.chance(0.04) && !conditions.acAmplitude) sampling.scheme = dice.pick(...SCHEMES)
}

export function drawExperiment(drawing: Drawing, kind: ExperimentKind): void {
  KINDS[kind].draw(drawing)
  for (const option of EXPERIMENTS[kind].options) OPTIONS[option](drawing)
  drawSampling(drawing, kind)
}
