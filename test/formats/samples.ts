import * as Quat from '../../src/algebra/Quat.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import type { CameraFile } from '../../src/formats/index.js'
import { fileOf, satellite } from './support.js'

export const size = [640, 480] as const

export const poseAt = (i: number) => ({
  rotation: Quat.fromRotationVector([0.3 + i, -0.2, 0.5 * i]),
  translation: [1 + i, -2, 3.5 * i],
})

export const points = {
  positions: Float64Array.of(0.1, 0.2, 0.3, -4, 5, 6),
  colours: Uint8Array.of(255, 0, 7, 1, 2, 3),
}

export const pinhole = (parts = {}) => Pinhole.make({ size, focal: [500, 500], ...parts })

const named = (cameras): CameraFile.CameraFile =>
  fileOf(
    cameras.map((camera, i) => ({ name: `photo${i}.png`, camera: { ...camera, cameraToWorld: poseAt(i) } })),
    { points },
  )

const offCentre = { focal: [500, 510], principalPoint: [322.25, 236.5] }

/** Between them, these have something that each format cannot hold. */
export const samples = {
  distorted: named([
    pinhole({
      ...offCentre,
      skew: 0.4,
      lens: Lens.polynomial({ radial: [-0.1, 0.02, 0.003], rational: [0.01], tangential: [1e-3, -2e-3] }),
    }),
    pinhole({ size: [800, 600], lens: Lens.polynomial({ radial: [0.05] }) }),
    pinhole(offCentre),
  ]),
  fisheye: named([
    pinhole({ ...offCentre, lens: Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.002, 1e-4] }) }),
  ]),
  orthographic: named(
    [40, 55].map((scale) => Orthographic.make({ size, pixelsPerUnit: [scale, scale + 1], principalPoint: [300, 250] })),
  ),
  satellite: fileOf([
    { ...satellite.cameras[0].camera, pixelOffset: [12000.37, 10999.81], pixelScale: [12000.5, 11000.25] },
  ]),
}

/** Whether a format takes the kind of camera that a file has. */
export const takes = ({ kinds }, file: CameraFile.CameraFile): boolean =>
  file.cameras.every(({ camera }) => kinds.includes(camera.kind))
