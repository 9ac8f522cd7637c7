import { parameter } from '../../kernels/lanes'
import { LEAVES, SIZE } from './layout'

/** In bytes: a point's x, y, z and index, and a node's least four of those and then its greatest. */
export const POINT: usize = 32, BOX: usize = 64

export const INDEX: usize = 3

@inline export function given(tree: usize, place: usize): usize { return <usize><i64>parameter(tree, place) }

@inline export function pointsPerLeaf(tree: usize): f64 { return parameter(tree, SIZE) / parameter(tree, LEAVES) }

/** The rank of the first point of a leaf, counted from 0. */
@inline export function startOf(leaf: usize, perLeaf: f64): usize { return <usize><i32>(<f64><i32>leaf * perLeaf) }
