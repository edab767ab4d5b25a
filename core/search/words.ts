/** Finds a word in a text, whatever the case, the accents and the punctuation of either. */

/** Lower case without accents, and a space for all punctuation but decimal points and line breaks. */
export function fold(text: string): string {
  const plain = /^[ -~\n]*$/.test(text) ? text : text.normalize('NFKD').replace(/\p{M}/gu, '')
  return plain
    .toLowerCase()
    .replaceAll('μ', 'u')
    .replace(/(?<=\d) ?[x×] ?(?=\d)/g, 'x')
    .replace(/(?<=\d)[.,](?=\d)|([^\p{L}\p{N}\n]+)/gu, (_, gap) => (gap ? ' ' : '.'))
}

/** For folded text. "IV", "I–V" and "I(V)" find each other, and none of them finds "resistivity". */
export function wordPattern(word: string): RegExp {
  const folded = fold(word).trim()
  // A gap between digits counts: "1-2" is not "12".
  const joined = folded.replace(/(?<!\d) | (?!\d)/g, '')
  const gapped = joined.replace(/(?<=\p{L})(?=.)|(?<=\d)(?=\p{L})/gu, ' ?')
  const fromWordStart = `(?<![a-z])${gapped}`
  const isShort = /^[a-z]{1,2}$/.test(joined)
  const pattern = isShort ? fromWordStart : `${folded}|${fromWordStart}`
  return new RegExp(pattern.replaceAll('.', '\\.'), 'u')
}
