import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { assertLaws, chainLaws } from '../../laws/index.js'
import {
  Camera,
  Chain,
  Geodetic,
  Mat4,
  Rigid,
  Similarity,
  Terrain,
  Trajectory,
  Uncertain,
  Utm,
  WebMercator,
} from '../../src/index.js'
import { expectNear, right, some } from '../support.js'
import { camera, drive, geoid, ground, join, onEarth, origin, rpc, slope, warped, zone } from './support.js'

const run = (chain, point, time?) => some(Chain.apply(chain)(point, time))
const failure = (chain, point, time?) => {
  expect(Chain.apply(chain)(point, time)).toEqual(O.none)
  expect(Chain.jacobian(chain)(point, time)).toEqual(O.none)
  return some(Chain.trace(chain)(point, time).failure)
}
const shift = Chain.move(Rigid.fromTranslation([1, 0, 0]))
const double = Chain.move(some(Similarity.fromScale(2)))
const [place, pixel] = [
  [7.0002, 46.0001, 510],
  [40, 70],
]
const localRpc = { ...rpc, groundOffset: [0, 0, 0], groundScale: [200, 200, 200] }

describe('apply', () => {
  test('takes the steps in order', () => {
    expect(run(join(shift, double, Chain.move(Mat4.fromScale([1, 1, -1]))), [1, 2, 3])).toEqual([4, 4, -6])
    expect(run(Chain.Category.compose(shift, double), [1, 2, 3])).toEqual([3, 4, 6])
    expect(run(Chain.identity, pixel)).toEqual(pixel)
  })

  test('takes a trajectory at the time of the point', () => {
    expectNear(run(join(shift, Chain.along(drive)), [0, 0, 0], 12), [4, 1, 0])
    expectNear(run(Chain.backAlong(drive), [4, 1, 0], 12), [1, 0, 0], 1e-14)
    expectNear(run(right(Chain.at(12)(join(shift, Chain.along(drive)))), [0, 0, 0]), [4, 1, 0], 1e-14)
  })

  test.each([
    ['project', Chain.project(camera), [1, 2, 3], some(Camera.project(camera)([1, 2, 3]))],
    ['project, RPC', Chain.project(rpc), place, some(Camera.project(rpc)(place))],
    ['localize', Chain.localize(camera, 5), pixel, some(Camera.localize(camera, 5)(pixel))],
    ['localize, own height', Chain.localize(rpc), [...pixel, 5], some(Camera.localize(rpc, 5)(pixel))],
    ['localize, terrain', Chain.localize(rpc, ground), [400, 600], some(Terrain.localize(rpc, ground)([400, 600]))],
    ['localize, local terrain', Chain.localize(camera, slope), pixel, some(Terrain.localize(camera, slope)(pixel))],
    [
      'localize, Earth',
      Chain.localize(onEarth, warped),
      pixel,
      Geodetic.toEcef(some(Terrain.localize(onEarth, warped)(pixel))),
    ],
    ['toEcef', Chain.toEcef, place, Geodetic.toEcef(place)],
    ['fromEcef', Chain.fromEcef, [4e6, 1e6, 5e6], Geodetic.fromEcef([4e6, 1e6, 5e6])],
    ['toEnu', Chain.toEnu(origin), place, Geodetic.toEnu(origin)(place)],
    ['fromEnu', Chain.fromEnu(origin), [1, 2, 3], Geodetic.fromEnu(origin)([1, 2, 3])],
    ['toUtm', Chain.toUtm(zone), [30, 46, 1], some(Utm.fromGeodetic(zone)([30, 46, 1]))],
    ['fromUtm', Chain.fromUtm(zone), [4e5, 5e6, 1], some(Utm.toGeodetic(zone)([4e5, 5e6, 1]))],
    ['toWebMercator', Chain.toWebMercator, place, some(WebMercator.fromGeodetic(place))],
    ['fromWebMercator', Chain.fromWebMercator, [4e5, 5e6, 1], WebMercator.toGeodetic([4e5, 5e6, 1])],
    ['toSeaLevel', Chain.toSeaLevel(geoid), origin, [7, 46, 450.25]],
    ['fromSeaLevel', Chain.fromSeaLevel(geoid), origin, [7, 46, 549.75]],
    ['drape', Chain.drape(ground), origin, [7, 46, 507.5]],
    [
      'drape, warped',
      Chain.drape(warped),
      [7.004, 46.003, 0],
      [7.004, 46.003, some(Terrain.heightAt(warped)([7.004, 46.003]))],
    ],
  ])('%s gives what its own function does, and keeps the laws', (_, chain, point, expected) => {
    expectNear(run(chain, point), expected, 1e-9)
    expect(O.isSome(Chain.jacobian(chain)(point))).toBe(true)
    assertLaws(chainLaws(chain, [point]), { numRuns: 1 })
  })

  test.each([
    ['ellipsoid', Chain.identity],
    [geoid, Chain.toSeaLevel(geoid)],
  ])('localizes on the Earth, at a height above a surface', (above, toHeight) => {
    for (const [chain, point] of [
      [join(Chain.localize(onEarth, 420, { above }), Chain.fromEcef), pixel],
      [Chain.localize(rpc, undefined, { above }), [400, 600, 420]],
    ]) {
      expectNear(run(join(chain, toHeight), point)[2], 420, 1e-6)
      assertLaws(chainLaws(chain, [point]), { numRuns: 1 })
    }
  })
})

describe('what has no answer', () => {
  test('the trace has the values so far, and names the step', () =>
    expect(Chain.trace(join(shift, double, Chain.project(camera)))([0, 0, 60])).toEqual({
      values: [
        [1, 0, 60],
        [2, 0, 120],
      ],
      failure: O.some({
        code: 'no-answer',
        step: 2,
        message: expect.stringMatching(/^step 3 \(project .*behind the camera/),
      }),
    }))

  test.each([
    [Chain.toEcef, [46, 120, 0], 'longitude comes first'],
    [Chain.toEnu(origin), [46, 120, 0], 'longitude comes first'],
    [Chain.toUtm(zone), [99, 0, 0], 'too far'],
    [Chain.toWebMercator, [0, 90, 0], 'pole'],
    [Chain.toSeaLevel(geoid), [0, 0, 0], 'not known'],
    [Chain.drape(slope), [500, 0, 0], 'off the terrain'],
    [Chain.localize(camera, 200), pixel, 'does not reach'],
    [Chain.localize(camera, slope), [5000, 0], 'leaves the terrain'],
    [double, [1e308, 0, 0], 'not finite'],
    [Chain.custom({ name: 'short', apply: () => O.some([1, 2]) }), place, 'right count'],
  ])('says why: %#', (chain, point, why) =>
    expect(failure(chain, point)).toMatchObject({ code: 'no-answer', message: expect.stringContaining(why) }),
  )

  test('a moving step needs a time at which it has a pose', () => {
    const chain = join(shift, Chain.along(drive))
    expect(failure(chain, [0, 0, 0])).toMatchObject({ code: 'needs-time', step: 1 })
    expect(failure(chain, [0, 0, 0], 13)).toMatchObject({ code: 'no-pose', step: 1 })
    expect(Chain.at(13)(chain).left).toMatchObject({ code: 'no-pose', step: 1 })
    expect(failure(Chain.along(Trajectory.empty()), [0, 0, 0], 1).message).toMatch('an empty trajectory')
  })

  test.each([
    [shift, pixel],
    [shift, [1, NaN, 0]],
    [shift, [Infinity, 0, 0]],
    [Chain.localize(camera, 0), [1, 2, 3]],
    [Chain.drape(ground), [7, 46, NaN]],
    [Chain.identity, [NaN, 0, 0]],
  ])('a point of the wrong kind: %#', (chain, point) => expect(failure(chain, point).code).toBe('bad-point'))

  test.each([
    ['a pixel into a pose', Chain.project(camera), shift],
    ['a place into a pose', Chain.fromEcef, shift],
    ['a point into an RPC', shift, Chain.project(rpc)],
    ['a place into a pinhole', Chain.fromEcef, Chain.project(camera)],
    ['one zone into another', Chain.toUtm(zone), Chain.fromUtm({ ...zone, number: 33 })],
    ['local metres as Earth-centred', Chain.toEnu(origin), Chain.fromEcef],
    ['sea level as the ellipsoid', Chain.toSeaLevel(geoid), Chain.project(rpc)],
    ['a geoid twice', Chain.fromSeaLevel(geoid), Chain.fromSeaLevel(geoid)],
  ])('ends that differ: %s', (_, first, next) => {
    const chain = join(first, next)
    for (const error of [failure(chain, place), Chain.invert(chain).left, Chain.at(0)(chain).left])
      expect(error).toMatchObject({ code: 'ends-differ', step: 1 })
  })

  test('a height above sea level stays one across a map', () => {
    const [up, onMap, offMap] = [Chain.toSeaLevel(geoid), Chain.toUtm(zone), Chain.fromUtm(zone)]
    expect(failure(join(up, onMap, offMap, Chain.toEcef), place)).toMatchObject({ code: 'ends-differ', step: 3 })
    expectNear(run(join(up, onMap, offMap, Chain.fromSeaLevel(geoid)), place), place, 1e-9)
  })

  test.each([
    Chain.move(Mat4.transpose(Mat4.fromTranslation([1, 2, 3]))),
    Chain.move({ ...Similarity.identity, scale: 0 }),
    Chain.toUtm({ number: 61, hemisphere: 'north' }),
    Chain.toUtm({ number: 32, hemisphere: 'S' }),
    Chain.toEnu([46, 120, 0]),
    Chain.toSeaLevel(slope),
    Chain.localize(camera, NaN),
    Chain.localize(localRpc, 0, { above: geoid }),
    Chain.localize(rpc, slope),
    Chain.localize(localRpc, ground),
    { steps: [{ ...Chain.localize(rpc, 0).steps[0], isEarthCentred: true }] },
    { steps: [{ kind: 'shear' }] },
    { steps: [{ ...Chain.custom({ name: 'one way', apply: O.some }).steps[0], isInverse: true }] },
  ])('a step that cannot be used: %#', (chain) => expect(failure(chain, place).code).toBe('bad-step'))

  test('there is no derivative at a pole', () => expect(Chain.jacobian(Chain.fromEcef)([0, 0, 7e6])).toEqual(O.none))
})

describe('invert', () => {
  const back = (chain, options, time?) => {
    const found = run(right(Chain.invert(chain, options)), pixel, time)
    expectNear(run(chain, found, time), pixel, 1e-5)
    return found
  }
  const lifted = join(Chain.move(Rigid.fromTranslation([0, 0, 2])), double, Chain.project(camera))

  test("a height is z in the camera's world, or on request where the chain starts", () => {
    expectNear(back(lifted, { onto: 10 })[2], 3, 1e-12)
    expectNear(back(lifted, { onto: 10, frame: 'start' })[2], 10, 1e-12)
    expectNear(back(join(Chain.along(drive), Chain.project(camera)), { onto: 1 }, 11)[2], 1, 1e-12)
  })

  test.each([
    ['an RPC', Chain.project(rpc)],
    ['Earth-centred metres', join(Chain.toEcef, Chain.project(onEarth))],
    ['local metres and a pose', join(Chain.toEnu(origin), shift, Chain.project(camera))],
  ])('from places through %s, a height is that of the places', (_, chain) => {
    expectNear(back(chain, { onto: 420 })[2], 420, 1e-6)
    expectNear(back(join(Chain.fromUtm(zone), Chain.fromSeaLevel(geoid), chain), { onto: 420 })[2], 420, 1e-6)
    const found = back(chain, { onto: ground })
    expectNear(found[2], some(Terrain.heightAt(ground)(found)), 1e-6)
  })

  test('from places through a map, a height is z on that map', () =>
    expectNear(
      back(join(Chain.toUtm(zone), Chain.move(Rigid.fromTranslation([-345e3, -5096e3, -400])), Chain.project(camera)), {
        onto: 420,
      })[2],
      420,
      1e-6,
    ))

  test.each([
    ['needs-surface', 2, lifted, {}],
    ['needs-surface', 0, Chain.project(rpc), { onto: slope }],
    ['needs-surface', 0, join(Chain.along(drive), Chain.project(camera)), { onto: 0, frame: 'start' }],
    ['needs-surface', 1, join(Chain.toEnu(origin), Chain.along(drive), Chain.project(camera)), { onto: 0 }],
    ['needs-surface', 0, join(shift, Chain.project(localRpc)), { onto: 0, frame: 'start' }],
    ['no-inverse', 1, join(shift, Chain.move(Mat4.fromScale([1, 1, 0]))), {}],
    ['no-inverse', 0, Chain.drape(ground), {}],
    ['no-inverse', 0, Chain.localize(rpc), {}],
    ['no-inverse', 0, Chain.custom({ name: 'one way', apply: O.some }), {}],
  ])('is refused with %s at step %i', (code, step, chain, options) =>
    expect(Chain.invert(chain, options).left).toMatchObject({ code, step }),
  )
})

describe('a step of your own', () => {
  const wind = Chain.custom({
    name: 'wind',
    isMoving: true,
    apply: ([x, y, z], time) => O.some([x + time * z, y, z]),
    inverse: ([x, y, z], time) => O.some([x - time * z, y, z]),
  })

  test('may move, and is differentiated if it does not say how', () => {
    const fixed = right(Chain.at(2)(wind))
    expect(failure(wind, [1, 2, 3]).code).toBe('needs-time')
    expect(run(fixed, [1, 2, 3], 9)).toEqual([7, 2, 3])
    expect(Chain.describe(right(Chain.invert(fixed)))).toEqual(['undo wind at time 2'])
    expect(Chain.at(NaN)(wind).left.code).toBe('no-pose')
    expectNear(
      some(Chain.jacobian(wind)([1, 2, 3], 2)),
      [
        [1, 0, 2],
        [0, 1, 0],
        [0, 0, 1],
      ],
      1e-8,
    )
    assertLaws(chainLaws(wind, [[1, 2, 3]], { times: fc.constant(5) }), { numRuns: 1 })
  })

  test('may be between pixels, and has no derivative at the edge of its domain', () => {
    const root = Chain.custom({
      name: 'root',
      takes: 'pixel',
      gives: 'pixel',
      apply: ([x, y]) => O.some([Math.sqrt(x), y]),
    })
    expectNear(
      some(Chain.jacobian(root)([4, 0])),
      [
        [0.25, 0],
        [0, 1],
      ],
      1e-8,
    )
    expect(Chain.jacobian(root)([0, 0])).toEqual(O.none)
  })

  test('is named as what prevents storing', () =>
    expect(Chain.checkStorable(join(shift, wind)).left).toEqual({
      code: 'custom-step',
      step: 1,
      message: 'step 2 (apply wind) is made of functions, and so cannot be stored or printed',
    }))
})

test('Eq tells apart what differs in any part', () => {
  const own = (name) => Chain.custom({ name, apply: O.some })
  const make = () => [
    Chain.identity,
    shift,
    double,
    join(shift, shift),
    Chain.toEcef,
    Chain.fromEcef,
    Chain.along(drive),
    Chain.along({ ...drive, maxGap: 1 }),
    Chain.drape({ ...ground }),
    Chain.drape(geoid),
    Chain.localize(rpc),
    Chain.localize(rpc, 0),
    Chain.localize(rpc, 0, { above: geoid }),
    own('a'),
    own('b'),
  ]
  make().forEach((a, i) => make().forEach((b, j) => expect(Chain.Eq.equals(a, b)).toBe(i === j)))
})

test('Show has each step in words', () =>
  expect(
    Chain.Show.show(
      join(
        shift,
        Chain.along(drive),
        Chain.fromUtm(zone),
        Chain.project(rpc),
        Chain.localize(rpc, 5, { above: geoid }),
      ),
    ),
  ).toBe(
    'Chain(turn by 0° and shift by (1, 0, 0); move along a trajectory from time 10 to 12; convert UTM zone 32 north to longitude and latitude; project through an RPC; follow the ray of an RPC to 5 m above sea level)',
  ))

test('a covariance goes through a chain as it goes through its steps', () => {
  const point = Uncertain.point([1, 2, 3], [0.1, 0.2, 0.3])
  const moved = Uncertain.transformPoint(Uncertain.pose(some(Trajectory.at(drive)(11)), { angle: 0, distance: 0 }))(
    point,
  )
  const through = Uncertain.through(join(Chain.along(drive), Chain.project(camera)))
  expectNear(some(through(point, 11)), some(Uncertain.project(camera)(moved)), 1e-12)
  expect(through(point)).toEqual(O.none)
  expect(through({ ...point, covariance: Uncertain.pixel(pixel, 1).covariance }, 11)).toEqual(O.none)

  const there = Uncertain.through(Chain.localize(camera, 0))(Uncertain.pixel(pixel, [1, 2]))
  expectNear(some(Uncertain.project(camera)(some(there))), Uncertain.pixel(pixel, [1, 2]), 1e-12)
})
