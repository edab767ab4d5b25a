/** One junction: its supercurrent Is(γ), its energy U(γ), and its conductance g(V). */

export interface Junction {
  ic: number
  phase: number
  harmonic: number
  transparency: number
  /** π times the flux quanta through the junction. Across its width, γ runs from −x to +x. */
  x: number
}

/** This makes `ic` the largest current of a transparent junction. */
const normOf = (transparency: number): number => (1 + Math.sqrt(1 - transparency)) / 2

function pointEnergy({ ic, harmonic, transparency: τ }: Junction, φ: number): number {
  if (τ) return -ic + ((4 * ic * normOf(τ)) / τ) * (1 - Math.sqrt(1 - τ * Math.sin(φ / 2) ** 2))
  return -ic * (Math.cos(φ) + (harmonic && (harmonic * Math.cos(2 * φ)) / 2))
}

function pointCurrent({ ic, harmonic, transparency: τ }: Junction, φ: number): number {
  if (τ) return (ic * normOf(τ) * Math.sin(φ)) / Math.sqrt(1 - τ * Math.sin(φ / 2) ** 2)
  return ic * (Math.sin(φ) + (harmonic && harmonic * Math.sin(2 * φ)))
}

/** The mean of a point junction's current across the width. */
export function supercurrent(junction: Junction, gamma: number): number {
  const { x } = junction
  const φ = gamma - junction.phase
  if (Math.abs(x) < 1e-4) return pointCurrent(junction, φ)
  return (pointEnergy(junction, φ + x) - pointEnergy(junction, φ - x)) / (2 * x)
}

/** The mean of its energy across the width, by the midpoint rule. */
export function junctionEnergy(junction: Junction, gamma: number): number {
  const strips = 1 + Math.floor(12 * Math.abs(junction.x))
  let sum = 0
  for (let k = 0.5; k < strips; k++)
    sum += pointEnergy(junction, gamma - junction.phase + junction.x * ((2 * k) / strips - 1))
  return sum / strips
}

/** dIs/dγ, which is one over the Josephson inductance. */
export function stiffness(junction: Junction, gamma: number): number {
  return (supercurrent(junction, gamma + 1e-4) - supercurrent(junction, gamma - 1e-4)) / 2e-4
}

export interface Gap {
  voltage: number
  /** The resistance below the gap, over that above. */
  subgap: number
  width: number
}

/** The normal current is g(V) V/r. */
export function conductanceShare(gap: Gap | undefined, V: number): number {
  if (!gap) return 1
  const above = (1 + Math.tanh((Math.abs(V) - gap.voltage) / (gap.width * gap.voltage))) / 2
  return 1 / gap.subgap + (1 - 1 / gap.subgap) * above
}
