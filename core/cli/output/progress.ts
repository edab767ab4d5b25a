import type { Lab } from '../../lab/lab.ts'
import type { QueueEntry } from '../../lab/types.ts'
import { describeStage } from '../../text/stage.ts'
import { plainLine } from './terminal.ts'
import { duration } from './words.ts'

const BAR_WIDTH = 20
/** In a log, the lines come ever further apart, between these bounds. */
const LOG_SECONDS = { least: 2, most: 300 }

/** Shows the run under way on standard error. Returns the function that ends the display. */
export function showProgress(lab: Lab): () => void {
  const { stderr } = process
  const startedAt = performance.now()
  let loggedAt = -Infinity
  let drawn = false

  function erase(): void {
    if (drawn) stderr.write('\r\x1b[K')
    drawn = false
  }

  const stopListening = lab.on((event) => {
    if (event.type !== 'queue') return
    // Our first run is under way or about to be, so even a quick one is announced.
    const run = event.queue.find(({ elsewhere }) => !elsewhere)
    if (!run) return erase()
    if (stderr.isTTY) {
      const bar = '█'.repeat(Math.floor(run.progress * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')
      stderr.write(`\r${`${bar} ${describe(run)}`.slice(0, (stderr.columns || 80) - 1)}\x1b[K`)
      drawn = true
      return
    }
    const seconds = (performance.now() - startedAt) / 1000
    if (seconds - loggedAt < Math.min(Math.max(seconds / 5, LOG_SECONDS.least), LOG_SECONDS.most)) {
      return
    }
    stderr.write(`${describe(run)}\n`)
    loggedAt = seconds
  })
  return () => {
    stopListening()
    erase()
  }
}

function describe(run: QueueEntry): string {
  const { name, progress, pointsDone, pointCount, secondsLeft, stage } = run
  const percent = `${Math.floor(100 * progress)}%`.padStart(4)
  const state = stage ? describeStage(stage) : `${pointsDone}/${pointCount} points`
  return `${percent}  ${state}  ${duration(secondsLeft ?? 0)} left  ${plainLine(name)}`
}
