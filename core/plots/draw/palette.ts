import { type Marker, MARKERS, type Panel, type Series } from '../figure.ts'
import { COLOUR_MAPS } from './colour-maps.ts'

export const INK = '#000000'
/** Okabe and Ito's colours for colour-blind readers, without their yellow. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', INK]
/** For each of `LINES`, the lengths of dash and gap as multiples of the line's width. */
const DASHES = [[], [5, 3], [1.2, 2.2], [6, 2, 1.2, 2]]

export interface Look {
  colour: string
  marker: Marker
  dash: number[]
}

export type LookOf = (series: Pick<Series, 'style' | 'colour' | 'marker' | 'dash'>) => Look

/**
 * Colour, marker and dash of the series of a figure. Where the figure has more styles than there
 * are distinct colours, they run along one scale, which is the same in all its panels.
 */
export function looksOf(panels: Panel[]): LookOf {
  const styles = new Map<object, Series['style']>(
    panels.flatMap((panel) =>
      panel.kind === 'curves'
        ? panel.series.map((series, i) => [series, series.style ?? i] as const)
        : [],
    ),
  )
  const last = Math.max(0, ...[...styles.values()].filter((style) => typeof style === 'number'))
  const colourOf = (style: number): string =>
    last < COLOURS.length ? COLOURS[style] : COLOUR_MAPS.viridis.at(0.2 + (0.68 * style) / last)
  return (series) => {
    const { style = styles.get(series) ?? 0, colour, marker, dash = 0 } = series
    return {
      colour: colour ?? (style === 'ink' ? INK : colourOf(style)),
      marker: marker ?? MARKERS[style === 'ink' ? 0 : style % MARKERS.length],
      dash: DASHES[dash % DASHES.length],
    }
  }
}
