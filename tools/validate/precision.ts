/** Results that are sampled to a precision have honest errors, and no bias. */
import { mean, weightedMean } from '../../core/analysis/statistics.ts'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import type { StudyDocument } from '../../core/study/document/parse.ts'
import { SHARE_OF_RANGE } from '../../core/study/document/schema.ts'
import type { ResultKey } from '../../core/study/quantities.ts'
import type { Estimate } from '../../core/study/result.ts'
import { junctionVoltage } from '../example/ambegaokar-halperin.ts'
import type { Finding } from '../report/findings.ts'
import type { Run } from '../report/runs.ts'

const SEEDS = 40
const driven = { dynamics: { model: 'rsj' }, experiment: { kind: 'current' } } as const

interface Case {
  what: string
  study: StudyDocument
  key: ResultKey
  /** Of that result, unless it is a share of the range. */
  precision: number | string
  /** Exact, or else from one run of this length. */
  truth: { exact: number } | { time: number }
}

function junction(
  what: string,
  current: number,
  temperature: number,
  precision: Case['precision'],
): Case {
  return {
    what: `one junction ${what} (I = ${current}, T = ${temperature})`,
    study: { ...driven, lattice: oneJunction(), conditions: { current, temperature } },
    key: 'voltage',
    precision,
    truth: { exact: junctionVoltage(current, temperature) },
  }
}

const CASES: Case[] = [
  junction('just below Ic', 0.95, 0.01, 0.005),
  junction('with rare slips', 0.8, 0.025, 0.002),
  junction('with rare slips', 0.8, 0.03, '15%'),
  {
    what: 'an open 8 × 8 array just below Ic (I = 6.4, T = 0.1)',
    study: {
      ...driven,
      lattice: { kind: 'square', nx: 8, boundary: { x: 'open', y: 'open' } },
      conditions: { current: 6.4, temperature: 0.1 },
    },
    key: 'voltage',
    precision: 0.03,
    truth: { time: 400_000 },
  },
  {
    what: 'a Langevin 8 × 8 torus (T = 0.7, f = 1/8)',
    study: {
      lattice: { kind: 'square', nx: 8 },
      dynamics: { model: 'langevin' },
      experiment: { kind: 'kubo' },
      conditions: { temperature: 0.7, filling: 0.125 },
    },
    key: 'resistivity',
    precision: '5%',
    truth: { time: 1_000_000 },
  },
  {
    what: 'a Langevin 10 × 10 torus (T = 0.4, f = 0.05)',
    study: {
      lattice: { kind: 'square', nx: 10 },
      dynamics: { model: 'langevin' },
      experiment: { kind: 'kubo' },
      conditions: { temperature: 0.4, filling: 0.05 },
      sampling: { replicas: 4 },
    },
    key: 'nernst',
    precision: '1.5% of range',
    truth: { time: 4_000_000 },
  },
]

export async function precisionChecks(run: Run): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const each of CASES) findings.push(await check(run, each))
  return findings
}

async function check(run: Run, { what, study, key, precision, truth }: Case): Promise<Finding> {
  const resultOf = async (own: StudyDocument['sampling']): Promise<Estimate> => {
    const sampling = { ...study.sampling, ...own }
    return (await run({ ...study, name: `Precision, ${what}`, sampling })).points[0].results[key]
  }
  const asked = SHARE_OF_RANGE.test(`${precision}`) ? `${precision}` : { [key]: precision }
  const found: Estimate[] = []
  for (let seed = 1; seed <= SEEDS; seed++) found.push(await resultOf({ precision: asked, seed }))
  const reference =
    'exact' in truth ? { value: truth.exact, error: 0 } : await resultOf({ ...truth, seed: 0 })

  const centre = weightedMean(
    found.map(({ value }) => value),
    found.map(() => 1),
  )
  const error = Math.sqrt(mean(found.map((result) => result.error ** 2)))
  const ratio = (centre.error * Math.sqrt(SEEDS)) / error
  const [bias, doubt] = [centre.value - reference.value, Math.hypot(centre.error, reference.error)]
  const signed = (value: number): string => (value / error).toFixed(2).replace('-', '−')
  return {
    claim: `Over 40 seeds, \`${key}\` to a precision of ${precision} scatters by 0.7 to 1.4 errors, without bias; ${what}`,
    ours: `${ratio.toFixed(2)}; bias ${signed(bias)} ± ${signed(doubt)} errors`,
    verdict: ratio >= 0.7 && ratio <= 1.4 && Math.abs(bias) < 3 * doubt ? 'agrees' : 'disagrees',
  }
}
