import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { InputError } from '../../core/errors.ts'
import { checkDisorder, checkLattice, countIslands } from '../../core/lattice/check.ts'
import {
  cleanLattice,
  emptyNetwork,
  MAX_DRAWN,
  toNetwork,
  type Network,
  type Selection,
} from '../../core/lattice/edit/network.ts'
import type { LatticeSpec } from '../../core/lattice/spec.ts'
import { useToasts } from '../services/toasts.ts'
import { studySeed } from '../experiments/study-seed.ts'
import { useHistory } from './history.ts'

export const NOTHING: Selection = { islands: [], junctions: [] }

/** Throws, with the reason, if the design describes no lattice that the editor can show. */
export function checkDrawable(spec: LatticeSpec): void {
  if (countIslands(spec) > MAX_DRAWN.islands) {
    const [count, most] = [countIslands(spec), MAX_DRAWN.islands].map((n) => n.toLocaleString('en'))
    throw new InputError(
      `${count} islands are too many to draw; the editor holds ${most}. Larger lattices can be ` +
        'set up on the Simulate page.',
    )
  }
  if (spec.kind !== 'custom') checkLattice(spec)
  else if (spec.disorder) checkDisorder(spec.disorder)
}

/** The design on the drawing board, its selection and its history. */
export const useEditor = defineStore('editor', () => {
  const toasts = useToasts()
  const history = useHistory<{ spec: LatticeSpec; selection: Selection }>()

  const spec = shallowRef<LatticeSpec>(emptyNetwork())
  const selection = shallowRef(NOTHING)
  /** Shown in the design's place while a drag or an operation is under way. */
  const preview = shallowRef<Network>()
  /** Counts the changes after which the view should fit the design again. */
  const reshaped = ref(0)

  const seed = computed(studySeed)
  const lattice = computed(() => cleanLattice(spec.value, seed.value))
  const network = computed(() => toNetwork(spec.value, seed.value))
  const hasSelection = computed(
    () => selection.value.islands.length + selection.value.junctions.length > 0,
  )
  const present = (): { spec: LatticeSpec; selection: Selection } => ({
    spec: spec.value,
    selection: selection.value,
  })

  function load(design: LatticeSpec): void {
    checkDrawable(design)
    spec.value = design
    selection.value = NOTHING
    preview.value = undefined
    history.clear()
    reshaped.value++
  }

  /** Replaces the design as one step of the history. Throws if the new one describes no lattice. */
  function commit(label: string, design: LatticeSpec, selected = selection.value): void {
    checkDrawable(design)
    if (design.kind !== 'custom' && design.terminals) cleanLattice(design, seed.value)
    history.record(label, present())
    spec.value = design
    selection.value = selected
  }

  /** Changes islands and junctions, which turns a generated lattice into a drawn network. */
  function edit(label: string, change: (network: Network) => Network, selected?: Selection): void {
    try {
      const changed = change(network.value)
      if (changed !== network.value) commit(label, changed, selected)
    } catch (thrown) {
      toasts.error(thrown)
    }
  }

  function travel(direction: 'undo' | 'redo'): void {
    const before = lattice.value.box
    const state = history[direction](present())
    spec.value = state.spec
    selection.value = state.selection
    const growth = (lattice.value.box.x * lattice.value.box.y) / (before.x * before.y)
    if (lattice.value.x.length > 20 && (growth > 2 || growth < 0.5)) reshaped.value++
  }

  const { undoLabel, redoLabel } = history
  return {
    ...{ spec, selection, preview, reshaped, seed, lattice, network, hasSelection },
    ...{ undoLabel, redoLabel, load, commit, edit, travel },
  }
})

export type Editor = ReturnType<typeof useEditor>
