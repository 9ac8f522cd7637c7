// A flight, a log and a calibration whose answers are known beforehand.
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import { CameraFile } from '../../src/formats/index.js'
import { some } from '../support.js'
import { cloud, looking, named, pinhole, sceneOf } from './scenes.js'

/** Two strips of three, 100 m above level ground, so that each image covers 100 m by 75 m. */
const strips = [0, 60].flatMap((x) => [0, 30, 60].map((y) => looking([x, y, 100], [x, y, 0], [0, 1, 0])))

export const flight = {
  ...sceneOf(named(strips)),
  georeference: { worldToEcef: { ...Geodetic.enuToEcef([7, 46, 500]), scale: 1 } },
}

export const ground = cloud(
  Array.from({ length: 100 }, (_, i) => [10 * (i % 10) - 15, 10 * Math.floor(i / 10) - 15, 0]),
)

/** Its marks show a place that is `offset` from the surveyed one. */
const controlPoint = (name, role, position, offset, cameras) => ({
  name,
  role,
  position,
  marks: cameras.map((camera) => ({ camera, pixel: some(Camera.project(strips[camera])(Vec3.add(position, offset))) })),
})

export const survey = {
  ...flight,
  controlPoints: [
    controlPoint('gate', 'control', [-20, 10, 0], [0.03, 0, 0.04], [0, 1]),
    controlPoint('well', 'check', [80, 50, 0], [0, -2, 0], [4, 5]),
    controlPoint('post', 'control', [20, -20, 0], [1, 0, 0], [0]),
  ],
}

/** The rows of TUM's format for 30 s at 10 Hz, on most of a circle of radius 100 that starts on the x axis. */
export const circling = Array.from(
  { length: 301 },
  (_, i) => `${1305031100 + i / 10} ${100 * Math.cos(i / 60)} ${100 * Math.sin(i / 60)} 0 -0.5 0.5 -0.5 0.5\n`,
).join('')

/** The corners of its image are 250 pixels from the middle. The focal length is uncertain by 1%, and nothing else is. */
export const calibrated = (lens = Lens.polynomial({ radial: [-0.1] })) => {
  const { length } = [0, 0, 0, 0, ...Lens.toParameters(lens)]
  const covariance = Array.from({ length }, (_, i) => Array.from({ length }, (_, j) => (Math.max(i, j) < 2 ? 16 : 0)))
  const camera = CameraFile.withCovariance(covariance)({ name: 'lens', camera: pinhole({ lens }) })
  return { ...sceneOf([]), cameras: [camera] }
}
