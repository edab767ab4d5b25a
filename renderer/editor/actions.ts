import {
  ArrowLeftRight,
  ClipboardPaste,
  Copy,
  Grid2x2Plus,
  Link,
  Magnet,
  Redo2,
  Scissors,
  Trash2,
  Undo2,
  Waypoints,
} from '@lucide/vue'
import { shallowRef, type Component } from 'vue'
import { copy, paste, type Fragment } from '../../core/lattice/edit/clipboard.ts'
import {
  addJunctions,
  remove,
  reverseJunctions,
  shortestWrap,
} from '../../core/lattice/edit/draw.ts'
import { boundsOfPoints } from '../../core/lattice/edit/network.ts'
import { alongBusbar } from '../../core/lattice/edit/roles.ts'
import { type Action, type ActionEntry, ACTIONS } from '../services/actions.ts'
import { NOTHING, useEditor } from './store.ts'
import { useWorkspace, type Operation } from './workspace.ts'

/** What was last copied. It outlives a design, so that a part can be pasted into another. */
const clipboard = shallowRef<Fragment>()

type SelectionAction = 'selectAll' | 'copy' | 'cut' | 'paste' | 'duplicate' | 'delete'
type NetworkAction = 'join' | 'reverse' | 'repeat' | 'connect' | 'cutToShape'
export type ActionName = SelectionAction | NetworkAction | 'undo' | 'redo' | 'snap'

export function useActions(): Record<ActionName, Action> {
  const editor = useEditor()
  const workspace = useWorkspace()
  const editable = (): boolean => !workspace.operation && !workspace.showsDisorder
  const onSelection = (): boolean => editable() && editor.hasSelection
  const hasIslands = (): boolean => editor.lattice.x.length > 0

  const copySelection = (): Fragment => copy(editor.network, editor.selection)
  const deleteSelection = (): void =>
    editor.edit('Delete', (network) => remove(network, editor.selection), NOTHING)

  /** Pastes to the right of all that is drawn, where the copy covers nothing. */
  function place(label: string, fragment: Fragment): void {
    const { islands } = editor.network
    const gap = boundsOfPoints(islands).right + 1 - boundsOfPoints(fragment.islands).left
    const by = { x: islands.length > 0 ? Math.ceil(gap - 1e-9) : 0, y: 0 }
    const { network, pasted } = paste(editor.network, fragment, by)
    editor.edit(label, () => network, pasted)
    workspace.pickTool('select')
    editor.reshaped++
  }

  function joinSelection(): void {
    editor.edit('Join islands', (network) => {
      const chain = alongBusbar(network.islands, editor.selection.islands)
      const links = chain.slice(1).map((to, k) => {
        const wrap = shortestWrap(network, network.islands[chain[k]], network.islands[to])
        return { from: chain[k], to, wrap }
      })
      return addJunctions(network, links)
    })
  }

  const operation = (name: Operation, entry: ActionEntry, icon: Component): Action => ({
    ...entry,
    icon,
    enabled: hasIslands,
    perform: () => (workspace.operation = workspace.operation === name ? undefined : name),
  })

  return {
    undo: {
      ...ACTIONS.undo,
      icon: Undo2,
      enabled: () => Boolean(editor.undoLabel) && !workspace.operation,
      perform: () => editor.travel('undo'),
    },
    redo: {
      ...ACTIONS.redo,
      icon: Redo2,
      enabled: () => Boolean(editor.redoLabel) && !workspace.operation,
      perform: () => editor.travel('redo'),
    },
    selectAll: {
      ...ACTIONS.selectAll,
      enabled: () => editable() && hasIslands(),
      perform() {
        const { x, from } = editor.lattice
        editor.selection = { islands: [...x.keys()], junctions: [...from.keys()] }
        workspace.panel = 'selection'
      },
    },
    copy: {
      ...ACTIONS.copy,
      icon: Copy,
      enabled: onSelection,
      perform: () => (clipboard.value = copySelection()),
    },
    cut: {
      ...ACTIONS.cut,
      enabled: onSelection,
      perform() {
        clipboard.value = copySelection()
        deleteSelection()
      },
    },
    paste: {
      ...ACTIONS.paste,
      icon: ClipboardPaste,
      enabled: () => editable() && Boolean(clipboard.value),
      perform: () => place('Paste', clipboard.value!),
    },
    duplicate: {
      ...ACTIONS.duplicate,
      enabled: onSelection,
      perform: () => place('Duplicate', copySelection()),
    },
    delete: {
      ...ACTIONS.delete,
      icon: Trash2,
      enabled: onSelection,
      perform: deleteSelection,
    },
    join: {
      ...ACTIONS.join,
      icon: Link,
      enabled: () => editable() && editor.selection.islands.length > 1,
      perform: joinSelection,
    },
    reverse: {
      ...ACTIONS.reverse,
      icon: ArrowLeftRight,
      enabled: () => editable() && editor.selection.junctions.length > 0,
      perform: () =>
        editor.edit('Reverse', (network) => reverseJunctions(network, editor.selection.junctions)),
    },
    repeat: operation('repeat', ACTIONS.repeat, Grid2x2Plus),
    connect: operation('connect', ACTIONS.connect, Waypoints),
    cutToShape: operation('cut', ACTIONS.cutToShape, Scissors),
    snap: {
      ...ACTIONS.snap,
      icon: Magnet,
      enabled: () => true,
      perform: () => (workspace.snap = !workspace.snap),
    },
  }
}
