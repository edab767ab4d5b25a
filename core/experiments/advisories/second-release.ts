// The faults of version 0.2.0 that version 0.3.0 mended.
import type { Point } from '../../study/point.ts'
import { hasTerminals } from '../../study/sweep/geometry.ts'
import { expectedStep } from '../planning/expected-step.ts'
import { patchOf, problemSizeOf } from '../planning/problem-size.ts'
import { holdsThermalFlux } from '../running/warm-up.ts'
import type { Fault } from './fault.ts'

export const SECOND_RELEASE_FAULTS: Fault[] = [
  {
    fault: 'gap-noise',
    message:
      'With a gap, the noise left the junctions colder than the temperature given wherever their ' +
      'voltage reached the gap. A stiffness could be twice too high.',
    mayTouch: ({ point }) =>
      point.dynamics.subgap !== undefined && point.conditions.temperature > 0,
  },
  {
    fault: 'subgap-filling',
    message: 'The subgap resistance did not fall toward Tc, so the resistance there is too high.',
    kinds: ['current', 'kubo', 'gradient', 'critical-current'],
    mayTouch: ({ point: { sample, kelvin = 0 } }) =>
      sample?.subgapResistance !== undefined && kelvin > 0.15 * (sample.tc ?? Infinity),
  },
  {
    fault: 'one-state',
    message:
      'At T = 0 this network has many states, and only one was simulated. Another seed may give ' +
      'results that differ by far more than their errors.',
    kinds: ['current'],
    mayTouch: ({ point }) => isColdAndMultistable(point) && problemSizeOf(point).frustrated,
  },
  {
    fault: 'symmetric-motion',
    message:
      'At T = 0 a symmetric network could stay on an unstable motion, and so miss a resonant step.',
    kinds: ['current'],
    mayTouch: ({ point }) => isColdAndMultistable(point) && !problemSizeOf(point).frustrated,
  },
  {
    fault: 'inductive-loss',
    message:
      'The time step gave every inductance a false resistance, which enters acResistance and the noise.',
    kinds: ['current'],
    mayTouch: ({ point }) =>
      isInductive(point) &&
      (point.conditions.acAmplitude !== 0 || point.experiment.spectrum === true),
  },
  {
    fault: 'lock-in-lag',
    message:
      'The lock-in read the voltage half a time step late, so a resistance showed as a negative ' +
      'inductance.',
    mayTouch: ({ point, stored }) =>
      point.dynamics.model !== 'rcsj' && stored?.results.acReactance !== undefined,
  },
  {
    fault: 'narrow-resonance',
    message: 'The time step and the warm-up could shift and lower a narrow resonance.',
    mayTouch: ({ point, stored }) =>
      point.dynamics.model === 'rcsj' &&
      stored?.results.acReactance !== undefined &&
      (point.dynamics.gap !== undefined || stored.sampling.dt > 1.5 * expectedStep(point, 'paper')),
  },
  {
    fault: 'magnetic-energy',
    message:
      'magneticEnergy lacks part of its thermal share, the more so the smaller the inductance.',
    kinds: ['current', 'kubo', 'gradient', 'equilibrium'],
    mayTouch: ({ point }) => isInductive(point) && point.conditions.temperature > 0,
  },
  {
    fault: 'thermal-flux',
    message:
      'Loops with a large inductance started without flux, and may not have reached equilibrium.',
    kinds: ['kubo', 'equilibrium'],
    mayTouch: ({ point }) =>
      !problemSizeOf(point).frustrated && holdsThermalFlux(patchOf(point), point),
  },
  {
    fault: 'junction-size',
    message:
      'The field in a junction reduced all harmonics of its current alike, where the higher ones ' +
      'fade sooner.',
    mayTouch({ point }) {
      const { harmonic, transparency } = patchOf(point).values
      return (
        Boolean(point.dynamics.junctionFlux) &&
        (harmonic.some(Boolean) || transparency.some(Boolean))
      )
    },
  },
  {
    fault: 'moved-filling',
    message:
      'The flux through the junctions followed the field given, and not the one that the torus holds.',
    mayTouch: ({ point }) =>
      point.sample?.junctionArea !== undefined &&
      point.warnings.some((text) => text.includes('filling moved')),
  },
  {
    fault: 'aliased-energy',
    message:
      'The energy was sampled at a steady pace, which could beat with the running junctions.',
    kinds: ['current'],
    mayTouch({ point, stored }) {
      const voltage = stored?.results.voltage ?? stored?.results.electricField
      return point.conditions.temperature === 0 && Math.abs(voltage?.value ?? 0) > 1e-3
    },
  },
  {
    fault: 'kubo-above-tc',
    message:
      "Near and above Tc, the step rang with the junctions' small capacitance, which could double ρ.",
    kinds: ['kubo'],
    mayTouch: ({ point: { dynamics } }) => dynamics.model === 'rcsj' && dynamics.Q < 0.02,
  },
  {
    fault: 'bursts',
    message:
      'One escape of an underdamped junction is a burst of many phase slips. Where the run saw few, ' +
      'the error of the voltage is too small.',
    kinds: ['current'],
    mayTouch({ point: { dynamics, conditions, ramp }, stored }) {
      if (dynamics.model !== 'rcsj' || dynamics.Q ** 2 * (dynamics.subgap ?? 1) <= 1) return false
      if (ramp || conditions.temperature === 0 || conditions.current === 0) return false
      const voltage = stored?.results.voltage ?? stored?.results.electricField
      return voltage !== undefined && Math.abs(voltage.value) < 5 * voltage.error
    },
  },
  {
    fault: 'wire-loop',
    message: 'A loop or a ring of wires kept out the applied flux, and so held no vortex.',
    mayTouch: ({ point }) =>
      isInductive(point) && point.conditions.filling !== 0 && keepsFluxOut(point),
  },
  {
    fault: 'patch-noise',
    message: 'voltageNoise is that of the simulated patch. The device has deviceVoltageNoise.',
    mayTouch: ({ point: { experiment, sample, lattice } }) =>
      experiment.spectrum === true &&
      Boolean(sample?.length && sample.width) &&
      !hasTerminals(lattice),
  },
]

function isInductive({ dynamics }: Point): boolean {
  return Boolean(dynamics.L || dynamics.screening)
}

function isColdAndMultistable(point: Point): boolean {
  return point.conditions.temperature === 0 && problemSizeOf(point).multistable
}

function keepsFluxOut(point: Point): boolean {
  return patchOf(point).withIdealWires?.hasIdealLoop ?? false
}
