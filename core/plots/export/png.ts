import { Resvg } from '@resvg/resvg-wasm'
import type { Drawing } from '../draw/shapes.ts'
import { drawingToSvg } from './svg.ts'

/** The resolution that journals ask of line art. */
export const DOTS_PER_INCH = 600
/** Four bytes each, so this bounds the memory. An A4 page at full resolution has 35 million. */
const MOST_PIXELS = 40e6

export function resolutionOf({ scale, width, height }: Drawing): number {
  const squareInches = (width * height * scale ** 2) / 72 ** 2
  return Math.min(DOTS_PER_INCH, Math.floor(Math.sqrt(MOST_PIXELS / squareInches)))
}

/** The drawing's text must be in outlines, and resvg's WebAssembly must have been loaded. */
export function drawingToPng(drawing: Drawing): Uint8Array {
  const dotsPerInch = resolutionOf(drawing)
  const renderer = new Resvg(drawingToSvg(drawing), {
    fitTo: { mode: 'width', value: Math.round((drawing.width * drawing.scale * dotsPerInch) / 72) },
    background: '#ffffff',
  })
  const image = renderer.render()
  const png = image.asPng()
  image.free()
  renderer.free()
  return withResolution(png, dotsPerInch)
}

/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33

/** Adds a pHYs chunk, so that a word processor shows the PNG at its printed size. */
function withResolution(png: Uint8Array, dotsPerInch: number): Uint8Array {
  const chunk = new Uint8Array(21)
  const view = new DataView(chunk.buffer)
  const dotsPerMetre = Math.round(dotsPerInch / 0.0254)
  view.setUint32(0, 9)
  chunk.set(new TextEncoder().encode('pHYs'), 4)
  view.setUint32(8, dotsPerMetre)
  view.setUint32(12, dotsPerMetre)
  view.setUint8(16, 1)
  view.setUint32(17, crc32(chunk.subarray(4, 17)))

  const result = new Uint8Array(png.length + chunk.length)
  result.set(png.subarray(0, HEADER_BYTES))
  result.set(chunk, HEADER_BYTES)
  result.set(png.subarray(HEADER_BYTES), HEADER_BYTES + chunk.length)
  return result
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}
