/** The edits of figures that nobody saved by name. They stay in the project, by their subject. */
import { lab } from '../services/lab.ts'

/** As JSON. This also serves a read-only project, which the shell has already reported. */
const known = new Map<string, string>()
/** Writes go one after another, so that an older one cannot arrive last. */
let writing: Promise<unknown> = Promise.resolve()

/** Null if there are none. */
export async function recallEdits(subject: string): Promise<unknown> {
  if (!known.has(subject)) {
    const edits = await lab.call('plots.recall', { subject })
    if (!known.has(subject)) known.set(subject, JSON.stringify(edits))
  }
  return JSON.parse(known.get(subject)!)
}

export function keepEdits(subject: string, edits: object | null): void {
  const json = JSON.stringify(edits)
  if (json === known.get(subject)) return
  known.set(subject, json)
  writing = writing.then(() => lab.call('plots.keep', { subject, edits })).catch(() => undefined)
}
