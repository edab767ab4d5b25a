import { legendSignatures, panelWeight, thinned } from '../../../core/plots/draw/page.ts'
import { panelScales, sharesX } from '../../../core/plots/draw/scale.ts'
import type { Figure, Series } from '../../../core/plots/figure.ts'
import { COLOUR_BAR_WIDTH, type Frame, X_AXIS_HEIGHT, Y_AXIS_WIDTH } from './chart.ts'

const MAPS_PER_ROW = 3

/** Frames side by side, with the CSS that gives their plotting areas equal shares. */
export interface FrameRow {
  panel: number
  /** The series to name above the row, unless an earlier legend has done so. */
  legend?: Series[]
  flex: string
  frames: { frame: Frame; flex: string }[]
}

export function frameRows(figure: Figure): FrameRow[] {
  const panels = figure.panels.map(thinned)
  const signatures = legendSignatures(panels)
  return panels.flatMap((panel, index): FrameRow[] => {
    const scales = panelScales(panels, index, { x: 6, y: 5 })
    const xLabels = !sharesX(panels, index)
    const flex = `${panelWeight(panel) * 10} 0 ${(xLabels ? X_AXIS_HEIGHT : 6) + 70 * panelWeight(panel)}px`
    if (panel.kind === 'curves') {
      const frame = { panel, scales, xLabels, yLabels: true, colourBar: false }
      const isNew = signatures[index] && signatures.indexOf(signatures[index]) === index
      return [
        {
          panel: index,
          legend: isNew ? panel.series : undefined,
          flex,
          frames: [{ frame, flex: '1' }],
        },
      ]
    }
    const maps = panel.maps.length > 0 ? panel.maps : [undefined]
    return Array.from({ length: Math.ceil(maps.length / MAPS_PER_ROW) }, (_, row) => {
      const frames = maps.slice(row * MAPS_PER_ROW, (row + 1) * MAPS_PER_ROW).map((map, i, all) => {
        const [yLabels, colourBar] = [i === 0, i === all.length - 1]
        const margins = (yLabels ? Y_AXIS_WIDTH : 8) + (colourBar ? COLOUR_BAR_WIDTH : 14)
        return {
          frame: { panel, map, scales, xLabels, yLabels, colourBar },
          flex: `1 0 ${margins}px`,
        }
      })
      return { panel: index, flex, frames }
    })
  })
}
