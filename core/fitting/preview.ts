/** A first look at a model over its data: one short simulation, which the window's sliders rescale. */
import type { Study } from '../study/document/schema.ts'
import { framesOf } from './grid/frames.ts'
import { nodesOf } from './grid/nodes.ts'
import type { Sheet } from './grid/response.ts'
import { readGrids, sheetsOf, studiesOf } from './grid/simulate.ts'
import type { Grid } from './grid/study.ts'
import { boxAround, extremesOf } from './model/parameters.ts'
import { prepareModel, type FitTask } from './search/prepare.ts'
import { gridName } from './search/rounds.ts'
import { samplingOf } from './search/sampling.ts'

export interface Preview {
  studies: Study[]
  sheetsFrom(grids: Grid[]): Sheet[]
}

/** It reaches as far as the free values can move the data. */
export function planPreview(task: FitTask): Preview {
  const { model, free } = prepareModel(task)
  const at = free.map(() => 0)
  const extremes = extremesOf(
    model,
    free,
    at,
    boxAround(
      free,
      at,
      free.map(({ reach }) => reach),
    ),
  )
  const layout = framesOf(model).map((frame) => ({
    frame,
    nodes: nodesOf(model, extremes, frame, []),
  }))
  const { study } = model
  return {
    studies: studiesOf(model, layout, {
      name: gridName('trial', study),
      sampling: samplingOf(study),
    }),
    sheetsFrom: (grids) => sheetsOf(model, readGrids(model, layout, grids)),
  }
}
