// A frame may change its parent, as a cup does when it is picked up. Its link then keeps a trajectory for each parent
// that it had in turn. Their spans never overlap, so no pose is blended from samples under two parents.
import * as History from '../../motion/history.js'
import type { Trajectory } from '../../motion/Trajectory.js'
import type { LinkPose } from './linkNames.js'

/** A stretch of time in which a frame had one parent, and its motion under that parent. */
export interface Attachment {
  readonly parent: string
  readonly pose: Trajectory
}

interface Parents {
  readonly parent: string
  readonly pose: LinkPose
  readonly former?: readonly Attachment[]
}

export const startOf = ({ pose }: Attachment): number => History.firstOf(pose.history)?.time ?? NaN

export const endOf = ({ pose }: Attachment): number => History.lastOf(pose.history)?.time ?? NaN

/** Earliest first. A fixed link has none. */
export const attachmentsOf = ({ parent, pose, former = [] }: Parents): readonly Attachment[] =>
  'rotation' in pose ? [] : [...former, { parent, pose }]

/** Whether each has samples, and all of them before those of the next. */
export const areInTurn = (all: readonly Attachment[]): boolean =>
  all.slice(1).every((next, i) => endOf(all[i]!) < startOf(next))

/** The parts of a link that has at least one attachment. */
export const fromAttachments = (all: readonly Attachment[]): Parents => ({
  ...all.at(-1)!,
  ...(all.length > 1 && { former: all.slice(0, -1) }),
})

/** The link with the parent that it had at a time, or else with its latest. */
export const asAt = <Link extends Parents>(link: Link, time = Infinity): Link =>
  link.former
    ? { ...link, ...attachmentsOf(link).findLast((attachment, i) => i === 0 || startOf(attachment) <= time) }
    : link

/** The attachments with one more sample. Undefined if the frame has another parent at that very time. */
export const withSampleUnder = (
  all: readonly Attachment[],
  { parent, pose }: Attachment,
  insert: (trajectory: Trajectory) => Trajectory,
): readonly Attachment[] | undefined => {
  const time = startOf({ parent, pose })
  const parts = (cut: typeof History.since): Attachment[] =>
    all
      .map((each) => ({ ...each, pose: { ...each.pose, history: cut(each.pose.history, time) } }))
      .filter((each) => History.sizeOf(each.pose.history) > 0)
  const last = all.findLastIndex((each) => startOf(each) <= time)
  const neighbours = all[last] && time <= endOf(all[last]) ? [last] : [last, last + 1]
  const own = neighbours.find((i) => all[i]?.parent === parent)
  if (own !== undefined) return all.with(own, { parent, pose: insert(all[own]!.pose) })
  const [before, after] = [parts(History.until), parts(History.since)]
  return after[0] && startOf(after[0]) === time ? undefined : [...before, { parent, pose }, ...after]
}
