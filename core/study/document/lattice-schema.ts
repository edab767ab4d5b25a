/** The `lattice` of a study. Its keys are public: add to them, and never rename or remove one. */
import { z } from 'zod'
import {
  JUNCTION_KEYS,
  JUNCTION_PARAMETERS,
  SPREADS,
  UNIFORM_KEYS,
  type JunctionKey,
  type JunctionValues,
} from '../../lattice/junction.ts'
import { MAX_D_MIN } from '../../lattice/packing.ts'
import { REGULAR_KINDS } from '../../lattice/regular.ts'
import { LIMITS } from './limits.ts'
import {
  choice,
  flag,
  listChoices,
  listOf,
  number,
  object,
  seed,
  shapeOf,
  sweep,
} from './schema-parts.ts'

const side = choice(['periodic', 'open'])
const periodicByDefault = object({ x: side.default('periodic'), y: side.default('periodic') })
const openByDefault = object({ x: side.default('open'), y: side.default('open') })

const islandIndex = number({ whole: true, min: 0 })
const islandGroup = listOf(islandIndex)
const terminals = object({
  source: islandGroup.optional(),
  drain: islandGroup.optional(),
  contact: choice(['busbar', 'uniform']).default('busbar'),
  probes: z
    .union([
      object({ plus: islandGroup, minus: islandGroup }),
      object({ inset: number({ min: 0, max: 0.49 }) }),
    ])
    .optional(),
})

const probability = sweep(number({ min: 0, max: 1 })).optional()
const spread = sweep(number({ min: 0, max: 10 })).optional()
const spreads = shapeOf(SPREADS.map((key) => [key, spread]))
const disorder = object({
  seed: sweep(seed).optional(),
  displacement: spread,
  missingIslands: probability,
  missingJunctions: probability,
  piJunctions: probability,
  distribution: choice(['normal', 'log-normal', 'uniform']).optional(),
  ...spreads,
  constantIcR: flag.optional(),
})

const everyLattice = {
  realizations: sweep(number({ whole: true, min: 1, max: LIMITS.realizations })).default(1),
  disorder: disorder.optional(),
  terminals: terminals.optional(),
  cellArea: sweep(number({ above: 0 })).optional(),
}

const everyGenerated = {
  boundary: periodicByDefault.prefault({}),
  ...shapeOf(
    UNIFORM_KEYS.map((key) => [key, sweep(number(JUNCTION_PARAMETERS[key].bounds)).optional()]),
  ),
  anisotropy: sweep(number({ min: 0, max: 1e6 })).optional(),
  ...everyLattice,
}

const cells = sweep(number({ whole: true, min: 1, max: LIMITS.islands }))
const regularLattice = object({
  kind: choice(REGULAR_KINDS),
  nx: cells,
  ny: cells.optional(),
  ...everyGenerated,
})

const coupling = choice(['uniform', 'contact'])
const randomLattice = object({
  kind: z.literal('random'),
  size: sweep(number({ whole: true, min: 2, max: Math.floor(Math.sqrt(LIMITS.islands)) })),
  dMin: sweep(number({ min: 0, max: MAX_D_MIN }, 'larger grains cannot be packed')),
  coupling: z.union([coupling, listOf(coupling)]).default('uniform'),
  ...everyGenerated,
})

const coordinate = number({ min: -1e9, max: 1e9 })
const wrap = number({ whole: true, min: -100, max: 100 })
const junctionValues = shapeOf(
  JUNCTION_KEYS.map((key) => {
    const { bounds, isFlag } = JUNCTION_PARAMETERS[key]
    return [key, (isFlag ? flag : number(bounds)).optional()]
  }),
) as {
  [Key in JunctionKey]: z.ZodOptional<
    z.ZodType<Required<JunctionValues>[Key], Required<JunctionValues>[Key]>
  >
}
const junction = object({
  from: islandIndex,
  to: islandIndex,
  ...junctionValues,
  wrap: z.tuple([wrap, wrap], { error: 'a pair of whole numbers, [x, y]' }).optional(),
})
const customLattice = object({
  kind: z.literal('custom'),
  islands: listOf(object({ x: coordinate, y: coordinate })),
  junctions: listOf(junction),
  box: object({ x: number({ above: 0 }), y: number({ above: 0 }) }).optional(),
  boundary: openByDefault.prefault({}),
  ...everyLattice,
})

export const latticeSchema = z.discriminatedUnion(
  'kind',
  [regularLattice, randomLattice, customLattice],
  {
    error: (issue) =>
      issue.code === 'invalid_union'
        ? listChoices([...REGULAR_KINDS, 'random', 'custom'])
        : 'an object such as {"kind": "square", "nx": 20, "ny": 20}',
  },
)
