/**
 * Which warnings name the cause of a wrong number. A doubt says that certain results may be off by
 * more than their errors, and excuses those alone. A remark says what was left out, moved or
 * modelled, while the numbers still claim to solve the model: it excuses nothing, and does not count
 * as a warning. A text that is in neither list counts as a warning, and excuses nothing.
 */
import type { ResultKey } from '../../core/study/quantities.ts'

const ALL = 'all'
const CRITICAL: ResultKey[] = ['criticalCurrent', 'negativeCriticalCurrent']
// prettier-ignore
const KUBO: ResultKey[] = [
  'resistivity', 'nernst', 'heatConductivity', 'vortexHeatConductivity', 'alphaXY', 'kappaOverNernst',
  'magnetisationNernst', 'magnetisationHeatConductivity', 'deviceResistance', 'bulkResistivity',
]

/** By words that the warning contains. */
const DOUBTS: Record<string, ResultKey[] | typeof ALL> = {
  // The error is larger than was asked for, and is still claimed to be true.
  'what sampling.precision asks for': [],
  'The warm-up was too short': ALL,
  'which the warm-up does not cover': ALL,
  'The warm-up is shorter than one period': ALL,
  'stay in different states': ALL,
  'neither came to rest nor': ALL,
  'single precision': ALL,
  'too coarse for the noise at the gap': ALL,
  'is coarse for this network and drive': ALL,
  'reaches no plateau': KUBO,
  'ρ cannot be told from zero': ['alphaXY'],
  'too fast for the time step': ['magneticEnergy'],
  'The spectrum does not level off': ['voltageNoise', 'deviceVoltageNoise'],
  'Few anneals': ['energy', 'magneticEnergy', ...CRITICAL],
  'Several ground states have the same energy': CRITICAL,
  'a vortex slides across a junction': CRITICAL,
  'Each voltage is averaged over': CRITICAL,
}

const REMARKS = [
  // Something is left out, or the point is not quite the one asked for.
  'The heat current is not computed',
  'so the filling moved',
  'Disorder cuts',
  'Maps and traces come from',
  'realizations that have the state',
  'No stable state has these vortices',
  'so there is no barrier',
  'The vortex leaves the network more easily',
  'Wires alone carry the current',
  'so voltageNoise is left out',
  'too short for a spectrum',
  'too coarse for a lock-in',
  'so sampling.precision did not act',
  // The result is right, and means less than one might think.
  'experiment.criterion, and a smaller',
  'is set by experiment.criterion',
  'belong to no one ramp rate',
  'Wires close a loop or a ring',
  'with no unit, so it is in reduced units',
  // The model may not suit the sample.
  'gives every island a resistor to ground',
  'The charging energy',
  'The penetration length',
  'has no capacitance',
  'Below its gap voltage a tunnel junction',
  'flux quanta a face',
  'the lattice is the whole device',
]

const doubtIn = (warning: string): string | undefined =>
  Object.keys(DOUBTS).find((words) => warning.includes(words))

/** The name under which the summary counts it. A remark has none. */
export function nameOf(warning: string): string | undefined {
  const doubt = doubtIn(warning)
  if (doubt || REMARKS.some((words) => warning.includes(words))) return doubt
  return `(in neither list) ${warning.replace(/-?\d[\d.e+-]*/g, '#').slice(0, 80)}`
}

export function excuseFor(key: ResultKey, warnings: string[]): string | undefined {
  return warnings
    .map(doubtIn)
    .find((doubt) => doubt && (DOUBTS[doubt] === ALL || DOUBTS[doubt].includes(key)))
}
