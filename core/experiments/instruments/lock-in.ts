// The voltage at the drive's frequency and at twice that, over the drive's amplitude:
//
//     V(t) / acAmplitude = R sin ωt + X cos ωt + X₂ sin 2ωt + Y₂ cos 2ωt + …
import { average, scaled } from '../../analysis/statistics.ts'
import { RADIANS } from '../../simulation/phase-units.ts'
import { READOUT } from '../../simulation/readouts.ts'
import { driveFrequency, RESOLUTION } from '../../simulation/simulator.ts'
import type { Point } from '../../study/point.ts'
import type { Estimate, Results } from '../../study/result.ts'
import { wholeReplicas } from '../estimating/replicas.ts'
import { entry } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** The lock-in looks this often in each period, which keeps higher harmonics out of the second. */
export const LOOKS_PER_PERIOD = 16

/** As a share of the impedance. A smaller leak is not worth the window that spans no whole periods. */
const LEAST_LEAK = 1e-3

// The tally holds the integral of each signal times each reference.
const SIGNAL = { one: 0, voltage: 1, probeVoltage: 2 }
const REFERENCE = { one: 0, sine: 1, cosine: 2, secondSine: 3, secondCosine: 4 }
const [SIGNALS, REFERENCES] = [3, 5]

export const lockIn: Instrument = {
  wanted: ({ conditions }) => conditions.acAmplitude !== 0,

  afterBlock({ apparatus: { simulator, setup }, block, blocks, lanes }) {
    lanes.forEach(({ point: { conditions }, tally, weight }, lane) => {
      if (conditions.acAmplitude === 0) return
      // The phase that the drive gains in half a block.
      const half = (driveFrequency(conditions.acFrequency, setup.dt) * setup.blockTime) / 2
      const phase = simulator.drivePhase(lane) - half
      // The mean of a sine over a block is smaller than its value in the middle.
      const [first, second] = [half / Math.sin(half), (2 * half) / Math.sin(2 * half)]
      const [sine, cosine] = [Math.sin(phase), Math.cos(phase)]
      const references = [
        1,
        first * sine,
        first * cosine,
        second * 2 * sine * cosine,
        second * (1 - 2 * sine * sine),
      ]
      const integrals = simulator.integrals[lane]
      const signals = [setup.blockTime, integrals[READOUT.voltage], integrals[READOUT.probeVoltage]]
      addProducts(entry(tally, 'lockIn', SIGNALS * REFERENCES), weight, signals, references)
      if (conditions.temperature > 0) return
      const ofWhole = 1 - Math.cos((2 * Math.PI * (block + 0.5)) / blocks)
      addProducts(entry(tally, 'wholeLockIn', SIGNALS * REFERENCES), ofWhole, signals, references)
    })
  },

  estimate(point, { setup, batches: all }) {
    const { current, acAmplitude, acFrequency } = point.conditions
    const batches = all.filter(({ tally }) => tally.lockIn)
    if (batches.length === 0) return {}
    if (acFrequency * setup.blockTime > 1) {
      const warning =
        'The time step is too coarse for a lock-in at this frequency. Lower sampling.dt.'
      return { warnings: [warning] }
    }
    const amplitudeIn = (sums: Float64Array, signal: number, reference: number): number => {
      const mean = (s: number, r: number): number => sums[s * REFERENCES + r] / sums[0]
      // Blocks do not end exactly with the last period, which would let a steady voltage through.
      const steady = mean(signal, REFERENCE.one) * mean(SIGNAL.one, reference)
      return (2 * (mean(signal, reference) - steady)) / acAmplitude
    }
    const amplitudeOf = (signal: number, reference: number): Estimate =>
      average(
        batches,
        batches.map(({ tally }) => amplitudeIn(tally.lockIn, signal, reference)),
      )
    const replicas = wholeReplicas(batches).filter(({ tally }) => tally.wholeLockIn)
    // Without noise, the junctions' own oscillation can leak into every stretch alike. One window
    // over a replica's whole time keeps out far more of it.
    const withoutLeak = (signal: number, reference: number, impedance: number): Estimate => {
      const found = amplitudeOf(signal, reference)
      if (replicas.length === 0) return found
      const values = replicas.map(({ tally }) => amplitudeIn(tally.wholeLockIn, signal, reference))
      const { value } = average(replicas, values)
      const leak = Math.abs(value - found.value)
      return leak > LEAST_LEAK * impedance
        ? { value, error: Math.max(found.error, leak / 3) }
        : found
    }
    const read = (signal: number, reference: number): Estimate => {
      const [resistance, reactance] = [REFERENCE.sine, REFERENCE.cosine].map(
        (part) => amplitudeOf(signal, part).value,
      )
      const { value, error } = withoutLeak(signal, reference, Math.hypot(resistance, reactance))
      // Single precision rounds a small drive where it adds to a large current. Rounding and the
      // step also turn the whole impedance by a small angle, which mixes its two parts.
      const angle = RESOLUTION * (roundingGain(point) + Math.abs(current / acAmplitude))
      // A junction without capacitance is given one by the leap-frog step.
      const lag = hasBareJunctions(point) ? (acFrequency * setup.dt) / 2 : 0
      // A voltage that moves the integer phases by only a few units in a step is rounded too.
      const coarseness = RADIANS / 4 / (setup.dt * Math.abs(acAmplitude))
      const least = angle * (1 + Math.hypot(resistance, reactance)) + coarseness
      const lagging = reference === REFERENCE.cosine ? lag * Math.abs(resistance) : 0
      return { value, error: Math.max(error, least, lagging) }
    }

    const acReactance = read(SIGNAL.voltage, REFERENCE.cosine)
    const results: Results = {
      acResistance: read(SIGNAL.voltage, REFERENCE.sine),
      acReactance,
      acInductance: scaled(acReactance, 1 / driveFrequency(acFrequency, setup.dt)),
      secondHarmonicX: read(SIGNAL.voltage, REFERENCE.secondSine),
      secondHarmonicY: read(SIGNAL.voltage, REFERENCE.secondCosine),
    }
    if (setup.hasProbes) {
      results.probeAcResistance = read(SIGNAL.probeVoltage, REFERENCE.sine)
      results.probeAcReactance = read(SIGNAL.probeVoltage, REFERENCE.cosine)
    }
    return { results }
  },
}

function addProducts(
  sums: Float64Array,
  weight: number,
  signals: number[],
  references: number[],
): void {
  for (let s = 0; s < SIGNALS; s++) {
    for (let r = 0; r < REFERENCES; r++)
      sums[s * REFERENCES + r] += weight * signals[s] * references[r]
  }
}

/** The leap-frog step amplifies rounding across an inductance, near the highest frequency that it has. */
function roundingGain({ dynamics: { model, L, screening } }: Point): number {
  return model === 'rcsj' && (L || screening) ? 40 : 5
}

function hasBareJunctions({ dynamics, lattice }: Point): boolean {
  if (dynamics.model !== 'rcsj') return false
  if (lattice.kind !== 'custom') return lattice.c === 0
  return lattice.junctions.some(({ c, wire }) => c === 0 && !wire)
}
