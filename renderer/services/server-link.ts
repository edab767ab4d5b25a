/** The way to `jjlab serve` from a browser. core/cli/server/sockets.ts says why it has two parts. */
import { ref } from 'vue'
import type { LabEvent, LabReply, TabMessage } from '../../core/lab/types.ts'

/** Why the service cannot be reached, while it cannot. */
export const connectionFault = ref<string>()

const LOST =
  'The connection to jjlab is lost. What had finished is safe in the project file. ' +
  'If “jjlab serve” has stopped, start it again and open the address that it prints.'
const REFUSED = 'This address lacks the right token. Open the address that “jjlab serve” printed.'
const NO_ANSWER = { error: { message: 'The lab service does not answer.' } }
const POLICY_VIOLATION = 1008
const RETRY_MILLISECONDS = 1000

/** Starts to listen for events, and returns the function that makes a call. */
export function linkToServer(
  announce: (event: LabEvent) => void,
): (name: string, body: string) => Promise<LabReply> {
  const token = new URLSearchParams(location.search).get('token') ?? ''
  const waiting = new Map<number, (reply: LabReply) => void>()
  let lastCall = 0
  /** The name under which the server knows this tab, once the socket has opened or failed. */
  let connected = connect()

  function connect(): Promise<string> {
    const tab = crypto.randomUUID()
    const address = new URL(`api/socket?${new URLSearchParams({ token, tab })}`, location.href)
    const socket = new WebSocket(address.href.replace(/^http/, 'ws'))
    return new Promise((settle) => {
      socket.onmessage = ({ data }) => {
        const message: TabMessage = JSON.parse(data)
        if ('event' in message) return announce(message.event)
        if ('call' in message) return waiting.get(message.call)?.(message)
        settle(tab)
        catchUp()
      }
      socket.onclose = ({ code }) => {
        settle(tab)
        for (const answer of waiting.values()) answer(NO_ANSWER)
        connectionFault.value = code === POLICY_VIOLATION ? REFUSED : LOST
        if (code !== POLICY_VIOLATION) setTimeout(() => (connected = connect()), RETRY_MILLISECONDS)
      }
    })
  }

  function catchUp(): void {
    if (!connectionFault.value) return
    connectionFault.value = undefined
    announce({ type: 'runs' })
    announce({ type: 'documents' })
  }

  return async (name, body) => {
    const call = ++lastCall
    const headers = {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      'jjlab-reply-to': `${await connected} ${call}`,
    }
    const later = new Promise<LabReply>((answer) => waiting.set(call, answer))
    try {
      const response = await fetch(`api/${name}`, { method: 'POST', headers, body })
      return await (response.status === 202 ? later : response.json())
    } catch {
      return NO_ANSWER
    } finally {
      waiting.delete(call)
    }
  }
}
