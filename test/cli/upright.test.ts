import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { read, write } from '../formats/programs/support.js'
import { pinhole, poseAt } from '../formats/samples.js'
import { fileOf } from '../formats/support.js'
import { expectNear } from '../support.js'
import { alidade, scratch } from './harness.js'

const { path, save } = scratch()
const file = fileOf([pinhole({ cameraToWorld: { ...poseAt(1), translation: [1, 2, 3] } })])
const saved = (format: string, more = {}) =>
  Object.entries(write(format, { ...file, ...more }, { name: String(Object.keys(more).length) }).files).map(
    ([name, bytes]) => save(name, bytes),
  )[0]
const [unknown, vehicle] = [saved('alidade-json'), saved('nuscenes')]
const tilted = saved('alidade-json', {
  georeference: { worldToEcef: { ...poseAt(0), translation: [4e6, 3e6, 4e6], scale: 1 } },
})
const convert = (input: string, ...flags: string[]) =>
  alidade(['convert', input, path('out'), '--force', '--size', '640x480', ...flags])

test.each([
  [unknown, [], [1, 2, 3], true],
  [tilted, [], [1, 2, 3], true],
  [unknown, ['--up', '-Y'], [1, -2, -3], false],
  [vehicle, [], [1, 3, -2], false],
  [vehicle, ['--transform', '1,1,0,0,0,0,0,0'], [1, 2, 3], true],
])('the world is turned only if its up is known: %#', async (input, flags, position, isWarned) => {
  const { code, stderr } = await convert(input, '--to', 'gltf', '--animate', '--fps', '30', ...flags)
  expect([code, stderr.includes('pass --up')]).toEqual([0, isWarned])
  expectNear(read(readFileSync(path('out'))).cameras[0].camera.cameraToWorld.translation, position, 1e-6)
})

test('one order of rotations serves to read and to write', async () => {
  const chan = save('in.chan', '5 1 2 3 10 20 30 40\n')
  expect((await convert(chan, '--to', 'chan', '--rotation-order', 'xyz')).code).toBe(0)
  expectNear(readFileSync(path('out'), 'utf8').split(' ').map(Number), [5, 1, 2, 3, 10, 20, 30, 40], 1e-9)
})

test.each([
  [['--to', 'polycam'], 'polycam is only read'],
  [['--to', 'nerf', '--up', 'z'], '--up is for gltf and chan'],
  [['--to', 'gltf', '--up', 'w'], 'Expected x, y, z'],
  [['--to', 'chan', '--animate'], '--animate is for gltf'],
  [['--to', 'gltf', '--fps', '30'], '--fps needs --animate'],
  [['--to', 'chan', '--rotation-order', 'XYX'], 'the three axes in some order'],
])('%j is a wrong call', async (flags, message) =>
  expect(await convert(unknown, ...flags)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) }),
)
