import { oneJunction } from '../../core/lattice/one-junction.ts'
import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'

export const junction = oneJunction()

export const study = (changes = {}) => ({
  lattice: { kind: 'square', nx: 10 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: 0.5 },
  ...changes,
})

export const expand = (changes) => expandStudy(parseStudy(study(changes)))
