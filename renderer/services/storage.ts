/** Conveniences that outlive the window. They are dispensable, so a full or barred store is no fault. */
export function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(`jjlab.${key}`) ?? 'null') ?? undefined
  } catch {
    return undefined
  }
}

export function remember(key: string, value: unknown): void {
  try {
    // Removed first, so that a value too large to keep does not leave an older one behind.
    localStorage.removeItem(`jjlab.${key}`)
    localStorage.setItem(`jjlab.${key}`, JSON.stringify(value))
  } catch {
    return
  }
}
