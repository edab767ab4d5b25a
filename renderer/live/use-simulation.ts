import { onBeforeUnmount, ref, shallowRef, watch, type Ref } from 'vue'
import type { LiveFrame } from '../../core/simulation/live.ts'
import type { LiveReply, LiveSetup, LiveState } from './messages.ts'

export interface Controls {
  state: () => LiveState
  /** Simulated time per second; 0 pauses. */
  speed: () => number
}

/** After a stall, such as a hidden window, the simulation does not try to catch up. */
const LONGEST_FRAME_SECONDS = 0.1

/** Runs a simulation in a Web Worker, at most one frame for each that the screen shows. */
export function useSimulation(
  setup: () => LiveSetup | undefined,
  controls: Controls,
): { frame: Ref<LiveFrame | undefined>; error: Ref<string | undefined> } {
  const frame = shallowRef<LiveFrame>()
  const error = ref<string>()
  let worker: Worker | undefined
  let animation = 0
  let lastAsked = 0

  function ask(): void {
    const now = performance.now()
    const seconds = Math.min((now - lastAsked) / 1000, LONGEST_FRAME_SECONDS)
    lastAsked = now
    if (controls.speed() === 0) animation = requestAnimationFrame(ask)
    else worker?.postMessage({ state: controls.state(), time: controls.speed() * seconds })
  }

  function receive({ data }: MessageEvent<LiveReply>): void {
    if ('error' in data) {
      error.value = data.error
    } else {
      frame.value = data.frame
      animation = requestAnimationFrame(ask)
    }
  }

  function stop(): void {
    cancelAnimationFrame(animation)
    worker?.terminate()
    worker = frame.value = error.value = undefined
  }

  function start(given: LiveSetup | undefined): void {
    stop()
    if (!given) return
    worker = new Worker(new URL('./live.worker.ts', import.meta.url), { type: 'module' })
    worker.onmessage = receive
    worker.onerror = ({ message }) => (error.value = message || 'The simulation could not start.')
    worker.postMessage(given)
  }

  watch(setup, start, { immediate: true })
  onBeforeUnmount(stop)
  return { frame, error }
}
