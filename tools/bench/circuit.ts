/** What inductance and screening add to a step, on an open array under a current. */
import { buildLattice } from '../../core/lattice/build.ts'
import { seedWords } from '../../core/lattice/random-stream.ts'
import { wireCircuit } from '../../core/simulation/circuit.ts'
import { LANES, Simulator } from '../../core/simulation/simulator.ts'
import type { Dynamics } from '../../core/study/point.ts'
import { atMost, type Measured } from './measured.ts'
import { cpuNanoseconds } from './timing.ts'

const RCSJ = { model: 'rcsj', Q: 0.5, C0: 0 } as const
const SCREENING = { screening: 1, wireWidth: 0.2 }
const ROUNDS = 150

export default async function circuit(): Promise<Measured[]> {
  const measured: Measured[] = []
  for (const temperature of [0.5, 0]) {
    const [plain, series, screened] = stepTimes(
      [RCSJ, { ...RCSJ, L: 0.5 }, { ...RCSJ, ...SCREENING }].map((dynamics) =>
        drivenArray(20, dynamics, temperature),
      ),
      [50, 50, 10],
    )
    measured.push(
      { name: `A step of 20 × 20 at T = ${temperature}`, value: plain / 400, unit: 'ns an island' },
      atMost('  with series inductance', series / plain, '×', 1.6),
      atMost('  with screening', screened / plain, '×', 20),
    )
  }

  const start = cpuNanoseconds()
  const large = drivenArray(51, { ...RCSJ, ...SCREENING }, 0.5)
  return [
    ...measured,
    {
      name: 'Screening of 2,500 faces: setting up',
      value: (cpuNanoseconds() - start) / 1e9,
      unit: 's',
    },
    {
      name: '  a step of four trajectories',
      value: (LANES * stepTimes([large], [1])[0]) / 1e6,
      unit: 'ms',
    },
  ]
}

function drivenArray(size: number, dynamics: Dynamics, temperature: number): Simulator {
  const boundary = { x: 'open', y: 'open' } as const
  const lattice = buildLattice({ kind: 'square', nx: size, ny: size, boundary, realizations: 1 }, 1)
  const circuit = wireCircuit(lattice, { drive: 'transport' }, dynamics)
  const simulator = new Simulator(circuit, dynamics, { dt: 0.04, heat: false, relativeGradient: 0 })
  for (let lane = 0; lane < LANES; lane++) simulator.seed(lane, seedWords(lane))
  const conditions = { temperature, filling: 0.05, current: size, acAmplitude: 0, acFrequency: 0 }
  simulator.setConditions(Array(LANES).fill(conditions))
  return simulator
}

/** Nanoseconds for one trajectory's step: the least of several rounds, taken in turn. */
function stepTimes(simulators: Simulator[], steps: number[]): number[] {
  const least = simulators.map(() => Infinity)
  for (let round = 0; round < ROUNDS; round++) {
    simulators.forEach((simulator, k) => {
      const start = performance.now()
      simulator.advance(steps[k])
      least[k] = Math.min(least[k], (1e6 * (performance.now() - start)) / steps[k] / LANES)
    })
  }
  return least
}
