/**
 * What each experiment takes and gives. The schema, refusals, forms, plots and fits ask this table.
 * How an experiment runs, and for how long by default, is in its file in core/experiments/kinds.
 */
import type { ResultKey } from '../quantities.ts'
import {
  reducedKey,
  type ConditionKey,
  type Conditions,
  type WrittenCondition,
} from './conditions.ts'

export type ExperimentOption =
  'ramp' | 'maps' | 'trace' | 'spectrum' | 'heat' | 'criterion' | 'vortices' | 'barrier'

/** What a measured column can hold. A `voltage` is one at a given current. */
export type Measurable =
  'voltage' | 'resistance' | 'criticalCurrent' | 'nernst' | 'heatConductivity' | 'alphaXY'

export interface ExperimentTraits {
  label: string
  /** A few words on what it gives, for the form. */
  measures: string
  /** Any other condition must be 0 or left out. */
  conditions: ConditionKey[]
  /** What the form puts into a condition that would otherwise leave nothing to measure. */
  firstValues?: Partial<Conditions>
  /** Its `temperature` is where the cooling starts, and not that of a bath. */
  cools?: boolean
  needs: {
    /** It measures thermal fluctuations, so T must be above 0. */
    noise?: boolean
    openX?: boolean
    periodicY?: boolean
    /** Terminals, or else periodic y, which takes a current density. */
    currentPath?: boolean
  }
  options: ExperimentOption[]
  /** It solves for a state rather than simulating one, so of `sampling` it needs the seed alone. */
  timeless?: boolean
  /** Its results are variances under Boltzmann's law. So it needs a finer step, and no gap. */
  isThermodynamic?: boolean
  /** Whether more time can be added by going on from a task's final state. */
  extendable: boolean
  /** Without this, it takes no `sampling.precision`. */
  precision?: {
    /** The results that a precision may name. */
    of(hasTerminals: boolean): ResultKey[]
    /** Those that a share "of range" holds to, and the percentage that new studies start with. */
    curves(hasTerminals: boolean): ResultKey[]
    usualPercent: number
  }
  /** What its sparse solve costs: 1 with the second right-hand side that heat currents need. */
  solveCost: number
  /** It is one of the three routes to the Nernst signal, which `jjlab check` compares. */
  isRoute?: boolean
  /** What every point keeps beside its numbers. */
  keeps?: { kubo?: boolean; state?: string }
  /** The analysis of several points together that applies to its runs. */
  curves?: 'current-voltage' | 'bkt'
  /**
   * What a fit can compare with it, and the shortest useful time of one of its points. Without such
   * a time, the study's sampling is part of the method and a fit keeps it.
   */
  fits?: { gives: Measurable[]; leastTime?: number }
  /** The default plot. `x` serves where nothing is swept. */
  plot: { x: ConditionKey; y(run: PlotCircumstances): ResultKey[] }
}

/** What the choice of a run's default plot depends on. */
export interface PlotCircumstances {
  x: string
  hasField: boolean
  hasCurrent: boolean
  /** Enough currents to make a curve. */
  sweepsCurrent: boolean
  hasTerminals: boolean
  /** Whether any finished point has this result. */
  has(key: ResultKey): boolean
  /** The junctions have resistors, whose noise gives κ a spin-wave background. */
  shunted: boolean
}

function thermoelectric({ hasField, shunted }: PlotCircumstances): ResultKey[] {
  if (!hasField) return ['heatConductivity']
  return ['nernst', shunted ? 'vortexHeatConductivity' : 'heatConductivity']
}

function responseToCurrent(run: PlotCircumstances): ResultKey[] {
  if (run.has('acResistance') && (run.x === 'acFrequency' || !run.hasCurrent))
    return ['acResistance', 'acReactance']
  return run.has('voltageNoise') ? [...steadyResponse(run), 'voltageNoise'] : steadyResponse(run)
}

function steadyResponse(run: PlotCircumstances): ResultKey[] {
  // A few current densities in a field are the Onsager route to ρ and e_N, and no E–J curve.
  if (run.hasField && run.hasCurrent && !run.sweepsCurrent && !run.hasTerminals)
    return ['resistivity', 'nernst']
  if (run.x === 'current' || !run.hasCurrent)
    return [run.hasTerminals ? 'voltage' : 'electricField']
  return [run.hasTerminals ? 'resistance' : 'resistivity']
}

const THERMOELECTRIC: ResultKey[] = ['nernst', 'heatConductivity', 'vortexHeatConductivity']
const AT_TERMINALS: ResultKey[] = ['voltage', 'resistance', 'probeVoltage', 'probeResistance']
const IN_THE_BULK: ResultKey[] = ['electricField', 'resistivity', 'nernst']
const IN_EQUILIBRIUM: ResultKey[] = ['helicityModulus', 'specificHeat', 'vortexDensity']

const TABLE = {
  kubo: {
    label: 'Linear response',
    measures: 'ρ, e_N and κ by the Kubo formulas',
    conditions: ['temperature', 'filling'],
    needs: { noise: true, periodicY: true },
    options: ['ramp', 'maps', 'trace', 'heat'],
    extendable: true,
    precision: {
      of: () => ['resistivity', ...THERMOELECTRIC, 'alphaXY', 'energy'],
      curves: () => ['resistivity', ...THERMOELECTRIC],
      usualPercent: 1.5,
    },
    solveCost: 1,
    isRoute: true,
    keeps: { kubo: true },
    fits: { gives: ['resistance', 'nernst', 'heatConductivity', 'alphaXY'], leastTime: 4000 },
    plot: { x: 'temperature', y: (run) => [...thermoelectric(run), 'resistivity'] },
  },
  current: {
    label: 'Applied current',
    measures: 'I–V, R(T), R(B), Shapiro steps',
    conditions: ['temperature', 'filling', 'current', 'acAmplitude', 'acFrequency'],
    firstValues: { current: 0.1 },
    needs: { currentPath: true },
    options: ['ramp', 'maps', 'trace', 'spectrum', 'heat'],
    extendable: true,
    precision: {
      of: (hasTerminals) => [
        ...(hasTerminals ? AT_TERMINALS : IN_THE_BULK),
        'acResistance',
        'acReactance',
        'energy',
      ],
      curves: (hasTerminals) => [hasTerminals ? 'voltage' : 'electricField'],
      usualPercent: 0.5,
    },
    solveCost: 0.7,
    isRoute: true,
    curves: 'current-voltage',
    fits: { gives: ['voltage', 'resistance'], leastTime: 1000 },
    plot: { x: 'current', y: responseToCurrent },
  },
  'critical-current': {
    label: 'Critical current',
    measures: 'Ic in both directions, Ic(B)',
    conditions: ['temperature', 'filling', 'acAmplitude', 'acFrequency'],
    needs: { currentPath: true },
    options: ['maps', 'trace', 'criterion'],
    extendable: false,
    solveCost: 0.7,
    fits: { gives: ['criticalCurrent'] },
    plot: { x: 'filling', y: () => ['criticalCurrent'] },
  },
  gradient: {
    label: 'Temperature gradient',
    measures: 'e_N and κ, measured directly',
    conditions: ['temperature', 'filling', 'gradient'],
    firstValues: { gradient: 0.01 },
    needs: { noise: true, openX: true, periodicY: true },
    options: ['ramp', 'maps', 'trace', 'heat'],
    extendable: true,
    precision: {
      of: () => [...THERMOELECTRIC, 'electricField', 'energy'],
      curves: () => THERMOELECTRIC,
      usualPercent: 4,
    },
    solveCost: 1,
    isRoute: true,
    fits: { gives: ['nernst', 'heatConductivity'], leastTime: 4000 },
    plot: { x: 'temperature', y: thermoelectric },
  },
  equilibrium: {
    label: 'Equilibrium',
    measures: 'Stiffness, specific heat, T_BKT',
    conditions: ['temperature', 'filling'],
    needs: { noise: true },
    options: ['ramp', 'maps'],
    isThermodynamic: true,
    extendable: true,
    precision: {
      of: () => [...IN_EQUILIBRIUM, 'energy'],
      curves: () => IN_EQUILIBRIUM,
      usualPercent: 1.5,
    },
    solveCost: 0.7,
    curves: 'bkt',
    plot: { x: 'temperature', y: () => IN_EQUILIBRIUM },
  },
  anneal: {
    label: 'Anneal',
    measures: 'The ground state and its vortices',
    conditions: ['temperature', 'filling'],
    cools: true,
    needs: {},
    options: ['maps'],
    extendable: false,
    solveCost: 0.7,
    keeps: { state: 'Ground state' },
    plot: { x: 'temperature', y: () => ['energy'] },
  },
  static: {
    label: 'State at rest',
    measures: 'Given vortices: energy, Ic, barrier',
    conditions: ['filling', 'current'],
    needs: {},
    options: ['vortices', 'barrier'],
    timeless: true,
    extendable: false,
    solveCost: 0.7,
    keeps: { state: 'State' },
    plot: { x: 'filling', y: () => ['energy', 'criticalCurrent'] },
  },
} satisfies Record<string, ExperimentTraits>

export type ExperimentKind = keyof typeof TABLE

/** In the order in which the form offers them. */
export const EXPERIMENTS: Readonly<Record<ExperimentKind, ExperimentTraits>> = TABLE
export const EXPERIMENT_KINDS = Object.keys(TABLE) as ExperimentKind[]

export function experimentsThat(test: (traits: ExperimentTraits) => unknown): ExperimentKind[] {
  return EXPERIMENT_KINDS.filter((kind) => test(EXPERIMENTS[kind]))
}

/** Whether it drives a current that the study chooses, and is not the response to a vanishing one. */
export function takesCurrent(kind: ExperimentKind): boolean {
  return EXPERIMENTS[kind].conditions.includes('current')
}

export function takesCondition(kind: ExperimentKind, name: WrittenCondition): boolean {
  return EXPERIMENTS[kind].conditions.includes(reducedKey(name))
}

/** The `sampling.precision` that a new study starts with, if its experiment takes one. */
export function usualPrecision(kind: ExperimentKind): string | undefined {
  const { precision } = EXPERIMENTS[kind]
  return precision && `${precision.usualPercent}% of range`
}
