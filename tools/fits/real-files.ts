/** Measurements of other laboratories, with start values 40% off and what a fit of each must find. */
import { mean } from '../../core/analysis/statistics.ts'
import type { FitReport } from '../../core/fitting/report/report.ts'
import type { Loss } from '../../core/fitting/request.ts'
import { FLUX_QUANTUM } from '../../core/study/sample/scales.ts'

export interface RealFit {
  file: string
  importFlags: string[]
  /** The window must suggest this model first, with just the `free` values ticked. */
  model: string
  free: string[]
  starts: Record<string, string>
  /** For a file that does not give it. */
  temperature?: string
  loss: Loss
  /** Each is a claim, the number behind it, and whether it holds. */
  judge(report: FitReport): [claim: string, value: number, holds: boolean][]
}

function within(
  claim: string,
  value: number,
  expected: number,
  share: number,
): [string, number, boolean] {
  return [
    `${claim} within ${100 * share}% of ${expected}`,
    value,
    Math.abs(value / expected - 1) <= share,
  ]
}

export const REAL_FITS: RealFit[] = [
  {
    file: 'junction_iv_with_offsets.txt',
    importFlags: '--x 0 --y 1 --unit 0=A --unit 1=V'.split(' '),
    model: 'One junction',
    free: ['criticalCurrent', 'resistance', 'currentOffset', 'voltageOffset'],
    starts: {
      criticalCurrent: '379 uA',
      resistance: '2.07 mOhm',
      currentOffset: '137 uA',
      voltageOffset: '-2.3 uV',
    },
    temperature: '4.2 K',
    loss: 'squares',
    judge: ({ parameters }) => [
      within('Ic', parameters.criticalCurrent.value, 632e-6, 0.02),
      within('R', parameters.resistance.value, 1.4755e-3, 0.01),
    ],
  },
  {
    file: 'squid_Ic_vs_field.csv',
    importFlags: '--x 0 --y 1 --unit 0=T --unit 1=A'.split(' '),
    model: 'SQUID with unequal junctions and arms',
    free: [
      'criticalCurrent',
      'cellArea',
      'fieldOffset',
      'inductance',
      'lattice.junctions.0.ic',
      'lattice.junctions.0.l',
    ],
    starts: { criticalCurrent: '11.7 uA', cellArea: '156 um2', inductance: '50 pH' },
    loss: 'squares',
    judge: ({ parameters, rmsResidual }) => [
      within('The period', FLUX_QUANTUM / parameters.cellArea.value, 7.98e-6, 0.01),
      ['The rms residual under 7e-7', rmsResidual!, rmsResidual! < 7e-7],
    ],
  },
  {
    file: 'jj_dvdi_vs_current.txt',
    importFlags: '--x 0 --y 2'.split(' '),
    model: 'One junction',
    free: ['criticalCurrent', 'resistance', 'currentOffset'],
    starts: { criticalCurrent: '1.25 uA', resistance: '4.6 Ohm' },
    loss: 'robust',
    judge({ sets: [{ curves }], warnings, reducedChiSquared }) {
      const outer = (of: 'y' | 'model'): number =>
        mean(
          curves.flatMap(
            (curve) => curve[of]!.filter((_, i) => Math.abs(curve.x[i]) > 1.3e-6) as number[],
          ),
        )
      const saysPoor = warnings.some((warning) => warning.includes('does not describe the data'))
      return [
        within('Model over data beyond 1.3 µA', outer('model') / outer('y'), 1, 0.1),
        ['A warning of the reduced χ²', reducedChiSquared, saysPoor],
      ]
    },
  },
]
