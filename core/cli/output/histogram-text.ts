import { quantity } from '../../study/quantities.ts'
import type { Bin, CurveResult } from '../../study/result.ts'
import { formatAmount } from '../../study/units.ts'
import { formatTable } from './terminal.ts'

const LONGEST_BAR = 40

/** One table of bars for each histogram of a curve. `where` says which curve it is. */
export function histogramsAsText({ histograms = {} }: CurveResult, where: string): string[] {
  return Object.entries(histograms).map(([key, bins]: [string, Bin[]]) => {
    const tallest = Math.max(...bins.map((bin) => bin.share))
    const rows = bins.map(({ share, si, ...reduced }) => {
      const { from, to } = si ?? reduced
      return [
        formatAmount(from, si?.unit ?? '', 6),
        formatAmount(to, si?.unit ?? '', 6),
        `${(100 * share).toFixed(1)}%`,
        '█'.repeat(Math.ceil((LONGEST_BAR * share) / tallest)),
      ]
    })
    const title = `${quantity(key).label} of the replicas${where && `, at ${where}`}`
    return `${title}\n${formatTable(['From', 'To', 'Share', ''], rows)}`
  })
}
