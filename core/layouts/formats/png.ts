/** Pictures. The dark pixels make the layer "black", and the light ones the layer "white". */
import { decode, hasPngSignature, type DecodedPng } from 'fast-png'
import { InputError } from '../../errors.ts'
import { traceAreas } from '../geometry/trace.ts'
import { emptyCell, type Layout } from '../layout.ts'

const MOST_PIXELS = 50_000_000
const PICTURE = 'Picture'
/** With more of its pixels in the middle half of its range, a picture is not black and white. */
const MOST_GREY = 0.2

export const isPng = (bytes: Uint8Array): boolean => hasPngSignature(bytes)

export function readPng(bytes: Uint8Array): Layout {
  const picture = decodePicture(bytes)
  const { width, height } = picture
  const brightness = brightnessOf(picture)
  let [darkest, lightest] = [Infinity, -Infinity]
  for (let k = 0; k < brightness.length; k++) {
    darkest = Math.min(darkest, brightness[k])
    lightest = Math.max(lightest, brightness[k])
  }
  if (darkest === lightest) throw new InputError('The picture has only one colour.')
  const isLight = new Uint8Array(brightness.length)
  let grey = 0
  for (let k = 0; k < brightness.length; k++) {
    const level = (brightness[k] - darkest) / (lightest - darkest)
    isLight[k] = Number(level > 0.5)
    if (Math.abs(level - 0.5) < 0.25) grey++
  }

  const cell = emptyCell()
  cell.shapes.set('black', traceAreas(isLight, 0, width, height))
  cell.shapes.set('white', traceAreas(isLight, 1, width, height))
  const share = grey / brightness.length
  const text =
    `${Math.round(100 * share)}% of the picture is grey. It was divided halfway between its ` +
    'darkest and its lightest pixel.'
  const notes = share > MOST_GREY ? [{ text }] : []
  return { format: 'PNG', cells: new Map([[PICTURE, cell]]), tops: [PICTURE], notes }
}

function decodePicture(bytes: Uint8Array): DecodedPng {
  const damaged = new InputError('The PNG file is damaged, or was copied only in part.')
  if (bytes.length < 29) throw damaged
  // The header is read first, since a small file can unpack to gigabytes.
  const header = new DataView(bytes.buffer, bytes.byteOffset + 16, 13)
  const [width, height] = [header.getUint32(0), header.getUint32(4)]
  if (width * height > MOST_PIXELS) {
    throw new InputError(
      `The picture has ${width} × ${height} pixels, and the limit is ${MOST_PIXELS / 1e6} million.`,
    )
  }
  // The library misreads this combination.
  if (header.getUint8(8) < 8 && header.getUint8(12)) {
    throw new InputError(
      'An interlaced PNG of fewer than 8 bits is not read. Save it uninterlaced.',
    )
  }
  try {
    return decode(bytes, { checkCrc: true })
  } catch {
    throw damaged
  }
}

/** From 0 to 1. What is transparent takes the opposite of the rest's usual brightness. */
function brightnessOf(picture: DecodedPng): Float32Array {
  const { width, height, data, depth, channels, palette, transparency } = picture
  const full = 2 ** depth - 1
  const rowBytes = Math.ceil((width * depth) / 8)
  function sample(pixel: number, channel: number): number {
    if (depth >= 8) return data[pixel * channels + channel]
    const bit = (pixel % width) * depth
    const byte = data[Math.floor(pixel / width) * rowBytes + (bit >> 3)]
    return (byte >> (8 - depth - (bit & 7))) & full
  }
  const luma = (red: number, green: number, blue: number): number =>
    0.299 * red + 0.587 * green + 0.114 * blue

  const brightness = new Float32Array(width * height)
  const opacity = new Float32Array(width * height)
  const isIndexed = palette && channels === 1
  let balance = 0
  for (let pixel = 0; pixel < brightness.length; pixel++) {
    const first = sample(pixel, 0)
    if (isIndexed) {
      const [red, green, blue, alpha = 255] = palette[first] ?? [0, 0, 0]
      brightness[pixel] = luma(red, green, blue) / 255
      opacity[pixel] = alpha / 255
    } else {
      const level = channels < 3 ? first : luma(first, sample(pixel, 1), sample(pixel, 2))
      const isClear = transparency?.every((value, channel) => value === sample(pixel, channel))
      brightness[pixel] = level / full
      opacity[pixel] = channels % 2 ? Number(!isClear) : sample(pixel, channels - 1) / full
    }
    balance += opacity[pixel] * (brightness[pixel] - 0.5)
  }
  const behind = balance > 0 ? 0 : 1
  return brightness.map((level, pixel) => behind + opacity[pixel] * (level - behind))
}
