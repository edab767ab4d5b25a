import { expect, test } from 'vitest'
import { planStudy } from '../../core/jobs/plan.ts'
import { longestSeconds } from '../../core/lab/runs/longest.ts'
import { openLab, quickStudy } from './helpers.ts'

test('a run to a precision takes at most about as long as one of its longest time', () => {
  const lab = openLab()
  const sampling = { time: 4e6, warmup: 20, replicas: 4 }
  const fixed = planStudy(quickStudy({ sampling }))
  const precise = planStudy(quickStudy({ sampling: { ...sampling, precision: '5% of range' } }))
  const { seconds } = lab.expect(fixed)
  expect(longestSeconds(lab, fixed)).toBeUndefined()
  expect(lab.expect(precise).seconds).toBeLessThan(seconds / 5)
  expect(longestSeconds(lab, precise) / seconds).toBeCloseTo(1, 1)
})
