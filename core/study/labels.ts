/** What the keys of a study are called, in the window and in prose. */
import { JUNCTION_PARAMETERS, type JunctionKey } from '../lattice/junction.ts'
import { QUANTITIES } from './quantities.ts'
import { SAMPLE_VALUES } from './tables/sample-values.ts'

export const SECTIONS = [
  'experiment',
  'conditions',
  'lattice',
  'dynamics',
  'sample',
  'sampling',
] as const

/** The keys that are not in the table of quantities, or that a form names otherwise. */
const LABELS: Record<string, string> = {
  '': 'Study',
  name: 'Name',
  lattice: 'Lattice',
  sample: 'Sample',
  'experiment.kind': 'Experiment',
  'experiment.ramp': 'Ramp',
  'experiment.ramp.over': 'Ramp',
  'experiment.ramp.back': 'Ramp back',
  'experiment.maps': 'Maps',
  'experiment.trace': 'Voltage trace',
  'experiment.spectrum': 'Spectrum',
  'experiment.heat': 'Heat current',
  'sampling.scheme': 'Kind of step',
  'experiment.criterion': 'Criterion',
  'experiment.vortices': 'Vortices',
  'experiment.barrier': 'Barrier',
  'conditions.field': 'Magnetic field',
  'lattice.kind': 'Lattice',
  'lattice.islands': 'Islands',
  'lattice.junctions': 'Junctions',
  'lattice.box.x': 'Period in x',
  'lattice.box.y': 'Period in y',
  'lattice.boundary.x': 'Boundary in x',
  'lattice.boundary.y': 'Boundary in y',
  'lattice.terminals': 'Terminals',
  'lattice.terminals.source': 'Source',
  'lattice.terminals.drain': 'Drain',
  'lattice.terminals.contact': 'Contact',
  'lattice.terminals.probes.inset': 'Inset of the probes',
  'lattice.terminals.probes.plus': 'Probe +',
  'lattice.terminals.probes.minus': 'Probe −',
  'lattice.disorder.seed': 'Seed of the disorder',
  'lattice.disorder.distribution': 'Distribution',
  'lattice.disorder.constantIcR': 'Constant IcR',
  'sampling.precision': 'Precision',
  kind: 'Kind of sample',
  'measured.temperature': 'Measured at',
  'dynamics.model': 'Dynamics',
  'sample.criticalCurrentLaw': 'Ic(T)',
  'sample.criticalCurrentTable': 'Table of Ic(T)',
  ...Object.fromEntries(
    Object.entries(SAMPLE_VALUES).map(([key, { label }]) => [`sample.${key}`, label]),
  ),
}

const JUNCTION_VALUE = /^lattice\.junctions[.[](\d+)\]?\.(\w+)$/

/** "Temperature" for `conditions.temperature`, for a place inside it, and for the bare key. */
export function knownLabel(path: string): string | undefined {
  const [, junction, value] = JUNCTION_VALUE.exec(path) ?? []
  if (Object.hasOwn(JUNCTION_PARAMETERS, value)) {
    return `${JUNCTION_PARAMETERS[value as JunctionKey].label} of junction ${junction}`
  }
  const [, sampled] = /^sampling\.precision\.(\w+)$/.exec(path) ?? []
  if (sampled) return `Error of ${knownLabel(sampled) ?? sampled}`
  const field = path.replace(/(\[.*|\.(from|to|count|step|scale))$/, '')
  const key = field.split('.').at(-1)!
  if (Object.hasOwn(LABELS, field)) return LABELS[field]
  return Object.hasOwn(QUANTITIES, key) ? QUANTITIES[key].label : undefined
}

/** "Noise temperature" for `noiseTemperature`, and for `noise-temperature`. */
export function spelledOut(key: string): string {
  const words = key.replace(/(?<=[a-z])(?=[A-Z])|-/g, ' ').toLowerCase()
  return words.charAt(0).toUpperCase() + words.slice(1)
}

/** A key without a label of its own is spelt out, so that none shows as it is written. */
export function labelOfPath(path: string): string {
  return knownLabel(path) ?? spelledOut(path.replace(/\[.*/, '').split('.').at(-1)!)
}
