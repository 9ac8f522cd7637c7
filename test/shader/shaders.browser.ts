// The shaders of every kind of lens, and of chains, against the pure functions.
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import { opticsOf } from '../../src/camera/lens/optics.js'
import { Chain, Lens, Orthographic, Pinhole, Quat, Rigid, Vec3 } from '../../src/index.js'
import { Shader } from '../../src/shader/index.js'
import { right } from '../support.js'
import { useGpu } from './gpu.js'

const run = useGpu()

/** The bound that the manual states: the answer is right for an input that is off by this much, and is itself off by no more. */
const BOUND = 2e-6

const inFloat32 = (point) => point.map(Math.fround)
const gap = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]))

/** All over the sphere, and ever nearer to the axis. */
const directions = [
  ...Array.from({ length: 400 }, (_, i) => [Math.acos(1 - (i + 0.5) / 200), 2.4 * i]),
  ...Array.from({ length: 24 }, (_, i) => [i && 10 ** (-i / 2), i]),
].map(([off, around]) => inFloat32([Math.sin(off) * Math.cos(around), Math.sin(off) * Math.sin(around), Math.cos(off)]))

const planePoints = Array.from({ length: 400 }, (_, i) => {
  const radius = i < 24 ? i && 10 ** (-i / 2) : i / 110
  return inFloat32([radius * Math.cos(2.4 * i), radius * Math.sin(2.4 * i)])
})

/**
 * The largest error as a multiple of what the bound allows, and the count of answers. Where the input's rounding could carry it across
 * the rim of the field, an answer and none are both right.
 */
const judge = (pure, inputs, found) => {
  let [worst, answers] = [0, 0]
  for (const [i, input] of inputs.entries()) {
    const step = BOUND * Math.hypot(...input)
    const nudged = (by) =>
      input.flatMap((_, axis) => [-by, by].map((move) => pure(input.with(axis, input[axis] + move))))
    const [expected, isSeen] = [pure(input), found[i].at(-1) === 1]
    if (nudged(50 * step).some((near) => !near !== !expected)) continue
    expect(isSeen, `whether ${input} has an answer`).toBe(expected !== undefined)
    if (!expected) continue
    const allowed = BOUND * Math.hypot(...expected) + Math.max(...nudged(step).map((near) => gap(expected, near)))
    worst = Math.max(worst, gap(expected, found[i]) / (allowed + 1e-30))
    answers++
  }
  return { worst, answers }
}

const sampled = fc.sample(Arbitrary.lens(), { seed: 1, numRuns: 400 })
const byKind = Object.entries(
  sampled.reduce((groups, lens) => {
    const kind = [lens.kind, lens.start].join(' ').trim()
    return { ...groups, [kind]: [...(groups[kind] ?? []), lens] }
  }, {}),
)

describe.each(['glsl', 'wgsl'])('in %s', (language) => {
  const check = async (lens, shader) => {
    const { project, unproject } = opticsOf(lens)
    const ray = (point) => {
      const direction = unproject(point)
      return direction && O.toUndefined(Vec3.normalize(direction))
    }
    // From 88° to 90°, the powers of a flat point may leave the range of float32.
    const seen = directions.filter(([, , z]) => lens.start !== 'flat' || z < 0 || z > 0.035)
    const images = await run(language, { ...shader, call: 'lensProject(given.xyz).xyzz' }, seen)
    const rays = await run(language, { ...shader, call: 'lensUnproject(given.xy)' }, planePoints)
    return [judge(project, seen, images), judge(ray, planePoints, rays)]
  }

  test.each(byKind)(
    'a %s lens agrees with the pure one, with constants and with uniforms',
    async (_, [first, ...others]) => {
      const free = { text: Shader.ofLens(first, language, { uniforms: true }), uniform: 'lensNumbers' }
      const verdicts = await check(first, { text: Shader.ofLens(first, language) })
      // With uniforms, a dual lens is never the pure fisheye that sees past 90°.
      for (const lens of others.filter(({ transition }) => transition !== 0).slice(0, 3))
        verdicts.push(...(await check(lens, { ...free, values: Shader.uniformsOfLens(lens) })))
      for (const { worst, answers } of verdicts) {
        expect(worst).toBeLessThan(1)
        expect(answers).toBeGreaterThan(40)
      }
    },
  )

  test('the comparison notices a coefficient that is off by a thousandth', async () => {
    const text = Shader.ofLens(Lens.polynomial({ radial: [0.1001] }), language)
    for (const { worst } of await check(Lens.polynomial({ radial: [0.1] }), { text })) expect(worst).toBeGreaterThan(5)
  })

  const farAway = Rigid.make({ rotation: Quat.fromRotationVector([0.3, 1, -2]), translation: [4e6, 5e5, 4.9e6] })
  const cameraToLocal = Rigid.make({ rotation: Quat.fromRotationVector([2.9, 0.2, 0.1]), translation: [1, -2, 30] })
  const lens = Lens.polynomial({ radial: [-0.1, 0.02], tangential: [1e-3, -2e-3] })
  const pinhole = Pinhole.make({ size: [1600, 1200], focal: [900, 910], skew: 2, lens, cameraToWorld: cameraToLocal })
  const fisheye = {
    ...pinhole,
    lens: Lens.polynomial({ start: 'angular' }),
    cameraToWorld: Rigid.make({ ...cameraToLocal, translation: [5, 0, 20] }),
  }
  const orthographic = Orthographic.make({ size: [1600, 1200], pixelsPerUnit: 20, cameraToWorld: cameraToLocal })
  const onEarth = { ...pinhole, cameraToWorld: Rigid.multiply(farAway, cameraToLocal) }
  const points = directions.map((direction) => inFloat32(Vec3.scale(60)(direction)))
  const pixels = planePoints.map(([u, v]) => inFloat32([800 + 200 * u, 600 + 200 * v]))

  test.each([
    ['points by way of Earth-centred metres', pipe(Chain.move(farAway), Chain.andThen(Chain.project(onEarth))), points],
    ['points into an orthographic image', Chain.project(orthographic), points],
    [
      'pixels from one camera to another',
      pipe(Chain.localize(pinhole, 2), Chain.andThen(Chain.project(fisheye))),
      pixels,
    ],
    ['pixels to their own heights', Chain.localize(pinhole), pixels.map((pixel, i) => [...pixel, (i % 9) * 4.5])],
    ['orthographic pixels to a plane', Chain.localize(orthographic, 3), pixels],
  ])('a chain takes %s', async (_, chain, inputs) => {
    const givesPixel = Chain.spaces(chain)[1] === 'pixel'
    const call = `chainApply(given.${'xyz'.slice(0, inputs[0].length)})${givesPixel ? '.xyzz' : ''}`
    const apply = Chain.apply(chain)
    for (const uniforms of [false, true]) {
      const values = uniforms ? right(Shader.uniformsOfChain(chain)) : undefined
      const text = right(Shader.ofChain(chain, language, { uniforms }))
      const found = await run(language, { text, call, uniform: 'chainNumbers', values }, inputs)
      const { worst, answers } = judge((point) => O.toUndefined(apply(point)), inputs, found)
      expect(worst).toBeLessThan(1)
      expect(answers).toBeGreaterThan(100)
    }
  })
})
