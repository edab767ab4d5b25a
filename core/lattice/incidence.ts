/** The links at each node: `links[start[i] .. start[i + 1]]`, as e if it leaves and ~e if it enters. */
export interface Incidence {
  start: Int32Array
  links: Int32Array
}

export function findIncidence(nodeCount: number, from: Int32Array, to: Int32Array): Incidence {
  const start = new Int32Array(nodeCount + 1)
  for (let e = 0; e < from.length; e++) {
    start[from[e] + 1]++
    start[to[e] + 1]++
  }
  for (let node = 0; node < nodeCount; node++) start[node + 1] += start[node]
  const next = start.slice()
  const links = new Int32Array(2 * from.length)
  for (let e = 0; e < from.length; e++) {
    links[next[from[e]]++] = e
    links[next[to[e]]++] = ~e
  }
  return { start, links }
}
