// How the window's built files are served, to a browser and to Electron alike.
import { readFile, realpath } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'

/** The page's own policy, in renderer/index.html, narrows this one. */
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
  "frame-ancestors 'none'",
].join('; ')

export const PAGE_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.ttf': 'font/ttf',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
}

export interface Asset {
  type: string
  bytes: Buffer<ArrayBuffer>
}

/** The file that a URL's path names, if it really lies inside the folder, links resolved. */
export async function readAsset(folder: string, urlPath: string): Promise<Asset | undefined> {
  try {
    const root = await realpath(folder)
    const name = urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath)
    const file = await realpath(join(root, name))
    const type = CONTENT_TYPES[extname(file)]
    return type && file.startsWith(root + sep) ? { type, bytes: await readFile(file) } : undefined
  } catch {
    return undefined
  }
}
