import type { Dynamics } from '../study/point.ts'

export interface SpinWaveSystem {
  nx: number
  ny: number
  dynamics: Dynamics
  dt: number
}

/**
 * The total κ of a periodic square lattice at f = 0 and low T, with the time step's bias included.
 * Modes have K_μ = 2 sin(k_μ / 2).
 */
export function spinWaveHeatConductivity({ nx, ny, dynamics, dt }: SpinWaveSystem): number {
  const overModes = (term: (kx2: number, k2: number) => number): number => {
    let total = 0
    for (let m = 0; m < nx; m++) {
      const kx2 = 4 * Math.sin((Math.PI * m) / nx) ** 2
      for (let n = m === 0 ? 1 : 0; n < ny; n++) {
        total += term(kx2, kx2 + 4 * Math.sin((Math.PI * n) / ny) ** 2)
      }
    }
    return total / (nx * ny)
  }

  if (dynamics.model === 'langevin') {
    // Tends to the paper's 1/2 − 1/π. The uniform mode adds 1/Ω, and Euler's step heats each mode.
    const modes = overModes((kx2, k2) => (kx2 * (1 - kx2 / 4)) / k2 / (1 - (dt * k2) / 2))
    return modes + 1 / (nx * ny)
  }

  // The paper prints 1 + Kx²/4 in κ′. The factor is cos²(kx / 2), which is 1 − Kx²/4.
  const capacitance = dynamics.model === 'rcsj' && dynamics.Q > 0 ? dynamics.Q ** 2 + dt / 2 : dt
  const toGround = dynamics.model === 'rcsj' ? dynamics.C0 : 0
  const bulk = overModes(
    (kx2, k2) => ((1 - kx2 / 4) * (1 - kx2 / k2)) / (toGround + capacitance * k2),
  )
  // With C0 the junctions' current also has a longitudinal part, which the paper leaves out.
  const longitudinal = overModes((kx2, k2) => {
    const inertia = toGround + capacitance * k2
    return kx2 * (1 - kx2 / 4) * (toGround / (k2 * inertia)) ** 2 * (1 + k2 / inertia)
  })
  return bulk + longitudinal + (nx ** 2 - 1) / (12 * nx * ny * capacitance)
}
