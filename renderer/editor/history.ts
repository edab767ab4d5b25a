import { computed, shallowRef, type ComputedRef } from 'vue'

const MOST_STEPS = 200

interface Step<State> {
  label: string
  state: State
}

export interface History<State> {
  /** What undo and redo would do, if anything. */
  undoLabel: ComputedRef<string | undefined>
  redoLabel: ComputedRef<string | undefined>
  record: (label: string, before: State) => void
  /** These take the present state, and give the one to show. */
  undo: (present: State) => State
  redo: (present: State) => State
  clear: () => void
}

/** Undo and redo over whole states, which share all that an edit left alone. */
export function useHistory<State>(): History<State> {
  const past = shallowRef<Step<State>[]>([])
  const future = shallowRef<Step<State>[]>([])

  const travel = (from: typeof past, to: typeof past) => (present: State) => {
    const step = from.value.at(-1)
    if (!step) return present
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, { label: step.label, state: present }]
    return step.state
  }

  return {
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    record(label, state) {
      past.value = [...past.value.slice(1 - MOST_STEPS), { label, state }]
      future.value = []
    },
    undo: travel(past, future),
    redo: travel(future, past),
    clear() {
      past.value = []
      future.value = []
    },
  }
}
