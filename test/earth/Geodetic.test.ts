import fc from 'fast-check'
import { expect, test } from 'vitest'
import { vec3 } from '../../laws/arbitrary/algebra.js'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { EPSILON, expectNear } from '../support.js'

const EQUATORIAL = 6378137
const POLAR = 6356752.314245179
const ROUNDING = 4e-9 // The last bit of an Earth-centred coordinate is 1e-9 m.

test('the ellipsoid is WGS 84', () =>
  expect(Geodetic.wgs84).toEqual({ equatorialRadius: EQUATORIAL, flattening: 1 / 298.257223563 }))

test.each<[Geodetic.Geodetic, Vec3.Vec3]>([
  [
    [0, 0, 0],
    [EQUATORIAL, 0, 0],
  ],
  [
    [90, 0, 5],
    [0, EQUATORIAL + 5, 0],
  ],
  [
    [180, 0, 0],
    [-EQUATORIAL, 0, 0],
  ],
  [
    [-90, 0, -5],
    [0, 5 - EQUATORIAL, 0],
  ],
  [
    [0, 90, 0],
    [0, 0, POLAR],
  ],
  [
    [0, -90, 7],
    [0, 0, -POLAR - 7],
  ],
])('%j is on an axis', (place, point) => {
  const found = Geodetic.toEcef(place)
  expectNear(found, point, ROUNDING)
  expect(found.filter((x) => x === 0)).toHaveLength(2)
  expectNear(Geodetic.fromEcef(point), place, ROUNDING)
})

test('the worked example of EPSG Guidance Note 7-2, which is given to a millimetre', () => {
  const place: Geodetic.Geodetic = [2 + 7 / 60 + 46.38 / 3600, 53 + 48 / 60 + 33.82 / 3600, 73]
  expectNear(Geodetic.toEcef(place), [3771793.968, 140253.342, 5124304.349], 1e-3)
})

test('fromEcef undoes toEcef', () =>
  fc.assert(
    fc.property(Arbitrary.geodetic(), (place) => {
      const [longitude, latitude, height] = Geodetic.fromEcef(Geodetic.toEcef(place))
      if (Math.abs(place[1]) < 90) expectNear(Geodetic.wrapLongitude(longitude - place[0]), 0, 1e-13)
      expectNear(latitude, place[1], 5e-14)
      expectNear(height, place[2], ROUNDING)
    }),
  ))

test('toEcef undoes fromEcef at every depth and height', () => {
  const undoes = (point: Vec3.Vec3): void => {
    const place = Geodetic.fromEcef(point)
    expect(Math.abs(place[1])).toBeLessThanOrEqual(90)
    expectNear(Geodetic.toEcef(place), point, 6 * EPSILON * (EQUATORIAL + Vec3.length(point)))
  }
  for (const reach of [1e5, 1e7, 1e30]) fc.assert(fc.property(vec3({ reach }), undoes))
  // Many verticals cross within 42,697.67 m of the centre, and at that distance they merge.
  for (const x of [0, 1, 3e4, 42697.67270717997, 42698, 5e4, 3e5, 3.2e6])
    for (const z of [0, 1e-9, -10, 3e4]) undoes([x, 0, z])
})

test('on the polar axis the longitude is 0', () => expect(Geodetic.fromEcef([-0, 0, POLAR])[0]).toBe(0))

test('longitudes wrap exactly', () => {
  expect([180, -180, 181, -190.5, 725, 1e22].map(Geodetic.wrapLongitude)).toEqual([180, -180, -179, 169.5, 5, -80])
  expect(Geodetic.toEcef([1e22, 10, 0])).toEqual(Geodetic.toEcef([-80, 10, 0]))
})

test('the local axes are east, north and up', () => {
  const toEarth = Rigid.transformVector(Geodetic.enuToEcef([90, 30, 0]))
  const half = Math.sqrt(0.75)
  expectNear([Vec3.unitX, Vec3.unitY, Vec3.unitZ].map(toEarth), [
    [-1, 0, 0],
    [0, -0.5, half],
    [0, half, 0.5],
  ])
  expectNear(Geodetic.toEnu([0, 0, 0])([90, 0, 0]), [EQUATORIAL, 0, -EQUATORIAL], ROUNDING)
})

test('height is up, and fromEnu undoes toEnu', () =>
  fc.assert(
    fc.property(Arbitrary.geodetic(), vec3({ reach: 1e4 }), (origin, point) => {
      expectNear(Geodetic.toEnu(origin)([origin[0], origin[1], origin[2] + 100]), [0, 0, 100], ROUNDING)
      expectNear(Geodetic.toEnu(origin)(Geodetic.fromEnu(origin)(point)), point, 2 * ROUNDING)
    }),
  ))
