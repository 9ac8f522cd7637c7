import { kernels } from 'alidade/fast'
import { Camera, Estimate, Pinhole, Quat, Rigid, type Vec3 } from 'alidade'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { inProcess, python, race, type Row, seededRandom } from './harness/index.js'

const random = seededRandom()
const even = (): number => 2 * random() - 1

const positionOf = (found: Estimate.Result<Rigid.Rigid>): Vec3.Vec3 =>
  E.isRight(found) ? found.right.value.translation : [NaN, NaN, NaN]

/** Many problems, since the luck of the first few samples decides the time of one. */
const PROBLEMS = 20
const MATCHES = 1000

const poseRow = (): Row => {
  const lens = Pinhole.make({ size: [1920, 1080], focal: 1000 })
  const options = { threshold: 4, confidence: 0.9999 }
  const problems = Array.from({ length: PROBLEMS }, () => {
    const cameraToWorld: Rigid.Rigid = {
      rotation: Quat.fromRotationVector([even(), even(), even()]),
      translation: [even(), even(), even()],
    }
    const project = Camera.project({ ...lens, cameraToWorld })
    return Array.from({ length: MATCHES }, () => {
      const point = Rigid.transformPoint(cameraToWorld)([4 * even(), 2 * even(), 7 + 2 * even()])
      const [x, y] = O.toUndefined(project(point))!
      return {
        point,
        pixel: random() < 0.5 ? ([x + even(), y + even()] as const) : ([1920 * random(), 1080 * random()] as const),
      }
    })
  })
  const solve = () => problems.flatMap((matches) => positionOf(Estimate.pose(lens, options)(matches)))
  const matches = Float64Array.from(problems.flat().flatMap(({ point, pixel }) => [...point, ...pixel]))
  const settings = { ...options, problems: PROBLEMS, focal: lens.focal[0], centre: lens.principalPoint }
  const peer = python('cv2.solvePnPRansac', 'opencv_pose.py', { matches }, settings)
  const name = 'pose from 1,000 matches, half wrong'
  return race({
    name,
    items: PROBLEMS,
    ours: inProcess('alidade', solve, solve),
    peers: [peer],
    must: 3,
    aim: 10,
    tolerance: 0.02,
  })
}

const POINTS = 100_000

const registrationRow = (): Row => {
  const scan = (): Vec3.Vec3[] =>
    Array.from({ length: POINTS }, () => {
      const [x, y] = [even(), even()]
      return [x, y, 0.2 * Math.sin(4 * x) * Math.cos(3 * y) + 0.1 * Math.sin(7 * y + x) + 1e-3 * even()]
    })
  const away: Rigid.Rigid = { rotation: Quat.fromRotationVector([0.02, -0.01, 0.03]), translation: [0.02, -0.02, 0.01] }
  const [source, target] = [
    Float64Array.from(scan().flatMap(Rigid.transformPoint(away))),
    Float64Array.from(scan().flat()),
  ]
  const maxDistance = 0.1
  const solve = () => positionOf(Estimate.registration({ maxDistance, kernels })(source, target))
  const peer = python('Open3D', 'open3d_registration.py', { source, target }, { maxDistance })
  const name = 'registration, with normals and index'
  return race({
    name,
    items: POINTS,
    ours: inProcess('alidade', solve, solve),
    peers: [peer],
    must: 2,
    aim: 4,
    tolerance: 1e-3,
  })
}

export default function* (): Iterable<Row> {
  yield poseRow()
  yield registrationRow()
}
