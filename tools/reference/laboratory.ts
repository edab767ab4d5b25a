/** A real sample in reduced units, from the constants of nature. */
import type { Dynamics } from '../../core/study/point.ts'
import type { Sample } from '../../core/study/sample/sample.ts'

const CHARGE = 1.602176634e-19
export const PERMEABILITY = 1.25663706127e-6
export const BOLTZMANN = 1.380649e-23
export const FLUX_QUANTUM = 6.62607015e-34 / (2 * CHARGE)
/** ħ/2e. */
export const PHI = FLUX_QUANTUM / (2 * Math.PI)

/** Δ(0) / k_B Tc. */
const BCS = 1.76388

/** Δ(T)/Δ(0) at t = T/Tc, by bisection on ln(Δ(0)/Δ) = 2 ∫ dξ f(E)/E, with E² = ξ² + Δ². */
export function bcsGap(t: number): number {
  if (t >= 1) return 0
  let [low, high] = [0, 1]
  while (high - low > 1e-7) {
    const gap = (low + high) / 2
    let integral = 0
    for (let s = 0.025; s < 20; s += 0.05)
      integral += 0.05 / (1 + Math.exp((BCS * gap * Math.cosh(s)) / t))
    if (-Math.log(gap) > 2 * integral) low = gap
    else high = gap
  }
  return high
}

/** In ampere. */
export function criticalCurrentAt(sample: Sample, kelvin: number): number {
  const { criticalCurrent: Ic = NaN, tc = Infinity, decayTemperature = NaN, table = [] } = sample
  const t = kelvin / tc
  if (t >= 1) return 0
  const laws: Record<Sample['law'], () => number> = {
    constant: () => Ic,
    linear: () => Ic * (1 - t),
    'ambegaokar-baratoff': () => Ic * bcsGap(t) * Math.tanh((BCS * bcsGap(t)) / (2 * t)),
    sns: () => Ic * (1 - t) ** 2 * Math.exp(-Math.sqrt(kelvin / decayTemperature)),
    table() {
      const rows = [...table, [tc, 0]]
      const next = Math.max(1, rows.findIndex(([T]) => T >= kelvin)) // prettier-ignore
      const [[T0, I0], [T1, I1]] = [rows[next - 1], rows[next]]
      return I0 + ((I1 - I0) * (kelvin - T0)) / (T1 - T0)
    },
  }
  return laws[sample.law]()
}

/** The sample at one point. `unit` is the unit of current: Ic(T), or any other where that is 0. */
export interface Setting {
  sample: Sample
  kelvin: number
  tesla: number
  unit: number
  spacing: number
}

/** `stated` is what the study gives in reduced units, which the sample's values replace. */
export function dynamicsOf(stated: Dynamics, setting: Setting): Dynamics {
  const { sample, kelvin, tesla, unit, spacing } = setting
  const { resistance: R = NaN, tc } = sample
  const dynamics = { ...stated }
  if (unit) dynamics.icFactor = criticalCurrentAt(sample, kelvin) / unit
  if (sample.capacitance && dynamics.model === 'rcsj')
    dynamics.Q = Math.sqrt((unit * R * R * sample.capacitance) / PHI)
  if (sample.inductance) dynamics.L = (sample.inductance * unit) / PHI
  if (sample.wireWidth) {
    dynamics.wireWidth = sample.wireWidth / spacing
    dynamics.screening = (PERMEABILITY * spacing * unit) / PHI
  }
  if (sample.junctionArea) dynamics.junctionFlux = (tesla * sample.junctionArea) / FLUX_QUANTUM
  if (sample.gapVoltage && sample.subgapResistance) {
    const volts = sample.gapVoltage * (tc ? bcsGap(kelvin / tc) : 1)
    // The gap fills with quasiparticles as it closes.
    const filled = tc ? 2 / (1 + Math.exp((CHARGE * volts) / (2 * BOLTZMANN * kelvin))) : 0
    dynamics.gap = volts / (unit * R)
    dynamics.subgap = 1 / (((1 - filled) * R) / sample.subgapResistance + filled)
  }
  return dynamics
}
