// Graphics programs place a camera that looks down −z with y up, and describe its image as a window in its own axes.
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Orthographic from '../../camera/Orthographic.js'
import * as Pinhole from '../../camera/Pinhole.js'
import type { Posed, Size } from '../../camera/types.js'
import * as Rigid from '../../motion/Rigid.js'
import { median } from '../../numeric/median.js'
import type { CameraFile } from '../model/types.js'
import { fromGlAxes, toGlAxes } from './poses.js'

/** What the image shows: on the plane z = −1 in perspective, and otherwise in units of length. */
export interface Window {
  readonly left: number
  readonly top: number
  readonly width: number
  readonly height: number
}

export interface GraphicsCamera {
  readonly isOrthographic: boolean
  /** Camera to world. */
  readonly pose: Rigid.Rigid
  readonly window: Window
  readonly size: Size
}

/** The window about the camera's axis that has square pixels and this height. */
export const centredWindow = (height: number, size: Size): Window => {
  const width = (height * size[0]) / size[1]
  return { left: -width / 2, top: height / 2, width, height }
}

/** An orthographic frustum of three.js, which zoom shrinks about its own middle. */
export const zoomedWindow = (
  { left, right, top, bottom }: Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>,
  zoom: number,
): Window => {
  const [width, height] = [(right - left) / zoom, (top - bottom) / zoom]
  return { left: (left + right - width) / 2, top: (top + bottom + height) / 2, width, height }
}

export const heightOfAngle = (fieldOfView: number): number => 2 * Math.tan(fieldOfView / 2)

export const angleOfHeight = (height: number): number => 2 * Math.atan(Math.abs(height) / 2)

export const toCamera = ({ isOrthographic, pose, window, size }: GraphicsCamera): Posed => {
  const scale = [size[0] / window.width, size[1] / window.height] as const
  const shared = {
    size,
    // From the middle, so that a centred window gives the centre exactly.
    principalPoint: [
      (size[0] - 1) / 2 - (window.left + window.width / 2) * scale[0],
      (size[1] - 1) / 2 + (window.top - window.height / 2) * scale[1],
    ],
    cameraToWorld: fromGlAxes(pose),
  } as const
  return isOrthographic
    ? Orthographic.make({ ...shared, pixelsPerUnit: scale })
    : Pinhole.make({ ...shared, focal: scale })
}

/** Whether numbers that were each in range have together left a camera that still works. */
export const isSound = (camera: Posed): boolean => {
  const { window, pose } = fromCamera(camera)
  return [window.left, window.top, 1 / window.width, 1 / window.height, ...pose.translation].every(Number.isFinite)
}

/** Without the lens and the skew. */
export const fromCamera = (camera: Posed): GraphicsCamera => {
  const { size, principalPoint } = camera
  const scale = camera.kind === 'pinhole' ? camera.focal : camera.pixelsPerUnit
  return {
    isOrthographic: camera.kind === 'orthographic',
    pose: toGlAxes(camera.cameraToWorld),
    window: {
      left: -(principalPoint[0] + 0.5) / scale[0],
      top: (principalPoint[1] + 0.5) / scale[1],
      width: size[0] / scale[0],
      height: size[1] / scale[1],
    },
    size,
  }
}

/** The point on the view axis at a depth. */
export const pointAhead = (pose: Rigid.Rigid, depth: number): Vec3.Vec3 => Rigid.transformPoint(pose)([0, 0, -depth])

/** How far a point is in front of a camera; negative behind it. */
export const depthOf = (pose: Rigid.Rigid, point: Vec3.Vec3): number =>
  Vec3.dot(Quat.rotate(pose.rotation)(Vec3.unitZ), Vec3.subtract(pose.translation, point))

const SAMPLES = 1000

/** How far the first camera is from its scene: the middle depth of the points in front of it, or else the reach of the other cameras. */
export const sceneDepth = ({ cameras, points }: CameraFile<Posed>): number | undefined => {
  const { pose } = fromCamera(cameras[0]!.camera)
  const positions = points?.positions ?? []
  const depths: number[] = []
  for (let i = 0; i < positions.length; i += 3 * Math.ceil(positions.length / (3 * SAMPLES)))
    depths.push(depthOf(pose, [positions[i]!, positions[i + 1]!, positions[i + 2]!]))
  const reach = (): number =>
    cameras.reduce(
      (most, { camera }) => Math.max(most, Vec3.distance(camera.cameraToWorld.translation, pose.translation)),
      0,
    )
  return median(Float64Array.from(depths).filter((depth) => depth > 0)) || reach() / 2 || undefined
}

/** A guess at that depth for any file, which sets a viewer's pivot and clipping planes but no pixel. */
export const sceneDistance = (file: CameraFile<Posed>): number => {
  const { pose, isOrthographic, window } = fromCamera(file.cameras[0]!.camera)
  const guess = sceneDepth(file) ?? (Vec3.length(pose.translation) || 1)
  // A point much nearer than this would be lost in the rounding of the camera's own position.
  return Math.max(guess, 1e-3 * Vec3.length(pose.translation), isOrthographic ? Math.abs(window.height) / 2 : 0)
}

/** Clipping planes for three.js that are far to both sides of a scene at this distance. */
export const clippingAt = (distance: number): { readonly near: number; readonly far: number } => ({
  near: distance / 100,
  far: distance * 1000,
})
