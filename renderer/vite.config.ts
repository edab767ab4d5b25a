import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

export default defineConfig({
  // Relative, so that one build loads from Electron and from `jjlab serve`.
  base: './',
  plugins: [vue()],
  worker: { format: 'es' },
  build: {
    outDir: '../out/renderer',
    emptyOutDir: true,
    // The content security policy allows no inlined fonts.
    assetsInlineLimit: 0,
    // One style sheet loads sooner than dozens, and its order does not depend on the pages visited.
    cssCodeSplit: false,
    // Assets come from the local disk, where neither figure matters.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
})
