// Scenes whose answers are known beforehand.
import type { Vec3 } from '../../src/algebra/Vec3.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import type { Camera } from '../../src/camera/types.js'
import type { CameraFile, Points } from '../../src/formats/model/types.js'
import * as Rigid from '../../src/motion/Rigid.js'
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

export const named = (cameras: readonly Camera[]): Record<string, Camera> =>
  Object.fromEntries(cameras.map((camera, i) => [`frame_${i}.jpg`, camera]))

export const sceneOf = (cameras: Parameters<typeof fileOf>[0], points?: Points): CameraFile => ({
  ...fileOf(cameras),
  ...(points && { points }),
})

export const layersOf = (...files: readonly CameraFile[]): Layer[] =>
  files.reduce<Layer[]>((layers, file, i) => withFile(layers, `file ${i}`, file), [])
