/** Lets any run of the archive stand as the model of a measurement. */
import { InputError } from '../errors.ts'
import { placeInGrid, rampKey, settingsOf, type Setting } from '../study/sweep/axes.ts'
import type { Study } from '../study/document/schema.ts'
import { formatAmount } from '../study/units.ts'
import { laboratoryKey } from '../study/tables/conditions.ts'
import type { Dataset } from './data/dataset.ts'
import type { Grid } from './grid/surface.ts'

/** A value that the study sweeps and the measurements do not give, so the user must pick one. */
export interface OpenSweep {
  key: string
  /** As they would stand in a study. */
  values: (number | string)[]
}

/** By key, the position of the chosen value. */
export type Picks = Record<string, number>

export function openSweeps(study: Study, datasets: Dataset[]): OpenSweep[] {
  const told = (key: string): boolean => {
    const name = laboratoryKey(key)
    return datasets.every(
      ({ x, curves }) => x.quantity === name || curves.every((curve) => name in curve.conditions),
    )
  }
  return settingsOf(study)
    .filter(({ key, values }) => values.length > 1 && !told(key))
    .map((setting) => ({ key: setting.key, values: [...new Set(written(setting))] }))
}

function written({ values, unit }: Setting): (number | string)[] {
  return unit ? values.map((value) => formatAmount(value as number, unit, 12)) : values
}

/** The study with one value for each picked sweep. */
export function pinnedStudy(study: Study, picks: Picks): Study {
  const pinned = JSON.parse(JSON.stringify(study)) as Study
  for (const setting of settingsOf(study)) {
    if (!(setting.key in picks)) continue
    const path = setting.field.split('.')
    const owner = path
      .slice(0, -1)
      .reduce((at, key) => at[key] as typeof at, pinned as Record<string, unknown>)
    owner[path.at(-1)!] = [...new Set(written(setting))][picks[setting.key]]
    if (setting.key === rampKey(study)) {
      // A ramp needs two values to be valid, so the picked one is listed twice.
      owner[path.at(-1)!] = Array(2).fill(owner[path.at(-1)!])
    }
  }
  return pinned
}

/** The points of a run on the picked lattice. Conditions and Q stay whole, to be interpolated. */
export function pinnedGrid(run: Grid & { points: { index: number }[] }, picks: Picks): Grid {
  const settings = settingsOf(run.study)
  const kept = ({ index }: { index: number }): boolean =>
    placeInGrid(settings, index).every((position, i) => {
      const { key, field, values } = settings[i]
      const wanted = [...new Set(values)][picks[key] ?? 0]
      return key === 'Q' || field.startsWith('conditions.') || values[position] === wanted
    })
  const points = (run.points as (Grid['points'][number] & { index: number })[]).filter(kept)
  if (points.length === 0) throw new InputError(`"${run.study.name}" has no finished point yet`)
  return { id: run.id, study: run.study, points }
}
