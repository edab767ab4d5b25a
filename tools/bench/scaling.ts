/** How runs scale with workers, and their memory with size and time. */
import { atLeast, atMost, type Measured } from './measured.ts'
import { peakMegabytes } from './resources.ts'
import { kuboStudy, timeRun } from './timing.ts'

export default async function scaling(): Promise<Measured[]> {
  const point = kuboStudy('Langevin', 20, 8e9, 16)
  const [one, two] = [await timeRun(point, 400, 1), await timeRun(point, 400, 2)]
  const short = peakMegabytes(kuboStudy('Langevin', 8, 5e8, 8))
  const long = peakMegabytes(kuboStudy('Langevin', 8, 1e10, 8))
  return [
    atLeast('One point: two workers over one', one / two, '×', 1.7),
    atMost(
      'Peak memory, RCSJ 120 × 120, two workers',
      peakMegabytes(kuboStudy('RCSJ', 120, 1e9, 16)),
      'MB',
      600,
    ),
    atMost('Peak memory at 20 times the simulated time', long / short, '×', 1.2),
  ]
}
