/** Fits of synthetic data whose truth is known, each from start values 40% off and with another seed. */
import { sumOfSquares } from '../../core/analysis/fits/least-squares.ts'
import type { FitReport } from '../../core/fitting/report/report.ts'
import { runFit } from '../../core/lab/archive/fits.ts'
import { storeMeasurement } from '../../core/lab/archive/measurements.ts'
import { Lab } from '../../core/lab/lab.ts'
import { normal, randomStream } from '../../core/lattice/random-stream.ts'
import type { StudyDocument } from '../../core/study/document/schema.ts'
import { SAMPLE_VALUES, type SampleKey } from '../../core/study/tables/sample-values.ts'
import { formatAmount } from '../../core/study/units.ts'
import { syntheticIvFile } from '../example/ambegaokar-halperin.ts'
import { JUNCTION_STUDY } from '../example/synthetic-fit.ts'
import type { Finding } from '../report/findings.ts'
import type { Run } from '../report/runs.ts'

type Truth = Partial<Record<SampleKey, number>>

const COPIES = 20

const TUNNEL_JUNCTION = {
  ...JUNCTION_STUDY,
  name: 'A hysteretic tunnel junction to fit',
  dynamics: { model: 'rcsj' },
  experiment: { kind: 'current', ramp: { over: 'current' } },
  conditions: { temperature: '4.2 K', current: { from: '0 uA', to: '25 uA', count: 61 } },
  sample: { capacitance: '20.6 fF', subgapResistance: '2 kOhm' },
  sampling: { time: 1000, replicas: 1 },
} as StudyDocument

const ARRAY: StudyDocument = {
  name: 'R(B) of an array with inductance to fit',
  lattice: { kind: 'square', nx: 4, boundary: { x: 'open', y: 'open' } },
  dynamics: { model: 'rsj' },
  experiment: { kind: 'current' },
  conditions: {
    temperature: '1.2 K',
    current: '0.15 uA',
    field: { from: '-2.5 mT', to: '3 mT', count: 56 },
  },
  sample: { resistance: '50 Ohm' },
  sampling: { time: 40_000 },
}

/** The values take the factors in turn. */
function withValues(
  study: StudyDocument,
  truth: Truth,
  factors: number[],
  seed: number,
): StudyDocument {
  const texts = Object.entries(truth).map(([key, value], k) => [
    key,
    formatAmount(value * factors[k % factors.length], SAMPLE_VALUES[key as SampleKey].unit, 8),
  ])
  return {
    ...study,
    sample: { ...study.sample, ...Object.fromEntries(texts) },
    sampling: { ...study.sampling, seed },
  }
}

async function fit(
  study: StudyDocument,
  truth: Truth,
  text: string,
  seed: number,
  effort?: number,
): Promise<FitReport> {
  const lab = new Lab(':memory:', { create: true })
  const { id } = await storeMeasurement(lab, { fileName: 'data.csv', bytes: Buffer.from(text) })
  const start = withValues(study, truth, [1.4, 0.6], seed)
  const stored = await runFit(lab, {
    study: start,
    data: [{ measurement: id }],
    free: Object.keys(truth),
    effort,
  })
  await lab.close()
  return stored.body.report
}

/** How many errors each value lies from the truth. */
function pullsOf({ parameters }: FitReport, truth: Truth): number[] {
  return Object.entries(truth).map(
    ([key, value]) => (parameters[key].value - value) / parameters[key].error,
  )
}

function recovery(claim: string, report: FitReport, truth: Truth): Finding {
  const pulls = pullsOf(report, truth)
  const shares = Object.values(report.parameters).map(
    ({ value, error }) => `${((100 * error) / value).toPrecision(2)}%`,
  )
  const determined = Object.values(report.parameters).every((parameter) => parameter.determined)
  return {
    claim: `${claim} within three errors`,
    ours: `off by ${pulls.map((pull) => Math.abs(pull).toFixed(1)).join(', ')} errors of ${shares.join(', ')}`,
    verdict: pulls.some((pull) => Math.abs(pull) > 3)
      ? 'disagrees'
      : determined
        ? 'agrees'
        : 'unresolved',
  }
}

export async function tunnelJunctionFit(run: Run, seed = 7): Promise<Finding> {
  const truth = { criticalCurrent: 1e-5, resistance: 200, gapVoltage: 2.55e-3 }
  const { points } = await run(withValues(TUNNEL_JUNCTION, truth, [1], seed))
  const random = randomStream(seed)
  const rows = points.map(({ siParameters, results }) => [
    siParameters!.current.value,
    results.voltage.si!.value + 1e-5 * normal(random),
  ])
  const report = await fit(TUNNEL_JUNCTION, truth, ['I (A),V (V)', ...rows, ''].join('\n'), 1)
  return recovery("A fit finds a hysteretic tunnel junction's Ic, R and gap", report, truth)
}

export async function arrayFit(run: Run, seed = 7): Promise<Finding> {
  const truth = { criticalCurrent: 1.5e-7, cellArea: 1e-12, inductance: 1e-9 }
  const { points } = await run(withValues(ARRAY, truth, [1], seed))
  const rows = points.map(({ siParameters, results }) => [
    siParameters!.filling.value,
    results.resistance.si!.value,
  ])
  const report = await fit(ARRAY, truth, ['B (T),R (Ohm)', ...rows, ''].join('\n'), 1)
  return recovery("A fit of R(B) finds an array's Ic, cell area and inductance", report, truth)
}

/** Each copy has its own seed, so that the simulation's noise is drawn anew too. */
export async function scatterOfFits(): Promise<Finding> {
  const truth = { criticalCurrent: 4e-7, resistance: 25, currentOffset: 6e-8, voltageOffset: -2e-6 }
  const pulls: number[][] = []
  for (let seed = 1; seed <= COPIES; seed++) {
    const text = syntheticIvFile({
      ...truth,
      temperature: 4.2,
      largestCurrent: 1e-6,
      noise: 2e-7,
      count: 81,
      seed,
    })
    pulls.push(pullsOf(await fit(JUNCTION_STUDY as StudyDocument, truth, text, seed, 3), truth))
  }
  const scatters = pulls[0].map((_, k) =>
    Math.sqrt(sumOfSquares(pulls.map((copy) => copy[k])) / COPIES),
  )
  return {
    claim: `Over ${COPIES} noisy I–V curves, the fitted Ic, R and two offsets scatter by 0.7 to 1.4 errors`,
    ours: scatters.map((scatter) => scatter.toFixed(2)).join(', '),
    verdict: scatters.every((scatter) => scatter >= 0.7 && scatter <= 1.4) ? 'agrees' : 'disagrees',
  }
}

export async function fitChecks(run: Run): Promise<Finding[]> {
  return [await tunnelJunctionFit(run), await arrayFit(run), await scatterOfFits()]
}
