import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import * as Geodetic from '../../src/earth/Geodetic.js'
import { djiOf, gimbal, gpsOf, jpegWith } from '../formats/photographs.js'
import { expectNear } from '../support.js'
import { alidade, scratch } from './harness.js'

const { path, save } = scratch()
const [PHOTOS, MODEL, DEM] = ['examples/flight/photos', 'examples/flight/sparse', 'examples/dem.tif']
/** EGM96 over the example's flight, and the altitude of its first photograph. */
const [SEA, ALTITUDE] = [52.53, 2517]
const PLACES = [
  [7.74, 45.99],
  [7.7406, 45.99001],
  [7.7412, 45.99002],
  [7.7412, 45.99062],
  [7.7406, 45.99061],
  [7.74, 45.9906],
]

const run = async (...args) => {
  const outcome = await alidade(args)
  expect(outcome.code, outcome.stderr).toBe(0)
  return outcome
}
const refusal = async (...args) => {
  const { code, stderr } = await alidade(args, { stdin: 'lon,lat,height_msl\n7.74,45.99,2400\n' })
  expect(code).not.toBe(0)
  return stderr
}
const placeIn = (name) =>
  Geodetic.fromEcef(JSON.parse(readFileSync(path(name), 'utf8')).georeference.worldToEcef.translation)
const aboveGround = async (...args) =>
  JSON.parse((await run('info', ...args, '--dem', DEM, '--json')).stdout).cameras[0].ground.heightAboveGround

/** The example's flight again, with other tags. */
const flight = (name: string, reference: number, dji?) => {
  mkdirSync(path(name))
  PLACES.forEach((place, i) => {
    const xmp = dji && djiOf({ ...gimbal(0, -90), ...dji })
    save(
      `${name}/DJI_000${i + 1}.JPG`,
      jpegWith({ FocalLengthIn35mmFilm: 24, ...gpsOf([...place, ALTITUDE], reference) }, xmp),
    )
  })
  return path(name)
}
const [seaLevel, rtk, phone] = [
  flight('sea', 2, {}),
  flight('rtk', 0, { AbsoluteAltitude: ALTITUDE, RtkFlag: 50 }),
  flight('phone', 0),
]

describe('a folder on disk', () => {
  test('is its model if it has one, and else its photographs, whatever else is there', async () => {
    expect((await run('info', 'examples/flight')).stdout).toContain('colmap-text')
    const folder = flight('mixed', 0, {})
    copyFileSync(DEM, path('mixed/dem.tif'))
    expect((await run('info', folder)).stdout).toMatch(/exif.*\nCameras +6/)
    save('mixed/notes.txt', 'windy')
    expect((await run('info', folder, '--format', 'exif')).stdout).toMatch(/Cameras +6/)
  })

  test('has a footprint for each photograph', async () => {
    const { stdout, stderr } = await run('footprint', PHOTOS, '--height', '2367')
    const { features } = JSON.parse(stdout)
    const norths = features[0].geometry.coordinates[0].map(([, latitude]) => latitude)
    // Flown eastward at 150 m, with 64 pixels across a focal length of 44.37, and turned by 1.3°.
    expect((Math.max(...norths) - Math.min(...norths)) * 111_190).toBeCloseTo(220, -0.5)
    expect(features).toHaveLength(6)
    expect(stderr).toContain('--altitudes')
  })
})

describe('altitudes', () => {
  test.each([
    ['footprint', PHOTOS, '--dem', DEM],
    ['footprint', PHOTOS, '--dem', DEM, '--geoid', 'none'],
    ['footprint', PHOTOS, '--height', '2400', '--geoid', 'egm96'],
    ['info', PHOTOS, '--dem', DEM],
    ['localize', PHOTOS, '-c', '0', '--crs', 'EPSG:32632+5773'],
    ['project', PHOTOS, '-c', '0', '--geoid', 'none'],
    ['triangulate', PHOTOS, rtk, '-c', '0', '-c', '1'],
    ['convert', PHOTOS, path('a.RPB'), '--to', 'rpb', '--heights', '2300,2400'],
    ['convert', PHOTOS, path('a.csv'), '--to', 'opk', '--crs', 'EPSG:32632+5773'],
    ['footprint', seaLevel, '--height', '2400', '--altitudes', 'ellipsoid'],
  ])('of no known datum meet none: %s %#', async (...args) =>
    expect(await refusal(...args)).toContain('--altitudes egm96'),
  )

  test('are raised by the geoid that the user or the file names', async () => {
    const low = await aboveGround(PHOTOS, '--altitudes', 'ellipsoid')
    expect(await aboveGround(rtk)).toBeCloseTo(low, 6)
    expect(await aboveGround(PHOTOS, '--altitudes', 'egm96')).toBeCloseTo(low + SEA, 1)
    expect(await aboveGround(seaLevel, '--geoid', 'egm96')).toBeCloseTo(low + SEA, 1)
    expect(await refusal('footprint', seaLevel, '--height', '2400')).toContain('--geoid egm96')
    expect((await run('info', rtk, '--altitudes', 'egm96')).stderr).toContain('not applied')
  })

  test('stay open through a conversion, until they are settled', async () => {
    await run('convert', PHOTOS, path('open.bin'), '--to', 'alidade-binary')
    expect(await refusal('footprint', path('open.bin'), '--dem', DEM)).toContain('--altitudes')
    await run('convert', path('open.bin'), path('settled.json'), '--to', 'alidade-json', '--altitudes', 'egm96')
    expect(await aboveGround(path('settled.json'))).toBeCloseTo(await aboveGround(PHOTOS, '--altitudes', 'egm96'), 6)
  })
})

describe('align', () => {
  const align = (photos, name, ...more) => run('align', MODEL, photos, path(name), '--to', 'alidade-json', ...more)

  test('needs only the positions of the photographs', async () => {
    save('phone/lost.jpg', jpegWith({}))
    save('phone/other.jpg', jpegWith(gpsOf([7.74, 45.99, 2500])))
    const { stdout, stderr } = await align(phone, 'phone.json')
    expect(stdout).toMatch(/"DJI_0001.JPG" +0\.\d+ m[^]*6 of 6 photographs[^]*no known datum/)
    expect(stderr).toMatch(/no altitude: "lost.jpg"[^]*naming no one camera: "other.jpg"/)
    expectNear(placeIn('phone.json').slice(0, 2), [7.7406, 45.9903], 1e-4)
    expect(await refusal('footprint', path('phone.json'), '--dem', DEM)).toContain('--altitudes')
  })

  test.each([
    [rtk, [], 0],
    [rtk, ['--geoid', 'egm96'], 0],
    [phone, ['--geoid', 'none'], 0],
    [phone, ['--altitudes', 'egm96'], SEA],
    [seaLevel, ['--geoid', 'egm96'], SEA],
  ])('settles the heights, case %#', async (photos, flags, raised) => {
    await align(photos, 'placed.json', '--force', ...flags)
    expect(placeIn('placed.json')[2]).toBeCloseTo(ALTITUDE + raised, 1)
    await aboveGround(path('placed.json'))
  })

  test('refuses sea level with no geoid, and photographs with no position', async () => {
    expect(await refusal('align', MODEL, seaLevel, path('no.json'), '--to', 'alidade-json')).toContain('--geoid egm96')
    mkdirSync(path('indoors'))
    save('indoors/a.jpg', jpegWith({}))
    expect(await refusal('align', MODEL, path('indoors'), path('no.json'), '--to', 'alidade-json')).toContain(
      'no photograph has',
    )
  })
})

describe('omega, phi and kappa', () => {
  const table = async (crs: string, ...more) => {
    await run('convert', PHOTOS, path('opk.csv'), '--to', 'opk', '--crs', crs, '--force', ...more)
    return readFileSync(path('opk.csv'), 'utf8').split('\n')[1].split(',').slice(1).map(Number)
  }

  test.each([
    ['EPSG:32632', [402417.970005, 5093708.186208, 2517, 0.000687155, -0.099997639, -89.606286]],
    ['EPSG:32631', [867081.026757, 5103869.399393, 2517, 0.008216279, -0.099661893, -85.2871036]],
  ])('are those that orthority finds in %s', async (crs, row) => expectNear(await table(crs), row, 2e-6))

  test.each(['EPSG:32631+5773', '+proj=utm +zone=32 +datum=WGS84 +units=us-ft'])(
    'lead back to the same cameras from %s',
    async (crs) => {
      await table(crs, '--altitudes', 'egm96')
      const from = ['--intrinsics', PHOTOS, '--world-crs', path('opk.prj'), '--altitudes', 'ellipsoid']
      const seen = async (...args) =>
        (await alidade(['localize', ...args, '-c', '3', '--height', '2400', '--crs', '32632'], { stdin: '0 0' })).stdout
          .split(' ')
          .map(Number)
      expectNear(await seen(path('opk.csv'), ...from), await seen(PHOTOS, '--altitudes', 'egm96'), 1e-3)
    },
  )

  test('in Earth-centred metres', async () =>
    expectNear((await table('EPSG:4978')).slice(0, 3), Geodetic.toEcef([7.74, 45.99, ALTITUDE]), 1e-6))

  test('need a lens, a datum and a map that suits them', async () => {
    await table('EPSG:32632')
    const footprint = ['footprint', path('opk.csv'), '--world-crs', 'EPSG:32632', '--dem', DEM]
    expect(await refusal(...footprint)).toContain('--intrinsics')
    expect(await refusal(...footprint, '--intrinsics', PHOTOS)).toContain('--altitudes')
    for (const [crs, cause] of [
      ['EPSG:3857', 'not true to scale'],
      ['EPSG:4326', 'one unit of length'],
      ['EPSG:32610', 'far outside'],
    ])
      expect(await refusal('convert', PHOTOS, path('no.csv'), '--to', 'opk', '--crs', crs)).toContain(cause)
  })
})
