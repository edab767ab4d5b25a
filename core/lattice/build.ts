import { checkLattice, countIslands, hasEdgeRows } from './check.ts'
import { customLattice } from './custom.ts'
import { applyDisorder, DISORDER_AMOUNTS, latticeStreams, type Streams } from './disorder.ts'
import { findFaces } from './faces.ts'
import { granularLattice } from './granular.ts'
import type { Lattice } from './lattice.ts'
import { countRegularJunctions, regularEdges, regularLattice, UNIT_CELLS } from './regular.ts'
import type { CustomSpec, LatticeSpec } from './spec.ts'
import { placeTerminals, type EdgeRows } from './terminals.ts'
import { giveUniformValues } from './uniform.ts'

/** A lattice's measures before disorder. */
export interface LatticeSize {
  islands: number
  /** For a random lattice, those of the torus: an open one has somewhat fewer. */
  junctions: number
  area: number
  faceArea: number | undefined
}

function measureCustom(spec: CustomSpec): LatticeSize {
  const lattice = customLattice(spec)
  lattice.terminals = placeTerminals(lattice, spec.terminals)
  const areas = spec.cellArea ? [spec.cellArea] : [...findFaces(lattice).area]
  return {
    islands: spec.islands.length,
    junctions: spec.junctions.length,
    area: lattice.area,
    faceArea: areas.length ? areas.reduce((sum, area) => sum + area) / areas.length : undefined,
  }
}

function measure(spec: LatticeSpec): LatticeSize {
  if (spec.kind === 'custom') return measureCustom(spec)
  const islands = countIslands(spec)
  if (spec.kind === 'random') {
    return { islands, junctions: 3 * islands, area: islands, faceArea: spec.cellArea ?? 1 / 2 }
  }
  const cell = UNIT_CELLS[spec.kind]
  return {
    islands,
    junctions: countRegularJunctions(spec),
    area: spec.nx * spec.ny * cell.width * cell.height,
    faceArea: spec.cellArea ?? (cell.width * cell.height) / cell.faces,
  }
}

/** Every point of a sweep asks, and a drawn network's faces take time to find. */
const sizes = new WeakMap<LatticeSpec, LatticeSize>()

/** Checks and measures a recipe, which must not change afterwards. Generated kinds are not built. */
export function latticeSize(spec: LatticeSpec): LatticeSize {
  let size = sizes.get(spec)
  if (!size) {
    checkLattice(spec)
    sizes.set(spec, (size = measure(spec)))
  }
  return size
}

/** Whether realizations differ from one another. */
export function isRandom(spec: LatticeSpec): boolean {
  return spec.kind === 'random' || DISORDER_AMOUNTS.some((key) => Boolean(spec.disorder?.[key]))
}

function generate(spec: LatticeSpec, streams: Streams): { lattice: Lattice; edges?: EdgeRows } {
  if (spec.kind === 'custom') return { lattice: customLattice(spec) }
  const generated =
    spec.kind === 'random'
      ? granularLattice(spec, streams('packing'))
      : { lattice: regularLattice(spec), edges: hasEdgeRows(spec) ? regularEdges(spec) : undefined }
  giveUniformValues(generated.lattice, spec)
  return generated
}

/** One realization of a recipe. `disorder.seed`, where given, takes the place of `seed`. */
export function buildLattice(spec: LatticeSpec, seed: number, realization = 0): Lattice {
  const { area, faceArea } = latticeSize(spec)
  const streams = latticeStreams(spec.disorder?.seed ?? seed, realization)
  const { lattice, edges } = generate(spec, streams)
  const terminals = placeTerminals(lattice, spec.terminals, edges)
  const clean = { ...lattice, area, faceArea, terminals }
  return spec.disorder ? applyDisorder(clean, spec.disorder, streams) : clean
}
