import { expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import * as Geodetic from '../../../src/earth/Geodetic.js'
import * as Utm from '../../../src/earth/Utm.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import { expectNear, some } from '../../support.js'
import { messageOf, right, textOf } from '../support.js'

// In the zone west of its own, where grid north is 3° from true north.
const toPlace = (point) => some(Utm.toGeodetic({ number: 31, hemisphere: 'north' })(point))
const CENTRE = [800_000, 5_400_000, 150]
const LENS = { projection_type: 'perspective', width: 1000, height: 800, focal: 1 }

const project = (properties = {}, lenses = { wide: LENS }, coordinates = toPlace(CENTRE)) => {
  const shot = {
    filename: 'a.jpg',
    camera: 'v2 wide',
    width: 1000,
    height: 800,
    translation: CENTRE,
    rotation: [Math.PI, 0, 0],
  }
  const features = [{ properties: { ...shot, ...properties }, geometry: { coordinates } }]
  return { 'odm_report/shots.geojson': JSON.stringify({ features }), 'cameras.json': JSON.stringify(lenses) }
}

test.each([{ capture_time: 5 }, { camera: undefined }])(
  'a shot sees the grid as it was turned in it, case %#',
  (properties) => {
    const { format, cameras, georeference } = right(CameraFile.decode(project(properties)))
    const toWorld = Similarity.transformPoint(Similarity.invert(georeference.worldToEcef))
    const pixel = some(Camera.project(cameras[0].camera)(toWorld(Geodetic.toEcef(toPlace([800_000, 5_400_020, 50])))))
    // The map's scale is 1.0007 there.
    expectNear(pixel, [499.5, 399.5 - 200 / 1.0007], 0.01)
    expect([format, cameras[0].name, georeference.heights]).toEqual(['odm', 'a.jpg', 'unknown'])
  },
)

test('shots in no zone have no place', () =>
  expect(right(CameraFile.decode(project({}, undefined, [7, 40, 0]))).georeference).toBeUndefined())

test.each([
  [project({ camera: 'v2 tele' }), 'no lens named "tele"'],
  [project({ camera: undefined }, { a: LENS, b: LENS }), 'several lenses of its width and height'],
  [project()['odm_report/shots.geojson'], 'the lenses are in cameras.json'],
])('refusal %#', (input, cause) => expect(messageOf(CameraFile.decode(input))).toContain(cause))

test("a project's reconstruction wins, and OpenSfM's files have their reference beside them", () => {
  const { files } = right(CameraFile.encode('opensfm')(right(CameraFile.decode(project()))))
  const { longitude, latitude, altitude } = JSON.parse(textOf(files['reference_lla.json']))
  expectNear([longitude, latitude, altitude], toPlace(CENTRE), 1e-7)
  const both = { ...project({ filename: 'older.jpg' }), 'opensfm/reconstruction.json': files['reconstruction.json'] }
  for (const format of [undefined, 'odm'])
    expect(right(CameraFile.decode(both, { format }))).toMatchObject({ cameras: [{ name: 'a.jpg' }], warnings: [] })
})
