// Where each unknown lies among the solver's blocks: the points, the bodies, the calibrations and then the mounts.
import type { Slot, Structure } from '../../../solve/sparse/problem.js'
import type { Bundle } from './bundle.js'
import type { Projections } from './ties.js'

/** A step of a pose is a turn and then a shift. */
export const POSE = 6

export interface Blocks extends Omit<Structure, 'terms'> {
  /** The most terms that any calibration has. One that has fewer holds the rest. */
  readonly termCount: number
  readonly hasMounts: boolean
  readonly ofBody: (body: number) => number
  /** The block that ends with a calibration's terms. */
  readonly ofCalibration: (calibration: number) => number
  // Where in a step the numbers of each start.
  readonly bodyAt: (body: number) => number
  readonly termsAt: (calibration: number) => number
  readonly mountAt: (mount: number) => number
  /** For terms that depend on the poses of these cameras: their bodies, and then their mounts if any move. */
  readonly slotsOfPoses: (cameras: Int32Array) => Slot[]
  /** The point, the body, the calibration and the mount, as far as they are blocks. */
  readonly slotsOfProjections: (projections: Projections) => Slot[]
}

const slotOf = (size: number, cameras: Int32Array, blockOf: readonly number[]): Slot => {
  const blocks = new Int32Array(cameras.length)
  for (let i = 0; i < blocks.length; i++) blocks[i] = blockOf[cameras[i]!]!
  return { size, blocks }
}

/** Whether a survey is taken to have no error. */
export const isExact = (deviations: readonly number[] = []): boolean => deviations.every((x) => x === 0)

export const blocksOf = ({ network, start, free, ties, controls }: Bundle): Blocks => {
  const { bodyOf, mountOf, calibrationOf, bodies, calibrations } = network
  const termCount = free.terms.reduce((most, { length }) => Math.max(most, length), 0)
  const hasMounts = free.mounts.includes(true)
  // A body that has a calibration to itself is solved sooner as one block with it.
  const isJoined = termCount === 0 || (bodies.length === bodyOf.length && calibrations.length === bodyOf.length)
  const bodySize = isJoined ? POSE + termCount : POSE
  const runs = [
    [start.points.length / 3, 3],
    [bodies.length, bodySize],
    [isJoined ? 0 : calibrations.length, termCount],
    [hasMounts ? free.mounts.length : 0, POSE],
  ] as const
  const [firsts, starts] = [[0], [0]]
  for (const [count, size] of runs) {
    firsts.push(firsts.at(-1)! + count)
    starts.push(starts.at(-1)! + count * size)
  }
  const sizes = new Int32Array(firsts[4]!)
  for (const [run, [, size]] of runs.entries()) sizes.fill(size, firsts[run], firsts[run + 1])

  const ofBody = (body: number): number => firsts[1]! + body
  const ofCalibration = (calibration: number): number => firsts[isJoined ? 1 : 2]! + calibration
  const bodyAt = (body: number): number => starts[1]! + bodySize * body
  const termsAt = (calibration: number): number =>
    isJoined ? bodyAt(calibration) + POSE : starts[2]! + termCount * calibration
  const mountAt = (mount: number): number => starts[3]! + POSE * mount

  const held = new Uint8Array(starts[4]!).fill(1)
  const release = (at: number, count: number): unknown => held.fill(0, at, at + count)
  if (free.points) release(0, 3 * ties.sources.length)
  for (const [i, { deviations }] of controls.entries())
    if (!isExact(deviations)) release(3 * (ties.sources.length + i), 3)
  for (const [body, isFree] of free.bodies.entries()) if (isFree) release(bodyAt(body), POSE)
  for (const [calibration, { length }] of free.terms.entries()) release(termsAt(calibration), length)
  for (const [mount, isFree] of free.mounts.entries()) if (isFree) release(mountAt(mount), POSE)

  const mountBlocks = mountOf.map((mount) => (mount < 0 ? -1 : firsts[3]! + mount))
  const slotsOfPoses = (cameras: Int32Array): Slot[] => [
    slotOf(bodySize, cameras, bodyOf.map(ofBody)),
    ...(hasMounts ? [slotOf(POSE, cameras, mountBlocks)] : []),
  ]
  const slotsOfProjections = ({ cameras, points }: Projections): Slot[] => {
    const [body, ...mount] = slotsOfPoses(cameras)
    const calibration = isJoined ? [] : [slotOf(termCount, cameras, calibrationOf.map(ofCalibration))]
    return [{ size: 3, blocks: points }, body!, ...calibration, ...mount]
  }
  return {
    ...{ sizes, held, eliminated: new Uint8Array(sizes.length).fill(1, 0, firsts[1]), termCount, hasMounts },
    ...{ ofBody, ofCalibration, bodyAt, termsAt, mountAt, slotsOfPoses, slotsOfProjections },
  }
}
