/** Reads the mathematics of a label, which is written as in LaTeX, into runs of text on one line. */
import { ACCENTS, FONTS, LETTERS, OPERATORS, RELATIONS, SIGNS } from './maths-symbols.ts'

/** A stretch of a label in one style. */
export interface TextRun {
  text: string
  italic: boolean
  bold?: boolean
  /** The scripts that it stands in, outermost first: `^_` is a subscript within an exponent. */
  scripts: string
  /** A rule runs over it, as under a root sign. */
  ruled?: boolean
}

interface Style extends Pick<TextRun, 'scripts' | 'ruled'> {
  /** Without one, each letter has the font that is usual for it. */
  font?: (typeof FONTS)[string]
}

const FUNCTION = /^(ln|log|exp|sqrt|(arc|a)?(sin|cos|tan)|(sin|cos|tan|cot)h|cot|abs|min|max)$/
const ITALIC_LETTERS = /^[A-Za-zα-ωϑϕϵħℏ]+$/
/** Subscripts such as the xy of α_xy are italic. Others, as in T_BKT, stand upright. */
const INDEX = /^[xyzijkn]{1,2}$/
const TOKEN = /\\[A-Za-z]+|\\.|[A-Za-z]+|./suy
/** Without braces, an argument is one character or command. A script may be a whole number too. */
const ARGUMENT = /\\[A-Za-z]+|\\.|(?<=[_^])-?\d+|./suy
/** What only sizes or places things in LaTeX. */
const WITHOUT_EFFECT = /^(left|right|[bB]igg?[lr]?|(display|text)style|!)$/
const RAISED_ALREADY: Record<string, string> = { '∘': '°', '′': '′', '′′': '′′' }

const textOf = (runs: TextRun[]): string => runs.map(({ text }) => text).join('')
const lookUp = <T>(table: Record<string, T>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined

/** `faults` gains whatever cannot be set. That then stands as it was typed. */
export function parseMaths(source: string, faults: Set<string>): TextRun[] {
  let position = 0

  function take(pattern: RegExp): string {
    pattern.lastIndex = position
    const [token = ''] = pattern.exec(source) ?? []
    position += token.length
    return token
  }
  const follows = (pattern: RegExp): boolean => pattern.test(source.slice(position))

  function sequence(style: Style, inBraces: boolean): TextRun[] {
    const runs: TextRun[] = []
    while (position < source.length) {
      const token = take(TOKEN)
      if (token === '}' && inBraces) return runs
      const switched = /^\\(rm|it|bf)$/.test(token) && FONTS[`math${token.slice(1)}`]
      if (switched) {
        style = { ...style, font: switched }
        take(/ */y)
      } else runs.push(...item(token, style, runs.at(-1)?.text ?? ''))
    }
    if (inBraces) faults.add('a { without its }')
    return runs
  }

  function argument(of: string, style: Style): TextRun[] {
    take(/ */y)
    if (follows(/^[^}]/)) return item(take(ARGUMENT), style, '')
    faults.add(`${of} without its argument`)
    return [upright(of, style)]
  }

  function item(token: string, style: Style, before: string): TextRun[] {
    if (token === '{') return sequence(style, true)
    if (token === '}') faults.add('a } without its {')
    if (token.length > 1 && token[0] === '\\') return command(token.slice(1), style, before)
    if (style.font === 'text') return [upright(token, style)]
    if (token === '^' || token === '_') return script(token, style)
    return [symbol(token.replace('-', '−').replace("'", '′').replace('~', ' '), style)]
  }

  function script(sign: string, style: Style): TextRun[] {
    const runs = argument(sign, { ...style, scripts: style.scripts + sign })
    const raised = sign === '^' && lookUp(RAISED_ALREADY, textOf(runs))
    return raised ? [upright(raised, style)] : runs
  }

  function command(name: string, style: Style, before: string): TextRun[] {
    const typed = `\\${name}`
    if (WITHOUT_EFFECT.test(name)) return (take(/\.?/y), [])
    if (name === 'sqrt') return root(style)
    if (/^[dt]?frac$/.test(name)) return fraction(style)
    if (name === 'overline') return argument(typed, { ...style, ruled: true })
    const font = lookUp(FONTS, name)
    if (font) return argument(typed, { ...style, font })
    const accent = lookUp(ACCENTS, name)
    if (accent) {
      return argument(typed, style).map((run, i) =>
        i === 0 ? { ...run, text: run.text.replace(/^./u, `$&${accent}`).normalize() } : run,
      )
    }
    if (FUNCTION.test(name)) return [upright(follows(/^[\\a-z\d]/i) ? `${name} ` : name, style)]

    const [letter, sign, operator, relation] = [LETTERS, SIGNS, OPERATORS, RELATIONS].map((table) =>
      lookUp(table, name),
    )
    const text = letter ?? sign ?? operator ?? relation
    if (text === undefined) {
      faults.add(typed)
      return [upright(typed + take(/\{[^{}]*\}|/y), style)]
    }
    // A space after a command only ends its name, unless the sign has one on its other side too.
    const ended = /^[a-z]/i.test(name) && take(/ */y)
    if (letter) return [symbol(letter, style)]
    const isSpaced = before.endsWith(' ')
    if (!relation || style.scripts) return [upright(isSpaced && ended ? `${text} ` : text, style)]
    const after = position < source.length ? ' ' : ''
    return [upright(`${before && !isSpaced ? ' ' : ''}${text}${after}`, style)]
  }

  function root(style: Style): TextRun[] {
    const degree = take(/\[[^\]]*\]|/y).slice(1, -1)
    const under = argument('\\sqrt', { ...style, ruled: true })
    return [
      ...(degree ? [upright(degree, { ...style, scripts: `${style.scripts}^` })] : []),
      upright('√', style),
      // Within another root, the rule cannot show where this one ends.
      ...(style.ruled ? bracketed(under, style) : under),
    ]
  }

  /** On one line, with the brackets that keep its meaning. */
  function fraction(style: Style): TextRun[] {
    const [above, below] = [argument('\\frac', style), argument('\\frac', style)].map((part) =>
      part.some(({ text, scripts }) => scripts === style.scripts && /[+−±∓/×·]/.test(text))
        ? bracketed(part, style)
        : part,
    )
    const runs = [...above, upright('/', style), ...below]
    const endsTerm = follows(/^ *($|[-+=<>,;)\]}]|\\(right|approx|pm|[lg]eq?)\b)/)
    const divides = /\/ *\\[dt]?frac/.test(source)
    return endsTerm && !divides ? runs : bracketed(runs, style)
  }

  return sequence({ scripts: '' }, false)
}

function upright(text: string, { scripts, ruled, font }: Style): TextRun {
  return { text, italic: false, scripts, ruled, bold: font === 'bold' }
}

function symbol(text: string, style: Style): TextRun {
  const isUsuallyItalic = style.scripts.endsWith('_') ? INDEX.test(text) : !FUNCTION.test(text)
  const italic = style.font ? style.font === 'italic' : isUsuallyItalic
  return { ...upright(text, style), italic: italic && ITALIC_LETTERS.test(text) }
}

function bracketed(runs: TextRun[], style: Style): TextRun[] {
  return [upright('(', style), ...runs, upright(')', style)]
}
