import { expect, test } from 'vitest'
import { parseDesign } from '../../core/designs/design.ts'
import { cleanLattice } from '../../core/lattice/edit/network.ts'
import { withCurrentsFor } from '../../renderer/experiments/currents.ts'

const open = (nx) => ({ kind: 'square', nx, boundary: { x: 'open', y: 'open' } })
const sample = { criticalCurrent: '1 µA', resistance: '1 Ω', spacing: '1 µm' }

test.each([
  [open(30), { from: -60, to: 60, count: 41 }, { from: -8, to: 8, count: 41 }],
  [open(8), { from: 0, to: '16 µA', step: '1 µA' }, { from: 0, to: '8 µA', step: '500 nA' }],
  [open(4), [1.23456, 2], [1.23456, 2]],
  [{ kind: 'square', nx: 9 }, 0.2, 0.8],
  [{ kind: 'square', nx: 9 }, ['1 A/m', '2 A/m'], { from: '0 A', to: '8 µA', count: 11 }],
])('the currents of %o follow to four junctions side by side', (lattice, current, expected) => {
  const parts = { dynamics: { model: 'rsj' }, experiment: { kind: 'current' }, sample }
  const before = { ...parts, lattice, conditions: { current } }
  const design = cleanLattice(parseDesign(open(4)).lattice, 1)
  const after = withCurrentsFor({ ...before, lattice: open(4) }, design, before)
  expect(after.conditions.current).toEqual(expected)
})
