import { readFile } from 'node:fs/promises'
import path from 'node:path'
import { protocol } from 'electron'

/** The page has an origin of its own: under file:// it could read any file of the user's. */
const SCHEME = 'jjlab'
export const PAGE_URL = `${SCHEME}://app/`

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data: blob:",
  "worker-src 'self' blob:",
  "object-src 'none'",
  "frame-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
}

/** Must run before Electron is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

export function serveAssets(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = assetFile(folder, url)
    const bytes = file && (await readFile(file).catch(() => undefined))
    if (!bytes) return new Response('Not found', { status: 404 })
    const headers = {
      'Content-Type': TYPES[path.extname(file)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    }
    return new Response(bytes, { headers })
  })
}

/** Built assets have plain names, so nothing is decoded and no path can leave the folder. */
function assetFile(folder: string, url: string): string | undefined {
  if (!url.startsWith(PAGE_URL)) return undefined
  const names = (new URL(url).pathname.slice(1) || 'index.html').split('/')
  return names.every((name) => /^[\w-][\w.-]*$/.test(name))
    ? path.join(folder, ...names)
    : undefined
}
