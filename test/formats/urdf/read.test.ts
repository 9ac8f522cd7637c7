import { expect, test } from 'vitest'
import { CameraFile, Urdf } from '../../../src/formats/index.js'
import { Quat, Rigid } from '../../../src/index.js'
import { expectNear, right } from '../../support.js'
import { gripper, joint, urdf } from './files.js'

const read = (type, parts?) => right(Urdf.decode(urdf(joint(type, parts)))).joints[0]
const open = { lower: -Infinity, upper: Infinity, velocity: Infinity, effort: Infinity }

test('a joint that states nothing is at the origin, along x and unbounded', () => {
  const base = { name: 'j', parent: 'a', child: 'b', origin: Rigid.identity }
  for (const kind of ['fixed', 'floating']) expect(read(kind, '<axis xyz="0 0 0"/>')).toEqual({ kind, ...base })
  expect(read('planar')).toEqual({ kind: 'planar', ...base, axis: [1, 0, 0] })
  for (const kind of ['revolute', 'continuous', 'prismatic'])
    expect(read(kind)).toEqual({ kind, ...base, axis: [1, 0, 0], limits: open })
})

test('roll comes first and yaw last, about fixed axes, and the first origin counts', () => {
  const { origin } = read(
    'fixed',
    `<origin xyz=" .1\n+2 -3e-1" rpy="${Math.PI / 2} 0 ${Math.PI / 2}"/><origin xyz="9 9 9"/>`,
  )
  expect(origin.translation).toEqual([0.1, 2, -0.3])
  expectNear(Quat.rotate(origin.rotation)([1, 2, 3]), [3, 1, 2], 1e-14)
  expect(read('fixed', '<origin quat_xyzw="0 0 2 0"/>').origin.rotation).toEqual([0, 0, 1, 0])
})

test('axes, limits and mimics', () => {
  expectNear(read('prismatic', '<axis xyz="0 3 -4"/>').axis, [0, 0.6, -0.8])
  const limit = '<limit upper="2" effort="inf" velocity="3"/>'
  expect(read('revolute', limit).limits).toEqual({ ...open, lower: 0, upper: 2, velocity: 3 })
  expect(read('continuous', limit).limits).toEqual({ ...open, velocity: 3 })
  expect(read('revolute', '<limit lower="-inf" upper="Infinity"/>').limits).toEqual(open)
  expect(right(Urdf.decode(gripper)).joints.map(({ mimic }) => mimic)).toEqual([
    ...[undefined, undefined],
    { joint: 'j', multiplier: 0.5, offset: -0.1 },
    { joint: 'j', multiplier: 1, offset: 0 },
  ])
})

test('what ROS passes over changes nothing', () => {
  const extras =
    '<!-- --- ${x} <link name="c"/> -->\n<transmission><joint name="j"/></transmission><gazebo><![CDATA[<!--]]>$(find x)</gazebo>'
  const text = `<!-- licence -->\r\n<?xml version="1.0"?>${urdf(`${extras}${joint('fixed')}<!-- -->`, 'name="r" xmlns:xacro="x"')}`
  const clean = Urdf.decode(urdf(joint('fixed')))
  for (const input of [text, Buffer.from(`\ufeff${text}`, 'utf16le'), { 'r.xml': text, 'mesh.stl': 'solid' }])
    expect(Urdf.decode(input)).toEqual(clean)
})

test.each([
  [urdf('<!--\n-->\n<xacro:include filename="x"/>'), 5, '"xacro:include" is xacro'],
  [urdf(joint('fixed', '\n<xacro:insert_block name="origin"/>')), 4, 'is xacro'],
  [urdf(joint('fixed', '\n<origin rpy="0 0 ${pi/2}"/>')), 4, 'run "xacro'],
  [urdf('<link name="$(arg prefix)c"/>'), 3, 'is xacro'],
  [urdf(`${joint('fixed')}\n${joint('fixed', '', 'k', 'b', 'a')}`), 3, 'closes a loop'],
  [urdf(`${joint('fixed')}\n${joint('fixed', '', 'k')}`), 4, 'one parent'],
  [urdf(joint('fixed', '', 'j', 'a', 'c')), 3, 'the link "c", but the robot has no such link'],
  [urdf(joint('revolute', '\n<mimic joint="k"/>')), 4, 'mimics "k"'],
  [urdf(joint('planar', '\n<mimic joint="j"/>')), 4, 'cannot mimic'],
  [urdf('<link name="a"/>'), 3, 'declared twice'],
  [urdf(''), 2, '"b" has no parent'],
  ['<robot/>', 1, 'no links'],
  [urdf('<link/>'), 3, '<link> has no name'],
  [urdf('<link name="\ufffd"/>'), 3, 'not in UTF-8'],
  [urdf('<joint name="j" type="fixed"/>'), 3, 'no <parent'],
  [urdf(joint('ball')), 3, 'planar or floating'],
  [urdf(joint('revolute', '<axis xyz="0 0 0"/>')), 3, 'the axis is zero'],
  [urdf(joint('revolute', '<limit lower="-90deg"/>')), 3, 'a finite number'],
  [urdf(joint('fixed', '<origin xyz="0,1 0 0"/>')), 3, '3 finite numbers'],
  [urdf(joint('fixed', '<origin xyz="1 0"/>')), 3, '3 finite numbers'],
  [urdf(joint('fixed', '<origin rpy="0 0 0" quat_xyzw="0 0 0 1"/>')), 3, 'keep one'],
  [urdf(joint('fixed', '<origin quat_xyzw="0 0 0 0"/>')), 3, 'zero quaternion'],
  [urdf(joint('fixed'), 'version="2.0"'), 1, 'version'],
  [urdf('<link name="c">'), 4, 'the XML is broken'],
  ['<sdf/>', 1, 'the root is "sdf"'],
])('%j is refused at line %i', (text, line, cause) => {
  const { message } = Urdf.decode({ 'r.urdf': text }).left
  expect(message).toContain(`r.urdf, line ${line}: `)
  expect(message).toContain(cause)
})

test('the input must hold one robot, which is no camera file', () => {
  expect([{}, { 'a.urdf': gripper, 'b.urdf': gripper }, null].map((input) => Urdf.decode(input).left.code)).toEqual([
    'no-model',
    'several-models',
    'bad-argument',
  ])
  expect(CameraFile.decode(gripper).left.message).toContain('this is a URDF robot')
})
