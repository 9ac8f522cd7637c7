import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { expectNear } from '../../support.js'
import { fileOf, right, textOf, written } from '../support.js'
import { orthographic, pinhole, PIXEL, pixelOf, poses, read, refusal, size } from './viewerSupport.js'

const state = `<Mapple Viewer State> - Saved on Mon

<windowState>
\t state: 0
\t size: 800 600
\t position: 30 40
</windowState>

<camera>
\t type: PERSPECTIVE
\t fieldOfView: ${Math.PI / 2}
\t sceneCenter: 0 0 0
\t position: 0 0 10
\t orientation: 0 0 0.707107 0.707107

\t unknown: 1
\t pivotPoint: 0 0 5
</camera>
<light>
\t position: 9 9 9
</light>
</Mapple Viewer State>`

const keyFrames =
  'num_key_frames: 2 frame: 0 position: 0 0\n1 orientation: 0 0 0 2\nframe: 1 position: 0 0 1 orientation: 0 0 0 1'

describe('a viewer state', () => {
  test("takes the camera's position, not the window's, and normalizes its orientation", () => {
    expectNear(pixelOf(read(state), [0, 1, 0]), [429.5, 299.5], PIXEL)
    expect(read(state.replaceAll('Viewer State', 'state file')).cameras).toEqual(read(state).cameras)
  })

  test("has its orthographic scale from the scene's centre, not the pivot, and the last type counts", () => {
    const { camera } = read(state.replace('</camera>', 'type: ORTHOGRAPHIC\n</camera>')).cameras[0]
    expectNear(camera.pixelsPerUnit, [30, 30], PIXEL)
  })

  test("a given size replaces the window's, and is needed without one", () => {
    expect(read(state, { size: [20, 10] })).toMatchObject({ cameras: [{ camera: { size: [20, 10] } }], warnings: [] })
    expect(refusal(state.replace(/.*size:.*/, ''), {})).toContain('pass the size option')
    expect(refusal(state.replaceAll('windowState', 'other'), {})).toContain('pass the size option')
  })

  test('warns of each default', () => {
    const sparse = state.replace(/.*(type|fieldOfView|sceneCenter):.*/g, '')
    expect(read(sparse, { size }).warnings).toEqual([
      'the camera has no type; PERSPECTIVE is assumed',
      'the camera has no fieldOfView; π/4 is assumed',
    ])
  })

  test('is written in the order in which the original must apply it', () => {
    const text = textOf(written('easy3d', fileOf([orthographic()])))
    expect(text).toContain('<windowState>\n\t state: 0\n\t size: 800 600\n\t position: 0 0\n')
    expect(text).toMatch(
      /<camera>\n\t type: PERSPECTIVE\n[^]*sceneCenter: (.*)\n[^]*pivotPoint: \1\n\t type: ORTHOGRAPHIC\n<\/camera>/,
    )
  })
})

describe('key frames', () => {
  test('are tokens between any white space, have an angle of π/4, and are all kept', () => {
    const file = read(`${keyFrames}\n`, { size })
    expect(file.cameras).toHaveLength(2)
    expectNear(pixelOf(file, [0, Math.tan(Math.PI / 8), 0]), [399.5, -0.5], PIXEL)
    expect(file.warnings).toEqual([expect.stringContaining('45°')])
    expect(refusal(keyFrames, {})).toContain('pass the size option')
  })

  test('past the announced count are reported as unread', () => {
    expect(read(keyFrames.replace(': 2', ': 1'), { size }).unread).toEqual([
      expect.stringContaining('the 1 key frame that'),
    ])
  })

  test.each([
    [1, undefined, 'camera.view'],
    [2, undefined, 'camera.kf'],
    [1, 'keyframes', 'camera.kf'],
    [2, 'view', 'camera.view'],
  ])('%i cameras with the variant %s are written as %s', (count, variant, name) => {
    const file = fileOf(poses.slice(0, count).map((cameraToWorld) => pinhole({ cameraToWorld })))
    expect(Object.keys(right(CameraFile.encode('easy3d', { variant })(file)).files)).toEqual([name])
  })

  test('are written as their tokens and nothing else', () => {
    expect(textOf(written('easy3d', read(keyFrames, { size })))).toMatch(
      /^\tnum_key_frames: 2\n(\tframe: \d\n\t\tposition: 0 0 1\n\t\torientation: -?0 -?0 -?0 1\n){2}$/,
    )
  })
})

test.each([
  [state.replace('0 0 10', '0 10'), 'line 13, position: found 2 values, but expected 3'],
  [state.replace('0 0 10', '0 0 nan'), 'line 13, position: found "nan"'],
  [state.replace('0.707107 0.707107', '0 0'), 'line 14, orientation: a zero quaternion is no rotation'],
  [state.replace(/.*orientation.*/, ''), 'line 9, orientation: missing'],
  [state.replace('PERSPECTIVE', 'ORTHOGRAPHIC').replace('0 0 10', '0 0 0'), 'line 9: the view has no extent'],
  [state.split('</camera>')[0], 'line 9: this block is never closed'],
  [state.split('<camera>')[0], 'there is no camera'],
  [keyFrames.replace(': 2', ': 4000000000'), 'the file announces 4000000000 key frames, but holds 2'],
  ['num_key_frames: 0', 'line 1, num_key_frames: found "0"'],
  [keyFrames.replace('position', 'place'), 'line 1: found "place:", but expected position:'],
  [keyFrames.split(' orientation')[0], 'line 2: found the end of the file, but expected orientation:'],
  [keyFrames.slice(0, -2), 'line 3, orientation: found 3 values, but expected 4'],
])('refuses: %#', (text, message) => expect(refusal(text)).toContain(message))
