/** Simple models that could give a measurement, with start values read off its curves. */
import { intervalOf } from '../analysis/fits/numbers.ts'
import { mean } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { parseStudy } from '../study/document/parse.ts'
import type { StudyDocument } from '../study/document/schema.ts'
import { isSampleKey, SAMPLE_VALUES, type SampleKey } from '../study/tables/sample-values.ts'
import { formatAmount } from '../study/units.ts'
import type { Dataset } from './data/dataset.ts'
import { branchesOf, peakOf, periodOf, profileOf, type Profile } from './data/features.ts'
import { pair } from './model/build.ts'
import { withStarts } from './model/starts.ts'
import { pathOf } from './model/values.ts'

export interface Suggestion {
  /** It holds no conditions but a ramp's. They are the measurement's to give. */
  study: StudyDocument
  /** The values that such a curve can tell. */
  free: string[]
  help: string
}

interface Template extends Partial<Omit<StudyDocument, 'experiment'>> {
  help: string
  /** Beside Ic and, where a voltage is measured, R. */
  free?: string[]
  /** Read off the data too, but left as they are. */
  fixed?: SampleKey[]
  ramp?: StudyDocument['experiment']['ramp']
}

const ONE_JUNCTION: StudyDocument['lattice'] = {
  kind: 'custom',
  islands: [0, 1].map((y) => ({ x: 0, y })),
  junctions: [{ from: 0, to: 1 }],
  terminals: { source: [0], drain: [1] },
}
const LOOP: StudyDocument['lattice'] = {
  kind: 'custom',
  islands: [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i >> 1 })),
  junctions: [0, 1].map((i) => ({ from: i, to: i + 2 })),
  terminals: { source: [0, 1], drain: [2, 3] },
}

const JUNCTION: Template = { name: 'One junction', help: 'Overdamped, so without hysteresis.' }
const TUNNEL_JUNCTION: Template = {
  name: 'Tunnel junction',
  help: 'Underdamped, with a gap. Sweeps up and down meet their own branches.',
  dynamics: { model: 'rcsj' },
  ramp: { over: 'current' },
  conditions: { current: [0, 1] },
  free: ['gapVoltage', 'subgapResistance'],
  fixed: ['capacitance'],
}
const UNDERDAMPED_JUNCTION: Template = {
  ...TUNNEL_JUNCTION,
  name: 'Hysteretic junction without a gap',
  help: 'Underdamped. Sweeps up and down meet their own branches.',
  free: ['capacitance'],
}
const SNS_JUNCTION: Template = {
  name: 'Long SNS junction',
  help: 'Its Ic falls exponentially with the temperature.',
  free: ['tc', 'decayTemperature'],
}
const FRAUNHOFER: Template = {
  name: 'Fraunhofer pattern of one junction',
  help: 'A short junction with an even current density.',
  free: ['junctionArea', 'fieldOffset'],
}
const SQUID: Template = {
  name: 'SQUID',
  help: 'Two equal junctions. The inductance is that of each arm.',
  lattice: LOOP,
  free: ['cellArea', 'fieldOffset', 'inductance'],
}
const SKEWED_SQUID: Template = {
  ...SQUID,
  name: 'SQUID with unequal junctions and arms',
  help: "Ic and the inductance are the second arm's; the first has multiples of them.",
  free: [...SQUID.free!, 'lattice.junctions.0.ic', 'lattice.junctions.0.l'],
}
const ARRAY: Template = {
  name: 'Array of 8 × 8 between busbars',
  help: 'Equal overdamped junctions. Set up any other array under Simulate.',
  lattice: { kind: 'square', nx: 8, boundary: { x: 'open', y: 'open' } },
}
const PATCH: Template = {
  name: 'Patch of a large square array',
  help: 'Equal overdamped junctions at a vanishing current. Set up any other array under Simulate.',
  lattice: { kind: 'square', nx: 8 },
}

/** The most likely first. */
export function suggestModels(dataset: Dataset): Suggestion[] {
  return templatesFor(dataset).flatMap((template) => {
    try {
      return [suggestionOf(template, dataset)]
    } catch (error) {
      if (error instanceof InputError) return []
      throw error
    }
  })
}

/** A critical current against a current is one against that of a coil. */
function fieldAxisOf({ x, y, family, curves }: Dataset): 'x' | 'family' | undefined {
  if (x.quantity === 'field' || (x.unit === 'A' && y.unit === 'A')) return 'x'
  return family?.quantity === 'field' && curves.length > 4 ? 'family' : undefined
}

function isDriven({ x, y }: Dataset): boolean {
  return x.quantity === 'current' || y.quantity === 'voltage'
}

function templatesFor(dataset: Dataset): Template[] {
  const { x, y } = dataset
  const axis = fieldAxisOf(dataset)
  const inField = (array: Template): Template =>
    axis ? { ...array, free: ['cellArea', 'fieldOffset'] } : array
  if (y.unit !== 'A' && !isDriven(dataset)) return [inField(PATCH)]
  if (axis) return inOrderOfShape(profileOf(dataset, axis), inField(ARRAY), y.unit === 'A')
  if (y.unit === 'A') {
    const junction = { ...JUNCTION, help: 'Its Ic follows Ambegaokar and Baratoff.', free: ['tc'] }
    return [junction, SNS_JUNCTION]
  }
  if (x.quantity !== 'current') return [JUNCTION, ARRAY]
  const { gapVoltage, subgap } = branchesOf(dataset)
  if (!gapVoltage) return [JUNCTION, ARRAY]
  const hysteretic = [TUNNEL_JUNCTION, UNDERDAMPED_JUNCTION]
  return [...(subgap ? hysteretic : hysteretic.toReversed()), JUNCTION, ARRAY]
}

/** One peak above all others is a junction's, broad repeated ones a SQUID's, and narrow ones an array's. */
function inOrderOfShape(profile: Profile, array: Template, isCriticalCurrent: boolean): Template[] {
  const period = periodOf(profile)
  const squids =
    period && isCriticalCurrent && isSkewed(profile, period)
      ? [SKEWED_SQUID, SQUID]
      : [SQUID, SKEWED_SQUID]
  if (peakOf(profile).sideHeight < 0.65) return [FRAUNHOFER, ...squids, array]
  const [low, high] = intervalOf(profile.y)
  const inPeaks = mean(profile.y.map((value) => Number(value > (low + high) / 2)))
  return period && inPeaks < 0.22 ? [array, ...squids, FRAUNHOFER] : [...squids, FRAUNHOFER, array]
}

/** Whether the curve spends clearly longer rising than falling, or the reverse. */
function isSkewed({ x, y }: Profile, period: number): boolean {
  const lag = Math.ceil(((x.length - 1) * period) / (x.at(-1)! - x[0]) / 8)
  const changes = y.slice(lag).map((value, i) => value - y[i])
  const moment = (power: number): number => mean(changes.map((change) => change ** power))
  return Math.abs(moment(3)) > 0.3 * moment(2) ** 1.5
}

function suggestionOf(
  { help, free: own = [], fixed = [], ramp, ...rest }: Template,
  dataset: Dataset,
): Suggestion {
  const { x, y } = dataset
  const kind = y.unit === 'A' ? 'critical-current' : isDriven(dataset) ? 'current' : 'kubo'
  const branches = x.quantity === 'current' && y.unit !== 'A' ? branchesOf(dataset) : undefined
  const offsets = (['currentOffset', 'voltageOffset'] as const).filter((key) => branches?.[key])
  const free = ['criticalCurrent', ...(y.unit === 'A' ? [] : ['resistance']), ...own, ...offsets]
  // Without noise, Ic follows from the states at rest, which takes no time.
  const sample: Record<string, string> = y.unit === 'A' ? { noiseTemperature: '0 K' } : {}
  // A coil's current tells only the product of its factor and the area.
  if (x.unit === 'A' && y.unit === 'A') {
    const area = free.findIndex((name) => name.endsWith('Area'))
    sample[free[area]] = '1 µm²'
    free[area] = 'coilFactor'
    help += ' Type in its area, which the coil factor depends on.'
  }
  const study = {
    lattice: ONE_JUNCTION,
    dynamics: { model: 'rsj' as const },
    ...rest,
    experiment: { kind, ramp },
    sample,
  } as StudyDocument

  const keys = [...free, ...fixed].filter(isSampleKey)
  const bare = parseStudy({ ...study, dynamics: { model: 'rsj' } })
  const started = withStarts(pair(bare, [dataset], keys.map(pathOf)), keys).sample
  for (const key of keys) sample[key] = formatAmount(started[key] ?? NaN, SAMPLE_VALUES[key].unit)
  parseStudy(study)
  return { study, free, help }
}
