import type { Cluster, ClusterTree, Neighbour } from './cluster.js'

/** How far a computed metric may break the triangle inequality: as a share of the distances, and of the finest radius. */
const RELATIVE_SLACK = 1e-6
const FINEST_SLACK = 1e-3

const byDistanceThenIndex = <A>(a: Neighbour<A>, b: Neighbour<A>): number =>
  a.distance - b.distance || a.index - b.index

/** The `count` nearest items that are no farther than `reach`, nearest first. */
export const neighbours = <A>(tree: ClusterTree<A>, query: A, count: number, reach: number): Neighbour<A>[] => {
  const kept: Neighbour<A>[] = []
  const slack = FINEST_SLACK * Math.max(tree.radii[0] ?? 0, 0)
  let bound = reach

  /** Whether two distances from one key differ by more than the bound, so that the ends cannot be within it. */
  const isRuledOut = (long: number, short: number): boolean =>
    long - short > bound + slack + RELATIVE_SLACK * (long + short)

  const keepBest = (): void => {
    kept.sort(byDistanceThenIndex).splice(count)
    bound = kept[count - 1]?.distance ?? bound
  }

  const scan = (cluster: Cluster<A>, toKey: number): void => {
    for (const run of cluster.runs)
      for (const { item, index, distance: fromKey } of run) {
        if (isRuledOut(toKey, fromKey) || isRuledOut(fromKey, toKey)) continue
        const distance = index === cluster.keyIndex ? toKey : tree.metric(query, item)
        // Sorted in batches, so that a large count does not cost its square.
        if (distance <= bound && kept.push({ item, index, distance }) >= 2 * count - 1) keepBest()
      }
  }

  // Of each set of siblings the nearest goes on top, since it is likeliest to tighten the bound.
  const pending: { readonly cluster: Cluster<A>; readonly toKey: number }[] = []
  const schedule = (clusters: readonly Cluster<A>[], toFirstKey?: number): void => {
    const start = pending.length
    let nearest = start
    for (let i = 0; i < clusters.length; i++) {
      const cluster = clusters[i]!
      const toKey = i === 0 && toFirstKey !== undefined ? toFirstKey : tree.metric(query, cluster.key)
      if (isRuledOut(toKey, cluster.radius)) continue
      pending.push({ cluster, toKey })
      if (toKey < pending[nearest]!.toKey) nearest = pending.length - 1
    }
    if (nearest < pending.length - 1) pending.push(pending.splice(nearest, 1)[0]!)
  }

  schedule(tree.clusters)
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (isRuledOut(next.toKey, next.cluster.radius)) continue
    scan(next.cluster, next.toKey)
    schedule(next.cluster.members, next.toKey)
  }
  keepBest()
  return kept
}
