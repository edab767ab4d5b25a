import { once } from 'node:events'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, it, onTestFinished } from 'vitest'
import { startServer } from '../../core/cli/server/server.ts'
import { startJjlab } from '../../tools/jjlab-process.ts'
import { openLab, scratch } from '../lab/helpers.ts'

/** A server of the test's own, with a secret beside its assets. */
async function serving() {
  const { path } = scratch()
  mkdirSync(path('assets'))
  writeFileSync(path('assets/index.html'), 'page')
  writeFileSync(path('assets-secret.js'), 'secret')
  symlinkSync(path('assets-secret.js'), path('assets/link.js'))
  const lab = openLab()
  const server = await startServer(lab, 0, path('assets'))
  onTestFinished(() => server.close())
  const { port, hostname, searchParams } = new URL(server.url)
  const token = searchParams.get('token')
  const open = async (path, { body, ...options } = {}) =>
    (await once(request({ hostname, port, path, ...options }).end(body), 'response'))[0]
  const call = (name, headers = {}, body = '{}') =>
    open(`/api/${name}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, ...headers },
      body,
    })
  return { lab, hostname, port, token, open, call }
}

it('answers calls and streams events', async () => {
  const { hostname, token, open, call } = await serving()
  expect(hostname).toBe('127.0.0.1')
  const page = await open('/')
  expect(page.headers['content-security-policy']).toContain("default-src 'self'")
  expect(await text(page)).toBe('page')

  const events = await open(`/api/events?token=${token}`)
  const body = JSON.stringify({ kind: 'plot', name: 'Ω', body: 1 })
  expect(JSON.parse(await text(await call('documents.create', {}, body))).result.name).toBe('Ω')
  let heard = ''
  for await (const chunk of events) if ((heard += chunk).includes('data:')) break
  expect(heard).toContain('data: {"type":"documents","kind":"plot"}')
})

it('wants its token for all data', async () => {
  const { token, open, call } = await serving()
  expect((await call('runs.list')).statusCode).toBe(200)
  const refused = await Promise.all([
    open('/api/runs.list', { method: 'POST' }),
    open(`/api/runs.list?token=${token}`, { method: 'POST' }),
    call('runs.list', { authorization: `Bearer ${token.slice(1)}` }),
    open('/api/events'),
    open('/api/events?token='),
  ])
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([401, 401, 401, 401, 401])
})

it('answers only under its own name, and only its own pages', async () => {
  const { port, open, call } = await serving()
  const status = async (headers) => (await call('runs.list', headers)).statusCode
  expect(await status({ origin: `http://127.0.0.1:${port}` })).toBe(200)
  expect(await status({ host: 'localhost:9000', origin: 'http://localhost:9000' })).toBe(200)
  for (const origin of ['http://site.invalid', 'null', 'http://127.0.0.1:1']) {
    expect(await status({ origin })).toBe(403)
  }
  expect(await status({ host: `localhost.site.invalid:${port}` })).toBe(403)
  expect((await open('/', { headers: { host: 'site.invalid' } })).statusCode).toBe(403)
})

it('serves no file outside its assets', async () => {
  const { open } = await serving()
  const ways = ['../', '..%2f', '%2e%2e/', '..%5c', '%00', '%'].map(
    (up) => `/${up}assets-secret.js`,
  )
  for (const path of [...ways, '/link.js']) expect((await open(path)).statusCode).toBe(404)
})

it('refuses malformed and oversized requests, and a port in use', async () => {
  const { lab, port, call } = await serving()
  expect((await call('runs.list', {}, '{')).statusCode).toBe(400)
  const oversized = { 'content-length': 2 ** 31, connection: 'close' }
  expect((await call('runs.list', oversized)).statusCode).toBe(413)
  expect((await call('runs.list')).statusCode).toBe(200)
  await expect(startServer(lab, Number(port), '.')).rejects.toThrow(/in use/)
})

it('prints its address first, and ends quietly on Ctrl-C @slow', async () => {
  const { child, ended } = startJjlab(['serve', '--port', '0'], { cwd: scratch().folder })
  await once(child.stderr, 'readable')
  child.kill('SIGINT')
  const { status, stdout } = await ended
  expect(stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}\n$/)
  expect(status).toBe(0)
})
