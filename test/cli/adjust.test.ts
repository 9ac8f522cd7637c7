import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Vec3 } from '../../src/index.js'
import { readCameraFile } from '../../src/node/index.js'
import * as Site from '../formats/control/site.js'
import { right, written } from '../formats/support.js'
import { alidade, sink } from './harness.js'
import { expectRefusal, measuring } from './measuring.js'

const { adrift, placeOf, rowsOf, textOf, utmOf, worstMiss } = Site
const { save, run } = measuring()
const saved = (name, file) => save(`${name}.json`, written('alidade-json', file))
const [truth, targets] = [Site.modelOf(60, 0.1), Site.targetsOf()]
const rough = Site.roughened(truth)
const model = saved('rough', adrift(rough))
const adjust = (...flags) => run('adjust', [model], ...flags)

const listOf = (name, points) => ['--control', save(name, textOf('WGS84 UTM 32N', rowsOf(points, utmOf)))]
const [open, ellipsoid] = [listOf('gcp_list.txt', targets), ['--geoid', 'none']]
const control = [...open, ...ellipsoid]
const centres = truth.cameras.map(({ name, camera }) => [name, camera.cameraToWorld.translation])
const gpsOf = (name, change = (centre) => centre, title = 'hae') => [
  '--positions',
  save(
    name,
    textOf(
      `image lon lat ${title}`,
      centres.map(([image, centre], i) => [image, ...placeOf(change(centre, i))]),
    ),
  ),
]
const gps = gpsOf('gps.txt')
const plainGps = [
  '--positions',
  save(
    'plain.txt',
    textOf(
      'image x y z',
      centres.map((row) => row.flat()),
    ),
  ),
]
const figureOf = (stdout, label) => Number(new RegExp(`^${label} +([\\d.]+)`, 'm').exec(stdout)[1])

describe('a model alone', () => {
  test('fits its observations, and stays in its frame', async () => {
    const { file, stdout, stderr } = await run('adjust', [saved('in place', rough)])
    expect([figureOf(stdout, 'Before') > 1, figureOf(stdout, 'After') < 0.15, stderr]).toEqual([true, true, ''])
    expect(stdout).toMatch(/Focal +1530 px became 1(499|500)/)
    expect(worstMiss(file)).toBeLessThan(3)
  })

  test('keeps what is held', async () => {
    const { file } = await adjust(
      '--hold',
      'focal,distortion',
      '--hold-camera',
      '*01.JPG',
      '--hold-camera',
      '4',
      '--loss',
      'squared',
    )
    const before = right(await readCameraFile(model)).cameras
    expect([file.cameras[0].camera, file.cameras[4].camera]).toEqual([before[0].camera, before[4].camera])
    expect(file.cameras[1].camera.focal).toEqual([1530, 1530])
  })

  test('is triangulated, thinned and adjusted again, and shows its progress on a terminal', async () => {
    const { observations, points } = rough
    const pixels = observations.pixels.with(0, observations.pixels[0] + 50)
    const wrong = saved('wrong', {
      ...rough,
      points: { ...points, positions: points.positions.map(() => 0) },
      observations: { ...observations, pixels },
    })
    const stderr = Object.assign(sink(), { isTTY: true })
    const flags = ['--to', 'colmap-text', '--triangulate', '--max-error', '2']
    const { stdout } = await alidade(['adjust', wrong, join(dirname(wrong), 'thin'), ...flags], { stderr })
    expect(figureOf(stdout, 'After')).toBeLessThan(0.15)
    expect(stderr.bytes().toString()).toMatch(
      /triangulating[^]*adjusting, iteration \d[^]*left out 1 observation[^]*adjusting again/,
    )
  })

  test('says when its steps ran out', async () =>
    expect((await adjust('--max-iterations', '1')).stdout).toContain('not at rest'))
})

describe('with control points', () => {
  test('it lies on the Earth, and each point is tested by being left out', async () => {
    const { file, stdout } = await adjust(...open)
    expect([worstMiss(file) < 0.1, file.georeference.heights]).toEqual([true, 'unknown'])
    expect(figureOf(stdout, 'Left out')).toBeGreaterThan(figureOf(stdout, 'Control'))
    expect(stdout).toMatch(/Left out .* at 8 points[^]*World[^]*no known datum/)
  })

  test('a check point has no part, and shows its error', async () => {
    const high = targets.with(4, { ...targets[4], position: Vec3.add(targets[4].position, [0, 0, 1]) })
    const { file, stdout } = await adjust(...listOf('high.txt', high), '--check', 'P5')
    expect([worstMiss(file) < 0.1, figureOf(stdout, 'Check'), /Left out/.test(stdout)]).toEqual([
      true,
      expect.closeTo(1, 1),
      false,
    ])
  })

  test.each([
    [2, 'control'],
    [60, 'rejected'],
  ])('one that is off by %d m does no harm, and stands out', async (off, role) => {
    const wrong = targets.with(1, { ...targets[1], position: Vec3.add(targets[1].position, [off, 0, 0]) })
    const { file, stdout } = await adjust(...listOf('wrong.txt', wrong), '--no-cross-check')
    expect(worstMiss(file)).toBeLessThan(0.15)
    expect(Number(new RegExp(`P2 +${role} +\\d+ +(\\S+)`).exec(stdout)[1])).toBeCloseTo(-off, 0)
  })

  test('its heights must be settled before positions can join them', async () => {
    const { output } = await adjust(...open, '--no-cross-check')
    expectRefusal(await run('adjust', [output], ...gps), 2, 'does not say whether its altitudes')
    const settled = await run('adjust', [output], ...gps, '--altitudes', 'ellipsoid', '--no-cross-check')
    expect([worstMiss(settled.file) < 0.1, settled.file.georeference.heights]).toEqual([true, undefined])
    expectRefusal(await run('adjust', [output], ...control, '--check', 'P*'), 2, 'does not say whether its altitudes')
  })

  test('three cannot be tested', async () =>
    expect((await adjust(...listOf('three.txt', targets.slice(0, 3)))).stdout).toContain(
      'no control point can be spared',
    ))

  test('a placed model keeps its frame, its own points and what is held', async () => {
    const placed = adrift((await adjust(...control, '--no-cross-check')).file)
    const path = saved('placed', placed)
    const again = await run('adjust', [path], ...control, '--no-cross-check')
    expect([again.file.georeference, worstMiss(again.file) < 0.1]).toEqual([placed.georeference, true])
    const own = await run('adjust', [path], '--check', 'P5', ...gps)
    expect([figureOf(own.stdout, 'Check') < 0.05, figureOf(own.stdout, 'Positions') < 0.1]).toEqual([true, true])
    const held = await run('adjust', [path], ...control, '--hold', 'poses', '--check', 'P*')
    expect(
      Vec3.distance(...[held.file, placed].map(({ cameras }) => cameras[3].camera.cameraToWorld.translation)),
    ).toBeLessThan(1e-9)
  })
})

describe('with positions', () => {
  test('it lies on them, past a wrong one', async () => {
    const { file, stdout } = await adjust(
      ...gpsOf('lost.txt', (centre, i) => (i === 2 ? [900, 0, 0] : centre), 'altitude'),
    )
    expect(worstMiss(file)).toBeLessThan(0.05)
    expect(stdout).toMatch(
      /of the positions, 0\.\d+ m horizontal[^]*Rejected +among the positions, line 4[^]*taken as above the ellipsoid/,
    )
    expect(worstMiss((await adjust(...plainGps, '--position-accuracy', '0.01')).file)).toBeLessThan(0.05)
  })

  test('their constant error does not bend it off its control', async () => {
    const { file, stdout } = await adjust(
      ...control,
      ...gpsOf('biased.txt', (centre) => Vec3.add(centre, [3, 0, -8])),
      '--no-cross-check',
    )
    expect(worstMiss(file)).toBeLessThan(0.1)
    expect(stdout).toMatch(/Offset +the positions lie [23]\.\d+ m beside and \d\.\d+ m below/)
  })

  test('exact ones and one control point mend a wrong focal length', async () => {
    const { file, stdout } = await adjust(
      ...listOf('one.txt', targets.slice(4, 5)),
      ...ellipsoid,
      ...gps,
      '--position-accuracy',
      '0.01',
    )
    expect([worstMiss(file) < 0.05, figureOf(stdout, 'Left out') < 0.2]).toEqual([true, true])
  })
})

describe('RPCs', () => {
  const { cameras, ...rest } = Site.mispointed([12, -7], [-20, 31])
  const paths = cameras.map(({ name, camera }) =>
    save(`${name}.RPB`, written('rpb', { ...rest, cameras: [{ name: '', camera }] })),
  )
  const pair = Site.satellites.slice(0, 2)
  const marks = Site.groundOf(20, 0.05, pair).flatMap(({ name, marks: own }) =>
    own.map(({ camera, pixel }) => [name, `${camera}.tif`, ...pixel]),
  )
  const ties = [
    '--tie-points',
    save('ties.csv', textOf('point,image,pixel_x,pixel_y', marks.with(0, marks[0].with(2, marks[0][2] + 30)), ',')),
  ]
  const landmarks = ['--control', save('landmarks.txt', textOf('WGS84', rowsOf(Site.groundOf(2, 0, pair, 8))))]

  test('are each written to a folder, corrected', async () => {
    const { output, stdout } = await run(
      'adjust',
      paths,
      ...ties,
      ...landmarks,
      ...ellipsoid,
      '--max-error',
      '1',
      '--to',
      'rpc-txt',
    )
    expect(readdirSync(output)).toEqual(['a_RPC.TXT', 'b_RPC.TXT'])
    const { camera } = right(await readCameraFile(join(output, 'b_RPC.TXT'))).cameras[0]
    expect(camera.pixelOffset).toEqual(pair[1].camera.pixelOffset.map((x) => expect.closeTo(x, 1)))
    expect(stdout).toMatch(/b +-(20|19\.9)\S* px +31[^]*over 38 observations[^]*Left out .* at 2 points/)
  })

  test('keep their tie points in our own format, from which they are adjusted again', async () => {
    const { output } = await run('adjust', paths, ...ties)
    const again = await run('adjust', [output], '--to', 'rpb')
    expect(again.stdout).toMatch(/Before +(\S+)[^]*After +\1[^]*Wrote 2 cameras/)
  })

  test('keep names with dots and accents, so that they still go with their images', async () => {
    const names = ['Zürich.v2', 'Zürich.v3']
    const odd = names.map((name, i) => save(`${name}.RPB`, readFileSync(paths[i])))
    const table = readFileSync(ties[1], 'utf8')
      .replaceAll('a.tif', `${names[0]}.tif`)
      .replaceAll('b.tif', `${names[1]}.tif`)
    const { output } = await run('adjust', odd, '--tie-points', save('odd.csv', table), '--to', 'rpb')
    expect(readdirSync(output)).toEqual(names.map((name) => `${name}.RPB`))
  })

  test('one is shifted by control alone', async () => {
    const { file, stdout } = await run('adjust', paths.slice(0, 1), ...landmarks, ...ellipsoid, '--to', 'rpb')
    expect(file.cameras[0].camera.pixelOffset).toEqual(pair[0].camera.pixelOffset.map((x) => expect.closeTo(x, 4)))
    expect(stdout).toMatch(/Left out +\S+ px root mean square at 2 points/)
  })

  test('none is written if one cannot be', async () => {
    const folder = dirname(save('b.geom', ''))
    expect((await alidade(['adjust', ...paths, folder, '--to', 'ossim-geom', ...ties])).stderr).toContain('--force')
    expect(existsSync(join(folder, 'a.geom'))).toBe(false)
  })

  const twins = CameraFile.rename((name) => `${name}/image.tif`)(Site.mispointed([0, 0], [0, 0]))

  test.each([
    [paths, [], 1, 'pass --tie-points or --control'],
    [paths, landmarks, 1, 'does not say whether its heights are above sea level or the ellipsoid'],
    [paths, [...open, ...ellipsoid], 1, 'no mark is in an image of the model'],
    [
      paths,
      ['--control', save('far.txt', 'WGS84\n100 10 5 9 9 a\n'), ...ellipsoid],
      1,
      'no control point lies on the ground of',
    ],
    [paths, [...ties, ...gps], 2, 'no --positions'],
    [paths, [...ties, '--max-uncertainty', '0.0001'], 1, 'or pass --max-uncertainty any'],
    [[paths[0], paths[0]], ties, 2, 'several of the RPCs are named "a"'],
    [[paths[0], model], ties, 2, 'is no RPC'],
    [
      [saved('twins', twins)],
      [
        '--to',
        'rpb',
        '--tie-points',
        save('wide.txt', 'pixel_x_1 pixel_y_1 pixel_x_2 pixel_y_2\n11433 11396 11433 12966\n'),
      ],
      1,
      'would be written to',
    ],
  ])('refuse %#', async (inputs, flags, code, words) =>
    expectRefusal(await run('adjust', inputs, ...flags), code, words),
  )
})

const inLine = [-30, -10, 10, 30].map((x) => ({ name: `${x}`, position: [x, 0, 0], marks: Site.marksOf([x, 0, 0]) }))

test.each([
  [listOf('line.txt', inLine), 1, 'one line'],
  [listOf('two.txt', targets.slice(0, 2)), 1, 'has no place on the Earth'],
  [['--control', save('bad.txt', 'WGS84\n8 47 x 1 2 a.jpg\n')], 1, 'bad.txt, line 2: height is "x"'],
  [[...open, ...gps], 1, 'gcp_list.txt does not say whether its heights'],
  [[...control, ...gpsOf('bare.txt', undefined, 'altitude')], 2, 'pass --altitudes egm96'],
  [[...control, ...plainGps], 1, 'must both lie on the Earth'],
  [[...open, '--geoid', 'egm96', ...gps, '--position-accuracy', '0.02'], 1, 'which --position-accuracy rules out'],
  [
    gpsOf('jumbled.txt', (_, i) => centres[(i * i * 7 + 3 * i) % 15][1].map((x, axis) => 30 * x * Math.cos(i + axis))),
    1,
    'pass a larger --position-accuracy',
  ],
  [['--check', 'P1'], 2, 'it has none'],
  [['--position-accuracy', '1'], 2, '--position-accuracy is for --positions'],
  [['--hold', 'lens'], 2, 'some of poses,points'],
  [['--hold', 'rig', '--free', 'rig'], 2, 'both name rig'],
  [['--hold-camera', 'x.jpg'], 2, 'has no camera "x.jpg"'],
])('refuses %#', async (flags, code, words) => expectRefusal(await adjust(...flags), code, words))

test('refuses a model without observations, and a call without an output', async () => {
  expectRefusal(await run('adjust', [saved('bare', Site.bare)]), 1, 'there are no observations to adjust by')
  expect((await alidade(['adjust', model, '--to', 'nerf'])).stderr).toContain('and then the output')
})
