import { InputError } from '../../errors.ts'
import { decodeText } from '../../text/decode.ts'

/** Reads a hand-written JSON file. `noun` says in messages what it should have been. */
export function readJson(bytes: Uint8Array, noun = 'study'): unknown {
  const text = decodeText(bytes)
  if (!text.trim()) throw new InputError(`The ${noun} file is empty`)
  if (text.includes('\0'))
    throw new InputError(`The ${noun} file is binary; a ${noun} is JSON text`)
  let document: unknown
  try {
    document = JSON.parse(text)
  } catch (error) {
    throw new InputError(`The ${noun} is not valid JSON: ${explainSyntax(text, error as Error)}`)
  }
  refuseRepeatedKeys(text)
  return document
}

function explainSyntax(text: string, error: Error): string {
  const outsideStrings = text.replace(/"(?:[^"\\\n]|\\.)*"/g, '""')
  const causes: [RegExp, string][] = [
    [/[“”]/, 'has curly quotes; use straight ones'],
    [/\/\/|\/\*|#/, 'has a comment, which JSON does not allow'],
    [/,\s*[}\]]/, 'has a comma after the last entry'],
    [/\b(NaN|Infinity|None|True|False)\b/, 'has a word that JSON does not know'],
    [/```/, 'has a code fence around the JSON'],
    [/'/, 'has single quotes; use double ones'],
    [/:\s*-?\d+,\d/, 'has a decimal comma; use a point'],
    [/\u00a0/, 'has a no-break space; use a plain one'],
  ]
  for (const [pattern, cause] of causes) {
    const at = outsideStrings.search(pattern)
    if (at >= 0) return `line ${lineAt(outsideStrings, at)} ${cause}`
  }
  return error.message.replace(/\s+/g, ' ')
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length
}

/** JSON.parse keeps the last of two equal keys without a word, and the user may mean the first. */
function refuseRepeatedKeys(text: string): void {
  const open: Set<string>[] = []
  for (const token of text.matchAll(/[{}]|("(?:[^"\\]|\\.)*")(\s*:)?/g)) {
    if (token[0] === '{') open.push(new Set())
    else if (token[0] === '}') open.pop()
    else if (token[2]) {
      const keys = open[open.length - 1]
      if (keys.has(token[1])) {
        const line = lineAt(text, token.index)
        throw new InputError(`The key ${token[1]} is given twice, again on line ${line}; keep one`)
      }
      keys.add(token[1])
    }
  }
}
