import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { startServer } from '../../core/cli/server/server.ts'
import { endlessStudy, openLab, until } from '../lab/helpers.ts'

async function serving() {
  const lab = openLab()
  const server = await startServer(lab, 0, '.')
  onTestFinished(() => server.close())
  const { host, searchParams } = new URL(server.url)
  const token = searchParams.get('token')
  function listen(given, options) {
    const socket = new WebSocket(`ws://${host}/api/socket?tab=one&token=${given}`, options)
    const heard = []
    socket.on('message', (data) => heard.push(JSON.parse(data)))
    return { socket, heard }
  }
  const call = (name, input, headers) =>
    fetch(`http://${host}/api/${name}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, ...headers },
      body: JSON.stringify(input),
    })
  return { lab, token, listen, call }
}

test("a tab's slow call is answered on its socket, and a script's as it always was @slow", async () => {
  const { lab, token, listen, call } = await serving()
  const { heard } = listen(token)
  await until(() => heard.length > 0)
  const asTab = { 'jjlab-reply-to': 'one 7' }
  expect(await (await call('runs.list', {}, asTab)).json()).toEqual({ result: [] })

  const id = lab.startStudy(endlessStudy())
  await until(() => lab.project.runs.get(id).progress > 0)
  expect((await call('runs.pause', { id }, asTab)).status).toBe(202)
  const reply = await until(() => heard.find((message) => message.call === 7))
  expect(reply.result.status).toBe('paused')
  expect(heard).toContainEqual({ event: { type: 'runs' } })

  lab.resume(id)
  expect((await (await call('runs.cancel', { id })).json()).result.status).toBe('cancelled')
})

test("a socket without the token, or of another site's page, hears nothing", async () => {
  const { token, listen } = await serving()
  for (const [given, options] of [['wrong'], [token, { origin: 'http://site.invalid' }]]) {
    const { socket, heard } = listen(given, options)
    const [code] = await once(socket, 'close')
    expect([code, heard]).toEqual([1008, []])
  }
})
