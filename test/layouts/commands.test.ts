import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { jjlab, jjlabJson } from '../../tools/jjlab-process.ts'
import { array, rectangle, writeGds } from '../../tools/layouts/write.ts'

const cwd = mkdtempSync(join(tmpdir(), 'jjlab-layouts-'))
afterAll(() => rmSync(cwd, { recursive: true }))
writeFileSync(
  join(cwd, 'chip.gds'),
  writeGds({ square: [rectangle(0, 0, 400)], top: [array('square', 4, 3, 500)] }),
)

test('a layout becomes a design whose sample needs no spacing, through its JSON file too @slow', async () => {
  const options = ['--layer', '1', '--max-gap', '120 nm']
  const stored = await jjlabJson(['design', 'import', 'chip.gds', ...options], { cwd })
  expect(stored).toMatchObject({ name: 'chip', islands: 12, junctions: 17, spacing: '500 nm' })
  await jjlab(['design', 'export', 'chip', '-o', 'copy.json'], { cwd })
  const { name } = await jjlabJson(['design', 'import', 'copy.json'], { cwd })

  const sample = { criticalCurrent: '1 µA', resistance: '2 Ω' }
  const description = { kind: 'design', design: name, measured: { temperature: '1 K' }, sample }
  writeFileSync(join(cwd, 'chip.sample.json'), JSON.stringify(description))
  await jjlabJson(['sample', 'import', 'chip.sample.json'], { cwd })
  const { stdout } = await jjlab(['sample', 'study', 'chip', 'ic-b'], { cwd })
  // 1.1 Φ0 through (500 nm)².
  expect(JSON.parse(stdout).conditions.field.to).toBe('9.0985 mT')
}, 120_000)

test('a fault names its option', async () => {
  const { status, stderr } = await jjlab(['design', 'check', 'chip.gds', '--max-gap', '120'], {
    cwd,
  })
  expect([status, stderr]).toEqual([2, expect.stringContaining('--max-gap: "120" has no unit')])
}, 60_000)
