/** The temperatures, currents, fields and times that suit a sample, and round ranges over them. */
import { criticalCurrentAt } from '../study/sample/critical-current-law.ts'
import { FLUX_QUANTUM, kelvinOf, scalesAt, type Scales } from '../study/sample/scales.ts'
import { geometryOf } from '../study/sweep/geometry.ts'
import { formatAmount, prefixedUnit, tidy } from '../study/units.ts'
import type { SampleModel } from './model.ts'

export interface WrittenRange {
  from: string
  to: string
  count: number
}

/** About `count` points from `from` to `to`, in steps of 1, 2, 2.5 or 5 times a power of ten. */
export function roundRange(from: number, to: number, count: number, unit: string): WrittenRange {
  const wanted = (to - from) / (count - 1)
  const decade = 10 ** Math.floor(Math.log10(wanted))
  const misfit = (step: number): number => Math.abs(Math.log(step / wanted))
  const step = [1, 2, 2.5, 5, 10]
    .map((digit) => digit * decade)
    .reduce((a, b) => (misfit(b) < misfit(a) ? b : a))
  const [first, last] = [Math.round(from / step), Math.round(to / step)]
  const shown = prefixedUnit(Math.max(-first, last) * step, unit)
  const write = (steps: number): string =>
    `${tidy(+((steps * step) / shown.factor).toPrecision(12))} ${shown.unit}`
  return { from: write(first), to: write(last), count: last - first + 1 }
}

export function scalesOfSample({ point }: SampleModel, kelvin: number): Scales {
  return scalesAt(point.sample, geometryOf(point.lattice), kelvin)
}

/** Of the whole device, without field or noise. */
export function deviceCriticalCurrent({ point, device }: SampleModel, kelvin: number): number {
  return device.criticalCurrent * criticalCurrentAt(point.sample, kelvin)
}

/** What the source must be set to, for the device to carry this share of its critical current. */
export function biasAt(model: SampleModel, kelvin: number, share: number): string {
  const amperes = Number((share * deviceCriticalCurrent(model, kelvin)).toPrecision(2))
  return formatAmount(amperes + (model.point.sample.currentOffset ?? 0), 'A', 6)
}

/** Where k_B T / E_J is this share of what melts the phases. NaN unless the law gets there below Tc. */
export function meltingKelvin({ point, network }: SampleModel, share = 1): number {
  const { sample } = point
  const kelvin = kelvinOf({ ...sample, noiseTemperature: undefined }, share * network.melting)
  return kelvin < (sample.tc ?? NaN) ? kelvin : NaN
}

/** An array has a transition. A SQUID or a short chain has none, and is measured above its Ic. */
export function isArray({ point: { lattice } }: SampleModel): boolean {
  return lattice.kind !== 'custom' || lattice.junctions.filter(({ wire }) => !wire).length > 12
}

/** The field of one flux quantum through a face, or else through a junction. */
export function fieldPeriod(
  model: SampleModel,
): { tesla: number; ofJunction: boolean } | undefined {
  const { sample, lattice } = model.point
  const { faceArea, faceless } = geometryOf(lattice)
  const perFace = faceArea && scalesOfSample(model, 0).field
  if (perFace) return { tesla: perFace, ofJunction: false }
  if (faceless && sample.junctionArea)
    return { tesla: FLUX_QUANTUM / sample.junctionArea, ofJunction: true }
  return undefined
}
