import type { Node } from './element.js'

const isBlank = (node: Node): boolean => typeof node === 'string' && !/[^ \t\r\n]/.test(node)

/** Drops the white space that only indents child elements. Beside other text, or alone, white space is content. */
export const withoutIndentation = (nodes: readonly Node[]): readonly Node[] => {
  const kept = nodes.filter((node) => !isBlank(node))
  return kept.length > 0 && kept.every((node) => typeof node !== 'string') ? kept : nodes
}
