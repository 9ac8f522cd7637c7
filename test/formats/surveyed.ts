// The small model, with what a survey and a calibration add. A golden file is made from it, so it must not change.
import { CameraFile } from '../../src/formats/index.js'
import { reconstruction } from './reconstruction.js'

/** Of fx, fy, cx and cy, and zeros for the terms of the lens. */
const covariance = Array.from({ length: 21 }, (_, i) =>
  Array.from({ length: 21 }, (_, j) => (Math.max(i, j) > 3 ? 0 : i === j ? 16 : 4)),
)

/** The marks of "gate" are exact. Those of "well" show a place 0.25 along x from where it was surveyed. */
export const surveyed: CameraFile = {
  ...reconstruction,
  cameras: reconstruction.cameras.with(0, CameraFile.withCovariance(covariance)(reconstruction.cameras[0])),
  controlPoints: [
    {
      name: 'gate',
      position: [0, 0, 4],
      deviations: [0.25, 0.25, 0.5],
      axes: [0, 0, 0, 1],
      role: 'control',
      marks: [
        { camera: 0, pixel: [319.5, 239.5] },
        { camera: 2, pixel: [319.5, 111.5] },
      ],
    },
    {
      name: 'well',
      position: [0.75, 1, 8],
      role: 'check',
      marks: [
        { camera: 0, pixel: [383.5, 303.5] },
        { camera: 1, pixel: [351.5, 303.5] },
      ],
    },
  ],
}
