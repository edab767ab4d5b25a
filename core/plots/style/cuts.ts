import { cellAt } from '../draw/cells.ts'
import type { Axis, ColourMap, CurvesPanel, MapPanel, MapRow, Series } from '../figure.ts'
import { isMissedZero, valueLabel } from '../numbers.ts'
import { MAX_MARKED_POINTS } from '../resolve/styles.ts'

export interface Cuts {
  /** The values along x, and those along y. There are none if every point misses the maps. */
  panels: CurvesPanel[]
  /** For each map, where it was cut. */
  crosses: NonNullable<ColourMap['cuts']>[]
}

/** The cell of a map in which a point lies. */
export function cellOf(
  { x, y }: MapPanel,
  { rows }: ColourMap,
  point: { x: number; y: number },
): { row: MapRow; column: number } | undefined {
  const heights = rows.map((row) => row.y)
  const row = rows[cellAt(heights, point.y, y)]
  const column = row ? cellAt(row.x, point.x, x) : -1
  return column < 0 ? undefined : { row, column }
}

/**
 * The row and the column of cells through each point, in every map of the panel. Nothing is
 * interpolated. The curves take other colours than the `earlier` cuts of the figure.
 */
export function cutThrough(
  panel: MapPanel,
  points: { x: number; y: number }[],
  earlier: Series[],
): Cuts {
  const [alongX, alongY]: Series[][] = [[], []]
  const crosses = panel.maps.map((map) =>
    points.flatMap((point) => {
      const cell = cellOf(panel, map, point)
      if (!cell) return []
      const { row, column } = cell
      const [x, y, style] = [row.x[column], row.y, earlier.length / 2 + alongX.length]
      const named = (
        axis: Axis,
        value: number,
        sweep: number[],
      ): Pick<Series, 'label' | 'formerLabel' | 'style'> => {
        const unit = axis.unit?.startsWith('$') ? '' : (axis.unit ?? '')
        const start = map.label ? `${map.label}, ${axis.label}` : axis.label
        const label = `${start} = ${valueLabel(value, unit, 4)}`
        return isMissedZero(value, sweep)
          ? { label: `${start} ≈ 0`, formerLabel: label, style }
          : { label, style }
      }
      const inRow = row.x.map((at, i) => ({ at, row, i }))
      const inColumn = map.rows.map((row) => ({ at: row.y, row, i: cellAt(row.x, x, panel.x) }))
      alongX.push({
        ...named(
          panel.y,
          y,
          map.rows.map((row) => row.y),
        ),
        ...curveOf(inRow),
      })
      alongY.push({ ...named(panel.x, x, row.x), ...curveOf(inColumn) })
      return [{ x, y, style }]
    }),
  )
  // The colour scale's limits hide spikes, which a cut is there to show.
  const y = { ...panel.z, min: undefined, max: undefined }
  const panels: CurvesPanel[] = [
    { kind: 'curves', isCut: true, x: panel.x, y, series: alongX },
    { kind: 'curves', isCut: true, x: panel.y, y, series: alongY },
  ]
  return { panels: alongX.length > 0 ? panels : [], crosses }
}

function curveOf(cells: { at: number; row: MapRow; i: number }[]): Omit<Series, 'label'> {
  const known = cells.filter(({ row, i }) => row.z[i] != null)
  return {
    x: known.map(({ at }) => at),
    y: known.map(({ row, i }) => row.z[i]!),
    yError: known[0]?.row.zError && known.map(({ row, i }) => row.zError?.[i] ?? 0),
    draw: known.length > MAX_MARKED_POINTS ? 'lines' : 'both',
  }
}
