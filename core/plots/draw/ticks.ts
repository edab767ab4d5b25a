import { numberLabel, withPrefix, withMinusSign } from '../numbers.ts'

export interface Ticks {
  ticks: { value: number; label: string }[]
  minor: number[]
  /** The unit in which the labels count, with its prefix or power of ten. */
  unit: string
}

/** About `count` ticks at multiples of 1, 2 or 5. */
export function linearTicks(min: number, max: number, count: number, unit: string): Ticks {
  const rough = (max - min) / count
  const decade = 10 ** Math.floor(Math.log10(rough))
  const steps = [10, 5, 2, 1, 0.5].map((multiple) => multiple * decade)
  const fine = steps.filter((step) => multiples(min, max, step).length >= 3)
  const step = fine.find((candidate) => candidate <= rough * 1.5) ?? steps[4]

  const values = multiples(min, max, step)
  const magnitude = Math.max(...values.map(Math.abs))
  const scaled = withPrefix(magnitude, unit) ?? powerOfTen(magnitude, unit)
  const decimals = Math.max(0, Math.ceil(-Math.log10(step / scaled.factor) - 1e-9))
  return {
    ticks: values.map((value) => ({
      value,
      label: value === 0 ? '0' : withMinusSign((value / scaled.factor).toFixed(decimals)),
    })),
    minor: multiples(min, max, step / (step === steps[2] ? 4 : 5)),
    unit: scaled.unit,
  }
}

export function logTicks(min: number, max: number, count: number, unit: string): Ticks {
  const decades = Math.log10(max) - Math.log10(min)
  const exponents = multiples(Math.floor(Math.log10(min)), Math.ceil(Math.log10(max)), 1)
  const at = (mantissas: number[], stride = 1): number[] =>
    exponents
      .filter((exponent) => exponent % stride === 0)
      .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
      .filter((value) => value >= min * (1 - 1e-9) && value <= max * (1 + 1e-9))

  const powers = at(
    [1],
    Math.max(1, Math.min(Math.ceil(decades / (count + 1)), Math.floor(decades / 2))),
  )
  const choices = [powers, at([1, 2, 5]), at([1, 1.5, 2, 3, 4, 6, 8])]
  const values = decades > 2.5 ? powers : choices.find(({ length }) => length >= 3)
  if (!values) return linearTicks(min, max, count, unit)

  const scaled = (decades < 4 && withPrefix(Math.sqrt(min * max) * 10, unit)) || {
    factor: 1,
    unit,
  }
  const asPowers = values === powers && (min < 1e-3 * scaled.factor || max > 1e4 * scaled.factor)
  return {
    ticks: values.map((value) => ({
      value,
      label: asPowers
        ? `$10^{${Math.round(Math.log10(value / scaled.factor))}}$`
        : numberLabel(value / scaled.factor),
    })),
    minor: at(decades > 8 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9]),
    unit: scaled.unit,
  }
}

function powerOfTen(magnitude: number, unit: string): { factor: number; unit: string } {
  if (magnitude >= 3e-3 && magnitude < 1e5) return { factor: 1, unit }
  const exponent = Math.floor(Math.log10(magnitude))
  return { factor: 10 ** exponent, unit: `$10^{${exponent}}$ ${unit}`.trim() }
}

function multiples(min: number, max: number, step: number): number[] {
  const first = Math.ceil(min / step - 1e-9)
  const length = Math.floor(max / step + 1e-9) - first + 1
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(15)) + 0)
}
