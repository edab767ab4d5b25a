import { MARKERS, type Series } from '../figure.ts'
import type { Context } from './context.ts'
import type { Group } from './groups.ts'
import type { Traces } from './traces.ts'

/** Above this many points, markers would merge into a band. */
export const MAX_MARKED_POINTS = 150
/** The dashes that tell curves of one colour apart. Plain dashes, being the way down, come last. */
const VARIANT_DASHES = [0, 2, 3, 1]

export type GroupStyle = Pick<Series, 'hollow' | 'dash' | 'marker'> & { style: number }

/**
 * The styles of a panel's curves, for each of its quantities. A value of a parameter has one colour
 * in all panels, sources and quantities; curves that then share a colour differ in marker and dash.
 * The way down has the colour of the way up, with open markers and a dashed line.
 */
export function stylesOf(
  sources: Traces[],
  quantities: number,
  { spec, colours }: Context,
): Map<Group, GroupStyle>[] {
  const mixesSources = spec.panels.some((panel) => (panel.sources ?? spec.sources).length > 1)
  // Where a panel has one value only, colour is better spent on its sources and quantities.
  const values = new Set(sources.flatMap(({ groups }) => groups.map(({ label }) => label)))
  const byValue = values.size > 1 || sources.length * quantities === 1
  const curves = Array.from({ length: quantities }).flatMap((_, quantity) =>
    sources.flatMap(({ groups, source }, place) => {
      // Dashes get lost in a long, noisy line, so a few of those take a colour each.
      const apart = groups.length <= 4 && groups.some(({ rows }) => rows.length > MAX_MARKED_POINTS)
      return groups.map((group) => {
        const { label, direction = '' } = group
        // A measurement numbers its repeated sweeps: "up (2)".
        const way = apart ? direction : direction.replace(/^(up|down)/, '')
        const [ofValue, ofCurve] = [
          `${label} ${way}`,
          `${mixesSources && source} ${quantity} ${way}`,
        ]
        const hasValue = !!label && (byValue || colours.has(ofValue))
        return {
          group,
          quantity,
          key: hasValue ? ofValue : ofCurve,
          family: hasValue ? group.family : '',
          variant: quantity * sources.length + place,
          back: !apart && direction.startsWith('down'),
        }
      })
    }),
  )

  // A new value takes the first colour that neither this panel nor its own parameter has used.
  const inPanel = new Set(curves.map(({ key }) => colours.get(key)?.style))
  const firstFree = new Map<string, number>()
  for (const { key, family } of curves) {
    if (colours.has(key)) continue
    if (!firstFree.has(family)) {
      const relatives = [...colours.values()].filter((other) => other.family === family)
      firstFree.set(
        family,
        relatives.reduce((most, { style }) => Math.max(most, style + 1), 0),
      )
    }
    let style = firstFree.get(family)!
    while (inPanel.has(style)) style++
    inPanel.add(style)
    firstFree.set(family, style + 1)
    colours.set(key, { style, family })
  }

  const styleOf = (key: string): number => colours.get(key)!.style
  const variants = new Map(curves.map(({ key, variant }) => [styleOf(key), variant]))
  const sharesColours = curves.some(({ key, variant }) => variants.get(styleOf(key)) !== variant)
  const styles = Array.from({ length: quantities }, () => new Map<Group, GroupStyle>())
  for (const { group, quantity, key, variant, back } of curves) {
    styles[quantity].set(group, {
      style: styleOf(key),
      ...(sharesColours && {
        marker: MARKERS[variant % MARKERS.length],
        dash: VARIANT_DASHES[variant % VARIANT_DASHES.length],
      }),
      ...(back && { hollow: true, dash: 1 }),
    })
  }
  return styles
}
