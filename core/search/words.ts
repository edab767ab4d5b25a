/** Finds a word in a text, whatever the case, the accents and the punctuation of either. */

/** Lower case without accents, and a space for all punctuation but decimal points and line breaks. */
export function fold(text: string): string {
  return text.toLowerCase().replace(TO_FOLD, (piece) => {
    if (!folded.has(piece)) folded.set(piece, foldPiece(piece))
    return folded.get(piece)!
  })
}

/** Most text is plain letters, digits and single spaces. The rest comes in few different pieces. */
const TO_FOLD = /\d(?: ?[x×] ?|[.,])(?=\d)| ?[^a-z\d\n ][^a-z\d\n]*| {2}[^a-z\d\n]*/g
const folded = new Map<string, string>()

function foldPiece(piece: string): string {
  if (/^\d/.test(piece)) return piece.replaceAll(' ', '').replace(',', '.').replace('×', 'x')
  return piece
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replaceAll('μ', 'u')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
}

/** For folded text. "IV", "I–V" and "I(V)" find each other, and none of them finds "resistivity". */
export function wordPattern(word: string): RegExp {
  const plain = fold(word).trim()
  // A gap between digits counts: "1-2" is not "12".
  const joined = plain.replace(/(?<!\d) | (?!\d)/g, '')
  const gapped = joined.replace(/(?<=\p{L})(?=.)|(?<=\d)(?=\p{L})/gu, ' ?')
  const fromWordStart = `(?<![a-z])${gapped}`
  const isShort = /^[a-z]{1,2}$/.test(joined)
  const pattern = isShort ? fromWordStart : `${plain}|${fromWordStart}`
  return new RegExp(pattern.replaceAll('.', '\\.'), 'u')
}
