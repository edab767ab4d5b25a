/** The laws of the linear circuit: its impedance, and its thermal noise. */
import type { Run } from '../../../core/index.ts'
import type { Estimate } from '../../../core/study/result.ts'
import { linearResponse, type LinearResponse } from '../../reference/impedance.ts'
import { staticsOf } from '../../reference/rest.ts'
import { isFrustrated, startOf } from '../../reference/trajectory.ts'
import { circuitAt, claimsOf, dynamicsAt, isWhole, type Subject, type Witness } from '../subject.ts'
import { keepsPaperStep } from './simulation.ts'

/** Up to this swing of γ, and this temperature, a junction is an inductance. */
const [SMALL_SWING, COLD] = [0.02, 0.005]

/** The response at each frequency, where the circuit has one state at rest or no supercurrent. */
function responseAt(subject: Subject, index: number): ((ω: number) => LinearResponse) | undefined {
  const { conditions, experiment, lattice, ramp } = subject.points[index]
  if (experiment.kind !== 'current' || ramp || lattice.realizations > 1) return undefined
  if (!isWhole(subject, index)) return undefined
  const circuit = circuitAt(subject, index)
  const start = startOf(circuit, 0)
  if (isNormal(subject, index)) return (ω) => linearResponse(circuit, start.gamma, ω)
  if (conditions.temperature > COLD || isFrustrated(circuit, conditions.filling)) return undefined
  const state = staticsOf(circuit, subject.dice.random).fall(start, conditions.current)
  // A state that a jump has led to need not be the product's.
  if (!state || state.gamma.some((gamma) => Math.abs(gamma) > 1.3)) return undefined
  return (ω) => linearResponse(circuit, state.gamma, ω)
}

function isNormal(subject: Subject, index: number): boolean {
  const { icFactor, gap } = dynamicsAt(subject, index)
  return icFactor === 0 && !gap
}

const exact = (value: number): Estimate => ({ value, error: 0 })

export const impedance: Witness = {
  name: 'law: linear impedance',
  claims: (subject) =>
    subject.points.flatMap(({ index, conditions: { acAmplitude, acFrequency } }) => {
      const Z =
        acAmplitude && !keepsPaperStep(subject, index) && responseAt(subject, index)?.(acFrequency)
      if (!Z || (Z.swing * acAmplitude > SMALL_SWING && !isNormal(subject, index))) return []
      return claimsOf(index, {
        acResistance: exact(Z.resistance),
        acReactance: exact(Z.reactance),
        acInductance: exact(Z.reactance / acFrequency),
        ...(Z.probes && {
          probeAcResistance: exact(Z.probes.resistance),
          probeAcReactance: exact(Z.probes.reactance),
        }),
      })
    }),
}

/** The spectrum is compared as its mean over this band, since single bins are noisy. */
const BAND = [0.1, 0.6]

/** S_V(ω) = 4T Re Z(ω). */
export const nyquist: Witness = {
  name: 'law: noise is 4T Re Z',
  claims: (subject) =>
    subject.points.flatMap(({ index, conditions: { temperature, acAmplitude } }) => {
      const { frequencies = [] } = subject.run.points[index].details?.spectrum ?? {}
      const band = frequencies.filter((ω) => ω > BAND[0] && ω < BAND[1])
      const response = band.length > 0 && temperature && !acAmplitude && responseAt(subject, index)
      if (!response) return []
      const { lattice, hasTerminals } = circuitAt(subject, index)
      const squares = hasTerminals ? 1 : lattice.box.y ** 2 / lattice.area
      const density = (ω: number): number => 4 * temperature * response(ω).resistance * squares
      const expected = new Map(band.map((ω) => [ω, density(ω)]))
      function read({ points }: Run): Estimate {
        const { frequencies, values, errors } = points[index].details!.spectrum!
        const bins = [...frequencies.keys()].filter((k) => expected.has(frequencies[k]))
        const shares = (list: number[]): number[] =>
          bins.map((k) => list[k] / expected.get(frequencies[k])! / bins.length)
        // Neighbouring bins are correlated, through the window.
        const error = 1.5 * Math.hypot(...shares(errors))
        return { value: shares(values).reduce((a, b) => a + b, 0), error }
      }
      return [
        { point: index, key: 'voltageNoise' as const, expected: exact(1), read },
        ...(isNormal(subject, index)
          ? claimsOf(index, { voltageNoise: exact(density(1e-4)) })
          : []),
      ]
    }),
}
