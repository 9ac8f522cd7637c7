import type { Cluster, ClusterTree, Neighbour } from './cluster.js'
import { areApart, slackOf } from './pruning.js'

/** A cluster near enough to take the new item, and the way to it from the top. */
interface Host<A> {
  readonly cluster: Cluster<A>
  readonly distance: number
  readonly position: number
  readonly parent: Host<A> | undefined
}

const NONE: readonly never[] = []

type Runs<A> = Cluster<A>['runs']

/** Merges runs as a binary counter carries, so that a crowded cluster is not copied whole for each item. */
const append = <A>(runs: Runs<A>, entry: Neighbour<A>): Runs<A> => {
  let last = [entry]
  let kept = runs.length
  while (kept > 0 && runs[kept - 1]!.length <= last.length) last = runs[--kept]!.concat(last)
  return [...runs.slice(0, kept), last]
}

/** A cluster at each level up to `level`, each holding the one below. */
const found = <A>(item: A, index: number, level: number, toParent = 0, toGrandparent = 0): Cluster<A> => ({
  key: item,
  keyIndex: index,
  radius: 0,
  members: level > 0 ? [found(item, index, level - 1, 0, toParent)] : NONE,
  keys: level > 0 ? [item] : NONE,
  offsets: level > 0 ? [0, toParent, toGrandparent] : NONE,
  runs: level > 0 ? NONE : [[{ item, index, distance: 0 }]],
})

/** The item's distances from the keys of a host and of the two above it, to set beside a member's `offsets`. */
const bearingsOf = <A>({ distance, parent }: Host<A>): readonly [number, number, number] => [
  distance,
  parent?.distance ?? 0,
  parent?.parent?.distance ?? 0,
]

/** A metric is dear, and in a large tree so is fetching a key. Three known distances rule out most members without either. */
const isRuledOut = (
  bearings: readonly [number, number, number],
  offsets: readonly number[],
  at: number,
  bound: number,
): boolean =>
  areApart(bearings[0], offsets[at]!, bound) ||
  areApart(bearings[1], offsets[at + 1]!, bound) ||
  areApart(bearings[2], offsets[at + 2]!, bound)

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
    const bearings = parent && bearingsOf(parent)
    for (let position = 0; position < clusters.length; position++) {
      if (bearings && isRuledOut(bearings, parent.cluster.offsets, 3 * position, bound)) continue
      const key = parent ? parent.cluster.keys[position]! : clusters[position]!.key
      const distance = parent && position === 0 ? parent.distance : tree.metric(item, key)
      if (distance <= reach) hosts.push({ cluster: clusters[position]!, distance, position, parent })
    }
  }
  return hosts
}

/**
 * At the finest level only the nearest host matters, so each one found narrows the search. The nearest parent goes first,
 * since it is the likeliest to hold it; a tie still goes to the host that comes first in the tree.
 */
const finestHosts = <A>(tree: ClusterTree<A>, item: A, parents: readonly Host<A>[]): readonly Host<A>[] => {
  const likeliest = nearestHost(parents)
  const own = hostsAmong(tree, item, tree.radii[0]!, [likeliest])
  let reach = own.length > 0 ? nearestHost(own).distance : tree.radii[0]!
  const hosts: Host<A>[] = []
  for (const parent of parents)
    for (const host of parent === likeliest ? own : hostsAmong(tree, item, reach, [parent])) {
      hosts.push(host)
      reach = Math.min(reach, host.distance)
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
  { keys, offsets, runs }: Pick<Cluster<A>, 'keys' | 'offsets' | 'runs'>,
): readonly Cluster<A>[] => {
  const siblings = (parent ? parent.cluster.members : top).slice()
  const radius = Math.max(cluster.radius, distance)
  siblings[position] = { key: cluster.key, keyIndex: cluster.keyIndex, radius, members, keys, offsets, runs }
  return parent ? rebuild(top, parent, siblings, parent.cluster) : siblings
}

/** The top level of the tree with one more item. */
export const clustersWith = <A>(tree: ClusterTree<A>, item: A): readonly Cluster<A>[] => {
  let hosts: readonly Host<A>[] | undefined
  for (let level = Math.max(tree.radii.length - 1, 0); level >= 0; level--) {
    const below: readonly Host<A>[] =
      level === 0 && hosts
        ? finestHosts(tree, item, hosts)
        : hostsAmong(tree, item, tree.radii[level] ?? Infinity, hosts ?? [undefined])
    if (below.length === 0) {
      if (!hosts) return [...tree.clusters, found(item, tree.size, level)]
      const parent = nearestHost(hosts)
      const { members, keys, offsets, runs } = parent.cluster
      const bearings = bearingsOf(parent)
      const founded = found(item, tree.size, level, bearings[0], bearings[1])
      const contents = { keys: [...keys, item], offsets: offsets.concat(bearings), runs }
      return rebuild(tree.clusters, parent, [...members, founded], contents)
    }
    hosts = below
  }
  const host = nearestHost(hosts!)
  const runs = append(host.cluster.runs, { item, index: tree.size, distance: host.distance })
  return rebuild(tree.clusters, host, NONE, { keys: NONE, offsets: NONE, runs })
}
