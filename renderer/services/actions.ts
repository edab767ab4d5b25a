/** The window's actions and their keys. Buttons, the keyboard and the sheet all read this list. */
import type { Component } from 'vue'
import { isTyping, useKeys } from './keys.ts'

export interface ActionEntry {
  /** Its heading on the sheet of shortcuts. */
  group: string
  label: string
  /** Such as "Ctrl+Z". The first is the one shown. */
  keys: string[]
}

export interface Action extends ActionEntry {
  icon?: Component
  enabled: () => boolean
  perform: () => unknown
}

type Row = [label: string, ...keys: string[]]

function group<Name extends string>(
  title: string,
  rows: Record<Name, Row>,
): Record<Name, ActionEntry> {
  const entries = Object.entries<Row>(rows).map(([name, [label, ...keys]]) => [
    name,
    { group: title, label, keys },
  ])
  return Object.fromEntries(entries)
}

export const ACTIONS = {
  ...group('Everywhere', {
    shortcuts: ['Keyboard shortcuts', '?'],
    manual: ['Manual', 'F1'],
  }),
  ...group('Studies and runs', {
    saveSample: ['Save sample', 'Ctrl+Enter'],
    startRun: ['Start run', 'Ctrl+Enter'],
    saveStudy: ['Save study', 'Ctrl+S'],
    runAgain: ['Run again with changes', 'Ctrl+Enter'],
    searchRuns: ['Search the runs', 'Ctrl+F'],
  }),
  ...group('Figures', {
    editPlot: ['Edit plot', 'Ctrl+E'],
    savePlot: ['Save plot', 'Ctrl+S'],
    exportPdf: ['Export as PDF', 'Ctrl+P'],
  }),
  ...group('Measurements and fits', {
    importFiles: ['Import files', 'Ctrl+I'],
    fit: ['Fit', 'Ctrl+Enter'],
  }),
  ...group('Design tools', {
    selectTool: ['Select and move', 'V'],
    lassoTool: ['Lasso', 'L'],
    panTool: ['Pan', 'H'],
    drawTool: ['Draw junctions', 'D'],
    islandTool: ['Place islands', 'I'],
    eraseTool: ['Erase', 'E'],
    polygonTool: ['Cut to a polygon', 'P'],
    sourceTool: ['Mark source', 'S'],
    drainTool: ['Mark drain', 'T'],
  }),
  ...group('Design', {
    simulateDesign: ['Simulate this design', 'Ctrl+Enter'],
    undo: ['Undo', 'Ctrl+Z'],
    redo: ['Redo', 'Ctrl+Shift+Z', 'Ctrl+Y'],
    selectAll: ['Select all', 'Ctrl+A'],
    copy: ['Copy', 'Ctrl+C'],
    cut: ['Copy and delete', 'Ctrl+X'],
    paste: ['Paste', 'Ctrl+V'],
    duplicate: ['Duplicate', 'Ctrl+D'],
    delete: ['Delete', 'Delete', 'Backspace'],
    join: ['Join in a chain', 'J'],
    reverse: ['Reverse direction', 'B'],
    repeat: ['Repeat', 'R'],
    connect: ['Connect', 'N'],
    cutToShape: ['Cut to shape', 'C'],
    snap: ['Snap to the grid', 'G'],
    fitToView: ['Fit to view', 'F'],
  }),
}

/** In a field, only keys with Ctrl are actions, and not those that edit its text. */
const WORKS_IN_A_FIELD = /^Ctrl\+(?!(Shift\+)?[ACDVXYZ]$)/

/** Gives the actions their keys for as long as the calling component is shown. */
export function listenTo(actions: Action[]): void {
  useKeys((key, event) => {
    const action = actions.find(({ keys, enabled }) => keys.includes(key) && enabled())
    if (!action || (isTyping(event) && !WORKS_IN_A_FIELD.test(key))) return false
    // A field reports on leaving it, and what has been typed belongs to the action.
    if (isTyping(event)) event.target!.dispatchEvent(new Event('change', { bubbles: true }))
    action.perform()
    return true
  })
}

/** Says what an action of the list does in the calling component. */
export function useAction(
  name: keyof typeof ACTIONS,
  perform: () => unknown,
  enabled: () => boolean = () => true,
): Action {
  const action = { ...ACTIONS[name], enabled, perform }
  listenTo([action])
  return action
}
