// A chain is grown around one point: each step is placed so that it has an answer for what the last one gave.
import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import { project, ray } from '../../src/camera/projection.js'
import type { Camera, Posed } from '../../src/camera/types.js'
import * as Chain from '../../src/chain/Chain.js'
import { make as makeTerrain } from '../../src/earth/terrain/make.js'
import type { Terrain } from '../../src/earth/terrain/types.js'
import { zoneOf } from '../../src/earth/Utm.js'
import * as Trajectory from '../../src/motion/Trajectory.js'
import type { Ray } from '../../src/shape/Ray.js'
import { fraction, invertibleMat3, vec3 } from './algebra.js'
import { geodetic, orthographic, pinhole, pointSeenBy, rpc } from './camera.js'
import { fresh } from './combinators.js'
import { rigid, similarity } from './motion.js'
import { terrain } from './terrain.js'

/** A chain, with a point and a time for which it has an answer. */
export interface ChainAndPoint {
  readonly chain: Chain.Chain
  readonly point: readonly number[]
  readonly time: number
}

/** The steps to take from a value, which need not fit it. */
type Growth = (value: Vec3.Vec3) => Chain.Chain | undefined

const reach = { reach: 100 }

/** Around a point, which lies inside a cell, where the ground has a slope. */
const terrainAt = (ground: Terrain, [x, y, z]: Vec3.Vec3, isLocal: boolean): Terrain | undefined => {
  const scale = isLocal ? 1e5 : 1
  return O.toUndefined(
    O.fromEither(
      makeTerrain({
        size: ground.size,
        origin: [x + 0.93 * scale * ground.origin[0], y + 0.83 * scale * ground.origin[1]],
        spacing: [scale * ground.spacing[0], scale * ground.spacing[1]],
        heights: ground.heights.map((height) => z + height),
        isLocal,
      }),
    ),
  )
}

/** Whether the ray through a point is nearly level, so that where it meets the ground is hardly determined. */
const isGrazing = (camera: Camera, point: Vec3.Vec3): boolean =>
  camera.kind !== 'rpc' &&
  !O.exists(({ direction }: Ray) => Math.abs(direction[2]) > 0.05)(O.flatMap(project(camera)(point), ray(camera)))

const growths = (): fc.Arbitrary<Growth> => {
  const always = (chains: fc.Arbitrary<Chain.Chain>) =>
    chains.map(
      (made): Growth =>
        () =>
          made,
    )
  const grounds = terrain({ centre: [0, 0, 0], voids: false })
  const onGround = (toChain: (ground: Terrain) => Chain.Chain, isLocal: boolean, level: number) =>
    grounds.map((ground): Growth => (value) => {
      const placed = terrainAt(ground, [value[0], value[1], level * value[2]], isLocal)
      return placed && toChain(placed)
    })
  const drives = fc
    .tuple(rigid(reach), rigid(reach), fc.constantFrom('linear', 'screw'))
    .map(([first, last, interpolation]) =>
      E.getOrElse(() => Trajectory.empty())(
        Trajectory.fromSamples(
          [
            { time: 0, pose: first },
            { time: 1, pose: last },
          ],
          { interpolation },
        ),
      ),
    )
  const cameras = fc.oneof(
    fc.oneof<fc.Arbitrary<Posed>[]>(pinhole(reach), orthographic(reach)).chain((camera) =>
      pointSeenBy(camera).map((seen) => (value: Vec3.Vec3) => {
        const { rotation, translation } = camera.cameraToWorld
        return {
          ...camera,
          cameraToWorld: { rotation, translation: Vec3.add(translation, Vec3.subtract(value, seen)) },
        }
      }),
    ),
    rpc().map((camera) => (groundOffset: Vec3.Vec3) => ({ ...camera, groundOffset })),
  )
  // A projection, which may be followed by the way back to a height or a terrain.
  const views = fc
    .tuple(cameras, fc.constantFrom('nothing', 'height', 'terrain'), grounds)
    .map(([cameraAt, onto, ground]): Growth => (value) => {
      const camera = cameraAt(value)
      if (onto === 'nothing') return Chain.project(camera)
      if (isGrazing(camera, value)) return undefined
      const surface = onto === 'height' ? value[2] : terrainAt(ground, value, camera.kind !== 'rpc')
      return surface === undefined ? undefined : Chain.andThen(Chain.localize(camera, surface))(Chain.project(camera))
    })
  const forward = fc.oneof(
    always(rigid(reach).map(Chain.move)),
    always(similarity({ ...reach, zoom: 10 }).map(Chain.move)),
    always(
      fc
        .tuple(invertibleMat3({ condition: 10, zoom: 10 }), vec3(reach))
        .map(([linear, shift]) => Chain.move(Mat4.fromMat3(linear, shift))),
    ),
    always(drives.map(Chain.along)),
    always(fc.constantFrom<Chain.Chain>(Chain.toEcef, Chain.toWebMercator)),
    always(places().map(Chain.fromEnu)),
    fc.constant<Growth>((place) => Chain.toUtm(zoneOf(place))),
    fc.constant<Growth>(Chain.toEnu),
    onGround(Chain.toSeaLevel, false, 0),
    fc.boolean().chain((isLocal) => onGround(Chain.drape, isLocal, 1)),
  )
  const thereAndBack = forward.map((grow): Growth => (value) => {
    const there = grow(value)
    return (
      there &&
      O.toUndefined(O.fromEither(E.map((back: Chain.Chain) => Chain.andThen(back)(there))(Chain.invert(there))))
    )
  })
  return fc.oneof(
    { weight: 4, arbitrary: forward },
    { weight: 2, arbitrary: thereAndBack },
    { weight: 2, arbitrary: views },
  )
}

/** On the ground or in the air, where the maps reach. */
const places = (): fc.Arbitrary<Vec3.Vec3> =>
  geodetic().map(([longitude, latitude, height]) => [longitude, (latitude * 8) / 9, height % 9000])

/** Chains of every kind of built-in step, each with a point and a time from 0 to 1 for which it has an answer. */
export const chainAndPoint = (): fc.Arbitrary<ChainAndPoint> => {
  const starts = fc.oneof(
    vec3(reach).map((point) => ({ point, space: 'point' })),
    places().map((point) => ({ point, space: 'place' })),
  )
  return fresh(
    fc
      .tuple(starts, fc.array(growths(), { maxLength: 10, size: 'max' }), fraction(), fc.nat(2))
      .map(([{ point, space }, list, time, cut]) => {
        const follow = (path: Chain.Chain) => Chain.trace(path)(point, time)
        const whole = list.reduce((sofar, grow) => {
          const value = follow(sofar).values.at(-1) ?? point
          const next = value.length === 3 ? grow(value as Vec3.Vec3) : undefined
          const longer = next && Chain.andThen(next)(sofar)
          return longer && Chain.spaces(longer)[0] === space && O.isNone(follow(longer).failure) ? longer : sofar
        }, Chain.identity)
        // Without its first steps, a chain may start from a pixel or from a map.
        const skipped = cut < whole.steps.length ? cut : 0
        return { chain: { steps: whole.steps.slice(skipped) }, point: follow(whole).values[skipped - 1] ?? point, time }
      }),
  )
}

/** Chains of every kind of built-in step, whose steps fit together. */
export const chain = (): fc.Arbitrary<Chain.Chain> => chainAndPoint().map((drawn) => drawn.chain)
