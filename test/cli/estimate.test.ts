import { describe, expect, test } from 'vitest'
import { Camera, Geodetic, Quat, Rigid, Similarity, Vec2, Vec3 } from '../../src/index.js'
import { controlPointsOf, drawsOf, expectPose, listOf, plain } from '../estimate/support.js'
import { sceneOf } from '../formats/check/scene.js'
import { expectNear, some } from '../support.js'
import { alidade, linearRpc, scratch } from './harness.js'
import { expectRefusal, measuring } from './measuring.js'

const { save, saveCameras, table, run } = measuring()
const enuToEcef = Geodetic.enuToEcef([8, 47, 400])
const toGps = (point) => Geodetic.fromEcef(Rigid.transformPoint(enuToEcef)(point))
const inEnu = ({ georeference }, pose) =>
  Rigid.multiply(Rigid.invert(enuToEcef), Similarity.transformPose(georeference.worldToEcef)(pose))

describe('fit, for a pose', () => {
  const truth = drawsOf(1).pose()
  const seen = controlPointsOf({ ...plain, cameraToWorld: truth }, drawsOf(2), 60)
  const rows = seen.map(({ point, pixel }, i) => [`p${i}`, point, i === 2 ? [9, 9] : pixel])
  const lens = saveCameras('lens.json', { left: plain })

  test.each([
    ['name,x,y,z,u,v', ','],
    ['name;easting;northing;height;pixel_x;pixel_y', ';'],
    [undefined, ' '],
  ])('reads %s, lists each row and rejects the wrong one', async (header, between) => {
    const { stdout, file } = await run('fit', [lens, table(rows.slice(0, 9), header, between)])
    expectPose(file.cameras[0].camera.cameraToWorld, truth, 1e-8)
    expect(stdout.match(/^line .*/gm).map((line) => line.endsWith('rejected'))).toEqual(listOf(9, (i) => i === 2))
    expect(stdout).toMatch(new RegExp(`line ${header ? 4 : 3} \\("p2"\\) .* px +rejected[^]*8 of 9 rows`))
  })

  test('places the camera on the Earth from degrees, and lists only the rejected rows of many', async () => {
    const { stdout, file } = await run('fit', [
      lens,
      table(
        rows.map(([name, point, pixel]) => [name, toGps(point), pixel]),
        'id,lon,lat,alt,x,y',
      ),
    ])
    expectPose(inEnu(file, file.cameras[0].camera.cameraToWorld), truth, 1e-7)
    expect(stdout.match(/^line .*/gm)).toHaveLength(1)
  })

  test('lines up the rejected rows of a report that is written in pieces', async () => {
    const many = listOf(6000, (i) => [`p${i}`, seen[i % 60].point, i % 2 === 0 ? seen[i % 60].pixel : [-i, 900 + i]])
    const { stdout } = await run('fit', [lens, table(many)])
    const listed = stdout.match(/^line .*/gm)
    expect(listed.map((line) => parseInt(line.slice(5)))).toEqual(listOf(3000, (i) => 2 * i + 2))
    expect(new Set(listed.map((line) => line.indexOf('rejected'))).size).toBe(1)
  })

  test('refuses a flat target that has a second pose, unless asked', async () => {
    const camera = { ...plain, cameraToWorld: some(Rigid.lookAt([10, 0, 25], [0, 0, 0], [0, 1, 0], 'opencv')) }
    const corners = listOf(16, (i) => [(i % 4) / 3, (i >> 2) / 3, 0]).map((point) => [
      point,
      some(Camera.project(camera)(point)).map(Math.round),
    ])
    expectRefusal(await run('fit', [lens, table(corners)]), 1, 'fits almost as well')
    expect(await run('fit', [lens, table(corners)], '--max-uncertainty', 'any')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('fits almost as well'),
    })
  })

  test('names a bad row, or skips it', async () => {
    const control = table([...rows.slice(0, 9), ['p', 1, 2, 'high', 4, 5]], 'name,x,y,z,u,v')
    expectRefusal(await run('fit', [lens, control]), 1, `${control}, line 11: z is "high"`)
    expect(await run('fit', [lens, control], '--skip-bad')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('line 11: skipped'),
    })
  })

  test.each([
    [1, 'at least 4 control points', [lens, table(rows.slice(0, 3))]],
    [1, 'raise --threshold', [lens, table(seen.slice(0, 20).map(({ point }, i) => [point, seen[i + 1].pixel]))]],
    [1, 'swapped', [lens, table([[47, 120, 0, 1, 1]], 'lon,lat,height,u,v')]],
    [
      2,
      'this one takes metres',
      [saveCameras('metric.json', [linearRpc(1, { groundScale: [500, 500, 100] })]), table(rows)],
      '--crs',
      'EPSG:32632',
    ],
    [2, '--affine is for an RPC', [lens, table(rows)], '--affine'],
    [2, 'pick one with --camera', [saveCameras('two.json', [plain, plain]), table(rows)]],
    [2, 'a number above 0', [lens, table(rows)], '--threshold', '0'],
  ])('refuses with %i: %s', async (code, words, inputs, ...flags) =>
    expectRefusal(await run('fit', inputs, ...flags), code, words),
  )
})

describe('fit, for an RPC', () => {
  const rpc = saveCameras('rpc.json', [linearRpc()])
  const places = listOf(8, (i) => [10 + 0.1 * Math.sin(i), 50 + 0.1 * Math.cos(2 * i), 30 * i])
  test.each([
    [[], ([x, y]) => [x + 25, y - 3]],
    [['--affine'], ([x, y]) => [x + 0.01 * y, 1.02 * y]],
  ])('writes the corrected one %j', async (flags, distort) => {
    const pixels = places.map((place) => distort(some(Camera.project(linearRpc())(place))))
    const { file } = await run(
      'fit',
      [rpc, table(places.map((place, i) => [place, pixels[i]]))],
      '--to',
      'rpb',
      ...flags,
    )
    expectNear(
      places.map((place) => some(Camera.project(file.cameras[0].camera)(place))),
      pixels,
      1e-6,
    )
  })

  test('warns that one point cannot be checked', async () =>
    expect((await run('fit', [rpc, table([[10, 50, 0, 1003, 1004]])])).stderr).toContain(
      'no control point is left over',
    ))
})

describe('align', () => {
  const scene = sceneOf()
  const model = saveCameras('model.json', [], scene)
  const poses = scene.cameras.map(({ camera }) => camera.cameraToWorld)
  const change = { ...drawsOf(3).pose(), scale: 40 }
  const rowsBy = (by, name = (i) => scene.cameras[i].name) =>
    poses.map(({ translation }, i) => [name(i), Similarity.transformPoint(by)(translation)])

  test('moves the whole model past a wrong row and a stray one, and keeps its observations', async () => {
    const rows = [
      ...rowsBy(change).map(([name, point], i) => [name, i === 1 ? Vec3.add(point, [50, 0, 0]) : point]),
      ['other.png', [0, 0, 0]],
    ]
    const { file, stdout, stderr } = await run('align', [model, table(rows, undefined, ' ')])
    file.cameras.forEach(({ camera }, i) =>
      expectPose(camera.cameraToWorld, Similarity.transformPose(change)(poses[i]), 1e-9),
    )
    expect(file.observations).toEqual(scene.observations)
    expectNear(
      [...file.points.positions.slice(0, 3)],
      Similarity.transformPoint(change)([...scene.points.positions.slice(0, 3)]),
      1e-9,
    )
    expect(stdout).toMatch(/line 2 \("day\/1.png"\) +50 +rejected/)
    expect(stderr).toContain('1 row naming no one camera: line 7')
  })

  test('takes GPS by its titles, in any order, and images by their base names', async () => {
    const rows = rowsBy(change, (i) => `${i}.JPG`).map(([name, point]) => [name, toGps(point).reverse()])
    const { file, stdout } = await run('align', [model, table(rows, 'image,altitude (m),latitude,longitude')])
    expectPose(inEnu(file, file.cameras[4].camera.cameraToWorld), Similarity.transformPose(change)(poses[4]), 1e-8)
    expect(stdout).toContain('east, north and up')
  })

  test('keeps the scale if asked', async () => {
    const { stdout } = await run(
      'align',
      [model, table(rowsBy({ ...change, scale: 1.001 }))],
      '--rigid',
      '--threshold',
      '1',
    )
    expect(stdout).toContain('scaled by 1,')
  })

  test.each([
    ['no row names a camera', [model, table(rowsBy(change, (i) => `x${i}`))]],
    ['at least 3', [model, table(rowsBy(change).slice(0, 2))]],
    ['an RPC has no position', [saveCameras('named.json', { a: linearRpc() }), table([['a', 1, 2, 3]])]],
  ])('refuses: %s', async (words, inputs) => expectRefusal(await run('align', inputs), 1, words))
})

describe('convert --heights', () => {
  const camera = { ...plain, cameraToWorld: some(Rigid.lookAt([0, 0, 900], [50, 20, 0], [0, 1, 0], 'opencv')) }
  const placed = saveCameras('placed.json', [camera], {
    georeference: { worldToEcef: Similarity.fromRigid(enuToEcef) },
  })
  const centred = saveCameras('centred.json', [
    { ...camera, cameraToWorld: Rigid.multiply(enuToEcef, camera.cameraToWorld) },
  ])

  test.each([placed, centred])('fits an RPC and prints its loss %#', async (input) => {
    const { file, stderr } = await run('convert', [input], '--to', 'rpb', '--heights', '380,500')
    const gap = Vec2.distance(
      some(Camera.project(file.cameras[0].camera)(toGps([90, -60, 30]))),
      some(Camera.project(camera)([90, -60, 30])),
    )
    expect(gap).toBeLessThanOrEqual(Number(/loss of (\S+) px: an RPC was fitted/.exec(stderr)[1]))
  })

  test('gives the points the coordinates that the RPC takes', async () => {
    const points = { positions: Float64Array.of(90, -60, 30), colours: Uint8Array.of(1, 2, 3) }
    const georeference = { worldToEcef: Similarity.fromRigid(enuToEcef) }
    const { file } = await run(
      'convert',
      [saveCameras('cloud.json', [camera], { georeference, points })],
      '--heights',
      '380,500',
    )
    expectNear([...file.points.positions], toGps([90, -60, 30]), 1e-7)
  })

  test.each([
    [2, 'pass --heights', placed],
    [2, 'the lowest and the highest', placed, '--heights', '5'],
    [1, 'above the limit', placed, '--heights', '380,500', '--max-loss', '0'],
    [1, 'does not see the ground', placed, '--heights', '0,5000'],
    [1, 'no place on the Earth', saveCameras('local.json', [camera]), '--heights', '0,50'],
  ])('refuses with %i: %s', async (code, words, input, ...flags) =>
    expectRefusal(await run('convert', [input], '--to', 'rpb', ...flags), code, words),
  )
})

describe('compare, for two logs', () => {
  const poses = listOf(8, (i) => drawsOf(i).pose())
  const tum = (by, delay = 0) =>
    table(
      poses
        .map(Similarity.transformPose({ ...Similarity.identity, ...by }))
        .map(({ translation, rotation }, i) => [100 + i + delay, translation, [...rotation]]),
      '# timestamp tx ty tz qx qy qz qw',
      ' ',
    )
  const kitti = (total: number) =>
    table(
      listOf(total, (i) => [1, 0, 0, i, 0, 1, 0, i * i, 0, 0, 1, 0]),
      undefined,
      ' ',
    )
  const files = scratch()
  const [truth, shifted] = [tum({}), tum({ translation: [3, 4, 0] })]
  const errorOf = async (...args: string[]) =>
    JSON.parse((await alidade(['compare', truth, ...args, '--json'])).stdout).absolute.distance.rms

  test('prints the absolute and the relative error, with no word of a lens', async () => {
    const { stdout, stderr } = await alidade(['compare', truth, shifted])
    expect(stdout).toMatch(/Paired 8 poses by time[^]*Absolute distance +5 +5 +5 +5[^]*Relative distance +0 /)
    expect(stderr).toBe('')
  })

  test('aligns with or without the scale', async () => {
    const grown = tum({ scale: 2, rotation: Quat.fromRotationVector([0, 0, 1]) })
    expectNear([await errorOf(shifted, '--rigid'), await errorOf(grown, '--align')], [0, 0], 1e-12)
    expect(await errorOf(grown, '--rigid')).toBeGreaterThan(1)
    expect((await alidade(['compare', truth, grown, '--align'])).stdout).toContain('scaled by 0.5,')
  })

  test('pairs late poses if allowed, and logs without times row by row', async () => {
    expect(await errorOf(tum({}, 0.25), '--max-time-difference', '0.3')).toBe(0)
    expect((await alidade(['compare', kitti(6), kitti(6)])).stdout).toContain('6 poses row by row')
  })

  test('passes over lost poses with a warning, and gives the same with a lens as without', async () => {
    const lost = save('lost.txt', '100 0 0 0 0 0 0 1\n101 nan 0 0 0 0 0 1\n102 1 2 3 0 0 0 1\n103 2 2 3 0 0 0 1')
    const outcome = await alidade(['compare', truth, lost])
    expect(outcome.stdout).toContain('Paired 3 poses by time, of 8 and 3')
    expect(outcome.stderr).toMatch(/no line end[^]*skipped 1 camera with no finite pose: 1/)
    expect(await alidade(['compare', truth, lost, '--intrinsics', 'examples/colmap'])).toEqual(outcome)
  })

  test('takes the times beside a KITTI log, and says nothing of a rig for EuRoC', async () => {
    files.save('times.txt', '1403636580\n1403636581\n1403636582\n')
    const walk = files.save('poses.txt', listOf(3, (i) => `1 0 0 ${i} 0 1 0 0 0 0 1 0\n`).join(''))
    const euroc = table(listOf(2, (i) => [`140363658${i + 1}000000000`, i + 1, 0, 4, 1, 0, 0, 0]))
    expect(await alidade(['compare', walk, euroc])).toMatchObject({
      stdout: expect.stringMatching(/Paired 2 poses by time[^]*Absolute distance +4 +4 +4 +4/),
      stderr: '',
    })
  })

  test.each([
    ['line 2', truth, save('short.txt', '1 0 0 0 0 0 0 1\n2 0 0\n')],
    ['no line holds', truth, save('blank.txt', '\n'), '--format', 'tum-trajectory'],
    ['its pose is not finite', truth, save('none.txt', '1 nan 0 0 0 0 0 1\n'), '--format', 'tum-trajectory'],
    ['too few poses within 0.01 s', truth, tum({}, 0.25)],
    ['cannot be paired without times', kitti(6), kitti(7)],
    ['pass --intrinsics', truth, 'examples/colmap'],
    ['for two logs', 'examples/colmap', 'examples/colmap', '--rigid'],
  ])('refuses: %s', async (words, ...args) => {
    const { code, stderr } = await alidade(['compare', ...args])
    expect([code > 0, stderr]).toEqual([true, expect.stringContaining(words)])
  })
})
