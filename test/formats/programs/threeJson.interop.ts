import { ObjectLoader, OrthographicCamera, PerspectiveCamera, Scene } from 'three'
import { ArcballControls } from 'three/addons/controls/ArcballControls.js'
import { afterEach, expect, test, vi } from 'vitest'
import { fileOf, textOf, written } from '../support.js'
import { expectSamePixels, orthographic, pinhole, poses, read, size } from './viewerSupport.js'

afterEach(() => vi.unstubAllGlobals())

const load = (file) => new ObjectLoader().parse(JSON.parse(textOf(written('three-json', file))))

const offCentre = [
  pinhole({ focal: [700, 650], principalPoint: [350.25, 320] }),
  pinhole({ size: [300, 900], cameraToWorld: poses[1] }),
  orthographic({ pixelsPerUnit: [90, 70], principalPoint: [100, 450] }),
]

test.each(offCentre)('ObjectLoader opens a $kind camera and agrees on its pixels', (camera) => {
  expectSamePixels(camera, load(fileOf([camera])))
})

test('ObjectLoader opens several cameras as a scene, with their names', () => {
  const scene = load(fileOf(offCentre.map((camera, i) => ({ name: `${i}.png`, camera }))))
  expect(scene.isScene).toBe(true)
  offCentre.forEach((camera, i) => expectSamePixels(camera, scene.getObjectByName(`${i}.png`)))
})

const [width, height] = size

test.each([
  [pinhole(), new PerspectiveCamera(10, width / height)],
  [pinhole({ cameraToWorld: poses[1] }), new PerspectiveCamera(10, width / height)],
  [orthographic(), new OrthographicCamera(-width / 2, width / 2, height / 2, -height / 2)],
])('ArcballControls pastes a $kind camera, and what it then copies is the same camera', (ours, theirs) => {
  theirs.position.set(0, 0, 5)
  const controls = new ArcballControls(theirs, null, new Scene())
  controls.setStateFromJSON(textOf(written('arcball-json', fileOf([ours]))))
  expectSamePixels(ours, theirs)

  const writeText = vi.fn()
  vi.stubGlobal('navigator', { clipboard: { writeText } })
  controls.copyState()
  expectSamePixels(read(writeText.mock.calls[0][0], { size }).cameras[0].camera, theirs)
})
