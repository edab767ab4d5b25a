// The faults of version 0.1.0 that version 0.2.0 mended.
import type { Point } from '../../study/point.ts'
import { hasTerminals } from '../../study/sweep/geometry.ts'
import { groundLeakWarnings } from '../../study/sweep/point-warnings.ts'
import { problemSizeOf } from '../planning/problem-size.ts'
import type { Fault } from './fault.ts'

/** Below this temperature, single precision rivals the fluctuations. */
const COLDEST = 2e-5

export const FIRST_RELEASE_FAULTS: Fault[] = [
  {
    fault: 'gauge',
    message:
      'The twists were held at zero, which in a field is not the equilibrium, so the energy and ' +
      'the stiffness may be wrong.',
    kinds: ['equilibrium'],
    mayTouch: ({ point }) =>
      periodicSides(point) > 0 && problemSizeOf(point).frustrated && !isSymmetricSquare(point),
  },
  {
    fault: 'open-stiffness',
    message: "The stiffness included the time step's bias along the open direction.",
    kinds: ['equilibrium'],
    mayTouch: ({ point }) => periodicSides(point) === 1 && point.dynamics.model !== 'rcsj',
  },
  {
    fault: 'island-count',
    message: "The specific heat took the first realization's number of islands for all of them.",
    kinds: ['equilibrium'],
    mayTouch: ({ point: { lattice } }) =>
      lattice.realizations > 1 && Boolean(lattice.disorder?.missingIslands),
  },
  {
    fault: 'anisotropy',
    message:
      'If the network is anisotropic, T_BKT is too high, since it rests on the mean stiffness.',
    kinds: ['equilibrium'],
    mayTouch: ({ point }) => point.lattice.kind === 'custom' && periodicSides(point) === 2,
  },
  {
    fault: 'rectification',
    message: 'The voltage was not averaged over whole periods of the AC drive, and may be shifted.',
    mayTouch({ point: { conditions }, stored }) {
      if (conditions.acAmplitude === 0) return false
      if (conditions.temperature > 0 || !stored) return true
      const { time, warmup } = stored.sampling
      return (2 * Math.PI) / conditions.acFrequency > Math.min(time / 32, warmup)
    },
  },
  {
    fault: 'slow-junction',
    message:
      'The default times were too short for the slowest junction, or for a point this near Ic.',
    mayTouch({ point, stored }) {
      const { time, warmup } = point.sampling
      if ((time ?? warmup) === undefined && problemSizeOf(point).slowness > 1) return true
      if (point.conditions.temperature > 0 || !stored) return false
      const { voltage, electricField } = stored.results
      const speed = Math.abs((voltage ?? electricField)?.value ?? 0)
      const length = hasTerminals(point.lattice) ? 1 : Math.sqrt(problemSizeOf(point).islands)
      // It moved, and yet slipped less than twice in each of its eight stretches.
      return speed > 1e-6 && speed * length * stored.sampling.time < 32 * Math.PI
    },
  },
  {
    fault: 'switching',
    message: "The switching current is that of the earliest replica, and not the replicas' mean.",
    mayTouch: ({ point }) =>
      point.experiment.ramp?.over === 'current' && point.conditions.temperature > 0,
  },
  {
    fault: 'stability',
    message: 'An unstable state or a slow junction could pass for rest, which makes Ic too large.',
    kinds: ['critical-current'],
    mayTouch: ({ point }) => point.conditions.temperature === 0,
  },
  {
    fault: 'criterion',
    message: 'With noise, Ic may be set by experiment.criterion and not by the sample.',
    kinds: ['critical-current'],
    mayTouch: ({ point }) => point.conditions.temperature > 0,
  },
  {
    fault: 'ground-state',
    message: 'The anneal could miss the ground state without saying so.',
    kinds: ['critical-current', 'anneal'],
    mayTouch: ({ point }) => problemSizeOf(point).frustrated,
  },
  {
    fault: 'precision',
    message: 'The fluctuations at this temperature lie below the precision of the simulation.',
    kinds: ['equilibrium', 'kubo', 'gradient'],
    mayTouch: ({ point }) => point.conditions.temperature < COLDEST,
  },
  {
    fault: 'langevin-terminals',
    message:
      'Langevin dynamics leaks the current of the terminals to ground, so the voltage is not that ' +
      'of a real array. Set dynamics.model to "rsj".',
    mayTouch: ({ point }) => groundLeakWarnings(point).length > 0,
  },
  {
    fault: 'bare-temperature',
    message: 'conditions.temperature has no unit, so it was taken as reduced and not as kelvin.',
    mayTouch: ({ point, hasBareTemperature }) =>
      hasBareTemperature && point.conditions.temperature > 0,
  },
]

function periodicSides({ lattice: { boundary } }: Point): number {
  return Number(boundary.x === 'periodic') + Number(boundary.y === 'periodic')
}

/** Zero twist was right on a clean square torus at whole and half fillings. */
function isSymmetricSquare(point: Point): boolean {
  const { lattice, conditions } = point
  const clean = lattice.kind === 'square' && !lattice.disorder && periodicSides(point) === 2
  return clean && Number.isInteger(2 * conditions.filling)
}
