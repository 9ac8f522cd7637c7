// What a written file lost, found by comparing it, read back, with what was to be written.
import { everyNumber } from '../../algebra/record.js'
import type { Camera } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { count, listed } from '../../text/wording.js'
import { labelOf } from '../model/label.js'
import { eachPart } from '../model/parts/index.js'
import { dropped } from '../model/parts/part.js'
import type { CameraFile, Loss, NamedCamera } from '../model/types.js'
import { DEPTHS, heightsOf, isSamePose, posedShiftMeter, scaleOf, type ShiftMeter, shiftsOf } from './posedShift.js'
import { NEGLIGIBLE } from './search.js'

interface Pair {
  readonly index: number
  readonly before: NamedCamera
  readonly after: NamedCamera
}

const whose = (pairs: readonly Pair[]): string =>
  pairs.length === 1 ? labelOf(pairs[0]!.before, pairs[0]!.index) : count(pairs.length, 'camera')

const agree = /* @__PURE__ */ everyNumber((a, b) => Math.abs(a - b) <= 1e-12 * Math.max(1, Math.abs(a)))
const differ = (a: unknown, b: unknown): boolean => !agree(a, b)

const DISTORTION = 'the lens distortion'

const changedParts = (a: Camera, b: Camera): readonly string[] => {
  if (a.kind === 'rpc' || b.kind === 'rpc') return ['every digit of the model']
  const pinholes = a.kind === 'pinhole' && b.kind === 'pinhole'
  const changes = {
    'the kind of projection': a.kind !== b.kind,
    [DISTORTION]: pinholes && differ(a.lens, b.lens),
    'the skew': pinholes && differ(a.skew, b.skew),
    'the principal point': differ(a.principalPoint, b.principalPoint),
    [a.kind === 'pinhole' ? 'the focal lengths' : 'the scale']: differ(scaleOf(a), scaleOf(b)),
    'the exact pose': !isSamePose(a, b.cameraToWorld),
  }
  const parts = Object.keys(changes).filter((part) => changes[part])
  return parts.length > 0 ? parts : ['every digit']
}

const rangeOf = (camera: Camera): string =>
  camera.kind === 'rpc'
    ? `at heights of ${listed(heightsOf(camera).map(Math.round).map(String))} m`
    : `at depths of ${listed(DEPTHS.map(String), { last: 'and' })}`

/** Of more differing cameras than this, only those that look worst are measured thoroughly. */
const MOST_SEARCHED = 64

/** What bears on the losses of a file besides its contents. */
interface Circumstances {
  /** It could not be read back without a size. */
  readonly needsSize: boolean
  readonly isForTraining?: boolean
  readonly shiftMeter?: ShiftMeter
}

/** The pairs in which a pixel moves, and how far. */
const movedAmong = (meter: ShiftMeter, pairs: readonly Pair[]): readonly (Pair & { readonly pixels: number })[] => {
  const shifts = shiftsOf(
    meter,
    pairs.map(({ before }) => before.camera),
    pairs.map(({ after }) => after.camera),
    MOST_SEARCHED,
  )
  return pairs.flatMap((pair, i) => (shifts[i]! <= NEGLIGIBLE ? [] : [{ ...pair, pixels: shifts[i]! }]))
}

/** One loss for all that moves pixels, since the parts add up and it is their sum that a user sees. */
const pixelLosses = (
  id: string,
  pairs: readonly Pair[],
  { isForTraining, shiftMeter = posedShiftMeter }: Circumstances,
): readonly Loss[] => {
  const moved = movedAmong(shiftMeter, pairs)
  if (moved.length === 0) return []
  const { before, index, pixels } = moved.reduce((worst, pair) => (pair.pixels > worst.pixels ? pair : worst))
  const parts = [...new Set(moved.flatMap(({ before, after }) => changedParts(before.camera, after.camera)))]
  const worst = moved.length > 1 ? `, worst in ${labelOf(before, index)}` : ''
  const range = pixels === Infinity ? 'part of the image is no longer seen' : `measured ${rangeOf(before.camera)}`
  return [
    {
      message: `${id} cannot hold ${listed(parts, { last: 'or' })} of ${whose(moved)}${worst}; ${range}`,
      pixels,
      ...(isForTraining && parts.includes(DISTORTION) && { code: 'needs-undistorting' }),
    },
  ]
}

const isPoseChanged = ({ before: { camera: a }, after: { camera: b } }: Pair): boolean =>
  a.kind !== 'rpc' && b.kind !== 'rpc' && !isSamePose(a, b.cameraToWorld)

const isAtOrigin = ({ camera }: NamedCamera): boolean =>
  camera.kind !== 'rpc' && Rigid.isClose(0)(camera.cameraToWorld, Rigid.identity)

/** With the first camera's pose goes the world itself, so the others' poses are lost even if they keep their distance from it. */
const droppedPoses = (pairs: readonly Pair[]): readonly Pair[] => {
  const changed = pairs.filter(isPoseChanged)
  const reset = changed.filter(({ after }) => isAtOrigin(after))
  return reset[0]?.index === 0 ? changed : reset
}

const withPoseRestored = (pair: Pair): Pair => {
  const [a, b] = [pair.before.camera, pair.after.camera]
  return a.kind === 'rpc' || b.kind === 'rpc'
    ? pair
    : { ...pair, after: { ...pair.after, camera: { ...b, cameraToWorld: a.cameraToWorld } } }
}

const isErrorLost = ({ before: { camera: a }, after: { camera: b } }: Pair): boolean =>
  a.kind === 'rpc' &&
  b.kind === 'rpc' &&
  differ([a.biasError ?? 0, a.randomError ?? 0], [b.biasError ?? 0, b.randomError ?? 0])

/** What `after`, a written file read back, lacks of `before`. */
export const lossesBetween = (before: CameraFile, after: CameraFile, circumstances: Circumstances): readonly Loss[] => {
  const pairs = after.cameras
    .slice(0, before.cameras.length)
    .map((after, index) => ({ index, before: before.cameras[index]!, after }))
  const lostOf = (part: string, of: readonly Pair[]): readonly Loss[] =>
    of.length > 0 ? dropped(after, of.length, `${part} of ${whose(of)}`) : []
  const unposed = new Set(droppedPoses(pairs))
  const reposed = pairs.map((pair) => (unposed.has(pair) ? withPoseRestored(pair) : pair))
  const resized = pairs.filter(
    ({ before, after }) =>
      circumstances.needsSize || (before.camera.size && differ(before.camera.size, after.camera.size)),
  )
  const renamed = pairs.filter(({ before, after }) => before.name !== '' && before.name !== after.name)
  const beyond = before.cameras.length - pairs.length
  const kept = `the first${pairs.length > 1 ? ` ${pairs.length}` : ''}`
  return [
    ...[
      ...dropped(after, beyond, `${beyond} of the ${before.cameras.length} cameras; it keeps ${kept}`),
      ...lostOf('the pose', [...unposed]),
    ].map((loss) => ({ ...loss, pixels: Infinity })),
    ...pixelLosses(after.format, reposed, circumstances),
    ...lostOf('the image size', resized),
    ...lostOf('the name', renamed),
    ...lostOf("the vendor's error estimates", pairs.filter(isErrorLost)),
    // The table starts with what was never read, which matters least.
    ...eachPart(before, (row, part) => row.lost(part, after, before))
      .toReversed()
      .flat(),
  ]
}
