import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import { CameraFile } from '../../src/formats/index.js'
import * as Rigid from '../../src/motion/Rigid.js'
import * as View from '../../src/scene/View.js'
import { controlsOf, stretchOf, surveyedAt } from '../../src/viewer/control.js'
import { crossesOn, highlightOf, partsOf } from '../../src/viewer/drawing.js'
import { bandOf, limitsOf, sampleField } from '../../src/viewer/fields.js'
import { flightOf } from '../../src/viewer/flight.js'
import { tagsOf } from '../../src/viewer/labels.js'
import { layOut, upwardOf, withFootprints } from '../../src/viewer/layout.js'
import { fieldsOf, shiftOf } from '../../src/viewer/lenses.js'
import { letteringOf } from '../../src/viewer/lettering.js'
import { arrowsOf, figuredIn } from '../../src/viewer/logs.js'
import { vertexOf } from '../../src/viewer/mesh.js'
import { detailsOfLens, overlaysOf } from '../../src/viewer/overlays.js'
import { controlUnder } from '../../src/viewer/picking.js'
import { areaOf } from '../../src/viewer/polygons.js'
import { placeOn, screenOfView } from '../../src/viewer/screen.js'
import { partOfSelection } from '../../src/viewer/selection.js'
import { pointsOf } from '../../src/viewer/sketch.js'
import * as wording from '../../src/viewer/wording.js'
import { linearRpc } from '../cli/harness.js'
import { expectNear, right, some } from '../support.js'
import { atOnce, cloud, layersOf, looking, observed, pinhole, ring, sceneOf } from './scenes.js'
import { calibrated, circling, flight, ground, survey } from './surveys.js'

const textsOf = (...files) => {
  const layers = layersOf(...files)
  return letteringOf(layOut(layers), layers).labels.map(({ text }) => text)
}
const overlaysIn = (file, index = 0) => {
  const layers = layersOf(file)
  const layout = layOut(layers)
  return overlaysOf({ layer: layers[0], index }, layout, atOnce(partsOf(layout, layers)))
}

describe('labels', () => {
  const sheet = {
    placeOf: ([x, y, z]) => (z < 0 ? undefined : [x, y]),
    sizeOf: () => [40, 16],
    size: [200, 100],
    covered: [],
  }
  const set = (anchors, figures = [], more = {}) =>
    tagsOf({ labels: anchors.map((anchor) => ({ text: '', anchor })), figures }, { ...sheet, ...more })
  const cornersOf = (...given) => set(...given).map(({ box }) => box[0])

  test('go to the right, or else to where they are whole and alone', () => {
    expect(
      cornersOf([
        [100, 50, 0],
        [100, 50, 0],
        [195, 10, 0],
      ]),
    ).toEqual([
      [110, 42],
      [50, 42],
      [145, 2],
    ])
    expect(
      cornersOf([[100, 50, 0]], [], {
        covered: [
          [
            [105, 0],
            [200, 100],
          ],
        ],
      }),
    ).toEqual([[50, 42]])
  })

  test('keep off figures while there is other room, with a line back to their place', () => {
    const [{ leader }] = set(
      [[100, 50, 0]],
      [
        [
          [20, 0, 0],
          [130, 100, 0],
          [0, 0, -1],
        ],
      ],
    )
    expect(leader).toEqual([
      [100, 50],
      [138, 50],
    ])
    expect(
      cornersOf(
        [[100, 50, 0]],
        [
          [
            [0, 0, 0],
            [200, 100, 0],
          ],
        ],
      ),
    ).toEqual([[110, 42]])
  })

  test('are left out behind the viewer, beyond the picture, and in a crowd', () => {
    expect(
      set([
        [100, 50, -1],
        [300, 50, 0],
      ]),
    ).toEqual([])
    expect(set(Array(40).fill([100, 50, 0])).length).toBeLessThan(9)
  })

  test('are placed as the view projects', () => {
    const view = View.make({ position: [0, 0, 30], size: [400, 300] })
    const placeOf = placeOn(screenOfView(view), view.size)
    expectNear(placeOf([3, 2, 1]), some(View.project(view)([3, 2, 1])), 1e-9)
    expect(placeOf([0, 0, 40])).toBeUndefined()
  })

  test('name the sensors of a rig, and give their figures', () => {
    const layers = layersOf(right(CameraFile.decode(readFileSync('examples/kitti-calib.txt'), { size: [1242, 375] })))
    const { labels, figures } = letteringOf(layOut(layers), layers)
    expect([labels.map(({ text }) => text).join(), figures.length]).toEqual(['cam0,cam1,cam2,cam3,lidar,imu', 6])
  })

  test('are not given to a camera that is chosen, which has its card', () => {
    const layers = layersOf(sceneOf(ring(4)))
    const [layout, entry] = [layOut(layers), { layer: layers[0], index: 1 }]
    expect(partOfSelection(layout, entry)).toEqual(highlightOf(layout, entry))
    expect(wording.summaryOfEntry(entry)).toBe('400×300 · f 400 · no distortion')
  })

  test('are not given to cameras with no partner, which get a cross', () => {
    const [layer] = layersOf(sceneOf(ring(4)))
    expect(crossesOn([]).mesh.dots).toHaveLength(0)
    expect(crossesOn([{ layer, index: 0 }])).toMatchObject({ symbol: 'cross', mesh: { origin: [10, 0, 3] } })
    expect(wording.captionOf(layOut([layer]), [layer], true)).toContain('no partner')
  })
})

describe('a log', () => {
  const log = right(CameraFile.decode({ 'log.txt': circling }))
  const untimed = { ...log, cameras: log.cameras.map(({ name, camera }) => ({ name, camera })) }
  const standing = { ...log, cameras: log.cameras.map((named) => ({ ...named, camera: pinhole() })) }

  test('is labelled with its ends, and the first also with round times or counts', () => {
    expect(textsOf(log, untimed)).toEqual(['Start', 'End, 30 s', '10 s', '20 s', 'Start', 'End, pose 300'])
    expect(textsOf(untimed).slice(2)).toEqual(['pose 100', 'pose 200'])
    expect(textsOf({ ...log, cameras: log.cameras.slice(0, 1) })).toEqual([])
  })

  test('has figures evenly along its path, however long it pauses, and large enough to see', () => {
    const paused = { ...log, cameras: [...Array(1000).fill(log.cameras[0]), ...log.cameras] }
    expect(figuredIn(paused).filter((index) => index < 1000)).toEqual([0])
    expect([figuredIn(paused).length, figuredIn(standing).length]).toEqual([16, 16])
    const { cameraSize, radius } = layOut(layersOf(log))
    expect(cameraSize / radius).toBeGreaterThan(0.1)
  })

  test('has arrows that point the way that it runs', () => {
    const { faces } = arrowsOf(log, 5)
    expect([faces.length, arrowsOf(standing, 5).faces.length]).toEqual([4 * 15, 0])
    for (const { corners } of faces) expect(Vec3.cross(corners[1], corners[0])[2]).toBeGreaterThan(0)
  })

  test('is drawn with a ring at its start, and arrows on its path', () => {
    const layers = layersOf(log, log)
    const paths = atOnce(partsOf(layOut(layers), layers)).filter(({ kind }) => kind === 'path')
    expect(paths[1]).toMatchObject({ symbol: 'ring', mesh: { origin: [100, 0, 0] } })
    expect([paths[0].mesh.faces.length, paths[2].isOverlay]).toEqual([15 * 4 * 12, false])
  })

  test('gives its times in the list and the cards', () => {
    const [layer, bare] = layersOf(log, untimed)
    expect(wording.summaryOfFile(log)).toBe('301 poses · 30 s · tum-trajectory')
    expect([layer, bare].map((layer) => wording.summaryOfEntry({ layer, index: 0 }))).toEqual([
      '0 s · at 100, 0, 0',
      'at 100, 0, 0',
    ])
    expect(wording.detailsOf([layer], { layer, index: 5 })[1]).toEqual(['Time', '1305031100.5 s, 0.5 s from the start'])
  })
})

describe('a lens', () => {
  test('shifts a pixel by its polynomial', () => {
    // The ray at x = 0.5 falls at 0.5 (1 − 0.1 × 0.25), which is 5 pixels short.
    expectNear(shiftOf(calibrated().cameras[0].camera)([199.5 + 195, 149.5]), [-5, 0], 1e-9)
  })

  test('has no distortion if it is plain, equidistant or a panorama, and none at the axis whatever its focal length means', () => {
    const plain = [
      pinhole(),
      pinhole({ lens: Lens.polynomial({ start: 'angular' }) }),
      Pinhole.equirectangular({ size: [400, 200] }),
      linearRpc(),
    ]
    for (const camera of plain) expect(fieldsOf({ name: '', camera }).distortion).toBeUndefined()
    const sphere = pinhole({ lens: { kind: 'doubleSphere', xi: -0.2, alpha: 0.6 } })
    expectNear(shiftOf(sphere)([200.5, 149.5]), [0, 0], 1e-5)
  })

  test('is mapped only where it has rays', () => {
    const file = calibrated(Lens.polynomial({ radial: [-0.6] }))
    const { distortion, uncertainty } = fieldsOf(file.cameras[0])
    expect([distortion.rows[0][0], uncertainty.rows[0][0]]).toEqual([NaN, NaN])
    for (const make of overlaysIn(file).values())
      for (const { mesh } of make().parts) expect([...mesh.faces, ...mesh.lines].every(Number.isFinite)).toBe(true)
  })

  test('has arrows that end at their pixels, and point inward for a barrel', () => {
    const { parts, key } = overlaysIn(calibrated()).get('Distortion')()
    const [tailX, , , , tipX] = parts.at(-1).mesh.lines
    expect([tipX, tailX < tipX, key.text]).toEqual([12.5, true, expect.stringContaining('×2')])
  })

  test('gives its figures', () => {
    const figuresOf = (file) => detailsOfLens({ layer: layersOf(file)[0], index: 0 })
    expect([figuresOf(calibrated()), figuresOf(sceneOf(ring(1)))]).toEqual([
      [
        ['Distortion', 'up to 11.1 px'],
        ['Uncertainty', '0 px in the middle, up to 2.5 px'],
      ],
      [],
    ])
  })

  test('is drawn in bands between round limits, whose areas are exact for a slope', () => {
    const field = sampleField(([x]) => 60 * x)
    const { faces } = bandOf(field, [20, 50], ([x, y]) => [x, y, 0])
    expect(limitsOf(field)).toEqual([2, 5, 10, 20, 50])
    expect(faces.reduce((sum, { corners }) => sum + areaOf(corners), 0)).toBeCloseTo(0.5, 12)
  })
})

test('observations are offered alone only where there are some', () => {
  const overlays = overlaysIn(observed(sceneOf(ring(3), cloud([[0, 0, 0]])), () => 1))
  expect([[...overlays.keys()], [...overlaysIn(sceneOf(ring(3))).keys()]]).toEqual([
    ['Model and observations', 'Observations alone', 'Model'],
    ['Model'],
  ])
  expect(overlays.get('Observations alone')().parts).toMatchObject([{ kind: 'observations', symbol: 'ring' }])
})

describe('control points', () => {
  const layers = layersOf(survey)
  const [layout, controls] = [layOut(layers), controlsOf(layers[0])]

  test('are summed up by role, and each has its figures', () => {
    expect(wording.summaryOfControls(layers[0])).toEqual([
      '2 control points, off by 0.05 m rms (1 not measured)',
      '1 check point, off by 2 m rms',
    ])
    expect(wording.detailsOfControl(controls[0]).slice(2).join(' ')).toBe(
      'Off by,0.05 m East,0.03 m North,0 m Up,0.04 m',
    )
    expect(wording.detailsOfControl(controls[2]).at(-1)[1]).toContain('unknown')
  })

  test('are in world units off the Earth, and may have no marks', () => {
    const file = {
      ...survey,
      georeference: undefined,
      controlPoints: [survey.controlPoints[0], { ...survey.controlPoints[1], marks: [] }],
    }
    const [layer] = layersOf(file)
    expect(textsOf(file)).toEqual(['gate · 0.05 world units', 'well · no marks'])
    expect([wording.summaryOfControls(layer)[1], wording.detailsOfControl(controlsOf(layer)[0])[3][0]]).toEqual([
      '1 check point',
      'x',
    ])
  })

  test('have a line toward where the model puts them, stretched as the caption says', () => {
    const { mesh } = atOnce(partsOf(layout, layers)).find(({ kind }) => kind === 'control')
    expectNear(vertexOf(mesh, mesh.lines, 3), [80, 40, 0], 1e-4)
    expect(wording.captionOf(layout, layers)).toMatch(/^Grid 10 m .* errors ×5$/)
    expect([stretchOf(controls, 1), stretchOf([controls[2]], 1)]).toEqual([1, 1e5])
  })

  test('are found under a pointer, with the cameras that mark them', () => {
    const view = View.make({ position: [80, 50, 300], centre: [80, 50, 0], size: [400, 400] })
    expect([controlUnder(layers, view, [203, 200]).point.name, controlUnder(layers, view, [250, 200])]).toEqual([
      'well',
      undefined,
    ])
    const { mesh } = partOfSelection(layout, controls[1])
    expectNear(vertexOf(mesh, mesh.lines, 1), [60, 30, 100], 1e-4)
  })

  test('are marked in an image, with a line to the projection of the surveyed place', () => {
    const { parts, labels } = overlaysIn(survey, 4).get('Model and observations')()
    const { lines } = parts.at(-1).mesh
    expectNear([lines[0], lines[1], lines[4], lines[5]], [280, 78, 280, 70], 1e-4)
    expect(labels.map(({ text }) => text)).toEqual(['well · 8.00 px'])
  })

  test('among RPCs are drawn on the Earth', () => {
    const [position, rpcs] = [
      [10, 50, 100],
      [linearRpc(0.1), linearRpc(-0.1)],
    ]
    const marks = rpcs.map((rpc, camera) => ({ camera, pixel: some(Camera.project(rpc)([10, 50, 103])) }))
    const file = { ...sceneOf(rpcs), controlPoints: [{ name: 'p', role: 'check', position, marks }] }
    expect([surveyedAt(controlsOf(layersOf(file)[0])[0]), textsOf(file)]).toEqual([
      Geodetic.toEcef(position),
      ['p · 3 m'],
    ])
  })
})

describe('a flight', () => {
  const flightIn = (file) => flightOf(layersOf(file)[0], Vec3.unitZ)
  const cornerOf = (file, height, index = 0) =>
    pointsOf(flightIn(file).footprints(height)(file.cameras[index].camera))[0]

  test('has footprints at the height of the points that each camera sees, or of the nearest', () => {
    expectNear(cornerOf({ ...flight, points: ground }), [-50, 37.5, 0], 1e-9)
    const hill = {
      ...flight,
      points: cloud([
        [0, 0, 0],
        [60, 60, 50],
        [200, 0, 20],
      ]),
    }
    expectNear([cornerOf(hill), cornerOf(hill, undefined, 5)].flat(), [-50, 37.5, 0, 35, 78.75, 50], 1e-9)
    expect(
      cornerOf({
        ...flight,
        points: cloud([
          [200, 0, 20],
          [900, 0, 0],
        ]),
      })[2],
    ).toBeCloseTo(20, 9)
    expectNear(cornerOf(survey), [-50, 37.5, 0], 1e-9)
  })

  test('with no points has none until its height is given, in metres', () => {
    const halved = { ...flight, georeference: { worldToEcef: { ...flight.georeference.worldToEcef, scale: 2 } } }
    expect([flightIn(flight).needsHeight, flightIn(flight).footprints()]).toEqual([true, undefined])
    expectNear(cornerOf(halved, 80), [-20, 15, 60], 1e-9)
  })

  test('is cut off toward the horizon, and a camera that sees no ground has none', () => {
    const oblique = sceneOf([looking([0, 0, 10], [0, 20, 0])], cloud([[0, 20, 0]]))
    const { footprints, isSteep } = flightIn(oblique)
    const reach = Math.max(...pointsOf(footprints()(oblique.cameras[0].camera)).map(Vec3.length))
    expect([isSteep, reach]).toEqual([false, expect.closeTo(10 / Math.tan(Math.PI / 12), 0)])
    for (const camera of [looking([0, 0, 10], [0, 20, 10]), looking([0, 0, -5], [0, 1, -9]), linearRpc()])
      expect(footprints()(camera).strokes).toEqual([])
  })

  test('that is all below its points has none', () => {
    expect(cornerOf({ ...flight, points: cloud([[0, 0, 500]]) })).toBeUndefined()
  })

  test('is not a ring of level cameras, an RPC, or cameras with no ground at all', () => {
    for (const file of [sceneOf(ring(8), ground), sceneOf([linearRpc()]), { ...flight, georeference: undefined }])
      expect(flightIn(file)).toBeUndefined()
  })

  test('has the up of its place on the Earth, whichever way its world is turned', () => {
    const turn = Quat.fromRotationVector([0.4, -1, 0.2])
    const turned = CameraFile.transform(Rigid.fromRotation(turn))(flight)
    // The middle of the flight is 40 m from the origin, where the vertical differs by 7e-6.
    expectNear(upwardOf(layOut(layersOf(turned))), Quat.rotate(turn)(Vec3.unitZ), 1e-5)
  })

  test('is fitted with its footprints, which are one part and stand out with their camera', () => {
    const layers = layersOf(flight)
    const [plain, entry] = [layOut(layers), { layer: layers[0], index: 0 }]
    const layout = withFootprints(plain, new Map([[layers[0], flightIn(flight).footprints(100)]]))
    expect([layout.radius > 1.5 * plain.radius, withFootprints(plain, new Map())]).toEqual([true, plain])
    expect(atOnce(partsOf(layout, layers)).find(({ kind }) => kind === 'footprints').mesh.lines).toHaveLength(
      6 * 16 * 8,
    )
    expect(highlightOf(layout, entry).mesh.lines.length - highlightOf(plain, entry).mesh.lines.length).toBe(16 * 8)
  })
})
