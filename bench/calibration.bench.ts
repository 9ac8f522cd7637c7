import { Camera, Estimate, Lens, Pinhole, Quat, Rigid, Vec3 } from 'alidade'
import { kernels } from 'alidade/fast'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { inProcess, python, race, type Row, seededRandom } from './harness/index.js'

const random = seededRandom()
const even = (): number => 2 * random() - 1

const VIEWS = 50
const board = Array.from({ length: 54 }, (_, i): Vec3.Vec3 => [
  0.04 * ((i % 9) - 4),
  0.04 * (Math.floor(i / 9) - 2.5),
  0,
])

/** Whole boards all over the image, tilted by up to 35° about each axis, with a quarter of a pixel of noise. */
const viewsThrough = (camera: Pinhole.Pinhole, distance: number) => {
  const views: { point: Vec3.Vec3; pixel: readonly [number, number] }[][] = []
  while (views.length < VIEWS) {
    const cameraToWorld = Rigid.invert({
      rotation: Quat.fromRotationVector([0.6 * even(), 0.6 * even(), even()]),
      translation: Vec3.scale(distance)([0.7 * even(), 0.5 * even(), 1 + 0.3 * even()]),
    })
    const pixels = board
      .map(Camera.project({ ...camera, cameraToWorld }))
      .flatMap((pixel) => (O.isSome(pixel) ? [pixel.value] : []))
    const inside = pixels.filter(([x, y]) => x > 0 && y > 0 && x < camera.size[0] - 1 && y < camera.size[1] - 1)
    if (inside.length === board.length)
      views.push(inside.map(([x, y], i) => ({ point: board[i]!, pixel: [x + 0.43 * even(), y + 0.43 * even()] })))
  }
  return views
}

/** The name of OpenCV's call. Its default, a singular value decomposition, takes many times as long as this flag. */
const PEERS = { opencv: 'cv2.calibrateCamera, CALIB_USE_LU', 'opencv-fisheye': 'cv2.fisheye.calibrate' }

function* rowsOf(model: keyof typeof PEERS, camera: Pinhole.Pinhole, distance: number): Iterable<Row> {
  const { size } = camera
  const views = viewsThrough(camera, distance)
  const corners = Float64Array.from(views.flat().flatMap(({ point, pixel }) => [...point, ...pixel]))
  const peers = [python(PEERS[model], 'opencv_calibrate.py', { corners }, { size, views: VIEWS, model })]
  for (const [how, options] of Object.entries({ 'plain loops': {}, kernels: { kernels } })) {
    const solve = (): number[] => {
      const found = Estimate.calibration({ size, model, ...options })(views)
      return E.isRight(found) ? [...found.right.value.camera.focal, ...found.right.value.camera.principalPoint] : [NaN]
    }
    // The harness warms up by the clock, which gives the compiler too few runs of something this long.
    for (let run = 0; run < 20; run++) solve()
    const name = `calibration from ${VIEWS} views, ${model}, ${how}`
    yield race({ name, items: 1, ours: inProcess('alidade', solve, solve), peers, must: 2, aim: 10, tolerance: 0.02 })
  }
}

export default function* (): Iterable<Row> {
  const lens = Lens.polynomial({ radial: [-0.2, 0.08, -0.01], tangential: [8e-4, -5e-4] })
  const fisheye = Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.003] })
  yield* rowsOf('opencv', Pinhole.make({ size: [1280, 800], focal: 800, lens }), 0.6)
  yield* rowsOf('opencv-fisheye', Pinhole.make({ size: [1280, 960], focal: 450, lens: fisheye }), 0.3)
}
