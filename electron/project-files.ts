import { existsSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { app } from 'electron'
import { copyOfExample } from '../core/project/example.ts'
import { readSetting, storeSetting, userFile } from './settings.ts'

const MAX_RECENT = 10

/** The project that a command line names, as a path or as a file manager's file:// address. */
export function projectArgument(argv: string[], folder: string): string | undefined {
  const given = argv.slice(1).findLast((argument) => /\.jjlab$/i.test(argument))
  if (given?.startsWith('file://')) return fileURLToPath(given)
  return given && path.resolve(folder, given.replace(/^--project=/, ''))
}

export const exampleProject = (root: string): string | undefined =>
  copyOfExample(root, userFile(''))

export const emptyProject = (): string => userFile('Untitled.jjlab')

/** Newest first. Those on a drive that is away stay listed in the file, and come back with it. */
export function recentProjects(): string[] {
  return storedRecent().filter((file) => existsSync(file))
}

export function rememberProject(file: string): void {
  const others = storedRecent().filter((other) => other !== file)
  storeSetting('recent', [file, ...others].slice(0, MAX_RECENT))
  app.addRecentDocument(file)
}

export function forgetProjects(): void {
  storeSetting('recent', [])
  app.clearRecentDocuments()
}

function storedRecent(): string[] {
  const stored = readSetting('recent')
  return Array.isArray(stored) ? stored.filter((file) => typeof file === 'string') : []
}
