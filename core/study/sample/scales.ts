/**
 * What one reduced unit is in SI. The Langevin scales of Andersson and Lidmar hold the damping γ;
 * with their resistance to ground, R = ħ/(4e²γ), they equal the RCSJ ones, so one set serves all.
 */
import { criticalCurrentAt } from './critical-current-law.ts'
import type { Sample } from './sample.ts'

export const ELEMENTARY_CHARGE = 1.602176634e-19
export const BOLTZMANN = 1.380649e-23
export const FLUX_QUANTUM = 6.62607015e-34 / (2 * ELEMENTARY_CHARGE)
/** ħ/2e. */
export const REDUCED_FLUX_QUANTUM = FLUX_QUANTUM / (2 * Math.PI)
export const VACUUM_PERMEABILITY = 1.25663706127e-6

/** Toward Tc the reduced temperature diverges. A nominal Ic then holds it at this value. */
export const HOTTEST = 1e4

/** What the scales need to know of a lattice, in its own unit of length. */
export interface Geometry {
  area: number
  /** The period along y, which the voltage of a patch spans. */
  period?: number
  faceArea: number | undefined
  /** It encloses no flux. A network whose junctions cross has no `faceArea` either, but does. */
  faceless?: boolean
  /** Whether `current` is a total current rather than a density. */
  terminals: boolean
}

/** A scale is NaN where the sample lacks what it takes. */
export interface Scales {
  /** Ic at this temperature, or a nominal one where that is too small to serve as a unit. */
  current: number
  /** The true Ic over `current`: 1 but for a nominal one, and 0 from Tc on. */
  icFactor: number
  resistance: number
  voltage: number
  /** E_J. */
  energy: number
  temperature: number
  /** The cyclic frequency at which the reduced angular frequency is 1. */
  frequency: number
  length: number
  /** The field of one flux quantum a face. */
  field: number
  /** Of `current`: through the terminals, through the device's width, or else per width. */
  drive: { factor: number; unit: string }
  electricField: { factor: number; unit: string }
  /** Without terminals, results are those of a sheet. */
  terminals: boolean
  /** Without terminals: the patch's length over its width. */
  squares: number
  /** From the junction's capacitance. */
  Q: number
}

export function scalesAt(sample: Sample, geometry: Geometry, kelvin: number): Scales {
  const actual = criticalCurrentAt(sample, kelvin)
  const thermal =
    (BOLTZMANN * Math.max(kelvin, sample.noiseTemperature ?? 0)) / REDUCED_FLUX_QUANTUM
  const current = Math.max(actual, thermal / HOTTEST)
  const resistance = sample.resistance ?? NaN
  const voltage = current * resistance
  const energy = REDUCED_FLUX_QUANTUM * current
  const faceArea = geometry.faceArea ?? NaN
  const length = sample.spacing ?? Math.sqrt((sample.cellArea ?? NaN) / faceArea)
  const perLength = (factor: number, unit: string): Scales['drive'] =>
    length ? { factor: factor / length, unit: `${unit}/m` } : { factor, unit: `${unit}/spacing` }

  let drive = perLength(current, 'A')
  if (geometry.terminals) drive = { factor: current, unit: 'A' }
  else if (sample.width && length) drive = { factor: drive.factor * sample.width, unit: 'A' }
  return {
    current,
    icFactor: actual < current ? actual / current : 1,
    resistance,
    voltage,
    energy,
    temperature: energy / BOLTZMANN,
    frequency: voltage / FLUX_QUANTUM,
    length,
    field: FLUX_QUANTUM / (sample.cellArea ?? faceArea * length ** 2),
    drive,
    terminals: geometry.terminals,
    squares: (geometry.period ?? NaN) ** 2 / geometry.area,
    electricField: perLength(voltage, 'V'),
    Q: Math.sqrt((voltage * resistance * (sample.capacitance ?? NaN)) / REDUCED_FLUX_QUANTUM),
  }
}

/** λ⊥ = ħ/(2e μ0 Ic): the distance over which the array's own currents screen a field. */
export function penetrationLength(scales: Scales): number {
  return REDUCED_FLUX_QUANTUM / (VACUUM_PERMEABILITY * scales.current)
}

/** The temperature at which k_B T / E_J(T) has the given value. NaN if there is none. */
export function kelvinOf(sample: Sample, reduced: number): number {
  const scale = (kelvin: number): number =>
    (REDUCED_FLUX_QUANTUM * criticalCurrentAt(sample, kelvin)) / BOLTZMANN
  const excess = (kelvin: number): number => kelvin - reduced * scale(kelvin)
  if (sample.law === 'constant') return reduced * scale(0)
  // No law lets Ic rise above its value at zero, which bounds the answer.
  let low = sample.table?.[0][0] ?? 0
  let high = sample.table?.at(-1)?.[0] ?? Math.min(reduced * scale(0), sample.tc ?? Infinity)
  if (sample.table && sample.tc && excess(high) < 0) high = sample.tc
  if (!(excess(low) <= 0 && excess(high) >= 0)) return NaN
  for (let i = 0; i < 60; i++) {
    const middle = (low + high) / 2
    if (excess(middle) > 0) high = middle
    else low = middle
  }
  return low
}
