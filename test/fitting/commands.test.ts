import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { packageRoot } from '../../core/package.ts'
import { syntheticIvFile } from '../../tools/example/ambegaokar-halperin.ts'
import { csv, junctionStudy } from './fixtures.ts'

const folder = mkdtempSync(join(tmpdir(), 'jjlab-fit-'))
afterAll(() => rmSync(folder, { recursive: true }))
const SLOW = { timeout: 180_000 }

const write = (name, content) =>
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content))
const jjlab = (line) =>
  spawnSync(process.execPath, [join(packageRoot, 'core/cli/main.ts'), ...line.split(' ')], {
    cwd: folder,
    encoding: 'utf8',
  })
function json(line) {
  const { status, stdout, stderr } = jjlab(`${line} --json`)
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout)
}
const off = ({ value }, truth) => Math.abs(value / truth - 1)

const curve = {
  criticalCurrent: 4e-7,
  resistance: 25,
  temperature: 4.2,
  largestCurrent: 1e-6,
  noise: 1e-7,
  count: 61,
}
write('iv.csv', syntheticIvFile({ ...curve, seed: 1 }))
write('junction.json', junctionStudy({ criticalCurrent: '0.2 uA', resistance: '37.5 Ohm' }))

it.each([
  ['--free criticalCurent', /did you mean "criticalCurrent"/],
  ['--free tc', /sample.tc: is missing/],
  ['--free resistance --from 5uA', /no point from 5 µA/],
  ['--free resistance --bound resistance=3Ohm:2Ohm', /leaves no value/],
  ['--free resistance --to 5K', /--to: "5K" is a temperature/],
])('refuses fit %s, and leaves no project behind @slow', SLOW, (flags, message) => {
  const { status, stderr } = jjlab(`fit junction.json iv.csv ${flags}`)
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)])
  expect(existsSync(join(folder, 'project.jjlab'))).toBe(false)
})

it(
  'recovers Ic and R from 50% off, stores the fit, and keeps only the run that it rests on @slow',
  SLOW,
  () => {
    const line = 'fit junction.json iv.csv --x 0 --y 1 --free criticalCurrent,resistance --effort 2'
    const fit = json(line)
    expect(off(fit.parameters.criticalCurrent, 4e-7)).toBeLessThan(0.03)
    expect(off(fit.parameters.resistance, 25)).toBeLessThan(0.03)
    expect(fit).toMatchObject({ parameters: { resistance: { unit: 'Ω' } }, warnings: [] })
    expect(json(`fits ${fit.id} -o fit.svg`)).toEqual(fit)
    expect(readFileSync(join(folder, 'fit.svg'), 'utf8')).toMatch(/Residual/)

    expect(fit.rmsResidual).toBeGreaterThan(0.5e-7)
    expect(fit.rmsResidual).toBeLessThan(4e-7)
    expect(json('list')).toMatchObject([{ id: fit.grid, status: 'done' }])
  },
)

it("recovers cell area and field offset from an array's R(B) of another seed @slow", SLOW, () => {
  const array = (sample, seed) => ({
    lattice: { kind: 'square', nx: 4, boundary: { x: 'open', y: 'open' } },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    sample: { criticalCurrent: '0.1 uA', resistance: '50 Ohm', ...sample },
    conditions: {
      temperature: '1.2 K',
      current: '0.1 uA',
      field: { from: '-2.5 mT', to: '3 mT', count: 45 },
    },
    sampling: { time: 8000, seed },
  })
  write('true.json', array({ cellArea: '1 um2', fieldOffset: '0.3 mT' }, 7))
  write('start.json', array({ cellArea: '1.5 um2' }, 1))
  const run = json('run true.json')
  const rows = run.points.map((point) => [
    1e4 * point.siParameters.filling.value,
    point.results.resistance.si.value,
  ])
  write('rb.csv', csv('Field (Oe),R (Ohm)', rows))

  const { parameters } = json('fit start.json rb.csv --free cellArea,fieldOffset --effort 2')
  expect(off(parameters.cellArea, 1e-12)).toBeLessThan(0.01)
  expect(off(parameters.fieldOffset, 3e-4)).toBeLessThan(0.05)

  for (const source of ['rb.csv', run.id]) {
    expect(off(json(`analyse period ${source}`).curves[0].parameters.cellArea, 1e-12)).toBeLessThan(
      0.01,
    )
  }
  const { stderr } = jjlab(`overlay ${run.id} rb.csv --sample criticalCurrent=0.2uA -o overlay.csv`)
  expect(stderr).toMatch(/45 measured points lie outside the simulation/)
})
