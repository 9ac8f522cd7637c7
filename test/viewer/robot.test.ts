import { expect, test } from 'vitest'
import { Urdf } from '../../src/formats/index.js'
import { NO_CAMERAS } from '../../src/formats/urdf/marks.js'
import { Quat } from '../../src/index.js'
import { partsOf } from '../../src/viewer/drawing.js'
import { withFile } from '../../src/viewer/layer.js'
import { layOut } from '../../src/viewer/layout.js'
import { loadAll } from '../../src/viewer/loading.js'
import { posed, rangeOf } from '../../src/viewer/robot.js'
import { gripper } from '../formats/urdf/files.js'
import { expectNear, right } from '../support.js'

const robot = right(Urdf.decode(gripper))

test('the frames stand where the joints put them', () =>
  expectNear(posed(robot, { j: Math.PI / 2 }).frames.find(({ name }) => name === 'tip').pose.translation, [0, 0, 0]))

test('each link has three axes and each joint a line, with z up', () => {
  const layers = withFile([], { name: 'r', file: NO_CAMERAS, robot: posed(robot) })
  const layout = layOut(layers)
  const work = partsOf(layout, layers)
  let step = work.next()
  while (!step.done) step = work.next()
  const drawn = step.value.filter(({ kind, mesh }) => kind !== 'grid' && mesh.lines.length > 0)
  expect(drawn.map(({ mesh }) => mesh.lines.length / 8)).toEqual([4, 5, 5, 5])
  expect(layout.level).toEqual(Quat.identity)
})

test('a slider spans the limits, or else a turn', () =>
  expect([0, 2, 3].map((i) => rangeOf(robot.joints[i]))).toEqual([
    [-1, 2],
    [0, 0.1],
    [-Math.PI, Math.PI],
  ]))

test('a dropped URDF is read, or refused with its line', async () => {
  const {
    models: [good, bad],
  } = await loadAll(
    new Map([
      ['a.urdf', new Blob([gripper])],
      ['b.urdf', new Blob(['<robot/>'])],
    ]),
  )
  expect(good.robot).toEqual(robot)
  expect(bad.result.left.message).toContain('b.urdf, line 1')
})
