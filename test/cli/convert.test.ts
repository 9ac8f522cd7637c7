import * as fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Lens } from '../../src/index.js'
import { readCameraFile, writeCameraFile } from '../../src/node/index.js'
import { sceneOf } from '../formats/check/scene.js'
import { pngOf } from '../formats/pictures.js'
import { reconstruction } from '../formats/reconstruction.js'
import { points } from '../formats/samples.js'
import { right, satellitePath } from '../formats/support.js'
import { expectNear } from '../support.js'
import { alidade, scratch, sink } from './harness.js'

const { path, save } = scratch()
const written = (name: string) => new URL(`../formats/programs/fixtures/written/${name}`, import.meta.url).pathname
const saved = async (name: string, format: string, file, options = {}) => (
  right(await writeCameraFile(path(name), format, options)(file)),
  path(name)
)
const model = await saved('model', 'colmap-binary', sceneOf())
const placed = await saved('placed.json', 'alidade-json', reconstruction)
const cloud = save('cloud.ply', CameraFile.encodePly(points))

let outputs = 0
const convert = async (input: string, ...flags: string[]) => {
  const output = path(`out-${outputs++}`)
  const outcome = await alidade(['convert', input, output, '--to', 'alidade-json', ...flags])
  return { ...outcome, output, file: (await readCameraFile(output, { observations: true })).right }
}

describe('convert', () => {
  test('COLMAP to COLMAP is the same bytes, and says that the error stays', async () => {
    const { code, stdout, stderr, output } = await convert(model, '--to', 'colmap-binary', '--lossless')
    expect([code, stderr]).toEqual([0, ''])
    expect(stdout).toMatch(/before: (0\.\d+ px over 180 observations)\n.*after: +\1\nWrote 6 cameras .* with no loss/)
    for (const name of ['cameras.bin', 'points3D.bin'])
      expect(fs.readFileSync(`${output}/${name}`)).toEqual(fs.readFileSync(`${model}/${name}`))
  })

  test('what is dropped is counted, and the new cameras are judged by the old observations', async () => {
    const { stdout, stderr } = await convert(model, '--to', 'nerf')
    expect(stderr).toContain('dropped: nerf cannot hold the 180 observations')
    expect(stdout).toMatch(/before: (.*)\n.*after: +\1\n/)
  })

  test.each([
    [['--to', 'nerf', '--lossless'], 1, '--lossless allows no loss'],
    [['--to', 'gaussian-splat'], 1, 'pass --undistort'],
    [['--camera-model', 'PINHOLE'], 2, 'is for COLMAP'],
    [['--pick', 'dusk/*'], 2, 'no camera whose name fits "dusk/*"'],
    [['--rename', 'a=*'], 2, 'no more wildcards'],
    [['--world', 'enu'], 1, 'no place on the Earth'],
    [['--transform', '1,2,3'], 2, 'found 3 numbers'],
    [['--transform', '0,1,0,0,0,0,0,0'], 2, 'the scale is 0'],
    [['--transform', '1,0,0,0,0,2,0,0,0,0,1,0'], 2, 'not a rotation'],
    [['--transform', '1,0,0,0,0,1,0,0,0,0,1,0,5,5,5,1'], 2, 'transposed'],
    [['--transform', save('words.txt', '1 two')], 2, 'words.txt: "two" is no finite number'],
    [['--drop-points', '--export-points', path('none.ply')], 1, 'no points to export'],
    [['--export-points', cloud], 1, 'cloud.ply: the file exists; pass --force'],
  ])('%j writes nothing', async (flags, code, message) => {
    const outcome = await convert(model, ...flags)
    expect([outcome.code, outcome.stderr, fs.existsSync(outcome.output)]).toEqual([
      code,
      expect.stringContaining(message),
      false,
    ])
  })

  test('picks, drops, renames and sorts', async () => {
    const flags = ['--camera', '5', '--pick', 'day/*', '--drop', '*1.png', '--rename', '*/*.png=*_*.jpg', '--sort']
    const { file, stderr } = await convert(model, ...flags)
    expect(file.cameras.map(({ name }) => name)).toEqual(['day_0.jpg', 'day_2.jpg', 'night_5.jpg'])
    expect(stderr).toContain('left out 30 points')
  })

  test('merges, and exchanges the cloud', async () => {
    const flags = [
      '--merge',
      model,
      '--side-by-side',
      '--drop-points',
      '--add-points',
      cloud,
      '--export-points',
      path('exported.ply'),
    ]
    expect((await convert(model, ...flags)).file.cameras).toHaveLength(12)
    expect(fs.readFileSync(path('exported.ply'))).toEqual(fs.readFileSync(cloud))
  })

  test.each([
    [
      ['--transform', '2,1,0,0,0,1,2,3'],
      [1, 2, 3],
    ],
    [
      ['--transform', save('matrix.txt', '# a\n[[2, 0, 0, 1],\n [0, 2, 0, 2],\n [0, 0, 2, 3]]')],
      [1, 2, 3],
    ],
    [['--recentre'], [-1 / 6, -1 / 3, 0]],
    [
      ['--world', 'ecef'],
      [6378137, 0, 0],
    ],
    [
      ['--world', 'enu'],
      [-1 / 3, -2 / 3, 0],
    ],
    [
      ['--world', 'left/1.png'],
      [0, -1, 0],
    ],
  ])('%j moves the world', async (flags, centre) =>
    expectNear((await convert(placed, ...flags)).file.cameras[0].camera.cameraToWorld.translation, centre, 1e-6),
  )

  test("a sensor's frame can be the world", async () => {
    const { file } = await convert(written('euroc-offset-imu'), '--world', 'imu0')
    expect(right(CameraFile.encode('kalibr')(file)).warnings.join()).not.toContain('IMU')
  })

  test("the ending of a NeRF's image is found beside it", async () => {
    fs.mkdirSync(path('lego/train'), { recursive: true })
    save('lego/train/r_0.png', pngOf(80, 60))
    const frames = [
      {
        file_path: './train/r_0',
        transform_matrix: [
          [1, 0, 0, 0],
          [0, 1, 0, 0],
          [0, 0, 1, 0],
        ],
      },
    ]
    const input = save('lego/transforms.json', JSON.stringify({ camera_angle_x: 1, frames }))
    expect((await convert(input, '--to', 'colmap-text', '--images-folder', 'train')).file.cameras[0].name).toBe(
      'r_0.png',
    )
  })

  test('a log takes its lens from another file', async () => {
    const log = save('log.txt', '1 0 0 0 0 0 0 1\n')
    const { file } = await convert(
      log,
      '--intrinsics',
      written('kalibr-chain-lenses.yaml'),
      '--intrinsics-camera',
      'cam1',
    )
    expect(file.cameras[0].camera.lens).toEqual(
      right(await readCameraFile(written('kalibr-chain-lenses.yaml'))).cameras[1].camera.lens,
    )
    expect((await alidade(['info', log])).stderr).toContain('pass --intrinsics FILE')
  })
})

describe('check', () => {
  test('gives the error, the tracks and the worst cameras', async () => {
    const { code, stdout } = await alidade(['check', model, '--max-error', '0.3'])
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/Observations +180\nReprojection error +mean 0\.1[^]*Worst cameras/),
    ])
    expect(JSON.parse((await alidade(['check', model, '--json'])).stdout).reprojection.count).toBe(180)
  })

  test('names what explains a large error, and what has no pixel', async () => {
    const scene = sceneOf({ lens: Lens.identity })
    const flip = ({ rotation: [x, y, z, w], translation }) => ({ rotation: [w, z, -y, -x], translation })
    const cameras = scene.cameras.map((named) => ({
      ...named,
      name: 'a',
      camera: { ...named.camera, cameraToWorld: flip(named.camera.cameraToWorld) },
    }))
    const { code, stdout, stderr } = await alidade([
      'check',
      await saved('flipped.json', 'alidade-json', { ...scene, cameras }),
      '--max-error',
      '9',
    ])
    expect(stdout).toMatch(/180 observations of a point behind[^]*Repeated names +"a"\nExplained by .*OpenGL/)
    expect([code, stderr]).toEqual([1, expect.stringContaining('cannot be projected')])
  })

  test.each([
    [model, 'is above the limit of 0.01 px'],
    [satellitePath, 'nothing to judge'],
  ])('--max-error fails %#', async (input, message) =>
    expect(await alidade(['check', input, '--max-error', '0.01'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    }),
  )

  test('shows its steps on a terminal once the command has taken a while, and clears them', async () => {
    const stderr = Object.assign(sink(), { isTTY: true })
    await alidade(['check', model], { stderr })
    expect(String(stderr.bytes())).toMatch(/reading \w+\.bin[^]*\[K$/)
  })
})

describe('points with no colour', () => {
  test.each([
    ['colmap-text', [], true],
    ['gaussian-splat', [], false],
    ['gaussian-splat', ['--export-points', path('grey.ply')], true],
  ])('are warned of in %s with %j: %s', async (format, flags, isWarned) => {
    const bal = await saved(`grey-${outputs}.txt`, 'bal', sceneOf(), { maxLoss: Infinity })
    const { code, stderr } = await convert(bal, '--to', format, '--size', '640x480', '--max-loss', 'any', ...flags)
    expect([code, stderr.includes('grey')]).toEqual([0, isWarned])
  })

  test('the catalogue says which formats hold colours', () => {
    const scene = sceneOf()
    const coloured = { ...scene, points: { ...scene.points, colours: scene.points.colours.map(() => 7) } }
    const holds = ({ id }) => {
      const files = CameraFile.encode(id)(coloured).right?.files
      return files && CameraFile.decode(files, { format: id, size: [640, 480] }).right?.points?.colours[0] === 7
    }
    expect(CameraFile.formats.filter(holds)).toEqual(CameraFile.formats.filter(({ holdsColours }) => holdsColours))
  })
})
