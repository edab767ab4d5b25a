import type { StudyProblem } from '../../core/study/document/parse.ts'

/** Whether a problem lies at `path` or inside it. */
export function liesWithin({ field }: Pick<StudyProblem, 'field'>, path: string): boolean {
  return field === path || field.startsWith(`${path}.`) || field.startsWith(`${path}[`)
}

/** The schema's messages continue their field's name: "is missing; ...". This one stands alone. */
export function sentenceOf(problem: StudyProblem): string {
  // Only a file needs the quotes.
  const message = problem.message.replace(', in quotes', '')
  const continues = /^(is|has|does|must|would|needs|replaces|lists|cannot|could)\b/.test(message)
  const text = continues
    ? `This ${message}`
    : message.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1))
  return /[.?]$/.test(text) ? text : `${text}.`
}
