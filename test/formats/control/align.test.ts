import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Vec3 } from '../../../src/index.js'
import { linearRpc } from '../../cli/harness.js'
import { fileOf, messageOf, right } from '../support.js'
import { adrift, bare, marksOf, modelOf, placeOf, randomOf, targetsOf, worstMiss } from './site.js'

const [truth, points] = [modelOf(30), targetsOf()]
const model = adrift(truth)
const onEarth = { isOnEarth: true, points: points.map((point) => ({ ...point, position: placeOf(point.position) })) }
const changed = (index, change, all = points) => ({ points: all.with(index, { ...all[index], ...change }) })
const satellites = fileOf([linearRpc(1), linearRpc(-1)])

describe('align', () => {
  test('puts a model back on its control points', () => {
    const { value, similarity, inliers } = right(CameraFile.align({ points })(model))
    expect([worstMiss(value), similarity.scale, inliers.length]).toEqual([
      expect.closeTo(0, 6),
      expect.closeTo(10, 8),
      8,
    ])
    expect(CameraFile.check(value).reprojection.worst).toBeLessThan(1e-6)
    expect(right(CameraFile.align({ points }, { rigid: true })(truth)).similarity.scale).toBe(1)
  })

  test('puts it on the Earth, with deviations along east, north and up, and heights that may stay open', () => {
    const survey = { ...onEarth, ...changed(0, { deviations: [1, 1, 2] }, onEarth.points), heights: 'unknown' }
    const { value } = right(CameraFile.align(survey)(model))
    expect(worstMiss(value)).toBeLessThan(1e-6)
    expect([value.georeference.heights, value.controlPoints[0].deviations]).toEqual(['unknown', [1, 1, 2]])
  })

  test('leaves a check point out, and measures it', () => {
    const position = Vec3.add(points[4].position, [0, 0, 0.25])
    const { value, errors, rejected } = right(CameraFile.align(changed(4, { position, role: 'check' }))(model))
    expect([worstMiss(value), errors[4].found.offset[2], rejected]).toEqual([
      expect.closeTo(0, 6),
      expect.closeTo(-0.25, 6),
      [],
    ])
  })

  test.each([0.5, 30])('rejects a point that is off by %f m, and no point that is only noisy', (off) => {
    const { normal } = randomOf(4)
    const noisy = targetsOf({ noise: () => 0.5 * normal() })
    expect(right(CameraFile.align({ points: noisy })(model)).rejected).toEqual([])
    const found = right(
      CameraFile.align(changed(2, { position: Vec3.add(points[2].position, [off, 0, 0]) }, noisy))(model),
    )
    expect([found.rejected, found.value.controlPoints[2].role]).toEqual([[2], 'check'])
    expect(worstMiss(found.value)).toBeLessThan(0.15)
  })

  test('finds a point past a mark on the wrong target', () => {
    const marks = points[4].marks.with(0, { ...points[4].marks[0], pixel: [300, 300] })
    const { residuals, errors } = right(CameraFile.align(changed(4, { marks }), { threshold: 1 })(model))
    expect([residuals[4], errors[4].found.strays.length]).toEqual([expect.closeTo(0, 6), 1])
  })

  const inLine = [-30, -10, 10, 30].map((x) => ({ name: `${x}`, position: [x, 0, 0], marks: marksOf([x, 0, 0]) }))
  const scaled = (by) =>
    points.map((point) => ({
      ...point,
      marks: point.marks.map((mark) => ({ ...mark, pixel: mark.pixel.map((x) => by * x) })),
    }))

  test.each([
    [changed(0, { marks: points[0].marks.slice(0, 1) }, points.slice(0, 3)), 'too-few', 'but there are 2'],
    [{ points: inLine }, 'degenerate', 'one line'],
    [{ points: scaled(0.5) }, 'invalid', "images of the model's size"],
    [{ points: scaled(2) }, 'invalid', 'outside its 2000x1500 pixels'],
    [changed(1, { name: 'P1' }), 'invalid', 'several control points are named "P1"'],
    [changed(1, { position: [NaN, 0, 0] }), 'invalid', 'the position of "P2" is not finite'],
    [{ ...changed(0, { position: [0, 91, 0] }), isOnEarth: true }, 'invalid', 'no longitude and latitude'],
    [changed(1, { deviations: [1, 0, 1] }), 'invalid', 'the deviations of "P2"'],
    [changed(1, { marks: [0, 0].map((camera) => ({ camera, pixel: [1, 1] })) }), 'invalid', 'twice'],
    [changed(1, { marks: [{ camera: 0, pixel: [NaN, 1] }] }), 'invalid', 'a pixel that is not finite'],
    [{ points: [] }, 'invalid', 'they name none'],
  ])('refuses %#', (survey, code, words) =>
    expect(CameraFile.align(survey)(model).left).toMatchObject({ code, message: expect.stringContaining(words) }),
  )

  test('refuses the mirror image of level places, unless told that all is accepted', () => {
    const mirrored = targetsOf({ relief: 0 }).map(({ position: [x, y, z], ...rest }) => ({
      ...rest,
      position: placeOf([y, x, z]),
    }))
    const codeWith = (options) => CameraFile.align({ isOnEarth: true, points: mirrored }, options)(model).left?.code
    expect([codeWith({}), codeWith({ maxUncertainty: Infinity })]).toEqual(['ambiguous', undefined])
  })

  test('refuses RPCs', () => expect(messageOf(CameraFile.align(onEarth)(satellites))).toContain('adjust it instead'))
})

describe('addControl', () => {
  const placed = adrift(right(CameraFile.align(onEarth)(model)).value)

  test('puts places into the world that the file has, and warns of images that it lacks', () => {
    const added = right(CameraFile.addControl(onEarth)(CameraFile.drop('*01.JPG')(placed)))
    expect(Math.max(...CameraFile.controlErrors(added).map(({ pixels }) => pixels))).toBeLessThan(1e-5)
    expect(added.warnings).toEqual(['passed over the marks in 1 image naming no one camera: "IMG_0001.JPG"'])
  })

  test.each([
    [onEarth, model, 'the model has no place there'],
    [{ ...onEarth, heights: 'unknown' }, placed, 'the heights of the control points'],
    [
      onEarth,
      { ...placed, georeference: { ...placed.georeference, heights: 'sea-level' } },
      'the heights of the model',
    ],
    [{ points }, satellites, 'an RPC takes control points on the Earth'],
    [onEarth, satellites, 'no mark is in an image of the model'],
  ])('refuses %#', (survey, file, words) => expect(messageOf(CameraFile.addControl(survey)(file))).toContain(words))
})

describe('tie points', () => {
  const read = (text, options = {}) => CameraFile.decodeTiePoints(text, { cameras: 3, ...options })

  test('are added after the points and the features that a model has', () => {
    const { length } = truth.observations.points
    const features = Uint32Array.from({ length }, (_, i) => 2 * i)
    const before = { ...truth, observations: { ...truth.observations, features, ranks: new Uint32Array(length) } }
    const after = right(
      CameraFile.addTiePoints([...points, { name: 'lone', marks: points[0].marks.slice(0, 1) }])(before),
    )
    const { reprojection, fault } = CameraFile.check(after)
    expect([reprojection.count, fault]).toEqual([length + points.flatMap(({ marks }) => marks).length, undefined])
    expect(reprojection.worst).toBeLessThan(1e-6)
    const own = after.observations.features.subarray(0, after.observations.starts[1])
    expect(new Set(own).size).toBe(own.length)
    expect(after.warnings).toEqual(['left out 1 tie point without two rays that meet: "lone"'])
  })

  test('are refused if none meets, or the file is unsound', () => {
    const lone = [{ name: '', marks: points[0].marks.slice(0, 1) }]
    expect(messageOf(CameraFile.addTiePoints(lone)(bare))).toContain('no tie point has marks in two images')
    expect(messageOf(CameraFile.addTiePoints(points)({ ...truth, cameras: [] }))).toContain('the file has 0')
  })

  test('are read with a row for each mark, which may be repeated', () =>
    expect(
      read('Image;Point;col;row\na.tif;7;1,5;2\nb.tif;7;3;4\nb.tif;7;3;4\n', { pixelOrigin: 'corner' }).right,
    ).toEqual([
      {
        name: '7',
        marks: [
          { camera: 'a.tif', pixel: [1, 1.5] },
          { camera: 'b.tif', pixel: [2.5, 3.5] },
        ],
      },
    ]))

  test('are read with a row for each point', () =>
    expect(read('pixel_x_1,pixel_y_1,pixel_x_2,pixel_y_2,pixel_x_3,pixel_y_3\n1,2,,,5,6\n').right).toEqual([
      {
        name: 'line 2',
        marks: [
          { camera: 0, pixel: [1, 2] },
          { camera: 2, pixel: [5, 6] },
        ],
      },
    ]))

  test.each([
    ['1 2 3 4\n', 'tie points need a header'],
    ['x1,y1,x2,y2\n1,2,3,4\n', 'pixels for 2 cameras, but the model has 3'],
    ['point,image,u,v\n1,a,3,4\n', 'its corner, as in GDAL and COLMAP; pass the pixelOrigin option'],
    ['point,pixel_x,pixel_y\n1,3,4\n', 'no column titled "image"'],
    ['image,pixel_x,pixel_y\n1,3,4\n', 'no column titled "point"'],
    ['point,image,pixel_x,pixel_y\n', 'no rows'],
    ['point,image,pixel_x,pixel_y\n1,,3,4\n', 'line 2: the row names no image'],
    ['point,image,pixel_x,pixel_y\n1,a,3,4\n1,a,3,5\n', 'line 3: "1" has another pixel in "a" on line 2'],
    [Buffer.from('point,image,pixel_x,pixel_y\n1,\xe4,3,4\n', 'latin1'), 'is not valid text'],
  ])('refuses %j', (text, words) => expect(messageOf(read(text))).toContain(words))
})
