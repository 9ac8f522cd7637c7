import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { View } from '../../src/index.js'
import { partsOf } from '../../src/viewer/drawing.js'
import { entriesOf, worstFirst } from '../../src/viewer/layer.js'
import { layOut } from '../../src/viewer/layout.js'
import { spotUnder } from '../../src/viewer/picking.js'
import { WHOLE, zoomed } from '../../src/viewer/screen.js'
import { partOfSelection } from '../../src/viewer/selection.js'
import { sensorsOf } from '../../src/viewer/sensors.js'
import { observationParts, trackOf } from '../../src/viewer/tracks.js'
import { detailsOf } from '../../src/viewer/wording.js'
import { expectNear } from '../support.js'
import { atOnce, cloud, flipped, layersOf, named, observed, ring, sceneOf } from './scenes.js'

const cameras = ring(60).map((camera, i) => (i === 55 ? flipped(camera) : camera))
const layers = layersOf(
  observed(
    sceneOf(
      named(cameras),
      cloud([
        [0, 0, 0],
        [0, 2, 1],
      ]),
    ),
    (camera) => (camera === 7 ? 3 : 0.1),
  ),
  sceneOf(ring(2)),
)
const [[layer], layout] = [layers, layOut(layers)]

test('observations are counted by their errors, and what a camera cannot project is the worst', () => {
  expect(layer.errors.counts).toEqual([116, 0, 0, 0, 2, 2])
  expect(
    entriesOf(layers)
      .sort(worstFirst)
      .slice(0, 2)
      .map((entry) => detailsOf(layers, entry)[1]),
  ).toEqual([
    ['Mean error', 'out of view'],
    ['Mean error', '3.00 px'],
  ])
})

test('cameras and points take the colours of their errors', () => {
  const drawn = atOnce(partsOf(layout, [layer], true)).filter(
    ({ colour, mesh }) => colour.startsWith('error') && mesh.lines.length + mesh.dots.length > 0,
  )
  expect(drawn.map(({ kind, colour }) => `${kind} ${colour}`)).toEqual([
    'points error-5',
    'cameras error-0',
    'cameras error-4',
    'cameras error-5',
  ])
})

test('an observation is a ring, with a line to its projection', () => {
  const { mesh } = observationParts({ layer, index: 7 })[4]
  expectNear([...mesh.dots.subarray(0, 2), ...mesh.lines.subarray(4, 6)], [203, 150, 200, 150], 1e-4)
  expect([
    observationParts({ layer, index: 55 })[5].mesh.lines.length,
    observationParts({ layer: layers[1], index: 0 }),
  ]).toEqual([0, []])
})

test('a point is found under a pointer, with the cameras that see it', () => {
  const view = View.make({ position: [0, 0, 30], size: [400, 400] })
  const spot = spotUnder(layers, view, [202, 199])
  expect([spot.point, trackOf(spot).length, spotUnder(layers, view, [220, 200])]).toEqual([0, 60, undefined])
  expect(partOfSelection(layout, spot).mesh.lines.length).toBeGreaterThan(8 * 60)
})

test('a rig has named sensors, and axes for them', () => {
  const file = CameraFile.decode(readFileSync('examples/kitti-calib.txt'), { size: [1242, 375] }).right
  const rig = layersOf(file)
  expect(sensorsOf(file).length).toBeGreaterThan(file.cameras.length)
  const axes = atOnce(partsOf(layOut(rig), rig)).filter(
    ({ kind, colour }) => kind === 'cameras' && colour.startsWith('axis'),
  )
  expect(axes.map(({ mesh }) => mesh.lines.length / 8)).toEqual(Array(3).fill(sensorsOf(file).length))
})

test('zooming into an image keeps the place under the pointer, and zooming out centres it again', () => {
  const near = zoomed(WHOLE, 3, [50, -20], [400, 300])
  expect(near).toEqual({ factor: 3, shift: [-100, 40] })
  expectNear(Object.values(zoomed(near, 0.1, [9, 9], [400, 300])).flat(), [1, 0, 0], 0)
})
