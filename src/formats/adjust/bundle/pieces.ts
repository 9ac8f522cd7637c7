// The pieces of a model that no point joins, each of which can move as a whole.
import { addTo } from '../../../numeric/groups.js'
import { createSets, joinSets, rootOf } from '../../../numeric/sets.js'
import { indicesTo } from '../../../numeric/spacing.js'
import type { Bundle } from './bundle.js'

export interface Pieces {
  /** The cameras of each that have observations, the largest piece first. */
  readonly cameras: readonly (readonly number[])[]
  /** The piece of each body, or -1. */
  readonly ofBody: readonly number[]
}

export const piecesOf = ({ network: { bodyOf, mountOf, bodies }, ties, free }: Bundle): Pieces => {
  const sets = createSets(bodies.length)
  const join = (first: number, second: number): boolean => joinSets(sets, bodyOf[first]!, bodyOf[second]!)
  const { cameras, points } = ties
  for (let i = 1; i < points.length; i++) if (points[i] === points[i - 1]) join(cameras[i]!, cameras[i - 1]!)
  // A mount that moves gives one scale to all the bodies that have it.
  const seeing = indicesTo(bodyOf.length).filter((camera) => ties.counts[camera]! > 0)
  const wearers = new Map(seeing.map((camera) => [mountOf[camera]!, camera]))
  for (const camera of seeing) if (free.mounts[mountOf[camera]!]) join(camera, wearers.get(mountOf[camera]!)!)

  const members = new Map<number, number[]>()
  for (const camera of seeing) addTo(members, rootOf(sets, bodyOf[camera]!), camera)
  const sorted = [...members].sort(([, a], [, b]) => b.length - a.length)
  const places = new Map(sorted.map(([root], piece) => [root, piece]))
  return {
    cameras: sorted.map(([, list]) => list),
    ofBody: bodies.map((_, body) => places.get(rootOf(sets, body)) ?? -1),
  }
}
