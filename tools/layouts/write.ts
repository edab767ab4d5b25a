/** Writes small GDSII and DXF files, for the tests and the benchmark. */

/** The kinds of record, by their numbers in the GDSII manual. */
const RECORDS = {
  HEADER: 0x0002, UNITS: 0x0305, ENDLIB: 0x0400, BGNSTR: 0x0502, STRNAME: 0x0606, ENDSTR: 0x0700,
  BOUNDARY: 0x0800, PATH: 0x0900, SREF: 0x0a00, AREF: 0x0b00, TEXT: 0x0c00, LAYER: 0x0d02,
  DATATYPE: 0x0e02, WIDTH: 0x0f03, XY: 0x1003, ENDEL: 0x1100, SNAME: 0x1206, COLROW: 0x1302,
  STRANS: 0x1a01, MAG: 0x1b05, ANGLE: 0x1c05, PATHTYPE: 0x2102, BOX: 0x2d00, BOXTYPE: 0x2e02,
  BGNEXTN: 0x3003, ENDEXTN: 0x3103,
} // prettier-ignore
type RecordName = keyof typeof RECORDS
type Data = string | number | number[]

/** An element's records in order, such as `{ BOUNDARY: [], LAYER: 1, XY: [...] }`. */
export type GdsElement = Partial<Record<RecordName, Data>>

/** A sign, a power of 16 in excess 64, and a fraction of 56 bits. */
function real(value: number): Buffer {
  const bytes = Buffer.alloc(8)
  if (value === 0) return bytes
  const power = Math.floor(Math.log2(Math.abs(value)) / 4) + 1
  bytes.writeBigUInt64BE(BigInt(Math.round((Math.abs(value) / 16 ** power) * 2 ** 56)))
  bytes[0] = (value < 0 ? 128 : 0) + 64 + power
  return bytes
}

function record(name: RecordName, data: Data = []): Buffer {
  const values = [data].flat() as number[]
  const type = RECORDS[name] & 0xff
  const body =
    typeof data === 'string'
      ? Buffer.from(data.length % 2 ? `${data}\0` : data)
      : type === 5
        ? Buffer.concat(values.map(real))
        : type === 3
          ? Buffer.from(Int32Array.from(values, Math.round).buffer).swap32()
          : Buffer.from(Uint16Array.from(values).buffer).swap16()
  return Buffer.concat([
    Buffer.from(Uint16Array.of(4 + body.length, RECORDS[name]).buffer).swap16(),
    body,
  ])
}

/** `unit` is that of the coordinates, in metres. */
export function writeGds(cells: Record<string, GdsElement[]>, unit = 1e-9): Buffer {
  const element = (records: GdsElement): Buffer[] =>
    Object.entries({ ...records, ENDEL: [] }).map(([name, data]) =>
      record(name as RecordName, data),
    )
  return Buffer.concat([
    record('HEADER', 600),
    record('UNITS', [unit / 1e-6, unit]),
    ...Object.entries(cells).flatMap(([name, elements]) => [
      record('BGNSTR', Array(12).fill(1)),
      record('STRNAME', name),
      ...elements.flatMap(element),
      record('ENDSTR'),
    ]),
    record('ENDLIB'),
  ])
}

export const polygon = (corners: number[], layer = 1): GdsElement => ({
  BOUNDARY: [],
  LAYER: layer,
  DATATYPE: 0,
  XY: [...corners, ...corners.slice(0, 2)],
})

export const rectangle = (
  x: number,
  y: number,
  width: number,
  height = width,
  layer = 1,
): GdsElement => polygon([x, y, x + width, y, x + width, y + height, x, y + height], layer)

export const array = (cell: string, columns: number, rows: number, pitch: number): GdsElement => ({
  AREF: [],
  SNAME: cell,
  COLROW: [columns, rows],
  XY: [0, 0, columns * pitch, 0, 0, rows * pitch],
})

/** Group codes and values in turn, such as `[0, 'CIRCLE', 10, 0, 20, 0, 40, 1]`. */
export type DxfGroups = (string | number)[]

/** `units` is the code of `$INSUNITS`: 12 for nanometres, and 13 for micrometres. */
export function writeDxf(entities: DxfGroups, blocks: DxfGroups = [], units = 12): Buffer {
  const section = (name: string, groups: DxfGroups): DxfGroups =>
    [[0, 'SECTION', 2, name], groups, [0, 'ENDSEC']].flat()
  const sections = [
    section('HEADER', [9, '$INSUNITS', 70, units]),
    section('BLOCKS', blocks),
    section('ENTITIES', entities),
  ]
  return Buffer.from(`${sections.flat().join('\n')}\n0\nEOF\n`)
}
