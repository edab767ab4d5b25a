/** What the cells of a map say about its colour scale, where the user has not. */
import type { MapPanel, MapRow } from '../figure.ts'

/** At most this share of the cells at either end counts as spikes. */
const SPIKE_SHARE = 0.01
/** They do so if they would stretch the scale of the other cells by more than this. */
const SPIKE_REACH = 0.5
/** Shares of the stronger sign. A faint weaker one never counts, and a strong one always does. */
const [FAINT, STRONG] = [0.02, 0.25]
/** Between those, a second sign must stand this many times above the noise. */
const SIGNIFICANCE = 3
/** It must also fill this share of the map with patches of more than one cell. */
const SIGNED_SHARE = 0.005

export interface ColourRange {
  /** Infinite, the wrong way round, for a map without values. */
  min: number
  max: number
  /** The least and the greatest value, spikes included. */
  extremes: [number, number]
}

const rowsOf = (panel: MapPanel): MapRow[] => panel.maps.flatMap(({ rows }) => rows)

export function colourRange(panel: MapPanel): ColourRange {
  const { log } = panel.z
  const values = Float64Array.from(
    rowsOf(panel).flatMap(({ z }) => z.filter((value) => value !== null && !(log && value <= 0))),
  ).sort()
  if (values.length === 0) return { min: Infinity, max: -Infinity, extremes: [Infinity, -Infinity] }
  const spikes = Math.floor(values.length * SPIKE_SHARE)
  const [least, low, high, greatest] = [0, spikes, -1 - spikes, -1].map((i) => values.at(i)!)
  const distance = (from: number, to: number): number => (log ? Math.log(to / from) : to - from)
  // Where nearly all cells are equal, the few others are all that there is to see.
  const reach = distance(low, high) * SPIKE_REACH || Infinity
  return {
    min: distance(least, low) > reach ? low : least,
    max: distance(high, greatest) > reach ? high : greatest,
    extremes: [least, greatest],
  }
}

/** Whether the weaker sign within the range is more than spikes, and more than noise about zero. */
export function hasBothSigns(panel: MapPanel, min: number, max: number): boolean {
  if (min >= 0 || max <= 0) return false
  const [strongest, weakSign] = -min > max ? [-min, 1] : [max, -1]
  const rows = rowsOf(panel)
  const scatter = scatterOf(rows)
  const standsOut = (row: MapRow | undefined, i: number): boolean => {
    const noise = SIGNIFICANCE * (row?.zError?.[i] ?? scatter)
    const threshold = Math.min(Math.max(noise, FAINT * strongest), STRONG * strongest)
    return weakSign * (row?.z[i] ?? 0) > threshold
  }
  let [cells, inPatches] = [0, 0]
  rows.forEach((row, j) => {
    cells += row.z.length
    for (let i = 0; i < row.z.length; i++) {
      if (standsOut(row, i) && (standsOut(row, i + 1) || standsOut(rows[j + 1], i))) inPatches++
    }
  })
  return inPatches > SIGNED_SHARE * cells
}

/** The noise of one cell, from the median second difference along rows, which ignores slopes. */
function scatterOf(rows: MapRow[]): number {
  const bends: number[] = []
  for (const { z } of rows) {
    for (let i = 2; i < z.length; i++) {
      const [a, b, c] = [z[i - 2], z[i - 1], z[i]]
      if (a !== null && b !== null && c !== null) bends.push(Math.abs(a - 2 * b + c))
    }
  }
  // For normal noise of width σ, that median is 0.6745 √6 σ.
  return (Float64Array.from(bends).sort()[bends.length >> 1] ?? 0) / (0.6745 * Math.sqrt(6))
}
