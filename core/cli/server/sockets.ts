/**
 * A browser opens at most six HTTP connections to a server, for all its tabs together. So nothing
 * may hold one for long. Each tab has a WebSocket, which does not count among the six, and gets the
 * lab's events and the replies to its slow calls over that.
 */
import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import { type WebSocket, WebSocketServer } from 'ws'
import type { Lab } from '../../lab/lab.ts'
import type { TabMessage } from '../../lab/types.ts'

const POLICY_VIOLATION = 1008

export class TabSockets {
  private readonly lab: Lab
  /** A tab only listens, so it has nothing long to send. */
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: 1024 })
  private readonly byTab = new Map<string, WebSocket>()

  constructor(lab: Lab) {
    this.lab = lab
  }

  /** `identify` names the tab, or throws to refuse it. */
  upgrade(request: IncomingMessage, stream: Duplex, head: Buffer, identify: () => string): void {
    this.server.handleUpgrade(request, stream, head, (socket) => {
      socket.on('error', () => socket.terminate())
      try {
        this.admit(identify(), socket)
      } catch {
        // A page cannot see why a handshake failed, but it can read the code of a closing.
        socket.close(POLICY_VIOLATION)
      }
    })
  }

  has(tab: string): boolean {
    return this.byTab.has(tab)
  }

  /** What is meant for a tab that has closed is dropped. */
  send(tab: string, message: TabMessage): void {
    this.byTab.get(tab)?.send(JSON.stringify(message))
  }

  close(): void {
    for (const socket of this.server.clients) socket.terminate()
  }

  private admit(tab: string, socket: WebSocket): void {
    const stopListening = this.lab.on((event) => socket.send(JSON.stringify({ event })))
    this.byTab.set(tab, socket)
    socket.on('close', () => {
      stopListening()
      this.byTab.delete(tab)
    })
    this.send(tab, { ready: true })
  }
}
