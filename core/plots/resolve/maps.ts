import { cellAt } from '../draw/cells.ts'
import type { ColourMap, MapPanel, MapRow } from '../figure.ts'
import type { MapPanelSpec } from '../spec.ts'
import { entriesOf } from '../table.ts'
import type { Context, Selection } from './context.ts'
import { carrierOf, joinLabels, splitRows } from './groups.ts'
import { AxisReader, type Evaluated } from './values.ts'

const MAX_MAPS = 12

export function resolveMaps(
  panel: MapPanelSpec,
  selections: Selection[],
  context: Context,
): MapPanel {
  const { spec, notes, problems } = context
  const axes = [panel.x ?? spec.x, panel.y, panel.z]
  const readers = axes.map(({ quantity }) => new AxisReader(quantity, context))
  const maps = selections.flatMap(({ table, rows, label, unfinished }): ColourMap[] => {
    const [x, y, z] = readers.map((reader) => reader.read(table))
    if (!x || !y || !z) return []
    const xCarrier = carrierOf(table, x, rows)
    const yCarrier = carrierOf(table, y, rows, xCarrier)
    if (table.kind === 'run' ? !xCarrier || !yCarrier : !xCarrier && !yCarrier) {
      const both = `${axes[0].quantity} and ${axes[1].quantity}`
      problems.add(`A colour map needs two swept axes, and “${table.name}” does not sweep ${both}.`)
      return []
    }
    const [xKeys, yKeys] = [xCarrier, yCarrier].map(
      (carrier, i) => (carrier ? entriesOf(carrier) : [x, y][i].values) as ArrayLike<number>,
    )
    const onAxis = (value: number, log?: boolean): boolean =>
      Number.isFinite(value) && !(log && value <= 0)
    const hasValue = (row: number): boolean => Number.isFinite(z.values[row])
    const groups = splitRows(table, rows, [xCarrier, yCarrier], spec.units)
    const begun = unfinished ? groups.filter((group) => group.rows.some(hasValue)) : groups
    return begun.map((group) => {
      const placed = group.rows.filter(
        (row) => onAxis(x.values[row], axes[0].log) && onAxis(y.values[row], axes[1].log),
      )
      if (placed.length < group.rows.length) notes.add('Cells that lie off an axis are left out.')
      // Measured sweeps along y share no y values, so a row of the map takes about a point of each.
      const curves = yCarrier ? 1 : new Set(placed.map((row) => xKeys[row])).size
      const bands = bins(placed, yKeys, Math.min(context.maxCells, placed.length / curves))
      const mapRows = bands
        .map((band) => mapRow(bins(band, xKeys, context.maxCells), { x, y, z }, panel, context))
        .sort((a, b) => a.y - b.y)
      if (table.kind === 'run' && bands.some((band) => wanders(band, y.values, mapRows))) {
        notes.add(`${axes[1].quantity} changes along a row of the map, which stands at its mean.`)
      }
      return {
        label: joinLabels([label, group.label, group.way]),
        rows: mapRows,
        unfinished,
        ridge: panel.ridge && ridgeOf(mapRows, panel.ridge, unfinished),
      }
    })
  })
  if (maps.length > MAX_MAPS) {
    notes.add(`Only the first ${MAX_MAPS} of ${maps.length} maps are shown. Filter to see others.`)
  }
  const [x, y, z] = readers.map((reader, i) => reader.finish(axes[i]))
  return { kind: 'map', x, y, z, maps: maps.slice(0, MAX_MAPS) }
}

/** Rows with equal keys, by rising key. Neighbours merge where there would be more than `limit`. */
function bins(rows: number[], keys: ArrayLike<number>, limit: number): number[][] {
  const sorted = rows.toSorted((a, b) => keys[a] - keys[b])
  const starts: number[] = []
  sorted.forEach((row, i) => (i === 0 || keys[row] !== keys[sorted[i - 1]]) && starts.push(i))
  const stride = Math.max(1, Math.ceil(starts.length / limit))
  const result: number[][] = []
  for (let i = 0; i < starts.length; i += stride) {
    result.push(sorted.slice(starts[i], starts[i + stride]))
  }
  return result
}

/** Sums the differences from the first value, so that equal values give exactly that value. */
function mean(rows: number[], values: ArrayLike<number>): number {
  const first = values[rows[0]]
  return first + rows.reduce((sum, row) => sum + (values[row] - first), 0) / rows.length
}

function mapRow(
  cells: number[][],
  { x, y, z }: Record<'x' | 'y' | 'z', Evaluated>,
  panel: MapPanelSpec,
  { notes }: Context,
): MapRow {
  const ordered = cells
    .map((rows) => ({
      at: mean(rows, x.values),
      rows: rows.filter((i) => Number.isFinite(z.values[i])),
    }))
    .sort((a, b) => a.at - b.at)
  if (cells.some((rows) => rows.length > 1)) notes.add('Points that share a cell are averaged.')
  const { errors } = z
  const errorOf = (rows: number[]): number =>
    Math.sqrt(rows.reduce((sum, row) => sum + (errors![row] || 0) ** 2, 0)) / (rows.length || 1)
  return {
    y: mean(cells.flat(), y.values),
    x: ordered.map(({ at }) => at),
    z: ordered.map(({ rows }) => {
      if (rows.length === 0) return null
      const value = mean(rows, z.values)
      if (!panel.z.log || value > 0) return value
      notes.add('Cells at or below zero are left blank on a logarithmic colour scale.')
      return null
    }),
    zError: errors && ordered.map(({ rows }) => errorOf(rows)),
  }
}

/** Whether the points of one row differ in y by more than the mean distance between rows. */
function wanders(band: number[], y: ArrayLike<number>, rows: MapRow[]): boolean {
  const spacing = (rows[rows.length - 1].y - rows[0].y) / (rows.length - 1)
  const centre = mean(band, y)
  return band.some((row) => Math.abs(y[row] - centre) > spacing)
}

/**
 * A maximum at the end of its line is left out, since the true one may lie beyond. So is that of an
 * unfinished line.
 */
function ridgeOf(rows: MapRow[], along: 'x' | 'y', unfinished = false): ColourMap['ridge'] {
  const ridge = { x: [] as number[], y: [] as number[] }
  const addPeak = (line: { x: number; y: number; z: number | null | undefined }[]): void => {
    const known = line.filter(({ z }) => z != null)
    const peak = known.reduce((best, { z }, i) => (z! > known[best].z! ? i : best), 0)
    if (unfinished && known.length < line.length) return
    if (peak === 0 || peak === known.length - 1) return
    ridge.x.push(known[peak].x)
    ridge.y.push(known[peak].y)
  }
  if (along === 'x') {
    for (const row of rows) addPeak(row.x.map((x, i) => ({ x, y: row.y, z: row.z[i] })))
  } else {
    const longest = rows.reduce(
      (xs, row) => (row.x.length > xs.length ? row.x : xs),
      [] as number[],
    )
    for (const x of longest)
      addPeak(rows.map((row) => ({ x, y: row.y, z: row.z[cellAt(row.x, x)] })))
  }
  return ridge
}
