import { InputError } from '../../errors.ts'
import type { Curves, Notice } from '../measurement.ts'
import { bin, differentiate, integrate } from './calculus.ts'
import { extractCriticalCurrent } from './critical-current.ts'
import { keepRange, mask } from './masks.ts'
import { STEP_LABELS, type Step, type StepOf } from './step.ts'

type Action<Kind extends Step['kind']> = (
  curves: Curves,
  step: StepOf<Kind>,
  notices: Notice[],
) => Curves

const ACTIONS: { [Kind in Step['kind']]: Action<Kind> } = {
  keep: keepRange,
  mask,
  bin,
  differentiate,
  integrate,
  criticalCurrent: extractCriticalCurrent,
}

/** Each step works on what the one before it gave. A fault names its step, counted from 1. */
export function applySteps(measured: Curves, steps: Step[], notices: Notice[]): Curves {
  return steps.reduce((before, step, index) => {
    try {
      const after = (ACTIONS[step.kind] as Action<Step['kind']>)(before, step, notices)
      const curves = after.curves.filter(({ x }) => x.length > 0)
      if (curves.length === 0) throw new InputError('No point is left.')
      return { ...after, curves }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      throw new InputError(
        `Step ${index + 1}, ${STEP_LABELS[step.kind]}. ${error.message}`,
        'steps',
      )
    }
  }, measured)
}
