import type { Role } from '../../core/lattice/edit/roles.ts'
import { token } from '../services/theme.ts'

/** As a pixel lies in memory: red in the lowest byte, opacity in the highest. */
export type Colour = number

export function colourOf(hex: string): Colour {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16))
  return red | (green << 8) | (blue << 16) | (255 << 24)
}

export const withOpacity = (colour: Colour, opacity: number): Colour =>
  (colour & 0xffffff) | (Math.round(255 * opacity) << 24)

export const cssOf = (colour: Colour): string =>
  `rgb(${colour & 255} ${(colour >> 8) & 255} ${(colour >> 16) & 255})`

/** Blends two colours. `share` runs from 0, the first alone, to 256, the second alone. */
export function mixed(under: Colour, over: Colour, share: number): Colour {
  const rest = 256 - share
  const redBlue = Math.imul(over & 0xff00ff, share) + Math.imul(under & 0xff00ff, rest)
  const green = (over & 0xff00) * share + (under & 0xff00) * rest
  return ((redBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00) | (255 << 24)
}

/** 256 steps through evenly spaced colours. */
function ramp(stops: string): Int32Array {
  const colours = stops.split(' ').map(colourOf)
  return new Int32Array(256).map((_, step) => {
    const position = (step / 256) * (colours.length - 1)
    const k = Math.floor(position)
    return mixed(colours[k], colours[k + 1], Math.round(256 * (position - k)))
  })
}

export const along = (colours: Int32Array, fraction: number): Colour =>
  colours[Math.max(0, Math.min(255, Math.floor(256 * fraction))) || 0]

type Ink = 'paper' | 'grid' | 'junction' | 'wire' | 'island' | 'grain' | 'vortex' | 'antivortex'
export type Palette = Record<Ink | Role | 'selected' | 'warning' | 'error', Colour> &
  Record<'values' | 'phases' | 'currents' | 'fluxes', Int32Array>

/** Roles follow Okabe and Ito's colours; values are viridis, less the end that fades into the page. */
export function paletteFor(dark: boolean): Palette {
  const either = (light: string, night: string): Colour => colourOf(dark ? night : light)
  return {
    paper: colourOf(token('--canvas')),
    grid: colourOf(token('--border-strong')),
    junction: either('#8794a8', '#62718a'),
    wire: either('#c9a15c', '#a8823f'),
    island: either('#2b374a', '#ccd6e5'),
    selected: colourOf(token('--accent-text')),
    warning: colourOf('#f0b400'),
    error: either('#e02424', '#ff6b61'),
    grain: either('#e69f00', '#c98d1c'),
    source: either('#c65400', '#f0803c'),
    drain: either('#0072b2', '#56b4e9'),
    plus: either('#00855f', '#2cc79b'),
    minus: either('#b04f8a', '#e094c0'),
    vortex: either('#d55e00', '#f0803c'),
    antivortex: either('#0072b2', '#56b4e9'),
    values: ramp(
      dark
        ? '#4a5fa5 #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725'
        : '#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30',
    ),
    phases: ramp('#e0607e #d08a2e #8fa63a #2fb08c #35a3d6 #8a86e6 #c96cc4 #e0607e'),
    fluxes: ramp(dark ? '#2f7fb5 #131a26 #c4621f' : '#4d9fd1 #fbfcfe #f08a3c'),
    currents: ramp(dark ? '#273143 #7f8ea6 #f2f6fc' : '#e1e6ee #7c899d #18212f'),
  }
}
