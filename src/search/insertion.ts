import type { Cluster, ClusterTree, Neighbour } from './cluster.js'
import { areApart, slackOf } from './pruning.js'

/** A cluster near enough to take the new item, and the way to it from the top. */
interface Host<A> {
  readonly cluster: Cluster<A>
  readonly distance: number
  readonly position: number
  readonly parent: Host<A> | undefined
}

type Runs<A> = Cluster<A>['runs']

/** Merges runs as a binary counter carries, so that a crowded cluster is not copied whole for each item. */
const append = <A>(runs: Runs<A>, entry: Neighbour<A>): Runs<A> => {
  let last = [entry]
  let kept = runs.length
  while (kept > 0 && runs[kept - 1]!.length <= last.length) last = runs[--kept]!.concat(last)
  return [...runs.slice(0, kept), last]
}

/** A cluster at each level up to `level`, each holding the one below. */
const found = <A>(item: A, index: number, level: number, offset: number): Cluster<A> => ({
  key: item,
  keyIndex: index,
  offset,
  radius: 0,
  members: level > 0 ? [found(item, index, level - 1, 0)] : [],
  runs: level > 0 ? [] : [[{ item, index, distance: 0 }]],
})

const hostsAmong = <A>(
  tree: ClusterTree<A>,
  item: A,
  reach: number,
  parents: readonly (Host<A> | undefined)[],
): readonly Host<A>[] => {
  const hosts: Host<A>[] = []
  const bound = reach + slackOf(tree.radii)
  for (const parent of parents) {
    const clusters = parent ? parent.cluster.members : tree.clusters
    for (let position = 0; position < clusters.length; position++) {
      const cluster = clusters[position]!
      if (parent && areApart(parent.distance, cluster.offset, bound)) continue
      const distance = parent && position === 0 ? parent.distance : tree.metric(item, cluster.key)
      if (distance <= reach) hosts.push({ cluster, distance, position, parent })
    }
  }
  return hosts
}

const nearestHost = <A>(hosts: readonly Host<A>[]): Host<A> =>
  hosts.reduce((best, host) => (host.distance < best.distance ? host : best))

/** The top level, after a host has got new contents and it and its ancestors have grown to reach the item. */
const rebuild = <A>(
  top: readonly Cluster<A>[],
  { cluster, distance, position, parent }: Host<A>,
  members: readonly Cluster<A>[],
  runs: Runs<A>,
): readonly Cluster<A>[] => {
  const siblings = (parent ? parent.cluster.members : top).slice()
  const radius = Math.max(cluster.radius, distance)
  siblings[position] = { key: cluster.key, keyIndex: cluster.keyIndex, offset: cluster.offset, radius, members, runs }
  return parent ? rebuild(top, parent, siblings, parent.cluster.runs) : siblings
}

/** The top level of the tree with one more item. */
export const clustersWith = <A>(tree: ClusterTree<A>, item: A): readonly Cluster<A>[] => {
  let hosts: readonly Host<A>[] | undefined
  for (let level = Math.max(tree.radii.length - 1, 0); level >= 0; level--) {
    const below = hostsAmong(tree, item, tree.radii[level] ?? Infinity, hosts ?? [undefined])
    if (below.length === 0) {
      if (!hosts) return [...tree.clusters, found(item, tree.size, level, 0)]
      const parent = nearestHost(hosts)
      const founded = found(item, tree.size, level, parent.distance)
      return rebuild(tree.clusters, parent, [...parent.cluster.members, founded], parent.cluster.runs)
    }
    hosts = below
  }
  const host = nearestHost(hosts!)
  const runs = append(host.cluster.runs, { item, index: tree.size, distance: host.distance })
  return rebuild(tree.clusters, host, host.cluster.members, runs)
}
