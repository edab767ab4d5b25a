import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron'
import type { MenuAction } from './bridge.ts'

export interface MenuCommands {
  newProject(): void
  /** Asks which, unless it is given one. */
  openProject(file?: string): void
  /** Absent where the example is not installed. */
  openExample?: () => void
  showProjectFile(): void
  clearRecent(): void
  tellPage(action: MenuAction): void
}

const PAGES = [
  'Samples',
  'Design',
  'Simulate',
  'Live',
  'Runs',
  'Plots',
  'Measurements',
  'Fits',
] as const
const separator: Item = { type: 'separator' }

export function setMenu(recent: string[], commands: MenuCommands): void {
  const mac = process.platform === 'darwin'
  const recentItems = recent.map((file): Item => {
    // A single ampersand would mark the next letter as a shortcut.
    return { label: file.replaceAll('&', '&&'), click: () => commands.openProject(file) }
  })
  const file: Item[] = [
    { label: 'New Project…', accelerator: 'CmdOrCtrl+N', click: () => commands.newProject() },
    { label: 'Open Project…', accelerator: 'CmdOrCtrl+O', click: () => commands.openProject() },
    {
      label: 'Open Recent',
      enabled: recent.length > 0,
      submenu: [...recentItems, separator, { label: 'Clear', click: () => commands.clearRecent() }],
    },
    {
      label: 'Open Example',
      enabled: !!commands.openExample,
      click: () => commands.openExample?.(),
    },
    separator,
    { label: 'Show Project File', click: () => commands.showProjectFile() },
    separator,
    { role: mac ? 'close' : 'quit' },
  ]
  // The page hears these keys itself, and keeps the editor's history.
  const history = (label: string, accelerator: string, action: MenuAction): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => commands.tellPage(action),
  })
  const edit: Item[] = [
    history('Undo', 'CmdOrCtrl+Z', 'undo'),
    history('Redo', 'CmdOrCtrl+Shift+Z', 'redo'),
    separator,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ]
  const view: Item[] = [
    ...PAGES.map((label, index) => ({
      label,
      accelerator: `CmdOrCtrl+${index + 1}`,
      click: () => commands.tellPage(`page:${label.toLowerCase()}` as MenuAction),
    })),
    separator,
    ...(['resetZoom', 'zoomIn', 'zoomOut', 'togglefullscreen'] as const).map((role) => ({ role })),
    ...(app.isPackaged ? [] : [separator, { role: 'toggleDevTools' } as const]),
  ]
  const first: Item[] = mac ? [{ role: 'appMenu' }] : []
  const manual: Item = { label: 'Manual', click: () => commands.tellPage('page:manual') }
  const last: Item[] = mac
    ? [{ role: 'windowMenu' }, { role: 'help', submenu: [manual] }]
    : [{ label: '&Help', submenu: [manual, { role: 'about' }] }]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...first,
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: edit },
      { label: '&View', submenu: view },
      ...last,
    ]),
  )
}
