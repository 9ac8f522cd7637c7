import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { Camera, Geodetic, Lens, Orthographic, Pinhole, Rigid } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { path, save, saveCameras } = scratch()
const pinhole = (x: number, more = {}) =>
  Pinhole.make({ size: [201, 101], focal: 100, cameraToWorld: Rigid.fromTranslation([x, 0, 0]), ...more })
const rpc = saveCameras('rpc.json', [linearRpc(1, { biasError: 3, randomError: 0.5 })])
const otherRpc = saveCameras('other.json', [linearRpc(-1, { size: [2001, 2001] })])
const points = { positions: Float64Array.of(0, 0, 5), colours: Uint8Array.of(1, 2, 3) }
const rig = saveCameras(
  'rig.json',
  { 'cam/left.png': pinhole(0), 'cam/right.png': pinhole(1), '0': pinhole(2) },
  { points },
)
const pair = saveCameras('pair.json', { a: pinhole(0), b: pinhole(1) })

const stdoutOf = async (args: readonly string[], stdin = ''): Promise<string> => {
  const { code, stdout, stderr } = await alidade(args, { stdin })
  expect(code, stderr).toBe(0)
  return stdout
}
const numbersIn = (text: string): number[] => text.trim().split(/\s+/).map(Number)

describe('the call', () => {
  test.each([[[]], [['project']], [['localize']], [['triangulate']], [['info']]])(
    'the help of %j states the conventions',
    async (command) => {
      const help = await stdoutOf([...command, '--help'])
      for (const phrase of ['centre of the top-left pixel is (0, 0)', 'WGS 84 ellipsoid', 'Examples:'])
        expect(help).toContain(phrase)
    },
  )

  test("--version is the package's", async () =>
    expect(await stdoutOf(['--version'])).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`))

  test.each([
    [[], 'Usage'],
    [['projct'], 'Did you mean project?'],
    [['project'], "missing required argument 'camera'"],
    [['project', rpc, 'a', 'b'], 'too many arguments'],
    [['project', rpc, '--height', '0x10'], 'Expected a number'],
    [['project', rpc, '--size', '0x10'], 'such as 1920x1080'],
    [['project', rpc, '--frustum', '-4,4,3'], 'left,right,top,bottom'],
    [['project', rpc, '--threads', '0'], 'from 1 to 99'],
    [['project', rpc, '--columns', '1,1,2'], 'different titles'],
    [['project', rpc, '--decimal', '.'], '"point" or "comma"'],
    [['project', rpc, '--format', 'rbp'], 'there is no format "rbp"'],
    [['project', rig], 'has 3 cameras; pick one with --camera'],
    [['project', rig, '-c', '1', '-c', '2'], 'takes one --camera'],
    [['project', rig, '-c', '3'], 'has no camera "3"; it has 3 cameras: 0 ("0"), 1 ("cam/left.png")'],
    [
      ['project', saveCameras('twins.json', { 'l/a': pinhole(0), 'r/a': pinhole(1) }), '-c', 'a'],
      'several cameras "a"',
    ],
    [['triangulate', rpc], 'needs two or more cameras'],
    [['triangulate', rig, rig, '-c', '1'], 'once for each'],
    [['convert', rpc, path('x')], "required option '--to"],
    [['convert', rpc, path('x'), '--to', 'rbp'], 'there is no format'],
    [['convert', rpc, path('x'), '--to', 'rpb', '--variant', 'glb'], 'rpb has no variant "glb"'],
    [['convert', rig, path('x'), '--to', 'gltf', '--variant', 'bin'], 'it has gltf and glb'],
    [['convert', rpc, path('x'), '--to', 'rpb', '--max-loss', 'all'], 'or "any"'],
    [['convert', rpc, path('x'), '--to', 'rpb', '--crop', '5x5'], 'WxH+X+Y'],
    [['convert', rpc, path('x'), '--to', 'rpb', '--resize', 'half'], 'a factor such as 0.5'],
  ])('bad call %# exits with 2', async (args, message) =>
    expect(await alidade(args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) }),
  )

  test.each([
    [['info', path('none')], 'none: no such file or directory'],
    [['info', save('cut.json', readFileSync(rpc).subarray(0, 200))], 'cut.json, line'],
    [['compare', rpc, rig, '-c', '0'], 'an RPC in only one'],
    [['convert', rpc, path('x'), '--to', 'colmap-text'], 'is an RPC'],
    [['convert', rpc, path('x'), '--to', 'rpb', '--resize', '0.5'], 'pass --size WxH'],
  ])('bad data %# exits with 1 and one line', async (args, message) => {
    const outcome = await alidade(args)
    expect(outcome).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(/^error: .*\n$/) })
    expect(outcome.stderr).toContain(message)
  })
})

describe('project and localize', () => {
  test.each([
    ['cam/right.png', 90],
    ['right.png', 90],
    ['right', 90],
    ['1', 100],
    ['0', 80],
  ])('--camera %s', async (choice, x) =>
    expect(await stdoutOf(['project', rig, '-c', choice], '0 1 10')).toBe(`${x}.000000 60.000000\n`),
  )

  test('a point with no answer keeps its line', async () => {
    expect(await alidade(['project', pair, '-c', 'a'], { stdin: '0 0 -1\n0 0 1' })).toEqual({
      code: 0,
      stdout: 'NaN NaN\n100.000000 50.000000\n',
      stderr: expect.stringContaining('line 1: NaN for 1 point with no pixel: behind the camera'),
    })
    expect((await alidade(['localize', pair, '-c', 'a'], { stdin: '0 0 -1' })).stdout).toBe('NaN NaN NaN\n')
  })

  test.each([
    [[rpc], '1412.5 800 12.5', '10.05000000000 50.02500000000 12.500000'],
    [
      [rpc],
      'H,Pixel Y,pixel_x\n12.5,800,1412.5',
      'H,Pixel Y,pixel_x,lon,lat\n12.5,800,1412.5,10.05000000000,50.02500000000',
    ],
    [
      [rpc, '--height', '5'],
      'row col\n1000 1005',
      'row col lon lat height\n1000 1005 10.00000000000 50.00000000000 5.000000',
    ],
    [[pair, '-c', 'b'], '110 30 10', '2.000000000 -2.000000000 10.000000000'],
  ])('localize %#', async (args, input, output) =>
    expect(await stdoutOf(['localize', ...args], input)).toBe(`${output}\n`),
  )

  test('localize warns of a pixel far outside the image', async () =>
    expect((await alidade(['localize', rpc], { stdin: '0 9000 0' })).stderr).toContain('(x 0 to 2000, y 0 to 2000)'))
})

describe('triangulate', () => {
  test('takes what project gave for each RPC', async () => {
    const matches = await stdoutOf(
      ['project', otherRpc],
      await stdoutOf(['project', rpc], 'id x y z\na 10.05 50.025 300'),
    )
    const [header, row] = (await stdoutOf(['triangulate', rpc, otherRpc, '--pixels', save('m.txt', matches)])).split(
      '\n',
    )
    expect(header).toBe('id x y z pixel_x pixel_y pixel_x_2 pixel_y_2 lon lat height residual')
    expectNear(numbersIn(row!).slice(-4), [10.05, 50.025, 300, 0], 1e-6)
  })

  test.each([
    '100 60 90 60',
    'pixel_x_2,pixel_y_2,pixel_x_1,pixel_y_1\n90,60,100,60',
    'pixel_x,pixel_y,pixel_x,pixel_y\n100,60,90,60',
    'left_pixel_x,right_pixel_x,left_pixel_y,right_pixel_y\n100,90,60,60',
    'x1,y1,x2,y2\n100,60,90,60',
  ])('reads %j', async (input) =>
    expect((await stdoutOf(['triangulate', pair], input)).replaceAll(',', ' ')).toMatch(
      /0\.000000000 1\.000000000 10\.000000000 0\.000000\n$/,
    ),
  )

  test('takes gaps where a camera does not see the point', async () => {
    const { stdout, stderr } = await alidade(['triangulate', rig], {
      stdin: ',,100,60,90,60\n80,60,100,60\n80,60,NaN,NaN,,\n80,60,100,,90,60',
    })
    expect(stdout).toBe(`${'0.000000000,1.000000000,10.000000000,0.000000\n'.repeat(2)}NaN,NaN,NaN,NaN\n`)
    expect(stderr).toContain('line 4: pixel_y_2 is missing, but pixel_x_2 is not')
  })

  test('refuses a header with more pairs than cameras, or none', async () => {
    expect((await alidade(['triangulate', pair], { stdin: 'x1 y1 x2 y2 x3 y3\n1 2 3 4 5 6' })).stderr).toContain(
      'any of "x2", "x3"',
    )
    expect((await alidade(['triangulate', pair], { stdin: 'a b c d\n1 2 3 4' })).stderr).toContain(
      'no column for pixel_x_1',
    )
  })

  test('answers in Earth-centred metres for a mixed set, whichever cameras see the point', async () => {
    const found = numbersIn(
      await stdoutOf(
        ['triangulate', rpc, otherRpc, pair, '-c', '0', '-c', '0', '-c', 'a', '--world-crs', 'EPSG:4978'],
        '1300 1000 700 1000 NaN NaN',
      ),
    )
    expectNear(found, [...Geodetic.toEcef([10, 50, 300]), 0], 1e-5)
  })
})

describe('info', () => {
  test('of an RPC gives its place, resolution and view', async () => {
    const text = (await stdoutOf(['info', rpc])).replace(/ +/g, ' ')
    // A pixel is 1/8000 of a degree, and a metre of height moves it one pixel east, so the camera is low in the west.
    for (const line of [
      'Heights -1000 to 1000 m',
      'Footprint lon 9.875000, lat 50.125000 (top left)',
      '8.96 x 13.9 m',
      '83.6° off the zenith, at an azimuth of 270.0°',
      'Bias error 3 m',
    ])
      expect(text).toContain(line)
    expect(await stdoutOf(['info', otherRpc])).toContain('2001 x 2001 pixels')
  })

  test('lists many cameras, and describes the chosen', async () => {
    const kinds = {
      '\x1b[2J\u009b': pinhole(0, { skew: 2, lens: Lens.polynomial({ radial: [0.01], tangential: [0, 0.002] }) }),
      fisheye: Pinhole.make({ size: [400, 200], focal: 100, lens: Lens.polynomial({ start: 'angular' }) }),
      folded: pinhole(0, { lens: { kind: 'division', k: 5 } }),
      flat: Orthographic.make({ size: [20, 10], pixelsPerUnit: 4 }),
      satellite: linearRpc(),
    }
    const many = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`p${i}`, pinhole(i)]))
    const file = saveCameras('kinds.json', { ...kinds, ...many }, { points })
    const list = await stdoutOf(['info', file])
    expect(list).toMatch(
      /Cameras +25\nPoints +1\n[^]*\n5 +p0 +pinhole +201 x 101 +100 +no distortion +0, 0, 0\n[^]*and 5 more/,
    )
    const details = await stdoutOf(['info', file, ...[0, 1, 2, 3].flatMap((i) => ['-c', String(i)])])
    for (const part of ['tangential 0, 0.002', 'Skew', '229.2° x 114.6°', 'k 5', '4, 4 pixels to a unit', '0, -1, 0'])
      expect(details).toContain(part)
    const json = await stdoutOf(['info', file, '--json'])
    expect(JSON.parse(json).cameras[0]).toMatchObject({
      index: 0,
      name: '\x1b[2J\u009b',
      forward: [0, 0, 1],
      camera: { skew: 2 },
    })
    expect((list + details + json).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
  })
})

test('--frustum reaches the reader', async () => {
  const flat = saveCameras('flat.json', [Orthographic.make({ size: [80, 60], pixelsPerUnit: 1 })])
  await stdoutOf(['convert', flat, path('arcball.json'), '--to', 'arcball-json'])
  const text = await stdoutOf(['info', path('arcball.json'), '--size', '80x60', '--frustum', '-4,4,3,-3'])
  expect(text).toContain('10, 10 pixels to a unit')
})

describe('convert', () => {
  test('writes a folder, and replaces it only with --force', async () => {
    const args = ['convert', rig, path('model'), '--to', 'colmap-text']
    expect(await stdoutOf(args)).toContain('Wrote 3 cameras as colmap-text, with no loss')
    expect(await alidade(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') })
    await stdoutOf([...args, '--force', '--camera', 'right'])
    expect(await stdoutOf(['project', path('model')], '0 1 10')).toBe('90.000000 60.000000\n')
  })

  test('refuses a loss above the limit, and advises a limit that is enough', async () => {
    const skewed = saveCameras('skewed.json', { 'a.png': pinhole(0, { skew: 2 }) })
    const args = ['convert', skewed, path('lossy'), '--to', 'colmap-text']
    const { code, stderr } = await alidade(args)
    expect([code, existsSync(path('lossy'))]).toEqual([1, false])
    expect(stderr).toMatch(/^loss of 1 px: .*skew.*\nerror: nothing was written/)
    await stdoutOf([...args, '--max-loss', /--max-loss (\S+)/.exec(stderr)![1]!])
  })

  test('drops a camera only with --max-loss any', async () => {
    const args = ['convert', saveCameras('two.json', [linearRpc(), linearRpc(2)]), path('one.RPB'), '--to', 'rpb']
    expect((await alidade(args)).stderr).toContain('pass --max-loss any')
    expect(await stdoutOf([...args, '--max-loss', 'any'])).toContain('Wrote 1 camera as rpb: ')
  })

  test.each([
    ['--crop 100x50+20-10', [80, 60]],
    ['--crop 20,10,100,50 --resize 50%', [39.75, 19.75]],
    ['--resize 402x101', [200.5, 50]],
  ])('%s', async (options, pixel) => {
    await stdoutOf(['convert', pair, path('edited.json'), '--to', 'alidade-json', '-f', ...options.split(' ')])
    expect(numbersIn(await stdoutOf(['project', path('edited.json'), '-c', 'a'], '0 0 1'))).toEqual(pixel)
  })

  test("takes the variant from the output's ending", async () => {
    await stdoutOf(['convert', pair, path('glb/a.GLB'), '--to', 'gltf', '--max-loss', 'any'])
    expect(readFileSync(path('glb/a.GLB'), 'latin1')).toMatch(/^glTF/)
    expect(readdirSync(path('glb'))).toEqual(['a.GLB'])
  })

  test("Easy3D's endings choose between one view and key frames", async () => {
    const toEasy3d = (name: string, ...more: string[]) =>
      stdoutOf(['convert', pair, path(name), '--to', 'easy3d', '--max-loss', 'any', ...more])
    expect(await toEasy3d('a.view')).toContain('Wrote 1 camera ')
    await toEasy3d('a.kf', '--camera', '0')
    expect(readFileSync(path('a.kf'), 'utf8')).toContain('num_key_frames: 1')
  })
})

describe('compare', () => {
  test('says when cameras agree, and which have no partner', async () => {
    const text = await stdoutOf([
      'compare',
      rig,
      saveCameras('some.json', { 'left.jpg': pinhole(0), extra: pinhole(5) }),
    ])
    expect(text).toMatch(
      /1 camera by base name\nUnmatched +2 in .*"0", "cam\/right.png"\nUnmatched +1 in .*"extra"\n[^]*agree/,
    )
    expect(await stdoutOf(['compare', rpc, rpc])).toContain('0 m on the ground')
  })

  test('names the worst camera and the mistake', async () => {
    const shifted = saveCameras(
      'shifted.json',
      [0, 1].map((x) => pinhole(x, { size: [202, 102] })),
    )
    expect(await stdoutOf(['compare', shifted, pair])).toMatch(
      /differ for 2 cameras\nWorst pixel +0.7071 px, in camera \d[^]*half-pixel shift/,
    )
    const json = JSON.parse(
      await stdoutOf(['compare', rig, saveCameras('lone.json', [pinhole(3)]), '-c', 'right', '--json']),
    )
    expect(json.pairs).toMatchObject([
      { a: { index: 2, name: 'cam/right.png' }, b: { index: 0 }, angleDegrees: 0, distance: 2 },
    ])
  })

  test('aligns', async () => {
    const turn = { ...some(Rigid.lookAt([1, 2, 3], [1, 2, 0], [0, -1, 0], 'opencv')), scale: 2 }
    const moved = saveCameras(
      'moved.json',
      [0, 1].map((x) => Camera.transform(turn)(pinhole(x))),
    )
    expect(await stdoutOf(['compare', pair, moved])).toContain('out of view')
    expect(await stdoutOf(['compare', pair, moved, '--align'])).toMatch(/scaled by 0.5, turned by 180°[^]*agree/)
  })
})

test('formats lists each with its variants', async () => {
  expect(await stdoutOf(['formats'])).toMatch(/\ngltf +pinhole, orthographic .*--variant gltf\|glb/)
  expect(JSON.parse(await stdoutOf(['formats', '--json']))).toContainEqual(
    expect.objectContaining({ id: 'nerf', isFolder: true }),
  )
})

test('remedies are worded as flags', async () => {
  const frames = [
    {
      transform_matrix: [
        [1, 0, 0, 0],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
        [0, 0, 0, 1],
      ],
    },
  ]
  const applied_transform = frames[0].transform_matrix.slice(0, 3)
  const nerf = save('applied.json', JSON.stringify({ fl_x: 5, frames, applied_transform }))
  await stdoutOf(['convert', pair, path('window.xml'), '--to', 'qglviewer-xml', '--max-loss', 'any'])
  const stderrOf = async (...args: string[]) => (await alidade(['info', ...args])).stderr
  expect(await stderrOf(nerf)).toMatch(/no image size; pass --size WxH \(read as nerf\)\n$/)
  expect(await stderrOf(nerf, '--size', '8x6')).toContain('; pass --undo-applied-transform to move them back')
  expect(await stderrOf(path('window.xml'))).toContain('menus or panels, pass --size WxH')
  expect(await stderrOf(save('hello.txt', 'hello'))).toContain('; "alidade formats" lists what can be read')
})
