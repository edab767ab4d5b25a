import { addSample, periodogramLengths } from '../../analysis/periodogram.ts'
import { densityIn, octavesOf, plateauOf } from '../../analysis/spectral-density.ts'
import { READOUT } from '../../simulation/readouts.ts'
import { entry, meanValue, roundedList } from '../estimating/tally.ts'
import type { Instrument } from './instrument.ts'

/** A whole number of every default step, and short enough for frequencies up to 39. */
export const SPECTRUM_BLOCK = 0.04

/** The spectral density of the voltage: without terminals, of that along the sample's length. */
export const spectrum: Instrument = {
  wanted: ({ experiment }) => experiment.spectrum === true,

  afterBlock({ apparatus: { simulator, setup }, block, blocks, lanes }) {
    const toVoltage = (2 * Math.PI) / setup.slip / setup.blockTime
    lanes.forEach(({ tally, memory }, lane) => {
      if (block === 0) memory.spectrum = new Float64Array(periodogramLengths(blocks).history)
      if (!tally.spectrum) {
        entry(tally, 'spectrum', periodogramLengths(blocks).powers)
        tally.spectrumBlock = Float64Array.of(setup.blockTime, 1)
      }
      addSample(
        memory.spectrum,
        tally.spectrum,
        toVoltage * simulator.integrals[lane][READOUT.voltage],
      )
    })
  },

  conclude: ({ memory }) => void delete memory.spectrum,

  estimate({ conditions, experiment }, data) {
    if (!experiment.spectrum) return {}
    // A very fast drive can give tasks different blocks, whose frequencies cannot be pooled.
    const { blockTime } = data.setup
    const batches = data.batches
      .filter(({ tally }) => Math.abs(meanValue(tally.spectrumBlock, 0) / blockTime - 1) < 1e-6)
      .map((batch) => ({ ...batch, powers: batch.tally.spectrum }))
    const octaves = octavesOf(batches, blockTime)
    if (octaves.length === 0)
      return { warnings: ['The run is too short for a spectrum. Raise sampling.time.'] }

    const bins = octaves.flat()
    const densities = bins.map((bin) => densityIn(batches, bin))
    const details = {
      spectrum: {
        frequencies: roundedList(bins.map(({ low, high }) => (low + high) / 2)),
        values: roundedList(densities.map(({ value }) => value)),
        errors: densities.map(({ error }) => +error.toPrecision(2)),
      },
    }
    const limit = conditions.acAmplitude === 0 ? Infinity : conditions.acFrequency / 2
    const slow = octaves.filter((octave) => octave.at(-1)!.high < limit)
    if (slow.length === 0) {
      const warning =
        'The spectrum does not reach below the AC drive, so voltageNoise is left out. Raise sampling.time.'
      return { details, warnings: [warning] }
    }

    const { level, isFlat } = plateauOf(batches, slow)
    if (isFlat) return { details, results: { voltageNoise: level } }
    const warning =
      'The spectrum does not level off at its lowest frequencies, so voltageNoise is only its value ' +
      'there. Where it falls as ω², the sample superconducts; otherwise raise sampling.time.'
    return {
      details,
      results: { voltageNoise: { ...level, error: Math.max(level.error, level.value) } },
      warnings: conditions.temperature > 0 ? [warning] : [],
    }
  },
}
