/** Every parameter and result, declared once. Forms, axes, exports and the manual read this. */
import { JUNCTION_PARAMETERS, UNIFORM_KEYS } from '../lattice/junction.ts'
import { BOLTZMANN, REDUCED_FLUX_QUANTUM } from './sample/scales.ts'
import { CIRCUIT_KEYS, CIRCUIT_VALUES } from './tables/circuit-values.ts'
import { CONDITION_KEYS, CONDITIONS } from './tables/conditions.ts'
import {
  drive,
  duration,
  electric,
  heat,
  inSpacings,
  nernst,
  pure,
  resistance,
  scaled,
  stiffness,
  temperature,
  voltage,
  type Dimension,
} from './tables/dimensions.ts'
import { SAMPLE_KEYS, SAMPLE_VALUES, sampleParameter } from './tables/sample-values.ts'

const inductance = scaled('ħ/2eIc', 'H', (s) => REDUCED_FLUX_QUANTUM / s.current)
const voltageNoise = scaled('ħIcR/2e', 'V²/Hz', (s) => s.voltage * REDUCED_FLUX_QUANTUM)

export interface Quantity extends Dimension {
  key: string
  role: 'parameter' | 'result'
  symbol: string
  label: string
  /** One line for a form or a tooltip. */
  help: string
}

type Row = [symbol: string, label: string, dimension: Dimension, help: string]

const CONDITION_ROWS = CONDITION_KEYS.map((key): [string, Row] => {
  const { symbol, label, dimension, help } = CONDITIONS[key]
  return [key, [symbol, label, dimension, help]]
})

const CIRCUIT_ROWS = CIRCUIT_KEYS.map((key): [string, Row] => {
  const { symbol, label, reducedUnit, help } = CIRCUIT_VALUES[key]
  return [key, [symbol, label, { reducedUnit }, help]]
})

const JUNCTION_ROWS = UNIFORM_KEYS.map((key): [string, Row] => {
  const { label, standard, unit } = JUNCTION_PARAMETERS[key]
  if (standard === 1)
    return [
      key,
      [
        key,
        `Relative ${label.replace(/^.(?=..)/, (first) => first.toLowerCase())}`,
        pure,
        'Of every junction, as a multiple of the standard one.',
      ],
    ]
  return [key, [key, label, pure, `Of every junction${unit ? ', in radians' : ''}.`]]
})

/** A swept value of the sample has no reduced form, and is in SI throughout. */
const SAMPLE_ROWS = SAMPLE_KEYS.map((key): [string, Row] => {
  const { symbol, label, unit, help } = SAMPLE_VALUES[key]
  return [sampleParameter(key), [symbol, label, unit ? scaled(unit, unit, () => 1) : pure, help]]
})

// prettier-ignore
const PARAMETERS: Record<string, Row> = {
  ...Object.fromEntries(CONDITION_ROWS),
  noiseTemperature: ['T_N', 'Temperature of the noise', temperature,
    'What the noise has in place of the temperature, if the sample gives one.'],
  nominalCriticalCurrent: ['I_nom', 'Nominal critical current', scaled('A', 'A', () => 1),
    'The unit of current near and above Tc, where the true Ic is too small to serve.'],
  junctionFlux: ['Φ_J', 'Flux through a junction', { reducedUnit: 'Φ₀' },
    'Stands for the field where a network has no face, and so no filling.'],
  ...Object.fromEntries(SAMPLE_ROWS),
  direction: ['', 'Ramp direction', pure, 'Up follows the values as listed; down is the way back.'],
  nx: ['n_x', 'Size along x', pure,
    'Islands in a row; on a honeycomb, kagome or dice lattice, unit cells.'],
  ny: ['n_y', 'Size along y', pure,
    'Rows of islands, or of unit cells; as nx if left out. Between ny rows lie ny − 1 junctions.'],
  size: ['L', 'Size', inSpacings, 'Side of the box, which holds size² islands.'],
  dMin: ['d_min', 'Minimum distance', inSpacings,
    'Closest approach of two islands: 0 is fully random, and packing jams near 0.83.'],
  coupling: ['', 'Coupling', pure, 'Equal junctions, or scaled by the length of the contact.'],
  realizations: ['N_r', 'Realizations', pure, 'Independent draws of the disorder to average over.'],
  cellArea: ['A', 'Cell area', { reducedUnit: 'a²' },
    'Area that holds the filling, where the faces do not define it.'],
  ...Object.fromEntries(JUNCTION_ROWS),
  anisotropy: ['η', 'Anisotropy', pure, 'Ic of a junction along x over that of one along y.'],
  seed: ['', 'Seed', pure, 'The same seed gives the same numbers.'],
  displacement: ['σ_r', 'Displacement', inSpacings,
    'Standard deviation of the shift of each island in x and in y.'],
  missingIslands: ['p_i', 'Missing islands', pure, 'Probability that an island is removed.'],
  missingJunctions: ['p_j', 'Missing junctions', pure, 'Probability that a junction is removed.'],
  piJunctions: ['p_π', 'π junctions', pure, 'Probability that a junction is shifted by π.'],
  icSpread: ['σ_Ic', 'Spread of Ic', pure, 'Standard deviation of Ic relative to its mean.'],
  rSpread: ['σ_R', 'Spread of R', pure, 'Standard deviation of R relative to its mean.'],
  cSpread: ['σ_C', 'Spread of C', pure, 'Standard deviation of C relative to its mean.'],
  Q: ['Q', 'Quality factor', pure, 'Q² = 2eIcR²C/ħ. Above about 1 a junction is hysteretic.'],
  C0: ['C_0', 'Capacitance to ground', { reducedUnit: 'ħ/2eIcR²' },
    'Of each island, in the unit in which the capacitance of a junction is Q².'],
  ...Object.fromEntries(CIRCUIT_ROWS),
  time: ['t', 'Time', duration, 'Simulated time per point and realization, summed over replicas.'],
  warmup: ['t_w', 'Warm-up', duration, 'Time that each replica runs before it is measured.'],
  replicas: ['', 'Replicas', pure, 'Independent copies, whose scatter gives the error bars.'],
  dt: ['Δt', 'Time step', duration, 'Step of the integrator. Halve it to see its effect.'],
}

// prettier-ignore
const RESULTS = {
  resistivity: ['ρ', 'Resistivity', { ...resistance, siLabel: 'Sheet resistance' },
    'Resistance per square along y: E/J, or its limit at small current.'],
  nernst: ['e_N', 'Nernst signal', nernst, 'Electric field along y per temperature gradient along x.'],
  heatConductivity: ['κ', 'Heat conductivity', heat,
    'Heat current per temperature gradient of the sheet, spin waves included.'],
  vortexHeatConductivity: ['κ_v', 'Vortex heat conductivity', heat,
    'The heat conductivity without the spin-wave background.'],
  magnetisationHeatConductivity: ['κ_M', 'Magnetisation part of κ', heat,
    'What the magnetisation currents add to κ; it depends on the shape of the sample.'],
  magnetisationNernst: ['e_N,M', 'Magnetisation part of the Nernst signal', nernst,
    'What the magnetisation currents add to the Nernst signal.'],
  alphaXY: ['α_xy', 'Thermoelectric conductivity', scaled('2ekB/ħ', 'A/K', (s) => s.current / s.temperature),
    'The Nernst signal over the resistivity.'],
  kappaOverNernst: ['κ/e_N', 'κ over the Nernst signal', scaled('Ic', 'A', (s) => s.current),
    'A ratio from which the damping drops out.'],
  energy: ['u', 'Energy per island', scaled('EJ', 'J', (s) => s.energy),
    'Josephson energy per island.'],
  magneticEnergy: ['u_m', 'Magnetic energy per island', scaled('EJ', 'J', (s) => s.energy),
    'Energy of the currents in the inductances, per island.'],
  barrier: ['ΔE', 'Barrier', scaled('EJ', 'J', (s) => s.energy),
    'Least energy that takes a vortex to a neighbouring face.'],
  electricField: ['E', 'Electric field', electric, 'Mean electric field along y.'],
  voltage: ['V', 'Voltage', voltage, 'Mean voltage, source minus drain.'],
  resistance: ['V/I', 'Resistance', resistance, 'Voltage over current between the terminals.'],
  probeVoltage: ['V_p', 'Probe voltage', voltage, 'Mean voltage between the voltage probes.'],
  probeResistance: ['R_p', 'Four-probe resistance', resistance, 'Probe voltage over current.'],
  differentialResistance: ['dV/dI', 'Differential resistance', resistance,
    'Slope of the I–V curve, from neighbouring points.'],
  differentialResistivity: ['dE/dJ', 'Differential resistivity', resistance,
    'Slope of the E–J curve, from neighbouring points.'],
  acResistance: ['R_ac', 'AC resistance', resistance,
    'What a lock-in reads in phase with the AC drive, over its amplitude; without terminals, per square.'],
  acReactance: ['X_ac', 'AC reactance', resistance,
    'The same in quadrature. That of an inductor is positive.'],
  acInductance: ['L_ac', 'AC inductance', inductance,
    'The reactance over the angular frequency: the kinetic inductance, where the sample superconducts.'],
  secondHarmonicX: ['R_2x', 'Second harmonic, in phase', resistance,
    'Amplitude of sin 2ωt in the voltage, over the amplitude of the drive.'],
  secondHarmonicY: ['R_2y', 'Second harmonic, in quadrature', resistance,
    'Amplitude of cos 2ωt, likewise. A curved I–V gives −(d²V/dI²) I_ac/4.'],
  probeAcResistance: ['R_p,ac', 'Four-probe AC resistance', resistance,
    'The AC resistance between the voltage probes.'],
  probeAcReactance: ['X_p,ac', 'Four-probe AC reactance', resistance,
    'The AC reactance between the voltage probes.'],
  voltageNoise: ['S_V', 'Voltage noise', voltageNoise,
    'One-sided spectral density of the voltage at low frequency. A resistor gives 4TR.'],
  ivExponent: ['a', 'I–V exponent', pure, 'The power in V ∝ I^a, which passes 3 at T_BKT.'],
  criticalCurrent: ['I_c+', 'Critical current', drive,
    'Largest current that the array carries without a voltage.'],
  negativeCriticalCurrent: ['I_c−', 'Negative critical current', drive,
    'Magnitude of the critical current in the opposite direction.'],
  switchingCurrent: ['I_sw', 'Switching current', drive, 
    'Where the voltage sets in on the way up, as the mean over the replicas.'],
  retrappingCurrent: ['I_r', 'Retrapping current', drive, 
    'Where the voltage ends on the way down, as the mean over the replicas.'],
  switchingSpread: ['σ_sw', 'Spread of the switching current', drive,
    'Standard deviation of the switching currents of the replicas.'],
  retrappingSpread: ['σ_ret', 'Spread of the retrapping current', drive,
    'Standard deviation of the retrapping currents of the replicas.'],
  switchingShare: ['p_sw', 'Share that switches', pure,
    'Of the replicas on a ramp, those whose voltage sets in on the way to this point.'],
  retrappingShare: ['p_r', 'Share that retraps', pure,
    'Of the replicas on a ramp, those whose voltage ends on the way to this point.'],
  specificHeat: ['c', 'Specific heat', scaled('kB', 'J/K', () => BOLTZMANN),
    'Per island, from the fluctuations of the Josephson energy.'],
  helicityModulus: ['Υ', 'Helicity modulus', stiffness,
    'Phase stiffness, the mean over the periodic directions; in laboratory units over kB.'],
  helicityModulusX: ['Υ_x', 'Helicity modulus along x', stiffness,
    'Stiffness against a twist along x. √(Υx Υy) meets 2T/π at T_BKT.'],
  helicityModulusY: ['Υ_y', 'Helicity modulus along y', stiffness, 'Stiffness against a twist along y.'],
  helicityModulusXY: ['Υ_xy', 'Mixed helicity modulus', stiffness,
    'Zero, unless the array is stiffest along a slanted direction.'],
  vortexDensity: ['n_v', 'Vortex density', pure, 'Vortices and antivortices per face.'],
  bktTemperature: ['T_BKT', 'BKT temperature', temperature, 'Where vortex pairs unbind.'],
  conductingShare: ['p_c', 'Conducting share', pure,
    'Of the realizations, those that disorder has not cut in two. The other results are theirs.'],
  grainSizeSpread: ['σ_d', 'Grain-size spread', scaled('a', 'm', (s) => s.length),
    'Standard deviation of the diameters of the Voronoi cells.'],
  deviceResistance: ['R_dev', 'Device resistance', resistance,
    'Sheet resistance × length / width; in ohms with the series resistance.'],
  deviceDifferentialResistance: ['dV/dI', 'Device differential resistance', resistance,
    'dE/dJ × length / width; in ohms with the series resistance.'],
  deviceVoltage: ['V_dev', 'Device voltage', voltage,
    'Electric field × length; in volts with the drop over the series resistance.'],
  deviceAcResistance: ['R_dev,ac', 'Device AC resistance', resistance,
    'AC resistance per square × length / width; in ohms with the series resistance.'],
  deviceAcReactance: ['X_dev,ac', 'Device AC reactance', resistance,
    'AC reactance per square × length / width.'],
  deviceAcInductance: ['L_dev,ac', 'Device AC inductance', inductance,
    'AC inductance per square × length / width.'],
  deviceVoltageNoise: ['S_V,dev', 'Device voltage noise', voltageNoise,
    'The voltage noise of the simulated patch, scaled to the squares of the device.'],
  bulkResistivity: ['ρ_3D', 'Bulk resistivity', scaled('R·cm', 'Ω·cm', (s) => s.resistance),
    'Sheet resistance × thickness.'],
} satisfies Record<string, Row>

export type ResultKey = keyof typeof RESULTS

function declare(role: Quantity['role'], rows: Record<string, Row>): [string, Quantity][] {
  return Object.entries(rows).map(([key, [symbol, label, dimension, help]]) => [
    key,
    { key, role, symbol, label, help, ...dimension },
  ])
}

/** By key, in the order in which tables show them. In a symbol, `_` starts a subscript. */
export const QUANTITIES: Readonly<Record<string, Quantity>> = Object.fromEntries([
  ...declare('parameter', PARAMETERS),
  ...declare('result', RESULTS),
])

/** An unknown key, such as one stored by a later release, stands for itself. */
export function quantity(key: string): Quantity {
  if (Object.hasOwn(QUANTITIES, key)) return QUANTITIES[key]
  return { key, role: 'result', symbol: key, label: key, help: '', reducedUnit: '' }
}
