import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Fast from '../../../src/fast/index.js'
import { Utm, WebMercator } from '../../../src/index.js'
import { kernelLaw } from '../kernelLaw.js'

const zones = fc.record({ number: fc.integer({ min: 0, max: 60 }), hemisphere: fc.constantFrom('north', 'south') })
const common = { settings: zones, width: 3, precisions: ['float64'] as const, runs: 15 }
const metres = (least, most) => fc.integer({ min: least, max: most }).map((km) => 1000.001 * km)
const places = () =>
  fc.tuple(fc.oneof(Arbitrary.geodetic(), fc.constantFrom([10, 91, 0], [370, -90, 0], [-541, 10, 5])))

/** Toward a pole the meridians close up, and on the 180th either sign is right. */
const inDegrees =
  (reach, narrows) =>
  ({ expected: [longitude, latitude] }) => {
    const east = narrows ? reach / Math.cos((latitude * Math.PI) / 180) : reach
    return [180 - Math.abs(longitude) < east ? 360 : east, reach, 0]
  }

kernelLaw('toUtm', {
  ...common,
  items: places,
  fast: (zone, [places], out) => Fast.toUtm(zone, places, out),
  pure: (zone, place) => O.toUndefined(Utm.fromGeodetic(zone)(place)),
  bound: () => [2e-8, 2e-8, 0],
})

kernelLaw('fromUtm', {
  ...common,
  items: () => fc.tuple(fc.tuple(metres(-7000, 8000), metres(-21000, 31000), metres(0, 9))),
  fast: (zone, [points], out) => Fast.fromUtm(zone, points, out),
  pure: (zone, point) => O.toUndefined(Utm.toGeodetic(zone)(point)),
  bound: inDegrees(2e-8 / 111e3, true),
})

kernelLaw('toWebMercator', {
  ...common,
  items: places,
  fast: (_, [places], out) => Fast.toWebMercator(places, out),
  pure: (_, place) => O.toUndefined(WebMercator.fromGeodetic(place)),
  bound: ({ expected, epsilon }) => expected.map((x) => Math.max(2e-8, 4 * epsilon * Math.abs(x))),
})

kernelLaw('fromWebMercator', {
  ...common,
  items: () =>
    fc.tuple(fc.tuple(metres(-21000, 21000), fc.oneof(metres(-30000, 30000), fc.constant(1e30)), metres(0, 9))),
  fast: (_, [points], out) => Fast.fromWebMercator(points, out),
  pure: (_, point) => WebMercator.toGeodetic(point),
  bound: inDegrees(1e-13, false),
})
