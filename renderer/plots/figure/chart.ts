/** One frame of a figure as a Chart.js configuration. Ticks and looks are those of the exports. */
import {
  Chart,
  type ChartDataset,
  type ChartOptions,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  type PointStyle,
  type Scale as ChartScale,
  ScatterController,
} from 'chart.js'
import zoomPlugin from 'chartjs-plugin-zoom'
import type { LegendEntry } from '../../../core/plots/draw/legend.ts'
import { markerScale } from '../../../core/plots/draw/marks.ts'
import type { LookOf } from '../../../core/plots/draw/palette.ts'
import { type PanelScales, type Scale, scaleOver } from '../../../core/plots/draw/scale.ts'
import type { ColourMap, LegendPlace, Marker, Panel } from '../../../core/plots/figure.ts'
import { plainText } from '../../../core/plots/rich-text.ts'
import { token } from '../../services/theme.ts'

Chart.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
  zoomPlugin,
)

/** A panel of curves, or one of a panel's maps. */
export interface Frame {
  panel: Panel
  /** The panel's place in the figure. */
  index: number
  map?: ColourMap
  lookOf: LookOf
  /** The figure's font size over the usual one. */
  textScale: number
  scales: PanelScales
  xLabels: boolean
  yLabels: boolean
  colourBar: boolean
  /** Above the frame, and in the margin at its upper left. */
  heading: string
  corner: string
  /** Whether the panel's texts stand on this frame. */
  texts: boolean
  legend?: { place: LegendPlace; entries: LegendEntry[] }
}

/** Round the plotting area, in pixels. The y axis has one width, so that stacked frames line up. */
export function marginsOf(frame: Frame): Record<'left' | 'right' | 'top' | 'bottom', number> {
  const { textScale } = frame
  return {
    left: frame.yLabels ? 68 * textScale : 8,
    right: frame.colourBar ? 84 * textScale : 14,
    top: frame.heading ? 22 * textScale : 8,
    bottom: frame.xLabels ? 42 * textScale : 6,
  }
}

const POINT_STYLES: Record<Marker, [PointStyle, rotation: number, size: number]> = {
  circle: ['circle', 0, 1],
  square: ['rect', 0, 1.25],
  triangle: ['triangle', 0, 1.3],
  diamond: ['rectRot', 0, 1.25],
  nabla: ['triangle', 180, 1.3],
  cross: ['crossRot', 0, 1.4],
  plus: ['cross', 0, 1.4],
}

export function datasetsOf({ panel, lookOf }: Frame): ChartDataset<'scatter'>[] {
  if (panel.kind === 'map') return []
  return panel.series.map((series, index) => {
    const { colour, marker, dash } = lookOf(series)
    const [pointStyle, pointRotation, size] = POINT_STYLES[marker]
    const borderWidth = (series.x.length > 1000 ? 1 : 1.6) * (series.width ?? 1)
    return {
      data: series.x.map((x, i) => ({ x, y: series.y[i] })),
      showLine: series.draw !== 'markers',
      borderColor: colour,
      backgroundColor: series.hollow ? token('--surface') : colour,
      borderWidth,
      borderJoinStyle: 'round',
      borderDash: dash.map((length) => length * borderWidth),
      pointStyle,
      pointRotation,
      pointBorderWidth: 1.2,
      pointRadius: series.draw === 'lines' ? 0 : 2.8 * size * markerScale(series),
      // Later series lie on top, as in the exports.
      order: -index,
      clip: 0,
    }
  })
}

/** The scale that a chart's axis has now, in the middle of a zoom too. */
export function liveScale(frame: Frame, axis: ChartScale): Scale {
  const name = axis.axis as 'x' | 'y'
  const room = name === 'x' ? axis.chart.width / 85 : axis.chart.height / 52
  return scaleOver(frame.scales[name].axis, axis.min, axis.max, room / frame.textScale)
}

export function optionsOf(frame: Frame, onZoom: () => void): ChartOptions<'scatter'> {
  const margins = marginsOf(frame)
  // A cut follows the axes of its map, which is where to zoom.
  const enabled = !(frame.panel.kind === 'curves' && frame.panel.isCut)
  const axisOptions = (name: 'x' | 'y', labelled: boolean): object => {
    const scale = frame.scales[name]
    let labels: string[] = []
    return {
      type: scale.axis.log ? 'logarithmic' : 'linear',
      min: scale.min,
      max: scale.max,
      bounds: 'data',
      border: { display: false },
      grid: {
        drawOnChartArea: !frame.map,
        drawTicks: labelled,
        tickLength: 4,
        tickColor: token('--border-strong'),
        color: ({ tick }: { tick?: { value: number } }) =>
          token(tick?.value === 0 ? '--border-strong' : '--border'),
      },
      ticks: {
        display: labelled,
        autoSkip: false,
        maxRotation: 0,
        color: token('--text-muted'),
        font: { family: token('--font'), size: 11 * frame.textScale },
        callback: (_: number, index: number) => labels[index],
      },
      afterBuildTicks(axis: ChartScale) {
        const { ticks } = liveScale(frame, axis)
        axis.ticks = ticks.map(({ value }) => ({ value }))
        labels = ticks.map(({ label }) => plainText(label))
      },
      afterFit(axis: ChartScale) {
        Object.assign(axis, { paddingLeft: 0, paddingRight: 0, paddingTop: 0, paddingBottom: 0 })
        if (name === 'x') axis.height = labelled ? margins.bottom : 0
        else axis.width = labelled ? margins.left : 0
      },
    }
  }
  return {
    animation: false,
    maintainAspectRatio: false,
    parsing: false,
    events: [],
    layout: {
      autoPadding: false,
      padding: {
        top: margins.top,
        bottom: frame.xLabels ? 0 : margins.bottom,
        left: frame.yLabels ? 0 : margins.left,
        right: margins.right,
      },
    },
    scales: { x: axisOptions('x', frame.xLabels), y: axisOptions('y', frame.yLabels) },
    plugins: {
      zoom: {
        pan: { enabled, modifierKey: 'shift', onPanComplete: onZoom },
        zoom: {
          drag: { enabled, threshold: 8, backgroundColor: `${token('--accent')}33` },
          wheel: { enabled, modifierKey: 'ctrl' },
          onZoomComplete: onZoom,
        },
      },
    },
  }
}
