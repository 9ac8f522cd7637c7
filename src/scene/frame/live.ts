// A hierarchy that grows and forgets as a robot runs, and the look-ups that such a one needs.
import * as E from 'fp-ts/lib/Either.js'
import * as History from '../../motion/history.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Trajectory from '../../motion/Trajectory.js'
import * as Errors from './errors.js'
import { between, toLinks, withLink } from './hierarchy.js'
import type { Hierarchy, Link, Result } from './link.js'
import { find } from './links.js'
import { attachmentsOf, fromAttachments, startOf, withSampleUnder } from './parents.js'
import { poseAlong, routeOf } from './route.js'

/** The pose from a frame to its parent at a time. With no time it holds for all times, as on tf's `/tf_static`. */
export interface Update {
  readonly name: string
  readonly parent: string
  readonly pose: Rigid.Rigid
  readonly time?: number
}

/** A pose, and the time that it is for. There is no time if every link on the way is fixed. */
export interface Latest<From extends string = string, To extends string = string> {
  readonly pose: Rigid.Rigid<From, To>
  readonly time?: number
}

const withUpdate = (hierarchy: Hierarchy, update: Update, options: Trajectory.Options): Result<Hierarchy> => {
  const { name, parent, pose, time } = update
  if (time === undefined) return withLink({ name, parent, pose })(hierarchy)
  if (!Number.isFinite(time)) return E.left(Errors.notFinite(name, parent))
  if (name === parent) return E.left(Errors.loop(name, parent))
  const before = find(hierarchy, name)
  const all = before ? attachmentsOf(before) : []
  const insert = (log: Trajectory.Trajectory): Trajectory.Trajectory =>
    E.getOrElse(() => log)(Trajectory.insert({ time, pose })(log))
  const grown = withSampleUnder(all, { parent, pose: insert(Trajectory.empty(all.at(-1)?.pose ?? options)) }, insert)
  return grown ? withLink({ name, ...fromAttachments(grown) })(hierarchy) : E.left(Errors.twoParents(name, time))
}

/**
 * Takes in poses as they arrive, in any order of time, and copies no history. A repeated time replaces the sample before.
 * A frame may change its parent, and a look-up then uses the one that it had at the time. A pose with no time replaces
 * its link's whole history. `options` are for links that start to move. If one update is refused, none is made.
 * @example
 * const updates = [2, 0].map((time) => ({ name: 'body', parent: 'odom', time, pose: Rigid.fromTranslation([time, 0, 0]) }))
 * const pose = E.flatMap(Frame.insert(updates)(Frame.empty), (frames) => Frame.between(frames)('body', 'odom', 1))
 * assert.deepStrictEqual(E.isRight(pose) && pose.right.translation, [1, 0, 0])
 */
export const insert =
  (updates: readonly Update[], options: Trajectory.Options = {}) =>
  (hierarchy: Hierarchy): Result<Hierarchy> =>
    updates.reduce<Result<Hierarchy>>(
      (grown, update) => E.flatMap(grown, (frames) => withUpdate(frames, update, options)),
      E.right(hierarchy),
    )

const linkSince = (link: Link, time: number): Link => {
  const all = attachmentsOf(link)
  const needed = all.slice(
    Math.max(
      all.findLastIndex((each) => startOf(each) <= time),
      0,
    ),
  )
  const kept = needed.map(({ parent, pose }) => ({ parent, pose: Trajectory.dropBefore(time)(pose) }))
  return kept.length === 0 ? link : { name: link.name, constraint: link.constraint, ...fromAttachments(kept) }
}

/** Forgets the samples, and the former parents, that no look-up from `time` on depends on. Fixed links stay. */
export const dropBefore =
  (time: number) =>
  <Name extends string = string>(hierarchy: Hierarchy<Name>): Hierarchy<Name> => ({
    links: Object.fromEntries(toLinks(hierarchy).map((link) => [link.name, linkSince(link, time)])),
  })

/** The last time up to `time` at which a log has a pose. */
const lastKnown = ({ history, maxGap }: Trajectory.Trajectory, time: number): number | undefined => {
  const [before, after] = History.around(history, time)
  return before && after && !(after.time - before.time > maxGap) ? time : before?.time
}

/** `between` at the latest time at which every link on the way has a pose, which is what time 0 means to tf2. */
export const latest =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <From extends Name, To extends Name>(from: From, to: To): Result<Latest<From, To>> => {
    // An earlier time may lie in another link's gap, or under other parents, so step back until all agree.
    for (let time = Infinity; ;) {
      const route = routeOf(hierarchy, from, to, time)
      if (E.isLeft(route)) return route
      let common = time
      for (const { name, parent, pose } of [...route.right.up, ...route.right.down]) {
        if ('rotation' in pose) continue
        const known = lastKnown(pose, time)
        if (known === undefined) return E.left(Errors.noPose(name, parent, pose, time))
        common = Math.min(common, known)
      }
      if (common === time)
        return E.map((pose: Rigid.Rigid) => ({ pose, ...(time < Infinity && { time }) }))(poseAlong(route.right, time))
      time = common
    }
  }

/**
 * The pose from one frame at one time to another frame at another, for things that stand still in the frame `fixed`.
 * It tells where something that a sensor saw a moment ago is now.
 */
export const betweenTimes =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <From extends Name, To extends Name>(
    from: From,
    fromTime: number,
    to: To,
    toTime: number,
    fixed: Name,
  ): Result<Rigid.Rigid<From, To>> =>
    E.flatMap(between(hierarchy)(from, fixed, fromTime), (first: Rigid.Rigid) =>
      E.map((next: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(next, first))(between(hierarchy)(fixed, to, toTime)),
    )
