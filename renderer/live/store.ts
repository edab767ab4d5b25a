import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { Dynamics } from '../../core/study/point.ts'
import type { CircuitEntries } from './circuit.ts'

/** The live view's controls, which keep their places while another page is shown. */
export const useLiveControls = defineStore('live', () => ({
  temperature: ref(0.25),
  filling: ref(0.05),
  /** As a share of the lattice's own scale of current. */
  drive: ref(0),
  /** Simulated time per second, as a power of ten. */
  pace: ref(1),
  model: ref<Dynamics['model']>('langevin'),
  Q: ref(1),
  /** As in a study's `dynamics`. Those that the model does not take are kept, and not used. */
  circuit: ref<CircuitEntries>({}),
}))
