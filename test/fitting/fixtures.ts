import { toDataset } from '../../core/fitting/data/dataset.ts'
import { normal, randomStream } from '../../core/lattice/random-stream.ts'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { readTable } from '../../core/measurements/read.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'
import { syntheticIvFile } from '../../tools/example/ambegaokar-halperin.ts'
import { junction } from '../study/studies.ts'

/** A junction's exact I–V curve with noise, as the text of a file. */
export const truth = { criticalCurrent: 4e-7, resistance: 25 }
export const ivFile = (changes) =>
  syntheticIvFile({
    ...truth,
    temperature: 4.2,
    largestCurrent: 1e-6,
    noise: 1e-7,
    count: 41,
    seed: 1,
    ...changes,
  })

export const junctionStudy = (sample, changes = {}) =>
  parseStudy({
    lattice: junction,
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    sample,
    conditions: { temperature: '4.2 K' },
    ...changes,
  })

export async function datasetOf(text, selection = {}, choices = {}) {
  const measurement = interpretTable(await readTable(Buffer.from(text)), choices)
  return toDataset({ ...measurement, name: 'data' }, selection)
}

export const csv = (header, rows) => [header, ...rows.map((row) => row.join()), ''].join('\n')

export const spaced = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1))

export function gaussian(seed) {
  const random = randomStream(seed)
  return () => normal(random)
}

/** A grid from a formula in place of the engine, with noise of a known size. */
export function formulaGrid(study, result, formula, error = 0, noise = () => 0) {
  const points = expandStudy(study).map((point) => ({
    index: point.index,
    parameters: point.parameters,
    warnings: [],
    results: { [result]: { value: formula(point.conditions, point) + error * noise(), error } },
  }))
  return { id: 'formula', study, points }
}

/** A source of grids for a fit. `formula` gets each point as the engine would. */
export const formulaSource =
  (result, formula, error = 0, noise = () => 0) =>
  async (studies) =>
    studies.map((study) => formulaGrid(study, result, formula, error, noise))
