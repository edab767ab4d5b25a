/** Labels are plain text with mathematics between dollar signs. */
import type { Box } from './draw/shapes.ts'
import { parseMaths, type TextRun } from './maths.ts'

export type { TextRun }

const PIECE = /\\([\\$])|\$((?:\\.|[^\\$])+)\$|\\[A-Za-z]+|[^\\$]+|./gs

/** Protects a user's text, so that a dollar sign in it is shown as one. */
export function literal(text: string): string {
  return text.replace(/[\\$]/g, '\\$&')
}

/** `faults` gains the name of whatever cannot be set, which then stands as it was typed. */
export function parseRichText(label: string, faults = new Set<string>()): TextRun[] {
  const runs: TextRun[] = []
  for (const [whole, escaped, maths] of label.matchAll(PIECE)) {
    if (whole === '$') faults.add('a $ without its partner')
    else if (/^\\[a-z]/i.test(whole)) faults.add(`${whole} outside dollar signs`)
    const plain = { text: escaped ?? whole, italic: false, scripts: '' }
    for (const run of maths ? parseMaths(maths, faults) : [plain]) addRun(runs, run)
  }
  return runs
}

function addRun(runs: TextRun[], run: TextRun): void {
  const last = runs.at(-1)
  const flags = ['italic', 'bold', 'ruled'] as const
  if (last?.scripts === run.scripts && flags.every((flag) => !last[flag] === !run[flag]))
    last.text += run.text
  else runs.push(run)
}

/** For places without styles, such as tooltips and CSV: `e_N`, `10⁻³`, `√(Hz)`. */
export function plainText(label: string): string {
  return parseRichText(label)
    .map(({ text, scripts, ruled }, index, runs) => {
      const [before, after] = [runs[index - 1], runs[index + 1]]
      const [open, close] = [ruled && !before?.ruled ? '(' : '', ruled && !after?.ruled ? ')' : '']
      if (scripts.endsWith('^') && /^[−\d]+$/.test(text)) {
        return open + text.replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻') + close
      }
      return open + (before?.scripts.startsWith(scripts) ? '' : scripts.slice(-1)) + text + close
    })
    .join('')
}

export const runScale = ({ scripts }: Pick<TextRun, 'scripts'>): number =>
  [1, 0.72][scripts.length] ?? 0.56

/** How far a run's baseline lies below the label's, in units of the font size. */
export function runDrop({ scripts, ruled }: Pick<TextRun, 'scripts' | 'ruled'>): number {
  if (!scripts) return 0
  const outer = { scripts: scripts.slice(0, -1), ruled }
  // An exponent stands lower under a rule, which it would otherwise touch.
  const rise = ruled ? 0.25 : 0.38
  return runDrop(outer) + runScale(outer) * (scripts.endsWith('^') ? -rise : 0.2)
}

/** The height and thickness of a rule, at which it meets the root sign of Arimo and Arial. */
const RULE = { height: 0.915, thickness: 0.05 }

/** The rules over the runs of a label that starts at the origin. `widths` goes with `runs`. */
export function rulesOver(runs: TextRun[], widths: number[], size: number): Box[] {
  const rules: Box[] = []
  let x = 0
  runs.forEach((run, index) => {
    if (run.ruled && !runs[index - 1]?.ruled) {
      const y = (runDrop(run) - RULE.height * runScale(run)) * size
      rules.push({ x, y, width: 0, height: RULE.thickness * size })
    }
    if (run.ruled) rules.at(-1)!.width += widths[index]
    x += widths[index]
  })
  return rules
}

/** Advance widths of printable ASCII in Arimo, Arial and Helvetica, in hundredths of an em. */
const WIDTHS = [
  28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
  56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
  67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
  56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
]

function characterWidth(character: string): number {
  if (/\p{M}/u.test(character)) return 0
  const code = character.codePointAt(0)!
  return (
    WIDTHS[code - 32] ??
    { '√': 55, '\u2009': 20, '°': 40 }[character] ??
    (code >= 0x2e80 ? 100 : 62)
  )
}

export function runWidth(run: TextRun, size: number): number {
  let width = 0
  for (const character of run.text) width += characterWidth(character)
  return (width * runScale(run) * size) / 100
}

export function textWidth(label: string, size: number): number {
  return parseRichText(label).reduce((width, run) => width + runWidth(run, size), 0)
}
