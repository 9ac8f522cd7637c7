import type { Cluster, ClusterTree, Neighbour } from './cluster.js'
import { areApart, exceeds, slackOf } from './pruning.js'

const byDistanceThenIndex = <A>(a: Neighbour<A>, b: Neighbour<A>): number =>
  a.distance - b.distance || a.index - b.index

/** The `count` nearest items that are no farther than `reach`, nearest first. */
export const neighbours = <A>(tree: ClusterTree<A>, query: A, count: number, reach: number): Neighbour<A>[] => {
  const kept: Neighbour<A>[] = []
  const slack = slackOf(tree.radii)
  let bound = reach

  const keepBest = (): void => {
    kept.sort(byDistanceThenIndex).splice(count)
    bound = kept[count - 1]?.distance ?? bound
  }

  const scan = (cluster: Cluster<A>, toKey: number): void => {
    for (const run of cluster.runs)
      for (const { item, index, distance: fromKey } of run) {
        if (areApart(toKey, fromKey, bound + slack)) continue
        const distance = index === cluster.keyIndex ? toKey : tree.metric(query, item)
        // Sorted in batches, so that a large count does not cost its square.
        if (distance <= bound && kept.push({ item, index, distance }) >= 2 * count - 1) keepBest()
      }
  }

  // Of each set of siblings the nearest goes on top, since it is likeliest to tighten the bound.
  const pending: { readonly cluster: Cluster<A>; readonly toKey: number }[] = []
  const schedule = (clusters: readonly Cluster<A>[], offsets: readonly number[], toParent?: number): void => {
    const start = pending.length
    let nearest = start
    for (let i = 0; i < clusters.length; i++) {
      const cluster = clusters[i]!
      if (toParent !== undefined && areApart(toParent, offsets[3 * i]!, bound + slack + cluster.radius)) continue
      const toKey = i === 0 && toParent !== undefined ? toParent : tree.metric(query, cluster.key)
      if (exceeds(toKey, cluster.radius, bound + slack)) continue
      pending.push({ cluster, toKey })
      if (toKey < pending[nearest]!.toKey) nearest = pending.length - 1
    }
    if (nearest < pending.length - 1) pending.push(pending.splice(nearest, 1)[0]!)
  }

  schedule(tree.clusters, [])
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (exceeds(next.toKey, next.cluster.radius, bound + slack)) continue
    scan(next.cluster, next.toKey)
    schedule(next.cluster.members, next.cluster.offsets, next.toKey)
  }
  keepBest()
  return kept
}
