/** A distance: never negative, the same both ways, and never shortened by a detour. A squared distance is not one. */
export type Metric<A> = (a: A, b: A) => number

/** An item, its place in the order of insertion, and its distance from what was asked about. */
export interface Neighbour<A> {
  readonly item: A
  readonly index: number
  readonly distance: number
}

/** The items near one key. */
export interface Cluster<A> {
  /** The item that founded the cluster. */
  readonly key: A
  readonly keyIndex: number
  /** The greatest distance from the key to any item beneath. */
  readonly radius: number
  /** The clusters of the level below, the first of which has the same key. Empty at the finest level. */
  readonly members: readonly Cluster<A>[]
  /** The members' keys, side by side so that they are scanned without visiting each member. */
  readonly keys: readonly A[]
  /** Three for each member: its key's distance from this cluster's key, and from those of the two above, or else 0. */
  readonly offsets: readonly number[]
  /** At the finest level, the items with their distances from the key, in runs that halve in length. */
  readonly runs: readonly (readonly Neighbour<A>[])[]
}

/** Items in clusters of clusters. A changed tree shares what did not change with the old one, which stays valid. */
export interface ClusterTree<A> {
  readonly metric: Metric<A>
  /** For each level, finest first, how near to a key an item must be to join its cluster. */
  readonly radii: readonly number[]
  /** The number of items. */
  readonly size: number
  /** The clusters of the coarsest level. */
  readonly clusters: readonly Cluster<A>[]
}
