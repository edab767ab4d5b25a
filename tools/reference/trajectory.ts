/** One replica: how it reaches its conditions, and what is recorded there. */
import type { Faces } from '../../core/lattice/lattice.ts'
import type { Conditions } from '../../core/study/point.ts'
import type { Circuit } from './circuit.ts'
import { stiffness, supercurrent } from './junction.ts'
import { dot, zeros } from './linear.ts'
import { resistorsOf } from './network.ts'
import { noiseOf, type Random } from './noise.ts'
import { heatBeside, paperStep } from './paper-step.ts'
import {
  dropsOf,
  fieldOf,
  josephsonEnergy,
  magneticEnergy,
  stateOf,
  TURN,
  vorticesOf,
  type Drive,
  type State,
} from './state.ts'
import { trapezoidalStep } from './step.ts'

/** The stay at one point. A ramp has several. */
export interface Leg {
  circuit: Circuit
  conditions: Conditions
  scheme: 'trapezoidal' | 'paper'
  dt: number
  warmup: number
  time: number
  /** Whether to record the heat current, which needs the paper's step. */
  heat?: boolean
  /** With these, what the stiffness and the vortex density need is recorded too. */
  faces?: Faces
}

/** By name, one value for each block of steps: the mean of a signal, or a reading at its end. */
export interface Recording {
  blockTime: number
  series: Record<string, number[]>
}

/** A real sample is never quite symmetric. At T = 0 this much noise in the warm-up stands for that. */
const TREMOR = 1e-6

/** A field with far less than one flux quantum in the whole network brings in no vortex. */
export function isFrustrated(circuit: Circuit, filling: number): boolean {
  const { area, faceArea = area } = circuit.lattice
  if (Math.abs(filling) * Math.max(1, area / faceArea) >= 0.05) return true
  return circuit.branches.some(({ phase, harmonic, x }) => phase || harmonic || Math.abs(x) > 1)
}

/** A little above T_BKT. */
export function meltingTemperature({ branches, lattice }: Circuit): number {
  return branches.reduce((sum, { ic }) => sum + ic, 0) / (2 * lattice.x.length)
}

export function startOf(circuit: Circuit, filling: number): State {
  const field = fieldOf(circuit, filling)
  return stateOf(circuit, field, dropsOf(circuit, field, zeros(circuit.lattice.x.length)))
}

/**
 * The conditions at `share` of the warm-up, as docs/experiments.md describes it. A frustrated
 * network cools from the melt before the current rises. On a ramp they come from the point `before`.
 */
function onTheWay({ circuit, conditions }: Leg, before?: Leg): (share: number) => Conditions {
  // At rest, a large inductance holds thermal flux, which gets in only while the network is hot.
  const largestL = Math.max(...circuit.inductance.map((row, e) => row.get(e) ?? 0))
  const atRest = !conditions.current && !conditions.acAmplitude
  const holdsFlux =
    largestL > 0 && atRest && Math.PI ** 2 / 2 / (1 + largestL) < 6 * conditions.temperature
  const melting =
    holdsFlux || isFrustrated(circuit, conditions.filling) ? meltingTemperature(circuit) : 0
  const hot = holdsFlux ? Math.max(melting, ...circuit.branches.map(({ ic }) => 0.7 * ic)) : melting
  const cools = !before && hot > conditions.temperature
  const from = before?.conditions ?? { ...conditions, current: 0, acAmplitude: 0 }
  return (share) => {
    const mix = (a: number, b: number, start = 0, end = 0.4): number =>
      a + (b - a) * Math.min(1, Math.max(0, (share - start) / (end - start)))
    const [start, end] = cools ? [0.55, 0.7] : [0, 0.4]
    const temperature = cools
      ? mix(hot, conditions.temperature, 0, 0.55)
      : mix(from.temperature, conditions.temperature)
    return {
      temperature: Math.max(temperature, share < 0.75 ? TREMOR : 0),
      filling: mix(from.filling, conditions.filling),
      gradient: conditions.gradient,
      current: mix(from.current, conditions.current, start, end),
      acAmplitude: mix(from.acAmplitude, conditions.acAmplitude, start, end),
      acFrequency: conditions.acFrequency,
    }
  }
}

/** The step, and the numbers of steps in a block and of blocks. An AC drive gets whole periods. */
export function timingOf(leg: Leg): { dt: number; steps: number; blocks: number } {
  const { acAmplitude, acFrequency } = leg.conditions
  const steps = leg.scheme === 'paper' ? 11 : 5
  if (!acAmplitude)
    return { dt: leg.dt, steps, blocks: 2 * Math.ceil(leg.time / (2 * steps * leg.dt)) }
  const period = TURN / acFrequency
  const inPeriod = Math.ceil(period / (steps * leg.dt))
  const periods = 2 * Math.max(2, Math.round(leg.time / (2 * period)))
  return { dt: period / (steps * inPeriod), steps, blocks: periods * inPeriod }
}

export function runReplica(legs: Leg[], random: Random): Recording[] {
  const state = startOf(legs[0].circuit, legs[0].conditions.filling)
  let phase = 0
  return legs.map((leg, index) => {
    const { circuit, conditions } = leg
    const { dt, steps, blocks } = timingOf(leg)
    const heat = leg.heat ? heatBeside(resistorsOf(circuit).I) : undefined
    const { step, u } =
      leg.scheme === 'paper' ? paperStep(circuit, dt, heat) : trapezoidalStep(circuit, dt)
    const noise = noiseOf(circuit, random)
    function advance(now: Conditions): void {
      phase += now.acFrequency * dt
      const drive: Drive = {
        current: now.current + (now.acAmplitude && now.acAmplitude * Math.sin(phase)),
        field: fieldOf(circuit, now.filling),
        temperature: now.temperature,
        gradient: now.gradient,
      }
      step(state, drive, noise(state.drive.temperature))
    }

    const conditionsAt = onTheWay(leg, legs[index - 1])
    const warming = Math.ceil(leg.warmup / dt)
    for (let k = 1; k <= warming; k++) advance(conditionsAt(k / warming))

    const series: Recording['series'] = {}
    const record = (name: string, value: number): number => (series[name] ??= []).push(value)
    const sums = zeros(SIGNALS.length)
    for (let block = 0; block < blocks; block++) {
      for (let k = 0; k < steps; k++) {
        advance(conditions)
        const V = dot(circuit.voltmeter, u)
        const probe = circuit.probes ? dot(circuit.probes, u) : 0
        sums[0] += V
        sums[1] += probe
        if (conditions.acAmplitude) {
          const middle = phase - (conditions.acFrequency * dt) / 2
          const [sin, cos] = [Math.sin(middle), Math.cos(middle)]
          addTo(sums, 2, V * sin, V * cos)
          addTo(sums, 4, probe * sin, probe * cos)
          addTo(sums, 6, V * 2 * sin * cos, V * (cos * cos - sin * sin))
        }
        if (heat) {
          addTo(sums, 8, heat.total[0], heat.total[1])
          addTo(sums, 10, heat.vortex[0], heat.vortex[1])
        }
      }
      for (let s = 0; s < sums.length; s++) {
        const wanted = s < 2 || (s < 8 ? conditions.acAmplitude : heat)
        if (wanted) record(SIGNALS[s], sums[s] / steps)
        sums[s] = 0
      }
      record('energy', josephsonEnergy(circuit, state))
      record('magneticEnergy', magneticEnergy(circuit, state))
      if (leg.faces) recordEquilibrium(circuit, state, leg.faces, record)
    }
    return { blockTime: steps * dt, series }
  })
}

/** What is summed at every step: the voltages, the lock-in's products, and the heat currents. */
const SIGNALS = [
  ...['voltage', 'probeVoltage'],
  ...['sin', 'cos', 'probeSin', 'probeCos', 'secondSin', 'secondCos'],
  ...['heat', 'magnetisationHeat', 'vortexHeat', 'vortexMagnetisationHeat'],
]

function addTo(sums: Float64Array, at: number, first: number, second: number): void {
  sums[at] += first
  sums[at + 1] += second
}

/** The first two derivatives of the energy by the twist, which goes into γ at fixed flux. */
function recordEquilibrium(
  circuit: Circuit,
  state: State,
  faces: Faces,
  record: (name: string, value: number) => void,
): void {
  const sums = { currentX: 0, currentY: 0, curvatureXX: 0, curvatureYY: 0, curvatureXY: 0 }
  circuit.branches.forEach((branch, e) => {
    const { rx, ry } = branch
    const [Is, slope] = [supercurrent(branch, state.gamma[e]), stiffness(branch, state.gamma[e])]
    sums.currentX += rx * Is
    sums.currentY += ry * Is
    sums.curvatureXX += rx * rx * slope
    sums.curvatureYY += ry * ry * slope
    sums.curvatureXY += rx * ry * slope
  })
  for (const [name, value] of Object.entries(sums)) record(name, value)
  const vortices = vorticesOf(circuit, state, faces)
  record('vortices', vortices.reduce((sum, charge) => sum + Math.abs(charge), 0) / vortices.length)
}
