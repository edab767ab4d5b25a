import { INK, type LookOf, looksOf } from '../../../core/plots/draw/palette.ts'
import type { Panel } from '../../../core/plots/figure.ts'
import { token, useTheme } from '../../services/theme.ts'

const LIGHTENING = 0.32

function lightened(colour: string): string {
  return colour.replace(/[0-9a-f]{2}/gi, (hex) =>
    Math.round(255 - (255 - parseInt(hex, 16)) * (1 - LIGHTENING)).toString(16),
  )
}

/** The looks of the exports, lightened where they stand on a dark ground. */
export function screenLooks(panels: Panel[]): LookOf {
  const [lookOf, ink, { dark }] = [looksOf(panels), token('--text'), useTheme()]
  return (series) => {
    const { colour, ...rest } = lookOf(series)
    return { ...rest, colour: colour === INK ? ink : dark ? lightened(colour) : colour }
  }
}
