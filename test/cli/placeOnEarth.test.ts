import { mkdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Camera, Geodetic, Pinhole, Quat, Rigid, Similarity, Utm, Vec3 } from '../../src/index.js'
import { readCameraFile } from '../../src/node/index.js'
import { expectNear, some } from '../support.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { path, save, saveCameras } = scratch()
const run = (stdin, ...args) => alidade(args.flat(), { stdin })
const numbersOf = ({ stdout, stderr }) => {
  expect(stderr).not.toContain('error')
  return stdout.trim().split(/\s+/).map(Number)
}
const DOWN = Quat.fromRotationVector([Math.PI, 0, 0])
const above = (translation) =>
  Pinhole.make({ size: [2001, 2001], focal: 2000, cameraToWorld: { rotation: DOWN, translation } })
const placedAt = (origin) => ({ georeference: { worldToEcef: Similarity.fromRigid(Geodetic.enuToEcef(origin)) } })

describe('triangulate', () => {
  const [HERE, THERE, SPOT] = [
    [10, 50, 0],
    [10.001, 50, 20],
    [10.0004, 50.0001, 5],
  ]
  const camera = above([0, 0, 200])
  const [here, there] = [HERE, THERE].map((origin, i) => saveCameras(`${i}.json`, [camera], placedAt(origin)))
  const [first, second] = [HERE, THERE].map((origin) =>
    some(Camera.project(camera)(Geodetic.toEnu(origin)(SPOT))).join(' '),
  )
  const [adrift, rpc] = [saveCameras('adrift.json', [camera]), saveCameras('rpc.json', [linearRpc()])]

  test('brings placed models into the world of the first', async () =>
    expectNear(
      numbersOf(await run(`${first} ${second}`, 'triangulate', here, there)),
      [...Geodetic.toEnu(HERE)(SPOT), 0],
      1e-6,
    ))

  test("brings them into the Earth's beside an RPC", async () => {
    const pixel = some(Camera.project(linearRpc())(SPOT)).join(' ')
    expectNear(
      numbersOf(await run(`${second} ${pixel}`, 'triangulate', there, rpc)),
      [...Geodetic.toEcef(SPOT), 0],
      1e-5,
    )
  })

  test.each([
    [here, adrift],
    [adrift, rpc],
  ])('refuses a model with no place beside one that has, case %#', async (...paths) =>
    expect((await run('1 1 1 1', 'triangulate', paths)).stderr).toMatch(/adrift.json: .*no place/),
  )

  test('project does not take map coordinates for those of such a model', async () =>
    expect((await run('easting,northing,height\n5e5,5e6,0', 'project', here)).stderr).toContain(
      'say which map with --crs',
    ))
})

// Far from the middle of its zone, grid north is 2.2° from true north, and the map is 1.5e-4 too large.
const [ZONE, OFFSET] = [{ number: 32, hemisphere: 'north' }, [710_000, 5_540_000, 0]]
/** Seen from 100 m, and 3 km away, where the Earth has dropped by 0.7 m. */
const SHOTS = [
  [0, 0, 100],
  [3000, 0, 100],
]
const onMap = (point) => Vec3.add(OFFSET, point)
/** The scale of the map moves such a pixel by up to 0.1. */
const expectSeen = async (args, scale = 1) => {
  for (const [i, shot] of SHOTS.entries()) {
    const point = Vec3.scale(scale)(onMap(Vec3.add(shot, [30, 20, -100])))
    expectNear(numbersOf(await run(point.join(' '), 'project', args, '-c', `${i}`)), [1600, 600], 0.15)
  }
}

describe('--world-crs', () => {
  const inUnits = (scale) => SHOTS.map((shot) => above(Vec3.scale(scale)(onMap(shot))))
  const model = saveCameras('utm.json', inUnits(1), {
    points: { positions: Float64Array.from(onMap([3030, 20, 0])), colours: Uint8Array.of(1, 2, 3) },
  })

  test('places each camera on its own, and points are then on that map', () =>
    expectSeen([model, '--world-crs', '32632']))

  test('serves a map in feet, heights and all', () =>
    expectSeen(
      [saveCameras('feet.json', inUnits(1 / 0.3048)), '--world-crs', '+proj=utm +zone=32 +datum=WGS84 +units=ft'],
      1 / 0.3048,
    ))

  test('obeys a vertical part', async () => {
    await expectSeen([model, '--world-crs', '32632+5773'])
    // From gdaltransform: the height of EGM96 under the first camera.
    const point = [710_030, 5_540_020, 47.292]
    expectNear(
      numbersOf(await run(point.join(' '), 'project', model, '-c', '0', '--world-crs', '32632+5773', '--crs', '32632')),
      [1600, 600],
      0.15,
    )
  })

  test('lets convert write a level model that keeps its place, its points and its rigs', async () => {
    const sensorToRig = Rigid.fromTranslation([1, 0, 0])
    const rigToWorld = { rotation: DOWN, translation: onMap([-1, 0, 100]) }
    const { cameras, points } = (await readCameraFile(model)).right
    const rigged = saveCameras('rigged.json', [], {
      cameras: [{ ...cameras[0], mount: { frame: 1, sensor: 1 } }, cameras[1]],
      points,
      rigs: [
        {
          id: 1,
          sensors: [
            { kind: 'imu', id: 1, sensorToRig: Rigid.identity },
            { kind: 'camera', id: 1, sensorToRig },
          ],
        },
      ],
      rigFrames: [{ id: 1, rig: 1, rigToWorld }],
    })
    const { stdout, stderr } = await run(
      '',
      'convert',
      rigged,
      path('level.json'),
      '--to',
      'alidade-json',
      '--world-crs',
      '32632',
    )
    expect(stdout).toContain('with no loss')
    expect(stderr).toMatch(/origin is at lon 11\.9\d+, lat 49\.9\d+, height 100\.0000/)
    await expectSeen([path('level.json'), '--crs', '32632'])
    const level = (await readCameraFile(path('level.json'))).right
    const place = Geodetic.fromEcef(
      Similarity.transformPoint(level.georeference.worldToEcef)([...level.points.positions]),
    )
    expectNear(some(Utm.fromGeodetic(ZONE)(place)), onMap([3030, 20, 0]), 1e-6)
    expect(level.cameras[0].mount).toBeDefined()
  })

  test.each([
    [model, '4326', [], 'one unit of length'],
    [model, '3857', [], 'not true to scale'],
    [model, '32632', ['--geoid', 'egm96'], 'add a vertical part'],
    [saveCameras('offset.json', [above([3, 4, 100])]), '2056', [], 'far outside the area'],
    [saveCameras('krovak.json', [above([1_058_147, 703_011, 400])]), '5513', [], 'left-handed'],
    [
      saveCameras('stray.json', [...inUnits(1), above([-9e6, 5e6, 0]), above([1e7, 5e6, 0])]),
      '32632',
      [],
      'not on the map',
    ],
  ])('refuses case %#', async (file, crs, flags, cause) =>
    expect(await run('', 'info', file, '--world-crs', crs, flags)).toMatchObject({
      stdout: '',
      stderr: expect.stringContaining(cause),
    }),
  )

  test('does not overrule a file that says where it lies', async () => {
    const placed = saveCameras('placed.json', [above([0, 0, 100])], placedAt([10, 50, 0]))
    const found = await run('10 50 0', 'project', placed, '--world-crs', '32632', '--crs', '4326')
    expectNear(numbersOf(found), [1000, 1000], 1e-5)
    expect(found.stderr).toContain('is not applied')
  })

  test('is needed for a map whose northings are as large as the Earth, and for the Earth itself at the equator', async () => {
    const [south, equator] = [[500_000, 6_400_000, 100], Geodetic.toEcef([0, 0.01, 100])].map((at, i) =>
      saveCameras(`far${i}.json`, [above(at)]),
    )
    for (const file of [south, equator])
      expect((await run('', 'info', file, '--geoid', 'egm96')).stderr).toContain('--world-crs')
    expect((await run('', 'info', equator, '--geoid', 'egm96', '--world-crs', 'EPSG:4978')).code).toBe(0)
  })
})

describe("OpenDroneMap's reconstruction.json", () => {
  const reconstruction = ([longitude, latitude, altitude]) =>
    JSON.stringify([
      {
        cameras: { lens: { projection_type: 'perspective', width: 2001, height: 2001, focal: 2000 / 2001 } },
        shots: Object.fromEntries(
          SHOTS.map(([x, , z], i) => [
            `s${i}.jpg`,
            { camera: 'lens', rotation: [Math.PI, 0, 0], translation: [-x, 0, z] },
          ]),
        ),
        reference_lla: { longitude, latitude, altitude },
      },
    ])
  const REFERENCE = some(Utm.toGeodetic(ZONE)(OFFSET))
  const project = (name, files) => {
    for (const folder of ['opensfm', 'odm_georeferencing']) mkdirSync(path(`${name}/${folder}`), { recursive: true })
    for (const [inner, text] of Object.entries(files)) save(`${name}/${inner}`, text)
    return path(name)
  }
  const both = (reference) => ({
    'opensfm/reconstruction.json': reconstruction(reference),
    'opensfm/reconstruction.topocentric.json': reconstruction(reference),
  })
  const isAsWritten = ({ cameras }) => Vec3.distance(cameras[1].camera.cameraToWorld.translation, SHOTS[1]) < 1e-6

  test('is UTM less an offset, known by a reference on whole metres', () =>
    expectSeen([save('reconstruction.json', reconstruction(REFERENCE)), '--crs', '32632']))

  test('is read in place of the topocentric file, which stays as it is, also when written again', async () => {
    const folder = project('both', both(REFERENCE))
    await expectSeen([folder, '--crs', '32632'])
    const topocentric = (await readCameraFile(`${folder}/opensfm/reconstruction.topocentric.json`)).right
    expect(isAsWritten(topocentric)).toBe(true)
    expect(isAsWritten(CameraFile.decode(CameraFile.encode('opensfm')(topocentric).right.files).right)).toBe(true)
  })

  test('takes a zone that nothing else shows from coords.txt, or is refused', async () => {
    const files = both(some(Utm.toGeodetic(ZONE)(onMap([0.002, 0, 0]))))
    await expectSeen([
      project('told', { ...files, 'odm_georeferencing/coords.txt': 'WGS84 UTM 32N\n710000 5540000\n' }),
      '--crs',
      '32632',
    ])
    expect((await readCameraFile(project('untold', files))).left.message).toContain('UTM zone that is not known')
  })

  test('is remarked on only where its x, y and z are used', async () => {
    const file = save('reconstruction.json', reconstruction(REFERENCE))
    expect((await run('0 0 0', 'project', file, '-c', '0')).stderr).toContain('no longer OpenDroneMap')
    expect(
      (await run(OFFSET.join(' '), 'project', file, '-c', '0', '--altitudes', 'ellipsoid', '--crs', '32632')).stderr,
    ).toBe('')
  })

  test("is not mistaken for OpenSfM's own", () =>
    expect(isAsWritten(CameraFile.decode(reconstruction([10, 50, 0])).right)).toBe(true))
})

test('a log of poses gives no pixel until it has a lens', async () => {
  const log = save('log.txt', '1 0 0 0 0 0 0 1\n2 1 0 0 0 0 0 1\n')
  for (const verb of ['project', 'localize', 'triangulate', 'footprint'])
    expect(await run('0 0 1', verb, log, '-c', '0')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--intrinsics'),
    })
  expect((await run('', 'fit', log, log, path('no.json'), '--to', 'alidade-json')).stderr).toContain('--intrinsics')
  const lens = saveCameras('lens.json', [Pinhole.make({ size: [21, 11], focal: 10 })])
  expect(numbersOf(await run('1 0 1', 'project', log, '-c', '0', '--intrinsics', lens))).toEqual([20, 5])
})
