/** The pages of docs/, built into the window so that they need no network. */
import readme from '../../README.md?raw'

const TEXTS = import.meta.glob<string>('../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
})
const PICTURES = import.meta.glob<string>('../../docs/*/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
})

export interface Chapter {
  /** Its file's name, without the extension. */
  name: string
  title: string
  text: string
}

const placeInReadme = ({ name }: Chapter): number =>
  readme.lastIndexOf(`(docs/${name}.md)`) + 1 || Infinity

/** In the order of the README's table of contents. */
export const CHAPTERS: Chapter[] = Object.entries(TEXTS)
  .map(([file, text]) => {
    const name = /([\w-]+)\.md$/.exec(file)![1]
    return { name, title: /^# (.*)/.exec(text)?.[1] ?? name, text }
  })
  .sort((a, b) => placeInReadme(a) - placeInReadme(b))

export function pictureUrl(path: string): string | undefined {
  return PICTURES[`../../docs/${path}`]
}

/** The chapters that hold every word, those with a word in their title first. */
export function search(query: string): Chapter[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  const inTitle = ({ title }: Chapter): number =>
    Number(words.some((word) => title.toLowerCase().includes(word)))
  return CHAPTERS.filter(({ text }) =>
    words.every((word) => text.toLowerCase().includes(word)),
  ).sort((a, b) => inTitle(b) - inTitle(a))
}
