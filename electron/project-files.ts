import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { app } from 'electron'

const MAX_RECENT = 10

function userFile(name: string): string {
  mkdirSync(app.getPath('userData'), { recursive: true })
  return path.join(app.getPath('userData'), name)
}

/** So that a crash leaves the old file or the new one, and never half of either. */
function writeWhole(file: string, content: string | Uint8Array): void {
  writeFileSync(`${file}.part`, content)
  renameSync(`${file}.part`, file)
}

/** The project that a command line names, as a path or as a file manager's file:// address. */
export function projectArgument(argv: string[], folder: string): string | undefined {
  const given = argv.slice(1).findLast((argument) => /\.jjlab$/i.test(argument))
  if (given?.startsWith('file://')) return fileURLToPath(given)
  return given && path.resolve(folder, given.replace(/^--project=/, ''))
}

/** The user's own copy of the example, made once and then kept with whatever they add to it. */
export function exampleProject(root: string): string | undefined {
  const [original, copy] = [
    path.join(root, 'resources', 'example.jjlab'),
    userFile('Example.jjlab'),
  ]
  if (existsSync(copy)) return copy
  if (!existsSync(original)) return undefined
  writeWhole(copy, readFileSync(original))
  return copy
}

export const emptyProject = (): string => userFile('Untitled.jjlab')

/** Newest first. Those on a drive that is away stay listed in the file, and come back with it. */
export function recentProjects(): string[] {
  return storedRecent().filter((file) => existsSync(file))
}

export function rememberProject(file: string): void {
  storeRecent([file, ...storedRecent().filter((other) => other !== file)].slice(0, MAX_RECENT))
  app.addRecentDocument(file)
}

export function forgetProjects(): void {
  storeRecent([])
  app.clearRecentDocuments()
}

function storedRecent(): string[] {
  try {
    const stored: unknown[] = JSON.parse(readFileSync(userFile('recent.json'), 'utf8'))
    return stored.filter((file) => typeof file === 'string')
  } catch {
    return []
  }
}

function storeRecent(files: string[]): void {
  try {
    writeWhole(userFile('recent.json'), JSON.stringify(files))
  } catch {
    // A full disk must not keep a project from opening.
  }
}
