// Writes the test file of the current format, and what it holds: `node test/project/formats/make.ts`.
// Run it when a migration is added. The file of a released format is never written again.
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { format } from 'prettier'
import { Lab } from '../../../core/lab/lab.ts'
import { migrations } from '../../../core/project/migrations/index.ts'

const stem = join(import.meta.dirname, `format-${migrations.length}`)
rmSync(`${stem}.jjlab`, { force: true })
process.env.JJLAB_CHECKPOINT_SECONDS = '0.01'
const lab = new Lab(`${stem}.jjlab`, { create: true, workers: 1 })
const { runs, documents, store } = lab.project
const base = { lattice: { kind: 'square', nx: 4 }, dynamics: { model: 'langevin' } }

await lab.runStudy(
  {
    ...base,
    name: 'Kubo sweep',
    experiment: { kind: 'kubo' },
    conditions: { temperature: ['1.5 K', '2.5 K'], filling: 0.125 },
    sample: { criticalCurrent: '100 nA', resistance: '1 kΩ', spacing: '1 µm' },
    sampling: { time: 2000, replicas: 4 },
  },
  { tags: ['cold', 'Ω'], notes: 'Two\n"lines"' },
)
const paused = lab.startStudy({
  ...base,
  name: 'Paused',
  experiment: { kind: 'equilibrium' },
  conditions: { temperature: 0.3 },
  sampling: { time: 200_000, replicas: 4 },
})
while (lab.listQueue()[0].progress < 0.3) await sleep(1)
await lab.stop(paused, 'paused')
const bytes = Buffer.from('T (K),R (Ω)\n1,2\n')
documents.create({ kind: 'note', name: 'With a file', body: { runs: [paused] }, bytes })
store.vacuum()

const content = {
  runs: runs.list().map(({ id }) => lab.getRun(id)),
  documents: documents.list().map(({ id }) => ({ ...documents.get(id), text: bytes.toString() })),
}
const json = await format(JSON.stringify(content), { parser: 'json', printWidth: 100 })
writeFileSync(`${stem}.json`, json)
await lab.close()
