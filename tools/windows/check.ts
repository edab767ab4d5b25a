// Runs the built command line under Node for Windows in Wine, installed and working in folders
// with awkward names, and compares every number with this machine's. Start it through wine.sh.
import assert from 'node:assert/strict'
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Run, RunEntry } from '../../core/lab/public.ts'
import { oneJunction } from '../../core/lattice/one-junction.ts'
import { packageRoot } from '../../core/package.ts'
import { syntheticIvFile } from '../example/ambegaokar-halperin.ts'

const scratch = fs.mkdtempSync(join(tmpdir(), 'jjlab-windows-'))
const installation = join(scratch, 'Program Filer', 'jjläb')
const PROJECT = ['--project', 'Prov å 试样.jjlab']

const INPUTS = {
  'array.json': {
    lattice: { kind: 'square', nx: 10, disorder: { icSpread: 0.1 } },
    dynamics: { model: 'rcsj', Q: 1 },
    experiment: { kind: 'kubo' },
    conditions: { temperature: [0.4, 0.6, 0.8], filling: 0.1 },
    sampling: { time: 50_000 },
  },
  'junction.json': {
    lattice: oneJunction(),
    dynamics: { model: 'rsj' },
    experiment: { kind: 'current' },
    sample: { criticalCurrent: '0.4 uA', resistance: '30 Ohm' },
    conditions: { temperature: '4.2 K' },
  },
}
const MEASUREMENT = 'mätning 1.csv'
const CURVE = { criticalCurrent: 4e-7, resistance: 25, temperature: 4.2, largestCurrent: 1e-6 }

/** One operating system's jjlab, in a working folder of its own. */
class Workstation {
  readonly folder: string
  private readonly node: string[]
  private commands = 0

  constructor(name: string, ...node: string[]) {
    this.node = node
    this.folder = join(scratch, `${name} Mätdata Ω`)
    fs.mkdirSync(this.folder)
    for (const [file, study] of Object.entries(INPUTS))
      fs.writeFileSync(join(this.folder, file), JSON.stringify(study))
    const measured = syntheticIvFile({ ...CURVE, noise: 1e-7, count: 41, seed: 1 })
    fs.writeFileSync(join(this.folder, MEASUREMENT), measured)
  }

  /** Output goes to files, because Node under Wine cannot write to a pipe. */
  start(args: string[]): { child: ChildProcess; logs: string[] } {
    const logs = ['out', 'err'].map((name) => `${this.folder}.${this.commands++}.${name}`)
    const [program, ...before] = this.node
    const launcher = join(installation, 'core/cli/launcher.cjs')
    const child = spawn(program, [...before, launcher, ...args], {
      cwd: this.folder,
      stdio: ['ignore', ...logs.map((log) => fs.openSync(log, 'w'))],
      env: { ...process.env, NODE_OPTIONS: '', JJLAB_CHECKPOINT_SECONDS: '0.2' },
    })
    return { child, logs }
  }

  async text(...args: string[]): Promise<string> {
    const { child, logs } = this.start(args)
    const [status] = await once(child, 'exit')
    const [out, complaints] = logs.map((log) => fs.readFileSync(log, 'utf8'))
    assert.equal(status, 0, `jjlab ${args.join(' ')}:\n${complaints}`)
    return out
  }

  async json<Output>(...args: string[]): Promise<Output> {
    return JSON.parse(await this.text(...args, ...PROJECT, '--json'))
  }

  read(file: string): Buffer {
    return fs.readFileSync(join(this.folder, file))
  }
}

function install(): void {
  const { dependencies } = JSON.parse(fs.readFileSync(join(packageRoot, 'package.json'), 'utf8'))
  const libraries = Object.keys(dependencies).map((name) => `node_modules/${name}`)
  for (const part of ['package.json', 'core/cli/launcher.cjs', 'dist', ...libraries]) {
    const [from, to] = [packageRoot, installation].map((root) => join(root, part))
    fs.cpSync(from, to, { recursive: true, dereference: true })
  }
}

async function killInMidRun(windows: Workstation): Promise<void> {
  const { child, logs } = windows.start(['run', 'array.json', ...PROJECT, '--workers', '1'])
  const size = (): number =>
    fs.statSync(join(windows.folder, PROJECT[1]), { throwIfNoEntry: false })?.size ?? 0
  // The file outgrows its empty tables with the first checkpoints.
  while (size() < 100_000) {
    assert.equal(child.exitCode, null, fs.readFileSync(logs[1], 'utf8'))
    await sleep(10)
  }
  child.kill('SIGKILL')
  await once(child, 'exit')
  const [{ status }] = await windows.json<RunEntry[]>('list')
  assert.equal(status, 'interrupted')
}

async function compare(linux: Workstation, windows: Workstation): Promise<void> {
  const onBoth = <T>(action: (machine: Workstation) => Promise<T>): Promise<T[]> =>
    Promise.all([windows, linux].map(action))
  const expectEqual = ([ours, theirs]: unknown[], what: string): void => {
    assert.deepEqual(ours, theirs, what)
    console.log(`ok   ${what}`)
  }

  await killInMidRun(windows)
  const runs = await Promise.all([
    windows.json<Run>('resume'),
    linux.json<Run>('run', 'array.json'),
  ])
  expectEqual(
    runs.map((run) => run.points),
    'a killed and resumed run has the same digits',
  )
  expectEqual(
    runs.map((run) => run.kernels),
    `both ran on the kernel ${runs[0].kernels}`,
  )
  assert.notDeepEqual(runs[0].kernels, ['wasm'], 'the native kernel did not load')

  await onBoth((machine) => machine.text('import', MEASUREMENT, ...PROJECT))
  expectEqual(await onBoth((machine) => machine.text('inspect', MEASUREMENT, '--json')), 'import')

  for (const format of ['csv', 'svg', 'png']) {
    const file = `figur ü.${format}`
    const exported = await onBoth(async (machine) => {
      await machine.text('plot', MEASUREMENT, '--output', file, ...PROJECT)
      return machine.read(file)
    })
    expectEqual(exported, `export as ${format}`)
  }
  const free = ['--x', '0', '--y', '1', '--free', 'resistance']
  const fits = await onBoth((machine) =>
    machine.json<{ parameters: unknown }>('fit', 'junction.json', MEASUREMENT, ...free),
  )
  expectEqual(
    fits.map((fit) => fit.parameters),
    'fit',
  )
  expectEqual(
    await onBoth(async ({ folder }) => fs.readdirSync(folder)),
    'no lock or journal is left behind',
  )
}

try {
  install()
  await compare(
    new Workstation('Linux', process.execPath),
    new Workstation('Windows', 'wine', process.env.JJLAB_WINDOWS_NODE!),
  )
} finally {
  fs.rmSync(scratch, { recursive: true })
}
