import { LayoutFile } from '../../core/layouts/file.ts'
import { unpackOutlines } from '../../core/layouts/outlines.ts'
import { areaOf } from '../../core/layouts/geometry/rings.ts'
import { amountOf } from '../../core/study/units.ts'

/** The design of a layout, with its lengths in nanometres. Places are from its first island. */
export function imported(bytes, choices = {}) {
  const design = new LayoutFile(bytes).design({ maxGap: '120 nm', ...choices })
  const { islands, junctions, terminals } = design.lattice
  const spacing = amountOf(design.spacing, 'm').value * 1e9
  const areas = unpackOutlines(design.outlines).map((ring) => areaOf([...ring]) * spacing ** 2)
  return {
    ...design,
    junctions,
    terminals,
    counts: [islands.length, junctions.length],
    places: islands.map(({ x, y }) =>
      [x - islands[0].x, y - islands[0].y].map((length) => Math.round(length * spacing) + 0),
    ),
    gaps: design.gaps?.map((gap) => Number((gap * 1e9).toPrecision(4))),
    area: areas.reduce((sum, area) => sum + area, 0),
  }
}
