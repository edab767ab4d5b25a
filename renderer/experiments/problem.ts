import type { StudyProblem } from '../../core/study/document/parse.ts'

/** Errors carry their field at the head of the message, where a form does not need it. */
export function problemOf({
  field = '',
  message,
}: {
  field?: string
  message: string
}): StudyProblem {
  return { field, message: field ? message.replace(`${field}: `, '') : message }
}

/** Whether a problem lies at `path` or inside it. */
export function liesWithin({ field }: StudyProblem, path: string): boolean {
  return field === path || field.startsWith(`${path}.`) || field.startsWith(`${path}[`)
}

/** The schema's messages continue their field's name: "is missing; ...". This one stands alone. */
export function sentenceOf({ message }: StudyProblem): string {
  const continues = /^(is|has|does|must|would|needs|replaces|lists|cannot|could)\b/.test(message)
  const text = continues
    ? `This ${message}`
    : message.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1))
  return /[.?]$/.test(text) ? text : `${text}.`
}
