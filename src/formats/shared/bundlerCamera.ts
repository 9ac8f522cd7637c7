// The camera of Bundler, which BAL shares. Its pose is world to camera in OpenGL's axes, and its pixels count from the
// middle of the image, with y up.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import * as Lens from '../../camera/Lens.js'
import * as Pinhole from '../../camera/Pinhole.js'
import type { Size } from '../../camera/types.js'
import { nearestLens } from '../../estimate/nearestLens.js'
import * as Rigid from '../../motion/Rigid.js'
import { eachCalibration, type NamedPinhole } from './cameras.js'
import { fromGlAxes, toGlAxes } from './poses.js'

export interface BundlerCamera {
  readonly worldToCamera: Rigid.Rigid
  readonly lens: readonly [f: number, k1: number, k2: number]
}

export const fromBundler = (size: Size, { worldToCamera, lens: [f, k1, k2] }: BundlerCamera): Pinhole.Pinhole =>
  Pinhole.make({
    size,
    focal: [f, f],
    lens: Lens.polynomial({ radial: [k1, k2] }),
    cameraToWorld: fromGlAxes(Rigid.invert(worldToCamera)),
  })

/** The nearest that the format has to each camera. */
export const toBundler = (cameras: readonly NamedPinhole[]): readonly BundlerCamera[] =>
  eachCalibration(cameras, nearestLens([{ start: 'flat', radial: 2 }])).map(({ focal, lens }, i) => ({
    worldToCamera: Rigid.invert(toGlAxes(cameras[i]!.camera.cameraToWorld)),
    lens: [(focal[0] + focal[1]) / 2, lens.radial[0], lens.radial[1]] satisfies Vec3,
  }))

/** A pixel counted from the principal point, which the format takes for the middle, so that its error stays as it was. */
export const toBundlerPixel = ({ principalPoint }: Pinhole.Pinhole, pixel: Vec2): Vec2 => [
  pixel[0] - principalPoint[0],
  principalPoint[1] - pixel[1],
]

/** Undoes `toBundlerPixel`. */
export const fromBundlerPixel = (
  { principalPoint }: Pick<Pinhole.Pinhole, 'principalPoint'>,
  x: number,
  y: number,
): Vec2 => [principalPoint[0] + x, principalPoint[1] - y]
