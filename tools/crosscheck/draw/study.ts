import { InputError } from '../../../core/errors.ts'
import { parseStudy } from '../../../core/study/document/parse.ts'
import { expandStudy } from '../../../core/study/sweep/sweep.ts'
import { EXPERIMENTS } from '../../../core/study/tables/experiments.ts'
import { Dice } from './dice.ts'
import type { Draft } from './draft.ts'
import { drawDynamics, varyLattice } from './effects.ts'
import { drawExperiment, KINDS } from './experiments.ts'
import { drawSample } from './laboratory.ts'
import { drawNetwork } from './networks.ts'

/** Study number `index` of a seed. A draw that the product refuses on reading is drawn again. */
export function drawStudy(seed: number, index: number): Draft {
  const dice = new Dice(seed, index)
  const kind = dice.weighted(KINDS)
  for (let attempt = 1; ; attempt++) {
    const network = drawNetwork(dice, EXPERIMENTS[kind].needs, KINDS[kind].devices)
    // Users start with equal junctions, and the symmetry that this brings.
    if (dice.chance(0.6)) varyLattice(dice, network)
    const draft: Draft = {
      name: kind,
      lattice: network.lattice,
      dynamics: drawDynamics(dice, network),
      experiment: { kind },
      conditions: {},
      sampling: {},
    }
    drawExperiment({ dice, network, draft }, kind)
    try {
      const study = dice.chance(0.3) ? drawSample(dice, draft, !network.hasTerminals) : draft
      // Above Tc, a reduced time that suits the cold points would be millions of AC periods.
      if (study.sample?.tc && study.conditions?.acAmplitude) delete study.sampling?.time
      expandStudy(parseStudy(study))
      return JSON.parse(JSON.stringify(study))
    } catch (error) {
      if (!(error instanceof InputError) || attempt === 100) throw error
    }
  }
}
