/** So many differences name the runs of one name, in a list or a legend. */
export const MOST_NAMED = 3

/**
 * Takes, time after time, the difference that tells the most runs apart, and the earliest of equals.
 * `kinds` counts the groups into which some differences part the runs.
 */
export function mostTelling<T>(candidates: T[], kinds: (by: T[]) => number): T[] {
  const chosen: T[] = []
  while (chosen.length < MOST_NAMED) {
    const counts = candidates.map((candidate) => kinds([...chosen, candidate]))
    const most = Math.max(...counts)
    if (most <= kinds(chosen)) break
    chosen.push(candidates[counts.indexOf(most)])
  }
  return chosen
}
