import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Rigid } from '../../../src/index.js'
import { linearRpc } from '../../cli/harness.js'
import { some } from '../../support.js'
import { bare, marksOf, modelOf } from '../control/site.js'
import { fileOf, messageOf, right } from '../support.js'

const exact = modelOf(30)
const file = { ...exact, points: { ...exact.points, errors: new Float64Array(exact.observations.pointCount).fill(9) } }
const tracks = CameraFile.tracksOf(file.observations)
const lengths = [...tracks.starts.subarray(1)].map((end, i) => end - tracks.starts[i])
const matchedIn = ({ observations }) => observations.points.filter((point) => point !== CameraFile.UNMATCHED).length
const withWrong = (...rows) => {
  const pixels = file.observations.pixels.map((x, i) => (rows.includes(i >> 1) ? x + 60 + (i % 7) * 9 : x))
  return { ...file, observations: { ...file.observations, pixels } }
}
const long = lengths.findIndex((length) => length >= 6)
const rowsOf = (point) => [...tracks.rows.subarray(tracks.starts[point], tracks.starts[point + 1])]

describe('dropObservations', () => {
  test('unmatches the wrong ones, keeps the numbers of the features, and mends the stored errors', () => {
    const [row] = rowsOf(long)
    const kept = right(CameraFile.dropObservations({ maxError: 2 })(withWrong(row)))
    expect(kept.observations.points).toEqual(file.observations.points.with(row, CameraFile.UNMATCHED))
    expect(Math.max(...kept.points.errors)).toBeLessThan(1e-6)
  })

  test('drops a point that is left with one, and the observations of a point behind its cameras', () => {
    const lone = right(CameraFile.dropObservations({ maxError: 2 })(withWrong(...rowsOf(long).slice(1))))
    const above = { ...file, points: { ...file.points, positions: file.points.positions.with(3 * long + 2, 500) } }
    for (const kept of [lone, right(CameraFile.dropObservations({ maxError: Infinity })(above))])
      expect([kept.observations.pointCount, matchedIn(kept)]).toEqual([
        lengths.length - 1,
        matchedIn(file) - lengths[long],
      ])
  })
})

describe('filterPoints', () => {
  test('keeps the long tracks', () => {
    const kept = right(CameraFile.filterPoints({ minTrack: 6 })(file))
    expect(CameraFile.check(kept).tracks.shortest).toBe(6)
    expect(kept.points.errors).toHaveLength(lengths.filter((length) => length >= 6).length)
  })

  test('measures the widest angle at the point, and takes opposite rays for one line', () => {
    const at = (name, ...translation) => ({
      name,
      camera: { ...bare.cameras[0].camera, cameraToWorld: Rigid.fromTranslation(translation) },
    })
    const facing = at('c', 0, 0.1, 20)
    facing.camera.cameraToWorld = { ...facing.camera.cameraToWorld, rotation: [1, 0, 0, 0] }
    const cameras = [at('a', 0, 0, 0), at('b', 1, 0, 0), facing]
    const ties = [cameras.slice(0, 2), [cameras[0], facing]].map((of) => ({
      name: '',
      marks: marksOf([0, 0, 10], undefined, of),
    }))
    const both = right(CameraFile.addTiePoints(ties)({ ...bare, cameras }))
    const countAt = (minAngle) => right(CameraFile.filterPoints({ minAngle })(both)).observations.pointCount
    expect([0.009, 0.011, Math.atan(0.1) - 1e-6, Math.atan(0.1) + 1e-6].map(countAt)).toEqual([2, 1, 1, 0])
  })

  test('takes the rays of RPCs', () => {
    const pair = fileOf([linearRpc(1), linearRpc(-1)])
    const marks = marksOf([10, 50, 100], undefined, pair.cameras)
    const tied = right(CameraFile.addTiePoints([{ name: '', marks }])(pair))
    expect(right(CameraFile.filterPoints({ minAngle: 0.1 })(tied)).observations.pointCount).toBe(1)
    expect(right(CameraFile.filterPoints({ minAngle: 0.3 })(tied)).observations.pointCount).toBe(0)
  })
})

describe('retriangulate', () => {
  const scrambled = (of) => ({ ...of, points: { ...of.points, positions: of.points.positions.map((_, i) => i) } })

  test('finds the points from nothing but the rays, past two wrong ones', () => {
    const shown = []
    const wrong = scrambled(withWrong(...rowsOf(long).slice(0, 2)))
    const found = right(CameraFile.retriangulate({ onProgress: (share) => shown.push(share) })(wrong))
    expect([...found.points.positions]).toEqual([...file.points.positions].map((x) => expect.closeTo(x, 6)))
    expect([...found.points.errors]).toEqual([...some(CameraFile.reprojectionErrors(found)).points])
    expect([matchedIn(found), shown]).toEqual([matchedIn(file), [0]])
  })

  test('drops a point that one image sees, and keeps one that none does', () => {
    const [kept, ...rest] = rowsOf(long)
    const points = file.observations.points.map((point, row) => (rest.includes(row) ? CameraFile.UNMATCHED : point))
    const loose = { positions: Float64Array.of(1, 2, 3), colours: new Uint8Array(3) }
    const added = CameraFile.addPoints(loose)({ ...file, observations: { ...file.observations, points } })
    const found = right(CameraFile.retriangulate()(added))
    expect([found.observations.pointCount, found.observations.points[kept]]).toEqual([
      lengths.length,
      CameraFile.UNMATCHED,
    ])
    expect([...found.points.positions.slice(-3), found.points.errors.at(-1)]).toEqual([1, 2, 3, -1])
  })
})

test.each([
  [CameraFile.dropObservations({ maxError: NaN })(file), 'maxError must be a number above 0'],
  [CameraFile.filterPoints({ minTrack: 2.5 })(file), 'minTrack must be a whole number'],
  [CameraFile.filterPoints({ minAngle: 2 })(file), 'minAngle is in radians'],
  [CameraFile.retriangulate()(bare), 'the model has no observations'],
  [CameraFile.retriangulate()({ ...file, cameras: file.cameras.slice(1) }), 'the file has 14'],
])('refuses %#', (result, words) => expect(messageOf(result)).toContain(words))
