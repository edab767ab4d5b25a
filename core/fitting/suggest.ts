/** Simple models that could give a measurement, with start values read off its curves. */
import { fitPeriod } from '../analysis/fits/period.ts'
import { mean } from '../analysis/statistics.ts'
import { InputError } from '../errors.ts'
import { oneJunction } from '../lattice/one-junction.ts'
import { BOLTZMANN, FLUX_QUANTUM, REDUCED_FLUX_QUANTUM } from '../study/sample/scales.ts'
import type { StudyDocument } from '../study/document/schema.ts'
import { formatAmount } from '../study/units.ts'
import { EXPERIMENTS } from '../study/tables/experiments.ts'
import { intervalOf } from './model/coordinates.ts'
import type { DataCurve, Dataset } from './data/dataset.ts'

interface Template {
  name: string
  lattice: StudyDocument['lattice']
  /** Junctions side by side, and in series. */
  across: number
  along: number
}

const JUNCTION: Template = {
  name: 'One junction',
  across: 1,
  along: 1,
  lattice: oneJunction(),
}
const SQUID: Template = {
  name: 'SQUID',
  across: 2,
  along: 1,
  lattice: {
    kind: 'custom',
    islands: [0, 1, 2, 3].map((i) => ({ x: i % 2, y: i >> 1 })),
    junctions: [0, 1].map((i) => ({ from: i, to: i + 2 })),
    terminals: { source: [0, 1], drain: [2, 3] },
  },
}
const ARRAY: Template = {
  name: 'Array of 8 × 8 between busbars',
  across: 8,
  along: 7,
  lattice: { kind: 'square', nx: 8, boundary: { x: 'open', y: 'open' } },
}
const PATCH: Template = {
  name: 'Patch of a large square array',
  across: 1,
  along: 1,
  lattice: { kind: 'square', nx: 8 },
}

/** The most likely first. They hold no conditions, which are the measurement's to give. */
export function suggestStudies(dataset: Dataset): StudyDocument[] {
  const { x, y, family } = dataset
  const inField = x.quantity === 'field' || family?.quantity === 'field'
  const driven = x.quantity === 'current' || y.quantity === 'voltage'
  const kind = y.unit === 'A' ? 'critical-current' : driven ? 'current' : 'kubo'
  const templates = EXPERIMENTS[kind].needs.periodicY
    ? [PATCH]
    : [inField ? SQUID : JUNCTION, ARRAY]
  const whole = readOff(dataset)
  return templates.map(({ name, lattice, across, along }) => ({
    name,
    lattice,
    dynamics: { model: 'rsj' },
    experiment: { kind },
    sample: {
      criticalCurrent: formatAmount(whole.criticalCurrent / across, 'A', 2),
      resistance: formatAmount((whole.resistance * across) / along, 'Ω', 2),
      ...(inField && { cellArea: formatAmount(FLUX_QUANTUM / periodOf(dataset), 'm²', 3) }),
    },
  }))
}

function largest(values: number[]): number {
  return Math.max(...intervalOf(values).map(Math.abs))
}

/** Ic and R of the whole device, to within a factor of two or so. A field only ever lowers Ic. */
function readOff(dataset: Dataset): { criticalCurrent: number; resistance: number } {
  const estimates = dataset.curves.map((curve) => readCurve(dataset, curve))
  const usable = (values: number[], otherwise: number): number[] => {
    const finite = values.filter((value) => value > 0 && value < Infinity)
    return finite.length > 0 ? finite : [otherwise]
  }
  return {
    criticalCurrent: largest(
      usable(
        estimates.map(([current]) => current),
        1e-6,
      ),
    ),
    resistance: largest(
      usable(
        estimates.map(([, ohms]) => ohms),
        100,
      ),
    ),
  }
}

function readCurve({ x, y }: Dataset, curve: DataCurve): [criticalCurrent: number, ohms: number] {
  if (y.unit === 'A') return [largest(curve.y), NaN]
  const currentAt = (i: number): number =>
    x.quantity === 'current' ? curve.x[i] : curve.conditions.current
  const ohms = curve.y.map((value, i) => (y.unit === 'V' ? value / currentAt(i) : value))
  if (x.quantity !== 'current') {
    const resistance = y.unit === 'Ω' || y.unit === 'V' ? 1.2 * largest(ohms) : NaN
    return [couplingAt(x.quantity === 'temperature', curve), resistance]
  }
  const outwards = [...curve.x.keys()].sort((a, b) => Math.abs(curve.x[a]) - Math.abs(curve.x[b]))
  const resistance = mean(outwards.slice(Math.floor(0.9 * outwards.length)).map((i) => ohms[i]))
  const knee = outwards.findLast((i) => ohms[i] < 0.5 * resistance)
  return [Math.abs(curve.x[knee ?? -1]) || 0.1 * largest(curve.x), resistance]
}

/** An array shows a resistance, and still some structure, where k_B T is about E_J. */
function couplingAt(againstTemperature: boolean, curve: DataCurve): number {
  const half = intervalOf(curve.y)[1] / 2
  const midpoint =
    curve.x[
      Math.max(
        curve.y.findIndex((value) => value >= half),
        0,
      )
    ]
  const kelvin = againstTemperature ? midpoint / 1.5 : curve.conditions.temperature / 0.6
  return (BOLTZMANN * (kelvin || 4)) / REDUCED_FLUX_QUANTUM
}

function periodOf({ x, curves }: Dataset): number {
  const rows = curves.toSorted((a, b) => a.familyValue! - b.familyValue!)
  const acrossRows = {
    x: rows.map((row) => row.familyValue!),
    y: rows.map((row) => mean(row.y.map(Math.abs))),
  }
  const inField = x.quantity === 'field' ? curves[curves.length >> 1] : acrossRows
  try {
    return fitPeriod(inField).values.period.value
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return inField.x.at(-1)! - inField.x[0] || 1e-3
  }
}
