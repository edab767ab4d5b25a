// The noise that the kernel will draw, so that a reference integrator can be given the same.
import { Kernel } from '../../core/kernel/kernel.ts'
import * as L from '../../core/kernel/layout.ts'

/** The stream from these seed words, with unit variance. The kernel draws four at a time. */
export function noiseStream(words) {
  const kernel = new Kernel()
  words.forEach((word, k) => kernel.setInteger(L.RANDOM_STATE + k * L.VECTOR, word))
  kernel.setFloat(L.NOISE_SCALE, 1 / Math.sqrt(L.NOISE_VARIANCE))
  return (count) => {
    kernel.run.fillNoise(count)
    return Array.from({ length: count }, (_, k) => kernel.f32[L.NOISE / L.WORD + k * L.LANES])
  }
}

export const drawForNodes = (count, draw) =>
  Array.from({ length: Math.ceil(count / L.RUN_LENGTH) }, (_, run) =>
    draw(Math.min(L.RUN_LENGTH, count - run * L.RUN_LENGTH)),
  ).flat()

/** The kernel draws run by run, for links in the order of its memory. */
export function drawForLinks({ kernel, integrator }, draw) {
  const word = (address) => kernel.i32[address / L.WORD]
  const noise = []
  for (let run = word(L.RUNS); run < word(L.RUNS_END); run += L.RUN_SIZE) {
    const [start, size] = [word(run + L.RUN_START), word(L.LINK_SIZE)]
    draw((word(run + L.RUN_END) - start) / size).forEach((value, k) => {
      noise[integrator.linkAt.indexOf(start + k * size)] = value
    })
  }
  return noise
}
