/** The typed client of the lab service: over the bridge in Electron, and over HTTP in a browser. */
import { onScopeDispose, ref } from 'vue'
import type {
  LabReply,
  MethodInput,
  MethodName,
  MethodOutput,
} from '../../core/lab/methods/index.ts'
import type { LabEvent } from '../../core/lab/types.ts'

export class LabError extends Error {
  /** Dotted path of the input at fault, if there is one. */
  readonly field: string | undefined

  constructor(message: string, field?: string) {
    super(message)
    this.name = 'LabError'
    this.field = field
  }
}

/** Why the service cannot be reached, while it cannot. */
export const connectionFault = ref<string>()

const LOST =
  'The connection to jjlab is lost. What had finished is safe in the project file. ' +
  'If “jjlab serve” has stopped, start it again and open the address that it prints.'
const REFUSED = 'This address lacks the right token. Open the address that “jjlab serve” printed.'

const token = new URLSearchParams(location.search).get('token') ?? ''
const listeners = new Set<(event: LabEvent) => void>()

function announce(event: unknown): void {
  for (const listener of [...listeners]) listener(event as LabEvent)
}

async function post(name: string, body: string): Promise<LabReply> {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
  try {
    const response = await fetch(`api/${name}`, { method: 'POST', headers, body })
    return await response.json()
  } catch {
    return { error: { message: 'The lab service does not answer.' } }
  }
}

function openEventStream(): void {
  const stream = new EventSource(`api/events?token=${encodeURIComponent(token)}`)
  stream.onmessage = ({ data }) => announce(JSON.parse(data))
  // The browser keeps trying after a broken connection, and gives up after a refusal.
  stream.onerror = () =>
    (connectionFault.value = stream.readyState === stream.CLOSED ? REFUSED : LOST)
  stream.onopen = () => {
    if (!connectionFault.value) return
    connectionFault.value = undefined
    announce({ type: 'runs' })
    announce({ type: 'documents' })
  }
}

if (window.jjlab) window.jjlab.onEvent(announce)
else openEventStream()

export const lab = {
  async call<Name extends MethodName>(
    name: Name,
    input: MethodInput<Name>,
  ): Promise<MethodOutput<Name>> {
    // Through JSON on both routes, because the bridge cannot clone Vue's proxies.
    const body = JSON.stringify(input)
    const reply = await (window.jjlab?.call(name, JSON.parse(body)) ?? post(name, body))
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
