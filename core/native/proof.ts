/** A few steps of every pass, which a native kernel must repeat bit for bit before it is used. */
import { KERNELS, type Backend } from '../kernel/backend.ts'
import { useBackend } from '../kernel/kernel.ts'
import { webAssembly } from '../kernel/wasm.ts'
import { buildLattice } from '../lattice/build.ts'
import { seedWords } from '../lattice/random-stream.ts'
import { wireCircuit, type Circuit } from '../simulation/circuit.ts'
import { LANES, Simulator } from '../simulation/simulator.ts'
import type { Dynamics, Scheme } from '../study/point.ts'

const RCSJ = { model: 'rcsj', Q: 1, C0: 0.3 } as const
const TRIALS: [Dynamics, current: number, Scheme?][] = [
  [{ model: 'langevin' }, 0],
  [{ model: 'langevin' }, 0.7],
  [{ model: 'rsj' }, 0.7],
  [{ model: 'rsj' }, 0.7, 'accurate'],
  [{ model: 'rsj', L: 0.5, junctionFlux: 0.3 }, 0.7, 'accurate'],
  [RCSJ, 0.7],
  [{ ...RCSJ, L: 0.5, gap: 1, subgap: 5 }, 0.7],
  [{ model: 'rsj', screening: 1, wireWidth: 0.1 }, 0.7],
]
const STEPS = 5

export function agreesWithWebAssembly(backend: Backend): boolean {
  const { width } = KERNELS[backend.name]
  const tasks = [...Array(width).keys()]
  return TRIALS.every((trial) => {
    const circuit = circuitOfAllKinds(trial[0])
    const alone = tasks.map((task) => outcomes(webAssembly, circuit, trial, [task])[0])
    const found = [
      ...outcomes(backend, circuit, trial, tasks),
      ...outcomes(backend, circuit, trial, [0]),
    ]
    return found.every((outcome, k) => outcome === alone[k % width])
  })
}

function circuitOfAllKinds(dynamics: Dynamics): Circuit {
  const edge = dynamics.screening ? 'open' : 'periodic'
  const boundary = { x: edge, y: edge } as const
  const lattice = buildLattice({ kind: 'square', nx: 3, ny: 3, boundary, realizations: 1 }, 1)
  lattice.harmonic[2] = 0.3
  lattice.transparency[3] = 0.5
  return wireCircuit(lattice, { drive: 'transport' }, dynamics)
}

/** The state and the readings, as text, of these tasks after stepping side by side. */
function outcomes(
  backend: Backend,
  circuit: Circuit,
  [dynamics, current, scheme]: (typeof TRIALS)[number],
  tasks: number[],
): string[] {
  const before = useBackend(backend)
  const options = {
    dt: 0.02,
    scheme,
    heat: circuit.inductance === 'none' && !scheme,
    relativeGradient: 0,
    loggedSteps: STEPS,
  }
  const simulators = tasks.map(() => new Simulator(circuit, dynamics, options))
  useBackend(before)
  simulators.forEach((simulator, k) => {
    for (let lane = 0; lane < LANES; lane++) simulator.seed(lane, seedWords(tasks[k], lane))
    const drive = { current, acAmplitude: current, acFrequency: 1 }
    simulator.setConditions(Array(LANES).fill({ temperature: 1, filling: tasks[k] / 9, ...drive }))
  })

  const [leader, ...companions] = simulators
  leader.advance(STEPS, companions)
  leader.measureEnergy(companions)
  return simulators.map((simulator) => {
    const energies = simulator.integrals.map((_, lane) => simulator.energy(lane))
    const outcome = [
      simulator.saveState(),
      simulator.integrals,
      energies,
      simulator.loggedVoltages(STEPS).values,
    ].join()
    simulator.release()
    return outcome
  })
}
