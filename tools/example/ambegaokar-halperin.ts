/** The exact I-V curve of one overdamped junction with noise, for data whose truth is known. */
import { normal, randomStream } from '../../core/lattice/random-stream.ts'
import { BOLTZMANN, REDUCED_FLUX_QUANTUM } from '../../core/study/sample/scales.ts'

/** V = T (1 − e^(−2πI/T)) / ∫₀^2π e^(−Ix/T) I₀(2 sin(x/2)/T) dx, in reduced units. */
export function junctionVoltage(current: number, temperature: number): number {
  if (current <= 0) return current && -junctionVoltage(-current, temperature)
  const slices = 600
  const width = (2 * Math.PI) / slices
  let integral = 0
  for (let k = 0; k <= slices; k++) {
    const simpson = k === 0 || k === slices ? 1 : 2 + 2 * (k % 2)
    const bessel = besselI0((2 * Math.sin((k * width) / 2)) / temperature)
    integral += ((simpson * width) / 3) * Math.exp((-current * k * width) / temperature) * bessel
  }
  return (temperature * (1 - Math.exp((-2 * Math.PI * current) / temperature))) / integral
}

function besselI0(z: number): number {
  let sum = 1
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) sum += term *= (z / (2 * k)) ** 2
  return sum
}

export interface SyntheticCurve {
  /** All in SI. */
  criticalCurrent: number
  resistance: number
  temperature: number
  largestCurrent: number
  noise: number
  count: number
  seed: number
  currentOffset?: number
  voltageOffset?: number
}

/** A measurement file with Gaussian noise on the voltage. */
export function syntheticIvFile(curve: SyntheticCurve): string {
  const { criticalCurrent, resistance, largestCurrent, noise, count } = curve
  const { currentOffset = 0, voltageOffset = 0 } = curve
  const temperature = (BOLTZMANN * curve.temperature) / (REDUCED_FLUX_QUANTUM * criticalCurrent)
  const random = randomStream(curve.seed)
  const rows = Array.from({ length: count }, (_, i) => {
    const current = largestCurrent * ((2 * i) / (count - 1) - 1)
    const reduced = junctionVoltage((current - currentOffset) / criticalCurrent, temperature)
    const exact = criticalCurrent * resistance * reduced + voltageOffset
    return `${(1e6 * current).toFixed(5)},${(1e6 * (exact + noise * normal(random))).toFixed(5)}`
  })
  return ['Current (µA),Voltage (µV)', ...rows, ''].join('\n')
}
