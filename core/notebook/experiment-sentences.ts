/** The sentences of a methods paragraph that say how the results were obtained. */
import type { Study } from '../study/document/schema.ts'
import { inSentence, listInWords, nameOfPath, statedValues, valueInWords } from '../study/stated.ts'
import { EXPERIMENTS, type ExperimentKind } from '../study/tables/experiments.ts'
import { formatNumber } from '../study/units.ts'
import { contactSentence, counted, valuesSentence } from './model-sentences.ts'
import type { Citations } from './references.ts'
import { type SampledPoint, sampledOf, spanOf, TIME_UNIT } from './sampling.ts'

export interface Simulated {
  study: Study
  points: SampledPoint[]
  version: string
}

const noiseOf = ({ parameters }: SampledPoint): number =>
  Number(parameters.noiseTemperature ?? parameters.temperature)

/** Release 0.1 had no solver for states at rest, and ran the study's dynamics for everything. */
function isAtRest({ study, version }: Simulated, point: SampledPoint): boolean {
  const { kind, criterion } = study.experiment
  if (version.startsWith('0.1.')) return false
  if (kind !== 'critical-current') return kind === 'static' || kind === 'anneal'
  return noiseOf(point) === 0 && !point.parameters.acAmplitude && criterion === undefined
}

export function experimentSentences(simulated: Simulated, citations: Citations): string[] {
  const { study, points } = simulated
  const { kind, ramp, spectrum } = study.experiment
  const stepped = sampledOf(points).filter((point) => !isAtRest(simulated, point))
  const resting = points.some((point) => isAtRest(simulated, point))
  const isDriven =
    EXPERIMENTS[kind].needs.currentPath || points.some(({ parameters }) => parameters.current)
  return [
    stepped.length > 0 ? dynamicsSentence(study, stepped, citations) : '',
    isDriven ? contactSentence(study) : '',
    PROCEDURES[kind]({ study, citations, resting, stepped: stepped.length > 0 }),
    ramp
      ? `The ${inSentence(nameOfPath(`conditions.${ramp.over}`))} was ramped` +
        `${ramp.back ? ' there and back' : ''}, and each point began in the state of the one before.`
      : '',
    spectrum ? 'Spectra are mean periodograms by Welch’s method.' : '',
    valuesSentence('The experiment had', study, /^experiment\./),
    kind === 'anneal' && resting
      ? `The anneals of each point took a time of ${spanOf(points.map(({ sampling }) => sampling.time))} in all, in reduced units.`
      : '',
    ...samplingSentences(study, stepped),
    realizationsSentence(study),
    `The random seed was ${study.sampling.seed}.`,
  ]
}

function dynamicsSentence(
  { dynamics }: Study,
  points: SampledPoint[],
  citations: Citations,
): string {
  const shunted = (name: string): string =>
    `the ${name} model ${citations.cite('stewart', 'mccumber')}`
  const model = {
    langevin: () =>
      'overdamped Langevin dynamics, in which each island has a resistance R to ground',
    rsj: () => shunted('resistively shunted junction (RSJ)'),
    rcsj: () => shunted('resistively and capacitively shunted junction (RCSJ)'),
  }[dynamics.model]()
  const noise = points.some(noiseOf) ? 'with the thermal noise of the resistors' : 'without noise'
  const scheme =
    dynamics.model === 'rcsj'
      ? 'the leap-frog method'
      : [...new Set(points.map(overdampedMethod))].join(' or ')
  const step = spanOf(points.map(({ sampling }) => sampling.dt))
  return (
    `The phases followed ${model}, ${noise}, as formulated for arrays in ${citations.cite('andersson')}. ` +
    `The equations were integrated by ${scheme} with a time step of ${step}, in units of ${TIME_UNIT}.`
  )
}

function overdampedMethod({ sampling }: SampledPoint): string {
  return sampling.scheme === 'accurate'
    ? 'the third-order Adams–Bashforth method'
    : 'Euler’s method'
}

interface Circumstances {
  study: Study
  citations: Citations
  /** Whether some points were solved at rest, and whether some ran the dynamics. */
  resting: boolean
  stepped: boolean
}

const PROCEDURES: Record<ExperimentKind, (circumstances: Circumstances) => string> = {
  kubo: ({ citations }) =>
    'Transport coefficients were found from equilibrium fluctuations by the Kubo formulas of ' +
    `${citations.cite('andersson')}, whose time integrals were read where they had levelled off.`,
  gradient: () =>
    'A uniform temperature gradient was applied along x, and the response was averaged over time.',
  current: ({ study }) =>
    study.conditions.acAmplitude
      ? 'The response to the current and its sinusoidal part was averaged over whole periods.'
      : 'The response to the current was averaged over time.',
  'critical-current': ({ study, resting, stepped }) => {
    const criterion =
      study.experiment.criterion === undefined
        ? '2% of the normal-state voltage at the unfrustrated critical current'
        : 'the criterion'
    const atRest =
      'is the largest current at which the network still finds a stable state at rest, as the current ' +
      'rises infinitely slowly from the ground state.'
    const byVoltage = `is the current at which the mean voltage passed ${criterion}.`
    if (resting && stepped)
      return `Without noise or an AC drive, the critical current ${atRest} Otherwise it ${byVoltage}`
    return resting
      ? `The critical current, without thermal noise, ${atRest}`
      : `The critical current ${byVoltage}`
  },
  equilibrium: () =>
    'Thermodynamic quantities are time averages in equilibrium, taken at a fixed twist of the boundaries.',
  anneal: () =>
    'The result is the state of lowest energy that independent simulated anneals found.',
  static: ({ study }) => {
    const { vortices = [], barrier } = study.experiment
    const places = vortices.map(
      ({ x, y, charge }) => `charge ${charge} at (${formatNumber(x)}, ${formatNumber(y)})`,
    )
    const which = `${vortices.length || 'no'} ${vortices.length === 1 ? 'vortex' : 'vortices'}`
    const where = places.length > 0 && places.length <= 4 ? ` (${places.join('; ')})` : ''
    return (
      `The stable state with ${which}${where} was found by minimising the energy with Newton’s method.` +
      (barrier ? ' The barrier is the lowest saddle on the way to a neighbouring cell.' : '')
    )
  },
}

function samplingSentences(study: Study, points: SampledPoint[]): string[] {
  if (points.length === 0) return []
  const span = (key: 'time' | 'warmup' | 'replicas'): string =>
    spanOf(points.map(({ sampling }) => sampling[key]))
  const isSingle = span('replicas') === '1'
  const goals = statedValues(study).filter(({ path }) => path.startsWith('sampling.precision'))
  const wanted = goals.map((goal) =>
    goal.path === 'sampling.precision'
      ? `an error of ${goal.text.replace('of range', 'of the expected range of the curve')}`
      : `an ${inSentence(goal)} of ${goal.text}`,
  )
  const { realizations } = study.lattice
  return [
    `In the same units, each point${realizations === 1 ? '' : ' of each realization'} was sampled for a time of ${span('time')}, ` +
      (isSingle
        ? `in one trajectory, after a warm-up of ${span('warmup')}.`
        : `summed over ${span('replicas')} independent replicas, after a warm-up of ${span('warmup')} for each.`),
    wanted.length > 0
      ? `That time was chosen for each point so as to reach ${listInWords(wanted)}, up to a limit.`
      : '',
  ]
}

function realizationsSentence({ lattice: { realizations } }: Study): string {
  if (realizations === 1) return ''
  const count =
    typeof realizations === 'number'
      ? counted(realizations, 'realization')
      : `${valueInWords('', realizations)} realizations`
  return `Results are averaged over ${count} of the disorder.`
}

/** What a run's error bars are. It is empty for exact states. */
export function errorsSentence(simulated: Simulated): string {
  const { realizations } = simulated.study.lattice
  const isStepped = sampledOf(simulated.points).some((point) => !isAtRest(simulated, point))
  if (!isStepped && realizations === 1) return ''
  const source = realizations === 1 ? '' : ', and include the scatter between the realizations'
  const bias = isStepped ? ' They do not include the bias of the finite time step.' : ''
  return `Error bars are one standard error of the mean${source}.${bias}`
}
