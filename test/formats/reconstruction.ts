// A small model with every part. The golden files of alidade's own formats are made from it, so it must not change.
import type { CameraFile } from '../../src/formats/index.js'
import { UNMATCHED } from '../../src/formats/model/tracks.js'
import { Lens, Mat3, Pinhole, Rigid } from '../../src/index.js'

const size = [640, 480] as const
const shift = (x: number, y: number) => Rigid.fromTranslation([x, y, 0])
const cameraAt = (x: number, y: number) =>
  Pinhole.make({ size, focal: [512, 512], lens: Lens.identity, cameraToWorld: shift(x, y) })

/** A stereo rig with an IMU in two frames, with gaps in its ids. The second frame has only its left image. */
export const reconstruction: CameraFile = {
  format: '',
  cameras: [
    {
      name: 'left/0.png',
      camera: cameraAt(0, 0),
      id: 3,
      time: 10.5,
      calibration: { id: 2, model: 'PINHOLE', name: 'left' },
      mount: { frame: 4, sensor: 0 },
    },
    {
      name: 'right/0.png',
      camera: cameraAt(0.5, 0),
      id: 8,
      time: 10.5,
      calibration: { id: 7, model: 'PINHOLE', name: 'right' },
      mount: { frame: 4, sensor: 1 },
      rectification: {
        size,
        rotation: Mat3.identity,
        projection: [
          [512, 0, 319.5, -256],
          [0, 512, 239.5, 0],
          [0, 0, 1, 0],
        ],
      },
      readout: { binning: [2, 2], region: { origin: [40, 20], size: [320, 240] }, rectifiesRegion: true },
    },
    {
      name: 'left/1.png',
      camera: cameraAt(0, 1),
      id: 9,
      time: 11,
      calibration: { id: 2, model: 'PINHOLE', name: 'left' },
      mount: { frame: 6, sensor: 0 },
    },
  ],
  points: {
    positions: Float64Array.of(0, 0, 4, 1, 1, 8, -1, 0.5, 4),
    colours: Uint8Array.of(255, 0, 0, 0, 255, 0, 0, 0, 255),
    ids: Float64Array.of(5, 11, 40),
    errors: Float64Array.of(0.25, 0, -1),
  },
  // All are exact but the first, which is 0.75 px off.
  observations: {
    starts: Uint32Array.of(0, 4, 6, 9),
    pixels: Float64Array.from(
      [
        [320.25, 239.5, 383.5, 303.5, 10, 20, 191.5, 303.5],
        [351.5, 303.5, 255.5, 239.5],
        [319.5, 111.5, 191.5, 175.5, 600, 400],
      ].flat(),
    ),
    points: Uint32Array.of(0, 1, UNMATCHED, 2, 1, 0, 0, 2, UNMATCHED),
    pointCount: 3,
    features: Uint32Array.of(0, 1, 2, 3, 0, 5, 0, 1, 2),
    ranks: Uint32Array.of(2, 0, 0, 0, 1, 0, 1, 1, 0),
  },
  rigs: [
    {
      id: 1,
      name: 'head',
      sensors: [
        { kind: 'camera', id: 2, name: 'left', sensorToRig: shift(0, 0) },
        { kind: 'camera', id: 7, name: 'right', sensorToRig: shift(0.5, 0) },
        { kind: 'imu', id: 1 },
      ],
    },
  ],
  rigFrames: [
    { id: 4, rig: 1, rigToWorld: shift(0, 0), readings: [{ sensor: 2, id: 100 }] },
    { id: 6, rig: 1, rigToWorld: shift(0, 1) },
  ],
  georeference: {
    worldToEcef: { rotation: [0.5, 0.5, 0.5, 0.5], translation: [6378137, 0, 0], scale: 2 },
    crs: 'EPSG:4326',
  },
  unread: [],
  warnings: [],
}
