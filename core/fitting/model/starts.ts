/** Start values that the data suggest, for a sample that lacks them. */
import { largestSize } from '../../analysis/fits/numbers.ts'
import { sum } from '../../analysis/statistics.ts'
import { buildLattice } from '../../lattice/build.ts'
import { wireCircuit } from '../../simulation/circuit.ts'
import { normalState } from '../../simulation/normal-state.ts'
import {
  BOLTZMANN,
  FLUX_QUANTUM,
  REDUCED_FLUX_QUANTUM,
  scalesAt,
} from '../../study/sample/scales.ts'
import type { SampleKey } from '../../study/tables/sample-values.ts'
import {
  branchesOf,
  peakOf,
  periodOf,
  profileOf,
  type Branches,
  type Profile,
} from '../data/features.ts'
import type { Model, ModelCurve } from './model.ts'

/** The full width of |sin x / x| at half its height, in flux quanta. */
const FRAUNHOFER_WIDTH = 1.207

/** In an order in which each needs only those before it. Undefined where the data do not tell. */
const STARTS: Partial<Record<SampleKey, (model: Model) => number | undefined>> = {
  voltageGain: () => 1,
  seriesResistance: () => 0,
  currentOffset: (model) => branchesIn(model)?.currentOffset ?? 0,
  voltageOffset: (model) => branchesIn(model)?.voltageOffset ?? 0,
  resistance,
  criticalCurrent,
  tc,
  decayTemperature: ({ sample }) => sample.tc && sample.tc / 10,
  coilFactor: (model) => fluxQuantumOf(model) / fluxReading(model) || 1,
  cellArea: (model) => FLUX_QUANTUM / (fluxQuantumOf(model) || inTesla(model, fluxReading(model))),
  spacing: (model) =>
    scalesAt(model.sample, model.geometry, 0).length ||
    Math.sqrt(FLUX_QUANTUM / inTesla(model, fluxReading(model)) / model.geometry.faceArea!),
  // Beside a loop, the junctions' envelope is far wider than the data's period.
  junctionArea: (model) =>
    FLUX_QUANTUM / inTesla(model, widthIn(model) * (model.geometry.faceArea ? 10 : 1)),
  fieldOffset,
  inductance: (model) =>
    (0.5 * REDUCED_FLUX_QUANTUM) / scalesAt(model.sample, model.geometry, 0).current,
  gapVoltage: (model) => branchesIn(model)?.gapVoltage,
  subgapResistance: ({ sample }) => sample.resistance && 10 * sample.resistance,
  // That of Q = 4, which is well into hysteresis.
  capacitance: ({ sample, geometry }) =>
    (4 / scalesAt({ ...sample, capacitance: 1 }, geometry, 0).Q) ** 2,
  noiseTemperature,
}

/** The model with a value for each of `keys` that it lacks, as far as the data give one. */
export function withStarts(model: Model, keys: SampleKey[]): Model {
  const started = { ...model, sample: { ...model.sample } }
  for (const [key, start] of Object.entries(STARTS) as [SampleKey, (typeof STARTS)[SampleKey]][]) {
    if (!keys.includes(key) || started.sample[key] !== undefined) continue
    const value = start!(started)
    if (Number.isFinite(value)) started.sample[key] = Number(value!.toPrecision(4))
  }
  return started
}

export function branchesIn({ curves }: Model): Branches | undefined {
  const curve = curves.find(
    ({ swept, dataset }) => swept === 'current' && 'VΩ'.includes(dataset.y.unit),
  )
  return curve && branchesOf(curve.dataset)
}

/** The first curve of the measurement that steps through the field, along x or from curve to curve. */
export function curveInField({ curves }: Model): ModelCurve | undefined {
  return (
    curves.find(({ swept }) => swept === 'filling') ??
    curves.find(
      ({ dataset, data, given }) =>
        dataset.curves.length > 4 &&
        !!given.filling.unit &&
        given.filling.value === data.familyValue,
    )
  )
}

export function profileIn(model: Model): Profile | undefined {
  const curve = curveInField(model)
  return curve && profileOf(curve.dataset, curve.swept === 'filling' ? 'x' : 'family')
}

/** The field of one flux quantum, by the sample. */
function fluxQuantumOf({ sample, geometry }: Model): number {
  return geometry.faceArea
    ? scalesAt(sample, geometry, 0).field
    : FLUX_QUANTUM / sample.junctionArea!
}

/** The same by the data, in their own unit. */
function fluxReading(model: Model): number {
  const profile = profileIn(model)
  if (!profile || !model.geometry.faceArea) return widthIn(model)
  return periodOf(profile) ?? 2 * (profile.x.at(-1)! - profile.x[0])
}

function widthIn(model: Model): number {
  const profile = profileIn(model)
  return profile ? peakOf(profile).width / FRAUNHOFER_WIDTH : NaN
}

function inTesla(model: Model, reading: number): number {
  const ofCoil = curveInField(model)?.given.filling.unit === 'A'
  return reading * (ofCoil ? Math.abs(model.sample.coilFactor!) : 1)
}

/** A pattern that does not repeat has its peak where there is no flux. */
function fieldOffset(model: Model): number {
  const profile = profileIn(model)
  if (!profile || !model.sample.junctionArea) return 0
  return inTesla(model, peakOf(profile).centre) * Math.sign(model.sample.coilFactor ?? 1)
}

/** How many times the device's Ic and R exceed those of one junction. */
function deviceOverJunction({ lattice, study, geometry, sample }: Model): {
  current: number
  resistance: number
} {
  if (!geometry.terminals)
    return {
      current: sample.width! / sample.spacing! || 1,
      resistance: sample.length! / sample.width! || 1,
    }
  const circuit = wireCircuit(buildLattice(lattice, study.sampling.seed), { drive: 'transport' })
  const { current, resistance } = normalState(circuit)
  const carried = sum(current.map((share, e) => Math.abs(share) * circuit.lattice.ic[e]))
  return { current: carried / sum(current.map((share) => share ** 2)) || 1, resistance }
}

function resistance(model: Model): number {
  const ohms = model.curves.map(({ dataset, data, given }) =>
    dataset.y.unit === 'Ω'
      ? largestSize(data.y)
      : dataset.y.unit === 'V'
        ? largestSize(data.y) / Math.abs(given.current.value)
        : NaN,
  )
  const read = branchesIn(model)?.resistance ?? 1.1 * largestSize(ohms.filter(Number.isFinite))
  const device = Math.abs(read / (model.sample.voltageGain ?? 1))
  return device > 0 && device < Infinity ? device / deviceOverJunction(model).resistance : 100
}

/** A field only ever lowers Ic, and a law of Ic(T) takes it from the coldest curve back to T = 0. */
function criticalCurrent(model: Model): number {
  const [{ dataset, swept, data, given }] = model.curves
  const coldest =
    swept === 'temperature' ? data.x[0] : given.temperature.unit ? given.temperature.value : 0
  const fraction = scalesAt(
    { ...model.sample, criticalCurrent: 1 },
    model.geometry,
    coldest,
  ).current
  const across = deviceOverJunction(model).current * (fraction > 1e-3 ? fraction : 1)
  if (dataset.y.unit === 'A') return largestSize(dataset.curves.flatMap(({ y }) => y)) / across
  if (swept === 'current')
    return (branchesIn(model)?.criticalCurrent ?? 0.1 * largestSize(data.x)) / across
  // An array shows a resistance, and still some structure, where k_B T is about E_J.
  const kelvin = swept === 'temperature' ? midpointOf(data) / 1.5 : given.temperature.value / 0.6
  return (BOLTZMANN * (kelvin || 4)) / REDUCED_FLUX_QUANTUM
}

function midpointOf({ x, y }: ModelCurve['data']): number {
  const half = largestSize(y) / 2
  return x[y.findIndex((value) => Math.abs(value) >= half)]
}

/** Where Ic(T) would end if it went on straight. A resistance does not tell Tc from T_BKT. */
function tc({ curves }: Model): number | undefined {
  const curve = curves.find(
    ({ swept, dataset }) => swept === 'temperature' && dataset.y.unit === 'A',
  )
  if (!curve) return undefined
  const { x, y } = curve.data
  const faded = y.findIndex((value) => Math.abs(value) < 0.03 * largestSize(y))
  return faded > 0 ? x[faded] : 1.2 * x.at(-1)!
}

/** Well above the bath's, and enough to round the curve: a fit can lower it, but not find it flat. */
function noiseTemperature(model: Model): number {
  const { value, unit } = model.curves[0].given.temperature
  return Math.max(unit ? value : 0, 0.02 * scalesAt(model.sample, model.geometry, 0).temperature)
}
