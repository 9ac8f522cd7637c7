import { describe, expect, test } from 'vitest'
import { Camera, Geodetic, Pinhole, Rigid, Similarity } from '../../src/index.js'
import { fixture, plane, seaLevel } from '../node/rasters/plane.js'
import { expectNear, some } from '../support.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { path, save, saveCameras } = scratch()
const satellite = linearRpc(1, { size: [2000, 2000] })
const rpc = saveCameras('rpc.json', [satellite])
const looking = (at) =>
  Pinhole.make({
    size: [400, 300],
    focal: 400,
    cameraToWorld: some(Rigid.lookAt([0, 0, 1100], at, [0, 1, 0.1], 'opencv')),
  })
const georeference = { worldToEcef: Similarity.fromRigid(Geodetic.enuToEcef([10, 50, 0])) }
const flight = saveCameras(
  'flight.json',
  { down: looking([0, 0, 0]), ahead: looking([0, 900, 1000]), up: looking([0, 1, 2000]) },
  { georeference },
)
const [DEM, HOLED, GEOID] = [
  ['--dem', fixture('plain.tif'), '--geoid', 'none'],
  ['--dem', fixture('nodata.tif'), '--geoid', 'none'],
  ['--geoid', fixture('geoid.gtx')],
]

const run = (stdin, ...args) => alidade(args.flat(), { stdin })
const rowsOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .filter((line) => /\d\.\d|NaN/.test(line))
    .map((line) => line.split(/[ ,]/).map(Number))
const pixelOf = (place) => some(Camera.project(satellite)(place))
const onGround = (place) => [...place, plane(place) + seaLevel(place)]
const SPOT = onGround([10.03, 50.02])

describe('localize', () => {
  test('meets the DEM above the geoid, and names both heights under a header', async () => {
    const pixel = pixelOf(SPOT)
    const [bare, titled] = [
      await run(pixel.join(' '), 'localize', rpc, DEM, GEOID),
      await run(`x,y\n${pixel}`, 'localize', rpc, DEM, GEOID),
    ]
    expectNear(rowsOf(bare)[0], SPOT, 1e-4)
    expectNear(rowsOf(titled)[0], [...pixel, ...SPOT, plane(SPOT)], 1e-4)
    expect([bare.stderr, titled.stdout.split('\n')[0]]).toEqual(['', 'x,y,lon,lat,height,height_msl'])
  })

  test('a void gives NaN and one warning, or the height to fall back on', async () => {
    const lost = await run('1000 1000\n900 900\n2500 1000\n', 'localize', rpc, HOLED)
    expect(lost.stdout).toMatch(/^NaN NaN NaN\nNaN NaN NaN\n10\./)
    expect(lost.stderr).toMatch(/^warning: .*NaN for 2 points with no ground.*\n$/)
    expect(rowsOf(await run('1080 1000', 'localize', rpc, HOLED, '--height', '80'))).toEqual([[10, 50, 80]])
  })

  test('serves a placed pinhole, on the ground and at a height', async () => {
    expectNear(rowsOf(await run('199.5 149.5', 'localize', flight, '-c', 'down', DEM))[0], [10, 50, 100], 1e-4)
    expectNear(
      rowsOf(await run('199.5 149.5 7', 'localize', flight, '-c', 'down', '--crs', '4326'))[0],
      [10, 50, 7],
      1e-6,
    )
    expectNear(rowsOf(await run('10 50', 'project', flight, '-c', 'down', DEM))[0], [199.5, 149.5], 1e-6)
  })

  test('writes GeoJSON points, with the cells as they were', async () => {
    const { stdout } = await run(
      'name,x,y,n,name\n007,1100,1000,5,"é""\u001b"\nfar,99999,0,1.50,\n',
      'localize',
      rpc,
      DEM,
      '--geojson',
    )
    expect(JSON.parse(stdout).features).toEqual([
      {
        type: 'Feature',
        properties: { name: '007', x: 1100, y: 1000, n: 5, name_2: 'é"\u001b' },
        geometry: { type: 'Point', coordinates: [10, 50, 100] },
      },
      { type: 'Feature', properties: { name: 'far', x: 99999, y: 0, n: '1.50' }, geometry: null },
    ])
    const bare = JSON.parse((await run('1100 1000 100 A', 'localize', rpc, '--geojson')).stdout)
    expect(bare.features[0].properties).toEqual({ pixel_x: 1100, pixel_y: 1000, height: 100, column_4: 'A' })
  })
})

describe('heights above sea level', () => {
  const TITLES = [
    'elevation (m MSL)',
    'alt_msl',
    'AltitudeAMSL',
    'H_ortho',
    'Orthometric height [m]',
    'height above sea level (m)',
    'elev (m a.s.l.)',
    '"z (m, NAVD88)"',
  ]
  const row = `10.03,50.02,${plane(SPOT)}`
  test.each([
    ...TITLES.map((title) => `lon,lat,${title}\n${row}`),
    `lon,lat,h\ndeg,deg,m MSL\n${row}`,
    `# lon,lat,height_msl\n${row}`,
  ])('%j is converted, or stops the command', async (table) => {
    expectNear(rowsOf(await run(table, 'project', rpc, GEOID))[0].slice(-2), pixelOf(SPOT), 1e-4)
    expect(await run(table, 'project', rpc)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/line \d: the column .*--geoid/),
    })
  })

  test('are converted for localize', async () =>
    expectNear(
      rowsOf(await run(`x,y,height_msl\n${pixelOf(SPOT)},${plane(SPOT)}`, 'localize', rpc, GEOID))[0].slice(3),
      SPOT,
      1e-4,
    ))

  test('give way to ellipsoidal ones beside them', async () => {
    const found = await run(`lon,lat,height_msl,height\n${row},${SPOT[2]}`, 'project', rpc, GEOID)
    expectNear(rowsOf(found)[0].slice(-2), pixelOf(SPOT), 1e-6)
  })
})

describe('project with a DEM', () => {
  test.each([
    '10.03 50.02',
    'A 10.03 50.02',
    '10,03 50,02',
    'id,lon,lat\n7,10.03,50.02',
    'lon,lat,height\n10.03,50.02,',
    'lon,lat,height\n10.03,50.02',
  ])('takes the height of %j from it', async (table) =>
    expect((await run(table, 'project', rpc, DEM)).stdout).toMatch(/1380[.,]0000\d\d.840[.,]0000/),
  )

  test('keeps the heights that rows have, and falls back off the DEM', async () => {
    expectNear(
      rowsOf(await run('10 50 7\n10 50\n10.3 50\n', 'project', rpc, DEM, '--height', '9')).flat(),
      [1007, 1000, 1100, 1000, 3409, 1000],
      1e-5,
    )
    expect((await run('9 10.3 50', 'project', rpc, DEM, '--columns', '2,3')).stderr).toContain(
      'NaN for 1 point with no height',
    )
  })
})

describe('--crs', () => {
  // From gdaltransform.
  const UTM = [571666.447503, 5539109.815299]
  test.each([
    'EPSG:32632',
    '25832',
    '+proj=utm +zone=32 +datum=WGS84',
    save(
      'utm.prj',
      '\ufeffPROJCS["U",GEOGCS["G",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",9],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]\r\n',
    ),
  ])('serves tables in and out, case %#', async (crs) => {
    expectNear(rowsOf(await run('1100 1000', 'localize', rpc, DEM, '--crs', crs))[0], [...UTM, 100], 1e-3)
    expectNear(
      rowsOf(await run(`Easting (m),Northing (m),h\n${UTM},100`, 'project', rpc, '--crs', crs))[0].slice(3),
      [1100, 1000],
      1e-3,
    )
  })

  test.each([
    ['EPSG:99999', 'is no coordinate system that PROJ knows'],
    ['+proj=geocent +datum=WGS84', 'Earth-centred'],
    ['+proj=utm +zone=32 +ellps=bessel +nadgrids=BETA2007.gsb', 'grid of shifts'],
    [
      'GEOGCS["G",DATUM["Own",SPHEROID["Bessel",6377397.155,299.15]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]',
      'towgs84',
    ],
  ])('%s is refused by name', async (crs, cause) =>
    expect(await run('1 1 1', 'localize', rpc, '--crs', crs)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(new RegExp(`${crs.slice(1, 6)}.*${cause}`)),
    }),
  )
})

test('triangulate gives heights above the sea and the ground', async () => {
  const [other, mast] = [linearRpc(-1), [10.03, 50.02, SPOT[2] + 25]]
  const found = await run(
    [...pixelOf(mast), ...some(Camera.project(other)(mast))].join(' '),
    'triangulate',
    rpc,
    saveCameras('other.json', [other]),
    DEM,
    GEOID,
  )
  expectNear(rowsOf(found)[0], [...mast, 0, plane(SPOT) + 25, 25], 1e-4)
  expectNear(
    rowsOf(await run('1100 1000 199.5 149.5', 'triangulate', rpc, flight, '-c', '0', '-c', 'down', DEM))[0],
    [10, 50, 100, 0, 0],
    1e-4,
  )
})

test('info says what is seen of the ground', async () => {
  const { ground } = JSON.parse((await run('', 'info', flight, '-c', 'down', '--json', DEM, GEOID)).stdout).cameras[0]
  expectNear(
    [...ground.centre, ground.coverage, ground.seaLevel, ground.heightAboveGround],
    [10, 50, 140, 1, 40, 960],
    1e-3,
  )
  expect((await run('', 'info', rpc, DEM, GEOID)).stdout).toMatch(
    /On the DEM +100% .*\nCentre on it .*\nGround seen .*\nSea level +39\.8/,
  )
  expect((await run('', 'info', flight, GEOID)).stdout.match(/Sea level +40\.00 m/g)).toHaveLength(3)
})

describe('footprint', () => {
  const featuresOf = ({ stdout }) => JSON.parse(stdout).features
  test('follows the terrain along the edge of the image', async () => {
    const [ring] = featuresOf(await run('', 'footprint', rpc, DEM))[0].geometry.coordinates
    expect(ring).toHaveLength(257)
    for (const place of ring)
      expectNear(Math.max(...pixelOf([...place, plane(place)]).map((at) => Math.abs(at - 999.5))), 1000, 1e-3)
  })

  test('is split at the antimeridian', async () =>
    expect(
      featuresOf(
        await run('', 'footprint', saveCameras('fiji.json', [linearRpc(1, { groundOffset: [180, -17, 30] })])),
      ),
    ).toMatchObject([{ properties: { height: 30 }, geometry: { type: 'MultiPolygon' } }]))

  test('has every camera of a model, and warns of sky and voids', async () => {
    const found = await run('', 'footprint', flight, DEM)
    expect(featuresOf(found).map(({ properties, geometry }) => [properties.name, geometry?.type])).toEqual([
      ['down', 'Polygon'],
      ['ahead', 'Polygon'],
      ['up', undefined],
    ])
    expect(found.stderr).toMatch(/"up".*no ground is seen.*\n.*"ahead".*horizon.*\n.*"ahead".*off the DEM/)
  })

  test("lies at the height of a model's points", async () => {
    const model = saveCameras('cloud.json', [looking([0, 0, 0])], {
      georeference,
      points: { positions: Float64Array.of(0, 0, 70), colours: Uint8Array.of(0, 0, 0) },
    })
    expectNear(featuresOf(await run('', 'footprint', model))[0].properties.height, 70, 1e-6)
  })
})

describe('convert --crop of an area', () => {
  const crop = (...args) =>
    run('', 'convert', rpc, path('crop.json'), '--to', 'alidade-json', '--force', '--crop', ...args)
  const polygon = save(
    'area.geojson',
    JSON.stringify({
      type: 'Feature',
      geometry: {
        type: 'Polygon',
        coordinates: [
          [
            [10, 50],
            [10.01, 50],
            [10, 50.02],
            [10, 50],
          ],
        ],
      },
    }),
  )
  test.each([
    [['10,50,10.01,50.02', DEM], '1100 840 101 161'],
    [[polygon, DEM], '1100 840 101 161'],
    [['10,50,10.01,50.02'], '0 840 2000 161'],
    [['ground:571666,5539110,571667,5539111', '--crs', '32632', DEM], '1100 1000 1 1'],
  ])('prints the window, case %#', async (args, window) => {
    expect((await crop(...args)).stdout).toContain(`gdal_translate -srcwin ${window}\n`)
    const [x, y] = window.split(' ')
    expect(rowsOf(await run('10 50 100', 'project', path('crop.json')))).toEqual([[1100 - x, 1000 - y]])
  })

  test.each([
    [['ground:20,20,21,21'], 'does not see longitude 20.000'],
    [['ground:500000,100,500100,200'], 'unless --crs'],
    [['1.5,2,1,1'], 'west,south,east,north'],
    [[save('list.json', '{"a":[]}')], 'no GeoJSON'],
    [['0,0,9,9', DEM], '--dem is for an area'],
  ])('refuses case %#', async (args, cause) => expect((await crop(...args)).stderr).toContain(cause))
})

test.each([
  [['localize', saveCameras('adrift.json', [looking([0, 0, 0])]), DEM], 'no place on the Earth, which --dem needs'],
  [['localize', rpc, '--dem-crs', '32632'], '--dem-crs needs --dem'],
  [['footprint', flight], 'pass --dem or --height'],
  [['footprint', rpc, GEOID], 'neither is given'],
  [['convert', flight, path('no'), '--to', 'colmap-text', '--crop', '10,50,10.1,50.1'], 'choose one with --camera'],
  [['convert', flight, path('no'), '--to', 'colmap-text', '-c', 'down', '--crop', '10,50,10.1,50.1'], 'pass --dem'],
])('refusal %#', async (args, cause) => expect((await run('', ...args)).stderr).toContain(cause))

test('a map in feet keeps heights in metres, and a place that it lacks is NaN', async () => {
  const crs = '+proj=tmerc +lon_0=10 +lat_0=50 +datum=WGS84 +x_0=3048 +units=ft'
  expectNear(rowsOf(await run('1100 1000 100', 'localize', rpc, '--crs', crs))[0], [10_000, 0, 100], 1e-6)
  expect((await run('99999 0', 'localize', rpc, DEM, '--crs', crs)).stdout).toBe('NaN NaN NaN\n')
  expect(
    (await run('1100 1000 100', 'localize', rpc, '--crs', '+proj=ortho +lon_0=-170 +lat_0=-50 +datum=WGS84')).stdout,
  ).toMatch(/^NaN NaN /)
})

test('a fallback height that a camera cannot see leaves NaN', async () => {
  expect((await run('199 149', 'localize', flight, '-c', 'up', DEM, '--height', '0')).stdout).toBe('NaN NaN NaN\n')
})

test.each([
  ['lon,lat,height (MSL),x,y\n10,50,1,2,3', [], 'above sea level.*pass --geoid'],
  ['a,lon,lat,h,x,y\n1,50,100,1,2,3', ['--columns', 'lon,lat,h,x,y'], 'lat is 100; are longitude and latitude swapped'],
  [
    'Control points of May\n10 50 1 2 3\n10 50 x 2 3',
    ['--gps', '--skip-bad'],
    'passed over as a title.*\\n.*line 3: skipped',
  ],
])('fit questions the table %j', async (table, flags, cause) =>
  expect(
    (await run('', 'fit', rpc, save('control.csv', table), path('fitted.RPB'), '--to', 'rpb', flags)).stderr,
  ).toMatch(new RegExp(cause)),
)

test.each([
  [['convert', rpc, path('x'), '--to', 'rpb', '--heights', '9'], 'the lowest and the highest'],
  [['convert', rpc, path('x'), '--to', 'rpb', '--crop', 'ground:1,2,3'], 'west,south,east,north'],
  [['check', rpc, '--max-error', 'some'], 'a number of pixels'],
])('a bad value is refused, case %#', async (args, cause) =>
  expect(await run('', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) }),
)
