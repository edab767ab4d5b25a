/** The field's usual analyses of a curve, whether measured or simulated. */
import { InputError } from '../../errors.ts'
import type { Curve, CurveFit } from './curve-fit.ts'
import { fitArrhenius, fitHalperinNelson, fitPowerLaw } from './logarithmic-laws.ts'
import { fitPeriod } from './period.ts'

export interface Analysis {
  label: string
  formula: string
  /** The condition along the curve. A measured field counts as the filling. */
  along: 'temperature' | 'current' | 'filling'
  /** The results that it suits, the most likely first. */
  of: string[]
  logarithmic: { x?: boolean; y?: boolean }
  fit(curve: Curve): CurveFit
}

export const RESISTANCES = [
  'deviceResistance',
  'probeResistance',
  'resistance',
  'resistivity',
  'differentialResistance',
]
const VOLTAGES = ['deviceVoltage', 'probeVoltage', 'voltage', 'electricField']

export const ANALYSES = {
  'halperin-nelson': {
    label: 'Halperin-Nelson',
    formula: 'R = R₀ exp(−b / √(T/T_BKT − 1))',
    along: 'temperature',
    of: [...RESISTANCES, ...VOLTAGES],
    logarithmic: { y: true },
    fit: fitHalperinNelson,
  },
  arrhenius: {
    label: 'Arrhenius',
    formula: 'R = R₀ exp(−U / k_B T)',
    along: 'temperature',
    of: [...RESISTANCES, ...VOLTAGES],
    logarithmic: { y: true },
    fit: fitArrhenius,
  },
  'iv-exponent': {
    label: 'I–V exponent',
    formula: 'V ∝ Iᵃ, so that V/I and dV/dI go as Iᵃ⁻¹',
    along: 'current',
    of: [...VOLTAGES, ...RESISTANCES],
    logarithmic: { x: true, y: true },
    fit: fitPowerLaw,
  },
  period: {
    label: 'Period in field',
    formula: 'A parabola plus up to six harmonics of one period',
    along: 'filling',
    of: [
      ...RESISTANCES,
      ...VOLTAGES,
      'criticalCurrent',
      'current',
      'nernst',
      'heatConductivity',
      'energy',
    ],
    logarithmic: {},
    fit: fitPeriod,
  },
} satisfies Record<string, Analysis>

export type AnalysisName = keyof typeof ANALYSES
export const ANALYSIS_NAMES = Object.keys(ANALYSES) as [AnalysisName, ...AnalysisName[]]

export interface AnalysedCurve extends Curve {
  label: string
  values: Record<
    string,
    { label: string; value: number; error: number; unit: string; determined?: boolean }
  >
  warnings: string[]
  /** Left out where the curve could not be analysed; `warnings` says why. */
  fit?: Omit<CurveFit, 'values' | 'warnings'>
}

/** One curve of a family may fail, as the coldest often does, without costing the others. */
export function analyseEach(
  name: AnalysisName,
  curves: (Curve & { label: string })[],
  units: { x: string; y: string },
): AnalysedCurve[] {
  return curves.map(({ label, x, y, error, isResistance }) => {
    const curve = { label, x, y, error, isResistance }
    try {
      const { values, warnings, ...fit } = ANALYSES[name].fit(curve)
      const inUnits = Object.entries(values)
        .filter(([, { like }]) => like !== 'area' || units.x === 'T')
        .map(([key, { like, ...rest }]) => [
          key,
          { ...rest, unit: like ? { ...units, area: 'm²' }[like] : '' },
        ])
      return { ...curve, values: Object.fromEntries(inUnits), warnings, fit }
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault
      return { ...curve, values: {}, warnings: [`This curve ${fault.message}.`] }
    }
  })
}
