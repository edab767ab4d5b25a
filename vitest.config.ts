import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because simulations slow down on a busy machine. No test measures speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Without this, importing Electron under plain Node starts a download.
    env: { ELECTRON_OVERRIDE_DIST_PATH: 'no-electron-runtime' },
  },
})
