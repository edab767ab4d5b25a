import { oneJunction } from '../../core/lattice/one-junction.ts'
import { runFit } from '../../core/lab/archive/fits.ts'
import type { Lab } from '../../core/lab/lab.ts'
import { storeMeasurement } from '../../core/lab/archive/measurements.ts'
import { syntheticIvFile } from './ambegaokar-halperin.ts'

/** Both start values are 50% off the truth below. */
export const JUNCTION_STUDY = {
  name: 'One junction',
  lattice: oneJunction(),
  dynamics: { model: 'rsj' },
  experiment: { kind: 'current' },
  sample: { criticalCurrent: '600 nA', resistance: '12.5 Ω' },
  conditions: { temperature: '4.2 K' },
}

/** Adds a made-up I-V curve, marked as such, and its fit. */
export async function addSyntheticFit(lab: Lab): Promise<void> {
  const truth = { criticalCurrent: 4e-7, resistance: 25, temperature: 4.2 }
  const text = syntheticIvFile({
    ...truth,
    largestCurrent: 1e-6,
    noise: 2.5e-7,
    count: 81,
    seed: 1,
  })
  const { id } = await storeMeasurement(lab, {
    fileName: 'synthetic-junction.csv',
    name: 'Synthetic I–V curve of one junction',
    tags: ['synthetic'],
    notes:
      'Not a measurement. It is the Ambegaokar-Halperin formula for Ic = 400 nA, R = 25 Ω and ' +
      'T = 4.2 K, with 0.25 µV of Gaussian noise.',
    bytes: new TextEncoder().encode(text),
  })
  const fit = await runFit(lab, {
    name: 'Ic and R from the synthetic I–V curve',
    study: JUNCTION_STUDY,
    data: [{ measurement: id }],
    free: ['criticalCurrent', 'resistance'],
    effort: 8,
  })
  lab.project.documents.update(fit.id, { tags: ['synthetic'] })
}
