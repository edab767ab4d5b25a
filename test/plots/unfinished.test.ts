import fc from 'fast-check'
import { expect, test } from 'vitest'
import { drawFigure } from '../../core/plots/draw/page.ts'
import { runTable } from '../../core/plots/run-table.ts'
import { storedRun } from '../notebook/fixtures.ts'
import { draw, junction } from './fixtures.ts'

const study = {
  ...junction,
  sample: { criticalCurrent: '20 uA', resistance: '1 Ohm' },
  conditions: {
    temperature: ['1 K', '2 K', '8 K'],
    current: { from: '1 uA', to: '1 mA', count: 4, scale: 'log' },
  },
}
const panel = {
  kind: 'map',
  y: { quantity: 'temperature' },
  z: { quantity: 'voltage', min: 0, max: 1e-3 },
}

function mapOf(keeps) {
  const run = storedRun(study, ({ current }) => ({ voltage: current }), keeps)
  return draw([runTable(run)], 'current', panel, { units: 'laboratory' })
}
const painted = ({ figure }) => drawFigure(figure).shapes.find(({ kind }) => kind === 'clip').shapes

test('whichever points a map has, each fills just the cell that it has in the whole map', () => {
  const whole = painted(mapOf(() => true))
  expect(whole).toHaveLength(12)
  const property = fc.property(
    fc.subarray([...whole.keys()], { minLength: 1, maxLength: 11 }),
    (done) => {
      const map = mapOf((index) => done.includes(index))
      const [hatching, ...cells] = painted(map)
      expect(hatching.kind).toBe('path')
      expect(cells).toEqual(done.map((index) => whole[index]))
      expect(map.notes).toEqual([`“Run” is unfinished: it has ${done.length} of its 12 points.`])
    },
  )
  fc.assert(property, { seed: 2, numRuns: 30 })
})
