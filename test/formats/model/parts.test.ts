import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { move, resample, select } from '../../../src/formats/model/edit.js'
import { eachPart } from '../../../src/formats/model/parts/index.js'
import { Camera, Quat, Rigid, Similarity, Vec2, Vec3 } from '../../../src/index.js'
import { some } from '../../support.js'
import { reconstruction as file } from '../reconstruction.js'
import { samples } from '../samples.js'
import { messageOf, right } from '../support.js'

const { UNMATCHED } = CameraFile

const errorsOf = ({ cameras, points, observations: { starts, pixels, points: shown } }) =>
  cameras.flatMap(({ camera }, i) =>
    [...shown.keys()]
      .filter((row) => row >= starts[i] && row < starts[i + 1] && shown[row] !== UNMATCHED)
      .map((row) => {
        const pixel = some(Camera.project(camera)([...points.positions.subarray(3 * shown[row], 3 * shown[row] + 3)]))
        return Vec2.distance(pixel, [pixels[2 * row], pixels[2 * row + 1]])
      }),
  )

const lossesIn = (changed) => right(CameraFile.encode('alidade-binary')(changed)).losses
const lostIn = (back) =>
  eachPart(file, (row, part) => row.lost(part, { ...file, ...back, format: 'it' }, file))
    .flat()
    .map(({ message, dropped, pixels }) => [message.replace('it cannot hold ', ''), dropped ?? pixels])

test('a track lists its cameras and rows in the order of its ranks', () => {
  expect(CameraFile.tracksOf(file.observations)).toEqual({
    starts: Uint32Array.of(0, 3, 5, 7),
    cameras: Uint32Array.of(1, 2, 0, 0, 1, 0, 2),
    rows: Uint32Array.of(5, 6, 0, 1, 4, 3, 7),
  })
})

test('the pinholes of a file come with their type', () =>
  expect(CameraFile.pinholes({ ...file, cameras: [...samples.satellite.cameras, ...file.cameras] })).toEqual(
    file.cameras,
  ))

test('moving the world keeps the errors, the rigs and every place on the Earth', () => {
  const by = { rotation: Quat.fromRotationVector([0.3, -1, 2]), translation: [100, -3, 8], scale: 3 }
  const moved = move(by)(file)
  errorsOf(moved).forEach((error, i) => expect(error).toBeCloseTo(i === 0 ? 0.75 : 0, 10))
  expect(lossesIn(moved)).toEqual([])
  const placeOf = (of) => Similarity.transformPoint(of.georeference.worldToEcef)([...of.points.positions.slice(0, 3)])
  expect(Vec3.distance(placeOf(moved), placeOf(file))).toBeLessThan(1e-8)
  expect(moved.cameras[1].rectification.projection[0][3]).toBe(-768)
})

test('a selection keeps the observations of what remains, and the frames that still have a camera', () => {
  const kept = select({ cameras: [1, 0], points: [2, 0] })(file)
  expect(kept.observations.points).toEqual(Uint32Array.of(UNMATCHED, 1, 1, UNMATCHED, UNMATCHED, 0))
  expect(errorsOf(kept)).toEqual([0, 0.75, 0])
  expect([kept.points.ids, kept.rigFrames.map(({ id }) => id)]).toEqual([Float64Array.of(40, 5), [4]])
})

test('halving the images halves the errors, P and the region of interest', () => {
  const halved = resample(file.cameras.map(() => ({ factor: [0.5, 0.5], shift: [-0.25, -0.25], size: [320, 240] })))(
    file,
  )
  expect(errorsOf(halved)).toEqual([0.375, 0, 0, 0, 0, 0, 0])
  expect(halved.cameras[1].rectification.projection[0]).toEqual([256, 0, 159.5, -128])
  expect(halved.cameras[1].readout.region).toEqual({ origin: [20, 10], size: [160, 120] })
})

test('a region of interest outside a crop goes', () => {
  const cropped = resample(file.cameras.map(() => ({ factor: [1, 1], shift: [-400, 0], size: [240, 480] })))(file)
  expect(cropped.cameras[1].readout).toEqual({ binning: [2, 2], rectifiesRegion: true })
})

test.each([
  [{ cameras: file.cameras.slice(1) }, 'the observations are of 3 cameras, but the file has 2'],
  [{ points: undefined }, 'the observations are of 3 points, but the file has 0'],
  [{ points: { ...file.points, ids: Float64Array.of(1) } }, 'there are 3 positions, but 1 id'],
  [{ rigs: [] }, 'frame 4 is of rig 1, which the file does not have'],
  ...[
    [{ ranks: Uint32Array.of(1) }, 'the columns of the observations differ in length'],
    [{ starts: Uint32Array.of(0, 7, 6, 9) }, 'the starts of the observations must rise from 0 to 9'],
    [{ points: new Uint32Array(9).fill(3) }, 'observation 0 is of point 3, but the file has 3 points'],
    [{ pixels: new Float64Array(18).fill(NaN) }, 'observation 0 has no finite pixel'],
  ].map(([change, fault]) => [{ observations: { ...file.observations, ...change } }, fault]),
])('parts that do not fit are not written: %#', (change, fault) =>
  expect(messageOf(CameraFile.encode('alidade-binary')({ ...file, ...change }))).toBe(fault),
)

test('nor are they read', () => {
  const stored = JSON.parse(
    new TextDecoder().decode(Object.values(right(CameraFile.encode('alidade-json')(file)).files)[0]),
  )
  const text = JSON.stringify({ ...stored, cameras: stored.cameras.slice(1) })
  expect(messageOf(CameraFile.decode({ 'a.json': text }))).toContain('a.json: the observations are of 3 cameras')
})

describe('what a change by hand leaves stale is not written', () => {
  const withSecond = (change) => ({
    ...file,
    cameras: file.cameras.with(1, { ...file.cameras[1], camera: change(file.cameras[1].camera) }),
  })

  test('the rig of a moved camera', () =>
    expect(lossesIn(withSecond(Camera.transform(Rigid.fromTranslation([0, 0, 1e-6]))))).toEqual([
      { message: 'the rigs were left out, as they no longer fit 1 camera', pixels: 0, dropped: 1 },
    ]))

  test('R and P of a cropped camera', () =>
    expect(lossesIn(withSecond(Camera.crop({ origin: [1, 1], size: [9, 9] })))).toEqual([
      { message: 'R and P were left out, as they no longer fit 1 camera', pixels: 0, dropped: 1 },
    ]))
})

describe('losses', () => {
  test('a copy has none', () => expect(lostIn({})).toEqual([]))

  test('each dropped part is counted', () => {
    const cameras = file.cameras.map(({ name, camera }) => ({ name, camera }))
    const none = { points: undefined, observations: undefined, rigs: [], rigFrames: [], georeference: undefined }
    expect(lostIn({ cameras, ...none })).toEqual([
      ["the model's place on the Earth", 1],
      ['the 1 rig', 3],
      ['the poses of the rigs in 2 frames', 2],
      ['the id of 3 cameras', 3],
      ["the calibration's id of 3 cameras", 3],
      ["the calibration's name of 3 cameras", 3],
      ['the sharing of the calibration of 1 camera', 1],
      ['the time of 3 cameras', 3],
      ['the rectification (R and P) of 1 camera', 1],
      ['the binning and region of interest of 1 camera', 1],
      ['the 7 observations', 7],
      ['the 2 unmatched 2D points', 2],
      ['the 3 points', 3],
    ])
  })

  test('a moved observation is measured, in whatever order the rows come back', () => {
    const observations = {
      starts: Uint32Array.of(0, 3, 5, 7),
      pixels: Float64Array.of(
        320.25,
        239.5,
        383.5,
        303.5,
        191.5,
        303.5,
        255.5,
        239.5,
        351.5,
        305.5,
        319.5,
        111.5,
        191.5,
        175.5,
      ),
      points: Uint32Array.of(0, 1, 2, 0, 1, 0, 2),
      pointCount: 3,
    }
    expect(lostIn({ observations })).toEqual([
      ['the 2 unmatched 2D points', 2],
      ['the feature numbers of 3 observations', 3],
      ['the exact pixels of the 7 observations', 2],
    ])
  })
})
