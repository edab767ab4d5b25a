import { placedCurves, type Place } from '../study/result-columns.ts'
import type { Bin, Histograms } from '../study/result.ts'
import type { CurvesPanel, Figure, Series } from './figure.ts'
import { describeColumn, quantityAxis } from './labels.ts'
import { valueLabel } from './numbers.ts'

/** How the replicas' switching and retrapping currents are distributed: a panel for each of the two. */
export function histogramFigure(
  run: Parameters<typeof placedCurves>[0],
  laboratory: boolean,
): Figure | undefined {
  const curves = placedCurves(run, laboratory)
  const keys = new Set(curves.flatMap(({ histograms = {} }) => Object.keys(histograms)))
  const panels = [...keys].map((key): CurvesPanel => {
    const shown = curves.flatMap((curve) => {
      const bins = curve.histograms?.[key as keyof Histograms]
      return bins ? [{ curve, bins }] : []
    })
    const unit = laboratory ? shown[0].bins[0].si?.unit : undefined
    const places = shown.map(({ curve }) => curve)
    return {
      kind: 'curves',
      x: unit ? { ...quantityAxis(key, 'laboratory'), unit } : quantityAxis(key, 'reduced'),
      y: { label: 'Share of the replicas', min: 0 },
      series: shown.map(({ curve, bins }) => ({
        label: labelAmong(places, curve, laboratory),
        draw: 'lines',
        ...outline(bins, unit !== undefined),
      })),
    }
  })
  return panels.length > 0 ? { panels } : undefined
}

function outline(bins: Bin[], inSi: boolean): Pick<Series, 'x' | 'y'> {
  const edges = bins.map((bin) => (inSi && bin.si) || bin).flatMap(({ from, to }) => [from, to])
  return {
    x: [edges[0], ...edges, edges.at(-1)!],
    y: [0, ...bins.flatMap(({ share }) => [share, share]), 0],
  }
}

/** Names the parameters in which a place differs from the others. */
export function labelAmong(places: Place[], place: Place, laboratory: boolean): string {
  const textOf = ({ parameters, siParameters }: Place, key: string): string => {
    const { value, unit } = (laboratory && siParameters?.[key]) || {
      value: parameters[key],
      unit: '',
    }
    if (typeof value === 'string') return value
    return `${describeColumn({ key }, unit).label} = ${valueLabel(value, unit, 4)}`
  }
  return Object.keys(place.parameters)
    .filter((key) => places.some((other) => textOf(other, key) !== textOf(place, key)))
    .map((key) => textOf(place, key))
    .join(', ')
}
