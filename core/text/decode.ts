/**
 * Decodes a text file however it was saved: UTF-8 or UTF-16, with or without a byte-order mark, or
 * else Windows-1252. Every line end becomes `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, oneBreakPerLine)
}

/** `\r\r\n`, which a doubly translated file has, is one line end; bare `\r\r` is two. */
function oneBreakPerLine(lineEnd: string): string {
  return lineEnd.endsWith('\n') ? '\n' : '\n'.repeat(lineEnd.length)
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Order(bytes)
  if (wide) return new TextDecoder(wide).decode(bytes)
  try {
    // Streaming forgives a last character that was cut off mid-write.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true })
  } catch {
    return new TextDecoder('windows-1252').decode(bytes)
  }
}

/** Without a mark, UTF-16 shows by the zero high bytes of its Latin letters and digits. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const pairs = Math.min(bytes.length >> 1, 512)
  let little = 0
  let big = 0
  for (let i = 0; i < pairs; i++) {
    if (bytes[2 * i] !== 0 && bytes[2 * i + 1] === 0) little++
    if (bytes[2 * i] === 0 && bytes[2 * i + 1] !== 0) big++
  }
  if (little > 0.7 * pairs) return 'utf-16le'
  if (big > 0.7 * pairs) return 'utf-16be'
  return undefined
}
