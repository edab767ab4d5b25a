import { defineConfig } from 'electron-vite'
import renderer from './renderer/vite.config.ts'

// A sandboxed preload must be one CommonJS file, and main follows suit.
const commonJs = (input: string) => ({
  build: {
    rollupOptions: { input, output: { format: 'cjs' as const, entryFileNames: 'index.cjs' } },
  },
})

export default defineConfig({
  main: commonJs('electron/main.ts'),
  preload: commonJs('electron/preload.ts'),
  renderer: {
    ...renderer,
    root: 'renderer',
    build: {
      ...renderer.build,
      outDir: 'out/renderer',
      minify: true,
      rollupOptions: { input: 'renderer/index.html' },
    },
  },
})
