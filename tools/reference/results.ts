/** Each result of a simulated point, as a formula of what its replicas recorded. */
import type { ResultKey } from '../../core/study/quantities.ts'
import type { Estimate, Results } from '../../core/study/result.ts'
import { TURN } from './state.ts'
import type { Leg, Recording } from './trajectory.ts'

const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length

/** Without noise, a Hann window removes the error of an unfinished period. */
function windowedMean(values: number[]): number {
  return mean(values.map((v, k) => v * (1 - Math.cos((TURN * (k + 0.5)) / values.length))))
}

/**
 * ∫₀^∞ ⟨a(t) b(0)⟩ dt in the form of Einstein and Helfand: half the rate at which the product of
 * the two integrals grows, between the times `window` and twice that.
 */
function kuboIntegral(a: number[], b: number[], blockTime: number, window: number): number {
  const lag = Math.ceil(window / blockTime)
  const [A, B] = [a, b].map((values) => {
    let sum = 0
    return [0, ...values.map((value) => (sum += value * blockTime))]
  })
  const spread = (n: number): number =>
    mean(A.slice(n).map((end, k) => (end - A[k]) * (B[k + n] - B[k])))
  return (spread(2 * lag) - spread(lag)) / (2 * lag * blockTime)
}

/** `centre` gives the mean of a series over all replicas, about which fluctuations are taken. */
function valuesOf(
  { circuit, conditions, heat, faces }: Leg,
  { series, blockTime }: Recording,
  centre: (name: string) => number,
  window: number | undefined,
): Results<number> {
  const { temperature: T, current, gradient, acAmplitude, acFrequency } = conditions
  const { area: Ω, box, periodic, x } = circuit.lattice
  const average = (name: string): number => (T > 0 ? mean : windowedMean)(series[name])
  function fluctuation(name: string): number[] {
    const middle = centre(name)
    return series[name].map((value) => value - middle)
  }
  function covariance(a: string, b: string): number {
    const other = fluctuation(b)
    return mean(fluctuation(a).map((value, k) => value * other[k]))
  }
  const kubo = (a: string, b: string): number =>
    kuboIntegral(fluctuation(a), fluctuation(b), blockTime, window!)

  const V = average('voltage')
  const values: Results<number> = {
    energy: average('energy'),
    magneticEnergy: average('magneticEnergy'),
    voltage: V,
    electricField: V,
    probeVoltage: average('probeVoltage'),
  }
  if (acAmplitude) {
    const read = (name: string): number => (2 * average(name)) / acAmplitude
    values.acResistance = read('sin')
    values.acReactance = read('cos')
    values.acInductance = read('cos') / acFrequency
    values.secondHarmonicX = read('secondSin')
    values.secondHarmonicY = read('secondCos')
    values.probeAcResistance = read('probeSin')
    values.probeAcReactance = read('probeCos')
  }
  if (window) {
    const integral = kubo('voltage', 'voltage')
    const length = circuit.hasTerminals ? 1 : box.y
    values.voltageNoise = 4 * integral * length ** 2
    if (!current) values.resistivity = (Ω / T) * integral
  }

  // The three routes to the Nernst signal: a gradient, Onsager's relation, and Kubo's formulas.
  if (gradient) values.nernst = V / gradient
  if (heat && gradient) {
    values.heatConductivity = average('heat') / (Ω * gradient)
    values.vortexHeatConductivity = average('vortexHeat') / (Ω * gradient)
    values.magnetisationHeatConductivity = average('magnetisationHeat') / (Ω * gradient)
  } else if (heat && current) {
    values.nernst = average('vortexHeat') / (Ω * T * current)
  } else if (heat && window) {
    values.nernst = kubo('voltage', 'vortexHeat') / T ** 2
    values.magnetisationNernst = kubo('voltage', 'vortexMagnetisationHeat') / T ** 2
    values.heatConductivity = kubo('heat', 'heat') / (Ω * T ** 2)
    values.vortexHeatConductivity = kubo('vortexHeat', 'vortexHeat') / (Ω * T ** 2)
    values.magnetisationHeatConductivity = kubo('heat', 'magnetisationHeat') / (Ω * T ** 2)
  }

  if (faces) {
    const withAll = covariance('energy', 'energy') + covariance('energy', 'magneticEnergy')
    values.specificHeat = (x.length * withAll) / T ** 2
    values.vortexDensity = average('vortices')
    const modulus = (a: string, b: string): number =>
      (average(`curvature${a}${b}`) - covariance(`current${a}`, `current${b}`) / T) / Ω
    const [X, Y] = [modulus('X', 'X'), modulus('Y', 'Y')]
    values.helicityModulusX = X
    values.helicityModulusY = Y
    values.helicityModulusXY = modulus('X', 'Y')
    values.helicityModulus = (+periodic.x * X + +periodic.y * Y) / (+periodic.x + +periodic.y)
  }
  return values
}

export interface Replica {
  leg: Leg
  recording: Recording
}

/**
 * The mean over the replicas, and its error from their scatter. At T = 0 they may all be alike, so
 * the error also holds what the two halves of the time differ by. Kubo integrals need a `window`.
 */
export function resultsOf(replicas: Replica[], window?: number): Results {
  const centres = new Map<Leg, Record<string, number>>()
  function valuesIn(from: number, to: number): Results<number>[] {
    return replicas.map(({ leg, recording: { blockTime, series } }) => {
      const alike = replicas.filter((other) => other.leg === leg)
      const known = centres.get(leg) ?? centres.set(leg, {}).get(leg)!
      const centre = (name: string): number =>
        (known[name] ??= mean(alike.map(({ recording }) => mean(recording.series[name]))))
      const part = Object.entries(series).map(([name, all]) => [
        name,
        all.slice(from * all.length, to * all.length),
      ])
      return valuesOf(leg, { blockTime, series: Object.fromEntries(part) }, centre, window)
    })
  }
  const whole = valuesIn(0, 1)
  const halves =
    replicas[0].leg.conditions.temperature > 0 ? [] : [valuesIn(0, 0.5), valuesIn(0.5, 1)]
  const results: Results = {}
  for (const key of Object.keys(whole[0]) as ResultKey[]) {
    const [all, first, second] = [whole, ...halves].map((list) =>
      meanAndError(list.map((values) => values[key]!)),
    )
    const error = Math.hypot(all.error, first ? (first.value - second.value) / 2 : 0)
    if (Number.isFinite(all.value)) results[key] = { value: all.value, error }
  }
  return results
}

export function meanAndError(values: number[]): Estimate {
  const value = mean(values)
  const variance = mean(values.map((each) => (each - value) ** 2))
  return { value, error: Math.sqrt(variance / Math.max(1, values.length - 1)) }
}
