/** A stretch of a label in one style. */
export interface TextRun {
  text: string
  italic: boolean
  /** 1 is a superscript and -1 a subscript. */
  level: -1 | 0 | 1
}

const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega'
// prettier-ignore
const SIGNS = {
  hbar: 'ħ', ell: 'ℓ', varphi: 'φ', varepsilon: 'ε', vartheta: 'ϑ', infty: '∞', circ: '∘',
  times: '×', cdot: '·', pm: '±', mp: '∓', approx: '≈', sim: '∼', simeq: '≃', propto: '∝',
  le: '≤', leq: '≤', ge: '≥', geq: '≥', ll: '≪', gg: '≫', ne: '≠', neq: '≠', equiv: '≡',
  to: '→', uparrow: '↑', downarrow: '↓', perp: '⊥', parallel: '∥', langle: '⟨', rangle: '⟩',
  nabla: '∇', partial: '∂', sum: '∑', int: '∫',
}
const COMMANDS = new Map<string, string>([
  ...GREEK_NAMES.split(' ').flatMap((name, index): [string, string][] => [
    [name, String.fromCharCode(0x3b1 + index)],
    [name[0].toUpperCase() + name.slice(1), String.fromCharCode(0x391 + index)],
  ]),
  ...Object.entries(SIGNS),
])
const UPRIGHT_WORD = /^(ln|log|exp|sqrt|sin|cos|tan|sinh|cosh|tanh|atan|abs|min|max)$/
const ITALIC_LETTERS = /^[A-Za-zα-ωϑϕϵħℏ]+$/
/** Subscripts such as the xy of α_xy are italic. Others, as in T_BKT, stand upright. */
const INDEX = /^[xyzijkn]{1,2}$/
const MATHS_TOKEN = /\\text\{[^}]*\}|\\[A-Za-z]+|[_^](?:\{[^}]*\}|-?\d+|.)|[A-Za-z]+|./gsu

/** Protects a user's text, so that a dollar sign in it is shown as one. */
export function literal(text: string): string {
  return text.replace(/[\\$]/g, '\\$&')
}

export function parseRichText(label: string): TextRun[] {
  const runs: TextRun[] = []
  for (const [whole, escaped, maths] of label.matchAll(/\\([\\$])|\$([^$]+)\$|[^\\$]+|./gs)) {
    if (maths) addMaths(runs, maths, 0)
    else addRun(runs, { text: escaped ?? whole, italic: false, level: 0 })
  }
  return runs
}

function addMaths(runs: TextRun[], source: string, level: TextRun['level']): void {
  for (const [token] of source.matchAll(MATHS_TOKEN)) {
    if (token.startsWith('\\text{')) {
      addRun(runs, { text: token.slice(6, -1), italic: false, level })
    } else if (/^[_^]./su.test(token)) {
      addMaths(runs, token.slice(1).replace(/^\{|\}$/g, ''), token[0] === '^' ? 1 : -1)
    } else {
      const text = (token[0] === '\\' && COMMANDS.get(token.slice(1))) || token.replace('-', '−')
      const upright = level < 0 ? !INDEX.test(text) : UPRIGHT_WORD.test(text)
      addRun(runs, { text, italic: ITALIC_LETTERS.test(text) && !upright, level })
    }
  }
}

function addRun(runs: TextRun[], run: TextRun): void {
  const last = runs.at(-1)
  if (last?.italic === run.italic && last.level === run.level) last.text += run.text
  else runs.push(run)
}

/** For places without styles, such as tooltips and CSV: `e_N`, `10⁻³`. */
export function plainText(label: string): string {
  return parseRichText(label)
    .map(({ text, level }, index, runs) => {
      const opens = runs[index - 1]?.level !== level
      if (level > 0 && /^[−\d]+$/.test(text)) {
        return text.replace(/./g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)] ?? '⁻')
      }
      return level && opens ? `${level > 0 ? '^' : '_'}${text}` : text
    })
    .join('')
}

export const runScale = (run: TextRun): number => (run.level ? 0.72 : 1)
/** How far a run's baseline lies below the label's, in units of the font size. */
export const runDrop = (run: TextRun): number => (run.level > 0 ? -0.38 : run.level < 0 ? 0.2 : 0)

/** Advance widths of printable ASCII in Arimo, Arial and Helvetica, in hundredths of an em. */
const WIDTHS = [
  28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
  56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
  67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
  56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
]

export function textWidth(label: string, size: number): number {
  let width = 0
  for (const run of parseRichText(label)) {
    for (const character of run.text) {
      const code = character.codePointAt(0)!
      width += (WIDTHS[code - 32] ?? (code >= 0x2e80 ? 100 : 62)) * runScale(run)
    }
  }
  return (width * size) / 100
}
