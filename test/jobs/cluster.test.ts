// These stand in for Slurm. `npm run test:slurm` runs the same path against a real one.
import fc from 'fast-check'
import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { makeJob, tasksOfPart } from '../../core/jobs/cluster/job.ts'
import { partFile } from '../../core/jobs/cluster/part-file.ts'
import { runPart } from '../../core/jobs/cluster/part.ts'
import { callMethod } from '../../core/lab/methods/index.ts'
import { jjlab } from '../../tools/jjlab-process.ts'
import * as helpers from '../lab/helpers.ts'

const { AWKWARD_TEXT, checkpointOften, openLab, quickStudy, scratch, slowStudy, until } = helpers
const never = new AbortController().signal

async function submitted(study, parts) {
  const place = scratch()
  const lab = openLab(place.project)
  const folder = place.path(`job's "folder"`)
  const { id } = await callMethod(lab, 'cluster.submit', { study, folder, parts })
  const collect = (into = lab) => callMethod(into, 'cluster.collect', { folder })
  return { ...place, lab, folder, id, collect }
}

/** Puts shell scripts in the place of Slurm's commands, and nothing else on the PATH. */
function standIns(scripts) {
  const { folder, path } = scratch()
  for (const [name, body] of Object.entries(scripts)) {
    fs.writeFileSync(path(name), `#!/bin/sh\n${body}\n`, { mode: 0o755 })
  }
  vi.stubEnv('PATH', folder)
  onTestFinished(() => void vi.unstubAllEnvs())
}

/** By the interpreter that its first line names, as Slurm does. */
function runScript(folder, env) {
  fs.chmodSync(join(folder, 'job.sbatch'), 0o755)
  return execFileSync('./job.sbatch', { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' })
}

it('collects parts as they finish, to the numbers of a local run @slow', async () => {
  const study = quickStudy({ name: AWKWARD_TEXT })
  const { lab, project, folder, id, collect } = await submitted(study, 3)
  expect(lab.project.runs.get(id)).toMatchObject({ status: 'submitted', jobFolder: folder })
  expect(fs.readFileSync(join(folder, 'job.sbatch'), 'utf8')).not.toContain('$(ls)')

  const env = { SLURM_ARRAY_TASK_ID: '0' }
  runScript(folder, env)
  await runPart(folder, 2, 2, never)
  expect(await collect()).toMatchObject({ collected: [0, 2], missing: [1], done: false })
  expect(lab.project.runs.get(id).pointsDone).toBeGreaterThan(0)

  await runPart(folder, 1, 1, never)
  expect(await collect()).toMatchObject({ collected: [1], missing: [], done: true })
  const before = fs.readFileSync(project)
  expect(await collect()).toMatchObject({ collected: [], done: true })
  expect(fs.readFileSync(project).equals(before)).toBe(true)

  const elsewhere = openLab()
  await collect(elsewhere)
  const { points } = await lab.runStudy(study)
  expect(lab.getRun(id)).toMatchObject({ status: 'done', name: AWKWARD_TEXT })
  expect(points).toHaveLength(3)
  expect(lab.getRun(id).points).toEqual(points)
  expect(elsewhere.getRun(id).points).toEqual(points)
})

it('goes on from the checkpoint of a stopped part @slow', async () => {
  checkpointOften()
  const { lab, folder, id, collect } = await submitted(slowStudy(), 1)
  const stop = new AbortController()
  const running = runPart(folder, 0, 1, stop.signal)
  await until(() => fs.existsSync(partFile(folder, 0, 'checkpoint')))
  stop.abort()
  expect(await running).toBe(false)
  expect((await collect()).missing).toEqual([0])
  expect(await runPart(folder, 0, 2, never)).toBe(true)
  await collect()
  expect(fs.readdirSync(join(folder, 'results'))).toEqual(['part-0.result'])
  expect(lab.getRun(id).points).toHaveLength(3)
  expect(lab.getRun(id).points).toEqual((await lab.runStudy(slowStudy())).points)
})

it("takes no result that is torn, misplaced or another job's, and sends those again", async () => {
  const study = quickStudy({ conditions: { temperature: [0.6, 0.7, 0.8, 0.9, 1] } })
  const { folder, collect, path } = await submitted(study, 5)
  const other = await submitted(study, 5)
  await Promise.all([runPart(folder, 0, 1, never), runPart(other.folder, 3, 1, never)])
  const result = (part) => partFile(folder, part, 'result')
  fs.writeFileSync(result(1), fs.readFileSync(result(0)).subarray(0, -20))
  fs.copyFileSync(result(0), result(2))
  fs.copyFileSync(partFile(other.folder, 3, 'result'), result(3))

  const { collected, missing, problems } = await collect()
  expect([collected, missing]).toEqual([[0], [1, 2, 3, 4]])
  expect(problems.join('\n')).toMatch(/part-1.*damaged.*\n.*part-2.*\n.*part-3.*another job/)

  // Part 3 waits in a hidden partition.
  standIns({
    squeue: 'case "$*" in *--all*) echo 3; esac',
    sbatch: `echo "$@" > '${path('sent')}'; echo '41;name'`,
  })
  const resent = await callMethod(openLab(), 'cluster.resend', { folder, time: '2:00:00' })
  expect(resent).toMatchObject({ sent: [1, 2, 4], slurmJob: '41' })
  expect(fs.readFileSync(path('sent'), 'utf8')).toContain('--array=1-2,4 --time=2:00:00')
})

it.runIf(process.platform === 'linux')('runs a part under a limit on addresses @slow', async () => {
  const { folder, collect } = await submitted(quickStudy(), 1)
  const env = { SLURM_ARRAY_TASK_ID: '0' }
  execFileSync('/bin/bash', ['-c', 'ulimit -v 8000000; . ./job.sbatch'], { cwd: folder, env })
  expect(await collect()).toMatchObject({ collected: [0], done: true })
})

it('lets the script load modules, inherited or not', async () => {
  const { folder, path } = await submitted(quickStudy(), 1)
  const script = join(folder, 'job.sbatch')
  const text = fs.readFileSync(script, 'utf8')
  fs.writeFileSync(script, text.replace(/^# Load any modules.*/m, 'module load jjlab'))
  const body = '() { export JJLAB=/bin/echo; }'
  fs.mkdirSync(path('init'))
  fs.writeFileSync(path('init/bash'), `module ${body}`)
  for (const env of [{ 'BASH_FUNC_module%%': body }, { MODULESHOME: path('.') }])
    expect(runScript(folder, { ...env, SLURM_ARRAY_TASK_ID: '0' })).toMatch(/^run-part \. 0/)
})

it("runs a part where SQLite's binary does not load, and says why nothing else runs @slow", async () => {
  const { folder, path, collect } = await submitted(quickStudy(), 1)
  fs.writeFileSync(
    path('old-linux.cjs'),
    `process.dlopen = () => {
      const message = "/lib64/libc.so.6: version \`GLIBC_2.34' not found"
      throw Object.assign(new Error(message), { code: 'ERR_DLOPEN_FAILED' })
    }`,
  )
  const env = { NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} -r "${path('old-linux.cjs')}"` }
  expect(await jjlab(['run-part', folder, '0'], { env })).toMatchObject({ status: 0 })
  expect(await collect()).toMatchObject({ done: true })
  expect(await jjlab(['list'], { env, cwd: path('.') })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^jjlab: SQLite.*glibc 2\.34.*build-release.*\n$/),
  })
})

it('refuses an edited job', async () => {
  const { folder, collect } = await submitted(quickStudy(), 1)
  const file = join(folder, 'job.json')
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('0.125', '0.25'))
  await expect(runPart(folder, 0, 1, never)).rejects.toThrow(/edited/)
  await expect(collect()).rejects.toThrow(/edited/)
})

it('leaves nothing behind when an option or Slurm refuses', async () => {
  standIns({ sbatch: 'echo "invalid partition" >&2; exit 1' })
  const { folder, path } = scratch()
  const lab = openLab()
  const submit = (more) =>
    callMethod(lab, 'cluster.submit', { study: quickStudy(), folder: path('job'), ...more })
  await expect(submit({ partition: 'a\ntouch x' })).rejects.toMatchObject({ field: 'partition' })
  await expect(submit({ send: true, folder: path('5%a') })).rejects.toThrow(/because of its %/)
  await expect(submit({ send: true })).rejects.toThrow(/Slurm refused: invalid partition/)
  expect([fs.readdirSync(folder), lab.project.runs.list()]).toEqual([[], []])
})

it('gives every task to exactly one part, and every part a task', () => {
  const costs = fc.array(fc.double({ min: 0, max: 1e4, noNaN: true }), { minLength: 1 })
  const property = fc.property(costs, fc.integer({ min: 1, max: 20 }), (costs, wanted) => {
    const tasks = costs.map((cost, index) => ({ index, cost, lanes: [] }))
    const job = makeJob('id', { tasks }, 1, wanted)
    expect(job.parts).toHaveLength(Math.min(wanted, tasks.length))
    expect(Math.min(...job.parts)).toBeGreaterThan(0)
    expect(job.parts.flatMap((_, part) => tasksOfPart(job, part))).toEqual(tasks)
  })
  fc.assert(property, { seed: 1 })
})
