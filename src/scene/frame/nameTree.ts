// An immutable map from names, in which a change copies one path. It branches on the bits of a name's hash.

export type NameTree<A> =
  { readonly name: string; readonly value: A; readonly left: NameTree<A>; readonly right: NameTree<A> } | undefined

/** FNV-1a, with its high bits folded in, since its low ones mix poorly. */
const hashOf = (name: string): number => {
  let hash = 0x811c9dc5
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193)
  return hash ^ (hash >>> 16)
}

export const lookUp = <A>(tree: NameTree<A>, name: string): A | undefined => {
  let node = tree
  for (let bits = hashOf(name); node && node.name !== name; bits >>>= 1) node = bits & 1 ? node.right : node.left
  return node?.value
}

export const withName = <A>(tree: NameTree<A>, name: string, value: A, bits = hashOf(name)): NameTree<A> => {
  if (!tree || tree.name === name) return { name, value, left: tree?.left, right: tree?.right }
  const grown = withName(bits & 1 ? tree.right : tree.left, name, value, bits >>> 1)
  return {
    name: tree.name,
    value: tree.value,
    left: bits & 1 ? tree.left : grown,
    right: bits & 1 ? grown : tree.right,
  }
}

export const valuesOf = <A>(tree: NameTree<A>): A[] =>
  tree ? [tree.value, ...valuesOf(tree.left), ...valuesOf(tree.right)] : []
