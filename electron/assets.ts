import { protocol } from 'electron'
import { PAGE_HEADERS, readAsset } from '../core/interface-assets.ts'

/** The page has an origin of its own: under file:// it could read any file of the user's. */
const SCHEME = 'jjlab'
export const PAGE_URL = `${SCHEME}://app/`

/** Must run before Electron is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

export function serveAssets(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = url.startsWith(PAGE_URL) && (await readAsset(folder, new URL(url).pathname))
    if (!asset) return new Response('Not found', { status: 404 })
    return new Response(asset.bytes, { headers: { ...PAGE_HEADERS, 'Content-Type': asset.type } })
  })
}
