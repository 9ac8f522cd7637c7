import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import * as Stereo from '../../../camera/Stereo.js'
import * as Rigid from '../../../motion/Rigid.js'
import { count } from '../../../text/wording.js'
import { refuseCall, type FormatError } from '../../io/input/faults.js'
import { noteIf } from '../../io/input/notes.js'
import { move } from '../../model/edit.js'
import { atOrigin } from '../../model/poses.js'
import type { Rectification } from '../../model/reconstruction.js'
import { withoutStale } from '../../model/stale.js'
import type { CameraFile } from '../../model/types.js'
import { fromProjection, toProjection } from '../../shared/cameraMatrix.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { rotationFromMatrix } from '../../shared/poses.js'
import { refuseEdit } from '../remedies.js'
import { type Change, mapsOf, remake, type Remade } from './remake.js'
import { checkView, TOO_WIDE, type ViewOptions } from './undistort.js'

/** Settings for `rectify`. */
export interface RectifyFileOptions extends ViewOptions {
  /** Leaves the cameras as they are, and gives each its R and P, as ROS wants them. */
  readonly keepRaw?: boolean
}

type Two<A> = readonly [A, A]

/** The indices of the file's two cameras, or of the two in each frame of a rig, in the order of its sensors. */
const pairsOf = ({ cameras }: CameraFile): E.Either<FormatError, readonly Two<number>[]> => {
  if (cameras.some(({ camera }) => camera.kind !== 'pinhole'))
    return refuseCall('not-stereo', 'only pinhole cameras can be rectified')
  if (cameras.length === 2) return E.right([[0, 1]])
  const frames = new Map(cameras.map(({ mount }) => [mount?.frame, [] as number[]]))
  cameras.forEach(({ mount }, i) => frames.get(mount?.frame)!.push(i))
  const pairs = [...frames.values()]
  return pairs.length > 0 && pairs.every((pair) => pair.length === 2) && !frames.has(undefined)
    ? E.right(pairs.map(([a, b]) => (cameras[a!]!.mount!.sensor < cameras[b!]!.mount!.sensor ? [a!, b!] : [b!, a!])))
    : refuseCall(
        'not-stereo',
        `found ${count(cameras.length, 'camera')}, but expected two, or two in each frame of a rig`,
      )
}

/** The camera that its R and P describe. */
const declaredOf = ({ camera, rectification }: NamedPinhole): Pinhole.Pinhole | undefined => {
  if (!rectification) return undefined
  const [r, p] = [rotationFromMatrix(rectification.rotation), fromProjection(rectification.projection.flat())]
  if (E.isLeft(r) || E.isLeft(p)) return undefined
  const cameraToWorld = Rigid.multiply(camera.cameraToWorld, Rigid.fromRotation(Quat.invert(r.right)))
  return Pinhole.make({ size: camera.size, ...p.right.intrinsics, cameraToWorld })
}

/** A robot's images may be rectified already by the R and P that the file has, so those come first. */
const rectifiedOf = (
  pair: Two<NamedPinhole>,
  { fit, widestAngle }: ViewOptions,
): E.Either<FormatError, Two<Pinhole.Pinhole>> => {
  const [a, b] = fit === undefined && widestAngle === undefined ? pair.map(declaredOf) : []
  if (a && b && O.isSome(Stereo.disparityToDepth(a, b))) return E.right([a, b])
  const [{ camera: first }, { camera: second }] = pair
  const found = Stereo.rectify(first, second, { fit: fit ?? 'inscribed', widestAngle })
  if (O.isSome(found)) return E.right(found.value)
  if (O.isNone(Stereo.rectify(first, second)))
    return refuseCall('not-stereo', 'the cameras stand in one place, or one behind the other')
  return O.isSome(Stereo.rectify(first, second, { fit: fit ?? 'inscribed', widestAngle: widestAngle ?? 3 }))
    ? refuseEdit(TOO_WIDE)
    : refuseCall('not-stereo', 'the cameras look too far apart to share a view')
}

const changesOf = (pair: Two<NamedPinhole>, rectified: Two<Pinhole.Pinhole>): Two<Change> => {
  const [first, second] = rectified
  const [baseline] = Rigid.transformPoint(Rigid.invert(first.cameraToWorld))(second.cameraToWorld.translation)
  const changeOf = ({ camera }: NamedPinhole, plain: Pinhole.Pinhole, shift: number): Change => {
    const turn = Quat.multiply(Quat.invert(camera.cameraToWorld.rotation), plain.cameraToWorld.rotation)
    const p = toProjection(plain, Vec3.scale(shift)(Vec3.unitX))
    const projection = [0, 4, 8].map((at) => p.slice(at, at + 4)) as unknown as Rectification['projection']
    return {
      source: atOrigin(camera),
      target: { ...plain, cameraToWorld: Rigid.fromRotation(turn) },
      rectification: { size: plain.size, rotation: Quat.toMat3(Quat.invert(turn)), projection },
    }
  }
  const disparityToDepth = O.toUndefined(Stereo.disparityToDepth(first, second))
  return [{ ...changeOf(pair[0], first, 0), disparityToDepth }, changeOf(pair[1], second, -baseline)]
}

const withMatrices = (file: CameraFile, changes: readonly Change[]): E.Either<FormatError, Remade> => {
  if (changes.some(({ source, target }) => source.size.join() !== target.size.join()))
    return refuseCall('not-stereo', 'R and P can only describe two images of one size')
  const cameras = file.cameras.map((named, i) => ({ ...named, rectification: changes[i]!.rectification }))
  return E.right({ file: { ...file, cameras }, maps: mapsOf(file, changes) })
}

/** The world of a bare calibration is its first camera, and most formats can hold no other. */
const withCameras = (file: CameraFile, changes: readonly Change[]): Remade => {
  const remade = remake(file, changes, 'rectified')
  const { camera } = file.cameras[0] as NamedPinhole
  if (changes.length > 2 || file.points || !Rigid.isClose(0)(camera.cameraToWorld, Rigid.identity)) return remade
  const moved = move(Rigid.invert(changes[0]!.target.cameraToWorld))(remade.file)
  const [first, second] = moved.cameras as Two<NamedPinhole>
  return { ...remade, file: { ...moved, cameras: [{ ...first, camera: atOrigin(first.camera) }, second] } }
}

/**
 * As `undistort`, for a stereo pair, which is also turned so that a point has the same row in both images. The file has two
 * cameras, or two in each frame of a rig. R and P that it holds are obeyed, unless `fit` or `widestAngle` asks for others.
 */
export const rectify =
  (options: RectifyFileOptions = {}) =>
  (file: CameraFile): E.Either<FormatError, Remade> => {
    const sound = withoutStale(file).file
    const pairs = E.flatMap(checkView(options), () => pairsOf(sound))
    if (E.isLeft(pairs)) return pairs
    const rigOf = new Map(sound.rigFrames?.map(({ id, rig }) => [id, rig]))
    const [known, changes] = [new Map<string, Two<Change>>(), Array<Change>(file.cameras.length)]
    for (const [i, j] of pairs.right) {
      const pair = [sound.cameras[i], sound.cameras[j]] as Two<NamedPinhole>
      const key = JSON.stringify(
        pair.map(({ camera, mount }) => [atOrigin(camera), mount && [rigOf.get(mount.frame), mount.sensor]]),
      )
      if (!known.has(key)) {
        const rectified = rectifiedOf(pair, options)
        if (E.isLeft(rectified)) return rectified
        known.set(key, changesOf(pair, rectified.right))
      }
      ;[changes[i], changes[j]] = known.get(key)!
    }
    const isSwapped = changes.some(({ rectification }) => rectification!.projection[0][3] > 0)
    const swapped =
      'the second camera is left of the first, so disparities are negative, which stereo matchers do not expect'
    const noted = { ...file, warnings: [...file.warnings, ...noteIf(isSwapped, swapped)] }
    return options.keepRaw ? withMatrices(noted, changes) : E.right(withCameras(noted, changes))
  }
