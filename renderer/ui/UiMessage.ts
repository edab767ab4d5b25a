import { Fragment, type FunctionalComponent, h, isVNode, Text, type VNodeChild } from 'vue'
import { useMender } from './mends.ts'
import UiButton from './UiButton.vue'
import { wordingOf } from './wording.ts'

/** Rewords all text but that of components and of `code`, and gathers the keys that it names. */
function worded(node: unknown, keys: string[]): VNodeChild {
  if (Array.isArray(node)) return node.map((child) => worded(child, keys))
  if (typeof node === 'string') {
    const wording = wordingOf(node)
    keys.push(...wording.keys)
    return wording.pieces.map((piece, index) => (index % 2 ? h('sub', piece) : piece))
  }
  if (!isVNode(node)) return undefined
  if (node.type === Text || node.type === Fragment) return worded(node.children, keys)
  if (typeof node.type !== 'string' || node.type === 'code') return node
  return Object.assign(h(node.type, node.props, [worded(node.children, keys)]), {
    scopeId: node.scopeId,
  })
}

/**
 * Shows the text inside it in the window's words. Unless it is `plain`, buttons follow that mend
 * what the text names. Notices, states, fields and toasts all show their text through it.
 */
const UiMessage: FunctionalComponent<{ plain?: boolean }> = ({ plain }, { slots }) => {
  const keys: string[] = []
  const text = worded(slots.default?.(), keys)
  const mender = useMender()
  const mends = new Map(keys.flatMap((key) => mender(key) ?? []).map((mend) => [mend.label, mend]))
  const buttons = [...mends.values()].map(({ label, perform }) =>
    h(UiButton, { small: true, onClick: () => perform() }, () => label),
  )
  return [text, !plain && buttons.length > 0 && h('span', { class: 'ui-mends' }, buttons)]
}
UiMessage.props = { plain: Boolean }

export default UiMessage
