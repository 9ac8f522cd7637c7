import fc from 'fast-check'
import { vec3 } from '../../../laws/arbitrary/algebra.js'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Geodetic from '../../../src/earth/Geodetic.js'
import * as Fast from '../../../src/fast/index.js'
import { kernelLaw } from '../kernelLaw.js'

const common = { settings: Arbitrary.geodetic(), width: 3, precisions: ['float64'] as const, runs: 15 }

kernelLaw('toEcef', {
  ...common,
  items: () =>
    fc
      .tuple(Arbitrary.geodetic(), fc.integer({ min: -3, max: 3 }))
      .map(([[x, y, z], turns]) => [[x + 360 * turns, y, z]]),
  fast: (_, [places], out) => Fast.toEcef(places!, out),
  pure: (_, place) => Geodetic.toEcef(place),
  bound: () => 1e-8,
})

kernelLaw('fromEcef', {
  ...common,
  // Some lie deep in the Earth, where more steps are needed.
  items: () => fc.tuple(fc.oneof(Arbitrary.geodetic().map(Geodetic.toEcef), vec3({ reach: 3e6 }))),
  fast: (_, [points], out) => Fast.fromEcef(points!, out),
  pure: (_, point) => Geodetic.fromEcef(point),
  bound: () => [1e-13, 1e-13, 1e-8],
})

kernelLaw('toEnu', {
  ...common,
  items: () => fc.tuple(Arbitrary.geodetic()),
  fast: (origin, [places], out) => Fast.toEnu(origin, places!, out),
  pure: (origin, place) => Geodetic.toEnu(origin)(place),
  bound: () => 2e-8,
})

const DEGREES = 2e-8 / 111e3

kernelLaw('fromEnu', {
  ...common,
  items: () => fc.tuple(vec3({ reach: 1e5 })),
  fast: (origin, [points], out) => Fast.fromEnu(origin, points!, out),
  pure: (origin, point) => Geodetic.fromEnu(origin)(point),
  // Toward a pole the meridians close up, and on the 180th either sign is right.
  bound: ({ expected: [longitude, latitude] }) => {
    const east = DEGREES / Math.cos((latitude! * Math.PI) / 180)
    return [180 - Math.abs(longitude!) < east ? 360 : east, DEGREES, 2e-8]
  },
})
