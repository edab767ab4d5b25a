import { execFile } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import { z } from 'zod'
import { InputError } from '../../errors.ts'
import { packageRoot } from '../../package.ts'

export const SCRIPT_FILE = 'job.sbatch'
/** It gives Node the flags that it needs under `ulimit -v`, which sbatch passes on to a job. */
const LAUNCHER = join(packageRoot, 'core/cli/launcher.cjs')

const word = z
  .string()
  .regex(/^\w[\w.,-]*$/, { error: 'give letters, digits and _ . , - only' })
  .optional()

/** The patterns also keep anything but a plain word out of the job script. */
export const slurmOptions = z.object({
  cpus: z.number().int().min(1).max(1024).optional(),
  time: z
    .string()
    .regex(/^(\d+-)?\d+(:\d\d){0,2}$/, { error: 'give minutes, H:MM:SS or DAYS-H:MM' })
    .optional(),
  memory: z
    .string()
    .regex(/^\d+[KMGT]?$/, { error: 'give a size such as 800M or 4G' })
    .optional(),
  partition: word,
  account: word,
})

export type SlurmOptions = z.output<typeof slurmOptions>

export function hasSlurm(): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return folders.some((folder) => folder && existsSync(join(folder, 'sbatch')))
}

/** The script holds no text of the user's: the study and its name stay in job.json. */
export function jobScript(id: string, parts: number, options: SlurmOptions): string {
  const directives = [
    `--job-name=${jobName(id)}`,
    `--array=0-${parts - 1}`,
    '--output=logs/part-%a.log',
    '--open-mode=append',
    ...toFlags({ ...options, cpus: options.cpus ?? 1 }),
  ]
  return `#!/bin/bash
${directives.map((directive) => `#SBATCH ${directive}`).join('\n')}
# From this folder: sbatch ${SCRIPT_FILE}

# "module" is a shell function, which a job does not always inherit.
for init in "$MODULESHOME/init/bash" /etc/profile.d/{*lmod,modules}.sh; do
  if ! type module &>/dev/null && [ -f "$init" ]; then . "$init"; fi
done

# Load any modules that jjlab needs here. JJLAB may name its executable.

set -- run-part . "$SLURM_ARRAY_TASK_ID" --workers "\${SLURM_CPUS_PER_TASK:-1}"

# The installation that wrote this job, which a shared file system makes available.
node=${quoted(process.execPath)}
program=${quoted(LAUNCHER)}
if [ -z "$JJLAB" ] && [ -x "$node" ] && [ -f "$program" ]; then
  ELECTRON_RUN_AS_NODE=1 exec "$node" "$program" "$@"
fi
exec "\${JJLAB:-jjlab}" "$@"
`
}

/** Sends the job in a folder, or only some of its parts, and returns Slurm's number for it. */
export async function sendJob(
  folder: string,
  parts?: number[],
  options: SlurmOptions = {},
): Promise<string> {
  // Slurm reads these as a pattern in the path of the log, and then starts no part.
  if (/[%\\]/.test(folder)) {
    throw new InputError(`Slurm cannot work in ${folder}, because of its % or \\. Choose another.`)
  }
  const array = parts ? [`--array=${asRanges(parts)}`] : []
  const flags = ['--parsable', ...array, ...toFlags(options)]
  return (await slurm('sbatch', [...flags, SCRIPT_FILE], folder)).split(';')[0].trim()
}

/** The parts of a job that Slurm has waiting or running. */
export async function partsInSlurm(id: string): Promise<number[]> {
  // Without --all, squeue leaves out hidden partitions.
  const flags = ['--noheader', '--all', '--array', `--name=${jobName(id)}`, '--format=%K']
  const listed = await slurm('squeue', [...flags, '--states=PD,CF,R,S'])
  return (listed.match(/\d+/g) ?? []).map(Number)
}

/** Ascending numbers in Slurm's notation: `0-3,7`. */
export function asRanges(numbers: number[]): string {
  const ranges: [number, number][] = []
  for (const number of numbers) {
    const last = ranges.at(-1)
    if (last?.[1] === number - 1) last[1] = number
    else ranges.push([number, number])
  }
  return ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join(',')
}

async function slurm(command: string, args: string[], cwd?: string): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout
  } catch (error) {
    const { code, stderr, message } = error as { code?: string; stderr?: string; message: string }
    if (code === 'ENOENT') throw new InputError(`This machine has no Slurm: ${command} is missing.`)
    throw new InputError(`Slurm refused: ${stderr?.trim() || message}`)
  }
}

function toFlags({ cpus, time, memory, partition, account }: SlurmOptions): string[] {
  return Object.entries({ 'cpus-per-task': cpus, time, mem: memory, partition, account })
    .filter(([, value]) => value !== undefined)
    .map(([flag, value]) => `--${flag}=${value}`)
}

function jobName(id: string): string {
  return `jjlab-${id}`
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`
}
