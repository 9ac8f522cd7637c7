import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { compare, type Comparison } from '../../../src/formats/compare/index.js'
import { Camera, Orthographic, Pinhole, Quat, Rigid, type Similarity, Vec3 } from '../../../src/index.js'
import { fileOf, linearRpc } from '../../cli/harness.js'
import { expectNear } from '../../support.js'

const poses: Rigid.Rigid[] = [
  { rotation: Quat.fromRotationVector([0.3, -0.2, 0.5]), translation: [1, 2, 3] },
  { rotation: Quat.fromRotationVector([-0.7, 0.4, 0.1]), translation: [-2, 1, 4] },
  { rotation: Quat.fromRotationVector([0.2, 1.1, -0.6]), translation: [3, -1, 2] },
  { rotation: Quat.fromRotationVector([1.2, 0.1, 0.9]), translation: [0.5, 4, -1] },
]
const at = (cameraToWorld: Rigid.Rigid): Pinhole.Pinhole =>
  Pinhole.make({ size: [640, 480], focal: 500, principalPoint: [310, 250], cameraToWorld })
const cameras = poses.map(at)

type Cameras = Parameters<typeof fileOf>[0]

const compared = (a: Cameras, b: Cameras, align = false): Comparison => {
  const result = compare(fileOf(a), fileOf(b), { align, byOrder: true })
  if (E.isLeft(result)) throw new Error(result.left.message)
  return result.right
}

describe('matching', () => {
  const named = (names: string) => ({
    ...fileOf([]),
    cameras: names.split(' ').map((name) => ({ name: name === '-' ? '' : name, camera: cameras[0]! })),
  })
  // Each row gives the partner of each camera of the first file, or - for none.
  test.each([
    ['a.png b.png c.png', 'b.png a.png', 'name', '1 0 -'],
    ['a.png é.png', 'images\\e\u0301.JPG x a.png', 'base name', '2 0'],
    ['/photos/a.jpg /photos/b.jpg', 'images/b.png images/a.png', 'base name', '1 0'],
    ['left/1.jpg right/1.jpg', 'images/right/1.jpg images/left/1.jpg', 'end of path', '1 0'],
    ['left/1.jpg right/1.jpg', './images/right/1 C:\\shoot\\left\\1.png', 'end of path', '1 0'],
    ['x/cam/1.jpg y/cam/1.jpg', 'in/y/cam/1.jpg in/x/cam/1.jpg', 'end of path', '1 0'],
    ['1.jpg left/1.jpg', 'images/left/1.jpg images/1.jpg', 'end of path', '1 0'],
    ['1.jpg 1.png', 'images/1.png images/1.jpg', 'end of path', '1 0'],
    ['left/1.jpg', 'right/1.jpg left/1.png', 'end of path', '1'],
    ['left/1.jpg right/1.jpg left/2.jpg', 'in/left/1.jpg in/right/1.jpg in/right/2.jpg', 'end of path', '0 1 -'],
    ['left/1.jpg right/1.jpg', 'left/1.jpg top/1.jpg', 'name', '0 -'],
    ['t1.5', 't1.7', 'index', '0'],
    ['a.jpg b.jpg', '- -', 'index', '0 1'],
    ['cam0 cam1', 'left right', 'index', '0 1'],
    ['a a b', 'a a b', 'index', '0 1 2'],
  ])('%s with %s is by %s', (a, b, matchedBy, partners) => {
    const indices = partners.split(' ').flatMap((j, i) => (j === '-' ? [] : [[i, Number(j)]]))
    const { right: there } = compare(named(a), named(b))
    expect(there.matchedBy).toBe(matchedBy)
    expect(there.pairs.map((pair) => pair.indices)).toEqual(indices)
    expect(there.unmatched.map(({ length }) => length + indices.length)).toEqual([a, b].map((x) => x.split(' ').length))
    const back = compare(named(b), named(a)).right.pairs.map((pair) => pair.indices.toReversed())
    expect(back.sort()).toEqual(indices)
  })

  test("LLFF's rows go with the images in order of name", () => {
    const [model, rows] = [named('c.jpg a.jpg b.jpg'), { ...named('- - -'), format: 'llff' }]
    const partners = (a, b) => compare(a, b).right.pairs.map(({ indices }) => indices[1])
    expect([partners(model, rows), partners(rows, model)]).toEqual([
      [2, 0, 1],
      [1, 2, 0],
    ])
  })

  test.each([
    ['l/a.png r/a.png', 'a.jpg'],
    ['l/a.png r/a.png', 'x/a.png y/a.png'],
    ['a.jpg b.jpg', 'c.jpg d.jpg'],
    ['0.jpg 1.jpg', 'a.jpg b.jpg'],
    ['cam1 cam0', 'left right'],
    ['a.jpg b.jpg c.jpg', '- -'],
    ['- - -', '- -'],
  ])('%s with %s would be a guess, unless order is asked for', (a, b) => {
    expect(compare(named(a), named(b)).left).toMatchObject({
      code: 'unpaired',
      message: expect.stringMatching(/^no camera can be paired by name: the first file has .*byOrder/),
    })
    expect(compare(named(a), named(b), { byOrder: true }).right.matchedBy).toBe('index')
  })
})

test('equal cameras differ by nothing', () => {
  const { worst, explanation } = compared(cameras, cameras)
  expect([worst, explanation]).toEqual([{ pixels: 0, angle: 0, distance: 0 }, undefined])
})

test('each measure is the worst of any pair, and an odd difference gets no explanation', () => {
  const roll = Rigid.fromRotation(Quat.fromAxisAngle(Vec3.unitZ, 0.01))
  const moved = [
    at(Rigid.multiply(poses[0]!, roll)),
    at(Rigid.multiply(poses[1]!, Rigid.fromTranslation([0.002, 0, 0]))),
  ]
  const { worst, explanation } = compared(cameras, moved)
  // The corner farthest from the principal point swings about it.
  expectNear(worst, { pixels: 2 * Math.sin(0.005) * Math.hypot(329, 250), angle: 0.01, distance: 0.002 }, 1e-9)
  expect(explanation).toBeUndefined()
})

const halfTurn = (axis: Vec3.UnitVec3): Rigid.Rigid => Rigid.fromRotation(Quat.fromAxisAngle(axis, Math.PI))
const mirrorX = ({ rotation: [x, y, z, w], translation }: Rigid.Rigid) =>
  ({ rotation: [x, -y, -z, w], translation: Vec3.multiply(translation, [-1, 1, 1]) }) as unknown as Rigid.Rigid

describe('explanations', () => {
  test.each<[RegExp, (pose: Rigid.Rigid) => Rigid.Rigid]>([
    [/^the cameras .* flipped y and z axes, as between OpenGL/, (pose) => Rigid.multiply(pose, halfTurn(Vec3.unitX))],
    [/^the world .* flipped x and y axes$/, (pose) => Rigid.multiply(halfTurn(Vec3.unitZ), pose)],
    [
      /^the cameras .* its x, y, z are the first's z, -x, -y/,
      (pose) => Rigid.multiply(pose, Rigid.changeAxes('ros', 'opencv')),
    ],
    [
      /^the world .* its x, y, z are the first's x, -z, y/,
      (pose) => Rigid.multiply(Rigid.fromRotation(Quat.fromAxisAngle(Vec3.unitX, Math.PI / 2)), pose),
    ],
    [/^the world .* a flipped x axis\nthe cameras .* a flipped x axis$/, mirrorX],
    [
      /^the positions .* a flipped y axis/,
      (pose) => ({ ...pose, translation: Vec3.multiply(pose.translation, [1, -1, 1]) }),
    ],
    [/^an inverted pose: .* world-to-camera where camera-to-world belongs, or the reverse$/, Rigid.invert],
    [/^an inverted pose: the rotations .* transposed$/, (pose) => ({ ...pose, rotation: Quat.invert(pose.rotation) })],
    [
      /^an inverted pose: .* translation where the position belongs$/,
      (pose) => ({ ...pose, translation: Rigid.invert(pose).translation }),
    ],
    [
      /^an inverted pose: .*\nthe cameras .* flipped y and z/,
      (pose) => Rigid.invert(Rigid.multiply(pose, halfTurn(Vec3.unitX))),
    ],
  ])('%s', (message, spoil) => {
    const { explanation } = compared(cameras, poses.map(spoil).map(at))
    expect(explanation?.messages.join('\n')).toMatch(message)
    expect(explanation?.pixelsLeft).toBeLessThan(1e-6)
  })

  const orthographic = Orthographic.make({ size: [640, 480], pixelsPerUnit: 10 })
  test.each<[string, Camera.Camera, Camera.Camera]>([
    [
      "half-pixel shift: the second file's pixels are the first's plus (0.5, 0.5)",
      cameras[0]!,
      { ...cameras[0]!, principalPoint: [310.5, 250.5] },
    ],
    [
      "one-pixel shift: the second file's pixels are the first's plus (-1, -1)",
      linearRpc(),
      linearRpc(1, { pixelOffset: [999, 999] }),
    ],
    ['plus (0, -0.5)', orthographic, { ...orthographic, principalPoint: [319.5, 239] }],
    ['flipped y axis: it is measured from the bottom', cameras[0]!, { ...cameras[0]!, principalPoint: [310, 229] }],
    [
      'the images of the second file have a flipped y axis',
      linearRpc(),
      linearRpc(1, { size: [2001, 2001], pixelScale: [1000, -1000] }),
    ],
    ['half-pixel', cameras[0]!, { ...at(Rigid.invert(poses[0]!)), principalPoint: [309.5, 249.5] }],
  ])('%s', (message, a, b) => {
    const { explanation } = compared([a], [b])
    expect(explanation?.messages.at(-1)).toContain(message)
    expect(explanation?.pixelsLeft).toBeLessThan(1e-6)
  })

  test('a shift that is only near a half, or comes with another focal length, is not called one', () => {
    expect(compared(cameras, [{ ...cameras[0]!, principalPoint: [310.3, 250.3] }]).explanation).toBeUndefined()
    expect(
      compared(cameras, [{ ...cameras[0]!, principalPoint: [310.5, 250.5], focal: [501, 501] }]).explanation,
    ).toBeUndefined()
  })
})

describe('align', () => {
  const by: Similarity.Similarity = {
    rotation: Quat.fromRotationVector([1, 2, -0.5]),
    translation: [10, -20, 5],
    scale: 4,
  }
  const onLine = poses.map((pose, i) => at({ ...pose, translation: [i, 0, 0] }))

  test.each([
    ['spread out', cameras, 0.25],
    ['on one line', onLine, 0.25],
    ['alone', cameras.slice(0, 1), 1],
  ])('undoes a similarity of cameras %s', (_, originals, scale) => {
    const { worst, alignment } = compared(originals, originals.map(Camera.transform(by)), true)
    expect(worst.pixels).toBeLessThan(1e-6)
    expect(alignment?.scale).toBeCloseTo(scale, 12)
  })

  test('takes the turn about a noisy line from the orientations', () => {
    const a = poses.map((pose, i) => at({ ...pose, translation: [i, 0, i === 1 ? 1e-3 : 0] }))
    const b = poses.map((pose, i) => at({ ...pose, translation: [i, i === 1 ? 1e-3 : 0, 0] }))
    expect(compared(a, b, true).worst.angle).toBeLessThan(1e-9)
  })

  test('still finds flipped cameras and inverted poses', () => {
    const flipped = poses.map((pose) => Camera.transform(by)(at(Rigid.multiply(pose, halfTurn(Vec3.unitX)))))
    expect(compared(cameras, flipped, true).explanation?.messages[0]).toContain('flipped y and z')
    expect(compared(cameras, poses.map(Rigid.invert).map(at), true).explanation?.messages[0]).toContain('inverted pose')
  })
})

test('an RPC in local metres differs by a plain distance', () => {
  const local = (x: number) =>
    linearRpc(0, { groundOffset: [x, 0, 0], groundScale: [500, 500, 50], size: [2001, 2001] })
  expectNear(compared([local(0)], [local(3)]).worst, { pixels: 6, angle: 0, distance: 3 }, 1e-9)
})

test('RPCs differ by their rays and their ground points', () => {
  const { worst } = compared([linearRpc(0)], [linearRpc(0, { pixelOffset: [1000, 1008] })])
  // 8 pixels are 0.001 degrees of latitude, which at 50 degrees are 111.23 m.
  expectNear(worst, { pixels: 8, angle: (0.001 * Math.PI) / 180, distance: 111.23 }, 0.01)
  expect(worst.angle).toBeCloseTo((0.001 * Math.PI) / 180, 8)
})

test.each<[Cameras, Cameras, boolean, string]>([
  [[], cameras, false, 'the first file has no camera'],
  [cameras, [], false, 'the second file has no camera'],
  [cameras.slice(0, 1), [linearRpc()], false, 'camera 0 is an RPC in only one of the files'],
  [[linearRpc()], [linearRpc()], true, 'cannot be aligned'],
])('refusal %#', (a, b, align, message) =>
  expect(compare(fileOf(a), fileOf(b), { align })).toMatchObject({
    left: { message: expect.stringContaining(message) },
  }),
)

test('of very many pairs the worst is measured as it is alone, and the others nearly so', () => {
  const many = Array.from({ length: 1200 }, (_, i) => at({ ...poses[i % 4]!, translation: [i, 0, 0] }))
  const moved = many.map((camera, i) => Camera.transform(Rigid.fromTranslation([0, 1e-6 * (i + 1), 0]))(camera))
  const { pairs, worst } = compared(many, moved)
  const alone = (i: number): number => compared([many[i]!], [moved[i]!]).worst.pixels
  expect(worst.pixels).toBe(alone(pairs.findIndex(({ pixels }) => pixels === worst.pixels)))
  for (const i of [0, 1, 2, 3]) expectNear(pairs[i]!.pixels / alone(i), 1, 0.03)
})
