import type { Series } from '../figure.ts'
import type { Scale } from './scale.ts'

export const MARKERS = [
  'circle',
  'square',
  'triangle',
  'diamond',
  'nabla',
  'cross',
  'plus',
] as const
export type Marker = (typeof MARKERS)[number]

/** Okabe and Ito's colours for colour-blind readers, less their yellow. Black or white is next. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9']
/** Samples of viridis (van der Walt and Smith) and of ColorBrewer's RdBu (Brewer). */
const SEQUENTIAL = '440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725'.split(' ')
const DIVERGING = '2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b'.split(' ')
const [viridis, blueToRed] = [SEQUENTIAL, DIVERGING].map(gradient)
/** Lengths of dash and gap, as multiples of the line's width. */
const DASHES = [[], [5, 3], [1.2, 2.2], [6, 2, 1.2, 2]]

export interface Look {
  colour: string
  marker: Marker
  dash: number[]
}

/** Colour, marker and dash of each series. Too many for distinct colours run along one scale. */
export function seriesLooks(all: Series[], ink = '#000000'): Look[] {
  const styles = all.map((series, index) => series.style ?? index)
  const last = Math.max(0, ...styles.filter((style) => style !== 'ink'))
  return styles.map((style, index) => {
    const dash = DASHES[(all[index].dash ?? 0) % DASHES.length]
    if (style === 'ink') return { colour: ink, marker: 'circle', dash }
    const colour =
      last > COLOURS.length ? viridis(0.2 + (0.68 * style) / last) : (COLOURS[style] ?? ink)
    return { colour, marker: MARKERS[style % MARKERS.length], dash }
  })
}

/** A side smaller than this share of the other is noise about zero, and not a second sign. */
const SIGNED_SHARE = 0.02
/** The weaker sign is stretched at most this much, so that it shows without looking as strong. */
const MAX_STRETCH = 3

export function colourScale(z: Scale): (value: number) => string {
  const strongest = Math.max(-z.min, z.max)
  if (Math.min(-z.min, z.max) <= SIGNED_SHARE * strongest) {
    return (value) => viridis(z.fraction(value))
  }
  const reach = (end: number): number => Math.max(end, strongest / MAX_STRETCH)
  return (value) => blueToRed(0.5 + value / (2 * reach(value < 0 ? -z.min : z.max)))
}

/** Tabulated, since a map asks for tens of thousands of colours. */
function gradient(stops: string[]): (fraction: number) => string {
  const colours = Array.from({ length: 257 }, (_, i) => blend(stops, i / 256))
  return (fraction) => colours[Math.round(256 * Math.min(1, Math.max(0, fraction || 0)))]
}

/** The colour at `fraction` along evenly spaced stops, which are given as six hex digits. */
export function blend(stops: string[], fraction: number): string {
  const position = fraction * (stops.length - 1)
  const index = Math.min(Math.floor(position), stops.length - 2)
  const channels = [0, 2, 4].map((at) => {
    const [from, to] = [index, index + 1].map((i) => parseInt(stops[i].slice(at, at + 2), 16))
    const mixed = Math.round(from + (to - from) * (position - index))
    return mixed.toString(16).padStart(2, '0')
  })
  return `#${channels.join('')}`
}
