// exiftool writes the tags, in both byte orders and both containers, and alidade reads what it was told.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Geodetic from '../../../src/earth/Geodetic.js'
import { CameraFile } from '../../../src/formats/index.js'
import { scratch } from '../../cli/harness.js'
import { expectNear, right } from '../../support.js'

const { path } = scratch()

const TAGS = [
  ...['FocalLength=8', 'ExifIFD:FocalPlaneXResolution=100', 'ExifIFD:FocalPlaneResolutionUnit=3'],
  ...['GPS:GPSLongitude=70.123456', 'GPS:GPSLongitudeRef=W', 'GPS:GPSLatitude=33.654321', 'GPS:GPSLatitudeRef=S'],
  ...['GPS:GPSAltitude=12.5', 'GPS:GPSAltitudeRef=1'],
  ...['GimbalYawDegree=90', 'GimbalPitchDegree=-30', 'GimbalRollDegree=0'].map((tag) => `XMP-drone-dji:${tag}`),
]

test.each([
  ['little.jpg', [], 'II'],
  ['big.jpg', [], 'MM'],
  ['little.tif', ['-co', 'ENDIANNESS=LITTLE'], 'II'],
  ['big.tif', ['-co', 'ENDIANNESS=BIG'], 'MM'],
])('%s', (name, options, order) => {
  execFileSync('gdal_translate', ['-q', ...options, 'examples/flight/photos/DJI_0001.JPG', path(name)])
  const tags = ['all=', `ExifByteOrder=${order}`, ...TAGS].map((tag) => `-${tag}`)
  execFileSync('exiftool', ['-q', '-q', '-n', '-overwrite_original', ...tags, path(name)])
  const { cameras, georeference } = right(CameraFile.decode(readFileSync(path(name))))
  expect(cameras[0].camera).toMatchObject({ size: [64, 48], focal: [80, 80] })
  expectNear(Geodetic.fromEcef(georeference.worldToEcef.translation), [-70.123456, -33.654321, -12.5], 1e-7)
  expectNear(Quat.toBasis(cameras[0].camera.cameraToWorld.rotation)[2], [Math.sqrt(0.75), 0, -0.5], 1e-12)
})
