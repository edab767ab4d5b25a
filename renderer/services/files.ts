export interface PickedFile {
  name: string
  bytes: Uint8Array
}

/** Saves through the native dialog in Electron, and as a download in a browser. False if cancelled. */
export async function saveFile(name: string, content: string | Uint8Array): Promise<boolean> {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content
  if (window.jjlab) return window.jjlab.saveFile(name, bytes)
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
  return true
}

export function chooseFiles(options: { accept: string; multiple?: boolean }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options })
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])])
    input.click()
  })
}

async function read(file: File): Promise<PickedFile> {
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
}

/** `accept` lists extensions, as in ".json,.csv". Gives `undefined` if the user cancels. */
export async function pickFile(accept = ''): Promise<PickedFile | undefined> {
  const [file] = await chooseFiles({ accept })
  return file && read(file)
}

export async function pickFiles(accept = ''): Promise<PickedFile[]> {
  return Promise.all((await chooseFiles({ accept, multiple: true })).map(read))
}

/** A name that every file system takes, made from a user's text. */
export function fileName(text: string, extension: string): string {
  const stem = text
    .replace(/[^\p{L}\p{N}.]+/gu, '-')
    .slice(0, 80)
    .replace(/^[-.]+|[-.]+$/g, '')
  return `${stem || 'untitled'}.${extension}`
}

export function toBase64(bytes: Uint8Array): string {
  // A multiple of three, so that the pieces join without padding.
  const piece = 3 * 8192
  let text = ''
  for (let start = 0; start < bytes.length; start += piece) {
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + piece)))
  }
  return text
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}
