/** Rewrites a study in laboratory units, and adds what only a real sample has. */
import { latticeSize } from '../../../core/lattice/build.ts'
import { parseStudy } from '../../../core/study/document/parse.ts'
import { hasTerminals } from '../../../core/study/sweep/geometry.ts'
import { expandStudy } from '../../../core/study/sweep/sweep.ts'
import { laboratoryKey, type ConditionKey } from '../../../core/study/tables/conditions.ts'
import { CRITICAL_CURRENT_LAWS, LAWS } from '../../../core/study/tables/laws.ts'
import type { SampleKey } from '../../../core/study/tables/sample-values.ts'
import { BOLTZMANN, FLUX_QUANTUM, PERMEABILITY, PHI } from '../../reference/laboratory.ts'
import { round, type Dice } from './dice.ts'
import type { Draft } from './draft.ts'

const amount = (value: number, unit: string): string => `${round(value, 9)} ${unit}`

/** A value, a list or a range, with each number rewritten. */
export function rewritten(values: unknown, write: (value: number) => unknown): unknown {
  if (typeof values === 'number') return write(values)
  if (Array.isArray(values)) return values.map((value) => rewritten(value, write))
  if (typeof values === 'string') {
    const [above, below] = values.split('/').map(Number)
    return write(above / below)
  }
  const entries = Object.entries(values as object).map(([key, value]) => [
    key,
    ['from', 'to', 'step'].includes(key) ? rewritten(value, write) : value,
  ])
  return Object.fromEntries(entries)
}

/** The same physics, for junctions of `Ic` ampere and `R` ohm. */
export function inLaboratoryUnits(reduced: Draft, Ic: number, R: number): Draft {
  const study = structuredClone(reduced)
  const { lattice } = expandStudy(parseStudy(reduced))[0]
  const { dynamics } = study
  const { screening, wireWidth } = dynamics
  const screens = typeof screening === 'number' && typeof wireWidth === 'number' && screening > 0
  const a = screens ? (screening * PHI) / (PERMEABILITY * Ic) : 1e-6
  const faceArea = (latticeSize(lattice).faceArea ?? 1) * a * a
  const kelvin = (PHI * Ic) / BOLTZMANN
  const drive: [number, string] = hasTerminals(lattice) ? [Ic, 'A'] : [Ic / a, 'A/m']

  const units: Record<ConditionKey, [number, string]> = {
    temperature: [kelvin, 'K'],
    filling: [FLUX_QUANTUM / faceArea, 'T'],
    gradient: [kelvin / a, 'K/m'],
    current: drive,
    acAmplitude: drive,
    acFrequency: [(Ic * R) / FLUX_QUANTUM, 'Hz'],
  }
  const conditions = Object.entries(reduced.conditions ?? {}).map(([key, values]) => {
    const [factor, unit] = units[key as ConditionKey]
    return [laboratoryKey(key), rewritten(values, (value) => amount(value * factor, unit))]
  })
  study.conditions = Object.fromEntries(conditions)
  const ramp = study.experiment.ramp as { over: string } | undefined
  if (ramp) ramp.over = laboratoryKey(ramp.over)

  const sample: Draft['sample'] = (study.sample = {
    criticalCurrent: amount(Ic, 'A'),
    resistance: amount(R, 'Ohm'),
    spacing: amount(a, 'm'),
  })
  /** A swept value stays reduced, so that the points keep their order. */
  function replace(key: string, by: SampleKey, unit: string, to: (value: number) => number): void {
    const value = dynamics[key]
    if (typeof value !== 'number' || value === 0) return
    sample![by] = amount(to(value), unit)
    delete dynamics[key]
  }
  replace('Q', 'capacitance', 'F', (Q) => (Q * Q * PHI) / (Ic * R * R))
  replace('L', 'inductance', 'H', (L) => (L * PHI) / Ic)
  replace('junctionArea', 'junctionArea', 'm^2', (share) => share * faceArea)
  if (typeof dynamics.gap === 'number' && typeof dynamics.subgap === 'number') {
    replace('gap', 'gapVoltage', 'V', (gap) => gap * Ic * R)
    replace('subgap', 'subgapResistance', 'Ohm', (subgap) => subgap * R)
  }
  if (screens) {
    replace('wireWidth', 'wireWidth', 'm', (width) => width * a)
    delete dynamics.screening
  }
  // A junction with a size feels a field without a face.
  if (sample.junctionArea && study.lattice.junctions?.length === 1) delete study.lattice.cellArea
  return study
}

interface Scales {
  dice: Dice
  Ic: number
  R: number
  study: Draft
  /** Without terminals, the lattice is a patch of a larger device. */
  isPatch: boolean
}

const CONVERTED = (): undefined => undefined
const sometimes = (dice: Dice, chance: number, value: unknown): unknown =>
  dice.chance(chance) ? value : undefined

/** What a sample gains beyond `inLaboratoryUnits`, and beyond `throughTc` for the keys of Ic(T). */
const EXTRAS: Record<SampleKey, (scales: Scales) => unknown> = {
  criticalCurrent: CONVERTED,
  resistance: CONVERTED,
  capacitance: CONVERTED,
  inductance: CONVERTED,
  gapVoltage: CONVERTED,
  subgapResistance: CONVERTED,
  junctionArea: CONVERTED,
  spacing: CONVERTED,
  wireWidth: CONVERTED,
  tc: CONVERTED,
  decayTemperature: CONVERTED,
  cellArea: ({ dice, study }) =>
    sometimes(dice, study.sample!.wireWidth || !study.lattice.nx ? 0 : 0.15, '1.1 um^2'),
  fieldOffset: ({ dice, study }) =>
    sometimes(dice, study.conditions.field && !study.sample!.wireWidth ? 0.2 : 0, '0.5 G'),
  coilFactor: ({ dice, study }) => sometimes(dice, study.conditions.field ? 0.15 : 0, '2 mT/A'),
  length: ({ dice, isPatch }) => sometimes(dice, isPatch ? 0.8 : 0, '1 mm'),
  width: ({ dice, isPatch }) => sometimes(dice, isPatch ? 0.8 : 0, '20 um'),
  thickness: ({ dice, isPatch }) => sometimes(dice, isPatch ? 0.4 : 0, '30 nm'),
  seriesResistance: ({ dice, R }) => sometimes(dice, 0.2, amount(R / 5, 'Ohm')),
  currentOffset: ({ dice, Ic, isPatch }) =>
    sometimes(dice, isPatch ? 0 : 0.15, amount(Ic / 50, 'A')),
  voltageOffset: ({ dice, Ic, R }) => sometimes(dice, 0.15, amount((Ic * R) / 100, 'V')),
  voltageGain: ({ dice }) => sometimes(dice, 0.15, 100),
  noiseTemperature: ({ dice, Ic, study }) =>
    sometimes(
      dice,
      study.conditions.temperature ? 0.1 : 0,
      amount((0.3 * PHI * Ic) / BOLTZMANN, 'K'),
    ),
}

/** Lets Ic follow a law, and sweeps the temperature up to Tc and beyond. */
function throughTc({ dice, Ic, R, study }: Scales): void {
  const sample = study.sample!
  const law = dice.pick(...CRITICAL_CURRENT_LAWS, 'ambegaokar-baratoff', 'ambegaokar-baratoff')
  // A gap tells Tc, by 2Δ = 3.53 k_B Tc. Otherwise E_J(0) is a few k_B Tc.
  const tc = round(
    sample.gapVoltage ? 4200 * Ic * R : (dice.between(0.1, 0.5) * PHI * Ic) / BOLTZMANN,
  )
  Object.assign(sample, { tc: amount(tc, 'K'), criticalCurrentLaw: law })
  if (LAWS[law].takes.decayTemperature) sample.decayTemperature = amount(2 * tc, 'K')
  if (LAWS[law].takes.criticalCurrentTable) {
    delete sample.criticalCurrent
    sample.criticalCurrentTable = [
      ['0 K', amount(Ic, 'A')],
      [amount(0.7 * tc, 'K'), amount(0.6 * Ic, 'A')],
    ]
  }
  const shares = [dice.pick(0.4, 0.6, 0.8), dice.pick(0.9, 0.95, 0.98), dice.pick(1.02, 1.2)]
  study.conditions.temperature = shares.map((share) => amount(share * tc, 'K'))
  // One point of each other sweep keeps the study small.
  for (const [key, values] of Object.entries(study.conditions)) {
    if (key === 'temperature' || typeof values !== 'object') continue
    study.conditions[key] = Array.isArray(values) ? values[0] : (values as { to: string }).to
  }
  delete study.experiment.ramp
}

export function drawSample(dice: Dice, reduced: Draft, isPatch: boolean): Draft {
  const [Ic, R] = [dice.across(0.2e-6, 5e-6), dice.across(10, 300)]
  const study = inLaboratoryUnits(reduced, Ic, R)
  const scales = { dice, Ic, R, study, isPatch }
  const { conditions, experiment } = study
  const warms = conditions.temperature && ['current', 'kubo'].includes(experiment.kind)
  if (warms && dice.chance(0.5)) throughTc(scales)
  for (const [key, draw] of Object.entries(EXTRAS)) {
    const value = draw(scales)
    if (value !== undefined) study.sample![key] = value
  }
  if (study.sample!.coilFactor) {
    const text = JSON.stringify(conditions.field)
    conditions.field = JSON.parse(
      text.replace(/"(\S+) T"/g, (_, tesla) => `"${amount(tesla / 2e-3, 'A')}"`),
    )
  }
  return study
}
