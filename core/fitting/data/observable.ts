/** Which simulated result answers to a measured column, and how. */
import { sum } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import { hasTerminals } from '../../study/sweep/geometry.ts'
import type { Study } from '../../study/document/schema.ts'
import { experimentsThat, takesCurrent, type Measurable } from '../../study/tables/experiments.ts'
import type { ConditionKey } from '../../study/tables/conditions.ts'
import type { DataCurve, Dataset } from './dataset.ts'

export interface Observable {
  /** The result that is interpolated. */
  result: string
  /** The result itself, or over the current, or its slope along the current. */
  reading: 'value' | 'ratio' | 'slope'
  /** The quantity whose scale takes the reading into SI. */
  scale: string
  /** To the measured unit and sign. */
  factor: number
}

/** A lock-in gives dV/dI and a meter V/I, and files call both a resistance. */
export function mayBeDifferential({ x, y, differential }: Dataset): boolean {
  return differential === undefined && x.quantity === 'current' && y.quantity === 'resistance'
}

export function observableOf(
  study: Study,
  dataset: Dataset,
  curve: DataCurve,
  swept: ConditionKey,
): Observable {
  const { kind } = study.experiment
  const { y } = dataset
  const need = (wanted: Measurable): void => {
    const kinds = experimentsThat(({ fits }) => fits?.gives.includes(wanted))
    if (kinds.includes(kind)) return
    const choices = kinds.map((each) => `"${each}"`).join(' or ')
    const message = `"${kind}" does not give what the column "${y.name}" holds; use ${choices}`
    throw new InputError(message, 'experiment.kind')
  }
  const direct = (result: string, scale = result, factor = 1): Observable => ({
    result,
    reading: 'value',
    scale,
    factor,
  })

  const terminals = hasTerminals(study.lattice)
  let [voltage, volts, ohms] = ['electricField', 'deviceVoltage', 'deviceResistance']
  if (terminals) [voltage, volts, ohms] = ['voltage', 'voltage', 'resistance']
  if (study.lattice.terminals?.probes)
    [voltage, volts, ohms] = ['probeVoltage', 'probeVoltage', 'probeResistance']
  const needPatch = (): void => {
    if (!terminals || !takesCurrent(kind)) return
    const message = `"open" makes the lattice a whole device, which gives no ${y.unit}; use "periodic"`
    throw new InputError(message, 'lattice.boundary.y')
  }

  switch (y.quantity) {
    case 'voltage':
      need('voltage')
      return direct(voltage, volts)
    case 'electricField':
      need('voltage')
      needPatch()
      return direct('electricField')
    case 'resistance':
    case 'resistivity':
    case 'differentialResistance': {
      const slope = y.quantity === 'differentialResistance' || dataset.differential
      need(swept === 'current' ? 'voltage' : 'resistance')
      const bulk = y.unit === 'Ω·m'
      if (bulk) needPatch()
      const patch = y.quantity === 'resistivity' ? 'resistivity' : 'deviceResistance'
      if (y.quantity === 'resistivity' && !terminals) ohms = patch
      const inSi = bulk ? { scale: 'bulkResistivity', factor: 0.01 } : {}
      if (!takesCurrent(kind)) return { ...direct('resistivity', patch), ...inSi }
      return { ...direct(voltage, ohms), reading: slope ? 'slope' : 'ratio', ...inSi }
    }
    case 'current':
    case 'criticalCurrent': {
      need('criticalCurrent')
      const negative = sum(curve.y) < 0
      return negative ? direct('negativeCriticalCurrent', undefined, -1) : direct('criticalCurrent')
    }
    case 'nernst':
    case 'heatConductivity':
    case 'alphaXY':
      need(y.quantity)
      if (y.unit === 'W/(m·K)') {
        const mend = 'give it the unit W/K, and a gain of one over the thickness in metres'
        throw new InputError(
          `the column "${y.name}" is a bulk conductivity, and the model's is a sheet's; ${mend}`,
          'y',
        )
      }
      return direct(y.quantity)
    default:
      throw new InputError(`the column "${y.name}" holds nothing that a simulation gives`, 'y')
  }
}
