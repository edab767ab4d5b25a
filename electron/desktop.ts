import { existsSync } from 'node:fs'
import path from 'node:path'
import { app, type BrowserWindow, dialog, type OpenDialogOptions, shell } from 'electron'
import type { LabEvent, ProjectInfo } from '../core/lab/types.ts'
import { channels } from './bridge.ts'
import { lastFolder, rememberFolderOf } from './folders.ts'
import { answerBridge } from './ipc.ts'
import { setMenu } from './menu.ts'
import {
  emptyProject,
  exampleProject,
  forgetProjects,
  recentProjects,
  rememberProject,
} from './project-files.ts'
import { Service } from './service.ts'
import { createWindow } from './window.ts'

export interface DesktopPaths {
  root: string
  service: string
  preload: string
}

const filters = [{ name: 'jjlab project', extensions: ['jjlab'] }]

/** The one window, and the project that it shows. */
export class Desktop {
  private readonly paths: DesktopPaths
  private readonly service: Service
  private window!: BrowserWindow
  private file = ''
  private closing = false

  constructor(paths: DesktopPaths) {
    this.paths = paths
    this.service = new Service(paths.service, {
      onEvent: (event) => this.relay(event),
      onCrash: () => void this.recover(),
    })
  }

  /** Opens the first that it can of the given project, the latest and an empty one. */
  async start(given: string | undefined): Promise<void> {
    let project: ProjectInfo | undefined
    for (const file of [given, recentProjects().find((file) => file !== given), emptyProject()]) {
      if (file && !project) project = await this.startService(file)
    }
    if (!project) return app.exit(1)

    this.window = createWindow(this.paths.preload)
    answerBridge(this.window, this.service)
    this.window.on('close', (event) => {
      event.preventDefault()
      void this.quit()
    })
    this.window.webContents.on('render-process-gone', () => void this.offerReload())
    this.show(project)
  }

  /** Comes to the front, and opens the project if one is given. */
  async summon(file: string | undefined): Promise<void> {
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    if (file) await this.switchTo('project.open', file)
  }

  private startService(file: string): Promise<ProjectInfo | undefined> {
    return this.service.start(file).catch((error: Error) => {
      dialog.showErrorBox(`Cannot open ${path.basename(file)}`, error.message)
      return undefined
    })
  }

  private relay(event: LabEvent): void {
    if (!this.window || this.window.isDestroyed()) return
    if (event.type === 'project') this.show(event.project)
    if (event.type === 'queue') this.window.setProgressBar(event.queue[0]?.progress ?? -1)
    this.window.webContents.send(channels.event, event)
  }

  private show(project: ProjectInfo): void {
    this.file = project.file
    this.window.setTitle(`${project.name} – jjlab`)
    rememberProject(project.file)
    this.updateMenu()
  }

  private updateMenu(): void {
    const example = exampleProject(this.paths.root)
    setMenu(recentProjects(), {
      newProject: () => void this.newProject(),
      openProject: (file) => void this.openProject(file),
      openExample: example ? () => void this.openProject(example) : undefined,
      showProjectFile: () => shell.showItemInFolder(this.file),
      clearRecent: () => {
        forgetProjects()
        this.updateMenu()
      },
      tellPage: (action) => this.window.webContents.send(channels.menu, action),
    })
  }

  private async newProject(): Promise<void> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: 'New project',
      buttonLabel: 'Create',
      defaultPath: path.join(lastFolder(), 'Project.jjlab'),
      filters,
    })
    if (canceled || !filePath) return
    rememberFolderOf(filePath)
    const file = /\.jjlab$/i.test(filePath) ? filePath : `${filePath}.jjlab`
    if (!existsSync(file)) return this.switchTo('project.create', file)
    dialog.showErrorBox(
      `${path.basename(file)} exists already`,
      'A new project never replaces an old one. Choose another name, or open that project.',
    )
  }

  private async openProject(known?: string): Promise<void> {
    const options: OpenDialogOptions = {
      filters,
      defaultPath: lastFolder(),
      properties: ['openFile'],
    }
    const file = known ?? (await dialog.showOpenDialog(this.window, options)).filePaths[0]
    if (!file) return
    if (!known) rememberFolderOf(file)
    await this.switchTo('project.open', file)
  }

  private async switchTo(method: 'project.open' | 'project.create', file: string): Promise<void> {
    if (file === this.file || !(await this.mayInterrupt('Switch project'))) return
    const reply = await this.service.call(method, { file })
    if ('error' in reply) {
      dialog.showErrorBox(`Cannot open ${path.basename(file)}`, reply.error.message)
    }
  }

  private async mayInterrupt(action: string): Promise<boolean> {
    const reply = await this.service.call('project.info', {})
    const active = 'result' in reply ? (reply.result as ProjectInfo).active : 0
    if (!active) return true
    return this.confirm(
      active === 1 ? 'A run is under way.' : `${active} runs are under way.`,
      'The progress so far is kept. You can resume from the Runs page when you come back.',
      [action, 'Keep running'],
      1,
    )
  }

  /** Whether the user chose the first button. Escape chooses the second. */
  private async confirm(
    message: string,
    detail: string,
    buttons: [string, string],
    defaultId = 0,
  ): Promise<boolean> {
    const question = { message, detail, buttons, defaultId, cancelId: 1, noLink: true }
    const { response } = await dialog.showMessageBox(this.window, { type: 'warning', ...question })
    return response === 0
  }

  private async quit(): Promise<void> {
    if (this.closing) return
    this.closing = true
    if (await this.mayInterrupt('Quit')) {
      await this.service.stop()
      this.window.destroy()
      app.quit()
    }
    this.closing = false
  }

  private async recover(): Promise<void> {
    const restart = await this.confirm(
      'The lab service has stopped.',
      'The project is safe. Runs that were under way can be resumed from their last checkpoint.',
      ['Restart it', 'Quit'],
    )
    const project = restart && (await this.startService(this.file))
    if (project) this.relay({ type: 'project', project })
    else await this.quit()
  }

  private async offerReload(): Promise<void> {
    if (this.closing) return
    const detail = 'The project and the runs under way are not affected.'
    if (await this.confirm('The window has stopped.', detail, ['Reload', 'Quit'])) {
      this.window.webContents.reload()
    } else await this.quit()
  }
}
