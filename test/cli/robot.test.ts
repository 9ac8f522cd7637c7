import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import * as Codec from '../../src/codec/index.js'
import { Urdf } from '../../src/formats/index.js'
import { gripper, urdf } from '../formats/urdf/files.js'
import { alidade, scratch } from './harness.js'

const { path, save } = scratch()
const file = save('gripper.xml', gripper)

test('info prints the tree of frames', async () => {
  const { stdout } = await alidade(['info', file])
  expect(stdout.split('\n').slice(3)).toEqual([
    'Links   5',
    'Joints  4, with 1 free to move',
    '',
    'Frame      Joint  Type        Axis   Limits       Mimics',
    'a',
    ' b         j      revolute    0 1 0  -1 to 2 rad',
    '  tip      mount  fixed',
    '   finger  slide  prismatic   1 0 0  0 to 0.1 m   0.5 x j - 0.1',
    ' wheel     axle   continuous  1 0 0               j',
    '',
  ])
})

test('info --json holds the robot in its stored form', async () => {
  const { stdout } = await alidade(['info', file, '--json', '--format', 'urdf'])
  expect(Codec.json(Codec.robot).decode(JSON.parse(stdout).robot)).toEqual(Urdf.decode(gripper))
})

test('a broken robot, and an option for cameras, are refused', async () => {
  const broken = await alidade(['info', save('arm.urdf.xacro', urdf('<xacro:arm/>'))])
  expect(broken).toMatchObject({ code: 1, stderr: expect.stringContaining('arm.urdf.xacro, line 3: ') })
  expect(await alidade(['info', file, '--camera', '0'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--camera'),
  })
})

test('view writes the robot into the page, and never over its file', async () => {
  const { stdout } = await alidade(['view', file, '-o', path('page.html')])
  expect(stdout).toBe(`Wrote 5 frames: ${path('page.html')}\n`)
  const [, base64] = /data-format="urdf">([^<]*)</.exec(readFileSync(path('page.html'), 'utf8'))
  expect(Codec.binary(Codec.robot).decode(Buffer.from(base64, 'base64'))).toEqual(Urdf.decode(gripper))
  expect((await alidade(['view', file, '-o', file, '-f'])).code).not.toBe(0)
  expect(readFileSync(file, 'utf8')).toBe(gripper)
})
