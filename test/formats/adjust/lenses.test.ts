import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Lens from '../../../src/camera/Lens.js'
import lensModels from '../../../src/camera/lens/models/index.js'
import * as Orthographic from '../../../src/camera/Orthographic.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { kernels } from '../../../src/fast/solve/index.js'
import { blocksOf } from '../../../src/formats/adjust/bundle/blocks.js'
import { bundleOf } from '../../../src/formats/adjust/bundle/bundle.js'
import { measured } from '../../../src/formats/adjust/bundle/measured.js'
import { problemOf } from '../../../src/formats/adjust/bundle/problem.js'
import { settingsOf } from '../../../src/formats/adjust/options.js'
import { plainMemory } from '../../../src/solve/sparse/loops.js'
import { right } from '../../support.js'
import {
  adjusted,
  camerasAt,
  centresOf,
  cloud,
  disturbed,
  observed,
  rigged,
  ring,
  shapeError,
  size,
  sound,
  withCameras,
} from './models.js'

const { radial, tangential, prism } = Lens.polynomial({
  radial: [-0.05, 0.01],
  tangential: [1e-3, -2e-3],
  prism: [1e-3, 0, 2e-3],
})

const lenses: readonly Lens.Lens[] = [
  Lens.identity,
  Lens.polynomial({ radial, tangential }),
  Lens.polynomial({ radial, tangential, prism, rational: [0.05], tilt: [0.01, -0.02] }),
  Lens.polynomial({ start: 'angular', radial }),
  { kind: 'fisheye624', radial, tangential, prism },
  { kind: 'fieldOfView', omega: 0.8 },
  { kind: 'division', k: -0.1 },
  { kind: 'unified', alpha: 0.6, beta: 1.1 },
  { kind: 'equirectangular' },
  { kind: 'doubleSphere', xi: -0.2, alpha: 0.6 },
  { kind: 'mei', xi: 0.9, radial, tangential },
  { kind: 'equisolid', radial, tangential },
  { kind: 'dual', transition: 0.4, radial },
  { kind: 'dual', transition: 0, radial },
  { kind: 'inverseRadial', k: 0.1 },
  { kind: 'brown', start: 'flat', radial, tangential, profile: [0.2, 0] },
]

const cameras = [
  ...lenses.map((lens) => [
    lens.kind,
    lens.kind === 'equirectangular'
      ? Pinhole.equirectangular({ size })
      : Pinhole.make({ size, focal: [300, 305], skew: 0.5, lens }),
  ]),
  ['orthographic', Orthographic.make({ size, pixelsPerUnit: 60 })],
]

/** The cameras of a wide lens stand among the points, and so see some past 90°. */
const modelOf = (camera) => {
  const isWide =
    camera.lens && lensModels.find(({ kind }) => kind === camera.lens.kind).shape(camera.lens) !== 'perspective'
  const points = cloud(100).map((point) => point.map((x) => (isWide ? 4.5 : 1.3) * x))
  return observed(camerasAt(ring(6), camera, ''), points)
}

/** For each list of terms, what its evaluator writes, and the derivatives along one step by differences. */
const evaluated = (file, options, allocatorOf) => {
  const bundle = bundleOf(file, measured(file).errors, right(settingsOf(options, file)), true)
  const problem = problemOf(bundle, blocksOf(bundle), 0.5)
  const allocator = allocatorOf(problem.bytes + 2 ** 20)
  const { start, move, evaluators } = problem.model(allocator)
  const step = Float64Array.from(problem.held, (isHeld, i) => (isHeld ? 0 : Math.sin(i * i)))
  const firsts = [0]
  for (const one of problem.sizes) firsts.push(firsts.at(-1) + one)
  return problem.terms.flatMap(({ count: all, rows, slots }, list) => {
    const [count, width] = [Math.min(all, 256), slots.reduce((sum, slot) => sum + slot.size, 1)]
    const out = allocator.float64(count * rows * width)
    const missesAt = (share: number) => {
      evaluators[list].residuals(
        move(
          start,
          step.map((x) => x * share),
        ),
        0,
        count,
        out,
        0,
      )
      return out.slice(0, count * rows)
    }
    const [ahead, behind] = [missesAt(1e-6), missesAt(-1e-6)]
    evaluators[list].linearize(start, 0, count, out, 0)
    return Array.from(ahead, (miss, row) => {
      const along = slots.flatMap(({ size, blocks }) => {
        const block = blocks[Math.floor(row / rows)]
        return Array.from({ length: size }, (_, i) => (block < 0 ? 0 : step[firsts[block] + i]))
      })
      return {
        miss: out[(row + 1) * width - 1],
        slope: along.reduce((sum, x, i) => sum + x * out[row * width + i], 0),
        middle: (miss + behind[row]) / 2,
        difference: (miss - behind[row]) / 2e-6,
      }
    })
  })
}

const expectSlopes = (file, options) => {
  const [plain, fast] = [() => plainMemory.allocator, (bytes) => kernels.memory(bytes).allocator].map((one) =>
    evaluated(file, options, one),
  )
  const worst = (gap) => Math.max(...plain.map((row, i) => Math.abs(gap(row, fast[i])) / (1 + Math.abs(row.slope))))
  expect(worst((a, b) => Math.abs(a.miss - b.miss) + Math.abs(a.slope - b.slope))).toBeLessThan(1e-9)
  // Differences round a pixel of 1,000 by 1e-13, over 1e-6.
  expect(worst((a, b) => Math.abs(a.slope - a.difference) + Math.abs(b.slope - b.difference))).toBeLessThan(1e-4)
  expect(worst((a, b) => Math.abs(a.miss - a.middle) + Math.abs(b.miss - b.middle))).toBeLessThan(1e-6)
}

test('the list has every kind of lens', () => {
  expect(new Set(lenses.map(({ kind }) => kind))).toEqual(new Set(lensModels.map(({ kind }) => kind)))
})

describe.each(cameras)('%s', (kind, camera) => {
  const truth = modelOf(camera)
  const rough = disturbed(truth, { poses: 0.003, points: 0.01, zoom: kind === 'equirectangular' ? 1 : 1.01 })

  test('the kernel and the plain loop give the same misses, and their true derivatives', () =>
    expectSlopes(rough, { free: ['principal-point'] }))

  test('a rough model comes to fit its observations', () => {
    const { value, after, warnings } = adjusted(rough)
    expect(after.median).toBeLessThan(1e-4)
    expect(warnings.filter((warning) => !warning.includes('took no part'))).toEqual([])
    // Nothing says how far an orthographic camera stands back.
    if (kind !== 'orthographic') expect(worstCamera(value, truth)).toBeLessThan(1e-4)
  })
})

const worstCamera = (found, truth) =>
  shapeError(...[found, truth].map((file) => ({ ...file, points: { positions: [] } })))

test('the derivatives by a mount, and those of positions and control points, are true too', () => {
  const file = disturbed(rigged())
  const positions = centresOf(file).map(([x, y, z], camera) => ({
    camera,
    position: [x + 1, y, z],
    deviation: [1, 2, 3],
    axes: [0.6, 0, 0, 0.8],
  }))
  const controlPoints = [
    {
      name: 'a',
      role: 'control',
      position: [0, 1, 0],
      deviations: [0.1, 0.2, 0],
      marks: [{ camera: 1, pixel: [5, 6] }],
    },
  ]
  expectSlopes({ ...file, controlPoints }, { free: ['rig'], positions })
})

test('a point that has gone behind its camera has a large miss, and no derivatives', () => {
  const file = sound()
  const bundle = bundleOf(file, measured(file).errors, right(settingsOf({}, file)), true)
  bundle.start.points.set(bundle.start.bodies[0].translation.map((x, axis) => 2 * x + bundle.network.origin[axis]))
  const problem = problemOf(bundle, blocksOf(bundle), 1)
  for (const allocator of [plainMemory.allocator, kernels.memory(problem.bytes + 1024).allocator]) {
    const [{ start, evaluators }, out] = [problem.model(allocator), allocator.float64(24).fill(1)]
    evaluators[0].linearize(start, 0, 1, out, 0)
    expect(out).toEqual(new Float64Array(24).with(11, 100_000))
  }
})

afterEach(() => vi.unstubAllGlobals())

test('without WebAssembly the result is the same', () => {
  const rough = disturbed(sound(0.5))
  const fast = adjusted(rough)
  vi.stubGlobal('WebAssembly', undefined)
  expect(shapeError(adjusted(rough).value, fast.value)).toBeLessThan(1e-8)
})

test('a term stays within its range, and the others go on', () => {
  const truth = modelOf(Pinhole.make({ size, focal: 300, lens: Lens.polynomial({ radial: [0.05] }) }))
  const start = withCameras(truth, () => ({ lens: { kind: 'dual', transition: 0.97, radial: Lens.identity.radial } }))
  const { value, before, after } = adjusted(start, { maxUncertainty: Infinity })
  expect(value.cameras[0].camera.lens.transition).toBeLessThanOrEqual(1)
  expect(after.rms).toBeLessThan(before.rms / 2)
})
