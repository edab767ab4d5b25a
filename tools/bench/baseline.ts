import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { MODELS, type Model } from './timing.ts'

const ISLAND_STEPS = 2e7

/** Builds and runs the scalar C++ program. Returns its nanoseconds per island and step. */
export function timeBaseline(source: string, model: Model, size: number): number {
  const folder = mkdtempSync(join(tmpdir(), 'jjlab-bench-'))
  const program = join(folder, 'baseline')
  try {
    execFileSync('g++', ['-O3', '-march=native', source, '-o', program])
    const steps = Math.ceil(ISLAND_STEPS / size ** 2)
    const output = execFileSync(program, [MODELS[model].model, `${size}`, `${steps}`], {
      encoding: 'utf8',
    })
    return Number(output.trim().split('\n').at(-1))
  } finally {
    rmSync(folder, { recursive: true })
  }
}
