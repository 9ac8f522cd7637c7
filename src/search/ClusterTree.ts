/**
 * Nearest neighbours under any metric: points, rotations, strings. Every search gives what a scan of all the items with
 * `metric(query, item)` would, and the lowest index on a tie. Rounding in the metric is allowed for: it may break the
 * triangle inequality by a millionth of the distances plus a thousandth of the finest radius.
 * @example
 * const tree = ClusterTree.fromArray({ metric: Vec3.distance, radii: [1, 3, 9, 27] })([Vec3.one, Vec3.unitX])
 * assert.deepStrictEqual(ClusterTree.nearest(tree)([0, 0, 0]), O.some({ item: [1, 0, 0], index: 1, distance: 1 }))
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { equalTuples, showTuple } from '../algebra/tuple.js'
import type { Cluster, ClusterTree, Metric, Neighbour } from './cluster.js'
import { clustersWith } from './insertion.js'
import { neighbours } from './neighbours.js'

export type { Cluster, ClusterTree, Metric, Neighbour } from './cluster.js'

/** How a tree measures and groups its items. */
export interface Settings<A> {
  readonly metric: Metric<A>
  /**
   * One radius for each level, finest first. They affect speed alone. Let the finest hold about ten items, each next one
   * be two or three times as large, and the coarsest reach across the data: spare levels cost little, while too few leave
   * a long list to scan.
   */
  readonly radii: readonly number[]
}

/** A tree with no items. */
export const empty = <A>({ metric, radii }: Settings<A>): ClusterTree<A> => ({ metric, radii, size: 0, clusters: [] })

/** The tree with one more item, whose index is the old `size`. */
export const insert =
  <A>(item: A) =>
  (tree: ClusterTree<A>): ClusterTree<A> => ({
    metric: tree.metric,
    radii: tree.radii,
    size: tree.size + 1,
    clusters: clustersWith(tree, item),
  })

/** A tree of the items, each with its index in the array. */
export const fromArray =
  <A>(settings: Settings<A>) =>
  (items: readonly A[]): ClusterTree<A> =>
    items.reduce((tree, item) => insert(item)(tree), empty(settings))

/** Something of each item and the keys of the clusters around it, in the order of insertion. */
const collect = <A, B>(tree: ClusterTree<A>, pick: (item: A, keys: readonly number[]) => B): readonly B[] => {
  const picked = new Array<B>(tree.size)
  const visit = (cluster: Cluster<A>, above: readonly number[]): void => {
    const keys = [cluster.keyIndex, ...above]
    for (const run of cluster.runs) for (const { item, index } of run) picked[index] = pick(item, keys)
    for (const member of cluster.members) visit(member, keys)
  }
  for (const cluster of tree.clusters) visit(cluster, [])
  return picked
}

/** The items in the order of insertion. With the settings they determine the tree: `fromArray` makes it again. */
export const toArray = <A>(tree: ClusterTree<A>): readonly A[] => collect(tree, (item) => item)

/** For each item, the clusters that hold it, finest first, each named by the index of the item that founded it. */
export const ancestry = <A>(tree: ClusterTree<A>): readonly (readonly number[])[] => collect(tree, (_, keys) => keys)

/** The same items and indices, clustered anew. */
export const withRadii =
  (radii: readonly number[]) =>
  <A>(tree: ClusterTree<A>): ClusterTree<A> =>
    fromArray({ metric: tree.metric, radii })(toArray(tree))

/** The item nearest to a query. None if the tree is empty. */
export const nearest =
  <A>(tree: ClusterTree<A>) =>
  (query: A): O.Option<Neighbour<A>> =>
    O.fromNullable(neighbours(tree, query, 1, Infinity)[0])

/** The `count` items nearest to a query, nearest first; all of them, if there are fewer. */
export const kNearest =
  <A>(tree: ClusterTree<A>, count: number) =>
  (query: A): readonly Neighbour<A>[] =>
    count >= 1 ? neighbours(tree, query, Math.floor(count), Infinity) : []

/** Every item no farther than `radius` from a query, nearest first. */
export const within =
  <A>(tree: ClusterTree<A>, radius: number) =>
  (query: A): readonly Neighbour<A>[] =>
    neighbours(tree, query, Infinity, radius)

/** Equal radii, and equal items in the same order. Metrics are not compared. */
export const getEq = <A>(items: EqOf<A>): EqOf<ClusterTree<A>> => ({
  equals: (a, b) => {
    if (a.size !== b.size || a.radii.length !== b.radii.length || !equalTuples(a.radii, b.radii)) return false
    const others = toArray(b)
    return toArray(a).every((item, i) => items.equals(item, others[i]!))
  },
})

/** The radii and the items, with every digit. */
export const getShow = <A>(items: ShowOf<A>): ShowOf<ClusterTree<A>> => ({
  show: (tree) =>
    `{ radii: ${showTuple(tree.radii)}, items: [${collect(tree, (item) => items.show(item)).join(', ')}] }`,
})

/** One line with the number of items, and of clusters at each level, by which to judge the radii. */
export const summary = <A>(tree: ClusterTree<A>): string => {
  const levels: string[] = []
  let clusters = tree.clusters
  for (const radius of tree.radii.toReversed()) {
    levels.unshift(`${clusters.length} within ${radius}`)
    clusters = clusters.flatMap((cluster) => cluster.members)
  }
  return `items: ${tree.size}; clusters: ${levels.join(', ') || 'none'}`
}
