/** Reads and edits a study document by dotted paths, such as `conditions.temperature`. */

export type JsonObject = Record<string, unknown>

export const isRecord = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A copy free of Vue's proxies and of `undefined`. */
export const plainCopy = <T>(value: T): T => JSON.parse(JSON.stringify(value))

export function valueAt(document: unknown, path: string): unknown {
  return path.split('.').reduce((node, key) => (isRecord(node) ? node[key] : undefined), document)
}

/**
 * A copy with one value changed, or removed if `undefined`. Keys keep their order, since sweeps
 * nest in it. A group that loses its last key goes too, unless it is a section of the study.
 */
export function withValueAt(document: JsonObject, path: string, value: unknown): JsonObject {
  const edit = (node: unknown, [key, ...rest]: string[], depth: number): JsonObject | undefined => {
    const copy = isRecord(node) ? { ...node } : {}
    const child = rest.length ? edit(copy[key], rest, depth + 1) : value
    if (child === undefined) delete copy[key]
    else copy[key] = child
    return Object.keys(copy).length || (depth < 2 && node) ? copy : undefined
  }
  return edit(document, path.split('.'), 0) ?? {}
}
