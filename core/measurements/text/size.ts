import { decodeText } from '../../text/decode.ts'
import { checkLineCount, checkTableSize, MAX_LINE_LENGTH } from '../table/limits.ts'
import { detectDelimiter } from './delimiter.ts'
import { extent, splitCells } from './grid.ts'

/** A smaller file is split too quickly for an estimate to be worth its while. */
const SMALLEST_ESTIMATED = 2 ** 23
const SAMPLES = 9
const [LINE_FEED, RETURN] = [10, 13]
const [ZERO, NINE] = [48, 57]

/** Refuses a text with too many lines or cells from its bytes, before it is decoded and split. */
export function checkTextSize(bytes: Uint8Array): void {
  if (bytes.length < SMALLEST_ESTIMATED) return
  const lineEnd = bytes.includes(LINE_FEED) ? LINE_FEED : RETURN
  let [lines, rows, hasDigit] = [0, 0, false]
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] === lineEnd) {
      lines++
      if (hasDigit) rows++
      hasDigit = false
    } else if (bytes[i] >= ZERO && bytes[i] <= NINE) hasDigit = true
  }
  checkLineCount(lines)

  const sample = Array.from({ length: SAMPLES }, (_, i) => {
    // The start is even, so that UTF-16 stays in step.
    const start = 2 * Math.floor((bytes.length * (i + 0.5)) / SAMPLES / 2)
    const text = decodeText(bytes.subarray(start, start + 2 * MAX_LINE_LENGTH))
    return text.split('\n', 6).slice(1, -1)
  }).flat()
  const delimiter = detectDelimiter(sample)
  const widths = sample.map((line) => extent(splitCells(line, delimiter))).filter(Boolean)
  if (widths.length >= SAMPLES)
    checkTableSize(rows, widths.sort((a, b) => a - b)[widths.length >> 1])
}
