// A chain as the three things that its shader does to a point. Matrices are multiplied here, in float64, so that a large
// shift and its undoing never reach the GPU.
import * as Mat4 from '../algebra/Mat4.js'
import type { Mat3 } from '../algebra/Mat3.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Lens } from '../camera/Lens.js'
import { modelOf } from '../camera/modelOf.js'
import type { Posed } from '../camera/types.js'
import { matrixOf } from '../chain/run.js'
import type { Step } from '../chain/steps/index.js'
import * as Rigid from '../motion/Rigid.js'

/** A pixel is a point whose z is 0. */
export type Pass =
  | { readonly kind: 'matrix'; readonly matrix: Mat4.Mat4 }
  /** From the camera's axes to the lens's plane. */
  | { readonly kind: 'project'; readonly lens: Lens }
  /** From a point of that plane, with the ground's height above the camera as z, to that ground's offset from the camera. */
  | { readonly kind: 'descend'; readonly lens: Lens; readonly turn: Mat3 }

/** The pass of a map that is affine. */
const affine = (map: (point: Vec3.Vec3) => Vec3.Vec3): Pass => {
  const origin = map(Vec3.zero)
  const column = (axis: Vec3.Vec3): Vec3.Vec3 => Vec3.subtract(map(axis), origin)
  return {
    kind: 'matrix',
    matrix: [...column(Vec3.unitX), 0, ...column(Vec3.unitY), 0, ...column(Vec3.unitZ), 0, ...origin, 1],
  }
}

const projecting = (camera: Posed): readonly Pass[] => {
  const toCamera: Pass = { kind: 'matrix', matrix: Rigid.toMat4(Rigid.invert(camera.cameraToWorld)) }
  const [[fx, fy], skew] = camera.kind === 'pinhole' ? [camera.focal, camera.skew] : [camera.pixelsPerUnit, 0]
  const [cx, cy] = camera.principalPoint
  const toPixel = affine(([u, v]) => [fx * u + skew * v + cx, fy * v + cy, 0])
  return camera.kind === 'pinhole' ? [toCamera, { kind: 'project', lens: camera.lens }, toPixel] : [toCamera, toPixel]
}

const localizing = (camera: Posed, height: number | undefined): readonly Pass[] => {
  if (camera.kind === 'orthographic') {
    const { localize } = modelOf(camera)
    return [affine(([x, y, own]) => localize([x, y], height ?? own)!)]
  }
  const { focal, skew, principalPoint, lens, cameraToWorld } = camera
  const toPlane = affine(([x, y, own]) => {
    const v = (y - principalPoint[1]) / focal[1]
    return [(x - principalPoint[0] - skew * v) / focal[0], v, (height ?? own) - cameraToWorld.translation[2]]
  })
  return [
    toPlane,
    { kind: 'descend', lens, turn: Quat.toMat3(cameraToWorld.rotation) },
    { kind: 'matrix', matrix: Mat4.fromTranslation(cameraToWorld.translation) },
  ]
}

/** The passes of a step, or nothing if it has no shader. */
export const passesOf = (step: Step): readonly Pass[] | undefined => {
  const matrix = matrixOf(step)
  if (matrix) return [{ kind: 'matrix', matrix }]
  if (step.kind === 'project' && step.camera.kind !== 'rpc') return projecting(step.camera)
  if (step.kind === 'localize' && step.camera.kind !== 'rpc' && !step.isEarthCentred)
    return localizing(step.camera, step.height)
  return undefined
}

/** The two as one pass, if both are matrices. */
export const fused = (first: Pass | undefined, next: Pass): Pass | undefined =>
  first?.kind === 'matrix' && next.kind === 'matrix'
    ? { kind: 'matrix', matrix: Mat4.multiply(next.matrix, first.matrix) }
    : undefined
