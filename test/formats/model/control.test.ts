import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { mapCameras } from '../../../src/formats/model/edit.js'
import { bent } from '../../../src/formats/shared/mapCoordinates.js'
import { Camera, Lens, Quat, Rigid, Similarity, Vec3 } from '../../../src/index.js'
import { some } from '../../support.js'
import { samples } from '../samples.js'
import { messageOf, right, textOf, written } from '../support.js'
import { surveyed as file } from '../surveyed.js'

const [gate, well] = file.controlPoints
const near = (numbers, digits = 8) => numbers.map((x) => expect.closeTo(x, digits))
const offsetsOf = (of) => CameraFile.controlErrors(of).map(({ found }) => found?.offset)
const lossesIn = (format, of) => right(CameraFile.encode(format)(of)).losses.map(({ message }) => message)
const by = { rotation: Quat.fromRotationVector([0.3, -1, 2]), translation: [100, -3, 8], scale: 3 }
/** A unit of that world is two metres. */
const offsets = [near([0, 0, 0]), near([0.5, 0, 0])]

describe('control points', () => {
  test('have errors in metres and in pixels', () =>
    expect(CameraFile.controlErrors(file)[1]).toEqual({
      name: 'well',
      role: 'check',
      marks: [16, 16],
      pixels: 16,
      found: {
        position: near([1, 1, 8]),
        offset: offsets[1],
        distance: expect.closeTo(0.5, 8),
        residual: expect.closeTo(0, 8),
        strays: [],
      },
    }))

  test('have an infinite error in a camera that cannot see them, and a file without any has no errors', () => {
    const behind = { ...file, controlPoints: [{ ...gate, position: [0, 0, -4] }] }
    expect(CameraFile.controlErrors(behind)[0].marks).toEqual([Infinity, Infinity])
    expect(CameraFile.controlErrors({ ...file, controlPoints: undefined })).toEqual([])
  })

  test('move with the world, and keep their errors and their deviations on the Earth', () => {
    const moved = CameraFile.transform(by)(file)
    expect(offsetsOf(moved)).toEqual(offsets)
    expect(moved.controlPoints[0].deviations).toEqual([0.75, 0.75, 1.5])
    const turned = bent(Rigid.transformPoint({ rotation: by.rotation, translation: [1, 2, 3] }), file)
    expect(offsetsOf(turned)).toEqual(offsets)
  })

  test('stay on the Earth with RPCs, where their errors are east, north and up', () => {
    const [{ camera }] = samples.satellite.cameras
    const leaning = { ...camera, xNumerator: camera.xNumerator.with(3, 0.2) }
    const place = camera.groundOffset
    const cameras = [camera, leaning].map((one) => ({ name: '', camera: one }))
    const marks = cameras.map((named, i) => ({ camera: i, pixel: some(Camera.project(named.camera)(place)) }))
    const controlPoints = [{ ...gate, position: Vec3.subtract(place, [0, 0, 3]), marks }]
    const moved = CameraFile.transform(by)({ ...samples.satellite, cameras, controlPoints })
    expect(offsetsOf(moved)).toEqual([near([0, 0, 3], 5)])
  })

  test('follow their cameras, and stay without them', () => {
    const kept = CameraFile.drop('right/*')(file)
    expect(kept.controlPoints.map(({ marks }) => marks.map(({ camera }) => camera))).toEqual([[0, 1], [0]])
    expect(offsetsOf(kept)).toEqual([offsets[0], undefined])
    expect(CameraFile.dropPoints(file).controlPoints).toEqual(file.controlPoints)
  })

  test('follow a resizing and a crop', () => {
    const changed = CameraFile.crop({ origin: [7, 9], size: [300, 200] })(right(CameraFile.resize(0.5)(file)))
    expect(CameraFile.controlErrors(changed).map(({ pixels }) => pixels)).toEqual([0, 8])
  })

  test('follow an undistortion, in which a mark without a ray is left out', () => {
    const warped = mapCameras((camera) => ({ ...camera, lens: Lens.polynomial({ radial: [-0.2] }) }))(file)
    const marks = [0, 1].map((camera) => ({
      camera,
      pixel: some(Camera.project(warped.cameras[camera].camera)([1, 1, 3])),
    }))
    const controlPoints = [{ ...gate, position: [1, 1, 3], marks: [...marks, { camera: 2, pixel: [9000, 0] }] }]
    const plain = right(CameraFile.undistort()({ ...warped, controlPoints })).file
    expect(CameraFile.controlErrors(plain)[0].marks).toEqual(near([0, 0]))
    expect(plain.warnings).toContain('left out 1 mark that a plain camera has no pixel for')
  })

  test('are joined where name and place agree', () => {
    const other = { ...file, controlPoints: [gate, { ...well, position: [5, 5, 5] }, { ...gate, name: 'post' }] }
    const both = CameraFile.merge(CameraFile.transform(by)(other))(file).controlPoints
    expect(both.map(({ name, marks }) => [name, ...marks.map(({ camera }) => camera)].join(' '))).toEqual([
      'gate 0 2 3 5',
      'well 0 1',
      'well 3 4',
      'post 3 5',
    ])
    expect(CameraFile.merge({ ...file, controlPoints: undefined })(file).controlPoints).toEqual(file.controlPoints)
    expect(CameraFile.merge(file)({ ...file, controlPoints: undefined }).controlPoints).toHaveLength(2)
  })

  test('keep their place on the Earth when shared images move their model', () => {
    const worldToEcef = Similarity.multiply(file.georeference.worldToEcef, {
      ...Similarity.identity,
      translation: [1, 0, 0],
    })
    const other = { ...file, georeference: { worldToEcef } }
    const merged = right(CameraFile.mergeByImages(other)({ ...file, controlPoints: undefined })).file
    expect(merged.controlPoints[0].position).toEqual(near([1, 0, 4]))
  })

  test('are reported as lost, and are not written with a mark in no camera', () => {
    expect(lossesIn('colmap-text', file)).toContain('colmap-text cannot hold the 2 control points')
    const stray = { ...file, controlPoints: [{ ...gate, marks: [{ camera: 3, pixel: [0, 0] }] }] }
    expect(messageOf(CameraFile.encode('alidade-json')(stray))).toBe(
      '"gate" is marked in a camera that the file does not have',
    )
  })
})

describe('the covariance of the intrinsics', () => {
  const cornerOf = (of) =>
    CameraFile.covarianceOf(of.cameras[0])
      ?.slice(0, 4)
      .map((row) => row.slice(0, 5))

  test('follows a resizing and a crop', () => {
    const resized = right(CameraFile.resize([320, 120])(file))
    expect(cornerOf(CameraFile.crop({ origin: [5, 5], size: [99, 99] })(resized))).toEqual([
      [4, 0.5, 1, 0.5, 0],
      [0.5, 1, 0.5, 0.25, 0],
      [1, 0.5, 4, 0.5, 0],
      [0.5, 0.25, 0.5, 1, 0],
    ])
  })

  test('outlasts a move, and not a change of the camera', () => {
    expect(cornerOf(CameraFile.transform(by)(file))).toEqual(cornerOf(file))
    expect(mapCameras((camera) => camera)(file).cameras[0]).not.toHaveProperty('uncertainty')
  })

  test.each([{ ...file.cameras[0].camera, focal: [500, 512] }, samples.satellite.cameras[0].camera])(
    'is neither given, nor revived by an edit, nor written, after a change by hand: %#',
    (camera) => {
      const stale = {
        format: '',
        unread: [],
        warnings: [],
        cameras: [{ ...file.cameras[0], mount: undefined, camera }],
      }
      expect(cornerOf(stale)).toBeUndefined()
      expect(cornerOf(CameraFile.crop({ origin: [0, 0], size: [9, 9] })(stale))).toBeUndefined()
      expect(lossesIn('alidade-json', stale)).toEqual(['the covariances were left out, as they no longer fit 1 camera'])
    },
  )

  test('is reported as lost', () =>
    expect(lossesIn('colmap-text', file)).toContain('colmap-text cannot hold the covariance of 1 camera'))

  test('is not read unless it is square', () => {
    const stored = JSON.parse(textOf(written('alidade-json', file)))
    stored.cameras[0].uncertainty.covariance.pop()
    expect(messageOf(CameraFile.decode({ 'a.json': JSON.stringify(stored) }))).toContain('a row and a column for each')
  })
})
