import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { packageRoot } from '../../core/package.ts'
import type { Estimate } from '../../core/study/result.ts'

export type Verdict = 'agrees' | 'disagrees' | 'unresolved'

/** One row of a table on the validation page. */
export interface Finding {
  claim: string
  ours: string
  verdict: Verdict
}

/** Standard errors by which a finding must stand clear. */
const CLEAR = 2

/** 0.201(6): the error is that of the last digits. */
export function show({ value, error }: Estimate): string {
  const leading = Math.floor(Math.log10(error || 1e-4))
  const decimals = Math.min(6, Math.max(0, error / 10 ** leading < 2 ? 1 - leading : -leading))
  return `${value.toFixed(decimals)}(${Math.ceil(error * 10 ** decimals - 0.5)})`.replace('-', '−')
}

/** Whether each of these is clearly above zero. */
export function positive(...estimates: Estimate[]): Verdict {
  if (estimates.some(({ value, error }) => value < -CLEAR * error)) return 'disagrees'
  return estimates.every(({ value, error }) => value > CLEAR * error) ? 'agrees' : 'unresolved'
}

/**
 * Agrees inside the tolerance, or within two errors of it. An error of more than half the expected
 * value resolves nothing.
 */
export function near(ours: Estimate, expected: number, tolerance: number): Verdict {
  if (Math.abs(ours.value - expected) > tolerance + CLEAR * ours.error) return 'disagrees'
  return expected !== 0 && ours.error > Math.abs(expected) / 2 ? 'unresolved' : 'agrees'
}

export function all(...verdicts: Verdict[]): Verdict {
  return verdicts.includes('disagrees')
    ? 'disagrees'
    : verdicts.includes('unresolved')
      ? 'unresolved'
      : 'agrees'
}

/** Prints the findings, and puts them between the page's two `<!-- name -->` marks. */
export async function publish(name: string, heading: string, findings: Finding[]): Promise<void> {
  const rows = findings.map(({ claim, ours, verdict }) => [
    claim,
    ours,
    verdict === 'agrees' ? verdict : `**${verdict}**`,
  ])
  const table = [[heading, 'jjlab', 'Verdict'], ['-', '-', '-'], ...rows]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n')
  console.log(table)

  const filepath = join(packageRoot, 'docs', 'validation.md')
  const mark = `<!-- ${name} -->`
  const [before, , after] = readFileSync(filepath, 'utf8').split(mark)
  const page = `${before}${mark}\n\n${table}\n\n${mark}${after}`
  writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }))
}
