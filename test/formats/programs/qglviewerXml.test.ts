import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Rigid } from '../../../src/index.js'
import { expectNear } from '../../support.js'
import { fileOf, right, textOf, written } from '../support.js'
import { orthographic, pinhole, PIXEL, pixelOf, poses, read, refusal, size } from './viewerSupport.js'

const RIGHT_ANGLE = `fieldOfView="${Math.PI / 2}"`
const frame = (name: string, z: number) =>
  `<${name}><position x="0" y="0" z="${z}"/><orientation q0="0" q1="0" q2="0" q3="1"/></${name}>`

const state = ({
  parameters = `Type="PERSPECTIVE" ${RIGHT_ANGLE}`,
  geometry = 'width="800" height="600"',
  more = '',
} = {}) =>
  `<!DOCTYPE QGLVIEWER>
<QGLViewer version="2.8.0">
  <Geometry ${geometry}/>${frame('ManipulatedFrame', 99)}
  <Camera>
    <Parameters ${parameters}><SceneCenter x="7" y="7" z="0"/></Parameters>
    ${frame('ManipulatedCameraFrame', 10)}${more}
  </Camera>
</QGLViewer>`

describe('reading', () => {
  test('looks down −z with y up, and says what it passed over', () => {
    const file = read(state())
    expectNear(pixelOf(file, [1, 2, 0]), [429.5, 239.5], PIXEL)
    expect(file.cameras).toHaveLength(1)
    expect(file.warnings).toEqual([expect.stringContaining('800x600 is that of the whole window')])
    expect(file.unread).toEqual([
      expect.stringContaining('(near 8.26795, far 11.7321)'),
      expect.stringContaining('manipulated'),
    ])
  })

  test('an orthographic view spans the shorter side, at a scale that each key frame has from its depth', () => {
    const paths = [20, -5].map((z) => `<KeyFrameInterpolator nbKF="9">${frame('KeyFrame', z)}</KeyFrameInterpolator>`)
    const parameters = `Type="ORTHOGRAPHIC" orthoCoef="9" sceneRadius="10" ${RIGHT_ANGLE}`
    const file = read(state({ parameters, more: paths.join('') }), { size: [400, 1000] })
    expectNear(
      file.cameras.map(({ camera }) => camera.pixelsPerUnit),
      [
        [20, 20],
        [10, 10],
        [40, 40],
      ],
      PIXEL,
    )
    expect(file.warnings).toEqual([])
    expect(file.unread[0]).toContain('(near 0, far 27.3205)')
  })

  test('a camera element alone, under any name, has every default and warns of each', () => {
    const file = read('<Eye><Unknown/><Parameters/><ManipulatedCameraFrame/></Eye>', { size })
    expectNear(pixelOf(file, [0, Math.tan(Math.PI / 8), -1]), [399.5, -0.5], PIXEL)
    expect(file.warnings).toHaveLength(9)
    expect(file.warnings).toContain('camera 0: orientation has no q3; 1 is assumed')
    expect(file.unread[0]).toContain('near 0.00866025')
  })

  test('a window is 600 by 400 unless it says, and a full screen has no size', () => {
    expect(read(state({ geometry: 'fullScreen="false"' })).cameras[0].camera.size).toEqual([600, 400])
    expect(refusal(state({ geometry: 'fullScreen="true"' }), {})).toContain('pass the size option')
  })

  test.each([
    [
      state().replace('z="10"', 'z="nan"'),
      'line 6, ManipulatedCameraFrame.position.z: found "nan", but expected a finite number',
    ],
    [state().replaceAll('q3="1"', 'q3="0"'), 'a zero quaternion is no rotation'],
    [state({ parameters: 'fieldOfView="45"' }), 'line 5, Parameters.fieldOfView: found 45, but expected radians'],
    [state({ parameters: 'Type="FISHEYE"' }), 'Parameters.Type: found "FISHEYE"'],
    [state({ parameters: 'Type="ORTHOGRAPHIC"' }).replace('z="10"', 'z="0"'), 'centre is at depth 0'],
    [state({ geometry: 'width="inf"' }), 'Geometry.width'],
    [state({ more: '<Stereo IODist="inf"/>' }), 'Stereo.IODist'],
    ['<QGLViewer version="2.8.0"><State/></QGLViewer>', 'there is no camera'],
    [state().slice(0, -30), 'the XML is broken'],
  ])('refuses: %#', (text, message) => expect(refusal(text)).toContain(message))
})

describe('writing', () => {
  test('an orthographic view has its parameters twice, its centre on the axis and no comments', () => {
    const camera = orthographic({ cameraToWorld: Rigid.fromTranslation([0, 0, -10]), pixelsPerUnit: 60 })
    const text = textOf(written('qglviewer-xml', fileOf([camera])))
    const parameters =
      /fieldOfView="0.92729521800161\d*" orthoCoef="0.(5|49999999999999\d*)".*\n *<SceneCenter x="0" y="0" z="0"/g
    expect(text).toMatch(/^<!DOCTYPE QGLVIEWER>\n<QGLViewer version="2/)
    expect(text.match(parameters)).toHaveLength(2)
    expect(text).not.toContain('<!--')
  })

  test('further cameras are key frames in order of time, unless only the view is wanted', () => {
    const file = fileOf([0, 1, 0].map((i) => pinhole({ cameraToWorld: poses[i] })))
    expect(textOf(written('qglviewer-xml', file)).match(/<KeyFrame .*>/g)).toEqual([
      '<KeyFrame index="0" time="0">',
      '<KeyFrame index="1" time="1">',
    ])
    expect(read(written('qglviewer-xml', file, 'view')).cameras).toHaveLength(1)
  })

  test('orthographic key frames keep their pixels by sliding, and say so', () => {
    const file = fileOf([orthographic(), orthographic({ cameraToWorld: poses[1], pixelsPerUnit: 40 })])
    const { files, losses } = right(CameraFile.encode('qglviewer-xml')(file))
    expect(Object.keys(files)).toEqual(['.qglviewer.xml'])
    expectNear(pixelOf(read(files), [1, 2, 3], 1), pixelOf(file, [1, 2, 3], 1), PIXEL)
    expect(losses).toEqual([{ message: expect.stringContaining('slid along its axis'), pixels: 0 }])
  })

  test("the scene's centre is at the middle depth of the points in front", () => {
    const points = {
      positions: Float64Array.from([-9, 2, 50, 3].flatMap((z) => [1, 1, z])),
      colours: new Uint8Array(12),
    }
    const file = fileOf([pinhole({ cameraToWorld: Rigid.identity })], { points })
    expect(textOf(written('qglviewer-xml', file))).toContain('<SceneCenter x="0" y="0" z="3"/>')
  })
})
