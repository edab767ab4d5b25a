/** A large sample's network takes seconds to solve, so its values are attached to the stored sample. */
import { createHash } from 'node:crypto'
import type { LatticeSpec } from '../../lattice/spec.ts'
import { version } from '../../package.ts'
import { networkValues, type NetworkValues } from '../../samples/network.ts'

/** Another release solves the network again, since it may have corrected the solver. */
const keyOf = (lattice: LatticeSpec): string =>
  createHash('sha1')
    .update(JSON.stringify([version, lattice]))
    .digest('hex')

export class SolvedNetwork {
  private known?: { key: string; values: NetworkValues }

  constructor(bytes?: Uint8Array) {
    if (bytes) this.known = JSON.parse(Buffer.from(bytes).toString())
  }

  readonly valuesOf = (lattice: LatticeSpec): NetworkValues => {
    const key = keyOf(lattice)
    if (this.known?.key !== key) this.known = { key, values: networkValues(lattice) }
    return this.known.values
  }

  get bytes(): Uint8Array {
    return Buffer.from(JSON.stringify(this.known))
  }
}
