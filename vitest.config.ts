import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { parseCLI } from 'vitest/node'

// Tests with "@slow" in their title run only if the command line names a file or a title.
const { filter, options } = parseCLI(['vitest', ...process.argv.slice(2)])
const isQuick = filter.length === 0 && !options.testNamePattern

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testNamePattern: isQuick ? /^(?!.*@slow)/ : undefined,
    globalSetup: 'test/window/build.ts',
    // The default leaves one core free, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    // Generous, because simulations slow down on a busy machine. No test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    env: {
      // Without this, importing Electron under plain Node starts a download.
      ELECTRON_OVERRIDE_DIST_PATH: 'no-electron-runtime',
      // Node 22.14 runs the workers' and commands' TypeScript only when asked.
      ...(!process.features.typescript && {
        NODE_OPTIONS: '--experimental-strip-types --disable-warning=ExperimentalWarning',
      }),
      // Tests start many workers from source.
      NODE_COMPILE_CACHE: join(tmpdir(), 'jjlab-compile-cache'),
    },
  },
})
