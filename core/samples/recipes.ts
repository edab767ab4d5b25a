/** The usual measurements, each as a study with ranges from the sample's own scales. */
import { InputError } from '../errors.ts'
import type { LatticeSpec } from '../lattice/spec.ts'
import type { StudyDocument } from '../study/document/schema.ts'
import { geometryOf } from '../study/sweep/geometry.ts'
import { formatAmount } from '../study/units.ts'
import type { SampleModel } from './model.ts'
import { TORUS } from './network.ts'
import {
  biasAt,
  deviceCriticalCurrent,
  fieldPeriod,
  isArray,
  meltingKelvin,
  roundRange,
  scalesOfSample,
} from './scales.ts'

type Parts = Pick<StudyDocument, 'experiment' | 'conditions'> &
  Partial<StudyDocument> & {
    /** Sentences that tell the user how the values were chosen. */
    why: string[]
  }

export interface Recipe {
  label: string
  hint: string
  /** Throws, naming the value, if the sample lacks what it takes. */
  parts(model: SampleModel): Parts
}

/** Without the heat current, a periodic patch takes the longer time step too. */
const CURRENT = { kind: 'current', heat: false } as const
/** This share of Ic at the transition is about the most that leaves the response linear. */
const LINEAR_BIAS = 0.2
const inKelvin = (kelvin: number): string => formatAmount(kelvin, 'K', 4)
const about = (value: number, unit: string): string => formatAmount(value, unit, 3)

const whyKelvin = ({ point }: SampleModel): string =>
  `The temperature is that of the description, ${inKelvin(point.kelvin)}.`

const deviceIc = (model: SampleModel, kelvin = model.point.kelvin): string =>
  `the device’s Ic at ${inKelvin(kelvin)}, which is ${about(deviceCriticalCurrent(model, kelvin), 'A')}`

function againstTemperature(model: SampleModel): Parts {
  const { tc, table } = model.point.sample
  if (!tc) throw new InputError('is missing; a sweep through the transition needs it', 'sample.tc')
  const melting = meltingKelvin(model) || 0.9 * tc
  const width = tc - melting
  const coldest = Math.max(melting - 1.3 * width, melting / 3, table ? 1.1 * table[0][0] : 0)
  return {
    experiment: CURRENT,
    conditions: {
      temperature: roundRange(coldest, tc + 0.75 * width, 21, 'K'),
      current: biasAt(model, melting, LINEAR_BIAS),
    },
    sampling: { precision: '1% of range' },
    why: [
      `The resistance is expected to set in near ${about(melting, 'K')}, so the sweep goes from below that to above Tc.`,
      `The current is ${LINEAR_BIAS} of ${deviceIc(model, Number(melting.toPrecision(3)))}, so that the response is nearly linear.`,
    ],
  }
}

/** Just below its transition an array is superconducting at no field, and resistive at any other. */
function belowTransition(model: SampleModel): number | undefined {
  const kelvin = isArray(model) && meltingKelvin(model, 0.6)
  return kelvin ? Number(kelvin.toPrecision(4)) : undefined
}

function againstField(model: SampleModel): Parts {
  const warm = belowTransition(model)
  const { kelvin } = model.point
  const isWarm = kelvin >= (warm ?? Infinity)
  const [share, reason] = isWarm
    ? [LINEAR_BIAS, 'This near the transition, a small current is enough to move vortices.']
    : isArray(model)
      ? [0.6, 'That gives no voltage at zero field, and pulls vortices free at other fields.']
      : [1.1, 'A few junctions show a voltage only above their Ic.']
  const linear =
    warm && !isWarm
      ? [
          `For the linear resistance, use ${biasAt(model, warm, LINEAR_BIAS)} at ${about(warm, 'K')}, just below the transition.`,
        ]
      : []
  return {
    experiment: CURRENT,
    conditions: {
      temperature: inKelvin(kelvin),
      current: biasAt(model, kelvin, share),
      ...fieldSweep(model, -1.1, 1.1, 45),
    },
    sampling: { precision: '1% of range' },
    why: [
      whyKelvin(model),
      `The current is ${share} times ${deviceIc(model)}.`,
      reason,
      whyField(model),
      ...linear,
    ],
  }
}

/** Only for a sample that `fieldSweep` has accepted. */
function whyField(model: SampleModel): string {
  const { tesla, ofJunction } = fieldPeriod(model)!
  return ofJunction
    ? `The field covers three lobes of the junction’s pattern, each ${about(tesla, 'T')} wide.`
    : `The field covers the period of one flux quantum in each face, ${about(tesla, 'T')}.`
}

/** From and to so many periods, which a rounded range would not sample at their cusps. */
function fieldSweep(
  model: SampleModel,
  from: number,
  to: number,
  count: number,
): Parts['conditions'] {
  const { sample, lattice } = model.point
  const period = fieldPeriod(model)
  if (!period) {
    const key = geometryOf(lattice).faceless ? 'junctionArea' : 'spacing'
    throw new InputError('is missing; without it the sample feels no field', `sample.${key}`)
  }
  // A torus holds whole flux quanta, which only a filling gives exactly.
  if (lattice.boundary.x === 'periodic' && lattice.boundary.y === 'periodic') {
    return { filling: { from, to, count } }
  }
  // A Fraunhofer pattern shows in its side lobes.
  const tesla = period.tesla * (period.ofJunction ? 3 : 1)
  const at = (periods: number): string =>
    formatAmount((sample.fieldOffset ?? 0) + periods * tesla, 'T', 5)
  return { field: { from: at(from), to: at(to), count } }
}

/** Up to this many times the critical current. */
function currentSweep(model: SampleModel, most: number, count: number): Parts {
  const { kelvin } = model.point
  const top = most * deviceCriticalCurrent(model, kelvin)
  return {
    experiment: CURRENT,
    conditions: { temperature: inKelvin(kelvin), current: roundRange(0, top, count, 'A') },
    sampling: { precision: '0.2% of range' },
    why: [whyKelvin(model), `The current goes to about ${most} times ${deviceIc(model)}.`],
  }
}

function currentVoltage(model: SampleModel): Parts {
  const { dynamics } = model.point
  const parts = currentSweep(model, 2.5, 41)
  if (dynamics.model !== 'rcsj' || dynamics.Q < 0.7) return parts
  // A ramp has a fixed rate, which must leave each point time to stop ringing.
  const time = Number(Math.max(4000, 50 * dynamics.Q ** 2).toPrecision(1))
  const why = [
    ...parts.why,
    `It goes up and back, since Q = ${about(dynamics.Q, '')} can give hysteresis.`,
  ]
  return {
    ...parts,
    experiment: { ...CURRENT, ramp: { over: 'current' } },
    sampling: { time },
    why,
  }
}

function criticalCurrent(model: SampleModel): Parts {
  return {
    experiment: { kind: 'critical-current' },
    conditions: { temperature: inKelvin(model.point.kelvin), ...fieldSweep(model, -1.1, 1.1, 45) },
    sample: { ...model.study.sample, noiseTemperature: '0 K' },
    why: [whyKelvin(model), 'Thermal noise is off, so that Ic is sharp.', whyField(model)],
  }
}

function slopeMap(model: SampleModel): Parts {
  const { conditions, ...rest } = currentSweep(model, 1.6, 25)
  const { temperature, current } = conditions!
  const field = fieldSweep(model, -0.1, 1.1, 25)
  return {
    ...rest,
    conditions: { temperature, ...field, current },
    why: [...rest.why, whyField(model)],
  }
}

function shapiroSteps(model: SampleModel): Parts {
  const { kelvin } = model.point
  const { conditions, ...rest } = currentSweep(model, 2.5, 81)
  const amperes = deviceCriticalCurrent(model, kelvin)
  const hertz = 0.5 * scalesOfSample(model, kelvin).frequency
  const drive = {
    acAmplitude: formatAmount(amperes, 'A', 2),
    acFrequency: formatAmount(hertz, 'Hz', 2),
  }
  const why =
    'The microwaves have the amplitude of that Ic and half the frequency IcR/Φ₀, which gives wide steps.'
  return { ...rest, conditions: { ...conditions, ...drive }, why: [...rest.why, why] }
}

function nernstSignal(model: SampleModel): Parts {
  const lattice = periodicPatch(model.point.lattice)
  if (model.point.sample.inductance) {
    throw new InputError(
      'leaves the heat current undefined, which the Nernst signal needs',
      'sample.inductance',
    )
  }
  const { currentOffset, ...sample } = model.study.sample
  const warm = belowTransition(model)
  return {
    lattice,
    experiment: { kind: 'kubo' },
    conditions: {
      temperature: inKelvin(warm ?? model.point.kelvin),
      filling: { from: 0, to: 0.5, count: 11 },
    },
    sample,
    sampling: { time: 40_000 },
    why: [
      warm
        ? `The signal needs vortices that move freely, so the temperature is ${inKelvin(warm)}, just below the transition, and not the description’s ${inKelvin(model.point.kelvin)}.`
        : whyKelvin(model),
      'The lattice is a periodic patch, since the signal is that of an extended array.',
    ],
  }
}

function periodicPatch(lattice: LatticeSpec): LatticeSpec {
  const { terminals, ...rest } = lattice
  if ('nx' in rest) return { ...rest, nx: 20, ny: 20, boundary: TORUS }
  if ('size' in rest) return { ...rest, boundary: TORUS }
  if (rest.boundary.y === 'periodic') return rest
  throw new InputError(
    'is not periodic, and the Nernst signal is that of an extended array',
    'lattice',
  )
}

const TABLE = {
  'r-t': { label: 'R(T)', hint: 'Through the transition and Tc', parts: againstTemperature },
  'r-b': { label: 'R(B)', hint: 'Over two periods of the field', parts: againstField },
  'i-v': { label: 'I–V', hint: 'Up and back if it is hysteretic', parts: currentVoltage },
  'ic-b': { label: 'Ic(B)', hint: 'Without thermal noise', parts: criticalCurrent },
  'dvdi-map': { label: 'dV/dI map', hint: 'Against current and field', parts: slopeMap },
  shapiro: { label: 'Shapiro steps', hint: 'An I–V curve under microwaves', parts: shapiroSteps },
  nernst: { label: 'Nernst signal', hint: 'Against the field, on a patch', parts: nernstSignal },
} satisfies Record<string, Recipe>

export type RecipeKey = keyof typeof TABLE
export const RECIPES: Readonly<Record<RecipeKey, Recipe>> = TABLE
export const RECIPE_KEYS = Object.keys(TABLE) as RecipeKey[]

/** The study of a named sample. Its runs and fits are found again by `sample.id`. */
export function studyOf(
  model: SampleModel,
  recipe: RecipeKey,
  { id, name }: { id?: string; name: string },
): StudyDocument {
  const { label } = RECIPES[recipe]
  const { why, ...parts } = RECIPES[recipe].parts(model)
  const { lattice, dynamics, sample } = model.study
  const study = {
    name: `${name.slice(0, 900)}: ${label}`,
    lattice,
    dynamics,
    sample,
    ...parts,
  }
  return { ...study, sample: { ...study.sample, id } }
}

/** Why a recipe gives a sample the values that it does. */
export const reasonsOf = (model: SampleModel, recipe: RecipeKey): string[] =>
  RECIPES[recipe].parts(model).why
