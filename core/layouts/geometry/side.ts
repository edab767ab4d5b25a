import type { Edge } from './edges.ts'

/** The stretches of one island's outline that face another, gathered on a walk round it. */
export class Side {
  length = 0
  /** Of the facing stretches, about `origin`. */
  momentX = 0
  momentY = 0
  /** Where the facing stretches begin and end, as x, y. Near ones are joined. */
  readonly places: { start: number[]; end: number[] }[] = []
  private edge?: Edge
  private place = -1
  private stretches: [number, number][] = []
  readonly reach: number
  private readonly origin: number[]

  constructor(reach: number, origin: number[]) {
    this.origin = origin
    this.reach = reach
  }

  add(own: Edge, place: number, stretch: [number, number]): void {
    if (place !== this.place) {
      this.settle()
      this.edge = { ...own }
      this.place = place
    }
    this.stretches.push(stretch)
  }

  /** Adds up the stretches of one edge. Where they overlap, one part hides behind another. */
  settle(): void {
    if (!this.edge || this.stretches.length === 0) return
    const { x0, y0, x1, y1 } = this.edge
    const size = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    const alongX = (x1 - x0) / size
    const alongY = (y1 - y0) / size
    if (this.stretches.length > 1) this.stretches.sort((a, b) => a[0] - b[0])
    let done = 0
    for (const stretch of this.stretches) {
      const from = Math.max(stretch[0], done)
      const length = stretch[1] - from
      if (length <= 1e-6 * this.reach) continue
      done = stretch[1]
      const start = [x0 + from * alongX, y0 + from * alongY]
      const end = [x0 + done * alongX, y0 + done * alongY]
      this.length += length
      this.momentX += length * ((start[0] + end[0]) / 2 - this.origin[0])
      this.momentY += length * ((start[1] + end[1]) / 2 - this.origin[1])
      const last = this.places[this.places.length - 1]
      if (last && this.adjoin(last.end, start)) last.end = end
      else this.places.push({ start, end })
    }
    this.stretches = []
  }

  /** The last place and the first are one, if the walk began inside it. */
  get separatePlaces(): Side['places'] {
    const { places } = this
    const [first, last] = [places[0], places[places.length - 1]]
    if (places.length < 2 || !this.adjoin(last.end, first.start)) return places
    return [{ start: last.start, end: first.end }, ...places.slice(1, -1)]
  }

  get isDivided(): boolean {
    return this.separatePlaces.length > 1
  }

  private adjoin(a: number[], b: number[]): boolean {
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 <= (2 * this.reach) ** 2
  }
}
