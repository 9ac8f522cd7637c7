import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { crsNamed, verticalOf } from '../../src/node/crs/crs.js'
import { fixture } from '../node/rasters/plane.js'
import { expectNear } from '../support.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { saveCameras } = scratch()
/** Its pixel (1000, 1000) sees the place at any height. */
const over = (place, more = {}) =>
  saveCameras(`${place}.json`, [linearRpc(0, { groundOffset: [...place, 0], ...more })])
const run = (stdin, ...args) => alidade(args.flat(), { stdin })
const lastRow = ({ stdout }) => stdout.trim().split('\n').at(-1).split(/[ ,]/).map(Number)
/** Printed by gdalsrsinfo. */
const prj = (name) => join(import.meta.dirname, '../node/rasters/systems', name)

// The points are from gdaltransform.
test.each([
  [prj('swiss-wkt2.prj'), [8.7, 47], [2695931.28087524, 1206208.71242059], 'easting,northing'],
  [prj('arctic-esri.prj'), [36, 78], [1288447.78498265, -204070.081311865], 'easting,northing'],
  ['EPSG:27700', [-2.4, 56.5], [375473.946967785, 734285.38469964], 'easting,northing'],
  ['EPSG:2180', [19.5, 52], [534314.865784406, 459427.197089087], 'easting,northing'],
  ['EPSG:2053', [29.2, -26.5], [-19938.043161174, 2932246.01965858], 'westing,southing'],
  ['EPSG:5513', [15, 50], [1058147.27404898, 703011.881903091], 'southing,westing'],
  ['EPSG:4807', [2, 47], [-0.373908746697882, 52.2222839898635], 'lon,lat'],
  ['EPSG:32760', [179, -17], [712922.565451073, 8119358.13605459], 'easting,northing'],
  ['3857', [10, 50], [1113194.90793274, 6446275.84101716], 'easting,northing'],
  ['ESRI:102100', [10, 50], [1113194.90793274, 6446275.84101716], 'easting,northing'],
])('--crs is that of GDAL both ways, case %#', async (crs, place, point, titles) => {
  const found = await run('col,row,h\n1000,1000,0', 'localize', over(place), '--crs', crs)
  expect(found.stdout).toContain(`col,row,h,${titles}\n`)
  expectNear(lastRow(found).slice(3), point, titles === 'lon,lat' ? 1e-8 : 0.005)
  expectNear(lastRow(await run(found.stdout, 'project', over(place), '--crs', crs)).slice(5), [1000, 1000], 0.002)
})

describe('a datum', () => {
  test.each([
    [
      '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy',
      [-2, 52],
      'does not say how its datum lies',
    ],
    ['+proj=utm +zone=32 +ellps=bessel +nadgrids=@absent.gsb', [9, 50], 'needs a grid'],
    ['EPSG:27700', [8, 47], 'no shift to WGS 84 at longitude 8.000'],
    ['EPSG:2383', [114, 30], 'Xian 1980'],
    ['EPSG:9367', [-1.5, 53.7], 'TPEN11'],
    ['IAU_2015:49900', [9, 50], 'cannot convert'],
    ['EPSG:5773', [9, 50], 'no map of the Earth'],
    ['EPSG:32632+5715', [9, 50], 'has depths'],
    ['+proj=utm +zone=32 +ellps=bessel +towgs84=1,2,3 +vunits=m +type=crs', [9, 50], 'another ellipsoid'],
  ])('is refused in %s', async (crs, place, cause) =>
    expect(await run('1000 1000 0', 'localize', over(place), '--crs', crs)).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining(cause),
    }),
  )

  // The figures are those of projinfo.
  test.each([
    ['EPSG:27700', [-2, 52], /^note: .* 2 m.* 1 m.*grid/],
    ['EPSG:26718', [-73, 41], /accuracy of 10 m; the best shift, of 1.5 m/],
    ['EPSG:7855', [147, -37], /accuracy of 3 m\n$/],
    ['EPSG:4490', [110, 30], /an unknown accuracy/],
    ['EPSG:2056', [8, 47], /^$/],
    ['+proj=utm +zone=32 +ellps=bessel +towgs84=1,2,3', [9, 50], /^$/],
  ])('has its accuracy told in %s', async (crs, place, note) =>
    expect(await run('1000 1000 0', 'localize', over(place), '--crs', crs)).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(note),
    }),
  )

  test('gives no point beyond the reach of its shifts', async () => {
    const { fromDegrees } = (await crsNamed('EPSG:27700')).right
    expect(
      [
        [-2, 52],
        [8, 47],
        [8, 47.1],
        [-2, 52],
      ].map((place) => Number.isNaN(fromDegrees(place)[0])),
    ).toEqual([false, true, true, false])
  })
})

describe('a vertical part', () => {
  const [camera, leaning] = [over([10, 50]), saveCameras('leaning.json', [linearRpc()])]
  // From gdaltransform: longitude 10 and latitude 50, at 100 m above EGM96.
  const [EAST, NORTH, HEIGHT] = [571666.447503, 5539109.815299, 148.02935]

  test.each([
    ['EPSG:32632+5773', 100],
    ['+proj=utm +zone=32 +datum=WGS84 +geoidgrids=egm96_15.gtx +vunits=ft', 100 / 0.3048],
    ['+proj=utm +zone=32 +datum=WGS84 +vunits=ft', HEIGHT / 0.3048],
    ['EPSG:32632+4979', HEIGHT],
  ])('is obeyed in %s', async (crs, height) => {
    expectNear(
      lastRow(await run(`${EAST} ${NORTH} ${height}`, 'project', leaning, '--crs', crs)),
      [1000 + HEIGHT, 1000],
      0.01,
    )
    expectNear(
      lastRow(await run(`${1000 + HEIGHT} 1000 ${height}`, 'localize', leaning, '--crs', crs)),
      [EAST, NORTH, height],
      0.05,
    )
    const titled = await run(`x,y,hae (m)\n${1000 + HEIGHT},1000,${HEIGHT}`, 'localize', leaning, '--crs', crs)
    expectNear(
      lastRow(await run(titled.stdout, 'project', leaning, '--crs', crs)).slice(-2),
      [1000 + HEIGHT, 1000],
      0.01,
    )
  })

  test('titles the heights that are written, and serves a DEM that is ellipsoidal', async () => {
    const found = await run(
      'x,y\n1000,1000',
      'localize',
      camera,
      '--crs',
      '32632+5773',
      '--dem',
      fixture('plain.tif'),
      '--geoid',
      'none',
    )
    expect(found.stdout).toContain('x,y,easting,northing,height_msl\n')
    expectNear(lastRow(found).slice(2), [EAST, NORTH, 200 - HEIGHT], 0.01)
  })

  test.each([[[]], [['--geoid', 'egm96']]])('asks for a geoid that is not built in, with %j', async (flags) =>
    expect((await run('1 1 1', 'project', camera, '--crs', 'EPSG:32632+3855', flags)).stderr).toMatch(
      /EGM2008.*--geoid FILE/,
    ),
  )

  test.each(['project', 'localize'])('is advised for a geoid that %s would not use', async (verb) =>
    expect(await run('10 50 1', verb, camera, '--geoid', 'egm96')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--crs EPSG:4326+5773'),
    }),
  )

  test('is known by its code', async () => {
    expect((await verticalOf(6360)).right).toEqual({
      datum: { kind: 'geoid', name: 'NAVD88' },
      metresPerUnit: expect.closeTo(1200 / 3937, 14),
    })
    expect((await verticalOf(5715)).right).toEqual({ datum: { kind: 'geoid' }, metresPerUnit: -1 })
    expect((await verticalOf(4326)).left.code).toBe('unsupported-crs')
  })
})

describe('footprint', () => {
  const ringOf = ({ stdout }) => JSON.parse(stdout).features[0].geometry.coordinates[0]
  const leaning = saveCameras('square.json', [linearRpc(1, { size: [2000, 2000] })])

  test('is written on a map, which the file names', async () => {
    const found = await run('', 'footprint', over([10, 50]), '--crs', '32632')
    expect(JSON.parse(found.stdout).crs.properties.name).toBe('EPSG:32632')
    // From gdaltransform, for the south-west corner.
    expect(ringOf(found)).toContainEqual([562870.719116704, 5525099.87524417].map((x) => expect.closeTo(x, 3)))
  })

  test.each([[['--geoid', 'egm96']], [['--crs', '4326+5773']]])(
    'lies at a height above sea level with %j',
    async (flags) => {
      const [west] = ringOf(await run('', 'footprint', leaning, '--height', '100', flags))
        .map(([x]) => x)
        .sort((a, b) => a - b)
      // There EGM96 lies 48 m above the ellipsoid, to within a third of a metre.
      expectNear(1000 + 8000 * (west - 10) + 148, -0.5, 0.5)
    },
  )

  test('asks for the size of a cropped image', async () => {
    const crop = over([11, 50], { pixelOffset: [700, 1000] })
    expect(await run('', 'footprint', crop)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('--size WxH'),
    })
    expect((await run('', 'info', crop)).stdout).not.toMatch(/Footprint|Centre/)
    const longitudes = ringOf(await run('', 'footprint', crop, '--size', '80x80')).map(([x]) => x)
    expectNear([Math.min(...longitudes), Math.max(...longitudes)], [11 - 700.5 / 8000, 11 - 620.5 / 8000], 1e-9)
  })
})
