import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Rigid from '../../../motion/Rigid.js'
import { quote } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { refuse, type Flaw } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf, skipped } from '../../io/input/notes.js'
import { NO_ID } from '../../shared/ids.js'
import { withLandmarks, type Landmark } from '../../shared/landmarks.js'
import { rotationOf } from '../../shared/poses.js'
import { fromSeats, type Seated } from '../../shared/rig.js'
import { readJson } from '../../syntax/json/read.js'
import { convertWith, listOf, optional, Real, RealOrLost, validate } from '../../syntax/validate.js'
import { Intrinsic, toCamera, type Since } from './intrinsic.js'
import { Flag, Id, listOrNone } from './values.js'

/** The rotation from the world goes column by column, so row by row it is the one to the world. */
export const Pose = convertWith(
  t.type({ rotation: rotationOf(listOf(9, RealOrLost)), center: listOf(3, RealOrLost) }),
  ({ rotation, center }): E.Either<Flaw, Rigid.Rigid> => E.right({ rotation, translation: center }),
  ({ rotation, translation }) => ({ rotation, center: translation }),
)

const View = t.type({
  viewId: Id,
  poseId: optional(Id),
  intrinsicId: optional(Id),
  path: optional(t.string),
  rigId: optional(Id),
  subPoseId: optional(Id),
  isPoseIndependant: optional(Flag),
  metadata: t.unknown,
})
const Top = t.type({
  version: listOf(3, Id),
  views: listOrNone(View),
  intrinsics: listOrNone(Intrinsic),
  poses: listOrNone(t.type({ poseId: Id, pose: t.type({ transform: Pose }) })),
  rigs: listOrNone(t.type({ rigId: Id, subPoses: listOrNone(t.type({ status: t.string, pose: Pose })) })),
  structure: listOrNone(t.unknown),
})
type Top = t.TypeOf<typeof Top>

const Point = t.type({
  landmarkId: Id,
  color: optional(listOf(3, Real)),
  X: listOf(3, Real),
  observations: listOrNone(t.type({ observationId: Id, featureId: optional(Real), x: optional(listOf(2, Real)) })),
})

const readViews = (file: InputFile, { version: [major, minor, patch], ...top }: Top) => {
  const since: Since = (wanted) => (major - 1 || minor - 2 || patch - wanted) >= 0
  const intrinsics = new Map(
    top.intrinsics.map((stored, index) => [stored.intrinsicId, { stored, index, found: toCamera(stored, since) }]),
  )
  const poses = new Map(top.poses.map(({ poseId, pose }) => [poseId, pose.transform]))
  const rigs = new Map(top.rigs.map(({ rigId, subPoses }) => [rigId, subPoses]))
  const [cameras, unplaced, uncalibrated]: [Seated[], string[], string[]] = [[], [], []]
  for (const [index, view] of top.views.entries()) {
    const { viewId, poseId = NO_ID, intrinsicId = NO_ID, path = '', rigId = NO_ID, subPoseId = 0 } = view
    const isMounted = rigId !== NO_ID && view.isPoseIndependant === false
    const [pose, intrinsic, subPose] = [poses.get(poseId), intrinsics.get(intrinsicId), rigs.get(rigId)?.[subPoseId]]
    if (!pose || intrinsicId === NO_ID || (isMounted && subPose?.status === 'uninitialized')) {
      unplaced.push(quote(path))
      continue
    }
    if (!intrinsic) {
      uncalibrated.push(quote(path))
      continue
    }
    if (isMounted && !subPose)
      return refuse(
        file,
        `views[${index}]`,
        `it names sub-pose ${subPoseId} of rig ${rigId}, which the file does not have`,
      )
    if (E.isLeft(intrinsic.found)) return refuse(file, `intrinsics[${intrinsic.index}]`, intrinsic.found.left)
    const seat = isMounted
      ? { rig: rigId, frame: poseId, sensor: subPoseId, rigToWorld: pose, sensorToRig: subPose!.pose }
      : undefined
    const { serialNumber } = intrinsic.stored
    cameras.push({
      name: path,
      camera: { ...intrinsic.found.right, cameraToWorld: seat ? Rigid.multiply(pose, seat.sensorToRig) : pose },
      id: viewId,
      seat,
      calibration: { id: intrinsicId, ...(serialNumber && { name: serialNumber }) },
    })
  }
  if (cameras.length === 0)
    return refuse(file, '', 'no view has a pose and an intrinsic; pass the cameras.sfm of StructureFromMotion')
  const hasMetadata = top.views.some(({ metadata }) => metadata)
  return E.right({
    ...fromSeats(cameras),
    unread: noteIf(hasMetadata, 'the metadata of the images'),
    warnings: [
      ...skipped(unplaced, 'that Meshroom did not place'),
      ...skipped(uncalibrated, 'whose intrinsic the file lacks'),
    ],
  })
}

const toLandmark = ({ landmarkId, color, X, observations }: t.TypeOf<typeof Point>): Landmark => ({
  id: landmarkId,
  position: X,
  colour: color,
  seen: observations.map(({ observationId: view, featureId: feature = -1, x: pixel }) => ({ view, feature, pixel })),
})

export const read: Format['decode'] = (file, { observations }) =>
  E.flatMap(E.flatMap(readJson(file), validate(Top, file)), (top) =>
    E.flatMap(readViews(file, top), (views) =>
      withLandmarks(file, views, top.structure, Point, toLandmark, observations),
    ),
  )
