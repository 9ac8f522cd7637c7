// What needs no GPU. shaders.browser.ts runs the texts.
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { Chain, Lens, Orthographic, Pinhole, Rigid, Trajectory } from '../../src/index.js'
import { Shader } from '../../src/shader/index.js'
import { right } from '../support.js'

const camera = Pinhole.make({ size: [640, 480], focal: 500, cameraToWorld: Rigid.fromTranslation([0, 0, -9]) })
const namesIn = (text) => [...text.matchAll(/^(?:fn|float|vec\d) (\w+)\(/gm)].map(([, name]) => name)

test('no text is left with a gap, or with a number that a shader lacks', () =>
  fc.assert(
    fc.property(Arbitrary.lens(), fc.constantFrom('glsl', 'wgsl'), fc.boolean(), (lens, language, uniforms) => {
      expect(Shader.ofLens(lens, language, { uniforms })).not.toMatch(/[#$]|Infinity|NaN|undefined/)
    }),
  ))

test('one text with uniforms serves every lens of its kind, and declares room for their numbers', () => {
  const [plain, distorted] = [Lens.polynomial({}), Lens.polynomial({ radial: [-0.25], tilt: [0.1, 0] })]
  const text = Shader.ofLens(plain, 'glsl', { uniforms: true })
  expect(Shader.ofLens(distorted, 'glsl', { uniforms: true })).toBe(text)
  expect(text).toContain(`uniform vec4 lensNumbers[${Shader.uniformsOfLens(distorted).length / 4}];`)
  expect(Shader.uniformsOfLens(distorted)[0]).toBe(-0.25)
  expect(Shader.ofLens(plain, 'wgsl', { uniforms: true, group: 2, binding: 5 })).toContain('@group(2) @binding(5)')
})

test.each(['glsl', 'wgsl'])('every name in %s starts as it is told, so that texts can share a shader', (language) => {
  const fisheye = { ...camera, lens: Lens.polynomial({ start: 'angular', radial: [0.1] }) }
  const there = pipe(Chain.localize(fisheye, 0), Chain.andThen(Chain.project(fisheye)))
  const names = namesIn(right(Shader.ofChain(there, language, { name: 'left' })))
  expect(names).toContain('leftApply')
  expect(names.filter((name) => !name.startsWith('left'))).toEqual([])
  expect(new Set(names).size).toBe(names.length)
})

test('neighbouring matrices are one, so a far shift that is undone does no harm', () => {
  const far = Rigid.fromTranslation([6e6, 0, 0])
  const [out, back] = [Chain.move(far), Chain.move(Rigid.invert(far))]
  expect([...right(Shader.uniformsOfChain(pipe(out, Chain.andThen(back))))]).toEqual([
    1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0,
  ])
  expect(Shader.ofChain(out, 'glsl')).toMatchObject({ left: { code: 'no-shader', step: 0 } })
})

test('an orthographic camera is a matrix either way', () => {
  const flat = Orthographic.make({ size: [101, 101], pixelsPerUnit: 2 })
  expect([...right(Shader.uniformsOfChain(Chain.project(flat)))]).toEqual([2, 0, 0, 0, 2, 0, 0, 0, 0, 50, 50, 0])
  expect([...right(Shader.uniformsOfChain(Chain.localize(flat)))]).toEqual([0.5, 0, 0, 0, 0.5, 0, 0, 0, 1, -25, -25, 0])
})

test.each([
  ['no-shader', Chain.fromEcef],
  ['needs-time', Chain.along(right(Trajectory.fromSamples([{ time: 0, pose: Rigid.identity }])))],
  ['custom-step', Chain.custom({ name: 'mine', apply: O.some })],
])('a step that cannot be printed is named: %s', (code, step) =>
  expect(Shader.ofChain(pipe(Chain.move(Rigid.identity), Chain.andThen(step)), 'wgsl')).toMatchObject({
    left: { code, step: 1, message: expect.stringContaining('step 2') },
  }),
)
