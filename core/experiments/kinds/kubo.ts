import {
  correlate,
  HISTORY_LENGTH,
  MOMENTS_LENGTH,
  MOMENTS_SIZE,
  type Product,
} from '../../analysis/kubo-correlator.ts'
import { RunningIntegrals } from '../../analysis/kubo-integral.ts'
import { average, averageRatio, isResolved } from '../../analysis/statistics.ts'
import { READOUT, type Readout } from '../../simulation/readouts.ts'
import type { Dynamics, Point } from '../../study/point.ts'
import type { Estimate, PointDetails, Results } from '../../study/result.ts'
import type { Findings, PointData } from '../estimating/harvest.ts'
import { entry, roundedList } from '../estimating/tally.ts'
import type { ExperimentDefinition } from '../experiment.ts'
import { computesHeat, heatWarnings } from '../heat.ts'
import type { Look, Recording } from '../instruments/instrument.ts'
import { meansOf } from '../instruments/readouts.ts'
import { SHORT_BLOCK, SNAPSHOT_TIME } from '../running/blocks.ts'
import { steadyState } from '../running/steady-state.ts'

/** Transport coefficients from fluctuations in equilibrium. */
export const kubo: ExperimentDefinition = {
  wiring: { drive: 'twist' },
  blockTime: (_, scheme) => (scheme === 'paper' ? SHORT_BLOCK : SNAPSHOT_TIME / 5),
  defaultTime: (_, { slowness }) => 100_000 * slowness,
  ...steadyState([{ afterBlock, conclude, estimate }]),
}

/** The heat current without the transverse noise of the junctions' resistors, which Langevin lacks. */
export function quietHeat({ model }: Dynamics): { heat: Readout; magnetisation: Readout } {
  return model === 'langevin'
    ? { heat: READOUT.heat, magnetisation: READOUT.magnetisationHeat }
    : { heat: READOUT.vortexHeat, magnetisation: READOUT.vortexMagnetisationHeat }
}

function afterBlock({ apparatus, lanes }: Look): void {
  const quiet = quietHeat(lanes[0].point.dynamics)
  lanes.forEach(({ tally, memory }, lane) => {
    const integrals = apparatus.simulator.integrals[lane]
    const heat = integrals[quiet.heat]
    const magnetisation = integrals[quiet.magnetisation]
    correlate(
      entry(memory, 'history', HISTORY_LENGTH),
      entry(tally, 'moments', MOMENTS_LENGTH),
      integrals[READOUT.voltage],
      heat,
      magnetisation,
    )

    // The transverse noise is white and moves nothing. So its heat current correlates only with
    // itself and within one block: the spin-wave background needs no window.
    const noise = integrals[READOUT.heat] - heat
    const background = entry(tally, 'background', 2)
    background[0] += noise * noise
    background[1] += noise * (integrals[READOUT.magnetisationHeat] - magnetisation)
  })
}

function conclude({ point, tallies, memory }: Recording): void {
  // Windows that are longer than the run have no moments.
  for (const tally of tallies) {
    const used = tally.moments.findLastIndex((value) => value !== 0) + 1
    tally.moments = tally.moments.slice(0, Math.ceil(used / MOMENTS_SIZE) * MOMENTS_SIZE)
  }
  // An extension goes on with the same windows, but the next point of a ramp must not.
  if (point.ramp) delete memory.history
}

const NAMES: Partial<Record<Product, string>> = { resistivity: 'ρ', nernst: 'e_N', heat: 'κ' }

function estimate(point: Point, { batches, setup }: PointData): Findings {
  const { conditions, dynamics } = point
  const hasHeat = computesHeat(point)
  const { temperature } = conditions
  const { area } = setup
  const quiet = quietHeat(dynamics)
  const means = [READOUT.voltage, quiet.heat, quiet.magnetisation].map((signal) =>
    meansOf(batches, signal),
  )
  const integrals = new RunningIntegrals(
    batches.map((batch, i) => ({
      ...batch,
      moments: batch.tally.moments,
      means: means.map((signal) => signal[i]),
    })),
    setup.blockTime,
  )

  // The simulator gives the heat current times the area, Ω JQx, hence 1/Ω where κ has Ω.
  const heatScale = 1 / (area * temperature ** 2)
  const scales: Record<Product, number> = {
    resistivity: area / temperature,
    nernst: 1 / temperature ** 2,
    heat: heatScale,
    magnetisationNernst: 1 / temperature ** 2,
    magnetisationHeat: heatScale,
  }
  const valuesAt = (level: number, product: Product, background?: number): number[] =>
    integrals.at(product, level).map((value, i) => {
      const { tally, time } = batches[i]
      const white = background === undefined ? 0 : tally.background[background] / (2 * time)
      return (value + white) * scales[product]
    })
  const running = integrals.windows.map((_, level): Results => {
    const read = (product: Product, background?: number): Estimate => {
      const { value, error } = average(batches, valuesAt(level, product, background))
      const least = product in NAMES ? integrals.leastError(product, level) * scales[product] : 0
      return { value, error: Math.max(error, least) }
    }
    if (!hasHeat) return { resistivity: read('resistivity') }
    return {
      resistivity: read('resistivity'),
      nernst: read('nernst'),
      heatConductivity: read('heat', 0),
      ...(dynamics.model !== 'langevin' && { vortexHeatConductivity: read('heat') }),
      magnetisationHeatConductivity: read('magnetisationHeat', 1),
      magnetisationNernst: read('magnetisationNernst'),
    }
  })

  const { level, unsettled } = integrals.choose(
    hasHeat ? ['resistivity', 'nernst', 'heat'] : ['resistivity'],
  )
  const results: Results = { ...running[level] }
  const ratio = (above: Product, below: Product): Estimate =>
    averageRatio(batches, valuesAt(level, above), valuesAt(level, below))
  if (hasHeat) results.alphaXY = ratio('nernst', 'resistivity')
  if (hasHeat && isResolved(results.nernst!)) results.kappaOverNernst = ratio('heat', 'nernst')

  const warnings = hasHeat ? [] : heatWarnings(point, 'e_N, κ and α_xy are')
  if (unsettled.length > 0) {
    warnings.push(
      `The Kubo integral of ${unsettled.map((product) => NAMES[product]).join(' and ')} reaches no ` +
        `plateau within the longest window, ${+integrals.windows.at(-1)!.toPrecision(3)}, so the value ` +
        'may be off by more than its error. Raise sampling.time.',
    )
  }
  if (hasHeat && !isResolved(results.resistivity!)) {
    warnings.push('ρ cannot be told from zero here, so α_xy = e_N / ρ is not determined.')
  }
  const details = { kubo: describe(running, integrals.windows, level) }
  return { results, warnings, details, tooShort: unsettled.length > 0 }
}

function describe(
  running: Record<string, Estimate>[],
  windows: number[],
  level: number,
): PointDetails['kubo'] {
  const shown = Object.keys(running[0]).filter((key) => !key.startsWith('magnetisation'))
  const rounded = roundedList(windows)
  return {
    windows: rounded,
    integrals: Object.fromEntries(
      shown.map((key) => [
        key,
        {
          values: roundedList(running.map((results) => results[key].value)),
          errors: running.map((results) => +results[key].error.toPrecision(2)),
          window: rounded[level],
        },
      ]),
    ),
  }
}
