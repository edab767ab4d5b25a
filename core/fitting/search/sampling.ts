/** How long the points of a fit's grids are simulated. Lengths count in the shortest useful time. */
import type { Study } from '../../study/document/schema.ts'
import { sumOfSquares } from '../../analysis/fits/least-squares.ts'
import { sum } from '../../analysis/statistics.ts'
import { EXPERIMENTS } from '../../study/tables/experiments.ts'
import { resolveSampling } from '../../experiments/engine.ts'
import { isCold } from '../grid/frames.ts'
import { pointOf } from '../model/build.ts'
import type { Readings } from '../grid/simulate.ts'
import type { Model } from '../model/model.ts'
import { costOf, isPerCurrent } from '../grid/study.ts'

export type Sampling = Study['sampling']

const RAMP_REPLICAS = 8

function leastTimeOf({ experiment }: Study): number | undefined {
  return EXPERIMENTS[experiment.kind].fits!.leastTime
}

/** Where a ramp switches depends on its rate, and the time of a search for Ic is part of its method. */
export function keepsSampling(study: Study): boolean {
  return !!study.experiment.ramp || !leastTimeOf(study)
}

/** The study's own, with enough replicas on a noisy ramp to show how widely its switching scatters. */
export function ownSampling(model: Model): Sampling {
  const { sampling, experiment } = model.study
  if (!experiment.ramp || isCold(model)) return sampling
  const [curve] = model.curves
  const { time, replicas } = resolveSampling(
    pointOf(model, curve, curve.data.x.at(-1)!),
    curve.data.x.length,
  )
  return {
    ...sampling,
    precision: undefined,
    time: (RAMP_REPLICAS * time) / replicas,
    replicas: RAMP_REPLICAS,
  }
}

export function samplingOf(study: Study, length = 1): Sampling {
  const leastTime = leastTimeOf(study)
  if (!leastTime) return study.sampling
  const { dt, scheme, seed, warmup } = study.sampling
  // A ramp warms up at every step, where the default is long enough to find the way.
  const time = Number((length * leastTime).toPrecision(2))
  return { time, dt, scheme, seed, warmup: study.experiment.ramp ? undefined : warmup }
}

/** The length that `seconds` of one core pay for, from 1 up to `wanted`. */
export function affordableLength(
  study: Study,
  studiesAt: (sampling: Sampling) => Study[],
  wanted: number,
  seconds: number,
): number {
  if (keepsSampling(study)) return 1
  const [once, tenfold] = [1, 10].map((length) =>
    sum(studiesAt(samplingOf(study, length)).map(costOf)),
  )
  return Math.max(Math.min(wanted, 1 + (9 * (seconds - once)) / (tenfold - once)), 1)
}

const OVER_CURRENT: Record<string, string> = {
  voltage: 'resistance',
  electricField: 'resistivity',
  probeVoltage: 'probeResistance',
}

/**
 * Lets the quiet points of a study stop early. All aim at the study's own precision, or else at the
 * rms error that `earlier` readings would have if they were `longer`; the time stays the cap.
 */
export function toPrecision(study: Study, model: Model, earlier: Readings, longer: number): Study {
  const [{ frame }] = earlier
  // From one temperature to the next the unit of voltage changes, and no one error suits them all.
  if (frame.axes.includes('temperature') && frame.axes.includes('current')) return study
  const errors = earlier.map(({ result, nodes }): [string, number] => {
    const rms = Math.sqrt(sumOfSquares(nodes.map((node) => node?.error ?? 0)) / nodes.length)
    return [
      isPerCurrent(model, frame) ? OVER_CURRENT[result] : result,
      Number((rms / Math.sqrt(longer)).toPrecision(2)),
    ]
  })
  if (!errors.every(([, error]) => error > 0)) return study
  const { precision = Object.fromEntries(errors) } = model.study.sampling
  return { ...study, sampling: { ...study.sampling, precision } }
}
