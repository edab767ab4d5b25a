import { execFileSync } from 'node:child_process'

/** Builds the window once before all tests, if any of its own are among them. */
export function setup({ vitest }) {
  if (!vitest.state.getPaths().some((path) => path.includes('/test/window/'))) return
  execFileSync(process.execPath, ['tools/build.js', '--core', '--window', '--if-stale'], {
    // Vitest sets this to "test", which would build Vue for development.
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  })
}
