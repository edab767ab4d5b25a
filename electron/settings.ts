import { mkdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { app } from 'electron'
import { writeWhole } from '../core/files.ts'

type SettingName = 'recent' | 'folder'

export function userFile(name: string): string {
  mkdirSync(app.getPath('userData'), { recursive: true })
  return path.join(app.getPath('userData'), name)
}

export function readSetting(name: SettingName): unknown {
  try {
    return JSON.parse(readFileSync(userFile(`${name}.json`), 'utf8'))
  } catch {
    return undefined
  }
}

export function storeSetting(name: SettingName, value: unknown): void {
  try {
    writeWhole(userFile(`${name}.json`), JSON.stringify(value))
  } catch {
    // A full disk must not keep a project from opening.
  }
}
