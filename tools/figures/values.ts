/** Reading numbers off the runs' curves. Different points have independent errors. */
import { fitLine } from '../../core/analysis/curve.ts'
import { scaled, sum } from '../../core/analysis/statistics.ts'
import type { RunView } from '../../core/lab/types.ts'
import type { Estimate, PointResult } from '../../core/study/result.ts'
import { all, type Finding, type Verdict } from '../report/findings.ts'

export type Where = Record<string, number | string>

/** One result against one parameter. */
export class Line {
  readonly x: number[]
  readonly y: Estimate[]

  constructor(x: number[], y: Estimate[]) {
    this.x = x
    this.y = y
  }

  static of(run: RunView, along: string, key: string, where: Where = {}): Line {
    const matches = (point: PointResult): boolean =>
      key in point.results &&
      Object.entries(where).every(([name, value]) => point.parameters[name] === value)
    const points = run.points.filter(matches)
    return new Line(
      points.map((point) => Number(point.parameters[along])),
      points.map((point) => point.results[key]),
    )
  }

  between(from: number, to: number): Line {
    const kept = [...this.x.keys()].filter(
      (i) => this.x[i] >= from - 1e-9 && this.x[i] <= to + 1e-9,
    )
    return new Line(
      kept.map((i) => this.x[i]),
      kept.map((i) => this.y[i]),
    )
  }

  times(factor: (x: number) => number): Line {
    return new Line(
      this.x,
      this.y.map((y, i) => scaled(y, factor(this.x[i]))),
    )
  }

  /** At the nearest point. */
  at(x: number): Estimate {
    const distances = this.x.map((known) => Math.abs(known - x))
    return this.y[distances.indexOf(Math.min(...distances))]
  }

  mean(): Estimate {
    return meanOf(this.y)
  }

  /** Where the highest point lies, and the range of the points that are within two errors of it. */
  peak(): { x: number; from: number; to: number } {
    const top = this.y.reduce((a, b) => (b.value > a.value ? b : a))
    const rivals = this.x.filter(
      (_, i) => top.value - this.y[i].value <= 2 * minus(top, this.y[i]).error,
    )
    return { x: this.x[this.y.indexOf(top)], from: Math.min(...rivals), to: Math.max(...rivals) }
  }

  /** d y / d ln x. */
  logSlope(): Estimate {
    return fitLine(this.x.map(Math.log), this.y).slope
  }

  /** d ln y / d ln x. */
  exponent(): Estimate {
    const kept = [...this.x.keys()].filter((i) => this.y[i].value > 2 * this.y[i].error)
    const logarithms = kept.map((i) => ({
      value: Math.log(this.y[i].value),
      error: this.y[i].error / this.y[i].value,
    }))
    return fitLine(
      kept.map((i) => Math.log(this.x[i])),
      logarithms,
    ).slope
  }
}

export function meanOf(estimates: Estimate[]): Estimate {
  const total = {
    value: sum(estimates.map(({ value }) => value)),
    error: Math.hypot(...estimates.map(({ error }) => error)),
  }
  return scaled(total, 1 / estimates.length)
}

export function minus(a: Estimate, b: Estimate): Estimate {
  return { value: a.value - b.value, error: Math.hypot(a.error, b.error) }
}

export function over(a: Estimate, b: Estimate): Estimate {
  const value = a.value / b.value
  return { value, error: Math.hypot(a.error, value * b.error) / Math.abs(b.value) }
}

export function valuesOf(run: RunView, key: string): number[] {
  return [...new Set(run.points.map((point) => Number(point.parameters[key])))]
}

/** Unresolved if the points that rival a peak reach over more than a factor of four. */
export function peakFinding(claim: string, lines: Line[], from: number, to: number): Finding {
  const peaks = lines.map((line) => line.peak())
  const verdicts = peaks.map((peak): Verdict => {
    if (peak.to < from || peak.from > to) return 'disagrees'
    return peak.to > 4 * peak.from ? 'unresolved' : 'agrees'
  })
  const places = peaks.map((peak) =>
    peak.from === peak.to ? `${peak.x}` : `${peak.x} (${peak.from} to ${peak.to})`,
  )
  return { claim, ours: `At ${places.join(', ')}`, verdict: all(...verdicts) }
}
