import { readStudy, type Study } from '../../core/study/document/parse.ts'
import { fileName, pickFile, saveFile } from '../services/files.ts'
import { messageOf } from '../services/toasts.ts'

export function saveStudyFile(study: { name?: unknown }): Promise<boolean> {
  return saveFile(
    fileName(String(study.name ?? 'study'), 'json'),
    `${JSON.stringify(study, null, 2)}\n`,
  )
}

/** Gives `undefined` if the user cancels. */
export async function openStudyFile(): Promise<Study | undefined> {
  const file = await pickFile('.json')
  try {
    return file && readStudy(file.bytes)
  } catch (error) {
    throw new Error(`${file?.name} was not opened. ${messageOf(error)}`, { cause: error })
  }
}
