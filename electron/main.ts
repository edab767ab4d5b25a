import path from 'node:path'
import { app, dialog } from 'electron'
import { declareScheme, serveAssets } from './assets.ts'
import { Desktop } from './desktop.ts'
import { projectArgument } from './project-files.ts'
import { lockDown } from './window.ts'

function launch(): void {
  const root = app.getAppPath()
  let requested = projectArgument(process.argv, process.cwd())
  declareScheme()

  const started = app.whenReady().then(async () => {
    lockDown()
    serveAssets(path.join(root, 'out', 'renderer'))
    app.setAboutPanelOptions({ applicationName: 'jjlab', applicationVersion: app.getVersion() })
    const desktop = new Desktop({
      root,
      preload: path.join(root, 'out', 'preload', 'index.cjs'),
      service: path.join(root, 'dist', 'lab-child.js'),
    })
    await desktop.start(requested)
    return desktop
  })
  started.catch((error: Error) => {
    dialog.showErrorBox('jjlab cannot start', error.message)
    app.exit(1)
  })

  const summon = (file?: string): void => void started.then((desktop) => desktop.summon(file))
  app.on('second-instance', (_, argv, folder) => summon(projectArgument(argv, folder)))
  // macOS hands over a double-clicked file in this way, at a cold start too.
  app.on('open-file', (event, file) => {
    event.preventDefault()
    if (app.isReady()) summon(file)
    else requested = file
  })
}

if (app.requestSingleInstanceLock()) launch()
else app.quit()
