import { describe, expect, test } from 'vitest'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Random from '../../src/random/Random.js'
import * as Plane from '../../src/shape/Plane.js'
import { differenceOfProducts } from '../../src/shape/products.js'
import * as Ray from '../../src/shape/Ray.js'
import * as Triangle from '../../src/shape/Triangle.js'
import { EPSILON, some } from '../support.js'
import { cross, direction, dot, exact, exact3, minus, ONE, quotient, times } from './exact.js'
import { drawing, expectNone, potato } from './support.js'

const CASES = Number(process.env.RUNS ?? 60)

/** The largest error over many cases, in epsilons. */
const worst = (errorOf: (draw: ReturnType<typeof drawing>) => number): number => {
  const draw = drawing(7)
  return Math.max(...Array.from({ length: CASES }, () => errorOf(draw))) / EPSILON
}

const near = (draw, centre: Vec3.Vec3, distance: number) =>
  Vec3.add(centre, Vec3.scale(distance)(draw(Random.unitVec3)))
const tiny = (draw) => 10 ** -draw(Random.between(3, 12))
const relativeError = (actual, expected) => Vec3.distance(actual, expected) / Vec3.length(expected)

test('a difference of products keeps its digits when they cancel', () => {
  const error = worst((draw) => {
    const [a, b, c] = Vec3.add(Vec3.one, draw(Random.vec3))
    const d = ((a * b) / c) * (1 + draw(Random.between(-1, 1)) * 10 ** -draw(Random.integer(0, 17)))
    const expected = quotient(exact(a) * exact(b) - exact(c) * exact(d), ONE * ONE)
    return Math.abs(differenceOfProducts(a, b, c, d) / expected - 1)
  })
  expect(error).toBeLessThanOrEqual(3)
})

describe('Plane.fromPoints against exact arithmetic', () => {
  const cloud = (draw, centre, size) => [0, 1, 2].map(() => near(draw, centre, size * draw(Random.between(0.5, 1))))
  const regions = {
    ordinary: (draw) => cloud(draw, Vec3.zero, 10),
    'Earth-centred': (draw) => cloud(draw, near(draw, Vec3.zero, 6.4e6), tiny(draw) * 1e9),
    'of any magnitude': (draw) => cloud(draw, Vec3.zero, 10 ** draw(Random.integer(-300, 300))),
    needles: (draw) => {
      const [a, b] = cloud(draw, Vec3.zero, 10)
      return draw(Random.shuffle([a, b, near(draw, b, tiny(draw))]))
    },
    slivers: (draw) => {
      const [a, b] = cloud(draw, Vec3.zero, 10)
      return draw(Random.shuffle([a, b, near(draw, Vec3.lerp(a, b, 0.4), 1e3 * tiny(draw))]))
    },
  }

  test.each(Object.entries(regions))('%s', (_, pointsOf) => {
    const error = worst((draw) => {
      const points = pointsOf(draw)
      const [a, b, c] = points.map(exact3)
      const plane = some(Plane.fromPoints(...points))
      // Rounding an edge turns the normal by as much as the reciprocal of the largest sine among the corners.
      const sines = [0, 1, 2].map((i) =>
        Math.sin(some(Vec3.angleBetween(...[1, 2].map((k) => Vec3.subtract(points[(i + k) % 3], points[i]))))),
      )
      const turn = Vec3.distance(plane.normal, direction(cross(minus(b, a), minus(c, a))))
      const offset = Math.max(...points.map(Plane.distanceToPoint(plane))) / Math.max(...points.map(Vec3.length))
      return Math.max(turn * Math.max(...sines), offset)
    })
    expect(error).toBeLessThanOrEqual(2.5)
  })

  test('points on a line have no plane, though their differences round', () => {
    const draw = drawing(1)
    for (let i = 0; i < CASES; i++) {
      const step = draw(Random.unitVec3)
      expectNone(Plane.fromPoints(...draw(Random.shuffle([1, 4, -16].map((k) => Vec3.scale(k)(step))))))
    }
  })
})

describe.each([
  ['ordinary', () => 2],
  ['nearly parallel', tiny],
])('%s planes against exact arithmetic', (_, spread) => {
  const planesOf = (draw) => {
    const normal = draw(Random.unitVec3)
    const normals = [normal, some(Vec3.normalize(near(draw, normal, spread(draw)))), draw(Random.unitVec3)]
    return normals.map((n) => ({ normal: n, constant: draw(Random.between(-1e6, 1e6)) }))
  }

  test('commonLine loses nothing to the angle', () => {
    const error = worst((draw) => {
      const [a, b] = planesOf(draw)
      const [n, m] = [exact3(a.normal), exact3(b.normal)]
      const along = cross(n, m)
      const point = cross(minus(times(exact(b.constant), n), times(exact(a.constant), m)), along)
      const line = some(Plane.commonLine(a, b))
      const expected = point.map((x) => quotient(x, dot(along, along)))
      return Math.max(relativeError(line.point, expected), Vec3.distance(line.direction, direction(along)))
    })
    expect(error).toBeLessThanOrEqual(4)
  })

  test('commonPoint loses nothing to the angle', () => {
    const error = worst((draw) => {
      const planes = draw(Random.shuffle(planesOf(draw)))
      const normals = planes.map((plane) => exact3(plane.normal))
      const duals = [0, 1, 2].map((i) => cross(normals[(i + 1) % 3], normals[(i + 2) % 3]))
      const sum = duals.reduce((total, dual, i) => minus(total, times(exact(planes[i].constant), dual)), [0n, 0n, 0n])
      const expected = sum.map((x) => quotient(x, dot(normals[0], duals[0])))
      return relativeError(some(Plane.commonPoint(...planes)), expected)
    })
    // One rounding each for the two determinants and their quotient.
    expect(error).toBeLessThanOrEqual(2)
  })
})

test.each([1, 1e-25, 1e25])('no ray through an edge or a corner escapes a closed surface of size %d', (scale) => {
  const draw = drawing(3)
  const by = { scale, rotation: draw(Random.unitQuat), translation: Vec3.scale(scale)(draw(Random.vec3)) }
  const surface = potato(1, 7, 0.5).map(Triangle.transform(by))
  const escaping = surface.flatMap(Triangle.edges).flatMap(({ start, end }) =>
    [0, 0.5, draw(Random.fraction)].filter((along) => {
      const hit = Ray.hitTriangle(
        some(Ray.fromPoints(near(draw, by.translation, 0.1 * scale), Vec3.lerp(start, end, along))),
      )
      return surface.every((triangle) => hit(triangle)._tag === 'None')
    }),
  )
  expect(escaping).toEqual([])
})
