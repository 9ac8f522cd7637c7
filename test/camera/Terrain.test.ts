import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary, eqLaws } from '../../laws/index.js'
import * as Fast from '../../src/fast/index.js'
import { Camera, Geodetic, Orthographic, Pinhole, Ray, Rigid, Rpc, Terrain, Vec2, Vec3 } from '../../src/index.js'
import { linearRpc } from '../cli/harness.js'
import { onBothEngines } from '../fast/kernelLaw.js'
import { expectNear, some, testLaws } from '../support.js'

const made = (parts) => some(O.fromEither(Terrain.make(parts)))
const heightOf = (terrain) => (place) => O.toUndefined(Terrain.heightAt(terrain)(place)) ?? NaN
/** Never the very edge of a grid or of a void, where rounding decides whether there is ground. */
const shares = fc.array(
  fc.tuple(...[0, 1].map(() => fc.noBias(fc.integer({ min: -100, max: 1100 })).map((x) => (x + 0.37) / 1000))),
  { minLength: 8, maxLength: 8 },
)
const placeIn = (terrain, share) => [
  ...Vec2.add(
    terrain.origin,
    Vec2.multiply(Vec2.multiply(share, terrain.spacing), Vec2.subtract(terrain.size, Vec2.one)),
  ),
  terrain.range[0],
]

/** A camera, a terrain, and for a pixel the places along its line from the top of the ground down to its bottom. */
const satellites = Arbitrary.rpc().chain((rpc) =>
  Arbitrary.terrain({ centre: rpc.groundOffset }).map((terrain) => ({
    camera: rpc,
    terrain,
    project: (place) => some(Camera.project(rpc)(place)),
    lineOf: (pixel) => (t) =>
      some(Camera.localize(rpc, terrain.range[1] + 1 - t * (terrain.range[1] - terrain.range[0] + 2))(pixel)),
  })),
)
const aircraft = fc
  .tuple(
    fc.constantFrom([7, 46, 2000], [180, -70, 0]),
    Arbitrary.vec2({ reach: 3000 }),
    fc.constantFrom(250, 3000, 600e3),
  )
  .chain(([centre, aside, up]) =>
    Arbitrary.terrain({ centre }).map((terrain) => {
      const eye = Geodetic.toEcef(Geodetic.fromEnu(centre)([...aside, up]))
      const camera = Pinhole.make({
        size: [4000, 3000],
        focal: 10 * up,
        cameraToWorld: some(Rigid.lookAt(eye, Geodetic.toEcef(centre), [1, 2, 3], 'opencv')),
      })
      const [near, far] = [-2500, 2500].map((by) => Math.max(Vec3.distance(eye, Geodetic.toEcef(centre)) + by, 0))
      return {
        camera,
        terrain,
        project: (place) => O.toUndefined(Camera.project(camera)(Geodetic.toEcef(place))),
        lineOf: (pixel) => (t) => Geodetic.fromEcef(Ray.at(some(Camera.ray(camera)(pixel)))(near + t * (far - near))),
      }
    }),
  )

const STEPS = 600

describe.each([
  ['an RPC', satellites],
  ['a placed pinhole', aircraft],
])('through %s', (_, scenes) => {
  test('the answer projects to its pixel, lies on the surface, and has no earlier point of its ray below ground', () => {
    let [found, hidden, lost] = [0, 0, 0]
    fc.assert(
      fc.property(scenes, shares, ({ camera, terrain, project, lineOf }, aims) => {
        const [localize, isVisible, floor] = [
          Terrain.localize(camera, terrain),
          Terrain.isVisible(camera, terrain),
          heightOf(terrain),
        ]
        for (const pixel of aims.flatMap((share) => [project(placeIn(terrain, share))].filter(Boolean))) {
          const [answer, line] = [O.toUndefined(localize(pixel)), lineOf(pixel)]
          const places = Array.from({ length: STEPS + 1 }, (_, i) => line(i / STEPS))
          const clearances = places.map((place) => place[2] - floor(place))
          const first = clearances.findIndex((clearance) => clearance < -1e-3)
          if (!answer) {
            // Then the line is never below the ground, or gets there through a void or from the side.
            lost++
            const fine = Array.from({ length: first > 0 ? 201 : 0 }, (_, i) => line((first - i / 100) / STEPS))
            expect(first <= 0 || fine.some((place) => Number.isNaN(floor(place)))).toBe(true)
            continue
          }
          found++
          expectNear(project(answer), pixel, 1e-5)
          expectNear(answer[2], floor(answer), 1e-4)
          const along = (place) => Vec3.distance(Geodetic.toEcef(place), Geodetic.toEcef(places[0]))
          if (first >= 0) expect(along(places[first])).toBeGreaterThan(along(answer))
          const behind = places.find((place, i) => along(place) > along(answer) + 1 && clearances[i] > 0)
          if (behind) hidden += Number(!isVisible(behind))
          expect(behind && isVisible(behind)).toBeFalsy()
        }
      }),
      { numRuns: 40, endOnFailure: true },
    )
    expect([found > 100, hidden > 0, lost > 10]).toEqual([true, true, true])
  })

  onBothEngines(() =>
    test('the fast path agrees', () =>
      fc.assert(
        fc.property(scenes, shares, ({ camera, terrain, project }, aims) => {
          const pixels = [...aims.flatMap((share) => [project(placeIn(terrain, share))].filter(Boolean)), [NaN, 0]]
          const out = new Float64Array(3 * pixels.length)
          Fast.localizeOnTerrain(camera, terrain, Float64Array.from(pixels.flat()), out)
          pixels.map(Terrain.localize(camera, terrain)).forEach((pure, i) => {
            const place = [...out.subarray(3 * i, 3 * i + 3)]
            if (O.isNone(pure)) return expect(place).toEqual([NaN, NaN, NaN])
            expectNear(project(place), pixels[i], 1e-3)
            expectNear(Vec3.distance(Geodetic.toEcef(place), Geodetic.toEcef(pure.value)), 0, 0.05)
          })
        }),
      )),
  )
})

testLaws('equality', eqLaws(Terrain.Eq, Arbitrary.terrain()))

test('heights are bilinear between posts, and a void takes only the cells around it', () => {
  const terrain = made({ size: [3, 2], origin: [10, 50], spacing: [1, -1], heights: [0, 4, NaN, 8, 20, 1] })
  expect(
    [
      [10.5, 49.5],
      [10.25, 50],
      [11, 49.5],
      [12, 49],
      [11.5, 49.5],
      [9.9, 50],
    ].map(heightOf(terrain)),
  ).toEqual([8, 1, 12, 1, NaN, NaN])
})

describe('at the antimeridian', () => {
  const rpc = linearRpc(1, { groundOffset: [180, 50, 0] })
  const slope = (columns, west, step) =>
    made({
      size: [columns, 2],
      origin: [west, 51],
      spacing: [step, -2],
      heights: [0, 1].flatMap(() =>
        Array.from({ length: columns }, (_, i) => 800 * Math.sin(((west + i * step) * Math.PI) / 180) * 50),
      ),
    })
  test.each([
    ['a grid that crosses it', slope(5, 178, 1)],
    ['a grid that starts beyond it', slope(5, -182, 1)],
    ['the seam of a global grid', slope(360, -180, 1)],
    ['that of one from 0°', slope(360, 0, 1)],
  ])('%s', (_, terrain) => {
    for (const x of [700, 1000, 1300]) {
      const place = some(Terrain.localize(rpc, terrain)([x, 1000]))
      expectNear(some(Camera.project(rpc)(place)), [x, 1000], 1e-6)
      expectNear(place[2], -Geodetic.wrapLongitude(place[0] - 180) * 40000 * Math.sin(Math.PI / 180), 1e-3)
    }
  })
})

test('a level world takes any camera, and one that is underground sees nothing', () => {
  const terrain = made({ size: [2, 2], origin: [-10, -10], spacing: [20, 20], isLocal: true, heights: [0, 10, 0, 10] })
  const from = (z) =>
    Orthographic.make({
      size: [9, 9],
      pixelsPerUnit: 1,
      cameraToWorld: { rotation: [1, 0, 0, 0], translation: [0, 0, z] },
    })
  expectNear(some(Terrain.localize(from(99), terrain)([6, 4])), [2, 0, 6], 1e-12)
  expect(Terrain.localize(from(1), terrain)([6, 4])).toEqual(O.none)
  expect(
    [
      [2, 0, 6],
      [2, 0, 50],
      [2, 0, 5],
      [8, 0, 9],
    ].map(Terrain.isVisible(from(99), terrain)),
  ).toEqual([true, true, false, false])
})

test('a geoid raises every post, of a warped grid too', () => {
  const geoid = made({ size: [2, 2], origin: [0, 0], spacing: [1, 1], heights: [40, 50, 42, 52] })
  const warp = { column: [[10, 12, 0.1], [1]], row: [[10, -1], [12]] }
  for (const more of [{}, { warp }]) {
    const flat = made({
      size: [21, 21],
      origin: [0.5, 0.5],
      spacing: [1e-4, 1e-4],
      heights: new Float32Array(441).fill(7),
      ...more,
    })
    expectNear(heightOf(Terrain.addGeoid(geoid)(flat).right)([0.5012, 0.5007]), 7 + 40 + 5.012 + 1.0014, 1e-5)
    expect(Terrain.addGeoid({ ...geoid, origin: [5, 5] })(flat).left.code).toBe('empty')
  }
})

test('a function of heights gives what the grid does', () =>
  fc.assert(
    fc.property(Arbitrary.rpc(), (rpc) => {
      const [x, y, z] = rpc.groundOffset
      const terrain = made({
        size: [2, 2],
        origin: [x - 0.1, y - 0.1],
        spacing: [0.2, 0.2],
        heights: [z - 300, z + 100, z, z + 250],
      })
      const [ours, theirs] = [
        Terrain.localize(rpc, terrain),
        Rpc.localizeOnTerrain(rpc, (...place) => heightOf(terrain)(place)),
      ].map((localize) => some(localize(rpc.pixelOffset)))
      expectNear(ours, theirs, 1e-8)
    }),
  ))

test.each([
  [{ size: [1, 4] }, 'bad-grid'],
  [{ heights: [1, 2, 3] }, 'wrong-length'],
  [{ spacing: [0, 1] }, 'bad-grid'],
  [{ origin: [NaN, 1] }, 'not-finite'],
  [{ heights: [1, 2, 3, Infinity] }, 'not-finite'],
])('%j is refused', (change, code) =>
  expect(
    Terrain.make({ size: [2, 2], origin: [0, 0], spacing: [1, 1], heights: [1, 2, 3, 4], ...change }).left.code,
  ).toBe(code),
)
