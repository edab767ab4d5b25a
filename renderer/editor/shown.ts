import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { buildLattice, isRandom } from '../../core/lattice/build.ts'
import { cleanLattice } from '../../core/lattice/edit/network.ts'
import { ROLES, rolesOf } from '../../core/lattice/edit/roles.ts'
import type { Lattice } from '../../core/lattice/lattice.ts'
import { findProblems, type Problem } from '../../core/lattice/problems.ts'
import type { LatticeSpec } from '../../core/lattice/spec.ts'
import { useEditor } from './store.ts'
import { useWorkspace } from './workspace.ts'

/** Up to this many junctions, problems are found before the next frame; beyond, after a pause. */
const QUICK = 3000
const PAUSE = 200

/** Terminals that are still being marked would be refused. */
function withWholeTerminals(spec: LatticeSpec): LatticeSpec {
  if (spec.kind !== 'custom' || !spec.terminals) return spec
  const roles = rolesOf(spec.terminals)
  const [source, drain, plus, minus] = ROLES.map((role) => roles[role].length > 0)
  if (!source || !drain) return { ...spec, terminals: undefined }
  return plus === minus ? spec : { ...spec, terminals: { ...spec.terminals, probes: undefined } }
}

/** The lattice on the canvas (the design, a preview, or a realization) and its problems. */
export const useShown = defineStore('editor-shown', () => {
  const editor = useEditor()
  const workspace = useWorkspace()

  const isRealization = computed(
    () => workspace.showsDisorder && isRandom(editor.spec) && editor.lattice.x.length > 0,
  )
  const lattice = computed((): Lattice => {
    if (editor.preview) return cleanLattice(editor.preview, editor.seed)
    if (!isRealization.value) return editor.lattice
    const realization = Math.min(workspace.realization, editor.spec.realizations) - 1
    return buildLattice(withWholeTerminals(editor.spec), editor.seed, realization)
  })

  const problems = shallowRef<Problem[]>([])
  let timer: ReturnType<typeof setTimeout> | undefined
  watch(
    lattice,
    (shown) => {
      clearTimeout(timer)
      problems.value = []
      if (editor.spec.kind !== 'custom' && shown === editor.lattice) return
      const find = (): unknown => (problems.value = findProblems(shown))
      if (shown.from.length <= QUICK && shown.x.length <= QUICK) find()
      else timer = setTimeout(find, PAUSE)
    },
    { immediate: true },
  )

  return { lattice, isRealization, problems }
})
