import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary, cameraFileLaws, cameraLaws, checkLaws } from '../../laws/index.js'
import { CameraFile } from '../../src/formats/index.js'
import { Camera, Lens, Rigid } from '../../src/index.js'
import { testLaws } from '../support.js'

const codecOf = (format) => ({
  encode: (file) => CameraFile.encode(format)(file),
  decode: E.flatMap(({ files }) => CameraFile.decode(files, { observations: true })),
})
const plain = Arbitrary.pinhole({ lenses: fc.constant(Lens.identity) }).map((camera) => ({ ...camera, skew: 0 }))

testLaws('alidade-binary', cameraFileLaws(codecOf('alidade-binary'), Arbitrary.cameraFile()))
testLaws('colmap-binary', cameraFileLaws(codecOf('colmap-binary'), Arbitrary.cameraFile({ cameras: plain })))

test('a format with no points keeps only the cameras', () => {
  const broken = (holds) =>
    checkLaws(cameraFileLaws(codecOf('metashape'), Arbitrary.cameraFile({ cameras: plain, holds })), {
      numRuns: 10,
      endOnFailure: true,
    }).map(({ law }) => law)
  expect([broken('cameras'), broken('points')]).toEqual([[], ['each point keeps its pixels']])
})

testLaws(
  "alidade's own cameras",
  cameraLaws(
    {
      size: ({ size }) => size,
      project: (camera, point) => O.toNullable(Camera.project(camera)(point)),
      unproject: (camera, pixel) => O.toNullable(Camera.ray(camera)(pixel))?.direction,
    },
    Arbitrary.pinhole({ lenses: Arbitrary.polynomialLens() }).map((camera) => ({
      ...camera,
      cameraToWorld: Rigid.identity,
    })),
  ),
)
