/**
 * What the controls move: a graphics camera (−z forward, y up), its viewport and its centre of rotation.
 * `toCamera` and `fromCamera` cross over to the cameras of files.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Quat from '../algebra/Quat.js'
import { equalRecords, showRecord } from '../algebra/record.js'
import { toRadians } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { identity as noLens } from '../camera/Lens.js'
import type { Orthographic, Pinhole } from '../camera/types.js'
import * as Rigid from '../motion/Rigid.js'
import { facing, halfExtent, isBlind, middle } from './view/geometry.js'
import type { Projection, View } from './view/types.js'

export * from './view/fit.js'
export type * from './view/types.js'
export * from './view/viewport.js'

/** What a view is made from. */
export interface Parts {
  readonly position: Vec3.Vec3
  readonly size: Vec2.Vec2
  /** The origin unless given. */
  readonly centre?: Vec3.Vec3
  /** +y unless given. */
  readonly up?: Vec3.UnitVec3
  /** Unless given, the camera faces the centre and is upright. */
  readonly rotation?: Quat.UnitQuat
  /** A perspective of 50° unless given. */
  readonly projection?: Projection
  /** 1 unless given. */
  readonly zoom?: number
  /** A thousandth of the distance to the centre unless given. */
  readonly near?: number
  /** A thousand times that distance unless given. */
  readonly far?: number
}

/** A view from named parts. A camera that is straight above or below its centre, or on it, still gets a rotation. */
export const make = ({ position, size, centre = Vec3.zero, up = Vec3.unitY, ...parts }: Parts): View => {
  const back = Vec3.subtract(position, centre)
  const scale = Vec3.length(back) || 1
  const level = O.getOrElse(() => Quat.identity)(Quat.fromTwoVectors(Vec3.unitY, up))
  return {
    pose: { rotation: parts.rotation ?? facing(back, up, level), translation: position },
    centre,
    up,
    projection: parts.projection ?? { kind: 'perspective', fieldOfView: toRadians(50) },
    zoom: parts.zoom ?? 1,
    near: parts.near ?? scale / 1000,
    far: parts.far ?? scale * 1000,
    size,
  }
}

/** The camera that sees what the view shows, with the viewport as its image. None if that is empty. */
export const toCamera = (view: View): O.Option<Pinhole | Orthographic> => {
  const { size } = view
  const half = halfExtent(view, 1)
  const scale: Vec2.Vec2 = [size[0] / 2 / half[0], size[1] / 2 / half[1]]
  if (isBlind(view) || !scale.every((x) => x > 0 && x < Infinity)) return O.none
  const [x, y] = Vec2.multiply(middle(view), scale)
  const principalPoint: Vec2.Vec2 = [(size[0] - 1) / 2 - x, (size[1] - 1) / 2 + y]
  const cameraToWorld = Rigid.multiply(view.pose, Rigid.changeAxes('opencv', 'opengl'))
  return O.some(
    view.projection.kind === 'perspective'
      ? { kind: 'pinhole', size, focal: [scale[1], scale[1]], principalPoint, skew: 0, lens: noLens, cameraToWorld }
      : { kind: 'orthographic', size, pixelsPerUnit: scale, principalPoint, cameraToWorld },
  )
}

const projectionOf = (camera: Pinhole | Orthographic): Projection => {
  const [width, height] = camera.size
  if (camera.kind === 'pinhole')
    return { kind: 'perspective', fieldOfView: 2 * Math.atan2(height / 2, camera.focal[1]) }
  const [x, y] = Vec2.add(camera.principalPoint, [0.5, 0.5])
  const [across, down] = camera.pixelsPerUnit
  return {
    kind: 'orthographic',
    left: -x / across,
    right: (width - x) / across,
    bottom: (y - height) / down,
    top: y / down,
  }
}

/** What a camera does not say about a view. */
export interface CameraOptions extends Pick<Parts, 'near' | 'far'> {
  /** How far ahead the centre of rotation is: 1. */
  readonly distance?: number
  /** The camera's own unless given. */
  readonly up?: Vec3.UnitVec3
}

/**
 * The view through a camera, with its image as the viewport. Of a pinhole it keeps the pose and the vertical focal
 * length: a view has no lens, skew or offset of the principal point.
 */
export const fromCamera = (
  camera: Pinhole | Orthographic,
  { distance = 1, up, near, far }: CameraOptions = {},
): View => {
  const pose = Rigid.multiply(camera.cameraToWorld, Rigid.changeAxes('opengl', 'opencv'))
  return make({
    position: pose.translation,
    rotation: pose.rotation,
    centre: Rigid.transformPoint(pose)([0, 0, -distance]),
    up: up ?? Quat.rotate(pose.rotation)(Vec3.unitY),
    projection: projectionOf(camera),
    size: camera.size,
    near,
    far,
  })
}

/** Equal parts. */
export const Eq: EqOf<View> = { equals: equalRecords }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<View> = { show: showRecord }
