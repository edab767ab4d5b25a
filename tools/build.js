// Builds the product: the kernel, then dist/ (native kernels, command line, worker, service,
// library, licence notices) and out/ (the window). `--core` leaves out the window, the types, the
// notices and other platforms' kernels, and `--window` puts the window back. `--if-stale` skips what
// is newer than its sources.
import { execFileSync } from 'node:child_process'
import { copyFileSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { build } from 'esbuild'
import { ASSETS, writeNotices } from './build-notices.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
const { values: options } = parseArgs({
  options: {
    core: { type: 'boolean' },
    window: { type: 'boolean' },
    'if-stale': { type: 'boolean' },
  },
})

function runNode(script, ...args) {
  // Standard output stays free for whatever the npm script runs after the build.
  execFileSync(process.execPath, [script, ...args], { stdio: ['ignore', 2, 2] })
}

function lastChange(source) {
  const files = statSync(source).isDirectory()
    ? readdirSync(source, { recursive: true }).map((file) => path.join(source, file))
    : [source]
  return Math.max(...files.map((file) => statSync(file).mtimeMs))
}

async function step(name, { output, sources }, perform) {
  const fresh =
    existsSync(output) && sources.every((source) => lastChange(source) <= lastChange(output))
  if (options['if-stale'] && fresh) return
  console.error(`Building the ${name}`)
  await perform()
}

/** An installation from git may build under a Node that cannot read TypeScript. */
async function importTypeScript(file) {
  const options = { bundle: true, write: false, platform: 'node', format: 'esm' }
  const { outputFiles } = await build({ entryPoints: [file], ...options })
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)
}

async function bundleCore() {
  await build({
    entryPoints: {
      cli: 'core/cli/main.ts',
      worker: 'core/jobs/workers/worker.ts',
      hdf5: 'core/measurements/arrays/hdf5/worker.ts',
      'lab-child': 'core/lab/child.ts',
      index: 'core/index.ts',
    },
    outdir: 'dist',
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node22.14',
    // These find their own files at run time. Everything else is bundled.
    external: ['better-sqlite3', 'tinypool'],
    // Bundled CommonJS packages require Node's modules, which an ES module cannot by itself.
    banner: {
      js: `import { createRequire as bundleRequire } from 'node:module'
const require = bundleRequire(import.meta.url)`,
    },
    logLevel: 'warning',
  })
  await build({
    entryPoints: { pictures: 'core/lab/pictures/entry.ts' },
    outdir: 'dist',
    bundle: true,
    // PDFKit's libraries hold their data in their builds for browsers, and read files under Node.
    platform: 'browser',
    external: ['node:*'],
    format: 'esm',
    logLevel: 'warning',
  })
  mkdirSync('dist/assets', { recursive: true })
  for (const file of Object.values(ASSETS)) {
    copyFileSync(path.join('node_modules', file), path.join('dist/assets', path.basename(file)))
  }
}

try {
  await step(
    'kernel',
    {
      output: 'core/kernel/binary.generated.ts',
      sources: ['core/kernel/assembly', 'core/kernel/layout.ts', 'tools/build-kernel.js'],
    },
    () => runNode('tools/build-kernel.js'),
  )
  for (const platform of ['linux', 'win32']) {
    if (options.core && platform !== process.platform) continue
    const output = `dist/native/${platform}-x64.node`
    const sources = ['core/kernel/binary.generated.ts', 'core/native', 'tools/native']
    await step(`native kernel for ${platform}`, { output, sources }, async () =>
      (await importTypeScript('tools/native/build.ts')).buildAddon(platform, output),
    )
  }
  await step('core', { output: 'dist/cli.js', sources: ['core', 'package.json'] }, bundleCore)
  if (!options.core) {
    await step("library's types", { output: 'dist/types/index.d.ts', sources: ['core'] }, () =>
      runNode('tools/build-types.js'),
    )
    const notices = 'dist/THIRD-PARTY-NOTICES.txt'
    await step(
      'licence notices',
      { output: notices, sources: ['core', 'electron', 'renderer', 'package.json'] },
      () => writeNotices(notices),
    )
  }
  if (!options.core || options.window) {
    await step(
      'window',
      {
        output: 'out/renderer/index.html',
        sources: ['core', 'electron', 'renderer', 'docs', 'README.md'],
      },
      () => runNode('node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel=warn'),
    )
  }
} catch (error) {
  // A child process or esbuild has said why.
  const explained = 'status' in error || 'errors' in error
  console.error(explained ? 'The build failed.' : `The build failed. ${error.message}`)
  process.exit(1)
}
