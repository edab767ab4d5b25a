import {
  interpolateCividis,
  interpolateGreys,
  interpolateMagma,
  interpolateViridis,
  schemePuOr,
  schemeRdBu,
} from 'd3-scale-chromatic'
import type { ColourMapName } from '../figure.ts'

interface ColourMapping {
  label: string
  /** The colour at a fraction from 0 to 1. */
  at: (fraction: number) => string
  /** Its middle is neutral, and stands for zero. */
  diverges?: boolean
}

/** Tabulated, since a map asks for tens of thousands of colours, and in hex, which PDF needs. */
function tabulated(colour: (fraction: number) => string): ColourMapping['at'] {
  const hex = (channel: string): string => Number(channel).toString(16).padStart(2, '0')
  const colours = Array.from({ length: 257 }, (_, i) =>
    colour(i / 256).replace(
      /rgb\((\d+), (\d+), (\d+)\)/,
      (_, r, g, b) => `#${[r, g, b].map(hex).join('')}`,
    ),
  )
  return (fraction) => colours[Math.round(256 * Math.min(1, Math.max(0, fraction || 0)))]
}

/** Straight from colour to colour. D3's own splines miss the middle one, and so tint zero. */
function through(stops: readonly string[]): (fraction: number) => string {
  return (fraction) => {
    const position = fraction * (stops.length - 1)
    const index = Math.min(Math.floor(position), stops.length - 2)
    const channels = [1, 3, 5].map((at) => {
      const [from, to] = [index, index + 1].map((i) => parseInt(stops[i].slice(at, at + 2), 16))
      return Math.round(from + (to - from) * (position - index))
    })
    return `rgb(${channels.join(', ')})`
  }
}

export const COLOUR_MAPS: Record<ColourMapName, ColourMapping> = {
  viridis: { label: 'Viridis', at: tabulated(interpolateViridis) },
  magma: { label: 'Magma', at: tabulated(interpolateMagma) },
  cividis: { label: 'Cividis', at: tabulated(interpolateCividis) },
  grey: { label: 'Black to white', at: tabulated((t) => interpolateGreys(1 - t)) },
  'blue-red': {
    label: 'Blue to red',
    at: tabulated(through(schemeRdBu[9].toReversed())),
    diverges: true,
  },
  'purple-orange': {
    label: 'Purple to orange',
    at: tabulated(through(schemePuOr[9])),
    diverges: true,
  },
}

/** The weaker sign is stretched at most this much, so that it shows without looking as strong. */
const MAX_STRETCH = 3

/** The colour of a value. A diverging map is centred on zero wherever the range holds zero. */
export function colourScale(
  name: ColourMapName,
  { min, max, fraction }: { min: number; max: number; fraction: (value: number) => number },
): (value: number) => string {
  const { at, diverges } = COLOUR_MAPS[name]
  if (!diverges || min >= 0 || max <= 0) return (value) => at(fraction(value))
  const reach = (end: number): number => Math.max(end, Math.max(-min, max) / MAX_STRETCH)
  return (value) => {
    const within = Math.max(min, Math.min(max, value))
    return at(0.5 + within / (2 * reach(value < 0 ? -min : max)))
  }
}
