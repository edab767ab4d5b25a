/** One round of a fit: it simulates the model at some values, and finds better ones near them. */
import type { Box } from '../../analysis/fits/least-squares.ts'
import { typicalSize } from '../../analysis/fits/scatter.ts'
import type { Study } from '../../study/document/schema.ts'
import { framesOf, isCold } from '../grid/frames.ts'
import { nodesOf, type Guide } from '../grid/nodes.ts'
import { Response } from '../grid/response.ts'
import {
  readGrids,
  sheetsOf,
  studiesOf,
  type Layout,
  type Readings,
  type Variation,
} from '../grid/simulate.ts'
import { costOf, type Grid, type GridSource } from '../grid/study.ts'
import type { Model } from '../model/model.ts'
import { boxAround, extremesOf, modelAt, type FreeParameter } from '../model/parameters.ts'
import type { Loss } from '../request.ts'
import type { Objective } from './objective.ts'
import type { Prepared } from './prepare.ts'
import {
  affordableLength,
  keepsSampling,
  ownSampling,
  samplingOf,
  toPrecision,
  type Sampling,
} from './sampling.ts'
import type { Solution } from './solve.ts'
import { uncertaintyOf, type Uncertainty } from './uncertainty.ts'

/** The model simulated at one set of values. */
export interface Centre {
  at: number[]
  /** How long its points ran, in units of the shortest useful time. */
  length: number
  /** The grids reach as far as the data do anywhere in here. */
  box: Box
  layout: Layout
  grids: Grid[]
  readings: Readings
}

type Plan = Pick<Centre, 'at' | 'box' | 'layout'>

export interface Outcome {
  centre: Centre
  objective: Objective
  solution: Solution
  uncertainty: Uncertainty
}

const GRID_NAMES = { trial: 'Survey', slope: 'Slope', final: 'Grid' }
export type GridKind = keyof typeof GRID_NAMES

export function gridName(kind: GridKind, { name }: Study): string {
  return `${GRID_NAMES[kind]} for ${name}`.slice(0, 1000)
}

/** Undefined for a run that is not a fit's. */
export function gridKindOf(name: string): GridKind | undefined {
  return (Object.keys(GRID_NAMES) as GridKind[]).find((kind) =>
    name.startsWith(`${GRID_NAMES[kind]} for `),
  )
}

/** Orders a fit's simulations, and keeps count of what they cost. */
export class Simulations {
  /** Seconds of one core, by the engine's estimate. */
  spent = 0
  readonly effort: number
  readonly isCold: boolean
  readonly model: Model
  readonly free: FreeParameter[]
  private readonly loss: Loss
  private readonly source: GridSource

  constructor(
    { model, free }: Prepared,
    { loss, effort }: { loss: Loss; effort: number },
    source: GridSource,
  ) {
    this.effort = effort
    this.isCold = isCold(model)
    this.model = model
    this.free = free
    this.loss = loss
    this.source = source
  }

  /** The nodes follow the bends that the `earlier` outcome has found. */
  layOut(at: number[], box: Box, earlier?: Outcome): Layout {
    const { model, free } = this
    const extremes = extremesOf(model, free, at, box)
    return framesOf(model).map((frame) => {
      const guides = earlier ? guidesOf(earlier, frame.curves) : []
      return { frame, nodes: nodesOf(modelAt(model, free, at), extremes, frame, guides) }
    })
  }

  affordable({ at, layout }: Plan, wanted: number, seconds: number): number {
    const studiesAt = (sampling: Sampling): Study[] => this.studiesAt(at, layout, sampling, 'trial')
    return affordableLength(this.model.study, studiesAt, wanted, seconds)
  }

  private studiesAt(at: number[], layout: Layout, sampling: Sampling, kind: GridKind): Study[] {
    const name = gridName(kind, this.model.study)
    return studiesOf(modelAt(this.model, this.free, at), layout, { name, sampling })
  }

  /** After an `earlier` outcome it is one of the final grids, on which the answer will rest. */
  async centre(plan: Plan, length: number, earlier?: Outcome): Promise<Centre> {
    const { study } = this.model
    const keeps = !!earlier && keepsSampling(study)
    const sampling = keeps ? ownSampling(this.model) : samplingOf(study, length)
    let studies = this.studiesAt(plan.at, plan.layout, sampling, earlier ? 'final' : 'trial')
    this.count(studies)
    if (earlier && !keeps && !this.isCold) {
      const { readings, length: before } = earlier.centre
      studies = studies.map((each, f) => {
        const { frame } = earlier.centre.layout[f]
        return toPrecision(
          each,
          this.model,
          readings.filter((reading) => reading.frame === frame),
          length / before,
        )
      })
    }
    const grids = await this.source(studies)
    return { ...plan, length, grids, readings: readGrids(this.model, plan.layout, grids) }
  }

  /** Simulates a step to either side of the centre, in each parameter that reshapes the result. */
  async variations({ at, layout }: Centre, steps: number[], length: number): Promise<Variation[]> {
    const sampling = samplingOf(this.model.study, length)
    const { low, high } = boxAround(this.free, at, steps)
    const varied = [...at.keys()].filter((k) => this.free[k].reshapes)
    const sides = varied.flatMap((k) => [at.with(k, low[k]), at.with(k, high[k])])
    const studies = sides.flatMap((side) => this.studiesAt(side, layout, sampling, 'slope'))
    this.count(studies)
    const grids = await this.source(studies)
    const read = (side: number): Readings =>
      readGrids(this.model, layout, grids.slice(side * layout.length, (side + 1) * layout.length))
    return varied.map((k, i) => ({
      parameter: k,
      centre: at[k],
      distance: high[k] - low[k],
      below: read(2 * i),
      above: read(2 * i + 1),
    }))
  }

  /** Without variations, the shape of the result stays that of the centre. */
  objective(model: Model, { readings }: Centre, variations?: Variation[]): Objective {
    const response = new Response(sheetsOf(this.model, readings, variations))
    return { model, free: this.free, response, loss: this.loss }
  }

  private count(studies: Study[]): void {
    for (const study of studies) this.spent += costOf(study)
  }
}

export function outcomeOf(centre: Centre, objective: Objective, solution: Solution): Outcome {
  return { centre, objective, solution, uncertainty: uncertaintyOf(objective, solution) }
}

function guidesOf({ objective, solution }: Outcome, curves: number[]): Guide[] {
  const { response, free } = objective
  const { parameters, weighting, noise } = solution
  const rows = response.weights(modelAt(objective.model, free, parameters))
  return response.sheets.flatMap((sheet, s) => {
    if (!curves.includes(sheet.curves[0])) return []
    // The error of the nodes that would add as much to a row as its own noise and misfit do.
    const felt = rows.flatMap(({ sheet, byNode }, row) =>
      sheet === s
        ? Math.sqrt(weighting[row] ** 2 - noise.simulation[row] ** 2) /
          Math.hypot(...byNode.values())
        : [],
    )
    const least = 1e-4 * typicalSize(sheet.nodes.map(({ value }) => value))
    return {
      surface: response.surfaces[s],
      tolerance: Math.max(0.1 * typicalSize(felt) || 0, least),
    }
  })
}
