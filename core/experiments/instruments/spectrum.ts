import { addSample, periodogramLengths } from '../../analysis/periodogram.ts'
import { densityIn, octavesOf, plateauOf } from '../../analysis/spectral-density.ts'
import { LANES } from '../../simulation/simulator.ts'
import { entry, meanValue, roundedList } from '../estimating/tally.ts'
import { SPECTRUM_INTERVAL } from '../running/blocks.ts'
import type { Instrument } from './instrument.ts'

/** In one sample. A drive that needs a shorter step is fast, and so is what follows it. */
const MOST_STEPS = 40
const MOST_SAMPLES = 2 ** 17

/** The spectral density of the voltage: without terminals, of that along the sample's length. */
export const spectrum: Instrument = {
  wanted: ({ experiment }) => experiment.spectrum === true,

  afterBlock({ apparatus: { simulator, setup, blockSteps, task }, block: ofLeg, blocks, lanes }) {
    const each = Math.max(1, Math.min(MOST_STEPS, Math.round(SPECTRUM_INTERVAL / setup.dt)))
    // A precision can make a run very long for another result's sake. Then only the start of each
    // stretch is recorded.
    const most = Math.ceil((MOST_SAMPLES * each) / blockSteps)
    const isCut = task.precision !== undefined && blocks / task.stretches > most
    const block = isCut ? ofLeg % (blocks / task.stretches) : ofLeg
    if (isCut && block >= most) return
    const lengths = periodogramLengths(((isCut ? most : blocks) * blockSteps) / each)
    const { values, unit } = simulator.loggedVoltages(blockSteps)
    const toVoltage = (2 * Math.PI * unit) / setup.slip / each
    lanes.forEach(({ tally, memory }, lane) => {
      if (block === 0) {
        memory.spectrum = new Float64Array(lengths.history)
        memory.unfinishedSample = new Float64Array(1)
      }
      if (!tally.spectrum) {
        entry(tally, 'spectrum', lengths.powers)
        tally.spectrumBlock = Float64Array.of(each * setup.dt, 1)
      }
      let [sum, count] = [memory.unfinishedSample[0], (block * blockSteps) % each]
      for (let step = 0; step < blockSteps; step++) {
        sum += values[step * LANES + lane]
        if (++count < each) continue
        addSample(memory.spectrum, tally.spectrum, toVoltage * sum)
        sum = count = 0
      }
      memory.unfinishedSample[0] = sum
    })
  },

  conclude: ({ memory }) => void delete memory.spectrum,

  estimate({ conditions, experiment }, data) {
    if (!experiment.spectrum) return {}
    // An AC drive can give tasks different intervals, whose frequencies cannot be pooled.
    const interval = meanValue(data.batches[0].tally.spectrumBlock, 0)
    const batches = data.batches
      .filter(({ tally }) => Math.abs(meanValue(tally.spectrumBlock, 0) / interval - 1) < 1e-6)
      .map((batch) => ({ ...batch, powers: batch.tally.spectrum }))
    const octaves = octavesOf(batches, interval)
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
