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

/** Labels the connected pieces, and tells whether some loop goes around the box in x and in y. */
export function findTopology(
  nodeCount: number,
  from: Int32Array,
  to: Int32Array,
  wrapX: Int8Array,
  wrapY: Int8Array,
): { piece: Int32Array; winds: [boolean, boolean] } {
  const { start, links } = findIncidence(nodeCount, from, to)
  const piece = new Int32Array(nodeCount).fill(-1)
  const imageX = new Int32Array(nodeCount)
  const imageY = new Int32Array(nodeCount)
  const winds: [boolean, boolean] = [false, false]
  for (let root = 0; root < nodeCount; root++) {
    if (piece[root] >= 0) continue
    piece[root] = root
    for (const waiting = [root]; waiting.length > 0;) {
      const node = waiting.pop()!
      for (let at = start[node]; at < start[node + 1]; at++) {
        const leaves = links[at] >= 0
        const e = leaves ? links[at] : ~links[at]
        const other = leaves ? to[e] : from[e]
        const x = imageX[node] + (leaves ? wrapX[e] : -wrapX[e])
        const y = imageY[node] + (leaves ? wrapY[e] : -wrapY[e])
        if (piece[other] < 0) {
          piece[other] = root
          imageX[other] = x
          imageY[other] = y
          waiting.push(other)
        }
        winds[0] ||= imageX[other] !== x
        winds[1] ||= imageY[other] !== y
      }
    }
  }
  return { piece, winds }
}
