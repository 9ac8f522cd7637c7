import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { geoidFor } from '../../../src/node/rasters/geoid.js'
import { systemsIn } from '../../../src/node/rasters/geoKeys.js'
import { alidade, linearRpc, scratch } from '../../cli/harness.js'
import { expectNear } from '../../support.js'
import { fixture, seaLevel } from './plane.js'
import { expectRefusal, dem, gdal, heightIn, read, withAux } from './support.js'

const { path, save, saveCameras } = scratch()
const copy = (from, name) => save(name, readFileSync(from))

/** The second post of the DEMs in degrees: its place, its own height, and that above the ellipsoid if it is above EGM96. */
const [PLACE, STORED, RAISED] = [gdal.raised['egm96.tif'][1], 1018, gdal.raised['egm96.tif'][1][2]]
const FOOT = 0.3048

describe('a DEM and a geoid', () => {
  test.each([
    ['nothing.tif', { geoid: 'egm96' }, RAISED],
    ['egm96.tif', { geoid: 'egm96' }, RAISED],
    ['egm96.tif', { geoid: 'none' }, STORED],
    ['egm96.tif', { geoid: fixture('geoid.gtx') }, STORED + seaLevel(PLACE)],
    ['egm96.tif', { crs: 'EPSG:4326' }, RAISED],
    ['egm96.tif', { crs: 'EPSG:4979' }, STORED],
    ['ellipsoid.tif', { geoid: 'egm96' }, STORED],
    ['egm2008.tif', { geoid: dem('geoid-3855.tif') }, STORED + 47],
    ['depths.tif', { geoid: 'egm96' }, RAISED],
    ['nothing.tif', { crs: 'EPSG:4326+5773' }, RAISED],
    ['nothing.tif', { crs: 'EPSG:4326+8050', geoid: 'none' }, STORED * FOOT],
    ['metres-or-feet.tif', { crs: 'EPSG:4326+8050', geoid: 'none' }, STORED * FOOT],
    ['metres-or-feet.tif', { crs: 'EPSG:4326+5773' }, RAISED],
  ])('%s, case %#', async (name, options, height) =>
    expectNear(heightIn(await read(dem(name), options), PLACE), height, 2e-3),
  )

  test("a sidecar's datum outlives a system that is given without one", async () => {
    const [, place] = gdal.raised['egm96-beside.tif']
    expectNear(heightIn(await read(dem('egm96-beside.tif'), { crs: '32632' }), place), place[2], 2e-3)
  })

  test('a grid that counts longitude to 360 serves a DEM in feet', async () => {
    const [, place] = gdal['as they are']['navd88-feet.tif']
    const terrain = await read(dem('navd88-feet.tif'), { geoid: dem('geoid-5703.tif') })
    expectNear(heightIn(terrain, place), place[2] - 31, 2e-3)
  })

  test('an SRTM tile is above EGM96', async () => {
    const tile = save('N49E010.hgt', Buffer.alloc(2 * 1201 ** 2))
    expectNear(heightIn(await read(tile, { area: [10, 49.9, 10.1, 50] }), PLACE), RAISED - STORED, 2e-3)
    await expect(read(tile, { area: [10, 49.9, 10.1, 50], geoid: dem('geoid-3855.tif') })).rejects.toThrow(
      'above EGM96, but',
    )
  })

  test.each([
    ['nothing.tif', undefined, 'needs-geoid', /nothing.tif.*\{ geoid: 'egm96' \}.*\{ geoid: 'none' \}/],
    ['sea-feet.tif', undefined, 'needs-geoid', 'which geoid'],
    ['egm2008.tif', undefined, 'needs-geoid', /EGM2008.*egm08_25/],
    ['egm2008.tif', 'egm96', 'wrong-geoid', /EGM2008.*EGM96/],
    ['egm2008.tif', copy(fixture('geoid.gtx'), 'egm96_15.gtx'), 'wrong-geoid', 'of EGM96'],
    ['egm96.tif', copy(fixture('geoid.gtx'), 'g2012bu0.gtx'), 'wrong-geoid', /NAVD88.*'egm96'/],
    ['egm96.tif', copy(dem('geoid-3855.tif'), 'egm96.tif'), 'wrong-geoid', 'of EGM2008'],
    ['egm96.tif', dem('between-datums.tif'), 'wrong-geoid', 'VERTICAL_TO_VERTICAL'],
    ['map-in-feet.tif', 'egm96', 'unknown-unit', 'not in metres'],
    ['metres-or-feet.tif', 'none', 'unknown-unit', /metre.*0.3048 m/],
  ])('%s is refused, case %#', (name, geoid, code, words) => expectRefusal(dem(name), { geoid }, code, words))

  test('a grid is read once for an area and its parts, and again for more', async () => {
    const geoids = { worded: String, read: [] }
    const within = (area) => geoidFor('"z"', { kind: 'geoid' }, 'egm96', area, geoids)
    const first = await within([9, 49, 11, 51])
    expect(await within([10, 50, 11, 51])).toBe(first)
    expect(heightIn(await within([10, 50, 14, 51]), [13.5, 50.5])).toBeGreaterThan(0)
  })

  test('a national geoid is not taken for the one that it was fitted from', async () => {
    const [datum, area] = [{ kind: 'geoid', name: 'Alicante' }, [10, 50, 10.1, 50.1]]
    const geoids = { worded: String, read: [] }
    const geoid = await geoidFor('"z"', datum, copy(fixture('geoid.gtx'), 'EGM08_REDNAP.gtx'), area, geoids)
    expectNear(heightIn(geoid, [10, 50]), 40, 1e-4)
    await expect(geoidFor('"z"', datum, undefined, area, geoids)).rejects.toMatchObject({ code: 'needs-geoid' })
  })

  test("ArcGIS's ellipsoidal heights stay as they are", async () => {
    const datum = 'DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]]'
    const wkt = `GEOGCS["GCS_WGS_1984",${datum},PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],VERTCS["WGS_1984",${datum},PARAMETER["Vertical_Shift",0.0],PARAMETER["Direction",1.0],UNIT["Meter",1.0]]`
    const aux = `<Metadata domain="xml:ESRI"><GeodataXform><SpatialReference><WKT>${wkt}</WKT></SpatialReference></GeodataXform></Metadata>`
    expectNear(heightIn(await read(withAux(save, 'arcgis.tif', aux)), PLACE), STORED, 2e-3)
  })
})

describe('a folder', () => {
  const folderOf = (...files) => {
    const folder = path(files.join('+'))
    mkdirSync(folder, { recursive: true })
    for (const file of files) copyFileSync(dem(file), `${folder}/${file}`)
    return folder
  }

  test.each([
    [['egm96.tif', 'egm96-scaled.tif'], undefined, RAISED],
    [['egm96.tif', 'nothing.tif', 'depths.tif'], 'egm96', RAISED],
    [['egm96.tif', 'ellipsoid.tif'], 'none', STORED],
    [['egm96.tif', 'spelt-out.tif', 'spelt-out.tif.aux.xml'], 'egm96', RAISED],
  ])('of %j is one DEM with the geoid %s', async (files, geoid, height) =>
    expectNear(heightIn(await read(folderOf(...files), { geoid }), PLACE), height, 2e-3),
  )

  test.each([
    [['egm96.tif', 'hillshade.tif'], 'egm96', 'mismatched-tiles', /hillshade.tif.*overlaps.*egm96.tif/],
    [['egm96.tif', 'ellipsoid.tif'], undefined, 'mismatched-tiles', /ellipsoid.*EGM96/],
    [['egm2008.tif', 'egm96.tif'], 'egm96', 'mismatched-tiles', /EGM96.*EGM2008/],
    [['egm96.tif', 'nothing.tif'], undefined, 'needs-geoid', 'nothing.tif'],
    [['ellipsoid.tif', 'nothing.tif'], 'egm96', 'mismatched-tiles', 'nothing.tif'],
  ])('of %j is refused with the geoid %s', (files, geoid, code, words) =>
    expectRefusal(folderOf(...files), { geoid }, code, words),
  )
})

const systemsOf = (keys) => systemsIn({ name: 'dem.tif' }, { getGeoKeys: () => keys })

test.each([
  [{}, undefined, undefined],
  [{ GTCitationGeoKey: 'WGS 84 / UTM zone 32N (ft)' }, undefined, undefined],
  [{ VerticalCSTypeGeoKey: 5030 }, 'ellipsoid', undefined],
  [{ VerticalCSTypeGeoKey: 5004 }, 'another ellipsoid than that of WGS 84', undefined],
  [{ VerticalCSTypeGeoKey: 5103, VerticalUnitsGeoKey: 9003 }, 'NAVD88', 'US survey foot'],
  [{ VerticalCSTypeGeoKey: 32767, VerticalDatumGeoKey: 5171, VerticalUnitsGeoKey: 9014 }, 'EGM96', 'EPSG:9014'],
  [{ VerticalDatumGeoKey: 5100 }, 'geoid', undefined],
  [{ VerticalCitationGeoKey: 'NAVD88 - Geoid12B (Feet)' }, 'NAVD88', 'Feet'],
  [{ VerticalCitationGeoKey: 'VCS Name = EGM2008_Geoid' }, 'EGM2008', undefined],
  [{ VerticalCitationGeoKey: 'WGS 84 Ellipsoid' }, 'ellipsoid', undefined],
  [{ VerticalCitationGeoKey: 'Bessel ellipsoid' }, 'unknown', undefined],
  [{ VerticalCitationGeoKey: 'ellipsoid minus EGM96' }, 'unknown', undefined],
  [{ VerticalCitationGeoKey: 'unknown', VerticalUnitsGeoKey: 9002 }, 'unknown', 'foot'],
  [{ GTCitationGeoKey: 'NAD83 / Texas Central (ftUS) + EGM96 height' }, 'EGM96', undefined],
])('the keys %j declare %s and %s', async (keys, name, unit) => {
  const found = await systemsOf(keys)
  expect([found.vertical?.datum.name ?? found.vertical?.datum.kind, found.unit]).toEqual([name, unit])
})

test('a citation may declare depths', async () =>
  expect((await systemsOf({ VerticalCitationGeoKey: 'MSL depth' })).vertical).toEqual({
    datum: { kind: 'geoid' },
    metresPerUnit: -1,
  }))

test('a code that is no vertical system is refused', () =>
  expect(systemsOf({ VerticalCSTypeGeoKey: 4326 })).rejects.toThrow('EPSG:4326 is no vertical coordinate system'))

test('the command names its own flags, and tells how accurately a DEM is shifted', async () => {
  const localize = (name, at, ...flags) =>
    alidade(
      [
        'localize',
        saveCameras('rpc.json', [linearRpc(0, { groundOffset: [...at, 1000] })]),
        '--dem',
        dem(name),
        ...flags,
      ],
      {
        stdin: '1000 1000',
      },
    )
  expect(await localize('nothing.tif', PLACE.slice(0, 2))).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/--geoid egm96.*--geoid none/),
  })
  const [, place] = gdal['as they are']['british.tif']
  const { stdout, stderr } = await localize('british.tif', place.slice(0, 2), '--geoid', 'none')
  expectNear(stdout.split(' ').map(Number), place, 2e-3)
  expect(stderr).toMatch(/^note: .*british.tif: .* 2 m/)
})
