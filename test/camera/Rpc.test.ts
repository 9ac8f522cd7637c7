import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test, vi } from 'vitest'
import * as Camera from '../../src/camera/Camera.js'
import * as Rpc from '../../src/camera/Rpc.js'
import { expectNear, some } from '../support.js'
import { cubic, localRpc, nadirParts, rpcWith } from './examples.js'

const one = cubic({ 0: 1 })

describe('term orders', () => {
  // With L = 2, P = 3 and H = 5 every term has a value of its own.
  const values: Record<Rpc.TermOrder, number[]> = {
    RPC00B: [1, 2, 3, 5, 6, 10, 15, 4, 9, 25, 30, 8, 18, 50, 12, 27, 75, 20, 45, 125],
    RPC00A: [1, 2, 3, 5, 6, 10, 15, 30, 4, 9, 25, 8, 12, 20, 18, 27, 45, 50, 75, 125],
    VXL: [8, 12, 20, 4, 18, 30, 6, 50, 10, 2, 27, 45, 9, 75, 15, 3, 125, 25, 5, 1],
  }

  test.each(Object.entries(values) as [Rpc.TermOrder, number[]][])('%s', (order, terms) => {
    const constant = cubic({ [terms.indexOf(1)]: 1 })
    terms.forEach((value, i) => {
      const matrix: Rpc.Matrix = [cubic({ [i]: 1 }), constant, constant, cubic({ [i]: 2 })]
      const rpc = some(Rpc.fromMatrix({ matrix, order }))
      expect(some(Camera.project(rpc)([2, 3, 5]))).toEqual([value, 1 / (2 * value)])
      expect(Rpc.toMatrix(order)(rpc)).toEqual(matrix)
    })
  })
})

describe('making an RPC', () => {
  test('keeps its parts, and adds no empty ones', () => {
    expect(rpcWith()).toStrictEqual({ kind: 'rpc', ...nadirParts })
    const more = { size: [4, 3], biasError: 0, randomError: 0.5 } as const
    expect(rpcWith(more)).toStrictEqual({ kind: 'rpc', ...nadirParts, ...more })
    expect(rpcWith({ biasError: -1, randomError: Infinity, order: 'RPC00B' })).toStrictEqual(rpcWith())
  })

  test('from a matrix and a scale and offset for each coordinate', () => {
    const rpc = Rpc.fromMatrix({
      matrix: [nadirParts.xNumerator, one, nadirParts.yNumerator, one],
      longitude: { offset: 10, scale: 0.01 },
      latitude: { offset: 0, scale: 0.02 },
      height: { offset: 100, scale: 500 },
      x: { offset: 1000, scale: 1000 },
      y: { offset: 2000, scale: 2000 },
      size: [4, 3],
    })
    expect(some(rpc)).toStrictEqual(rpcWith({ size: [4, 3] }))
  })

  test.each<Partial<Rpc.Parts>>([
    { xNumerator: one.slice(0, 19) },
    { yNumerator: [...one, 0] },
    { xDenominator: cubic({}) },
    { yDenominator: cubic({ 0: 1, 19: NaN }) },
    { groundScale: [1, 0, 1] },
    { pixelScale: [1, -0] },
    { groundOffset: [0, 0, Infinity] },
    { pixelOffset: [NaN, 0] },
  ])('refuses %j', (fault) => expect(Rpc.make({ ...nadirParts, ...fault })).toEqual(O.none))
})

test('points are normalized by offset and scale, of either sign', () => {
  const rpc = rpcWith({ groundOffset: [10, 40, 100], groundScale: [0.5, -0.25, -500] })
  expect(some(Rpc.normalizePoint(rpc)([371, 41, 350]))).toEqual([2, -4, -0.5])
  expect(Rpc.heightRange(rpc)).toEqual([-400, 600])
  expectNear(some(Camera.localize(rpc, 350)([3000, 10000])), [11, 41, 350])
})

test('a scene may lie across the 180th meridian', () => {
  const rpc = rpcWith({ groundOffset: [179.995, 0, 0] })
  for (const longitude of [180.005, -179.995])
    expectNear(some(Camera.project(rpc)([longitude, 0, 0])), [2000, 2000], 1e-8)
  expectNear(some(Camera.localize(rpc, 0)([2000, 2000])), [-179.995, 0, 0], 1e-13)
})

test('a camera in local metres does not wrap, and has no Earth-centred ray', () => {
  const limits = [
    [180, 90],
    [-181, 0],
    [1, -91],
  ].map(([scale, offset]) => rpcWith({ groundScale: [scale!, 1, 1], groundOffset: [0, offset!, 0] }))
  expect(limits.map(Rpc.isGeodetic)).toEqual([true, false, false])
  expectNear(some(Camera.project(localRpc)([1400, 300, 20])), [1910, 2400], 1e-12)
  expectNear(some(Camera.localize(localRpc, 20)([1910, 2400])), [1400, 300, 20], 1e-12)
  expect(Camera.ray(localRpc)([0, 0])).toEqual(O.none)
})

test('there is no answer at a pole of the ratio, off the globe, or where no point has the pixel', () => {
  expect(Camera.project(rpcWith({ xDenominator: cubic({ 0: 1, 3: 1 }) }))([10, 0, -400])).toEqual(O.none)
  const world = rpcWith({ groundScale: [180, 90, 1] })
  const found = (
    [
      [0, 0],
      [-1, 0],
      [0, -1],
    ] as const
  ).map((pixel) => O.isSome(Camera.localize(world, 0)(pixel)))
  expect(found).toEqual([true, false, false])
  const parabola = rpcWith({ xNumerator: cubic({ 1: 1, 7: 0.5 }) })
  expect(Camera.localize(parabola, 0)([-900, 0])).toEqual(O.none)
  expect(Camera.ray(parabola)([-900, 0])).toEqual(O.none)
})

test('localize follows a strong curve along either axis to rounding', () => {
  const rpc = rpcWith({ xNumerator: cubic({ 1: 1, 7: 0.5 }), yNumerator: cubic({ 2: 1, 15: 1 }) })
  expectNear(some(Camera.localize(rpc, 0)([5000, 2000])), [10.02, 0, 0], 4e-15)
  expectNear(some(Camera.localize(rpc, 0)([1000, 22000])), [10, 0.04, 0], 4e-16)
})

describe('on terrain', () => {
  // The central pixel's line of sight is x = 500 − height / 2.
  const hit = (terrain: Rpc.HeightAt, steps?: number) => Rpc.localizeOnTerrain(localRpc, terrain, steps)([1000, 2000])
  const expectHeight = (terrain: Rpc.HeightAt, height: number, steps?: number): void =>
    expectNear(some(hit(terrain, steps)), [500 - height / 2, 700, height], 1e-9)

  test('level ground is met at its height, in the range or far outside it', () => {
    for (const height of [0, 123.4, 500, -500, 8848, -11000]) expectHeight(() => height, height)
  })

  test('a slope too steep for repeated localizing is met', () => expectHeight((x, y) => 6 * (x - 500) + y - 300, 100))

  test('a wall hides the ground behind it', () => {
    const wall: Rpc.HeightAt = (x) => (x > 400 && x < 404 ? 300 : 0)
    expectHeight(wall, 200)
    for (const steps of [4, 0, -3]) expectHeight(wall, 0, steps)
    expectHeight(wall, 200, 1e30)
  })

  test('a gap in the terrain matters only where the ground would be', () => {
    expectHeight((x) => (x < 450 ? NaN : 0), 0)
    expect(hit((x) => (x < 550 ? NaN : 0))).toEqual(O.none)
    expect(hit(() => NaN)).toEqual(O.none)
  })

  test('the terrain is not asked about a pixel that has no point at the middle height', () => {
    // This pixel has a point only from 150 m above the middle height on.
    const rpc = rpcWith({ xNumerator: cubic({ 1: 1, 7: 0.5, 3: -1 }) })
    const terrain = vi.fn(() => 400)
    expect(Rpc.localizeOnTerrain(rpc, terrain)([200, 0])).toEqual(O.none)
    expect(terrain).not.toHaveBeenCalled()
    // This one has a point at the middle height, but none as low as the ground.
    expect(Rpc.localizeOnTerrain(rpc, () => -300)([1000, 0])).toEqual(O.none)
  })

  test('none for ground that is out of reach, or a pixel that sees nothing', () => {
    for (const height of [1e7, -1e7]) expect(hit(() => height)).toEqual(O.none)
    expect(Rpc.localizeOnTerrain(rpcWith(), () => 0)([1e9, 0])).toEqual(O.none)
  })
})
