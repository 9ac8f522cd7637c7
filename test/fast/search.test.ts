import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { workspaceOf } from '../../src/fast/runtime/workspace.js'
import { Vec3 } from '../../src/index.js'

const noise = (i: number): number => (Math.sin(i * 12.9898) * 43758.5453) % 1

/** Each gives coordinate `k` of point `i`. */
const CLOUDS: Record<string, (i: number, k: number) => number> = {
  uniform: (i, k) => noise(3 * i + k),
  identical: () => 0.5,
  'repeated on a grid': (i, k) => Math.round(2 * noise(3 * i + k)),
  flat: (i, k) => (k === 1 ? 0 : noise(3 * i + k)),
  'sorted on a line': (i) => i / 100,
  clustered: (i, k) => 1e3 * noise((i % 4) * 3 + k) + 1e-6 * noise(3 * i + k),
  'partly not finite': (i, k) => [NaN, Infinity][(i + k) % 11] ?? noise(3 * i + k),
}

const cloud = (coordinate: (i: number, k: number) => number, count: number, first = 0): Float64Array =>
  Float64Array.from({ length: 3 * count }, (_, n) => coordinate(first + Math.floor(n / 3), n % 3))

const pointsOf = (array: Float32Array | Float64Array): Vec3.Vec3[] =>
  Array.from({ length: array.length / 3 }, (_, i) => [...array.subarray(3 * i, 3 * i + 3)] as never)

/** Every finite point, by distance and then by index. */
const ranked = (points: readonly Vec3.Vec3[], query: Vec3.Vec3): { index: number; distance: number }[] =>
  points
    .map((point, index) => ({ index, square: Vec3.distanceSquared(point, query) }))
    .filter(({ square }) => square < Infinity)
    .sort((a, b) => a.square - b.square)
    .map(({ index, square }) => ({ index, distance: Math.sqrt(square) }))

describe.each(Object.entries(CLOUDS))('among %s points', (_, coordinate) => {
  // Kernels take the large ones.
  test.each([
    ...[0, 1, 17, 600, 2049, 4096].map((size) => [size, Float64Array] as const),
    [3001, Float32Array] as const,
  ])('searches of %i agree with trying every one', (size, type) => {
    const points = new type(cloud(coordinate, size))
    const queries = Float64Array.of(...cloud(coordinate, 12, 595), ...cloud((i, k) => 3 * noise(7 * i + k), 11))
    const index = Fast.pointIndex(points)
    const all = pointsOf(points)
    const lists = pointsOf(queries).map((query) => ranked(all, query))

    const nearest = new Uint32Array(lists.length)
    Fast.nearest(index, queries, nearest)
    expect([...nearest]).toEqual(lists.map((list) => list[0]?.index ?? Fast.NO_POINT))

    const count = 40
    const [indices, distances] = [new Uint32Array(count * lists.length), new Float64Array(count * lists.length)]
    Fast.kNearest(index, count, queries, indices, distances)
    const best = lists.flatMap((list) => Array.from({ length: count }, (_, k) => list[k]))
    expect([...indices]).toEqual(best.map((found) => found?.index ?? Fast.NO_POINT))
    expect([...distances]).toEqual(best.map((found) => found?.distance ?? NaN))

    for (const radius of [-1, 0, lists.at(-1)![9]?.distance ?? 1, Infinity]) {
      const { starts, indices } = Fast.within(index, radius, queries)
      const found = lists.map((_, i) => indices.subarray(starts[i], starts[i + 1]).join())
      expect(found).toEqual(
        lists.map((list) => list.flatMap((one) => (one.distance <= radius ? [one.index] : [])).join()),
      )
    }
  })

  test('a query reads few of 8,192', () => {
    // A copy lies in no kernel memory, so this is the plain walk through the kernel's tree.
    const index = structuredClone(Fast.pointIndex(cloud(coordinate, 8192)))
    let reads = 0
    const points = new Proxy(index.points, { get: (target, key) => (reads++, Reflect.get(target, key)) })
    Fast.nearest(
      { ...index, points },
      cloud((i, k) => 3 * noise(7 * i + k), 20),
      new Uint32Array(20),
    )
    expect(reads / 20 / 3).toBeLessThan(8192 / 16)
  })
})

describe('a large index', () => {
  const points = cloud(CLOUDS['partly not finite']!, 9000)
  const queries = cloud((i, k) => (i % 97 === 0 ? 1e200 : i % 89 === 0 ? NaN : noise(5 * i + k)), 1500)
  const answersOf = (index: Fast.PointIndex) =>
    [1, 2, 128, 129].map((count) => {
      const [out, distances] = [new Uint32Array(count * 1500), new Float64Array(count * 1500)]
      Fast.kNearest(index, count, queries, out, distances)
      return `${out.join()} ${distances.join()}`
    })
  afterEach(() => void vi.unstubAllGlobals())

  test.each([0.02, 0.15, 0.3])('has the same points within %f with kernels and as a copy', (radius) => {
    const index = Fast.pointIndex(points)
    const [found, expected] = [index, structuredClone(index)].map((one) => Fast.within(one, radius, queries))
    expect(found!.indices.length).toBeGreaterThan(100)
    expect(`${found!.starts.join()} ${found!.indices.join()}`).toBe(
      `${expected!.starts.join()} ${expected!.indices.join()}`,
    )
  })

  test('answers the same with kernels, as a copy, and without WebAssembly', () => {
    const index = Fast.pointIndex(points)
    expect(workspaceOf(index.points.buffer)).toBeDefined()
    const answers = answersOf(index)
    expect(answersOf(structuredClone(index))).toEqual(answers)
    vi.stubGlobal('WebAssembly', undefined)
    const plain = Fast.pointIndex(points)
    expect(plain.size).toBe(index.size)
    expect(answersOf(plain)).toEqual(answers)
  })

  test('may have hardly any finite point', () => {
    const out = new Uint32Array(2)
    Fast.kNearest(Fast.pointIndex(new Float32Array(9000).fill(NaN, 3)), 2, new Float32Array(3), out)
    expect([...out]).toEqual([0, Fast.NO_POINT])
  })
})

test('a point at just the radius is within it, and not within the radius before', () =>
  fc.assert(
    fc.property(fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1 })), (point) => {
      const count = (radius: number): number =>
        Fast.within(Fast.pointIndex(Float64Array.from(point)), radius, new Float64Array(3)).indices.length
      return count(Vec3.length(point)) === 1 && count(Vec3.length(point) * (1 - Number.EPSILON)) === 0
    }),
  ))

test('the index keeps its own copy of strided float32 points, shared if they are', () => {
  const array = Fast.arena(32, { shared: true }).float32(8)
  array.set([9, 0, 0, 0, 9, 5, 5, 5])
  const index = Fast.pointIndex({ array, stride: 4, offset: 1 })
  array.fill(NaN)
  const [out, distances] = [new Uint32Array(1), new Float32Array(1)]
  Fast.nearest(index, Float32Array.of(5, 5, 3), out, distances)
  expect([index.size, out[0], distances[0]]).toEqual([2, 1, 2])
  expect(index.points.buffer).toBeInstanceOf(SharedArrayBuffer)
})

test('lengths and counts that do not fit are refused', () => {
  const index = Fast.pointIndex(new Float64Array(3))
  expect(() => Fast.pointIndex(new Float64Array(4))).toThrow(/not a multiple of 3/)
  expect(() => Fast.within(index, 1, new Float64Array(4))).toThrow(/not a multiple of 3/)
  expect(() => Fast.nearest(index, new Float64Array(3), new Uint32Array(2))).toThrow(RangeError)
  for (const count of [0, 1.5])
    expect(() => Fast.kNearest(index, count, new Float64Array(0), new Uint32Array(0))).toThrow(/count/)
})
