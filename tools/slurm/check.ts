/**
 * Sends a sweep to Slurm, kills one part in mid-run, sends it again, and compares the collected
 * numbers with a local run's. `npm run test:slurm` runs this beside the Slurm of local.sh.
 */
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ClusterReport } from '../../core/lab/runs/cluster.ts'
import type { Run } from '../../core/lab/public.ts'
import { jjlab, jjlabJson } from '../jjlab-process.ts'

assert(process.env.JJLAB_SLURM_FOLDER, 'Start this through tools/slurm/local.sh.')

const VICTIM = 1
const study = {
  name: `It's "a sweep"\n$(touch injected) \`touch injected\``,
  lattice: { kind: 'square', nx: 16, ny: 16 },
  dynamics: { model: 'langevin' },
  experiment: { kind: 'kubo' },
  conditions: { temperature: [0.2, 0.4, 0.6, 0.8], filling: 0.125 },
  sampling: { time: 100_000 },
}

const cwd = mkdtempSync(join(tmpdir(), 'jjlab-slurm-'))
const folder = `the job's "folder"`
const options = { cwd, env: { JJLAB_CHECKPOINT_SECONDS: '0.2' } }
const cluster = (...args: string[]): Promise<ClusterReport> => jjlabJson(args, options)
const queueIsEmpty = (): boolean => execFileSync('squeue', ['--noheader']).length === 0

async function until(condition: () => boolean): Promise<void> {
  for (let waited = 0; !condition(); waited += 0.1) {
    assert(waited < 300, `Still waiting for ${condition}`)
    await sleep(100)
  }
}

try {
  writeFileSync(join(cwd, 'study.json'), JSON.stringify(study))
  const refused = await jjlab(['submit', 'study.json', '--partition', 'none'], options)
  assert.equal(refused.status, 2)
  assert(!existsSync(join(cwd, 'study-job')) && !existsSync(join(cwd, 'project.jjlab')))
  console.log(`A job that Slurm refuses leaves nothing behind. ${refused.stderr.split('\n')[0]}`)

  const job = await cluster('submit', 'study.json', '--folder', folder, '--parts', '4')
  console.log(`Sent ${job.parts} parts as job ${job.slurmJob}.`)
  assert.deepEqual((await cluster('resend', folder)).sent, [], 'queued parts are not sent twice')

  await until(() => existsSync(join(cwd, folder, 'results', `part-${VICTIM}.checkpoint`)))
  execFileSync('scancel', ['--full', '--signal=KILL', `${job.slurmJob}_${VICTIM}`])
  await until(queueIsEmpty)
  const first = await cluster('collect', folder)
  assert.deepEqual([first.collected, first.missing], [[0, 2, 3], [VICTIM]])
  console.log(`Killed part ${VICTIM}. Collected ${first.collected}; missing ${first.missing}.`)

  assert.deepEqual((await cluster('resend', folder)).sent, [VICTIM])
  await until(queueIsEmpty)
  const second = await cluster('collect', folder)
  assert.deepEqual([second.collected, second.done], [[VICTIM], true])
  console.log('Sent it again, and collected it.')

  const before = readFileSync(join(cwd, 'project.jjlab'))
  await cluster('collect', folder)
  assert(
    before.equals(readFileSync(join(cwd, 'project.jjlab'))),
    'collecting twice changes nothing',
  )
  assert(!existsSync(join(cwd, folder, 'injected')), "the study's name stays text")

  const collected = await jjlabJson<Run>(['show', job.id, '--details'], options)
  const local = await jjlabJson<Run>(['run', 'study.json', '--details'], options)
  assert.equal(collected.points.length, 4)
  assert.deepEqual(collected.points, local.points)
  console.log('The numbers are those of a local run, to the last digit.')
} finally {
  rmSync(cwd, { recursive: true })
}
