import type { Command } from 'commander'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { packageRoot } from '../../package.ts'
import { projectOption, wholeNumber, workersOption } from '../options.ts'
import { onStopSignal, withLab, type SessionOptions } from '../session.ts'

export function register(program: Command): void {
  program
    .command('serve')
    .description("serve the window's interface to a browser on this machine")
    .addOption(projectOption())
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumber(0, 65535), 0)
    .addOption(workersOption())
    .action(async (options: SessionOptions & { port: number }) => {
      // Loaded only here, since it brings in every feature and its libraries.
      const { startServer } = await import('../server/server.ts')
      const assets = process.env.JJLAB_ASSETS ?? join(packageRoot, 'out', 'renderer')
      await withLab(options, { create: true }, async (lab) => {
        const server = await startServer(lab, options.port, assets)
        const stopped = new Promise<void>((resolve) => onStopSignal(resolve))
        console.log(server.url)
        console.error(`Open that address in a browser to work on ${lab.project.file}. Ctrl-C ends.`)
        if (!existsSync(join(assets, 'index.html'))) {
          console.error('The interface has not been built. Run "npm run build".')
        }
        await stopped
        server.close()
        // This is the way to end a server, and so no failure.
        process.exitCode = 0
      })
    })
}
