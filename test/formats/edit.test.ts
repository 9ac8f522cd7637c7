import fc from 'fast-check'
import { flow } from 'fp-ts/lib/function.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { matcherOf, rewriterOf } from '../../src/formats/edit/pattern.js'
import { CameraFile } from '../../src/formats/index.js'
import { Frame, Rigid, Similarity } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import { sceneOf } from './check/scene.js'
import { fixture, read, write } from './programs/support.js'
import { reconstruction } from './reconstruction.js'
import { points, samples } from './samples.js'
import { messageOf, right, satellite } from './support.js'

const scene = sceneOf()
const namesOf = ({ cameras }) => cameras.map(({ name }) => name)

/** The error of each observation, under the ids of its image and its point. */
const errorsOf = (file): Map<string, number> => {
  const errors = some(CameraFile.reprojectionErrors(file)).observations
  const { rows, cameras } = CameraFile.tracksOf(file.observations)
  return new Map(
    [...rows].map((row, i) => [
      `${file.cameras[cameras[i]].id} ${file.points.ids[file.observations.points[row]]}`,
      errors[row],
    ]),
  )
}

test("every edit but resizing keeps each remaining observation's error", () => {
  const edit = fc.oneof(
    fc.subarray([0, 1, 2, 3, 4, 5]).map((some) => CameraFile.drop((_, index) => index > 0 && some.includes(index))),
    fc.constantFrom(
      CameraFile.rename((name) => `x/${name}`),
      CameraFile.sortByName,
      CameraFile.recentre,
      CameraFile.addPoints(points),
      CameraFile.merge({
        ...samples.fisheye,
        cameras: samples.fisheye.cameras.map((named) => ({ ...named, id: 100 })),
      }),
    ),
    Arbitrary.similarity({ reach: 100 }).map(CameraFile.transform),
    fc
      .tuple(fc.integer({ min: -50, max: 50 }), fc.nat(50))
      .map((origin) => CameraFile.crop({ origin, size: [300, 200] })),
  )
  const before = errorsOf(scene)
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const edited = flow(...edits)(scene)
      expect(CameraFile.check(edited).fault).toBeUndefined()
      for (const [key, error] of errorsOf(edited)) expectNear(error, before.get(key), 1e-6)
    }),
  )
})

test('resizing scales the errors', () => {
  const resized = errorsOf(right(CameraFile.resize(0.5)(scene)))
  for (const [key, error] of errorsOf(scene)) expectNear(resized.get(key), error / 2, 1e-12)
})

test.each([
  [satellite, 0.5, 'pass the size option'],
  [scene, [0, 5], 'must be positive'],
])('resizing is refused %#', (file, to, message) => expect(messageOf(CameraFile.resize(to)(file))).toContain(message))

test('a crop warns of what now lies outside', () =>
  expect(CameraFile.crop({ origin: [300, 0], size: [340, 480] })(reconstruction).warnings).toEqual([
    'kept 4 2D points outside the cropped images',
  ]))

describe('picking', () => {
  test.each([
    ['day/*', [0, 1, 2]],
    ['*/?.png', [0, 1, 2, 3, 4, 5]],
    [/[14]/g, [1, 4]],
    ['day', []],
  ])('%s', (choice, indices) =>
    expect(namesOf(CameraFile.pick(choice)(scene))).toEqual(indices.map((i) => scene.cameras[i].name)),
  )

  test('leaves no point that is seen once', () =>
    expect(CameraFile.check(CameraFile.pick('day/*')(scene)).tracks).toMatchObject({ shortest: 2, tooShort: 0 }))

  test('one camera keeps what it sees', () => expect(CameraFile.pick('day/0.png')(scene).points.ids).toHaveLength(30))

  test('a frame goes with its last camera', () =>
    expect(CameraFile.drop('left/1*')(reconstruction).rigFrames).toHaveLength(1))
})

describe('patterns', () => {
  test('agree with regular expressions', () =>
    fc.assert(
      fc.property(fc.stringMatching(/^[ab*?]{0,6}$/), fc.stringMatching(/^[ab]{0,7}$/), (pattern, name) => {
        const expression = new RegExp(`^${pattern.replaceAll('?', '(.)').replaceAll('*', '(.*?)')}$`)
        expect(matcherOf(pattern)(name)).toEqual(expression.exec(name)?.slice(1))
      }),
      { numRuns: 2000 },
    ))

  test('rewrite the names that fit', () =>
    expect(['a/b.JPG', 'c.png'].map(rewriterOf('*/*.JPG', '*_*.png'))).toEqual(['a_b.png', 'c.png']))
})

describe('merging', () => {
  const merged = CameraFile.merge(reconstruction)(reconstruction)

  test('raises the ids that would repeat, and keeps each rig with its own cameras', () => {
    expect(merged.cameras.map(({ id }) => id)).toEqual([3, 8, 9, 10, 15, 16])
    expect([...merged.points.ids]).toEqual([5, 11, 40, 41, 47, 76])
    expect(merged.rigs[1].sensors.slice(0, 2).map(({ id }) => id)).toEqual(
      merged.cameras.slice(3, 5).map(({ calibration }) => calibration.id),
    )
    expect(write('alidade-json', merged).losses).toBe('')
    expectNear(CameraFile.check(merged).reprojection.mean, CameraFile.check(reconstruction).reprojection.mean)
  })

  test('moves a model by its place on the Earth', () => {
    const elsewhere = CameraFile.transform(Rigid.fromTranslation([5, 6, 7]))(reconstruction)
    expectNear(
      CameraFile.centreOf(CameraFile.merge(elsewhere)(reconstruction)),
      CameraFile.centreOf(reconstruction),
      1e-8,
    )
  })
})

test('recentring keeps the way back to the Earth', () => {
  const centred = CameraFile.recentre(reconstruction)
  const placeOf = (file) => Similarity.transformPoint(file.georeference.worldToEcef)(CameraFile.centreOf(file))
  expectNear([CameraFile.centreOf(centred), placeOf(centred)], [[0, 0, 0], placeOf(reconstruction)], 1e-9)
})

describe('clouds', () => {
  test.each([true, false])('go through PLY', (ascii) =>
    expect(right(CameraFile.decodePly(CameraFile.encodePly(points, { ascii }))).points).toEqual(points),
  )

  test('an empty one is refused', () =>
    expect(messageOf(CameraFile.decodePly(CameraFile.encodePly({ positions: [], colours: [] })))).toContain('no point'))

  test('dropped, leave their observations unmatched', () => {
    const bare = CameraFile.dropPoints(reconstruction)
    expect([bare.points, new Set(bare.observations.points)]).toEqual([undefined, new Set([CameraFile.UNMATCHED])])
    expect(CameraFile.dropPoints(bare)).toBe(bare)
  })
})

describe('a hierarchy of frames', () => {
  test("takes a lidar's points to a camera", () => {
    const file = read(fixture('written/kitti-odometry-calib.txt'))
    const lidarToCamera = right(Frame.between(right(CameraFile.toHierarchy(file)))('lidar', 'cam2'))
    expectNear(lidarToCamera, Rigid.invert(file.cameras[2].camera.cameraToWorld), 1e-14)
  })

  test.each([
    ['time', reconstruction, 10.75],
    ['id', { ...reconstruction, cameras: reconstruction.cameras.map((named) => ({ ...named, time: undefined })) }, 5],
  ])('follows a rig by %s', (_, file, time) =>
    expectNear(
      right(Frame.between(right(CameraFile.toHierarchy(file)))('right', 'world', time)).translation,
      [0.5, 0.5, 0],
    ),
  )

  test('hangs loose cameras from the world, and refuses a repeated name', () => {
    expect(Frame.toLinks(right(CameraFile.toHierarchy(scene))).map(({ name }) => name)).toEqual(namesOf(scene))
    expect(CameraFile.toHierarchy(CameraFile.merge(scene)(scene)).left.message).toContain('day/0.png')
  })
})
