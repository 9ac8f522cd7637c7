import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import forms from 'lens:kernels'
import compiled from 'lens:pure'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Camera from '../../../src/camera/Camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { terms } from '../../../src/camera/lens/formulas/terms.js'
import lensModels from '../../../src/camera/lens/models/index.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { easySquared } from '../../../src/fast/camera/easyRadius.js'
import * as Layout from '../../../src/fast/camera/kernels/layout.js'
import { cameraParameters } from '../../../src/fast/camera/parameters.js'
import * as Fast from '../../../src/fast/index.js'
import { lenses as examples } from '../../camera/examples.js'
import { expectSameField, grid, inBulk } from './sameField.js'

const radial = [-0.2, 0.02, 0.001, -0.0002, 0, 0] as const
const tangential = [0.004, -0.003] as const

/** With the examples, these have every kind, and every form of every formula. */
const lenses: Record<string, Lens.Lens> = {
  ...examples,
  prism: Lens.polynomial({ radial: [-0.2, 0, 0, 0, 1e-4], tangential, prism: [0.02, -0.01, 0.01, 0.02] }),
  'one bridge': Lens.polynomial({ radial: [-3.9, -0.4], rational: [-4.0001] }),
  'two bridges': Lens.polynomial({ radial: [-6, 8], rational: [-6.0003, 8.0008] }),
  'double sphere': { kind: 'doubleSphere', xi: -0.2, alpha: 0.58 },
  'double sphere with a pole': { kind: 'doubleSphere', xi: 0.3, alpha: 0.4 },
  Mei: { kind: 'mei', xi: 0.9, radial, tangential },
  'Mei that folds': { kind: 'mei', xi: 1.6, radial, tangential },
  equisolid: { kind: 'equisolid', radial: [0.01, 0, 0, 0, 0, 0], tangential },
  dual: { kind: 'dual', transition: 0.4, radial },
  'dual that is a fisheye': { kind: 'dual', transition: 0, radial: [0.01, 0, 0, 0, 0, 0] },
  'inverse radial that folds': { kind: 'inverseRadial', k: -0.08 },
  'inverse radial': { kind: 'inverseRadial', k: 0.3 },
  Brown: { kind: 'brown', start: 'flat', radial, tangential, profile: [0.3, -0.05] },
}

const bare = (lens) => Pinhole.make({ size: [1, 1], focal: 1, lens })

test('the lenses here take every form of every formula', () => {
  const used = Object.values(lenses).flatMap((lens) => {
    const numbers = cameraParameters(bare(lens))
    const starts = [0, 1, 2].map((i) => Layout.STAGES + i * numbers[Layout.STAGE_LENGTH]!)
    return starts
      .slice(0, numbers[Layout.STAGE_COUNT])
      .map((at) => Math.max(numbers[at + Layout.INVERSE]!, numbers[at + Layout.LINEARIZE]!))
  })
  const all = Object.values(forms).flatMap((list) => list.map(({ inverse, linearize }) => inverse ?? linearize))
  expect(new Set(used)).toEqual(new Set(all))
})

describe.each(lensModels.map(({ kind }) => kind))('a lens of the kind %s', (kind) => {
  const cameras = Arbitrary.pinhole({ lenses: Arbitrary.lens().filter((lens) => lens.kind === kind) })
  afterEach(() => {
    vi.restoreAllMocks()
    vi.unstubAllGlobals()
  })

  test('calls no pure formula to project, localize, give rays or make a map, unless WebAssembly is missing', () => {
    const camera = { ...fc.sample(cameras, 1)[0]!, size: [20, 20] as const }
    const spies = Object.values(compiled).flatMap((code) =>
      (['forward', 'inverse'] as const).flatMap((name) => (code[name] ? [vi.spyOn(code, name)] : [])),
    )
    const isPure = (work: () => unknown): boolean => {
      vi.clearAllMocks()
      work()
      return spies.some((spy) => spy.mock.calls.length > 0)
    }
    const works = [
      () => inBulk('project', camera, [[1, 2, 3]]),
      () => inBulk('localize', camera, [[1, 2, 3]]),
      () => inBulk('rays', camera, [[1, 2]]),
      () => Fast.directionMap(camera, camera, new Float32Array(800)),
    ]
    expect(works.map(isPure)).toEqual([false, false, false, false])
    vi.stubGlobal('WebAssembly', undefined)
    expect(works.map(isPure)).toEqual([true, true, true, true])
  })

  test('keeps the bounds of pixels and of rays', () => {
    const batches = cameras.chain((camera) =>
      fc.tuple(
        fc.constant(camera),
        ...[Arbitrary.pointSeenBy(camera), Arbitrary.pixelOf(camera)].map((item) => fc.array(item, { minLength: 8 })),
      ),
    )
    const law = fc.property(batches, ([camera, points, pixels]) => {
      expectSameField('project', camera, points, () => 1e-9)
      expectSameField('rays', camera, pixels, () => 1e-13)
    })
    fc.assert(law, { numRuns: 15, endOnFailure: true })
  })
})

/** The items just before and just after the first place along a path at which the pure function stops answering. */
const aroundRim = (answers: (item) => unknown, path: (t: number) => number[], end: number): number[][] => {
  let [inside, outside] = [0, end / 200]
  while (answers(path(outside)) && outside < end) [inside, outside] = [outside, outside + end / 200]
  for (let i = 0; i < 45; i++) {
    const middle = (inside + outside) / 2
    if (answers(path(middle))) inside = middle
    else outside = middle
  }
  return [1 - 1e-3, 1 - 1e-6, 1 + 1e-6, 1 + 1e-3].map((share) => path(inside * share))
}

const BEARINGS = [0, 1, 2.5, 4].map((angle) => [Math.cos(angle), Math.sin(angle)] as const)

describe.each(Object.entries(lenses))('the %s lens', (_, lens) => {
  const camera = bare(lens)

  test('has the field of the pure function', () => {
    const points = [1, 0, -1].flatMap((z) => grid.map((xy) => [...xy, z]))
    expectSameField('project', camera, points)
    expectSameField('rays', camera, grid)
  })

  test('keeps its digits on the axis and beside it', () => {
    const near = [0, 1e-100, 1e-30, 1e-12, 0.9e-9, 1.1e-9, 1e-7, 1e-4, 0.029, 0.031].map((r) => [0.6 * r, -0.8 * r])
    const points = [1e-3, 1, 1e6].flatMap((z) => near.map(([x, y]) => [x! * z, y! * z, z]))
    expectSameField('project', camera, points, (pixel) => 4 * Number.EPSILON * Math.hypot(...pixel))
    expectSameField('rays', camera, near, (ray, k) => 8 * Number.EPSILON * Math.abs(ray[k]!))
    // Its square underflows, so only the usual bound holds.
    expectSameField('rays', camera, [[1e-200, -1e-200]], () => 1e-13)
  })

  test('ends at the rim of the pure function', () => {
    const [project, unproject] = [Lens.project(lens), Lens.unproject(lens)]
    for (const [x, y] of BEARINGS) {
      const toward = (angle) => [x * Math.sin(angle), y * Math.sin(angle), Math.cos(angle)]
      expectSameField(
        'project',
        camera,
        aroundRim((point) => O.isSome(project(point)), toward, Math.PI),
      )
      expectSameField(
        'rays',
        camera,
        aroundRim(
          (pixel) => O.isSome(unproject(pixel)),
          (r) => [x * r, y * r],
          20,
        ),
      )
    }
  })

  test('gives a point the same bits whatever lies beside it', () => {
    const points = grid.slice(0, 60).map(([x, y]) => [x! / 100, y! / 100, 1])
    expect(inBulk('project', camera, [[-5000, 3, 1], ...points]).slice(1)).toEqual(inBulk('project', camera, points))
  })
})

test('nothing folds within the easy radius', () => {
  const upTo = (most, length) =>
    fc.array(
      fc.integer({ min: -100, max: 100 }).map((i) => (i * most) / 100),
      { minLength: length, maxLength: length },
    )
  const parts = fc.record({ radial: upTo(0.3, 6), tangential: upTo(0.2, 2), prism: upTo(0.2, 4) })
  const law = fc.property(parts, fc.boolean(), (drawn, isRound) => {
    const lens = Lens.polynomial(isRound ? { radial: drawn.radial } : drawn)
    const radius = Math.min(Math.sqrt(easySquared({ ...terms.parameters, ...lens })), 100)
    const project = Camera.project(bare(lens))
    expect(radius).toBeGreaterThan(0.1)
    for (let angle = 0; angle < 6.3; angle += 0.1)
      for (const r of [radius / 2, radius])
        expect(O.isSome(project([r * Math.cos(angle), r * Math.sin(angle), 1]))).toBe(true)
  })
  fc.assert(law, { numRuns: 50 })
})

test('a lens that is changed in place is read again', () => {
  const lens = { kind: 'division' as const, k: 0.1 }
  inBulk('project', bare(lens), [[1, 0, 1]])
  lens.k = -0.3
  expectSameField('project', bare(lens), [[1, 0, 1]])
})
