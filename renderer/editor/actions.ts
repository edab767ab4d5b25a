import {
  ArrowLeftRight,
  ClipboardPaste,
  Copy,
  Grid2x2Plus,
  Keyboard,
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
import { NOTHING, useEditor } from './store.ts'
import { useWorkspace, type Operation } from './workspace.ts'

/** All that a button, a shortcut and the list of shortcuts need to know of one command. */
export interface Action {
  label: string
  icon?: Component
  /** Such as "Ctrl+Z". The first is the one shown. */
  keys: string[]
  enabled: () => boolean
  perform: () => void
}

/** What was last copied. It outlives a design, so that a part can be pasted into another. */
const clipboard = shallowRef<Fragment>()

type SelectionAction = 'selectAll' | 'copy' | 'cut' | 'paste' | 'duplicate' | 'delete'
type NetworkAction = 'join' | 'reverse' | 'repeat' | 'connect' | 'cutToShape'
export type ActionName = SelectionAction | NetworkAction | 'undo' | 'redo' | 'snap' | 'shortcuts'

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

  const operation = (name: Operation, label: string, icon: Component, key: string): Action => ({
    label,
    icon,
    keys: [key],
    enabled: hasIslands,
    perform: () => (workspace.operation = workspace.operation === name ? undefined : name),
  })

  return {
    undo: {
      label: 'Undo',
      icon: Undo2,
      keys: ['Ctrl+Z'],
      enabled: () => Boolean(editor.undoLabel) && !workspace.operation,
      perform: () => editor.travel('undo'),
    },
    redo: {
      label: 'Redo',
      icon: Redo2,
      keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
      enabled: () => Boolean(editor.redoLabel) && !workspace.operation,
      perform: () => editor.travel('redo'),
    },
    selectAll: {
      label: 'Select all',
      keys: ['Ctrl+A'],
      enabled: () => editable() && hasIslands(),
      perform() {
        const { x, from } = editor.lattice
        editor.selection = { islands: [...x.keys()], junctions: [...from.keys()] }
        workspace.panel = 'selection'
      },
    },
    copy: {
      label: 'Copy',
      icon: Copy,
      keys: ['Ctrl+C'],
      enabled: onSelection,
      perform: () => (clipboard.value = copySelection()),
    },
    cut: {
      label: 'Copy and delete',
      keys: ['Ctrl+X'],
      enabled: onSelection,
      perform() {
        clipboard.value = copySelection()
        deleteSelection()
      },
    },
    paste: {
      label: 'Paste',
      icon: ClipboardPaste,
      keys: ['Ctrl+V'],
      enabled: () => editable() && Boolean(clipboard.value),
      perform: () => place('Paste', clipboard.value!),
    },
    duplicate: {
      label: 'Duplicate',
      keys: ['Ctrl+D'],
      enabled: onSelection,
      perform: () => place('Duplicate', copySelection()),
    },
    delete: {
      label: 'Delete',
      icon: Trash2,
      keys: ['Delete', 'Backspace'],
      enabled: onSelection,
      perform: deleteSelection,
    },
    join: {
      label: 'Join in a chain',
      icon: Link,
      keys: ['J'],
      enabled: () => editable() && editor.selection.islands.length > 1,
      perform: joinSelection,
    },
    reverse: {
      label: 'Reverse direction',
      icon: ArrowLeftRight,
      keys: ['B'],
      enabled: () => editable() && editor.selection.junctions.length > 0,
      perform: () =>
        editor.edit('Reverse', (network) => reverseJunctions(network, editor.selection.junctions)),
    },
    repeat: operation('repeat', 'Repeat', Grid2x2Plus, 'R'),
    connect: operation('connect', 'Connect', Waypoints, 'N'),
    cutToShape: operation('cut', 'Cut to shape', Scissors, 'C'),
    snap: {
      label: 'Snap to the grid',
      icon: Magnet,
      keys: ['G'],
      enabled: () => true,
      perform: () => (workspace.snap = !workspace.snap),
    },
    shortcuts: {
      label: 'Keyboard shortcuts',
      icon: Keyboard,
      keys: ['?'],
      enabled: () => true,
      perform: () => (workspace.showsShortcuts = true),
    },
  }
}
