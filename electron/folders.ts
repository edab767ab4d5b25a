import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import path from 'node:path'
import { app } from 'electron'
import { readSetting, storeSetting } from './settings.ts'

/** Where a dialog opens. Without a `defaultPath`, Electron would choose Downloads every time. */
export function lastFolder(): string {
  const last = readSetting('folder')
  if (typeof last === 'string' && existsSync(last)) return last
  try {
    return app.getPath('documents')
  } catch {
    // Windows cannot name a Documents folder that is redirected to a drive that is away.
    return homedir()
  }
}

export function rememberFolderOf(chosen: string): void {
  storeSetting('folder', path.dirname(chosen))
}
