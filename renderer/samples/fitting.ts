import type { SampleView } from '../../core/lab/archive/samples.ts'
import { useFitSetup } from '../fits/setup.ts'
import { lab } from '../services/lab.ts'
import { useNavigation } from '../services/navigation.ts'

/** Opens Fits on a measurement, with the sample as its model. What was only assumed is free. */
export async function fitSample(
  { name, sheet, body }: SampleView,
  measurement: string,
): Promise<void> {
  const { y } = await lab.call('fits.dataset', { measurement })
  const kind = y.unit === 'A' ? 'critical-current' : y.unit.includes('/K') ? 'kubo' : 'current'
  const study = {
    name,
    ...sheet.parts,
    experiment: { kind },
    conditions: { temperature: body.measured.temperature },
  }
  const free = [
    ...new Set(['criticalCurrent', 'resistance', ...sheet.assumptions.map(({ key }) => key)]),
  ]
  useFitSetup().restore({ study, data: [{ measurement }], free }, {})
  useNavigation().go('fits')
}
