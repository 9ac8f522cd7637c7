import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Geodetic from '../../../src/earth/Geodetic.js'
import { CameraFile } from '../../../src/formats/index.js'
import { expectNear } from '../../support.js'
import { DJI, djiOf, gimbal, gpsOf, jpegWith, tiffPhotograph, xmpOf } from '../photographs.js'
import { messageOf, right, satellite, written } from '../support.js'

const read = (input) => right(CameraFile.decode(input))
const cameraOf = (input) => read(input).cameras[0].camera
const refusal = (input) => messageOf(CameraFile.decode(input))

const FILM = { FocalLengthIn35mmFilm: 24 }
const PLANE = { FocalLength: 8, FocalPlaneXResolution: 50, FocalPlaneResolutionUnit: 4 }
const DEWARP = ' 2020-01-01;800,810,-4,20,-0.2,0.1,0.001,0.002,-0.03'
const HERE = { ...FILM, ...gpsOf([8.5, 47.25, 500]) }
const NADIR = djiOf(gimbal(0, -90))
const pix4d = (yaw, pitch, roll, uri = 'http://pix4d.com/camera/1.0') =>
  xmpOf(`xmlns:C="${uri}"`, `<C:Yaw> +${yaw}</C:Yaw><C:Pitch>${pitch}</C:Pitch><C:Roll>${roll}</C:Roll>`)

describe('the lens', () => {
  const TWICE = { PixelXDimension: 800, PixelYDimension: 600 }

  test.each([
    ['35 mm film, by the diagonal', { ...FILM, ...TWICE }, undefined, [(24 * 500) / 43.27, (24 * 500) / 43.27]],
    ['the focal plane', { ...PLANE, FocalLengthIn35mmFilm: 30, FocalPlaneYResolution: 51 }, undefined, [400, 408]],
    ['inches, by default', { FocalLength: 8, FocalPlaneXResolution: 1270 }, undefined, [400, 400]],
    ['an image of half the size', { ...PLANE, ...TWICE }, undefined, [200, 200]],
    ["DJI's focal length", PLANE, djiOf({ CalibratedFocalLength: 333 }), [333, 333]],
    [
      'an image that is dewarped',
      undefined,
      djiOf({ CalibratedFocalLength: 333, DewarpData: DEWARP, DewarpFlag: 1 }),
      [333, 333],
    ],
  ])('from %s', (_, tags, xmp, focal) => {
    const camera = cameraOf(jpegWith(tags, xmp))
    expectNear(camera.focal, focal, 1e-9)
    expect(camera).toMatchObject({ size: [400, 300], principalPoint: [199.5, 149.5] })
    expect(camera.lens.radial.every((k) => k === 0)).toBe(true)
  })

  test('DewarpData is from the middle, in the pixels of the original', () => {
    const { focal, principalPoint, lens } = cameraOf(jpegWith(TWICE, djiOf({ DewarpData: DEWARP, DewarpFlag: 0 })))
    expect([focal, principalPoint].flat()).toEqual([400, 405, 197.5, 159.5])
    expect([lens.radial.slice(0, 3), lens.tangential.slice(0, 2)].flat()).toEqual([-0.2, 0.1, -0.03, 0.001, 0.002])
  })

  test('a size with bytes that are no letters of Latin-1', () =>
    expect(cameraOf(jpegWith(FILM, undefined, [0x0f80, 0x0b9f])).size).toEqual([3968, 2975]))

  test.each([
    [{ FocalLength: 8, FocalLengthIn35mmFilm: 0 }, undefined, 'no focal length'],
    [{}, undefined, 'no focal length'],
    [{ ...FILM, PixelXDimension: 400, PixelYDimension: 400 }, undefined, 'cropped or turned'],
    [{ ...PLANE, FocalPlaneXResolution: 500 }, undefined, 'for a larger image'],
    [{ ...PLANE, FocalLengthIn35mmFilm: 17 }, undefined, 'for a larger image'],
    [{ ...PLANE, DigitalZoomRatio: 2 }, undefined, 'a digital zoom of 2'],
    [FILM, djiOf({ DewarpData: '2020;1,2,3' }), 'DewarpData is'],
    [FILM, xmpOf('xmlns:C="http://pix4d.com/camera/1.0/" C:ModelType="fisheye"'), 'a fisheye'],
    [FILM, xmpOf(DJI, '<d:a>'), 'XMP: the XML is broken'],
  ])('refusal %#', (tags, xmp, cause) => expect(refusal(jpegWith(tags, xmp))).toContain(cause))

  test('a head that is cut short is refused, wherever it ends', () => {
    const whole = jpegWith(HERE, NADIR)
    for (let end = 0; end < whole.length - 14; end += 7)
      expect(refusal(whole.subarray(0, end))).not.toContain('exception')
  })

  test("Pix4D's own calibration is remarked on", () =>
    expect(
      read(jpegWith(FILM, xmpOf('xmlns:C="http://pix4d.com/camera/1.0/" C:PerspectiveDistortion="1"'))).warnings.join(),
    ).toContain('nominal'))
})

describe('the pose', () => {
  // Where the image's right and the camera's axis point, in east, north and up.
  test.each([
    [djiOf(gimbal(0, -90)), [1, 0, 0], [0, 0, -1]],
    [djiOf(gimbal(90, 0)), [0, -1, 0], [1, 0, 0]],
    [djiOf(gimbal(0, 0, 90)), [0, 0, -1], [0, 1, 0]],
    [djiOf(gimbal(180, -90, 180)), [1, 0, 0], [0, 0, -1]],
    [pix4d(90, 0, 0), [0, -1, 0], [0, 0, -1]],
    [pix4d(0, 90, 0, 'http://pix4d.com/camera/1.0/'), [1, 0, 0], [0, 1, 0]],
    [pix4d(0, 0, 90), [0, 0, -1], [-1, 0, 0]],
  ])('case %#', (xmp, right, forward) => {
    const [x, , z] = Quat.toBasis(cameraOf(jpegWith(HERE, xmp)).cameraToWorld.rotation)
    expectNear([...x, ...z], [...right, ...forward], 1e-12)
  })

  test.each([
    [gpsOf([-70.25, -33.5, 12], 0), {}, [-70.25, -33.5, 12], 'unknown'],
    [gpsOf([35.5, 31.5, 300], 1), {}, [35.5, 31.5, -300], 'unknown'],
    [gpsOf([8, 47, 300], 2), {}, [8, 47, 300], 'sea-level'],
    [gpsOf([8, 47, 300], 3), {}, [8, 47, -300], 'sea-level'],
    [{}, { GpsLatitude: 1, GpsLongtitude: -2, AbsoluteAltitude: '+30', RtkFlag: 50 }, [-2, 1, 30], undefined],
    [
      {},
      { GpsLatitude: 1, GpsLongitude: 2, AbsoluteAltitude: 30, RtkFlag: 34, RelativeAltitude: 9 },
      [2, 1, 30],
      'unknown',
    ],
  ])('the place and its datum, case %#', (tags, dji, place, heights) => {
    const { georeference } = read(jpegWith({ ...HERE, ...tags }, djiOf({ ...gimbal(0, -90), ...dji })))
    expectNear(Geodetic.fromEcef(georeference.worldToEcef.translation), place, 1e-7)
    expect(georeference.heights).toBe(heights)
  })

  test.each([
    [HERE, undefined],
    [HERE, pix4d(0, 0, 0, 'http://micasense.com/DLS/1.0/" xmlns:other="http://pix4d.com/camera/1.0')],
    [HERE, djiOf({ ...gimbal(0, -90), GimbalReverse: 1 })],
    [{ ...HERE, Make: 'senseFly' }, pix4d(0, 0, 0)],
    [{ ...HERE, ...gpsOf([0, 0, 0]) }, NADIR],
    [{ ...HERE, GPSStatus: 'V' }, NADIR],
    [{ ...HERE, GPSMapDatum: 'TOKYO' }, NADIR],
    [{ ...HERE, GPSLatitudeRef: undefined }, NADIR],
    [{ ...HERE, GPSAltitude: undefined }, NADIR],
  ])('there is none in case %#', (tags, xmp) => {
    const { georeference, warnings } = read(jpegWith(tags, xmp))
    expect(georeference).toBeUndefined()
    expect(warnings.join()).toContain('a lens at the origin')
  })

  test.each(['alidade-json', 'alidade-xml', 'alidade-binary'])('%s keeps what the heights are above', (format) => {
    for (const reference of [0, 2]) {
      const file = read(jpegWith({ ...HERE, GPSAltitudeRef: reference }, NADIR))
      expect(read(written(format, file)).georeference).toEqual(file.georeference)
    }
  })

  test('a format that keeps only the place says so', () => {
    const { losses } = right(CameraFile.encode('opensfm')(read(jpegWith(HERE, NADIR))))
    expect(losses.map(({ message }) => message).join()).toContain('have no known datum')
  })
})

describe('files and folders', () => {
  const posed = jpegWith(HERE, NADIR)

  test.each([
    ['JPEG', Buffer.concat([posed, Buffer.alloc(1e6, 7)])],
    ['TIFF', tiffPhotograph({ ...HERE, Make: 'Example' }, NADIR, 1e6)],
  ])('the pixels of a %s are not read', (_, bytes) => {
    let asked = 0
    const source = { length: bytes.length, read: (at, length) => ((asked += length), bytes.subarray(at, at + length)) }
    expect(read(source)).toEqual(read(posed))
    expect(asked).toBeLessThan(10_000)
  })

  test('a folder is in order of name, without those that have no pose or no lens', () => {
    const { cameras, warnings } = read({
      'DCIM/2/a.jpg': jpegWith({ ...FILM, ...gpsOf([8.5, 47.25, 510]) }, NADIR),
      'DCIM/1/b.tif': tiffPhotograph(HERE, NADIR),
      'DCIM/1/c.jpg': jpegWith(FILM),
      'DCIM/1/d.jpg': jpegWith({}),
      'DCIM/1/small/b.jpg': posed,
      'notes.txt': 'windy',
    })
    expect(cameras.map(({ name }) => name)).toEqual(['1/b.tif', '2/a.jpg'])
    expectNear(cameras[1].camera.cameraToWorld.translation, [0, 0, 10], 1e-8)
    expect(warnings.join()).toMatch(/deeper folders.*no focal length: "1\/d.jpg".*no angles: "1\/c.jpg"/)
  })

  test('heights above sea level do not mix with others', () =>
    expect(refusal({ 'a.jpg': posed, 'b.jpg': jpegWith({ ...HERE, GPSAltitudeRef: 2 }, NADIR) })).toContain(
      'two folders',
    ))

  test('any model wins, however deep it lies', () => {
    const table = 'name,x,y,z,omega,phi,kappa\na.jpg,1,2,3,4,5,6\n'
    expect(read({ 'a.jpg': posed, 'b.tif': tiffPhotograph(HERE), 'out/poses.csv': table }).format).toBe('opk')
  })

  test('an RPC wins, in the header or beside it', () => {
    const rpc = Buffer.from(written('geotiff')).subarray(16, 16 + 92 * 8)
    const tagged = tiffPhotograph(HERE, NADIR, 0, [{ tag: 50844, type: 12, count: 92, bytes: rpc }])
    expect(cameraOf(tagged).groundOffset).toEqual(satellite.cameras[0].camera.groundOffset)
    expect(read({ 'a.jpg': posed, 'b.tif': tagged }).format).toBe('geotiff')
    expect(read({ 'a.tif': tiffPhotograph(HERE), 'a.RPB': written('rpb') }).format).toBe('rpb')
  })
})
