/** Fits values of a study to measurements. docs/fitting.md describes the method. */
import { sumOfSquares } from '../analysis/fits/least-squares.ts'
import type { Dataset } from './data/dataset.ts'
import { mayBeDifferential } from './data/observable.ts'
import type { GridSource } from './grid/study.ts'
import { reportOf, type FitReport } from './report/report.ts'
import { descend, place, refine } from './search/descent.ts'
import { residualsOf, roughErrors } from './search/objective.ts'
import { withOffsetInData } from './search/offset.ts'
import { prepareFit, type FitTask } from './search/prepare.ts'
import { Simulations, type Outcome } from './search/rounds.ts'

export const DEFAULT_EFFORT = 24

export async function fitSample(task: FitTask, source: GridSource): Promise<FitReport> {
  const { effort = DEFAULT_EFFORT, loss = 'squares' } = task
  const candidates = []
  for (const datasets of readingsOf(task.datasets)) {
    const prepared = prepareFit({ ...task, datasets })
    const simulations = new Simulations(
      { ...prepared, free: withOffsetInData(prepared) },
      { loss, effort },
      source,
    )
    const found = await descend(simulations, await place(simulations))
    candidates.push({ prepared, simulations, found, misfit: misfitOf(found) })
  }
  const { prepared, simulations, found } = candidates.reduce((a, b) =>
    b.misfit < a.misfit ? b : a,
  )
  return reportOf(await refine(simulations, found), prepared.model)
}

/** Where a resistance may be V/I or dV/dI, the fit tries both, and says which it took. */
function readingsOf(datasets: Dataset[]): Dataset[][] {
  if (!datasets.some(mayBeDifferential)) return [datasets]
  return [false, true].map((differential) => {
    const [taken, other] = differential ? ['dV/dI', 'V/I'] : ['V/I', 'dV/dI']
    return datasets.map((set) => {
      const note = `${set.name}: "${set.y.name}" is read as ${taken}, which fits better than ${other}.`
      return mayBeDifferential(set)
        ? { ...set, differential, guessed: true, notes: [...set.notes, note] }
        : set
    })
  })
}

/** With weights that do not depend on the model, so that two models compare. */
function misfitOf({ objective, solution }: Outcome): number {
  return sumOfSquares(residualsOf(objective, roughErrors(objective.model))(solution.parameters))
}
