import { existsSync, readFileSync } from 'node:fs'
import * as glMatrix from 'gl-matrix'
import * as three from 'three'
import { expect, test } from 'vitest'
import * as Browser from '../src/browser/index.js'
import * as Codec from '../src/codec/index.js'
import * as Fast from '../src/fast/index.js'
import { CameraFile, Urdf } from '../src/formats/index.js'
import * as Core from '../src/index.js'

const modules = { ...Core, ...Browser, Codec, Fast, CameraFile, Urdf, Math }
const sections = readFileSync('docs/reference/porting.md', 'utf8').split(/^## /m).slice(1)
const rows = sections.flatMap((section) => {
  const cells = section.split('\n').flatMap((line) => (line.startsWith('| `') ? [line.split(/ +\| +/)] : []))
  return cells.map(([members, answer]) => ({ heading: section.split('\n')[0], members, answer }))
})

test('every alidade name in the guide exists', () => {
  const names = rows.flatMap(({ answer }) => [...answer.matchAll(/`([A-Z]\w*(?:\.\w+)+)`/g)].map(([, name]) => name))
  // A module's own type, such as Quat.Quat, is not there at run time.
  const isType = (name) =>
    ['Euler.Order', 'Frame.Hierarchy'].includes(name) || (/^(\w+)\.\1$/.test(name) && name.split('.')[0] in modules)
  const exists = (name) => isType(name) || name.split('.').reduce((value, key) => value?.[key], modules) !== undefined
  expect(names.length).toBeGreaterThan(400)
  expect(names.filter((name) => !exists(name))).toEqual([])
})

const membersFile = '../shared/seeds/members.tsv'

test.runIf(existsSync(membersFile))('every member of the reference pages has a row', () => {
  const members = readFileSync(membersFile, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'))
  const hasRow = ([library, type, member]) =>
    rows.some(({ heading, members }) => heading === `${library} ${type}` && members.includes(`\`${member}\``))
  expect(members.filter((member) => !hasRow(member))).toEqual([])
})

const methodsOf = (Class) =>
  [Class, Class.prototype].flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([name, { value }]) =>
      typeof value === 'function' && !/^(_|constructor)/.test(name) ? [name] : [],
    ),
  )

test.each([
  ...'vec2 vec3 vec4 quat quat2 mat2 mat2d mat3 mat4'
    .split(' ')
    .map((name) => ['gl-matrix', name, Object.keys(glMatrix[name])]),
  ...'Box3 Matrix4 Quaternion Ray Sphere Triangle Vector3'
    .split(' ')
    .map((name) => ['three.js', name, methodsOf(three[name])]),
])('so has every function of %s %s', (library, type, names) => {
  const listed = rows.filter(({ heading }) => heading.startsWith(library) && heading.split(/[ ,]+/).includes(type))
  expect(names.filter((name) => !listed.some(({ members }) => members.includes(`\`${name}\``)))).toEqual([])
})
