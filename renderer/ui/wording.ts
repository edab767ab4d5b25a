/**
 * The core's messages serve the command line and are stored, so they name keys and flags, and write
 * symbols in plain text. This puts one into the window's words.
 */
import { QUANTITIES } from '../../core/study/quantities.ts'
import { knownLabel, labelOfPath, SECTIONS, spelledOut } from '../../core/study/labels.ts'

export interface Wording {
  /** Every second piece is a subscript. */
  pieces: string[]
  /** The study's paths and the flags that the message names, such as `sampling.time` or `--unit`. */
  keys: string[]
}

const FLAG = String.raw`--[a-z][a-z-]+`
const START = String.raw`(?<![\p{L}\d_./\\*^-])`
const END = String.raw`(?![\p{L}\d_\\*^]|\.\w)`

/** The first of these that matches at a place wins. */
const NOTATION = new RegExp(
  [
    // A user's own text, such as a name, stays as it is.
    String.raw`“[^”]*”|"[^"]*"|\$[^$]*\$`,
    String.raw`,? as in (?<example>${FLAG})(?: [^\s,;]*[^\s,;.])?`,
    String.raw`${START}(?<flag>${FLAG})`,
    String.raw`${START}(?<path>(?:${SECTIONS.join('|')})(?:\.\w+|\[\d+\])+)${END}`,
    String.raw`${START}(?<key>[a-z]+[A-Z]\w*|tc)${END}`,
    String.raw`(?<![\p{L}\d_.\\-]|\w{3}/)(?<symbol>δ?\p{L}_[\p{L}\d]{1,4}(?:,[A-Z])?)(?![\p{L}\d_]|\.\w)`,
  ].join('|'),
  'gu',
)
const FILE_NAME = /\.(json|csv|txt|dat|jjlab|xlsx|h5|mat|npy|npz)$/
/** Marks the two ends of a subscript. No message holds this character. */
const EDGE = '\0'

export function wordingOf(message: string): Wording {
  const keys = new Set<string>()
  function named(key: string, label: string): string {
    keys.add(key)
    return label && `“${label}”`
  }
  const text = message.replaceAll(EDGE, '').replace(NOTATION, (whole, ...rest) => {
    const { example, flag, path, key, symbol } = rest.at(-1) as Record<string, string | undefined>
    if (example) return named(example, '')
    if (flag) return named(flag, spelledOut(flag.slice(2)))
    if (path && !FILE_NAME.test(path)) return named(path, labelOfPath(path))
    if (key && knownLabel(`sample.${key}`)) {
      const isResult = Object.hasOwn(QUANTITIES, key)
      return isResult
        ? `“${labelOfPath(key)}”`
        : named(`sample.${key}`, labelOfPath(`sample.${key}`))
    }
    return symbol ? `${symbol.replace('_', EDGE)}${EDGE}` : whole
  })
  return { pieces: text.split(EDGE), keys: [...keys] }
}
