import { quantity } from '../../core/study/quantities.ts'
import { EXPERIMENTS, type ExperimentKind } from '../../core/study/tables/experiments.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import { isRecord, type JsonObject, valueAt } from './document.ts'
import { LATTICES, nameOf } from './names.ts'

const SWEEPING = ['conditions', 'lattice', 'lattice.disorder', 'dynamics', 'sample']

const isSweep = (value: unknown): boolean =>
  Array.isArray(value)
    ? value.length > 1 && typeof value[0] !== 'object'
    : isRecord(value) && 'from' in value

/** Labels start with a capital, which within a name only symbols and people keep. */
const midSentence = (label: string): string =>
  /^(Nernst|Tc)|^.[^a-z]/.test(label) ? label : label[0].toLowerCase() + label.slice(1)

/**
 * What a study is of, as a name for it: "Square lattice: voltage against current". It reads any
 * draft, valid or not, and does not change with the study's numbers.
 */
export function subjectOf(study: JsonObject, designName?: string): string {
  const at = (path: string): unknown => valueAt(study, path)
  const kind = String(at('lattice.kind'))
  const specimen = designName ?? `${nameOf(LATTICES, kind)}${kind === 'custom' ? '' : ' lattice'}`
  const traits = EXPERIMENTS[at('experiment.kind') as ExperimentKind]
  if (!traits) return specimen

  const swept = SWEEPING.flatMap((section) =>
    Object.entries(at(section) ?? {}).flatMap(([key, value]) =>
      isSweep(value) ? [`${section}.${key}`] : [],
    ),
  )
  if (swept.length === 0) return `${specimen}: ${midSentence(traits.label)}`
  const sweepsCurrent = swept.includes('conditions.current')
  const [result] = traits.plot.y({
    x: sweepsCurrent ? 'current' : swept[0].split('.').at(-1)!,
    hasField: Boolean(at('conditions.filling') ?? at('conditions.field')),
    hasCurrent: Boolean(at('conditions.current')),
    sweepsCurrent,
    hasTerminals: Boolean(at('lattice.terminals.source')) || at('lattice.boundary.y') === 'open',
    has: (key) => key === 'acResistance' && Boolean(at('conditions.acAmplitude')),
    shunted: false,
  })
  const axes = swept.map((path) => midSentence(labelOfPath(path))).join(' and ')
  return `${specimen}: ${midSentence(quantity(result).label)} against ${axes}`
}
