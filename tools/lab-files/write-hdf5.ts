// HDF5 files for the tests and the benchmark.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { File, ready, type Group } from 'h5wasm/node'

export async function hdf5(fill: (root: Group) => void): Promise<Buffer> {
  await ready
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-hdf5-'))
  try {
    const file = new File(join(folder, 'file.h5'), 'w')
    fill(file)
    file.close()
    return readFileSync(join(folder, 'file.h5'))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** An array of structures called `s`, as `save -v7.3` lays it out. */
export async function matlab73(structures: Record<string, number[]>[]): Promise<Buffer> {
  const body = await hdf5((root) => {
    const [hidden, s] = ['#refs#', 's'].map((name) => root.create_group(name))
    s.create_attribute('MATLAB_class', 'struct')
    for (const field of Object.keys(structures[0])) {
      const references = structures.map((each, i) => {
        const data = Float64Array.from(each[field])
        const dataset = hidden.create_dataset({ name: field + i, data, shape: [data.length, 1] })
        dataset.create_attribute('MATLAB_class', 'double')
        return dataset.create_reference()
      })
      s.create_dataset({ name: field, data: references, shape: [references.length, 1] })
    }
  })
  const header = Buffer.alloc(512)
  header.write(`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, 'latin1')
  return Buffer.concat([header, body])
}
