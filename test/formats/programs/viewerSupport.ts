import { Vector3 } from 'three'
import { CameraFile } from '../../../src/formats/index.js'
import { Camera, Orthographic, Pinhole, Quat, Rigid } from '../../../src/index.js'
import { expectNear, some } from '../../support.js'
import { messageOf, right } from '../support.js'

export const size = [800, 600] as const

export const read = (text, options = {}) => right(CameraFile.decode(text, options))
export const refusal = (text, options = { size }) => messageOf(CameraFile.decode(text, options))
export const pixelOf = (file, point, index = 0) => some(Camera.project(file.cameras[index].camera)(point))

/** Rounding of a few dozen epsilons, in pixels of up to a thousand. */
export const PIXEL = 1e-9

export const poses = [
  { rotation: Quat.fromRotationVector([0.3, -1.1, 2]), translation: [4, -2, 7] },
  { rotation: Quat.fromRotationVector([-2, 0.4, 0.1]), translation: [-1, 3, 2] },
]

export const pinhole = (parts = {}) => Pinhole.make({ size, focal: 700, cameraToWorld: poses[0], ...parts })
export const orthographic = (parts = {}) =>
  Orthographic.make({ size, pixelsPerUnit: 90, cameraToWorld: poses[0], ...parts })

/** A camera of three.js puts points in front of ours on the same pixels. */
export const expectSamePixels = (ours, theirs) => {
  theirs.updateProjectionMatrix()
  theirs.updateWorldMatrix(true, false)
  for (const local of [
    [0, 0, 2],
    [1, -0.5, 3],
    [-2, 1, 5],
  ]) {
    const point = Rigid.transformPoint(ours.cameraToWorld)(local)
    const { x, y } = new Vector3(...point).project(theirs)
    const pixel = [((x + 1) * ours.size[0]) / 2 - 0.5, ((1 - y) * ours.size[1]) / 2 - 0.5]
    expectNear(some(Camera.project(ours)(point)), pixel, PIXEL)
  }
}
