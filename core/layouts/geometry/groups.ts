/** Items that are joined into ever larger groups: a disjoint-set forest. */
export class Groups {
  private readonly parent: Int32Array
  private readonly sizes: Int32Array
  largest = 1

  constructor(count: number) {
    this.parent = new Int32Array(count).map((_, item) => item)
    this.sizes = new Int32Array(count).fill(1)
  }

  /** The item that stands for this one's group. */
  find(item: number): number {
    const { parent } = this
    while (parent[item] !== item) item = parent[item] = parent[parent[item]]
    return item
  }

  sizeOf(item: number): number {
    return this.sizes[this.find(item)]
  }

  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)]
    if (first === second) return
    const [root, other] = this.sizes[first] < this.sizes[second] ? [second, first] : [first, second]
    this.parent[other] = root
    this.largest = Math.max(this.largest, (this.sizes[root] += this.sizes[other]))
  }
}
