/** Lays a figure out for the screen, as core/plots/draw/page.ts does for print. */
import { type LegendEntry, legendEntries } from '../../../core/plots/draw/legend.ts'
import { frameLetters, mapLettering } from '../../../core/plots/draw/lettering.ts'
import {
  legendSignatures,
  MAPS_PER_ROW,
  panelWeight,
  thinned,
} from '../../../core/plots/draw/page.ts'
import { panelScales, sharesX } from '../../../core/plots/draw/scale.ts'
import { type Figure, type MapPanel, USUAL_FONT_SIZE } from '../../../core/plots/figure.ts'
import { type Frame, marginsOf } from './chart.ts'
import { screenLooks } from './looks.ts'

/** Frames side by side, with the CSS that gives their plotting areas equal shares. */
export interface FrameRow {
  /** The legends above the row, each over its frame. */
  legends: LegendEntry[][]
  flex: string
  frames: { frame: Frame; flex: string }[]
}

export function frameRows(figure: Figure): FrameRow[] {
  const panels = figure.panels.map(thinned)
  const signatures = legendSignatures(panels)
  const letters = frameLetters(figure)
  const lookOf = screenLooks(panels)
  const textScale = (figure.fontSize ?? USUAL_FONT_SIZE) / USUAL_FONT_SIZE
  const { legend: place = 'above' } = figure

  const rows: Frame[][] = []
  panels.forEach((panel, index) => {
    const scales = panelScales(panels, index, { x: 6, y: 5 })
    const frame: Frame = {
      ...{ panel, index, scales, lookOf, textScale },
      ...{ xLabels: !sharesX(panels, index), yLabels: true, colourBar: false },
      ...{ heading: '', corner: letters[index][0], texts: true },
    }
    if (panel.kind === 'map') return rows.push(...mapRows(frame, panel, letters[index]))
    const isNew = signatures[index] && signatures.indexOf(signatures[index]) === index
    if (isNew && place !== 'none')
      frame.legend = { place, entries: legendEntries(panel.series, lookOf) }
    // A screen is wider than a page, so the two cuts through a map stand side by side.
    const [before, second] = rows.at(-1) ?? []
    const pairs = panel.isCut && before.panel.kind === 'curves' && before.panel.isCut && !second
    if (pairs) rows.at(-1)!.push(frame)
    else rows.push([frame])
  })
  return rows.map((frames) => {
    const [{ panel }] = frames
    const weight = panel.kind === 'curves' && panel.isCut ? 0.6 : panelWeight(panel)
    return {
      legends: frames.flatMap(({ legend }) => (legend?.place === 'above' ? [legend.entries] : [])),
      flex: `${weight * 10} 0 ${marginsOf(frames[0]).bottom + 70 * weight}px`,
      frames: frames.map((frame) => {
        const { left, right } = marginsOf(frame)
        return { frame, flex: `1 0 ${left + right}px` }
      }),
    }
  })
}

function mapRows(frame: Frame, { maps }: MapPanel, letters: string[]): Frame[][] {
  const frames = letters.map((letter, i): Frame => ({
    ...frame,
    ...mapLettering(maps[i]?.label ?? '', letter),
    map: maps[i],
    texts: i === 0,
    yLabels: i % MAPS_PER_ROW === 0,
    colourBar: (i + 1) % MAPS_PER_ROW === 0 || i + 1 === letters.length,
  }))
  return Array.from({ length: Math.ceil(frames.length / MAPS_PER_ROW) }, (_, row) =>
    frames.slice(row * MAPS_PER_ROW, (row + 1) * MAPS_PER_ROW),
  )
}
