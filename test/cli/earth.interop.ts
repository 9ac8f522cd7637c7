import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { fixture } from '../node/rasters/plane.js'
import { expectNear } from '../support.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { path, save, saveCameras } = scratch()
const gdal = (program, args, input = '') => execFileSync(program, args, { input, encoding: 'utf8' })
const numbersIn = (text) => text.trim().split(/\s+/).map(Number)
const output = async (args, stdin = '') => (await alidade(args, { stdin })).stdout
const PIXELS = '0 0 0\n1999 10 800\n700 1900 -40\n'

test.each([
  ['EPSG:32632', [10, 50]],
  ['EPSG:32760', [180, -17]],
  ['EPSG:25832', [10, 50]],
  ['EPSG:26910', [-122, 45]],
  ['EPSG:7855', [146, -37]],
  ['EPSG:3857', [10, 50]],
  ['+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7', [10, 50]],
  ...['wkt1', 'wkt2', 'wkt_esri'].flatMap((form) =>
    [
      [2154, [3, 46]],
      [2263, [-74, 40.7]],
      [3035, [10, 50]],
      [3031, [70, -80]],
    ].map(([code, place]) => [gdal('gdalsrsinfo', ['-o', form, `EPSG:${code}`]).trim(), place]),
  ),
])('--crs agrees with gdaltransform to a millimetre, case %#', async (crs, place) => {
  const camera = saveCameras('camera.json', [linearRpc(1, { groundOffset: [...place, 0] })])
  const expected = gdal(
    'gdaltransform',
    ['-s_srs', 'EPSG:4326', '-t_srs', crs],
    await output(['localize', camera], PIXELS),
  )
  expectNear(numbersIn(await output(['localize', camera, '--crs', crs], PIXELS)), numbersIn(expected), 1e-3)
  // A pixel is 9 to 14 m, and less at 80°.
  expectNear(numbersIn(await output(['project', camera, '--crs', crs], expected)), [0, 0, 1999, 10, 700, 1900], 4e-4)
})

test('ogrinfo opens footprints and points, and finds them valid', async () => {
  const [home, fiji] = [
    [10, 50, 0],
    [180, -17, 0],
  ].map((groundOffset, i) => saveCameras(`${i}.json`, [linearRpc(1, { groundOffset })]))
  for (const [args, kind] of [
    [['footprint', home, '--dem', fixture('utm.tif'), '--geoid', 'none'], 'POLYGON'],
    [['footprint', fiji], 'MULTIPOLYGON'],
    [['localize', home, '--geojson'], 'POINT Z'],
  ]) {
    const file = save('layer.geojson', await output(args, PIXELS))
    const report = gdal('ogrinfo', [
      file,
      '-dialect',
      'sqlite',
      '-sql',
      'select ST_IsValid(geometry) as valid, geometry from layer',
    ])
    expect(report).toContain(`valid (Integer) = 1\n  ${kind} (`)
  }
})

test('gdal_translate cuts the printed window to the camera that convert wrote', async () => {
  const [image, cut, ours] = ['image.tif', 'cut.tif', 'ours.RPB'].map(path)
  gdal('gdal_create', ['-outsize', '2000', '2000', image])
  await output(['convert', saveCameras('whole.json', [linearRpc()]), path('image.RPB'), '--to', 'rpb'])
  const said = await output([
    'convert',
    image,
    ours,
    '--to',
    'rpb',
    '--crop',
    '10,50,10.01,50.02',
    '--dem',
    fixture('plain.tif'),
    '--geoid',
    'none',
  ])
  gdal('gdal_translate', [.../-srcwin.*/.exec(said)[0].split(' '), image, cut])
  expect(await output(['project', cut], '10 50 100')).toBe('0.000000 160.000000\n')
  expect(await output(['project', ours], '10 50 100')).toBe('0.000000 160.000000\n')
})
