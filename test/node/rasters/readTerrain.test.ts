import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readTerrain } from '../../../src/node/index.js'
import { linearRpc, scratch } from '../../cli/harness.js'
import { expectNear } from '../../support.js'
import { fixture, plane, seaLevel } from './plane.js'
import { dem, expectRefusal, heightIn, read as readOrThrow } from './support.js'

const { path, save, saveCameras } = scratch()
const read = (name, options = {}) => readOrThrow(name, { geoid: 'none', ...options })
const PLACES = [
  [10.013, 50.007],
  [9.87, 49.91],
  [10.111, 50.1],
]

test.each([
  ...'plain cog big point scaled feet survey-feet upward utm etrs89'.split(' ').map((name) => [`${name}.tif`, {}]),
  ['tiles', {}],
  ['europe.tif', {}],
  ['unnamed.tif', {}],
  ['unnamed.tif', { crs: '+proj=tmerc +lat_0=50 +lon_0=10 +datum=WGS84' }],
])('%s holds the plane that GDAL wrote', async (name, options) => {
  for (const part of [{}, { cameras: [linearRpc()] }, { area: [9.8, 49.9, 10.2, 50.2] }]) {
    const terrain = await read(fixture(name), { ...options, ...part })
    // The plane is slightly curved in a projection, and half a cell would be 10 m.
    for (const place of PLACES) expectNear(heightIn(terrain, place), plane(place), terrain.warp ? 0.01 : 1e-4)
  }
})

test.each(['nodata', 'undeclared', 'sparse'])('the voids of %s.tif are voids', async (name) => {
  const terrain = await read(fixture(`${name}.tif`))
  expect([heightIn(terrain, [10, 50]), Math.round(heightIn(terrain, [10.15, 50]))]).toEqual([undefined, 250])
})

test.each(['plain.tif', 'utm.tif'])('a geoid raises %s', async (name) => {
  const terrain = await read(fixture(name), { geoid: fixture('geoid.gtx') })
  for (const place of PLACES) expectNear(heightIn(terrain, place), plane(place) + seaLevel(place), 0.01)
})

test('EGM96 has the heights that NGA publishes for its test points', async () => {
  const geoid = await read('egm96', { area: [179, -20, -60, 40] })
  // NGA interpolates by splines, which differ from bilinear cells by centimetres.
  expectNear(
    [
      heightIn(geoid, [269.779155, 38.628155]),
      heightIn(await read('egm96', { area: [-56, -15, -54, -14] }), [305.021114, -14.621217]),
    ],
    [-31.628, -2.969],
    0.03,
  )
})

describe('SRTM tiles', () => {
  mkdirSync(path('srtm'))
  for (const [name, first] of [
    ['S17E179.hgt', 0],
    ['s17w180.SRTMGL3.HGT', 1200],
  ]) {
    const bytes = Buffer.alloc(2 * 1201 ** 2)
    for (let at = 0; at < 1201 ** 2; at++)
      bytes.writeInt16BE(at === 1201 ** 2 - 600 ? -32768 : first + (at % 1201) - Math.floor(at / 1201), 2 * at)
    save(join('srtm', name), bytes)
  }
  test('join across the antimeridian, and only the area is read', async () => {
    const terrain = await read(path('srtm'), { area: [179.99, -16.51, -179.99, -16.49] })
    expectNear(
      [179.995, 180, -179.995].map((longitude) => heightIn(terrain, [longitude, -16.5])),
      [594, 600, 606],
      1e-6,
    )
    expect(terrain.heights.length).toBeLessThan(160 ** 2)
  })
  test('have voids', async () =>
    expect((await read(path('srtm/S17E179.hgt'))).heights.filter(Number.isNaN)).toHaveLength(1))
  test('are refused past the limit, before any is read', async () => {
    for (const name of ['N80W170.hgt', 'S50E170.hgt'])
      copyFileSync(path('srtm/S17E179.hgt'), join(mkdirSync(path('far'), { recursive: true }) ?? path('far'), name))
    await expectRefusal(path('far'), {}, 'too-large', /far: \d+×\d+/)
  })
})

const bytesOf = (name) => readFileSync(fixture(name))
const folderOf = (name, ...files) => {
  mkdirSync(path(name))
  for (const file of files) copyFileSync(fixture(file), path(`${name}/${file}`))
  return path(name)
}

test.each([
  [fixture('rotated.tif'), {}, 'bad-file', 'rotated'],
  [fixture('picture.tif'), {}, 'bad-file', '3 bands'],
  [fixture('slopes.tif'), {}, 'unknown-unit', 'in "degrees"'],
  [fixture('unnamed.tif'), { crs: 'Mars' }, 'unknown-crs', 'Mars'],
  [fixture('unnamed.tif'), { crs: '+proj=stere +lat_0=90 +datum=WGS84' }, 'unsupported-crs', 'pole'],
  [fixture('plain.tif'), { area: [20, 20, 21, 21] }, 'not-covered', '20.000 to 21.000'],
  [fixture('plain.tif'), { cameras: [linearRpc(1, { groundOffset: [70, 5, 0] })] }, 'not-covered', 'longitude 69'],
  [fixture('plain.tif'), { geoid: fixture('plain.tif') }, 'wrong-geoid', 'plain.tif'],
  [path('srtm'), { area: [179, -17, 179.1, -16.9], geoid: fixture('geoid.gtx') }, 'not-covered', 'geoid.gtx'],
  [save('cut.tif', bytesOf('plain.tif').subarray(0, -100)), {}, 'bad-file', 'cut short'],
  [save('noise.tif', bytesOf('big.tif').fill(7, bytesOf('big.tif').length - 200)), {}, 'bad-file', 'damaged'],
  [save('cut.gtx', bytesOf('geoid.gtx').subarray(0, -4)), {}, 'bad-file', '3×3'],
  [save('stub.gtx', 'x'), {}, 'bad-file', 'header'],
  [save('flat.gtx', bytesOf('geoid.gtx').fill(0, 16, 32)), {}, 'bad-file', 'origin'],
  [save('dem.hgt', 'x'), {}, 'bad-file', 'N44E005.hgt'],
  [save('N44E005.hgt', 'xx'), {}, 'bad-file', '2 bytes'],
  [saveCameras('camera.json', [linearRpc()]), {}, 'bad-file', 'no GeoTIFF'],
  [fixture('unnamed.tif'), { crs: fixture('plain.tif') }, 'unknown-crs', 'plain.tif'],
  [path('absent.tif'), {}, 'io-failed', 'absent.tif'],
  [folderOf('empty'), {}, 'bad-file', 'has no .tif'],
  [folderOf('mixed', 'plain.tif', 'utm.tif'), {}, 'mismatched-tiles', 'coordinate system'],
  [folderOf('askew', 'plain.tif', 'geoid.gtx'), {}, 'mismatched-tiles', 'line up'],
])('refusal %#', (name, options, code, words) => expectRefusal(name, { geoid: 'none', ...options }, code, words))

test('a fault in the program is not passed off as one in the file', async () => {
  const tell = () => {
    throw new TypeError('a bug')
  }
  await expect(readTerrain(dem('british.tif'), { geoid: 'none', tell })).rejects.toThrow(TypeError)
})
