// A user's tests, for Jest and with the types of @types/jest. jest.release.ts compiles and runs them.
import './setup'
import { Pinhole, Quat, Rigid, Similarity } from 'alidade'
import * as Fast from 'alidade/fast'
import { CameraFile } from 'alidade/formats'
import { decode, encode } from 'alidade/formats/opencv'
import { agreementLaws, Arbitrary, asyncLaws, closeness, groupLaws, law, testLaws } from 'alidade/laws'

const camera = Pinhole.make({ size: [640, 480], focal: 500 })

testLaws(test, groupLaws(Rigid.Group, Arbitrary.rigid(), closeness().rigid))
testLaws(
  test,
  asyncLaws((awaited) => agreementLaws({ length: awaited(async (v) => Math.hypot(...v)) })),
)

test('the matchers tell near from far', () => {
  expect([1, 2]).toBeCloseToTuple(Float32Array.of(1, 2), { precision: 'float32' })
  expect(Quat.identity).toBeCloseToRotation([0, 0, 0, -1])
  expect(Rigid.identity).not.toBeCloseToPose(Rigid.fromTranslation([1, 0, 0]))
  expect(camera).toBeCloseToCamera({ ...camera, skew: 1e-12 })
  expect(groupLaws(Similarity.Group, Arbitrary.similarity(), closeness().similarity)).toKeepLaws()
  expect(() => expect([1, 2]).toBeCloseToTuple([1, 3])).toThrow('relative to a size of')
  expect(() => expect(camera).not.toBeCloseToCamera(camera)).toThrow('not close')
})

test('they wait under resolves', () => expect(Promise.resolve([1])).resolves.toBeCloseToTuple([1]))

test('a wrong shape fails, under .not too', () => {
  expect(() => expect({ x: 1, y: 2 }).toBeCloseToTuple([1, 2])).toThrow('wrong shape')
  expect(() => expect({ x: 1, y: 2 }).not.toBeCloseToTuple([1, 2])).toThrow('wrong shape')
  // @ts-expect-error A pose is not a list.
  expect(() => expect([1, 2]).not.toBeCloseToPose([1, 2])).toThrow('wrong shape')
  // @ts-expect-error A judge returns its verdict.
  expect(() => expect(law('silent', [], () => {})).not.toKeepLaws()).toThrow('`return` missing')
})

test.each(['colmap-binary', 'ros-yaml', 'opencv-xml', 'nerf'] as const)('a camera comes back from %s', (format) => {
  const written = CameraFile.encode(format)({ format, cameras: [{ name: 'a.png', camera }], unread: [], warnings: [] })
  const back = written._tag === 'Right' ? CameraFile.decode(written.right.files) : written
  expect(back._tag === 'Right' ? back.right.cameras[0]?.camera : back).toBeCloseToCamera(camera)
})

test("a program's entry point reads JSON with comments, in UTF-16", () => {
  const written = encode('opencv-json')({ format: '', cameras: [{ name: '', camera }], unread: [], warnings: [] })
  const [bytes = []] = written._tag === 'Right' ? Object.values(written.right.files) : []
  const text = String.fromCharCode(...bytes).replace('{', '{ // left eye\n')
  const back = decode(Uint8Array.of(0xff, 0xfe, ...[...text].flatMap((letter) => [letter.charCodeAt(0), 0])))
  expect(back._tag === 'Right' ? back.right.cameras[0]?.camera : back).toBeCloseToCamera(camera)
})

test('a batch runs', () => {
  const points = Float32Array.of(1, 2, 3)
  Fast.transformPoints(Rigid.fromTranslation([1, 0, 0]), points, points)
  expect(points).toBeCloseToTuple([2, 2, 3])
})
