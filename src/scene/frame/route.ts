// The way from one frame to another.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Trajectory from '../../motion/Trajectory.js'
import * as Errors from './errors.js'
import type { Hierarchy, Link, Result } from './link.js'
import { find } from './links.js'
import { asAt } from './parents.js'

/** The links from each of two frames up to the nearest frame above both. */
export interface Route {
  readonly up: readonly Link[]
  readonly down: readonly Link[]
}

/** The parent of a frame that names none. */
export const WORLD = 'world'

export const isKnown = (hierarchy: Hierarchy, name: string): boolean =>
  find(hierarchy, name) !== undefined ||
  Object.values(hierarchy.links).some((link) => [link, ...(link.former ?? [])].some(({ parent }) => parent === name))

/** The links from a frame up to its root, with their parents at a time. It ends even where they have a loop. */
export const ancestry = (hierarchy: Hierarchy, name: string, time?: number): Link[] => {
  const chain = new Map<Link, Link>()
  for (let link = find(hierarchy, name); link && !chain.has(link);) {
    const then = asAt(link, time)
    chain.set(link, then)
    link = find(hierarchy, then.parent)
  }
  return [...chain.values()]
}

export const routeOf = (hierarchy: Hierarchy, from: string, to: string, time?: number): Result<Route> => {
  const up = ancestry(hierarchy, from, time)
  const down = ancestry(hierarchy, to, time)
  const roots = [up.at(-1)?.parent ?? from, down.at(-1)?.parent ?? to] as const
  const unknown =
    roots[0] !== roots[1] || up.length + down.length === 0
      ? [from, to].find((name) => !isKnown(hierarchy, name))
      : undefined
  if (unknown !== undefined) return E.left(Errors.unknownFrame(unknown))
  if (roots[0] !== roots[1]) {
    const [loose, other] = roots[0] === WORLD ? [roots[1], roots[0]] : roots
    return E.left(Errors.missingLink(from, to, loose, other))
  }
  while (up.length > 0 && up.at(-1)!.name === down.at(-1)?.name) {
    up.pop()
    down.pop()
  }
  return E.right({ up, down })
}

export const poseAt = ({ name, parent, pose }: Link, time: number | undefined): Result<Rigid.Rigid> => {
  if ('rotation' in pose) return E.right(pose)
  const found = time === undefined ? O.none : Trajectory.at(pose)(time)
  return O.isSome(found) ? E.right(found.value) : E.left(Errors.noPose(name, parent, pose, time))
}

/** The pose from the frame of the first link to the parent of the last. */
export const compose = (chain: readonly Link[], time: number | undefined): Result<Rigid.Rigid> => {
  let whole = Rigid.identity
  for (const link of chain) {
    const pose = poseAt(link, time)
    if (E.isLeft(pose)) return pose
    whole = Rigid.multiply(pose.right, whole)
  }
  return E.right(whole)
}

export const poseAlong = ({ up, down }: Route, time: number | undefined): Result<Rigid.Rigid> =>
  E.flatMap(compose(up, time), (fromToShared) =>
    E.map((toToShared: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(Rigid.invert(toToShared), fromToShared))(
      compose(down, time),
    ),
  )
