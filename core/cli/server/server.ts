import { createHash, randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { InputError } from '../../errors.ts'
import { PAGE_HEADERS, readAsset } from '../../interface-assets.ts'
import { toFailure } from '../../lab/failure.ts'
import type { Lab } from '../../lab/lab.ts'
import { answer } from '../../lab/methods/index.ts'
import type { LabReply } from '../../lab/types.ts'
import { TabSockets } from './sockets.ts'

export interface LabServer {
  /** With the token. */
  url: string
  close(): void
}

const LOOPBACK = '127.0.0.1'
/** Room for the largest measurement in base64, below the longest string that Node can hold. */
const MAX_BODY_BYTES = 400 * 2 ** 20

const HEADERS = {
  ...PAGE_HEADERS,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store',
}

class Refusal extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

/** Serves the window's interface and the lab behind it, to this machine alone. */
export async function startServer(lab: Lab, port: number, assets: string): Promise<LabServer> {
  const token = randomBytes(24).toString('hex')
  const sockets = new TabSockets(lab)

  function expectToken(given: string | null): void {
    if (isSecret(given, token)) return
    throw new Refusal(401, 'Open the address that "jjlab serve" printed, with its token.')
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = addressOf(request)
    if (!url.pathname.startsWith('/api/')) {
      expectMethod(request, 'GET', 'HEAD')
      const asset = await readAsset(assets, url.pathname)
      if (!asset) throw new Refusal(404, 'There is no such page.')
      return void response.writeHead(200, { 'Content-Type': asset.type }).end(asset.bytes)
    }

    const name = url.pathname.slice('/api/'.length)
    const bearer = request.headers.authorization?.replace(/^Bearer /, '')
    // A browser's EventSource cannot send headers.
    expectToken(bearer ?? (name === 'events' ? url.searchParams.get('token') : null))
    if (name === 'events') return streamEvents(lab, response)
    expectMethod(request, 'POST')
    const answered = answer(lab, name, await readJson(request))

    // A tab gets its connection back at once, and a reply that is not ready follows on its socket.
    const [tab, call] = String(request.headers['jjlab-reply-to']).split(' ')
    const ready = await (sockets.has(tab) ? Promise.race([answered, nextTurn()]) : answered)
    if (ready) return reply(response, 200, ready)
    response.writeHead(202).end()
    sockets.send(tab, { call: Number(call), ...(await answered) })
  }

  function identifyTab(request: IncomingMessage): string {
    const { pathname, searchParams } = addressOf(request)
    if (pathname !== '/api/socket') throw new Refusal(404, 'There is no such socket.')
    expectToken(searchParams.get('token'))
    return searchParams.get('tab') ?? ''
  }

  const server = createServer((request, response) => {
    response.setHeaders(new Map(Object.entries(HEADERS)))
    respond(request, response).catch((error) => {
      if (response.headersSent || request.errored) response.destroy()
      else if (error instanceof Refusal) {
        reply(response, error.status, { error: { message: error.message } })
      } else reply(response, 500, { error: toFailure(error) })
    })
  })
  server.on('upgrade', (request, stream, head) =>
    sockets.upgrade(request, stream, head, () => identifyTab(request)),
  )
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    const why = (error as { code?: string }).code === 'EADDRINUSE' ? 'in use' : 'not allowed'
    throw new InputError(`${port} is ${why}. Give another, or 0 for any free one.`, '--port')
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    close() {
      sockets.close()
      server.close().closeAllConnections()
    },
  }
}

function addressOf(request: IncomingMessage): URL {
  refuseOtherSites(request)
  const url = URL.parse(request.url ?? '', `http://${LOOPBACK}`)
  if (!url) throw new Refusal(400, 'That is not an address.')
  return url
}

/** Host stops a name that was rebound to this machine; Origin stops another site's script. */
function refuseOtherSites({ headers: { host = '', origin } }: IncomingMessage): void {
  // Any port, so that an SSH tunnel may use its own.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(host)) {
    throw new Refusal(403, 'jjlab answers only as 127.0.0.1 or localhost.')
  }
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new Refusal(403, 'jjlab answers only its own pages.')
  }
}

function expectMethod({ method = '' }: IncomingMessage, ...allowed: string[]): void {
  if (!allowed.includes(method)) throw new Refusal(405, `Use ${allowed[0]}, not ${method}.`)
}

function isSecret(given: string | null, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest()
  return given !== null && timingSafeEqual(digest(given), digest(secret))
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Refusal(413, `A request may hold ${MAX_BODY_BYTES / 2 ** 20} MB at most.`)
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of request) {
    if ((length += chunk.length) > MAX_BODY_BYTES) throw tooLarge
    chunks.push(chunk)
  }
  try {
    return length === 0 ? {} : JSON.parse(Buffer.concat(chunks).toString())
  } catch {
    throw new Refusal(400, 'The request is not JSON.')
  }
}

function reply(response: ServerResponse, status: number, body: LabReply): void {
  const json = JSON.stringify(body)
  response.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8' }).end(json)
}

/** For other programs. The window hears the events on its socket. */
function streamEvents(lab: Lab, response: ServerResponse): void {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('retry: 1000\n\n')
  const stopListening = lab.on((event) => response.write(`data: ${JSON.stringify(event)}\n\n`))
  response.on('close', stopListening)
}
