// Scenes whose answers are known beforehand.
import * as O from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import type { CameraFile, Points } from '../../src/formats/model/types.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { errorsOf } from '../../src/viewer/errors.js'
import { type Layer, withFile } from '../../src/viewer/layer.js'
import { fileOf } from '../cli/harness.js'
import { some } from '../support.js'

/** 400 by 300 pixels, whose corners are at (±0.5, ±0.375, 1). */
export const pinhole = (more: Partial<Pinhole.Parts> = {}): Pinhole.Pinhole =>
  Pinhole.make({ size: [400, 300], focal: 400, ...more })

export const looking = (eye: Vec3, target: Vec3 = [0, 0, 0], up: Vec3 = [0, 0, 1]): Pinhole.Pinhole =>
  pinhole({ cameraToWorld: some(Rigid.lookAt(eye, target, up, 'opencv')) })

/** Cameras on a circle of radius 10, at a height of 3, that look at the origin. The first is on the x axis. */
export const ring = (count: number): Pinhole.Pinhole[] =>
  Array.from({ length: count }, (_, i) =>
    looking([10 * Math.cos((2 * Math.PI * i) / count), 10 * Math.sin((2 * Math.PI * i) / count), 3]),
  )

export const cloud = (
  positions: readonly Vec3[],
  colours: readonly Vec3[] = positions.map((_, i) => [i % 256, 0, 0]),
): Points => ({
  positions: Float64Array.from(positions.flat()),
  colours: Uint8Array.from(colours.flat()),
})

export const named = (cameras: readonly Camera.Camera[]): Record<string, Camera.Camera> =>
  Object.fromEntries(cameras.map((camera, i) => [`frame_${i}.jpg`, camera]))

export const sceneOf = (cameras: Parameters<typeof fileOf>[0], points?: Points): CameraFile => ({
  ...fileOf(cameras),
  ...(points && { points }),
})

export const atOnce = (work) => {
  for (;;) {
    const { done, value } = work.next()
    if (done) return value
  }
}

/** Every camera sees every point, `miss(camera, point)` pixels to the right of its projection. */
export const observed = (file: CameraFile, miss: (camera: number, point: number) => number): CameraFile => {
  const { positions } = file.points
  const points = Array.from({ length: positions.length / 3 }, (_, i) => i)
  const pixels = file.cameras.flatMap(({ camera }, c) =>
    points.flatMap((p) => {
      const [x, y] = O.getOrElse(() => [0, 0])(Camera.project(camera)([...positions.subarray(3 * p, 3 * p + 3)]))
      return [x + miss(c, p), y]
    }),
  )
  const starts = Uint32Array.from({ length: file.cameras.length + 1 }, (_, c) => c * points.length)
  return {
    ...file,
    observations: {
      starts,
      pixels: Float64Array.from(pixels),
      points: Uint32Array.from(file.cameras.flatMap(() => points)),
      pointCount: points.length,
    },
  }
}

export const flipped = (camera) => ({
  ...camera,
  cameraToWorld: Rigid.multiply(camera.cameraToWorld, Rigid.fromRotation([1, 0, 0, 0])),
})

export const layersOf = (...files: readonly CameraFile[]): Layer[] =>
  files.reduce<Layer[]>(
    (layers, file, i) => withFile(layers, { name: `file ${i}`, file, errors: atOnce(errorsOf(file)) }),
    [],
  )
