// What `align` and `fit` make of tables that could be read in several ways, or that hold the answer only weakly.
import { describe, expect, test } from 'vitest'
import { Camera, Geodetic, Quat, Rigid, Similarity, Vec3 } from '../../src/index.js'
import { controlPointsOf, drawsOf, listOf, plain } from '../estimate/support.js'
import { expectNear, some } from '../support.js'
import { linearRpc } from './harness.js'
import { expectRefusal, measuring } from './measuring.js'

const { save, saveCameras, table, run } = measuring()
const draws = drawsOf(1)
const down = Quat.fromRotationVector([Math.PI, 0, 0])
const away = { ...draws.pose(), scale: 0.03 }
const swapped = ([x, y, z]) => [y, x, z]
const noisy = (point, noise = 1) => point.map((x) => x + noise * draws.normal())
const gpsAbout = (origin) => (point) => Geodetic.fromEcef(Rigid.transformPoint(Geodetic.enuToEcef(origin))(point))
const ZURICH = [8.5, 47.4, 400]
/** Here a degree east is as long as a degree north, whichever of the two numbers is the latitude. */
const AMBIGUOUS = [3.4, 6.5, 0]

let models = 0
/** Cameras that look down from these places, in a world of the model's own. */
const modelOf = (places, more = {}) =>
  saveCameras(
    `model-${models++}.json`,
    Object.fromEntries(
      places.map((translation, i) => [
        `${i}.jpg`,
        { ...plain, cameraToWorld: Similarity.transformPose(away)({ rotation: down, translation }) },
      ]),
    ),
    more,
  )
const named = (places) => places.map((place, i) => [`${i}.jpg`, place])
const poseIn = ({ cameras }, i = 0) => cameras[i].camera.cameraToWorld
const placeIn = (file, i = 0) =>
  Geodetic.fromEcef(Similarity.transformPoint(file.georeference.worldToEcef)(poseIn(file, i).translation))
/** The first camera must look down, to within two degrees. */
const expectLevel = ({ file, stderr }) => {
  expect(stderr).toBe('')
  expect(Quat.rotate(poseIn(file).rotation)([0, 0, 1])[2]).toBeLessThan(-Math.cos(0.035))
}

const grid = listOf(20, (i) => [40 * (i % 5), 40 * Math.floor(i / 5), 100])
const survey = modelOf(grid)
const fixesAbout = (origin) => grid.map((point) => gpsAbout(origin)(noisy(point)))

describe('the order of the first two numbers', () => {
  test.each([
    ['longitude before latitude', ZURICH, (place) => place],
    ['latitude before longitude', ZURICH, swapped],
    ['latitude before longitude', [139.7, 35.7, 0], swapped],
  ])('is %s where the fit shows it, about %j', async (order, origin, change) => {
    const outcome = await run('align', [survey, table(named(fixesAbout(origin).map(change)), undefined, ' ')], '--gps')
    expectLevel(outcome)
    expectNear(placeIn(outcome.file).slice(0, 2), origin.slice(0, 2), 1e-4)
    expect(outcome.stdout).toMatch(new RegExp(`20 of 20 rows[^]*Order +${order}`))
  })

  const onMap = grid.map((point) => Vec3.add(noisy(point), [462e3, 5249e3, 0]))
  test.each([
    ['degrees', fixesAbout(AMBIGUOUS), ['--gps']],
    ['a map', onMap, []],
  ])('is asked for where a level flight in %s fits both', async (_, places, flags) => {
    const positions = table(named(places.map(swapped)))
    expectRefusal(await run('align', [survey, positions], ...flags), 1, 'pass --gps-order lon-lat or')
    expectRefusal(await run('align', [survey, positions], ...flags, '--max-uncertainty', 'any'), 1, '--gps-order')
    expectLevel(await run('align', [survey, positions], '--gps-order', 'lat-lon'))
  })

  test.each([
    ['name,lat,lon,alt', swapped, []],
    ['# name,lat,lon,alt', swapped, []],
    ['name,lat,lon,alt', swapped, ['--columns', 'lat,lon,alt']],
    ['name,lat,lon,alt', swapped, ['--gps-order', 'lon-lat']],
    ['name,x,y,z', (place) => place, ['--gps']],
    [undefined, swapped, ['--gps', '--columns', '3,2,4']],
  ])('is that of the titles %s and of %#', async (header, change, flags) =>
    expectLevel(await run('align', [survey, table(named(fixesAbout(AMBIGUOUS).map(change)), header)], ...flags)),
  )

  test("is the one that falls within the system's area", async () =>
    expectLevel(await run('align', [survey, table(named(onMap.map(swapped)))], '--crs', 'EPSG:32632')))

  test('is x before y for small numbers that fit both', async () =>
    expectLevel(await run('align', [survey, table(named(grid))])))

  const hilly = grid.map(([x, y, z], i) => [x, y, z + 10 * Math.sin(3 * i)])
  const [hills, mirrored] = [modelOf(hilly), hilly.map(swapped)]
  const farOff = mirrored.map((point) => Vec3.add(point, [5249e3, 462e3, 0]))
  test('is northing first for a map whose relief shows it', async () => {
    const outcome = await run('align', [hills, table(named(farOff))])
    expectNear(poseIn(outcome.file).translation, [462e3, 5249e3, 100], 1e-6)
  })

  const fixes = named(fixesAbout(ZURICH).map(swapped))
  test.each([
    ['check their titles', [survey, table(fixes, 'name,lon,lat,alt')]],
    ['pass --gps-order lat-lon', [survey, table(fixes)], '--gps-order', 'lon-lat'],
    ['left-handed', [hills, table(named(mirrored))]],
    ['if the northing comes first', [hills, table(named(farOff), 'name,x,y,z')]],
    ['look like degrees', [survey, table(fixes)]],
    ['if the places are degrees', [survey, table(fixes, 'name,x,y,z')]],
  ])('is refused where the fit contradicts it: %s', async (words, inputs, ...flags) =>
    expectRefusal(await run('align', inputs, ...flags), 1, words),
  )

  test('is not settled by one row that is no place, which is named', async () => {
    const positions = table(named(fixesAbout(ZURICH).with(4, [8.5, 147.4, 500])))
    expectRefusal(await run('align', [survey, positions], '--gps'), 1, 'line 5: lat is 147.4')
    const { stdout, stderr } = await run('align', [survey, positions], '--gps', '--skip-bad')
    expect(stderr + stdout).toMatch(/line 5: skipped[^]*longitude before latitude/)
  })

  const cameraToWorld = { rotation: down, translation: [0, 0, 60] }
  const lens = saveCameras('lens.json', [plain])
  const controlAbout = (origin) =>
    table(
      listOf(9, (i) => [20 * (i % 3) - 20, 20 * Math.floor(i / 3) - 20, 0]).map((point) => [
        swapped(gpsAbout(origin)(point)),
        noisy(some(Camera.project({ ...plain, cameraToWorld })(point)), 0.5),
      ]),
    )
  test('never puts the camera of level control points under the ground', async () => {
    expectNear(placeIn((await run('fit', [lens, controlAbout(ZURICH)], '--gps')).file)[2], 460, 0.3)
    expectRefusal(await run('fit', [lens, controlAbout(AMBIGUOUS)], '--gps'), 1, '--gps-order')
    expectNear(placeIn((await run('fit', [lens, controlAbout(AMBIGUOUS)], '--gps-order', 'lat-lon')).file)[2], 60, 0.3)
  })

  test("is the one that falls on an RPC's ground, even for one point", async () => {
    const rpc = saveCameras('rpc.json', [linearRpc()])
    expect((await run('fit', [rpc, table([[50, 10, 0, 1003, 1004]])])).stdout).toMatch(/x +3 px\n.*y +4 px/)
    expectRefusal(await run('fit', [rpc, table([[20, 30, 0, 1003, 1004]])]), 1, 'the ground that the RPC was made for')
  })
})

describe('rejected rows', () => {
  const fixes = named(fixesAbout(ZURICH))
  test.each([3, 10, 15])('change nothing, though %i of 20 are 0,0,0', async (wrong) => {
    const isWrong = (i: number) => (7 * i + 19) % 20 < wrong
    const [clean, mixed] = await Promise.all(
      [
        fixes.filter((_, i) => !isWrong(i)),
        fixes.map(([name, place], i) => [name, isWrong(i) ? [0, 0, 0] : place]),
      ].map((rows) => run('align', [survey, table(rows, 'name,lon,lat,alt')])),
    )
    expect(mixed.file.georeference).toEqual(clean.file.georeference)
    expectNear(poseIn(mixed.file).translation, poseIn(clean.file).translation, 1e-9)
    expect(mixed.stdout).toContain(`${20 - wrong} of 20 rows, within 10 m`)
  })

  test('do not widen the threshold, and so hide a smaller blunder', async () => {
    const rows = grid.map((point, i) => (i % 2 ? draws.vector(1e6) : Vec3.add(point, [0, 0, i === 4 ? 30 : 0])))
    const { file, stdout } = await run('align', [survey, table(named(rows), 'name,x,y,z')])
    expect(stdout).toContain('9 of 20 rows')
    expectNear(poseIn(file).translation, grid[0], 1e-9)
  })

  test("do not set the origin of a camera's world", async () => {
    const rows = controlPointsOf(plain, draws, 12).map(({ point, pixel }, i) => [
      i % 2 ? [0, 0, 0] : gpsAbout(ZURICH)(point),
      pixel,
    ])
    const { file } = await run('fit', [saveCameras('one.json', [plain]), table(rows, 'lon,lat,alt,u,v')])
    expect(Quat.angle(poseIn(file).rotation)).toBeLessThan(1e-5)
  })
})

describe('a weak fit is refused until --max-uncertainty accepts it:', () => {
  const line = listOf(30, (i) => [10 * i, 1.5 * draws.normal(), 100])
  const bunch = listOf(5, () => Vec3.add([10, 50, 0], Vec3.multiply(draws.vector(), [1e-3, 1e-3, 1])))
  const patch = listOf(8, () => Vec3.add(Vec3.multiply(draws.vector(), [0.1, 0.1, 1]), [0, 0, 6]))
  const large = { ...plain, size: [6400, 4800], principalPoint: [3200, 2400], focal: [3000, 3000] }
  const seenBy = (camera, points) =>
    table(points.map((point) => [point, noisy(some(Camera.project(camera)(point)), 1)]))
  const cluster = listOf(5, () => draws.vector(10))
  const cloud = Float64Array.from(grid.flatMap((point) => Similarity.transformPoint(away)(Vec3.scale(20)(point))))
  test.each([
    [
      'one flight line',
      'align',
      [modelOf(line), table(named(line.map((p) => gpsAbout(ZURICH)(noisy(p)))), 'name,lon,lat,alt')],
    ],
    [
      'a few cameras of a wide model',
      'align',
      [modelOf([...cluster, ...grid.map(Vec3.scale(10))]), table(named(cluster.map((p) => noisy(p, 0.05))))],
    ],
    [
      'cameras far from their points',
      'align',
      [
        modelOf(cluster, { points: { positions: cloud, colours: new Uint8Array(60) } }),
        table(named(cluster.map((p) => noisy(p, 0.05)))),
      ],
    ],
    [
      'an affine map from one place',
      'fit',
      [saveCameras('a.json', [linearRpc()]), seenBy(linearRpc(), bunch)],
      '--affine',
    ],
    ['a pose from a patch of the image', 'fit', [saveCameras('b.json', [large]), seenBy(large, patch)]],
  ])('%s', async (_, verb, inputs, ...flags) => {
    expectRefusal(await run(verb, inputs, ...flags), 1, '--max-uncertainty any')
    const stated = Number(
      /Uncertainty +(\S+)/.exec((await run(verb, inputs, ...flags, '--max-uncertainty', 'any')).stdout)[1],
    )
    expectRefusal(await run(verb, inputs, ...flags, '--max-uncertainty', String(0.9 * stated)), 1, 'uncertain by')
    expect((await run(verb, inputs, ...flags, '--max-uncertainty', String(1.1 * stated))).code).toBe(0)
  })
})

describe('the column of names', () => {
  // On a circle, cameras that are all one place along fit as well as the right ones do.
  const circle = listOf(12, (i) => [Math.cos((i * Math.PI) / 6), Math.sin((i * Math.PI) / 6), 0])
  const ring = modelOf(circle)
  const rowsOf = (places, name) => places.map((point, i) => [(i + 1) % places.length, name(i), point])
  test.each([
    ['its title', ring, table(rowsOf(circle, String), 'id,image,x,y,z'), circle],
    [
      'the endings of files',
      ring,
      table(
        rowsOf(circle, (i) => `${i}.PNG`),
        'a,b,x,y,z',
      ),
      circle,
    ],
    ['the fit', survey, table(rowsOf(grid, String), 'a,b,x,y,z'), grid],
    [
      'agreement',
      ring,
      table(
        circle.map((point, i) => [i, i, i === 3 ? 3 : 'none', point]),
        'a,b,c,x,y,z',
      ),
      circle,
    ],
    ['--name-column', ring, table(rowsOf(circle, String), 'a,b,x,y,z'), circle, '--name-column', 'b'],
    [
      '--name-column, by position',
      ring,
      table(rowsOf(circle, String)),
      circle,
      '--name-column',
      '2',
      '--columns',
      '3,4,5',
    ],
  ])('is chosen by %s', async (_, model, positions, places, ...flags) =>
    expectNear(poseIn((await run('align', [model, positions], ...flags)).file).translation, places[0], 1e-9),
  )

  test.each([[[3]], [[...circle.keys()]]])('is refused with names that are not UTF-8 in the rows %j', async (bad) => {
    const rows = circle.map((point, i) => `${bad.includes(i) ? '\xe9' : ''}${i},${point}\n`)
    const positions = save(`latin-${bad.length}.csv`, Buffer.from(`image,x,y,z\n${rows.join('')}`, 'latin1'))
    expectRefusal(await run('align', [ring, positions]), 1, 'UTF-8')
  })

  test.each([
    ['the columns "a" and "b" name different cameras', 'a,b,x,y,z'],
    ['the columns 1 and 2 name different cameras', undefined, '--columns', '3,4,5'],
    ['no column "x" beside the places', 'a,b,x,y,z', '--name-column', 'x'],
  ])('is refused: %s', async (words, header, ...flags) =>
    expectRefusal(await run('align', [ring, table(rowsOf(circle, String), header)], ...flags), 1, words),
  )
})

describe('places on a map and above sea level', () => {
  // From PROJ 9.1: a place, its easting and northing in EPSG:32632, and its height above EGM96.
  const known = [
    [[8.5, 47.4, 500], [462271.878, 5249737.397], 452.597],
    [[8.503, 47.4, 500], [462498.246, 5249735.947], 452.601],
    [[8.503, 47.402, 500], [462499.665, 5249958.214], 452.601],
    [[8.5, 47.402, 500], [462273.306, 5249959.664], 452.597],
    [[8.501, 47.401, 500], [462348.046, 5249848.046], 452.598],
  ]
  const local = known.map(([place]) => Geodetic.toEnu(ZURICH)(place))
  const model = modelOf(local)
  const [onMap, overSea] = [known.map(([, map]) => [...map, 500]), known.map(([, map, height]) => [...map, height])]
  const degrees = known.map(([[lon, lat], , height]) => [lon, lat, height])
  const expectAt = (found, place) =>
    expect(Vec3.distance(Geodetic.toEcef(found), Geodetic.toEcef(place))).toBeLessThan(0.01)

  test.each([
    ['easting,northing,height', onMap, '--crs', 'EPSG:32632'],
    ['x,y,z', overSea, '--crs', 'EPSG:32632+5773'],
    ['x,y,z', overSea, '--crs', 'EPSG:32632', '--geoid', 'egm96'],
    ['x,y,z', onMap, '--crs', 'EPSG:32632', '--geoid', 'none'],
    ['e,n,height (EGM96)', overSea, '--crs', 'EPSG:32632'],
    ['e,n,height (WGS84)', onMap, '--crs', 'EPSG:32632', '--geoid', 'egm96'],
    ['lon,lat,altitude (MSL)', degrees, '--geoid', 'egm96'],
    ['GPSLongitude,GPSLatitude,GPSAltitude', degrees, '--geoid', 'egm96'],
  ])('are where PROJ has them: %s %#', async (header, places, ...flags) => {
    const { file, stdout } = await run('align', [model, table(named(places), `name,${header}`)], ...flags)
    expectAt(placeIn(file, 2), known[2][0])
    expect(stdout.includes('taken as above the ellipsoid')).toBe(header.startsWith('easting'))
  })

  test('leave the datum of a GPSAltitude open in the model', async () => {
    const { file } = await run('align', [model, table(named(degrees), 'name,GPSLongitude,GPSLatitude,GPSAltitude')])
    expect(file.georeference.heights).toBe('unknown')
  })

  test('place a camera, and correct an RPC', async () => {
    const camera = { ...plain, cameraToWorld: some(Rigid.lookAt([0, -100, 500], [110, 110, 100], [0, 0, 1], 'opencv')) }
    const rpc = linearRpc(1, { groundOffset: ZURICH })
    const fit = (one, points) =>
      run(
        'fit',
        [
          saveCameras(`${one.kind}.json`, [one]),
          table(points.map((point, i) => [overSea[i], some(Camera.project(one)(point))])),
        ],
        '--crs',
        'EPSG:32632+5773',
      )
    expectAt(placeIn((await fit(camera, local)).file), gpsAbout(ZURICH)([0, -100, 500]))
    expectNear(
      (
        await fit(
          rpc,
          known.map(([place]) => place),
        )
      ).file.cameras[0].camera.pixelOffset,
      rpc.pixelOffset,
      0.01,
    )
  })

  // A GTX of two by two heights, which ends short of the second place.
  const small = Buffer.alloc(56)
  ;[47.399, 8.499, 0.002, 0.002].forEach((x, i) => small.writeDoubleBE(x, 8 * i))
  for (const at of [32, 36]) small.writeInt32BE(2, at)
  const corner = save('geoid.gtx', small)
  test.each([
    [1, 'does not say by which geoid', 'lon,lat,altitude (MSL)', degrees],
    [1, 'EGM2008', 'lon,lat,height (EGM2008)', degrees, '--geoid', 'egm96'],
    [1, 'line 3: the geoid has no height', 'lon,lat,height', degrees, '--geoid', corner],
    [1, 'lon is 462271.878; for map coordinates pass --crs', 'lon,lat,height', onMap],
    [1, 'are no place on the Earth', 'lon,lat,height', onMap, '--crs', 'EPSG:4326'],
    [2, 'pass --crs or --gps too', 'x,y,z', onMap, '--geoid', 'egm96'],
  ])('are refused with %i: %s', async (code, words, header, places, ...flags) =>
    expectRefusal(await run('align', [model, table(named(places), `name,${header}`)], ...flags), code, words),
  )

  test('give way to plain x, y and z', async () => {
    const placed = modelOf(grid, { georeference: { worldToEcef: Similarity.fromRigid(Geodetic.enuToEcef(ZURICH)) } })
    const control = table(controlPointsOf(plain, draws, 8).map(({ point, pixel }) => [point, pixel]))
    for (const { file, stdout } of [
      await run('align', [placed, table(named(grid))]),
      await run('fit', [placed, control], '-c', '0'),
    ]) {
      expect(file.georeference).toBeUndefined()
      expect(stdout).toContain('the earlier place on the Earth is dropped')
    }
  })
})
