// The matrices that draw what a camera sees.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../algebra/Mat4.js'
import * as Rigid from '../motion/Rigid.js'
import { ifFinite } from './finite.js'
import type { Posed } from './types.js'

/** Takes world points to the camera's axes as WebGL and WebGPU programs have them: −z forward, y up. */
export const viewMatrix = (camera: Posed): Mat4.Invertible =>
  Rigid.toMat4(Rigid.multiply(Rigid.changeAxes('opencv', 'opengl'), Rigid.invert(camera.cameraToWorld)))

/**
 * Takes the points of `viewMatrix` to clip space, so that in a viewport of the camera's size each lands on its pixel,
 * off centre and with skew too. No matrix holds a lens: it draws what the camera would see with `Lens.identity`.
 * None for a near and far that `Mat4.frustum` or `Mat4.orthographic` refuses, or an empty image.
 */
export const projectionMatrix =
  (camera: Posed) =>
  (clipping: Mat4.Clipping): O.Option<Mat4.Mat4> => {
    const [width, height] = camera.size
    const [zoom, skew] = camera.kind === 'pinhole' ? [camera.focal, camera.skew] : [camera.pixelsPerUnit, 0]
    const [x, y] = camera.principalPoint
    // prettier-ignore
    const calibration: Mat4.Mat4 = [
      (2 * zoom[0]) / width, 0, 0, 0,
      (0 - 2 * skew) / width, (2 * zoom[1]) / height, 0, 0,
      0, 0, 1, 0,
      (2 * x + 1 - width) / width, (height - 2 * y - 1) / height, 0, 1,
    ]
    const [toClip, side] = camera.kind === 'pinhole' ? [Mat4.frustum, clipping.near] : [Mat4.orthographic, 1]
    const unitView = toClip({ ...clipping, left: -side, right: side, bottom: -side, top: side })
    return O.flatMap(unitView, (view) => ifFinite(Mat4.multiply(calibration, view)))
  }
