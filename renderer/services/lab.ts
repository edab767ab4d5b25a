/** The typed client of the lab service: over the bridge in Electron, and over HTTP in a browser. */
import { onScopeDispose } from 'vue'
import type { MethodInput, MethodName, MethodOutput } from '../../core/lab/methods/index.ts'
import type { LabEvent } from '../../core/lab/types.ts'
import { connectionFault, linkToServer } from './server-link.ts'

export class LabError extends Error {
  /** Dotted path of the input at fault, if there is one. */
  readonly field: string | undefined

  constructor(message: string, field?: string) {
    super(message)
    this.name = 'LabError'
    this.field = field
  }
}

export { connectionFault }

const listeners = new Set<(event: LabEvent) => void>()

function announce(event: unknown): void {
  for (const listener of [...listeners]) listener(event as LabEvent)
}

const bridge = window.jjlab
bridge?.onEvent(announce)
const send = bridge
  ? (name: string, body: string) => bridge.call(name, JSON.parse(body))
  : linkToServer(announce)

export const lab = {
  async call<Name extends MethodName>(
    name: Name,
    input: MethodInput<Name>,
  ): Promise<MethodOutput<Name>> {
    // Through JSON on both routes, because the bridge cannot clone Vue's proxies.
    const reply = await send(name, JSON.stringify(input))
    if ('error' in reply) throw new LabError(reply.error.message, reply.error.field)
    return reply.result as MethodOutput<Name>
  },

  /** Returns a function that stops listening. */
  on(listener: (event: LabEvent) => void): () => void {
    listeners.add(listener)
    return () => listeners.delete(listener)
  },
}

/** Listens for as long as the calling component lives. */
export function useLabEvents(listener: (event: LabEvent) => void): void {
  onScopeDispose(lab.on(listener))
}
