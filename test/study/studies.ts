import { parseStudy } from '../../core/study/document/parse.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'

export const junction = {
  kind: 'custom',
  islands: [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
  ],
  junctions: [{ from: 0, to: 1 }],
  terminals: { source: [0], drain: [1] },
}

export const study = (changes = {}) => ({
  lattice: { kind: 'square', nx: 10 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: 0.5 },
  ...changes,
})

export const expand = (changes) => expandStudy(parseStudy(study(changes)))
