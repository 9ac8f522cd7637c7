// A model large enough for a mistake to be found, and for COLMAP to adjust.
import { Camera, Lens, Pinhole, Rigid, Vec3 } from '../../../src/index.js'
import { CameraFile } from '../../../src/formats/index.js'
import { some } from '../../support.js'

const wave = (i: number, rate: number) => Math.sin(i * rate + rate * rate)

/** Six cameras around 60 points. Each point is seen by three in a row, `noise` pixels off at most on each axis. */
export const sceneOf = ({
  noise = 0.2,
  lens = Lens.polynomial({ radial: [-0.3, 0.05], tangential: [0.02, -0.01] }),
  total = 60,
} = {}): CameraFile => {
  const cloud = Array.from({ length: total }, (_, i) => Vec3.add([wave(i, 1.7), wave(i, 2.9), wave(i, 4.3)], [1, 2, 3]))
  const cameras = Array.from({ length: 6 }, (_, i) => ({
    name: `${i < 3 ? 'day' : 'night'}/${i}.png`,
    id: 10 + 2 * i,
    calibration: { id: 5 },
    camera: Pinhole.make({
      size: [640, 480],
      focal: [500, 500],
      principalPoint: [325, 228],
      lens,
      cameraToWorld: some(
        Rigid.lookAt([1 + 4 * Math.cos(i / 2), 2 + 4 * Math.sin(i / 2), 4 + i / 4], [1, 2, 3], [0.1, 0, 1], 'opencv'),
      ),
    }),
  }))
  const rows = cameras.map(({ camera }, c) => [
    { point: CameraFile.UNMATCHED, pixel: [c, 7] },
    ...cloud.flatMap((world, point) => {
      const [x, y] = some(Camera.project(camera)(world))
      const pixel = [x + noise * wave(point + 61 * c, 7.7), y + noise * wave(point + 61 * c, 11.3)]
      return (c - point + 6 * total) % 6 < 3 ? [{ point, pixel }] : []
    }),
  ])
  return {
    format: '',
    cameras,
    points: {
      positions: Float64Array.from(cloud.flat()),
      colours: Uint8Array.from({ length: 3 * total }, (_, i) => i),
      ids: Float64Array.from(cloud, (_, i) => 100 + 3 * i),
      errors: new Float64Array(total).fill(0.125),
    },
    observations: {
      starts: Uint32Array.from({ length: 7 }, (_, c) => rows.slice(0, c).flat().length),
      pixels: Float64Array.from(rows.flat().flatMap(({ pixel }) => pixel)),
      points: Uint32Array.from(rows.flat(), ({ point }) => point),
      pointCount: total,
    },
    unread: [],
    warnings: [],
  }
}
