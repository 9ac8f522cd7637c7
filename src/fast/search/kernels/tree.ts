import { LEAVES, SIZE } from './layout'

/** In bytes: a point's x, y, z and index, and a node's least four of those and then its greatest. */
export const POINT: usize = 32, BOX: usize = 64

export const INDEX: usize = 3

@inline export function given(tree: usize, place: usize): usize { return load<u32>(tree + 4 * place) }

/** The rank of the first point of a leaf, counted from 0. */
@inline export function startOf(tree: usize, leaf: usize): usize {
  return <usize>((<u64>leaf * given(tree, SIZE)) >> ctz(given(tree, LEAVES)))
}
