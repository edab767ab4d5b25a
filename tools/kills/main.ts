/**
 * Kills runs, fits, imports and upgrades at random moments, and gives the command again:
 * `npm run test:kills -- [KILLS] [SEED]`. After each kill the file must pass SQLite's integrity
 * check, and the work must end in the numbers of an undisturbed one.
 */
import assert from 'node:assert/strict'
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { randomStream } from '../../core/lattice/random-stream.ts'
import { startJjlab, type Ending } from '../jjlab-process.ts'
import { PROJECT, SCENARIOS, type Scenario } from './scenarios.ts'
import { inspect, type Contents } from './soundness.ts'

export interface KillTally {
  kills: number
  /** Kills after which a task went on from the middle. */
  midTask: number
  byScenario: Record<string, number>
}

/** Work that is given again is killed in its turn, this often in all. */
const KILLS_IN_A_ROW = 3

/** One scenario in a fresh folder. */
class Trial {
  found: Contents | undefined
  /** How long the last command went on after its trigger. */
  milliseconds = 0
  private readonly scenario: Scenario
  private readonly folder: string
  private printed = {}

  constructor(scenario: Scenario, scratch: string) {
    this.scenario = scenario
    this.folder = mkdtempSync(join(scratch, 'trial-'))
    scenario.prepare(this.folder)
  }

  /** False if the work was done before the kill, which falls `killAfter` past the trigger. */
  async attempt(killAfter?: number, workers?: number): Promise<boolean> {
    const { scenario, folder } = this
    const command = scenario.command(this.found)
    if (!command) return false
    const flags = workers && command[0] !== 'import' ? ['--workers', String(workers)] : []
    const env = { JJLAB_CHECKPOINT_SECONDS: '0.05' }
    const { child, ended } = startJjlab([...command, ...flags, '--json'], { cwd: folder, env })
    const trigger = join(folder, scenario.trigger ?? PROJECT)
    while (!existsSync(trigger) && child.exitCode === null) await sleep(2)
    const start = performance.now()
    const timer = killAfter === undefined ? undefined : setTimeout(() => child.kill(9), killAfter)
    const ending = await ended
    clearTimeout(timer)
    this.milliseconds = performance.now() - start
    this.found = inspect(join(folder, PROJECT))
    if (!ending.signal) this.accept(ending)
    return ending.signal !== null
  }

  /** Finishes the work, and removes the folder. */
  async outcome(): Promise<unknown> {
    if (Object.keys(this.printed).length === 0) await this.attempt()
    const outcome = this.scenario.outcome(this.printed, this.folder)
    const strays = readdirSync(this.folder).filter((name) => name.startsWith(`${PROJECT}-`))
    // Only a later command can tidy up after one that was killed in its last moment.
    if (Object.keys(this.printed).length > 0)
      assert.deepEqual(strays, [], 'a closed project is one file')
    rmSync(this.folder, { recursive: true })
    return outcome
  }

  private accept({ status, stdout, stderr }: Ending): void {
    assert.equal(status, 0, stderr)
    this.printed = JSON.parse(stdout)
  }
}

export async function killAndResume(kills: number, seed: number): Promise<KillTally> {
  const random = randomStream(seed)
  const scratch = mkdtempSync(join(tmpdir(), 'jjlab-kills-'))
  const undisturbed = new Map<Scenario, { outcome: unknown; milliseconds: number }>()
  const tally: KillTally = { kills: 0, midTask: 0, byScenario: {} }
  try {
    for (let round = 0; tally.kills < kills; round++) {
      const scenario = SCENARIOS[round % SCENARIOS.length]
      if (!undisturbed.has(scenario)) {
        const calm = new Trial(scenario, scratch)
        undisturbed.set(scenario, {
          outcome: await calm.outcome(),
          milliseconds: calm.milliseconds,
        })
      }
      const { outcome, milliseconds } = undisturbed.get(scenario)!
      const trial = new Trial(scenario, scratch)
      for (let row = 0; row < KILLS_IN_A_ROW && tally.kills < kills; row++) {
        // Squared, since the first writes are where most can go wrong.
        const killAfter = 0.9 * random() ** 2 * milliseconds
        if (!(await trial.attempt(killAfter, 1 + Math.floor(3 * random())))) break
        tally.kills++
        tally.byScenario[scenario.name] = (tally.byScenario[scenario.name] ?? 0) + 1
        if (scenario.name === 'run' && trial.found!.midTask) tally.midTask++
      }
      assert.deepEqual(
        await trial.outcome(),
        outcome,
        `round ${round}, a ${scenario.name}, differs`,
      )
    }
    return tally
  } finally {
    rmSync(scratch, { recursive: true })
  }
}

if (process.argv[1] === import.meta.filename) {
  const [kills = 50, seed = 1] = process.argv.slice(2).map(Number)
  const tally = await killAndResume(kills, seed)
  const parts = Object.entries(tally.byScenario).map(([name, count]) => `${name} ${count}`)
  console.log(
    `${tally.kills} kills (${parts.join(', ')}), ${tally.midTask} of them with a task half done: ` +
      'every file was sound, and all work ended in the numbers of an undisturbed one.',
  )
}
