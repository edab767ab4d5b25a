/** Whole runs on one worker, on each kernel, beside a scalar C++ program of the same method. */
import { KERNELS, type KernelName } from '../../core/kernel/backend.ts'
import { usableKernels } from '../../core/native/choice.ts'
import type { StudyDocument } from '../../core/study/document/parse.ts'
import { timeBaseline } from './baseline.ts'
import { atLeast, atMost, type Measured } from './measured.ts'
import { kuboStudy, MODELS, onKernel, timeRun, type Model } from './timing.ts'

/** The least speed-ups. Those of AVX2 are WebAssembly's, and it must also gain on that. */
const FLOORS: [Model, size: number, Record<KernelName, number>][] = [
  ['Langevin', 20, { wasm: 15, avx2: 15, avx512: 50 }],
  ['Langevin', 120, { wasm: 12, avx2: 12, avx512: 35 }],
  ['RCSJ', 20, { wasm: 8, avx2: 8, avx512: 20 }],
  ['RCSJ', 120, { wasm: 5, avx2: 5, avx512: 10 }],
]
const LEAST_GAIN = 1.2
/** Island-steps for each task of a kernel's width, so that every run takes a few seconds. */
const WORK = { Langevin: 2e9, RCSJ: 5e8 }
const REPLICAS = 16
const REPEATS = 3

export default async function kernel({ baseline }: { baseline?: string }): Promise<Measured[]> {
  const kernels = usableKernels()
  const fastest = kernels.at(-1)!
  const measured: Measured[] = []
  const times = new Map<string, number>()
  if (!baseline) console.log('Give --baseline FILE.cpp to compare with it.')
  if (!kernels.includes('avx512')) console.log('Not measured: AVX-512, which is not usable here.')

  for (const [model, size, floors] of FLOORS) {
    const name = `${model}, ${size} × ${size}`
    const scalar = baseline && (await best(async () => timeBaseline(baseline, model, size)))
    if (scalar) measured.push({ name: `${name}, the baseline`, value: scalar, unit: 'ns' })
    const own: number[] = []
    for (const used of kernels) {
      const study = kuboStudy(model, size, WORK[model] * KERNELS[used].width, REPLICAS)
      const value = await best(() => timeOn(used, study, size ** 2))
      own.push(value)
      times.set(name, value)
      measured.push({ name: `${name}, ${KERNELS[used].label}`, value, unit: 'ns' })
      if (scalar) measured.push(atLeast('  speed-up', scalar / value, '×', floors[used]))
      if (used !== 'wasm') measured.push(gainOver(own[0], value))
    }
  }

  const large = await timeOn(fastest, kuboStudy('Langevin', 400, 1e10, REPLICAS), 400 ** 2)
  measured.push(
    atMost('Langevin, 400 × 400 over 120 × 120', large / times.get('Langevin, 120 × 120')!, '×', 2),
  )
  for (const [temperature, L] of [[0], [0.5], [0.5, 0.5]]) {
    const name = `I–V curve at T = ${temperature}${L ? ' with inductance' : ''}, 20 × 20`
    const study = currentVoltageStudy(temperature, L)
    const value = await timeOn(fastest, study, 400)
    measured.push({ name, value, unit: 'ns' })
    if (!L) measured.push(atMost('  over RCSJ Kubo', value / times.get('RCSJ, 20 × 20')!, '×', 1))
    if (fastest !== 'wasm') measured.push(gainOver(await timeOn('wasm', study, 400), value))
  }
  return measured
}

function gainOver(webAssembly: number, native: number): Measured {
  return atLeast('  gain on WebAssembly', webAssembly / native, '×', LEAST_GAIN)
}

async function best(time: () => Promise<number>): Promise<number> {
  let least = Infinity
  for (let repeat = 0; repeat < REPEATS; repeat++) least = Math.min(least, await time())
  return least
}

function timeOn(kernel: KernelName, study: StudyDocument, islands: number): Promise<number> {
  return onKernel(kernel, () => timeRun(study, islands))
}

function currentVoltageStudy(temperature: number, L?: number): StudyDocument {
  return {
    lattice: { kind: 'square', nx: 20, boundary: { x: 'open', y: 'open' } },
    dynamics: { ...MODELS.RCSJ, L },
    experiment: { kind: 'current' },
    conditions: { temperature, filling: 0.05, current: { from: 1, to: 40, count: 32 } },
    sampling: { time: 3000, warmup: 200 },
  }
}
