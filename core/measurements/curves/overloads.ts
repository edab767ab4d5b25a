// The numbers that instruments write where they have no reading.

/** SCPI has 9.9e37 for an overload and 9.91e37 for no reading. */
const isScpi = (value: number): boolean => Math.abs(value) >= 9.9e37 && Math.abs(value) < 1e38
/** Others fill the display, as in 199.999E+99, or write the largest number of their type. */
const BEYOND_ANY_READING = 1e30
const FULL_DISPLAY = /^(?:9\.99{2,}|1\.9{4,})e\+/
const SMALLEST_DISPLAY = 9999
const OUTLYING = 1000

export function withoutOverloads(values: Float64Array, edition?: number): Float64Array {
  const isOverload = edition === 1 ? isScpi : overloadTest(values)
  return values.some(isOverload) ? values.map((value) => (isOverload(value) ? NaN : value)) : values
}

/** A run of nines, such as −9999, is no reading only where it dwarfs every other number. */
function overloadTest(values: Float64Array): (value: number) => boolean {
  let [largest, second] = [0, 0]
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i])
    if (size >= BEYOND_ANY_READING || size === largest) continue
    if (size > largest) [largest, second] = [size, largest]
    else if (size > second) second = size
  }
  const isMarker =
    largest >= SMALLEST_DISPLAY &&
    second > 0 &&
    largest > OUTLYING * second &&
    FULL_DISPLAY.test(largest.toExponential())
  const limit = isMarker ? largest : BEYOND_ANY_READING
  return (value) => Math.abs(value) >= limit
}
