import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { Geodetic, Utm, WebMercator } from '../../src/index.js'
import { expectNear, some } from '../support.js'

const NORTH_32 = { number: 32, hemisphere: 'north' }

// From cs2cs of PROJ 9.1.
test.each([
  [{ number: 32, hemisphere: 'north' }, [9.6, 50.4], [542642.276525813, 5583278.11060983]],
  [{ number: 60, hemisphere: 'south' }, [-179.5, -17], [872744.843576111, 8117113.38549486]],
  [{ number: 33, hemisphere: 'north' }, [40, 83.9], [787467.702713262, 9380321.740858549]],
  [{ number: 19, hemisphere: 'south' }, [-110, -3], [-4504217.241164011, 9559819.335477462]],
])('UTM is as PROJ has it, case %#', (zone, place, point) => {
  expectNear(some(Utm.fromGeodetic(zone)([...place, 7])), [...point, 7], 1e-8)
  expectNear(some(Utm.toGeodetic(zone)([...point, 7])), [...place, 7], 1e-12)
})

test('Web Mercator is as PROJ has it', () => {
  const point = [18924313.4348565, -15538711.0963092, 7]
  expectNear(some(WebMercator.fromGeodetic([-190, -80, 7])), point, 1e-7)
  expectNear(WebMercator.toGeodetic(point), [170, -80, 7], 1e-12)
})

test('each projection is undone to some nanometres', () =>
  fc.assert(
    fc.property(Arbitrary.geodetic(), ([longitude, latitude]) => {
      const [place, zone] = [[longitude, latitude, 0], Utm.zoneOf([longitude, latitude, 0])]
      const point = some(Utm.fromGeodetic(zone)(place))
      expect(Math.abs(point[0] - 500_000)).toBeLessThan(334_000)
      expectNear(Geodetic.toEnu(place)(some(Utm.toGeodetic(zone)(point))), [0, 0, 0], 2e-8)
      if (Math.abs(latitude) < 90)
        expectNear(
          Geodetic.toEnu(place)(WebMercator.toGeodetic(some(WebMercator.fromGeodetic(place)))),
          [0, 0, 0],
          2e-8,
        )
    }),
  ))

test('zones are numbered from the antimeridian', () =>
  expect(
    [
      [-180, 0],
      [5.9, 60],
      [6, -1e-9],
      [180, 1],
      [366, 1],
    ].map((place) => Object.values(Utm.zoneOf([...place, 0])).join(' ')),
  ).toEqual(['1 north', '31 north', '32 south', '60 north', '32 north']))

test('what is off the map has no answer', () => {
  for (const place of [
    [99, 0, 0],
    [62, 0, 0],
    [9, 91, 0],
  ])
    expect(Utm.fromGeodetic(NORTH_32)(place)).toEqual(O.none)
  for (const point of [
    [7e6, 0, 0],
    [5e5, 2.1e7, 0],
  ])
    expect(Utm.toGeodetic(NORTH_32)(point)).toEqual(O.none)
  for (const number of [0, 61, 1.5])
    for (const convert of [Utm.fromGeodetic, Utm.toGeodetic])
      expect(convert({ ...NORTH_32, number })([9, 9, 0])).toEqual(O.none)
  expect(WebMercator.fromGeodetic([0, 90, 0])).toEqual(O.none)
})
