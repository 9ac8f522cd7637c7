import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { gdalMetadata } from '../../bench/peers/gdalMetadata.js'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Mat3 from '../../src/algebra/Mat3.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { expectNear, some } from '../support.js'

const ask = (peer: string, cases: readonly object[]): number[][][] => {
  const script = fileURLToPath(new URL('peers.py', import.meta.url))
  const answers = JSON.parse(
    execFileSync(process.env.PYTHON ?? '/usr/bin/python3', [script, peer], {
      input: JSON.stringify(cases),
      encoding: 'utf8',
    }),
  )
  expect(answers).toHaveLength(cases.length)
  return answers
}

const withPoints = <C extends Camera.Camera>(cameras: fc.Arbitrary<C>) =>
  fc.sample(cameras, 60).map((camera) => ({ camera, points: fc.sample(Arbitrary.pointSeenBy(camera), 20) }))

test.each([false, true])('OpenCV projects to the same pixels (fisheye: %s)', (isFisheye) => {
  const coefficientsOf = ({ radial, tangential, rational, prism, tilt }: Lens.Polynomial): number[] =>
    isFisheye ? radial.slice(0, 4) : [radial[0], radial[1], ...tangential, radial[2], ...rational, ...prism, ...tilt]
  const lenses = Arbitrary.polynomialLens()
    .map(coefficientsOf)
    .map((list) =>
      isFisheye ? Lens.polynomial({ start: 'angular', radial: list as never }) : some(Lens.fromOpenCv(list)),
    )
  // OpenCV ignores a skew in the matrix.
  const cases = withPoints(Arbitrary.pinhole({ reach: 10, lenses }).map((camera) => ({ ...camera, skew: 0 })))
  const requests = cases.map(({ camera, points }) => {
    const { rotation, translation } = Rigid.invert(camera.cameraToWorld)
    const matrix = Mat3.toRows(Pinhole.calibrationMatrix(camera))
    const coefficients = coefficientsOf(camera.lens as Lens.Polynomial)
    return { isFisheye, points, rotationVector: Quat.toRotationVector(rotation), translation, matrix, coefficients }
  })
  ask('opencv', requests).forEach((pixels, i) =>
    expectNear(cases[i]!.points.map(Camera.project(cases[i]!.camera)).map(some), pixels, 1e-9),
  )
})

test('GDAL projects to the same pixels, plus a half, and localizes to the same places', () => {
  const cases = withPoints(Arbitrary.rpc()).map(({ camera, points }) => ({
    camera,
    points,
    metadata: gdalMetadata(camera),
  }))
  const pixels = ask(
    'gdal',
    cases.map((parts) => ({ ...parts, toPixels: true })),
  )
  const places = ask(
    'gdal',
    cases.map((parts, i) => ({ ...parts, toPixels: false, points: pixels[i] })),
  )
  cases.forEach(({ camera, points }, i) =>
    points.forEach((point, k) => {
      const [x, y] = pixels[i]![k]!
      const [longitude, latitude] = places[i]![k]!
      expectNear(some(Camera.project(camera)(point)), [x! - 0.5, y! - 0.5], 1e-7)
      // GDAL stops within 1e-7 pixels, of up to 2e-4° each.
      const found = some(Camera.localize(camera, point[2])([x! - 0.5, y! - 0.5]))
      expectNear([Geodetic.wrapLongitude(found[0] - longitude!), found[1]], [0, latitude], 4e-11)
    }),
  )
})

test('PROJ gives the same Earth-centred metres', () => {
  const points = fc.sample(Arbitrary.geodetic(), 500)
  expectNear(points.map(Geodetic.toEcef), ask('proj', [{ points }])[0], 1e-8)
})
