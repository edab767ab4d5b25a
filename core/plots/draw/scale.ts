import type { Axis, CurvesPanel, MapPanel, Panel } from '../figure.ts'
import { cellEdges } from './cells.ts'
import { colourScale } from './colour-maps.ts'
import { colourRange, hasBothSigns } from './colour-range.ts'
import { linearTicks, logTicks, type Ticks } from './ticks.ts'

/** An axis with its range and ticks settled. */
export interface Scale extends Ticks {
  axis: Axis
  min: number
  max: number
  /** 0 at `min` and 1 at `max`. */
  fraction(value: number): number
}

/** The range of some data. It is empty while `min` exceeds `max`. */
interface Extent {
  min: number
  max: number
}

export interface ColourScale extends Scale {
  colour(value: number): string
  /** Whether some cells lie below `min`, or above `max`. They take the colour of that end. */
  exceeded: { min: boolean; max: boolean }
}

export interface PanelScales {
  x: Scale
  y: Scale
  z?: ColourScale
}

const MARGIN = 0.045

/** Whether a panel leaves its x labels to the panel below it. */
export function sharesX(panels: Panel[], index: number): boolean {
  const [upper, lower] = [panels[index], panels[index + 1]]
  if (upper?.kind !== 'curves' || lower?.kind !== 'curves') return false
  if (upper.isCut || lower.isCut) return false
  return (['label', 'unit', 'log', 'min', 'max'] as const).every(
    (key) => (upper.x[key] ?? null) === (lower.x[key] ?? null),
  )
}

/** The panels that are drawn over the same x axis as this one, itself included. */
export function panelsOnSameX(panels: Panel[], index: number): number[] {
  let [first, last] = [index, index]
  while (sharesX(panels, first - 1)) first--
  while (sharesX(panels, last)) last++
  return Array.from({ length: last - first + 1 }, (_, i) => first + i)
}

export function panelScales(
  panels: Panel[],
  index: number,
  tickCounts: { x: number; y: number },
): PanelScales {
  const panel = panels[index]
  if (panel.kind === 'map') return mapScales(panel, tickCounts)
  const extent = emptyExtent()
  for (const other of panelsOnSameX(panels, index)) {
    for (const series of (panels[other] as CurvesPanel).series) {
      series.x.forEach((x, i) => include(extent, panel.x, x, series.xError?.[i]))
    }
  }
  // One finished point says nothing of the size of its axis.
  if (extent.min === extent.max)
    for (const end of Object.values(panel.x.planned ?? {})) include(extent, panel.x, end)
  return {
    x: makeScale(panel.x, extent, tickCounts.x, MARGIN * 0.7),
    y: makeScale(panel.y, visibleYExtent(panel), tickCounts.y, MARGIN * 1.4),
  }
}

/** `Nernst signal $e_N$ (µV/K)` if `fits` allows it, and otherwise without the name. */
export function axisTitle({ axis, unit }: Scale, fits: (title: string) => boolean): string {
  const short = unit ? `${axis.label} (${unit})` : axis.label
  const long = `${axis.name} ${short}`
  return axis.name && fits(long) ? long : short
}

function visibleYExtent(panel: CurvesPanel): Extent {
  const extent = emptyExtent()
  const { min = -Infinity, max = Infinity } = panel.x
  const data = panel.series.filter((series) => !series.guide)
  for (const series of data.length ? data : panel.series) {
    series.x.forEach((x, i) => {
      if (x >= min && x <= max) include(extent, panel.y, series.y[i], series.yError?.[i])
    })
  }
  if (!panel.residuals || panel.y.log || extent.min > extent.max) return extent
  const reach = Math.max(-extent.min, extent.max)
  return { min: -reach, max: reach }
}

function mapScales(panel: MapPanel, tickCounts: { x: number; y: number }): PanelScales {
  const [x, y] = [emptyExtent(), emptyExtent()]
  for (const { rows } of panel.maps) {
    const heights = rows.map((row) => row.y)
    for (const edge of cellEdges(heights, panel.y)) include(y, panel.y, edge)
    for (const row of rows) for (const edge of cellEdges(row.x, panel.x)) include(x, panel.x, edge)
  }

  const { extremes, ...range } = colourRange(panel)
  const z = makeScale(panel.z, range, tickCounts.y, 0)
  const colours = panel.colours ?? (hasBothSigns(panel, z.min, z.max) ? 'blue-red' : 'viridis')
  const exceeded = { min: z.fraction(extremes[0]) < -1e-9, max: z.fraction(extremes[1]) > 1 + 1e-9 }
  return {
    x: makeScale(panel.x, x, tickCounts.x, 0),
    y: makeScale(panel.y, y, tickCounts.y, 0),
    z: { ...z, colour: colourScale(colours, z), exceeded },
  }
}

/** The scale of an axis over a given range. */
export function scaleOver(axis: Axis, min: number, max: number, tickCount: number): Scale {
  return makeScale({ ...axis, min, max }, emptyExtent(), tickCount, 0)
}

const emptyExtent = (): Extent => ({ min: Infinity, max: -Infinity })

function include(extent: Extent, axis: Axis, value: number, error = 0): void {
  if (axis.log && value <= 0) return
  // On a logarithmic axis, an error bar that nears zero would stretch the range without end.
  extent.min = Math.min(extent.min, axis.log ? Math.max(value - error, value / 3) : value - error)
  extent.max = Math.max(extent.max, value + error)
}

function makeScale(axis: Axis, extent: Extent, tickCount: number, margin: number): Scale {
  // The exponent is bounded, so that a range with its margins still fits in a double.
  const logarithm = (value: number): number => Math.max(-280, Math.min(280, Math.log10(value)))
  const forward = axis.log ? logarithm : (value: number) => value
  const back = axis.log ? (value: number) => 10 ** value : (value: number) => value
  const [givenMin, givenMax] = [axis.min, axis.max].map((end) =>
    end === undefined || (axis.log && end <= 0) ? undefined : forward(end),
  )
  const hasData = extent.min <= extent.max
  let low = givenMin ?? (hasData ? forward(extent.min) : 0)
  let high = givenMax ?? (hasData ? forward(extent.max) : 1)
  const size = Math.max(Math.abs(low), Math.abs(high))
  if (high - low > Math.max(size * 1e-11, 1e-290)) {
    const padding = (high - low) * margin
    if (givenMin === undefined) low -= padding
    if (givenMax === undefined) high += padding
  } else {
    const centre = givenMin ?? high
    const half = axis.log ? 0.5 : Math.abs(centre) > 1e-280 ? Math.abs(centre) * 0.1 : 1
    ;[low, high] = [centre - half, centre + half]
  }
  const [min, max] = [back(low), back(high)]
  return {
    axis,
    min,
    max,
    fraction: (value) => ((axis.log ? Math.log10(value) : value) - low) / (high - low),
    ...(axis.log ? logTicks : linearTicks)(
      min,
      max,
      Math.min(8, Math.max(2.5, tickCount)),
      axis.unit ?? '',
    ),
  }
}
