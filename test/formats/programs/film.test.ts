import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Camera from '../../../src/camera/Camera.js'
import * as Geodetic from '../../../src/earth/Geodetic.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import { expectNear, some } from '../../support.js'
import { pinhole, points, poseAt } from '../samples.js'
import { errorOf, fileOf, messageOf, right, satellite } from '../support.js'
import { cameraIn, read, refusal, write } from './support.js'

const path = (details: (i: number) => object = () => ({}), more = {}) =>
  fileOf(
    [0, 1, 2].map((i) => ({
      name: `shot.${1001 + i}.exr`,
      camera: pinhole({ cameraToWorld: poseAt(i) }),
      ...details(i),
    })),
    more,
  )
const posesOf = ({ cameras }) => cameras.map(({ camera }) => camera.cameraToWorld.translation)
const warningsOf = (format, file, options = {}) => right(CameraFile.encode(format, options)(file)).warnings.join('\n')

describe('chan', () => {
  const rowsOf = (file, options = {}) =>
    write('chan', file, options)
      .text.trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number))

  // A quarter turn about x lifts the view from −z to y, and one about y swings it to −x.
  test.each([
    [undefined, [1, 3, 3]],
    ['YXZ', [0, 2, 3]],
  ])('the order %s says which turn comes first', (rotationOrder, ahead) => {
    const { format, cameras, warnings } = read('7\t1\t2\t3\t90\t90\t0\t90\n', { rotationOrder })
    expectNear(some(Camera.project(cameras[0].camera)(ahead as never)), [319.5, 239.5], 1e-9)
    expectNear(cameras[0].camera.focal, [240, 240], 1e-9)
    expect([format, cameras[0].name, warnings.length]).toEqual(['chan', '7', rotationOrder ? 0 : 1])
  })

  test("TUM's rows are not taken for it", () => expect(read('7 1 2 3 0 0 0 1\n').format).toBe('tum-trajectory'))

  test('nor is a table with titles', () =>
    expect(refusal('id,lat,lon,h,a,b,c,d\n7,46,8,300,1,2,3,4\n')).toContain('not a known camera file'))

  test('seven columns take their lens from the intrinsics, and eight only their size', () => {
    const [file, intrinsics] = [{ 'a.chan': '1 0 0 0 0 0 0\n' }, fileOf([pinhole({ size: [100, 50] })])]
    expect(cameraIn(file, { intrinsics }).focal).toEqual([500, 500])
    expect(errorOf(CameraFile.decode(file)).code).toBe('needs-intrinsics')
    expect(refusal(file, { intrinsics: satellite })).toContain('must start with a pinhole')
    const { cameras, warnings } = read('1 0 0 0 0 0 0 90\n', { intrinsics, size: undefined })
    expectNear(cameras[0].camera.focal, [25, 25], 1e-9)
    expect(warnings[1]).toContain('wins over the intrinsics')
  })

  test('a row with no pose is skipped', () =>
    expect(read('1 nan 0 0 0 0 0 40\n2 0 0 0 0 0 0 40\n').cameras).toMatchObject([{ name: '2' }]))

  test.each([
    ['1 0 0 0 0 0 0 40 35\n', 'found 9 values, but expected 8 numbers'],
    ['1 0 0 0 0 0 0 40\n2.5 0 0 0 0 0 0 40\n', 'line 2: the frame is 2.5'],
    ['1 0 0 0 0 0 0 180\n', 'the field of view is 180°'],
  ])('refusal %#', (text, message) => expect(refusal({ 'a.chan': text })).toContain(message))

  test('the frames are the numbers in the names, if those rise', () => {
    expect(rowsOf(path()).map(([frame]) => frame)).toEqual([1001, 1002, 1003])
    expect(rowsOf(path((i) => ({ name: `${9 - i}.jpg` }))).map(([frame]) => frame)).toEqual([1, 2, 3])
  })

  test.each(['XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX'])('in the order %s, the angles never jump', (rotationOrder) => {
    for (const axis of [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]) {
      const turned = (i: number) => Quat.fromRotationVector(axis.map((x) => x * i * 0.3) as never)
      const file = fileOf(
        [...Array(40).keys()].map((i) => pinhole({ cameraToWorld: { ...poseAt(0), rotation: turned(i) } })),
      )
      const rows = rowsOf(file, { rotationOrder })
      const steps = rows.slice(1).flatMap((row, i) => [4, 5, 6].map((k) => Math.abs(row[k] - rows[i][k])))
      expectNear(Math.max(...steps), (0.3 * 180) / Math.PI, 1e-9)
      expect(write('chan', file, { rotationOrder }).worst).toBe(0)
    }
  })
})

describe.each(['gltf', 'chan'])('the world of %s', (format) => {
  const at = (translation, more = {}) => fileOf([pinhole({ cameraToWorld: { ...poseAt(1), translation } })], more)

  test.each(
    Object.entries({ x: [2, 0, 0], y: [0, 2, 0], z: [0, 0, 2], '-x': [-2, 0, 0], '-y': [0, -2, 0], '-z': [0, 0, -2] }),
  )('has y up where %s was, and that is no loss', (up, above) => {
    const { files, worst } = write(format, at(above), { up })
    expectNear([posesOf(read(files)), worst], [[[0, 2, 0]], 0], 1e-12)
  })

  test('is turned if it is level on the Earth, and not if it is Earth-centred', () => {
    const enuToEcef = Geodetic.enuToEcef([7, 46, 0])
    const level = at([1, 2, 3], { georeference: { worldToEcef: Similarity.fromRigid(enuToEcef) } })
    expectNear(posesOf(read(write(format, level).files)), [[1, 3, -2]], 1e-12)
    expect(warningsOf(format, level)).toContain('its z, which is up, becomes y')
    expect(posesOf(read(write(format, level, { up: 'y' }).files))).toEqual([[1, 2, 3]])
    expect(
      warningsOf(format, at(enuToEcef.translation, { georeference: { worldToEcef: Similarity.identity } })),
    ).not.toContain('turned')
  })

  test('loses as much turned as unturned', () => {
    const file = fileOf([pinhole({ principalPoint: [322.5, 243.5], cameraToWorld: poseAt(1) })])
    expectNear(write(format, file, { up: 'z' }).worst, 5, 1e-6)
  })
})

describe.each(['gltf', 'glb'])('an animated %s', (variant) => {
  const animated = (file, options = {}) => write('gltf', file, { variant, animate: true, ...options })
  const timesIn = (file, options = {}) => read(animated(file, options).files).cameras.map(({ time }) => time)

  test('reads back with its poses, names and points, to float32', () => {
    const colours = Uint8Array.from({ length: 258 }, (_, i) => i)
    const cloud = { positions: Float64Array.from(colours, (x) => x / 7), colours }
    const file = path(undefined, { points: cloud })
    const { files, worst } = animated(file)
    const back = read(files)
    expect([back.cameras.map(({ name }) => name), back.points.colours]).toEqual([
      file.cameras.map(({ name }) => name),
      colours,
    ])
    expectNear([...back.points.positions], [...cloud.positions], 2e-6)
    expect(worst).toBeLessThan(1e-3)
    expect(back.unread).toEqual(['the near and far planes of the cameras'])
  })

  test('keeps its digits far from the origin', () => {
    const far = CameraFile.transform({ rotation: Quat.identity, translation: [5e5, 5e6, 0.1] })(
      path(undefined, { points }),
    )
    const { files, worst } = animated(far)
    expectNear([...read(files).points.positions], [...far.points.positions], 1e-6)
    expect(worst).toBeLessThan(1e-3)
  })

  test("has the poses' own times from 0, unless a frame rate is given", () => {
    const timed = path((i) => ({ time: 1.7e9 + i * i }))
    expect([timesIn(timed), timesIn(timed, { fps: 2 })]).toEqual([
      [0, 1, 4],
      [0, 0.5, 1],
    ])
    expectNear(timesIn(path(() => ({ name: '' }))), [0, 1 / 24, 2 / 24], 1e-8)
    expect(warningsOf('gltf', path(), { animate: true })).toContain('24 frames a second')
  })

  test('has the middle lens of a zoom, and measures the rest as lost', () => {
    const { files, worst } = animated(path((i) => ({ camera: pinhole({ focal: [400, 500, 450][i] }) })))
    expectNear([cameraIn(files).focal[0], worst], [450, Math.hypot(319.5, 239.5) / 8], 1e-3)
  })

  test.each([
    [{}, 'the time of camera 1 is not after'],
    [{ fps: 0 }, 'the frame rate is 0'],
  ])('is refused with %j and times that stand still', (options, message) =>
    expect(
      messageOf(CameraFile.encode('gltf', { variant, animate: true, ...options })(path(() => ({ time: 1 })))),
    ).toContain(message),
  )
})

describe('an animation that was edited', () => {
  const edited = (edit) => {
    const scene = JSON.parse(write('gltf', path(undefined, { points }), { animate: true }).text)
    edit(scene)
    return JSON.stringify(scene)
  }

  test.each([
    (scene) => (scene.asset.generator = 'other'),
    (scene) => (scene.animations[0].samplers[0].interpolation = 'CUBICSPLINE'),
    (scene) => (scene.nodes[1].rotation = [0, 1, 0, 0]),
  ])('is passed over as those of other programs are: %#', (edit) => {
    const { cameras, unread } = read(edited(edit))
    expect([cameras.length, unread.slice(1)]).toEqual([1, ['the meshes of the scene', 'the animations of the scene']])
  })

  test.each([
    [(scene) => (scene.buffers[0].uri = scene.buffers[0].uri.slice(0, 77)), 'accessors[1]'],
    [(scene) => (scene.buffers[0] = {}), 'accessors[0]'],
    [(scene) => (scene.animations[0].samplers[0].output = 9), 'accessors[9]'],
    [(scene) => (scene.animations[0].samplers[0].output = 3), 'key 0 has no sound pose'],
  ])('is refused if its buffer does not fit: %#', (edit, message) => expect(refusal(edited(edit))).toContain(message))
})
