import { blend, type Look, seriesLooks } from '../../../core/plots/draw/palette.ts'
import type { Series } from '../../../core/plots/figure.ts'
import { token, useTheme } from '../../services/theme.ts'

/** The looks of the exports, lightened where they stand on a dark ground. */
export function screenLooks(all: Series[]): Look[] {
  const looks = seriesLooks(all, token('--text'))
  if (!useTheme().dark) return looks
  return looks.map((look) => ({ ...look, colour: blend([look.colour.slice(1), 'ffffff'], 0.32) }))
}
