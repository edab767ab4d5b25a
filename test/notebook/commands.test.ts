import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { jjlab } from '../../tools/jjlab-process.ts'
import { quickStudy, scratch } from '../lab/helpers.ts'
import { junction } from '../plots/fixtures.ts'

const map = {
  ...junction,
  name: 'Map',
  sample: { criticalCurrent: ['3 uA', '4 uA'], resistance: '2 Ohm' },
  conditions: { current: ['1 uA', '5 uA'] },
}

test('--csv keeps its columns, and gives laboratory units, a matrix and the values if asked @slow', async () => {
  const { folder, write } = scratch()
  const lines = async (...words) =>
    (await jjlab(words, { cwd: folder })).stdout.replace('\ufeff', '').trim().split(/\r?\n/)
  const [head] = await lines('run', write('s.json', map), '--csv', '--units', 'laboratory')
  expect(head).toMatch(/^sampleCriticalCurrent \(A\),current \(A\),.*voltage \(V\)/)
  expect((await lines('show', 'Map', '--csv'))[0]).toMatch(/^point,temperature,filling,/)

  const matrix = await lines('show', 'Map', '--csv', '--matrix', 'voltage', '--values')
  expect(matrix[0]).toBe('# run,Map')
  // V = R √(I² − Ic²), in µV.
  const cells = matrix.slice(-2).map((line) => line.split(',').map((cell) => cell * 1e6))
  expect(cells).toEqual(
    [
      [3, 0, 8],
      [4, 0, 6],
    ].map((row) => row.map((exact) => expect.closeTo(exact, 1))),
  )

  expect((await lines('methods', 'Map'))[0]).toMatch(
    /critical current 3 µA and 4 µA.*without noise/,
  )
})

test('a file that a study cannot give is refused before the run @slow', async () => {
  const { folder, project, write } = scratch()
  const run = (...flags) => jjlab(['run', write('s.json', quickStudy()), ...flags], { cwd: folder })
  expect(await run('--csv', '--units', 'laboratory')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no sample'),
  })
  expect(await run('--values')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--values needs --csv'),
  })
  expect(existsSync(project)).toBe(false)
})
