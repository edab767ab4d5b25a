/** Sets a chapter as elements, so that no HTML is ever parsed and links stay inside the window. */
import { lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { h, type VNode, type VNodeChild } from 'vue'
import { CHAPTERS, type Chapter, pictureUrl } from './chapters.ts'

/** As the links between the pages spell a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-')
}

export function renderChapter(chapter: Chapter): VNode {
  const all = (tokens: Token[] = []): VNodeChild[] => (tokens as MarkedToken[]).map(one)

  function one(token: MarkedToken): VNodeChild {
    switch (token.type) {
      case 'heading':
        return h(`h${token.depth}`, { 'data-anchor': anchorOf(token.text) }, all(token.tokens))
      case 'paragraph':
        return h('p', all(token.tokens))
      case 'strong':
      case 'em':
      case 'del':
      case 'blockquote':
        return h(token.type, all(token.tokens))
      case 'list':
        return h(
          token.ordered ? 'ol' : 'ul',
          token.items.map((item) => h('li', all(item.tokens))),
        )
      case 'code':
        return h('pre', { tabindex: 0 }, h('code', token.text))
      case 'codespan':
        return h('code', token.text)
      case 'table':
        return table(token)
      case 'link':
        return link(token)
      case 'image':
        return h('img', { src: pictureUrl(token.href), alt: token.text })
      case 'text':
        return token.tokens ? all(token.tokens) : token.text
      case 'escape':
        return token.text
      default:
        // Blank lines, and the comments that mark what a tool has written.
        return null
    }
  }

  function table({ header, rows }: Tokens.Table): VNode {
    const row = (tag: string, cells: Tokens.TableCell[]): VNode =>
      h(
        'tr',
        cells.map((cell) => h(tag, all(cell.tokens))),
      )
    return h('table', [
      h('thead', row('th', header)),
      h(
        'tbody',
        rows.map((cells) => row('td', cells)),
      ),
    ])
  }

  /** What lies outside the manual cannot be reached offline, and stays text. */
  function link({ href, tokens }: Tokens.Link): VNode {
    const [file, at] = href.split('#')
    const name = file ? file.replace(/\.md$/, '') : chapter.name
    if (!CHAPTERS.some((other) => other.name === name))
      return h('span', { title: href }, all(tokens))
    const query = new URLSearchParams({ chapter: name, ...(at && { at }) })
    return h('a', { href: `#/manual?${query}` }, all(tokens))
  }

  return h('article', all(lexer(chapter.text)))
}
