// Each replica's own curve, where the replicas stay in different states. Their mean then has steps
// and plateaus that no single sample shows.
import { groupBy } from '../analysis/statistics.ts'
import { parameterKeys, type Place } from '../study/result-columns.ts'
import type { PointDetails, PointResult } from '../study/result.ts'
import { conversionAt } from '../study/sample/laboratory.ts'
import { rampKey } from '../study/sweep/axes.ts'
import { hasTerminals } from '../study/sweep/geometry.ts'
import { studyGrid } from '../study/sweep/sweep.ts'
import type { Axis, Figure, Series } from './figure.ts'
import { labelAmong } from './histogram-figure.ts'
import { quantityAxis, reducedUnitLabel } from './labels.ts'

type Run = Omit<Parameters<typeof parameterKeys>[0], 'points'> & {
  points: (PointResult & { index: number })[]
}

/** By the index of each point whose replicas differ. */
export type ReplicaResults = Record<number, NonNullable<PointDetails['replicas']>>

/** The first of these that a run has is shown first. */
const PREFERRED = ['voltage', 'electricField', 'helicityModulus', 'resistivity', 'nernst', 'energy']

/** The results that can be shown, the usual one first. */
export function replicaKeys(run: Run, replicas: ReplicaResults): string[] {
  const kept = new Set(Object.values(replicas).flatMap(Object.keys))
  const readsLockIn = run.points.every(({ parameters }) => !parameters.current)
  const first = readsLockIn ? ['acInductance', ...PREFERRED] : PREFERRED
  return [...new Set([...first, ...kept])].filter((key) => kept.has(key))
}

export function replicaFigure(
  run: Run,
  replicas: ReplicaResults,
  key: string,
  laboratory: boolean,
): Figure {
  const points = run.points.filter(({ results }) => results[key])
  const inSi = laboratory && points.every(({ results }) => results[key].si)
  const { pointAt, settings } = studyGrid(run.study)
  const stated = settings.flatMap((setting) => (setting.swept ? [setting.key] : []))
  const meanOf = ({ results }: PointResult): number =>
    (inSi ? results[key].si! : results[key]).value
  function ownValues(point: Run['points'][number]): number[] | undefined {
    const { factor = 1, offset = 0 } = (inSi && conversionAt(pointAt(point.index), key)) || {}
    return replicas[point.index]?.[key]?.map((value) => offset + factor * value)
  }
  const y = { ...quantityAxis(key, inSi ? 'laboratory' : 'reduced') }
  if (inSi) y.unit = points[0].results[key].si!.unit

  const swept = parameterKeys(run, laboratory)
  const numeric = swept.filter((name) => typeof points[0].parameters[name] === 'number')
  const along =
    [rampKey(run.study), 'current'].find((name) => numeric.includes(name!)) ?? numeric[0]
  if (!along) {
    const values = ownValues(points[0]) ?? []
    const series: Series = { label: '', draw: 'markers', x: values.map((_, k) => k + 1), y: values }
    return { panels: [{ kind: 'curves', x: { label: 'Replica' }, y, series: [series] }] }
  }

  const unit = laboratory ? points[0].siParameters?.[along]?.unit : undefined
  const x: Axis = unit
    ? { ...quantityAxis(along, 'laboratory'), unit }
    : quantityAxis(along, 'reduced')
  if (!unit && x.unit === reducedUnitLabel('Ic') && !hasTerminals(run.study.lattice))
    x.unit = reducedUnitLabel('Ic/a')
  // Values that only follow the temperature, such as Q, do not tell one curve from another.
  const others = swept.filter(
    (name) => name !== along && (name === 'direction' || stated.includes(name)),
  )
  const placeOf = ({ parameters, siParameters }: Place): Place => ({
    parameters: Object.fromEntries(others.map((name) => [name, parameters[name]])),
    siParameters,
  })
  const curveOf = (point: Place): string =>
    JSON.stringify(
      Object.keys(placeOf(point).parameters).map(
        (name) => (laboratory && point.siParameters?.[name]?.value) || point.parameters[name],
      ),
    )
  const curves = groupBy(points, curveOf)
  const places = curves.map(([first]) => placeOf(first))
  const series = curves.flatMap((curve, style): Series[] => {
    const positions = curve.map(({ parameters, siParameters }) =>
      unit ? siParameters![along].value : Number(parameters[along]),
    )
    const own = curve.map(ownValues)
    const count = own.reduce((most, values) => Math.max(most, values?.length ?? 0), 0)
    const name = labelAmong(places, places[style], laboratory)
    const lines = Array.from({ length: count }, (_, replica): Series => ({
      label: name ? `${name}, replica ${replica + 1}` : `Replica ${replica + 1}`,
      legend: '',
      draw: 'lines',
      width: 0.5,
      style,
      x: positions,
      y: curve.map((point, at) => own[at]?.[replica] ?? meanOf(point)),
    }))
    const label = name || 'Mean'
    return [...lines, { label, draw: 'markers', style, x: positions, y: curve.map(meanOf) }]
  })
  const notes = [
    'Each line is one replica, and the markers are their mean. Equal replicas lie on one line.',
  ]
  return { panels: [{ kind: 'curves', x, y, series }], notes }
}
