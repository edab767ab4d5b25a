import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { jjlab, jjlabJson } from '../../tools/jjlab-process.ts'
import { scratch } from '../lab/helpers.ts'

test('a sample is stored, gives a study, gathers its run, and keeps it when it changes @slow', async () => {
  const { folder, path, write } = scratch()
  const here = { cwd: folder }
  const sample = { criticalCurrent: '20 uA', resistance: '1 Ohm', cellArea: '100 um^2' }
  const description = { kind: 'squid', measured: { temperature: '4.2 K' }, sample }
  const { id } = await jjlabJson(['sample', 'import', write('loop.sample.json', description)], here)

  expect((await jjlab(['sample', 'study', 'loop', 'ic-b', '-o', 'ic.json'], here)).status).toBe(0)
  const run = await jjlabJson(['run', 'ic.json', '--workers', '1'], here)
  expect(run.points.length).toBeGreaterThan(20)
  for (const { siParameters, results } of run.points) {
    const flux = (siParameters.filling.value * 1e-10) / 2.067833848e-15
    expect(results.criticalCurrent.si.value / 2e-5).toBeCloseTo(
      Math.abs(Math.cos(Math.PI * flux)),
      3,
    )
  }

  await jjlab(['sample', 'export', 'loop', '-o', 'again.json'], here)
  const exported = JSON.parse(readFileSync(path('again.json'), 'utf8'))
  const changed = write('changed.json', { ...exported, sample: { ...sample, resistance: '2 Ohm' } })
  expect(await jjlab(['sample', 'import', changed], here)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--replace'),
  })
  await jjlab(['sample', 'import', changed, '--replace'], here)
  expect(await jjlabJson(['sample', 'show', 'loop'], here)).toMatchObject({
    id,
    sample: { criticalCurrent: '10 µA', resistance: '4 Ω' },
    runs: [{ id: run.id, name: 'loop: Ic(B)' }],
  })
  expect(await jjlab(['sample', 'study', 'loop', 'r-t'], here)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('sample.tc: is missing'),
  })
})
