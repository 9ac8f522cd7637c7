// Finds where a moving robot's camera sees the points that its lidar measured a little earlier.
import { Chain, Pinhole, Quat, Rigid, Trajectory, Vec3 } from 'alidade'
import * as Fast from 'alidade/fast'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'

// The body has ROS's axes: x forward, y left, z up. The compiler checks that the frames chain.
const lidarToBody: Rigid.Rigid<'lidar', 'body'> = {
  rotation: Quat.fromAxisAngle(Vec3.unitZ, 0.02),
  translation: [0, 0, 1.8],
}
const cameraToBody: Rigid.Rigid<'camera', 'body'> = pipe(
  Rigid.changeAxes('opencv', 'ros'),
  Rigid.andThen(Rigid.fromTranslation([0.5, 0, 1.5])),
)

// Odometry: 10 m/s through a left turn.
const samples = [0, 0.1, 0.2].map((time): Trajectory.Sample<'body', 'world'> => ({
  time,
  pose: Rigid.exp({ angular: [0, 0, 0.3 * time], linear: [10 * time, 0, 0] }),
}))
const drive = pipe(
  Trajectory.fromSamples(samples, { interpolation: 'screw' }),
  E.getOrElse(() => Trajectory.empty<'body', 'world'>()),
)

const sweep: readonly { time: number; point: Vec3.Point<'lidar'> }[] = [
  { time: 0.02, point: [20, 3, -1] },
  { time: 0.05, point: [15, -2, 0.5] },
  { time: 0.08, point: [-10, 0, 0] },
]

const camera = pipe(
  Trajectory.at(drive)(0.15),
  O.map((bodyToWorld) =>
    Pinhole.make({
      size: [1920, 1080],
      focal: [1000, 1000],
      cameraToWorld: pipe(cameraToBody, Rigid.andThen(bodyToWorld)),
    }),
  ),
  O.toUndefined,
)
if (!camera) throw new Error('the photograph was taken outside the odometry')

// The one statement of the way from the lidar to the image. Each point is taken at its own time.
const lidarToPixel = pipe(
  Chain.move(lidarToBody),
  Chain.andThen(Chain.along(drive)),
  Chain.andThen(Chain.project(camera)),
)

const pixelOf = Chain.apply(lidarToPixel)
for (const { time, point } of sweep) {
  const pixel = pixelOf(point, time)
  if (O.isSome(pixel)) console.log(pixel.value.map((x) => x.toFixed(2)).join(' '))
  else console.log(O.toUndefined(Chain.trace(lidarToPixel)(point, time).failure)?.message)
}

// The whole sweep at once, on flat arrays. NaN stands for none.
const points = Float64Array.from(sweep.flatMap(({ point }) => point))
const times = Float64Array.from(sweep, ({ time }) => time)
const pixels = new Float64Array(2 * sweep.length)
Fast.applyAt(lidarToPixel, times, points, pixels)
console.log(Array.from(pixels, (x) => x.toFixed(2)).join(' '))

// Backward: where the lidar had the spot of road that a pixel shows.
const pixelToLidar = Chain.invert(lidarToPixel, { onto: 0 })
if (E.isLeft(pixelToLidar)) throw new Error(pixelToLidar.left.message)
const onRoad = O.toUndefined(Chain.apply(pixelToLidar.right)([960, 700], 0.05))
console.log(`on the road at ${onRoad?.map((x) => x.toFixed(2)).join(' ')}`)
