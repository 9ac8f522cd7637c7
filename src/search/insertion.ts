import type { Cluster, ClusterTree, Neighbour } from './cluster.js'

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

const found = <A>(item: A, index: number, level: number): Cluster<A> => {
  let cluster: Cluster<A> = {
    key: item,
    keyIndex: index,
    radius: 0,
    members: [],
    runs: [[{ item, index, distance: 0 }]],
  }
  for (let above = 0; above < level; above++)
    cluster = { key: item, keyIndex: index, radius: 0, members: [cluster], runs: [] }
  return cluster
}

const hostsAmong = <A>(
  tree: ClusterTree<A>,
  item: A,
  reach: number,
  parents: readonly (Host<A> | undefined)[],
): readonly Host<A>[] => {
  const hosts: Host<A>[] = []
  for (const parent of parents) {
    const clusters = parent ? parent.cluster.members : tree.clusters
    for (let position = 0; position < clusters.length; position++) {
      const cluster = clusters[position]!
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
  siblings[position] = { key: cluster.key, keyIndex: cluster.keyIndex, radius, members, runs }
  return parent ? rebuild(top, parent, siblings, parent.cluster.runs) : siblings
}

/** The top level of the tree with one more item. */
export const clustersWith = <A>(tree: ClusterTree<A>, item: A): readonly Cluster<A>[] => {
  let hosts: readonly Host<A>[] | undefined
  for (let level = Math.max(tree.radii.length - 1, 0); level >= 0; level--) {
    const below = hostsAmong(tree, item, tree.radii[level] ?? Infinity, hosts ?? [undefined])
    if (below.length === 0) {
      const founded = found(item, tree.size, level)
      if (!hosts) return [...tree.clusters, founded]
      const parent = nearestHost(hosts)
      return rebuild(tree.clusters, parent, [...parent.cluster.members, founded], parent.cluster.runs)
    }
    hosts = below
  }
  const host = nearestHost(hosts!)
  const runs = append(host.cluster.runs, { item, index: tree.size, distance: host.distance })
  return rebuild(tree.clusters, host, host.cluster.members, runs)
}
