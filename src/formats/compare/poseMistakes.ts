import { identity } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import { listed } from '../../text/wording.js'
import type { Mistake, Sides } from './mistake.js'
import { gapBetween } from './poses.js'

type PoseMistake = Mistake<Rigid.Rigid>

/** A relabelling of the axes: axis i becomes axis `order[i]`, times `signs[i]`. */
interface Relabelling {
  readonly matrix: Mat3.Mat3
  readonly isMirror: boolean
  /** Such as `y and z flipped`, or `''` for none. */
  readonly wording: string
  /** Of two that both explain a difference, the cheaper is the likelier. */
  readonly cost: number
}

const AXES = ['x', 'y', 'z'] as const
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [2, 1, 0],
  [1, 2, 0],
  [2, 0, 1],
] as const
/** Flipping y and z is the commonest slip of all. */
const OPENGL_COST = 0.9
/** A mistake explains a difference if undoing it leaves no more than this share. */
const SHARE_LEFT = 0.02
/** Every mistake here turns or moves a camera by far more. */
const SMALLEST_GAP = 1e-3

const relabelling = (order: readonly number[], flips: number, sides: Sides): Relabelling => {
  const signs = AXES.map((_, i) => ((flips >> i) & 1 ? -1 : 1))
  const matrix = AXES.flatMap((_, i) =>
    AXES.map((_, row) => (row === order[i] ? signs[i]! : 0)),
  ) as unknown as Mat3.Mat3
  const flipped = AXES.filter((_, i) => signs[i]! < 0)
  const isSwapped = order.some((axis, i) => axis !== i)
  const wording = isSwapped
    ? `swapped and flipped axes: its x, y, z are ${sides.right} ${order.map((axis, i) => `${signs[i]! < 0 ? '-' : ''}${AXES[axis]!}`).join(', ')}`
    : flipped.length === 1
      ? `a flipped ${flipped.join()} axis`
      : `flipped ${listed(flipped, { last: 'and' })} axes`
  const cost = isSwapped ? 1.5 : flipped.length === 0 ? 0 : flips === 0b110 ? OPENGL_COST : 1
  return { matrix, isMirror: Mat3.determinant(matrix) < 0, wording: cost === 0 ? '' : wording, cost }
}

const inversions = ({ wrong }: Sides): readonly (readonly [message: string, undo: PoseMistake['undo']])[] => [
  ['', (pose) => pose],
  [`an inverted pose: ${wrong} has world-to-camera where camera-to-world belongs, or the reverse`, Rigid.invert],
  [
    `an inverted pose: the rotations of ${wrong} are transposed`,
    (pose) => ({ ...pose, rotation: Quat.invert(pose.rotation) }),
  ],
  [
    `an inverted pose: ${wrong} has the world-to-camera translation where the position belongs`,
    ({ rotation, translation }) => ({ rotation, translation: Vec3.negate(Quat.rotate(rotation)(translation)) }),
  ],
  [
    `an inverted pose: ${wrong} has the position where the world-to-camera translation belongs`,
    (pose) => ({ ...pose, translation: Rigid.invert(pose).translation }),
  ],
]

const relabel = (world: Relabelling, camera: Relabelling): PoseMistake['undo'] => {
  const toCamera = Mat3.transpose(camera.matrix)
  return ({ rotation, translation }) => ({
    rotation: O.getOrElse(() => rotation)(
      Quat.fromMat3(Mat3.multiply(world.matrix, Mat3.multiply(Quat.toMat3(rotation), toCamera))),
    ),
    translation: Mat3.transformVector(world.matrix)(translation),
  })
}

/** Every usual slip in poses, the likeliest first. */
export const poseMistakes = (sides: Sides): readonly PoseMistake[] => {
  const all = ORDERS.flatMap((order) => Array.from({ length: 8 }, (_, flips) => relabelling(order, flips, sides)))
  const relabellings = all.flatMap((world) =>
    all
      .filter((camera) => camera.isMirror === world.isMirror)
      .map((camera) => ({
        messages: [
          world.wording && `${sides.world} has ${world.wording}`,
          camera.wording &&
            `the cameras of ${sides.wrong} have ${camera.wording}${camera.cost === OPENGL_COST ? ", as between OpenGL's and OpenCV's" : ''}`,
        ],
        undo: relabel(world, camera),
        cost: 1.2 * world.cost + camera.cost,
      })),
  )
  // Flipping the world of a pose and then inverting it is inverting it and then flipping the camera, so one order covers both.
  const combined = inversions(sides).flatMap(([message, invert], kind) =>
    relabellings.map(({ messages, undo, cost }) => ({
      messages: [message, ...messages].filter((text) => text !== ''),
      undo: (pose: Rigid.Rigid) => undo(invert(pose)),
      cost: cost + (kind === 0 ? 0 : 0.9 + kind / 20),
    })),
  )
  const positionsOnly = all.slice(1, 8).map(({ wording, matrix }) => ({
    messages: [`the positions in ${sides.wrong} have ${wording}, but not the orientations`],
    undo: (pose: Rigid.Rigid) => ({ ...pose, translation: Mat3.transformVector(matrix)(pose.translation) }),
    cost: 1.3,
  }))
  return [...combined, ...positionsOnly].filter(({ cost }) => cost > 0 && cost < 3).sort((a, b) => a.cost - b.cost)
}

/** The simplest mistake that turns the poses `a` into `b`, if there is one. */
export const findPoseMistake = (
  a: readonly Rigid.Rigid[],
  b: readonly Rigid.Rigid[],
  sides: Sides,
): PoseMistake | undefined => {
  const gapAfter = gapBetween(a, b)
  const allowed = SHARE_LEFT * gapAfter(identity)
  if (allowed < SHARE_LEFT * SMALLEST_GAP) return undefined
  const last = a.length - 1
  const suitsLast = ({ undo }: PoseMistake): boolean =>
    Quat.angleBetween(a[last]!.rotation, undo(b[last]!).rotation) <= allowed
  return poseMistakes(sides).find((mistake) => suitsLast(mistake) && gapAfter(mistake.undo) <= Math.min(allowed, 0.1))
}
