import { describe, expect, test } from 'vitest'
import * as Lens from '../../src/camera/Lens.js'
import { CameraFile } from '../../src/formats/index.js'
import { expectNear } from '../support.js'
import { sceneOf } from './check/scene.js'
import { read, write } from './programs/support.js'
import { reconstruction } from './reconstruction.js'
import { right } from './support.js'

const through = (format: string, file, options = {}) => read(write(format, file, options).files, { observations: true })
const errorOf = (file) => CameraFile.check(file).reprojection

const HOLDERS = [
  'colmap-text',
  'colmap-binary',
  'bundler',
  'opensfm',
  'meshroom',
  'openmvg',
  'nvm',
  'bal',
  'alidade-xml',
]

describe.each(HOLDERS)('%s', (format) => {
  test('keeps every error of a model whose lens it holds', () => {
    const scene = sceneOf({
      lens: format === 'nvm' ? { kind: 'inverseRadial', k: 0.1 } : Lens.polynomial({ radial: [-0.1, 0.02] }),
    })
    expectNear(errorOf(through(format, scene)), errorOf(scene), 1e-9)
  })

  test('changes the error of another by no more than the loss that it reports', () => {
    const scene = sceneOf({ lens: { kind: 'division', k: -0.2 } })
    const change = Math.abs(errorOf(through(format, scene)).mean - errorOf(scene).mean)
    expect(change).toBeLessThanOrEqual(write(format, scene).worst + 1e-6)
  })

  test('reads them unless they are declined', () => {
    const { files } = write(format, sceneOf())
    expect(read(files).observations.points.length).toBeGreaterThan(0)
    const { observations, unread } = read(files, { observations: false })
    expect([observations, unread.join()]).toEqual([undefined, expect.stringMatching(/observations|views/)])
  })
})

test.each(['bundler', 'opensfm', 'meshroom', 'openmvg', 'nvm'])(
  '%s keeps the numbers of features and the order of tracks',
  (format) => {
    const tracks = (file) => {
      const { rows, cameras } = CameraFile.tracksOf(file.observations)
      return [...rows].map((row, i) => [cameras[i], file.observations.features[row]])
    }
    expect(tracks(through(format, reconstruction))).toEqual(tracks(reconstruction))
  },
)

describe.each(['colmap-text', 'colmap-binary'])('%s', (format) => {
  test('keeps ids, models, unmatched points, errors, rigs and frames', () => {
    const back = through(format, reconstruction)
    const details = ({ id, calibration, mount }) => [id, calibration.id, calibration.model, mount]
    expect(back.cameras.map(details)).toEqual(reconstruction.cameras.map(details))
    expect(back.points).toEqual(reconstruction.points)
    expect(back.observations.points).toEqual(reconstruction.observations.points)
    expect(CameraFile.tracksOf(back.observations)).toEqual(CameraFile.tracksOf(reconstruction.observations))
    expect(back.rigs[0].sensors.map(({ kind, id }) => `${kind} ${id}`)).toEqual(['camera 2', 'camera 7', 'imu 1'])
    expect(back.rigFrames[0].readings).toEqual([{ sensor: 2, id: 100 }])
    expect(write(format, back).losses).toBe('')
  })

  test('keeps two calibrations apart that are equal', () =>
    expect(new Set(through(format, reconstruction).cameras.map(({ calibration }) => calibration.id)).size).toBe(2))

  test('gives an image that is on no rig one of its own', () => {
    const merged = CameraFile.merge(sceneOf())(reconstruction)
    const back = through(format, merged)
    expect([back.rigs.length, back.rigFrames.length, back.warnings]).toEqual([2, 8, []])
  })
})

describe('COLMAP', () => {
  const { texts } = write('colmap-text', reconstruction)
  const edited = (name: string, from, to) => ({ ...texts, [name]: texts[name].replace(from, to) })
  const readAll = (files) => CameraFile.decode(files, { observations: true })

  test.each([
    ['points3D.txt', / 9 1\n/, ' 9 2\n', /skipped 1 track item.*added 1 observation/],
    ['points3D.txt', /^40 .*\n/m, '', /unmatched 2 2D points/],
    ['frames.txt', /^6 1 .*\n/m, '', /does not place 1 image/],
  ])('an edit of %s by hand is reported', (name, from, to, warning) =>
    expect(right(readAll(edited(name, from, to))).warnings.join()).toMatch(warning),
  )

  test.each([
    ['images.txt', ' 11 ', ' 1.5 ', 'found the POINT_ID 1.5'],
    ['images.txt', ' 11 ', ' x ', 'found "x"'],
    ['images.txt', ' 11 ', ' ', 'must list its points'],
    ['points3D.txt', / 9 1\n/, ' 9\n', 'pairs of whole numbers'],
    ['points3D.txt', /^40 /m, '-4 ', 'POINT_ID must be'],
    ['frames.txt', /^6 1 /m, '6 5 ', 'it names rig 5'],
    ['frames.txt', 'CAMERA 7', 'CAMERA 5', 'the sensor CAMERA 5'],
    ['frames.txt', /$(?![^])/, '9 1 1\n', 'the line ends early'],
    ['rigs.txt', /\n$/, ' 4\n', 'the line goes on'],
  ])('%s with %s as %j is refused', (name, from, to, message) =>
    expect(readAll(edited(name, from, to)).left.message).toContain(message),
  )

  test('parts that are left from another model are reported', () => {
    const rest = Object.fromEntries(Object.entries(texts).filter(([name]) => name !== 'rigs.txt'))
    const file = right(readAll({ ...rest, 'frames.bin': new Uint8Array(8) }))
    expect([file.unread, file.warnings]).toEqual([
      ['the frames in frames.txt'],
      [expect.stringContaining('without frames.bin')],
    ])
  })

  test.each([
    ['FULL_OPENCV', 1e-6],
    ['opencv_fisheye', 15],
    ['PINHOLE', 100],
  ])('the model %s can be chosen', (cameraModel, most) => {
    const { text, worst } = write('colmap-text', sceneOf({ lens: Lens.polynomial({ radial: [-0.1] }) }), {
      cameraModel,
    })
    expect(text).toContain(`5 ${cameraModel.toUpperCase()} 640`)
    expect(worst).toBeLessThan(most)
  })

  test('an unknown model is refused with the known ones', () =>
    expect(CameraFile.encode('colmap-text', { cameraModel: 'NIKON' })(sceneOf()).left.message).toContain(
      'SIMPLE_PINHOLE',
    ))
})

test('NVM measurements that count from the corner are recognised', () => {
  const scene = sceneOf({ lens: Lens.identity })
  const centred = through('nvm', scene)
  const corner = write('nvm', centred).text.replace(/^((?:\S+ ){6}3)((?: \S+){12})$/gm, (_, head, rest) => {
    const numbers = rest.trim().split(' ').map(Number)
    return [head, ...numbers.map((x, i) => x + [0, 0, 320, 240][i % 4])].join(' ')
  })
  const found = read(corner, { observations: true })
  expect(found.warnings).toEqual([expect.stringContaining('corner')])
  expectNear(errorOf(found), errorOf(scene), 1e-9)
})

test.each(['llff', 'mvsnet'])('%s gets depths from the points that a camera sees, and keeps them', (format) => {
  const { files, losses } = right(CameraFile.encode(format)(sceneOf({ lens: Lens.identity })))
  const back = read(files)
  for (const { depthRange } of back.cameras) expect(depthRange.every((depth) => depth > 2 && depth < 7)).toBe(true)
  expect(read(write(format, back).files).cameras[0].depthRange).toEqual(back.cameras[0].depthRange)
  expect(losses.map(({ dropped }) => dropped)).toContain(180)
})

test("MVSNet's pairs put first the views that share points", () => {
  const [, view, ranking] = write('mvsnet', sceneOf()).texts['pair.txt'].split('\n')
  expect([view, ranking.split(' ').slice(0, 2)]).toEqual(['0', ['5', '1']])
})

test('cameras that were reordered by hand are not written with the observations of others', () => {
  const scene = sceneOf()
  const { left } = CameraFile.encode('colmap-text')({ ...scene, cameras: scene.cameras.toReversed() })
  expect(left).toMatchObject({
    code: 'bad-argument',
    message: expect.stringMatching(/camera 0 .*night.5.* camera 5 .*day.0/),
  })
  // A model that merely fits badly is written.
  expect(write('colmap-text', sceneOf({ noise: 100 })).worst).toBe(0)
})
