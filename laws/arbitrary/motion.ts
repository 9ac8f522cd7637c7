import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import type { Affine2 } from '../../src/motion/Affine2.js'
import * as DualQuat from '../../src/motion/DualQuat.js'
import * as Euler from '../../src/motion/Euler.js'
import type * as Rigid from '../../src/motion/Rigid.js'
import type { Rigid2 } from '../../src/motion/Rigid2.js'
import type * as Similarity from '../../src/motion/Similarity.js'
import * as Spline from '../../src/motion/Spline.js'
import * as Track from '../../src/motion/Track.js'
import * as Trajectory from '../../src/motion/Trajectory.js'
import { angle, factor, mat2, quat, type Reach, scalar, unitQuat, vec2, vec3, type Zoom } from './algebra.js'
import { fresh, somes } from './combinators.js'
import { gridPoint } from './grid.js'

/** The 24 Euler orders. */
export const eulerOrder = (): fc.Arbitrary<Euler.Order> => fc.constantFrom(...Euler.orders)

/** Euler angles in every order, often at or beside gimbal lock. */
export const euler = (): fc.Arbitrary<Euler.Euler> =>
  fc.tuple(fc.tuple(angle(), angle(), angle()), eulerOrder()).map(([angles, order]) => ({ angles, order }))

/** Rotation vectors from tiny to just short of a half turn, so that each is the logarithm of its rotation. */
export const rotationVector = (): fc.Arbitrary<Vec3.Vec3> =>
  fresh(
    unitQuat()
      .map(Quat.toRotationVector)
      .map((v) => (Vec3.length(v) > 3.14159 ? Vec3.scale(0.999999)(v) : v)),
  )

/** Poses whose translation is within ±`reach` along each axis. */
export const rigid = (options: Reach = {}): fc.Arbitrary<Rigid.Rigid> =>
  fc.tuple(unitQuat(), vec3(options)).map(([rotation, translation]) => ({ rotation, translation }))

/** Poses that round nothing on a grid of eighths: they take axes to axes, and shift by eighths. */
export const exactRigid = (): fc.Arbitrary<Rigid.Rigid> => {
  const turns: readonly Quat.Quat[] = [
    Quat.identity,
    [0.5, 0.5, 0.5, 0.5],
    [0.5, -0.5, 0.5, -0.5],
    [1, 0, 0, 0],
    [0, 1, 0, 0],
  ]
  return fresh(fc.record({ rotation: fc.constantFrom(...(turns as Quat.UnitQuat[])), translation: gridPoint() }))
}

/** Twists of less than a half turn. */
export const rigidTwist = (options: Reach = {}): fc.Arbitrary<Rigid.Twist> =>
  fc.tuple(rotationVector(), vec3(options)).map(([angular, linear]) => ({ angular, linear }))

/** Poses as dual quaternions, of either sign. */
export const dualQuat = (options: Reach = {}): fc.Arbitrary<DualQuat.DualQuat> => rigid(options).map(DualQuat.fromRigid)

/** Poses in the plane, often at or beside a half turn. */
export const rigid2 = (options: Reach = {}): fc.Arbitrary<Rigid2> =>
  fc.tuple(angle(), vec2(options)).map(([turn, translation]) => ({ angle: turn, translation }))

/** Affine transforms of the plane, some of which mirror or flatten it. */
export const affine2 = (options: Reach = {}): fc.Arbitrary<Affine2> =>
  fc.tuple(mat2(options), vec2(options)).map(([linear, translation]) => ({ linear, translation }))

/** Poses with a scale. */
export const similarity = (options: Reach & Zoom = {}): fc.Arbitrary<Similarity.Similarity> =>
  fc
    .tuple(rigid(options), factor(options))
    .map(([{ rotation, translation }, scale]) => ({ rotation, translation, scale }))

/** Twists of less than a half turn, with a growth that is often tiny. */
export const similarityTwist = ({ zoom = 1e3, ...reach }: Reach & Zoom = {}): fc.Arbitrary<Similarity.Twist> =>
  fc
    .tuple(rigidTwist(reach), fc.oneof(factor({ zoom }).map(Math.log), scalar({ reach: Math.log(zoom) || 1e-30 })))
    .map(([motion, growth]) => ({ ...motion, growth }))

/** Values at rising times, whose steps differ by up to a factor of a million. */
const timed = <A>(values: fc.Arbitrary<A>, minLength: number): fc.Arbitrary<readonly (readonly [number, A])[]> =>
  fc.tuple(scalar(), fc.array(fc.tuple(factor(), values), { minLength, maxLength: 12 })).map(([start, steps]) => {
    let time = start
    return steps.map(([step, value]) => [(time += step), value])
  })

/** Splines of 1 to 12 unevenly timed samples. */
export const spline = (): fc.Arbitrary<Spline.Spline> =>
  somes(
    timed(unitQuat(), 1).map((list) =>
      O.fromEither(Spline.fromSamples(list.map(([time, rotation]) => ({ time, rotation })))),
    ),
  )

/** Trajectories of up to 12 unevenly timed poses, of either interpolation, some with gaps that are too long or with a mount. */
export const trajectory = (options: Reach = {}): fc.Arbitrary<Trajectory.Trajectory> => {
  const bodies = fc
    .tuple(timed(rigid(options), 0), fc.constantFrom('linear', 'screw'), fc.constantFrom(Infinity, 10))
    .map(([list, interpolation, maxGap]) =>
      Trajectory.fromSamples(
        list.map(([time, pose]) => ({ time, pose })),
        { interpolation, maxGap },
      ),
    )
  return fc
    .tuple(somes(bodies.map(O.fromEither)), fc.option(rigid(options), { freq: 2 }))
    .map(([body, mount]) => (mount ? Trajectory.attach(mount)(body) : body))
}

/** Tracks of every path and interpolation, with 1 to 12 unevenly timed keys. */
export const track = (options: Reach = {}): fc.Arbitrary<Track.Track> => {
  const of = (path: Track.TargetPath, value: fc.Arbitrary<readonly number[]>, tangent = value) =>
    fc
      .tuple(fc.constantFrom('linear', 'step', 'cubic'), timed(fc.tuple(value, tangent, tangent), 1))
      .map(([interpolation, list]) => {
        const keys = list.map(([time, [at, inTangent, outTangent]]) => ({
          time,
          value: at,
          ...(interpolation === 'cubic' && { inTangent, outTangent }),
        }))
        return O.fromEither(Track.make({ path, interpolation, keys }))
      })
  return somes(
    fc.oneof(
      of('translation', vec3(options)),
      of('rotation', unitQuat(), quat({ reach: 1 })),
      of('scale', vec3({ reach: 10 })),
      of('weights', vec2({ reach: 1 })),
    ),
  )
}
