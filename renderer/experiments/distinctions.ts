import { lab } from '../services/lab.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import { choiceName } from './facts.ts'

/** By id, what sets a run apart from the others of its name: "Spread of Ic: 0.2". */
export async function loadDistinctions(): Promise<Record<string, string>> {
  const all = Object.entries(await lab.call('runs.distinctions', {}))
  const worded = all.map(([id, own]) => {
    const parts = own.map(({ path, text }) => {
      if (path.endsWith('.count')) return `${labelOfPath(path)}: ${text} values`
      return path ? `${labelOfPath(path)}: ${choiceName(path, text)}` : text
    })
    return [id, parts.join(' · ')]
  })
  return Object.fromEntries(worded)
}
