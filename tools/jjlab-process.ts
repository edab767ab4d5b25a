/** Runs the command line from source in a process of its own, for tests and checks. */
import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { entries } from '../core/package.ts'

export interface Ending {
  status: number | null
  signal: NodeJS.Signals | null
  stdout: string
  stderr: string
}

export function startJjlab(
  args: string[],
  options: SpawnOptions = {},
): { child: ChildProcess; ended: Promise<Ending> } {
  const env = { ...process.env, ...options.env }
  const child = spawn(process.execPath, [entries.cli, ...args], { ...options, env })
  const ended = Promise.all([once(child, 'close'), text(child.stdout!), text(child.stderr!)]).then(
    ([[status, signal], stdout, stderr]) => ({ status, signal, stdout, stderr }),
  )
  return { child, ended }
}

export function jjlab(args: string[], options?: SpawnOptions): Promise<Ending> {
  return startJjlab(args, options).ended
}

/** What a command that must succeed prints with `--json`. */
export async function jjlabJson<T>(args: string[], options?: SpawnOptions): Promise<T> {
  const { status, stdout, stderr } = await jjlab([...args, '--json'], options)
  if (status !== 0) throw new Error(`jjlab ${args.join(' ')} ended with ${status}:\n${stderr}`)
  return JSON.parse(stdout)
}
