import type { Series } from '../figure.ts'
import type { Group } from './groups.ts'
import type { Traces } from './traces.ts'

/** Above this many points, markers would merge into a band. */
export const MAX_MARKED_POINTS = 150

export type GroupStyle = Pick<Series, 'hollow' | 'dash'> & { style: number }

/**
 * Numbered before y is known, so that a curve has one colour in every panel. The way down has the
 * colour of the way up, with open markers and a dashed line.
 */
export function stylesOf(sources: Traces[]): Map<Group, GroupStyle> {
  const numbers = new Map<string, number>()
  const styles = new Map<Group, GroupStyle>()
  sources.forEach(({ groups }, index) => {
    // Dashes get lost in a long, noisy line, so a few of those take a colour each.
    const apart = groups.length <= 4 && groups.some(({ rows }) => rows.length > MAX_MARKED_POINTS)
    for (const group of groups) {
      const { label, direction = '' } = group
      // A measurement numbers its repeated sweeps: "up (2)".
      const key = `${index} ${label} ${apart ? direction : direction.replace(/^(up|down)/, '')}`
      if (!numbers.has(key)) numbers.set(key, numbers.size)
      const back = !apart && direction.startsWith('down')
      styles.set(group, { style: numbers.get(key)!, ...(back && { hollow: true, dash: 1 }) })
    }
  })
  return styles
}
