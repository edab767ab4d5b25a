/** A million rows: the time and memory of `jjlab import`, and how quickly they plot and zoom. */
import assert from 'node:assert/strict'
import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Lab } from '../../core/lab/lab.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { randomStream } from '../../core/lattice/random-stream.ts'
import type { Resolved } from '../../core/plots/resolve/resolve.ts'
import type { PlotSpec } from '../../core/plots/spec.ts'
import { atMost, type Measured } from './measured.ts'
import { runBuilt, timed } from './resources.ts'

const ROWS = 1_000_000
const ROWS_PER_WRITE = 50_000
const TOO_MANY_CELLS = 60_000_000
const ZOOMS = 9

/** A current swept up and down, with five columns of ten digits. */
function writeSweep(file: string): void {
  const random = randomStream(1)
  writeFileSync(file, 'Time (s)\tTemperature (K)\tField (T)\tCurrent (A)\tVoltage (V)\n')
  for (let first = 0; first < ROWS; first += ROWS_PER_WRITE) {
    const lines = Array.from({ length: ROWS_PER_WRITE }, (_, i) => {
      const current = 3 - Math.abs((12 * (first + i)) / ROWS - 6)
      const voltage =
        Math.sign(current) * Math.sqrt(Math.max(current ** 2 - 1, 0)) + 0.05 * random()
      const cells = [
        (first + i) / 100,
        0.1 + 1e-4 * random(),
        1e-6 * random(),
        1e-6 * current,
        1e-5 * voltage,
      ]
      return `${cells.map((cell) => cell.toExponential(9)).join('\t')}\n`
    })
    appendFileSync(file, lines.join(''))
  }
}

/** The least that any reader must do. */
function splitAndParse(file: string): number {
  const lines = readFileSync(file, 'latin1').split('\n').slice(1)
  return lines.reduce(
    (sum, line) => line.split('\t').reduce((total, cell) => total + Number(cell), sum),
    0,
  )
}

async function plotting(project: string, id: string): Promise<Measured[]> {
  const lab = new Lab(project)
  const resolve = (spec: PlotSpec): Promise<Resolved> =>
    callMethod(lab, 'plots.resolve', { spec }) as Promise<Resolved>
  try {
    const [opening, spec] = await timed(async () => {
      const suggested = (await callMethod(lab, 'plots.suggest', {
        sources: [{ kind: 'measurement', id }],
      })) as PlotSpec
      await resolve(suggested)
      return suggested
    })
    const zooms: number[] = []
    let drawn = 0
    for (let step = 1; step <= ZOOMS; step++) {
      const [seconds, { figure }] = await timed(() =>
        resolve({ ...spec, x: { ...spec.x, min: -3e-6 / step, max: 3e-6 / step } }),
      )
      const [panel] = figure.panels
      assert(panel.kind === 'curves' && panel.series.length === 2)
      zooms.push(1000 * seconds)
      drawn = Math.max(
        drawn,
        panel.series.reduce((sum, { x }) => sum + x.length, 0),
      )
    }
    return [
      { name: 'First plot of a stored million rows', value: opening, unit: 's' },
      {
        name: 'Fresh detail after a zoom, median',
        value: zooms.sort((a, b) => a - b)[ZOOMS >> 1],
        unit: 'ms',
      },
      { name: 'Points that the window draws for them, at most', value: drawn, unit: '' },
    ]
  } finally {
    await lab.close()
  }
}

export default async function importing(): Promise<Measured[]> {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  const [file, project] = [join(folder, 'sweep.txt'), join(folder, 'import.jjlab')]
  const command = ['import', file, '--project', project, '--json']
  try {
    writeSweep(file)
    const [floor] = await timed(() => splitAndParse(file))
    const [seconds, { stdout, megabytes }] = await timed(() => runBuilt(command, folder))
    const { id, rows } = JSON.parse(stdout)
    assert.equal(rows, ROWS)

    writeFileSync(file, Buffer.alloc(2 * TOO_MANY_CELLS, `${'1,'.repeat(9)}1\n`))
    const [counting, counted] = await timed(() => runBuilt(command, folder))
    assert.match(counted.stderr, /table is too large/)

    truncateSync(file, 2 ** 32)
    const [refusing, refusal] = await timed(() => runBuilt(command, folder))
    assert.match(refusal.stderr, /too large/)
    return [
      atMost('Import a million rows of five columns', seconds, 's', 10),
      { name: 'The same, over only splitting and parsing them', value: seconds / floor, unit: '×' },
      atMost('Peak memory of the import', megabytes, 'MB', 1000),
      { name: 'Refuse a 4 GB file', value: refusing, unit: 's' },
      {
        name: 'Refuse a text of 60 million cells, over the import',
        value: counting / seconds,
        unit: '×',
      },
      { name: 'Peak memory of that refusal', value: counted.megabytes, unit: 'MB' },
      ...(await plotting(project, id)),
    ]
  } finally {
    rmSync(folder, { recursive: true })
  }
}
