/** What sampling to a precision saves, and how soon the largest studies get going. */
import { setTimeout as sleep } from 'node:timers/promises'
import { Lab } from '../../core/lab/lab.ts'
import type { StudyDocument } from '../../core/study/document/parse.ts'
import { atLeast, atMost, type Measured } from './measured.ts'

function map(size: number, fillings: number, currents: number): StudyDocument {
  return {
    lattice: { kind: 'square', nx: size, boundary: { x: 'open', y: 'open' } },
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    conditions: {
      temperature: 0.2,
      filling: { from: 0, to: 0.5, count: fillings },
      current: { from: 0, to: 20, count: currents },
    },
  }
}

async function secondsOf(work: (lab: Lab) => Promise<unknown>): Promise<number> {
  const lab = new Lab(':memory:', { create: true })
  const start = performance.now()
  await work(lab)
  const seconds = (performance.now() - start) / 1000
  await lab.close()
  return seconds
}

function untilProgress(study: StudyDocument): Promise<number> {
  return secondsOf(async (lab) => {
    lab.startStudy(study)
    while (lab.listQueue()[0].progress === 0) await sleep(10)
  })
}

export default async function sampling(): Promise<Measured[]> {
  const study = map(16, 6, 11)
  const usual = await secondsOf((lab) => lab.runStudy(study))
  const precise = await secondsOf((lab) =>
    lab.runStudy({ ...study, sampling: { precision: { voltage: 0.05 } } }),
  )
  const large = map(6, 101, 101)
  const disordered = (realizations: number): StudyDocument['lattice'] => ({
    ...large.lattice,
    disorder: { icSpread: 0.1 },
    realizations,
  })
  const ramps = await untilProgress({
    ...large,
    lattice: disordered(1000),
    experiment: { kind: 'current', ramp: { over: 'current' } },
  })
  const tasks = await untilProgress({ ...map(6, 250, 400), lattice: disordered(10) })
  return [
    { name: 'A 16 × 16 map of 66 points, to a precision of 0.05', value: precise, unit: 's' },
    atLeast('Default sampling over that', usual / precise, '×', 8),
    atMost('First progress of 101 ramps in 1,000 realizations', ramps, 's', 10),
    atMost('First progress of 100,000 points in 10 realizations', tasks, 's', 10),
  ]
}
