import { isDeepStrictEqual } from 'node:util'
import type { Lab } from '../../core/lab/lab.ts'
import type { RunView } from '../../core/lab/types.ts'
import { parseStudy, type StudyDocument } from '../../core/study/document/parse.ts'

/** The run of a study: found in the project, finished there, or started. */
export async function ensureRun(lab: Lab, document: unknown): Promise<RunView> {
  const study = parseStudy(document)
  const { runs } = lab.project
  const known = runs
    .list()
    .find(({ id }) => isDeepStrictEqual(runs.study(id), JSON.parse(JSON.stringify(study))))
  if (known?.status !== 'done') console.error(`${known ? 'Continuing' : 'Running'}: ${study.name}`)
  if (!known) return lab.runStudy(study)
  lab.resume(known.id)
  return lab.finished(known.id)
}

/** Lets Ctrl-C leave checkpoints, from which the same command goes on. */
export function stopGently(lab: Lab): void {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      process.on('uncaughtException', () => {})
      console.error('Stopping. The same command continues from here.')
      void lab.close().then(() => process.exit(130))
    })
  }
}

export type Run = (study: StudyDocument) => Promise<RunView>
