import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseDesign } from '../../core/designs/design.ts'
import { saveSample } from '../../core/lab/archive/samples.ts'
import type { Lab } from '../../core/lab/lab.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { packageRoot } from '../../core/package.ts'
import { modelOf } from '../../core/samples/model.ts'
import { studyOf, type RecipeKey } from '../../core/samples/recipes.ts'

const read = (...path: string[]): Record<string, never> =>
  JSON.parse(readFileSync(join(packageRoot, 'resources', ...path), 'utf8'))

const OPEN = { x: 'open', y: 'open' }
const DESIGNS = {
  'SQUID with a π junction': read('studies', 'pi-squid.study.json').lattice,
  'Dice array between busbars': { kind: 'dice', nx: 6, ny: 7, boundary: OPEN },
  'Kagome array with a spread of Ic': {
    kind: 'kagome',
    nx: 6,
    boundary: OPEN,
    disorder: { icSpread: 0.2 },
  },
}

/** What is run of each sample, by its file. A field makes the run one to compare with the first. */
const RUNS: Record<string, { recipe: RecipeKey; field?: string }[]> = {
  'nb-au-array.sample.json': [{ recipe: 'r-t' }, { recipe: 'r-t', field: '1 mT' }],
  'squid.sample.json': [{ recipe: 'r-b' }, { recipe: 'ic-b' }],
}

/** Adds the samples of resources/samples, a few of their usual measurements, and some designs. */
export async function addSamplesAndDesigns(lab: Lab): Promise<void> {
  for (const [name, written] of Object.entries(DESIGNS)) {
    await callMethod(lab, 'designs.create', { name, lattice: parseDesign(written).lattice })
  }
  for (const file of readdirSync(join(packageRoot, 'resources', 'samples'))) {
    const { name, notes, ...description } = read('samples', file)
    const sample = saveSample(lab, { name, notes, description })
    for (const { recipe, field } of RUNS[file] ?? []) {
      const study = studyOf(modelOf(sample.body), recipe, sample)
      if (field) {
        study.name += ` at ${field}`
        study.conditions = { ...study.conditions, field }
      }
      await lab.runStudy(study, { tags: ['sample'] })
    }
  }
}
