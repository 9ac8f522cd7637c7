// Chains in bulk, against the same steps called one by one, and against a pipeline of PROJ.
import * as Chain from 'alidade/Chain'
import * as Fast from 'alidade/fast'
import * as Pinhole from 'alidade/Pinhole'
import * as Quat from 'alidade/Quat'
import type * as Rigid from 'alidade/Rigid'
import { pipe } from 'fp-ts/lib/function.js'
import { inProcess, python, race, type Row, seededRandom } from './harness/index.js'

const items = 1e6
const random = seededRandom()

const lidarToBody: Rigid.Rigid = { rotation: Quat.fromRotationVector([0.1, -0.2, 0.3]), translation: [0.2, -0.1, 1] }
const bodyToWorld: Rigid.Rigid = { rotation: Quat.fromRotationVector([-0.2, 0.1, 2]), translation: [0.3, 0.1, 4] }
const camera = Pinhole.make({ size: [1920, 1080], focal: 1400 })

const toPixels = (where: string, allocate: (length: number) => Float64Array): Row => {
  const [points, between, pixels] = [allocate(3 * items), allocate(3 * items), allocate(2 * items)]
  points.set(points.map(() => 2 * random() - 1))
  const chain = pipe(
    Chain.move(lidarToBody),
    Chain.andThen(Chain.move(bodyToWorld)),
    Chain.andThen(Chain.project(camera)),
  )
  const oneByOne = (): void => {
    Fast.transformPoints(lidarToBody, points, between)
    Fast.transformPoints(bodyToWorld, between, between)
    Fast.project(camera, between, pixels)
  }
  return race({
    name: `two poses and a projection, ${where}`,
    items,
    ours: inProcess(
      'alidade',
      () => Fast.apply(chain, points, pixels),
      () => pixels,
    ),
    peers: [inProcess('one by one', oneByOne, () => pixels)],
    must: 1.5,
    aim: 2.5,
    bytes: 40 * items,
    tolerance: 1e-9,
  })
}

const toUtm = (): Row => {
  const arena = Fast.arena(48 * items)
  const [points, out] = [arena.float64(3 * items), arena.float64(3 * items)]
  for (let at = 0; at < points.length; at += 3) points.set([6 + 6 * random(), 40 + 20 * random(), 3000 * random()], at)
  Fast.toEcef(points, points)
  const chain = pipe(Chain.fromEcef, Chain.andThen(Chain.toUtm({ number: 32, hemisphere: 'north' })))
  const pipeline = '+proj=pipeline +ellps=WGS84 +step +inv +proj=cart +step +proj=utm +zone=32'
  return race({
    name: 'Earth-centred to UTM, arena',
    items,
    ours: inProcess(
      'alidade',
      () => Fast.apply(chain, points, out),
      () => out,
    ),
    peers: [python('PROJ', 'proj_pipeline.py', { points }, { pipeline })],
    must: 2,
    aim: 5,
    // PROJ takes one step towards the latitude, which is good to a micrometre at these heights.
    tolerance: 1e-6,
  })
}

export default function* (): Iterable<Row> {
  yield toPixels('arena', Fast.arena(64 * items).float64)
  yield toPixels('ordinary arrays', (length) => new Float64Array(length))
  yield toUtm()
}
