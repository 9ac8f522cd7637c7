import * as Fast from 'alidade/fast'
import * as Lens from 'alidade/Lens'
import * as Mat3 from 'alidade/Mat3'
import * as Pinhole from 'alidade/Pinhole'
import * as Quat from 'alidade/Quat'
import * as Rigid from 'alidade/Rigid'
import { inProcess, python, race, type Row, seededRandom } from './harness/index.js'

const items = 1e6
const [k1, k2, p1, p2, k3] = [-0.28, 0.09, 0.0012, -0.0007, -0.012]
const rotationVector = [0.1, -0.2, 0.3] as const
const worldToCamera: Rigid.Rigid = { rotation: Quat.fromRotationVector(rotationVector), translation: [0.2, -0.1, 4] }

const camera = Pinhole.make({
  size: [1920, 1080],
  focal: [1400, 1405],
  lens: Lens.polynomial({ radial: [k1, k2, k3], tangential: [p1, p2] }),
  cameraToWorld: Rigid.invert(worldToCamera),
})

const settings = {
  rotationVector,
  rotation: Mat3.toRows(Quat.toMat3(worldToCamera.rotation)),
  translation: worldToCamera.translation,
  matrix: Mat3.toRows(Pinhole.calibrationMatrix(camera)),
  coefficients: [k1, k2, p1, p2, k3],
}

const undistortionMap = (name: string, out: Float32Array): Row => {
  const real = Pinhole.make({ size: [3840, 2160], focal: [2800, 2810], lens: camera.lens })
  const ideal = Pinhole.make({ size: real.size, focal: real.focal })
  const matrix = Mat3.toRows(Pinhole.calibrationMatrix(real))
  return race({
    name,
    items: out.length / 2,
    ours: inProcess(
      'alidade',
      () => Fast.directionMap(ideal, real, out),
      () => out,
    ),
    peers: [true, false].map((joined) =>
      python('cv2.initUndistortRectifyMap', 'opencv_map.py', {}, { ...settings, matrix, size: real.size, joined }),
    ),
    must: 2,
    aim: 4,
    // Two steps of float32 at 4,000.
    tolerance: 5e-4,
  })
}

export default function* (): Iterable<Row> {
  const random = seededRandom()
  const arena = Fast.arena(40 * items)
  const [points, out] = [arena.float64(3 * items), arena.float64(2 * items)]
  points.set(points.map(() => 2 * random() - 1))
  const ours = inProcess(
    'alidade',
    () => Fast.project(camera, points, out),
    () => out,
  )
  const common = {
    name: "project with OpenCV's five coefficients, arena",
    items,
    ours,
    bytes: 40 * items,
    tolerance: 1e-9,
  }
  yield race({
    ...common,
    peers: [python('cv2.projectPoints', 'opencv_project.py', { points }, settings)],
    must: 10,
    aim: 30,
  })
  yield race({ ...common, peers: [python('NumPy', 'numpy_project.py', { points }, settings)], must: 3, aim: 10 })
  const length = 2 * 3840 * 2160
  yield undistortionMap('undistortion map, 4K, arena', Fast.arena(4 * length).float32(length))
  yield undistortionMap('undistortion map, 4K, ordinary array', new Float32Array(length))
}
