import { describe, expect, test } from 'vitest'
import { Pinhole } from '../../src/index.js'
import { alidade, linearRpc, scratch } from '../cli/harness.js'
import { fixture } from '../node/rasters/plane.js'
import { expectNear } from '../support.js'

const { saveCameras } = scratch()
/** At longitude 10 and latitude 50, its pixel is (1000 + height, 1000). */
const rpc = saveCameras('rpc.json', [linearRpc()])
const pinhole = saveCameras('pinhole.json', [Pinhole.make({ size: [201, 201], focal: 100 })])
const DEM = ['--dem', fixture('plain.tif'), '--geoid', 'none']
const run = (stdin, ...args) => alidade(args.flat(), { stdin })
const lastOf = ({ stdout, stderr }, count = 2) => {
  expect(stderr).toBe('')
  return stdout
    .trim()
    .split(/[ ,\n]/)
    .slice(-count)
    .map(Number)
}
const refusal = async (outcome) => {
  const { code, stderr } = await outcome
  expect(code).not.toBe(0)
  return stderr
}

/** At that place, from `gdaltransform -s_srs EPSG:4326+5773 -t_srs EPSG:4979`. */
const EGM96 = 48.0294

describe('the title of a height', () => {
  test.each([
    ['Elevation (US ft)', 120000 / 3937],
    ['Z_ftUS', 120000 / 3937],
    ['elev (U.S. survey feet)', 120000 / 3937],
    ['height [ft, WGS84]', 30.48],
    ['Height in feet', 30.48],
    ['AltitudeFeet', 30.48],
    ['h (cm)', 1],
    ['ele_km', 100],
    ['Ellipsoidal height (m)', 100],
    ['ellipsoidheight', 100],
    ['HAE', 100],
    ['Ellipsoid Ht (m)', 100],
    ['z (up)', 100],
    ['height (EGM96)', 100 + EGM96],
    ['Height (ft above the EGM 96 geoid)', 30.48 + EGM96],
    ['alt (WGS 84 / EGM96)', 100 + EGM96],
  ])('%s is converted', async (title, metres) => {
    const value = title.endsWith('km') ? 0.1 : 100
    expectNear(
      lastOf(await run(`lon,lat,"${title}"\n10,50,${value}`, 'project', rpc)),
      [1000 + metres, 1000],
      0.01 * +title.includes('EGM') + 1e-6,
    )
  })

  test.each(['MSL', 'height (geoid)', 'alt_masl', 'GPSAltitude', 'AbsoluteAltitude'])(
    '%s needs --geoid',
    async (title) => {
      const table = `lon,lat,${title}\n10,50,100`
      expect(await refusal(run(table, 'project', rpc))).toMatch(/line 1: the column .*--geoid/)
      expectNear(lastOf(await run(table, 'project', rpc, '--geoid', 'egm96')), [1100 + EGM96, 1000], 0.01)
    },
  )

  test('--geoid none settles only a height that could be either', async () => {
    expect(lastOf(await run('lon,lat,GPSAltitude\n10,50,7', 'project', rpc, DEM))).toEqual([1007, 1000])
    expect(await refusal(run('lon,lat,h_msl\n10,50,7', 'project', rpc, DEM))).toContain('--geoid egm96')
  })

  test('must name the geoid that is given', async () =>
    expect(await refusal(run('lon,lat,h (EGM2008)\n10,50,7', 'project', rpc, '--geoid', 'egm96'))).toContain('EGM2008'))

  const UNKNOWN = [
    'altitude (relative)',
    'RelativeAltitude',
    'height (m AGL)',
    'height_above_ground',
    'height (fathoms)',
    'height_fathoms',
    "Elevation (')",
    'height_ft (m)',
    'ellipsoidal height (MSL)',
    'geoid height',
    'alt (NAD83)',
    'depth',
  ]
  test.each(UNKNOWN)('%s is refused, with a DEM or --columns too', async (title) => {
    for (const flags of [[], DEM, ['--columns', '1,2,3']])
      expect(await refusal(run(`lon,lat,${title}\n10,50,100`, 'project', rpc, flags))).toMatch(
        /line 1: .*not understood/,
      )
  })

  test('that is not understood gives way to one that is, or to the DEM when asked', async () => {
    expect(lastOf(await run('lon,lat,h (relative),h\n10,50,1,7', 'project', rpc))).toEqual([1007, 1000])
    expectNear(
      lastOf(await run('lon,lat,Höhe\n10,50,7', 'project', rpc, DEM, '--columns', 'lon,lat')),
      [1100, 1000],
      1e-5,
    )
    expect(lastOf(await run('lon,lat,Höhe (ft)\n10,50,100', 'project', rpc, '--columns', '1,2,3'))).toEqual([
      1030.48, 1000,
    ])
  })
})

test.each([
  ['between spaces', 'lon lat height (US ft)\n10 50 3937', []],
  ['in a row of units', 'lon,lat,h\ndeg,deg,US ft\n10,50,3937', []],
  ['in a comment', '# lat lon h (US ft)\n50 10 3937', []],
  ['in a comment, with --columns', '# n lat lon h_usft\n1 50 10 3937', ['--columns', '3,2,4']],
  ['of angles', `lon (rad),lat_gon,h\n${Math.PI / 18},${50 / 0.9},1200`, []],
])('units are converted %s', async (_, table, flags) => {
  const { stdout } = await run(table, 'project', rpc, flags)
  expect(stdout).toMatch(/2200\.000000.1000\.000000/)
})

test.each([
  ['lon,lat,h\ndeg,deg,fathoms\n10,50,1', 'line 2: "fathoms" in the title'],
  ['lon,lat,h (m)\ndeg,deg,ft\n10,50,1', 'line 2: "ft" in the title'],
  ['lon (°W),lat,h\n10,50,1', '"° w" in the title'],
  ['lon (NAD27),lat,h\n10,50,1', '"nad27" in the title'],
  ['# lat lon RelativeAltitude\n50 10 1', 'is not understood as a height'],
  ['# columns: lat, lon and height\n50 10 1', 'line 1: this seems to describe the columns'],
  ['# lon lat height, in feet\n10 50 1', 'line 1: this seems to describe the columns'],
  ['lon,lat,height,height_2\n10,50,1,2', 'any of "height", "height_2" could be height'],
])('%j is refused', async (table, cause) =>
  expect(await refusal(run(table, 'project', rpc, '--skip-bad'))).toContain(cause),
)

test('a height that is said to be ellipsoidal is read before one that says nothing', async () =>
  expect(lastOf(await run('Elevation,Longitude,Latitude,Ellipsoidal height\n1,10,50,7', 'project', rpc))).toEqual([
    1007, 1000,
  ]))

test('a remark that agrees with the usual columns changes nothing', async () =>
  expect(lastOf(await run('# these are lon lat height in metres\n10 50 7', 'project', rpc))).toEqual([1007, 1000]))

describe("a camera's own world", () => {
  const table = 'x (mm),y (cm),z (m)\n500,25,1'
  test('has a unit only once the user says which', async () => {
    expect(await refusal(run(table, 'project', pinhole))).toContain('--world-unit')
    expect(lastOf(await run(table, 'project', pinhole, '--world-unit', 'mm'))).toEqual([150, 125])
    expect(lastOf(await run('u,v,z (m)\n150,125,1', 'localize', pinhole, '--world-unit', 'mm'))).toEqual([500, 250])
    expect(await refusal(run(table, 'project', pinhole, '--world-unit', 'deg'))).toContain('a unit of length')
  })
})

describe('on a map in feet', () => {
  const CRS = ['--crs', '+proj=tmerc +lon_0=10 +lat_0=50 +datum=WGS84 +x_0=1200 +units=us-ft']
  test.each(['E (ft),N (ft),h (m)\n3937,0,7', 'easting (m),northing,h (m)\n1200,0,7', 'x,y,height\n3937,0,7'])(
    '%j is read',
    async (table) => expectNear(lastOf(await run(table, 'project', rpc, CRS)), [1007, 1000], 1e-6),
  )

  test.each(['easting,northing,elevation', 'x (ft),y (ft),height'])(
    '%s leaves the unit of heights open',
    async (header) =>
      expect(await refusal(run(`${header}\n3937,0,7`, 'project', rpc, CRS))).toContain('states no unit'),
  )
})

describe("exiftool's CSV", () => {
  const south = saveCameras('south.json', [linearRpc(1, { groundOffset: [-10.5, -50.2525, 0] })])
  const project = (table) => run(table, 'project', south, '--geoid', 'none')
  const HEADER = 'SourceFile,GPSLatitude,GPSLongitude,GPSAltitude'
  const REFS = `${HEADER},GPSLatitudeRef,GPSLongitudeRef,GPSAltitudeRef`
  test.each([
    `${HEADER}\na.jpg,-50.2525,-10.5,-7.5`,
    `${HEADER}\na.jpg,"50 deg 15' 9.00"" S","10 deg 30' 0.00"" W",7.5 m Below Sea Level`,
    `${HEADER}\na.jpg,50.2525 S,W10°30′,-7.5 m`,
    `${REFS}\na.jpg,50.2525,10.5,7.5,S,W,1`,
    `${REFS}\na.jpg,-50.2525,-10.5,-7.5,S,W`,
    `${REFS}\na.jpg,"50 deg 15' 9.00""",10.5,7.5 m,South,West,Below Sea Level`,
  ])('reads as %j', async (table) => expectNear(lastOf(await project(table)), [992.5, 1000], 1e-6))

  test.each([
    [`${HEADER}\na.jpg,10.5 W,50.2525 S,1`, 'lon is "50.2525 S"'],
    [`${HEADER}\na.jpg,50°61' S,10.5 W,1`, 'lat is'],
    [`${HEADER}\na.jpg,-50.2 N,10.5 W,1`, 'lat is'],
    [`${REFS}\na.jpg,50,10,1,S,W,2`, '"2" gives no sign for height'],
    ['lat,lon,h\n-50,-10,7 m Above Sea Level', 'height is'],
  ])('%j is refused', async (table, cause) => expect(await refusal(project(table))).toContain(cause))
})

describe('a place that localize finds', () => {
  test.each([
    ['pixel_x,pixel_y,height\n1100,1000,1298', 'pixel_x,pixel_y,input_height,lon,lat,height'],
    [
      'Longitude,lat,Elevation (ft),col,row\n9,49,1,1100,1000',
      'input_Longitude,input_lat,input_Elevation (ft),col,row,lon,lat,height',
    ],
  ])('is the one that project reads, after %j', async (table, header) => {
    const { stdout } = await run(table, 'localize', rpc, DEM)
    expect(stdout.split('\n')[0]).toBe(header)
    expectNear(lastOf(await run(stdout, 'project', rpc)), [1100, 1000], 1e-4)
  })

  test('is so where pixels are titled x and y', async () => {
    const { stdout } = await run('x,y,z\n150,125,2', 'localize', pinhole)
    expect(stdout.split('\n')[0]).toBe('input_x,input_y,z,x,y')
    expect(lastOf(await run(stdout, 'project', pinhole))).toEqual([150, 125])
  })
})

test('the pixels of two cameras are not taken for those of one', async () =>
  expect(await refusal(run('pixel_x,pixel_y,pixel_x_2,pixel_y_2,h\n1,1,2,2,0', 'localize', rpc))).toContain('any of'))

test("a point far outside an RPC's range has no pixel, and such a pixel no place", async () => {
  expect((await run('50 10 0\n10 50 0', 'project', rpc)).stdout).toBe('NaN NaN\n1000.000000 1000.000000\n')
  for (const flags of [[], ['--crs', '32632']])
    expect((await run('1000 9000 0', 'localize', rpc, flags)).stdout).toBe('NaN NaN NaN\n')
})
