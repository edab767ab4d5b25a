import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { writeWhole } from '../files.ts'

/**
 * The user's own copy of the example project in `folder`, made once and then kept with whatever they
 * add to it. Undefined where the package at `root` has no example.
 */
export function copyOfExample(root: string, folder: string): string | undefined {
  const [original, copy] = [join(root, 'resources', 'example.jjlab'), join(folder, 'Example.jjlab')]
  if (existsSync(copy)) return copy
  if (!existsSync(original)) return undefined
  writeWhole(copy, readFileSync(original))
  return copy
}
