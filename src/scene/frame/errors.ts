import * as O from 'fp-ts/lib/Option.js'
import * as Trajectory from '../../motion/Trajectory.js'

/** Why a hierarchy has no answer, or refuses a change. */
export interface FrameError {
  readonly code: 'unknown-frame' | 'missing-link' | 'no-pose' | 'loop' | 'repeated-frame' | 'moving-link' | 'not-finite'
  /** The frame whose link to its parent is missing or at fault. */
  readonly frame: string
  readonly message: string
}

export const quote = (name: string): string => JSON.stringify(name)

const error = (code: FrameError['code'], frame: string, message: string): FrameError => ({ code, frame, message })

const linkOf = (frame: string, parent: string): string => `the link from ${quote(frame)} to ${quote(parent)}`

export const unknownFrame = (frame: string): FrameError =>
  error('unknown-frame', frame, `there is no frame named ${quote(frame)}`)

export const rootFrame = (frame: string): FrameError =>
  error('missing-link', frame, `${quote(frame)} has no link to a parent`)

export const missingLink = (from: string, to: string, loose: string, other: string): FrameError =>
  error(
    'missing-link',
    loose,
    `nothing joins ${quote(from)} to ${quote(to)}: ${linkOf(loose, other)}, or to a frame under it, is missing`,
  )

export const loop = (frame: string, parent: string): FrameError =>
  error('loop', frame, `${linkOf(frame, parent)} would close a loop`)

export const repeatedFrame = (frame: string): FrameError =>
  error('repeated-frame', frame, `${quote(frame)} has two links, but a frame has one parent`)

export const twoParents = (frame: string, time: number): FrameError =>
  error('repeated-frame', frame, `${quote(frame)} was given two parents at time ${time}, but a frame has one parent`)

export const notFinite = (frame: string, parent: string): FrameError =>
  error('not-finite', frame, `${linkOf(frame, parent)} was given a time that is not finite`)

export const movingLink = (frame: string, parent: string): FrameError =>
  error('moving-link', frame, `${linkOf(frame, parent)} follows a trajectory, so it cannot be moved`)

const reasonForNoPose = (trajectory: Trajectory.Trajectory, time: number | undefined): string => {
  const span = Trajectory.span(trajectory)
  if (O.isNone(span)) return 'has no samples yet, or its joint was given no position'
  if (time === undefined) return 'follows a trajectory, so a time is needed'
  const [start, end] = span.value
  return time >= start && time <= end
    ? `has no pose at time ${time}, where its samples are more than ${trajectory.maxGap} apart`
    : `has no pose at time ${time}: its samples run from ${start} to ${end}`
}

export const noPose = (
  frame: string,
  parent: string,
  log: Trajectory.Trajectory,
  time: number | undefined,
): FrameError => error('no-pose', frame, `${linkOf(frame, parent)} ${reasonForNoPose(log, time)}`)
