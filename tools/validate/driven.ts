import { oneJunction } from '../../core/lattice/one-junction.ts'
import { scaled } from '../../core/analysis/statistics.ts'
import type { StudyDocument } from '../../core/study/document/parse.ts'
import type { Estimate } from '../../core/study/result.ts'
import { junctionVoltage } from '../example/ambegaokar-halperin.ts'
import { all, near, show, type Finding } from '../report/findings.ts'
import type { Run } from '../report/runs.ts'

const FREQUENCY = 0.6
const JUNCTION = oneJunction()
/** Eight junctions in series, between busbars. */
const ARRAY: StudyDocument['lattice'] = {
  kind: 'square',
  nx: 8,
  ny: 9,
  boundary: { x: 'periodic', y: 'open' },
}
const DRIVEN = { dynamics: { model: 'rsj' }, experiment: { kind: 'current' } } as const

export async function drivenChecks(run: Run): Promise<Finding[]> {
  const voltages = async (
    study: Omit<StudyDocument, 'dynamics' | 'experiment'>,
  ): Promise<Estimate[]> =>
    (await run({ ...study, ...DRIVEN })).points.map((point) => point.results.voltage)

  const findings: Finding[] = []
  for (const [filling, steps] of [
    [0, [1, 2]],
    [0.5, [0.5, 1, 1.5]],
  ] as const) {
    const curve = await voltages({
      name: `Shapiro steps at f = ${filling}`,
      lattice: ARRAY,
      conditions: {
        filling,
        current: { from: 0, to: 12, count: 121 },
        acAmplitude: 8,
        acFrequency: FREQUENCY,
      },
    })
    const plateaus = findPlateaus(curve.map((voltage) => scaled(voltage, 1 / (8 * FREQUENCY))))
    const found = steps.map((n) =>
      plateaus.reduce((a, b) => (Math.abs(a.value - n) < Math.abs(b.value - n) ? a : b)),
    )
    findings.push({
      claim: `Giant Shapiro steps at f = ${filling}: V / Nω = ${steps.join(', ')}, within 0.5%`,
      ours: found.map(show).join(', '),
      verdict: all(...found.map((step, i) => near(step, steps[i], 0.005 * steps[i]))),
    })
  }

  const temperatures = [0.5, 0.12, 0.07]
  const thermal = await voltages({
    name: 'One junction with noise',
    lattice: JUNCTION,
    conditions: { current: 0.6, temperature: temperatures },
    sampling: { time: 2e7, dt: 0.01 },
  })
  const ratios = thermal.map((voltage, i) =>
    scaled(voltage, 1 / junctionVoltage(0.6, temperatures[i])),
  )
  findings.push({
    claim:
      'One junction at I = 0.6: V over the Ambegaokar-Halperin formula is 1 at barriers of 1, 4 and 7 T',
    ours: ratios.map(show).join(', '),
    verdict: all(...ratios.map((ratio) => near(ratio, 1, 0.01))),
  })

  const long = []
  for (const time of [1e4, 1e6]) {
    const conditions = { filling: 0.1, current: 12 }
    long.push(
      ...(await voltages({
        name: `Driven for ${time}`,
        lattice: ARRAY,
        conditions,
        sampling: { time, warmup: 1000 },
      })),
    )
  }
  findings.push({
    claim: 'An array in a field has one voltage over 10⁴ and 10⁶ time units, within 0.5%',
    ours: long.map(show).join(' and '),
    verdict: Math.abs(long[1].value / long[0].value - 1) < 0.005 ? 'agrees' : 'disagrees',
  })
  return findings
}

/** The values that a curve keeps from one point to the next. */
function findPlateaus(curve: Estimate[]): Estimate[] {
  return curve.filter((point, i) => i > 0 && Math.abs(point.value - curve[i - 1].value) < 1e-4)
}
