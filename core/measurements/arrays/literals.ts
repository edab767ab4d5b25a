// Lists and dictionaries that a script stored as one text: as JSON, as Python prints them, or as the
// pickles that PyTables makes of attributes. A pickle is only looked at, and never run.
import { conversionOf } from '../table/column-units.ts'

const SEPARATOR = /\s*[,;\t]\s*/
const LONGEST = 20_000
const PYTHON: Record<string, string> = { True: 'true', False: 'false', None: 'null' }

/** The entries of a list, or the text alone. "uA mV" is a list, since it is no unit. */
export function listIn(text: string): string[] {
  const literal = flatLiteral(text)
  if (literal) return Array.isArray(literal) ? literal : [text]
  const words = text.length < LONGEST ? text.split(' ') : []
  const areUnits = words.length > 1 && words.every((word) => conversionOf(word))
  return areUnits && !conversionOf(text) ? words : text.split(SEPARATOR)
}

export function dictionaryIn(text: string): Map<string, string> | undefined {
  const literal = flatLiteral(text)
  return literal instanceof Map ? literal : undefined
}

/** Undefined unless it holds nothing but texts and numbers. */
function flatLiteral(text: string): string[] | Map<string, string> | undefined {
  if (text.length > LONGEST || !/^[[({]/.test(text)) return undefined
  const value = text.endsWith('.') ? unpickled(text) : (parsed(text) ?? parsed(asJson(text)))
  if (!value) return undefined
  const entries = Object.entries(value)
  if (entries.some(([, each]) => each !== null && typeof each === 'object')) return undefined
  const texts = entries.map(([key, each]) => [key, String(each ?? '')] as const)
  return Array.isArray(value) ? texts.map(([, each]) => each) : new Map(texts)
}

function parsed(json: string): object | undefined {
  try {
    return JSON.parse(json)
  } catch {
    return undefined
  }
}

const asJson = (python: string): string =>
  python
    .replace(/^\((.*)\)$/s, '[$1]')
    .replace(/'([^']*)'|True|False|None/g, (word, text) => PYTHON[word] ?? JSON.stringify(text))

/** Protocol 0 has a line for each value, and repeats a value by the number that it gave it. */
function unpickled(pickle: string): object | undefined {
  const [values, numbered] = [[] as string[], new Map<string, string>()]
  for (const line of pickle.slice(1).split('\n')) {
    const [, code, rest] = /^[asldt]*(.?)(.*)$/.exec(line) ?? []
    if (!code || !'VIFpg.'.includes(code)) return undefined
    if (code === 'p') numbered.set(rest, values.at(-1) ?? '')
    else if (code === 'g') values.push(numbered.get(rest) ?? '')
    else if (code !== '.') values.push(unescaped(rest))
  }
  if (!pickle.startsWith('(d')) return values
  return Object.fromEntries(values.flatMap((key, i) => (i % 2 ? [] : [[key, values[i + 1]]])))
}

export const unescaped = (text: string): string =>
  text.replace(/\\u([\da-f]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
