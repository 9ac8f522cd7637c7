import { expect, test } from 'vitest'
import * as Codec from '../../src/codec/index.js'
import { decoded, refusal } from './support.js'

const transform = (stamp, more = {}) => ({
  header: { seq: 7, stamp, frame_id: '/odom' },
  child_frame_id: 'r1/base_link',
  transform: { translation: { x: 1, y: 2, z: 3 }, rotation: { x: 0, y: 0, z: 1.001, w: 0 } },
  ...more,
})
const [ros1, ros2] = [
  { secs: 1_700_000_000, nsecs: 250_000_000 },
  { sec: 1_700_000_000, nanosec: 250_000_000 },
]
const publish = (topic, ...transforms) => ({ op: 'publish', topic, msg: { transforms } })
const link = { name: 'r1/base_link', parent: 'odom', pose: { rotation: [0, 0, 1, 0], translation: [1, 2, 3] } }

test('stamps of ROS 1 and ROS 2 read alike, and a static transform has none', () => {
  const { decode } = Codec.tfMessage()
  const timed = { ...link, time: 1_700_000_000.25 }
  expect(decoded(decode(publish('/tf', transform(ros1), transform(ros2))))).toEqual([timed, timed])
  expect(decoded(decode(publish('/r1/tf_static', transform(ros2))))).toStrictEqual([link])
  expect(decoded(Codec.tfMessage({ topic: '/tf_static' }).decode({ transforms: [transform(ros1)] }))).toEqual([link])
})

test('an epoch keeps the nanoseconds that a date loses', () => {
  const next = { ...ros2, nanosec: 250_000_001 }
  expect(decoded(Codec.rosStamp().decode(next))).toBe(1_700_000_000.25)
  expect(decoded(Codec.rosStamp({ epoch: ros2.sec }).decode(next))).toBe(0.250000001)
  expect(decoded(Codec.tfMessage({ epoch: ros2.sec }).decode(publish('/tf', transform(next))))[0].time).toBe(
    0.250000001,
  )
})

const posed = (rotation, translation = { x: 0, y: 0, z: 0 }) =>
  publish('/tf', transform(ros2, { transform: { translation, rotation } }))

test.each([
  ['{}', 'expected an object'],
  [{ transforms: [] }, 'pass the option topic'],
  [{ topic: '/tf', msg: {} }, 'msg.transforms: '],
  [publish('/tf', 5), 'msg.transforms[0]: '],
  [publish('/tf', transform(12.5)), 'msg.transforms[0].header.stamp: '],
  [publish('/tf', transform(ros2, { child_frame_id: '/' })), 'child_frame_id: the frame has no name'],
  [posed({ x: 0, y: 0, z: 0, w: 0 }), 'rotation: found length 0'],
  [posed({ x: 0, y: 0, z: 1, w: 1 }), 'rotation: found length 1.41'],
  [posed({ x: 0, y: 0, z: 0, w: 1 }, { x: null, y: 0, z: 0 }), 'translation.x: '],
])('refuses %j', (message, cause) => expect(refusal(Codec.tfMessage().decode(message))).toContain(cause))
