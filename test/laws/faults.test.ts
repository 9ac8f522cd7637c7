// Plain code, none of it alidade's, must keep the laws on every seed, and each fault planted in it must be found.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { mat3, mat4, vec3 } from 'gl-matrix'
import * as three from 'three'
import { describe, expect, test } from 'vitest'
import { agreementLaws, Arbitrary, cameraLaws, checkLaws, jacobianLaws } from '../../laws/index.js'
import { Box, Ray, Sphere } from '../../src/index.js'

const SEEDS = Number(process.env.SEEDS ?? 4)
const timesBroken = (laws) =>
  Array.from({ length: SEEDS }, (_, seed) => checkLaws(laws, { seed, endOnFailure: true })).filter(
    ({ length }) => length > 0,
  ).length

const minus = (a, b) => a.map((x, i) => x - b[i])
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]

const hitBox = (fault) => (origin, direction, min, max) => {
  let [entry, exit] = [-Infinity, Infinity]
  for (const i of fault === 'forgets z' ? [0, 1] : [0, 1, 2]) {
    if (direction[i] === 0 && fault !== 'divides 0 by 0') {
      if ((origin[i] < min[i] || origin[i] > max[i]) && fault !== 'skips a parallel slab') return undefined
      continue
    }
    const ends = [(min[i] - origin[i]) / direction[i], (max[i] - origin[i]) / direction[i]]
    ;[entry, exit] = [Math.max(entry, Math.min(...ends)), Math.min(exit, Math.max(...ends))]
  }
  if (!(entry <= exit) || (exit < 0 && fault !== 'hits behind')) return undefined
  return entry >= 0 || fault === 'enters from inside' ? entry : exit
}

const hitSphere = (fault) => (origin, direction, centre, radius) => {
  const offset = minus(centre, origin)
  const middle = dot(offset, direction)
  const square = middle * middle - dot(offset, offset) + (fault === 'forgets a square' ? radius : radius * radius)
  if (square < 0 || (fault === 'misses a centre behind' && middle < 0)) return null
  const roots = [middle - Math.sqrt(square), middle + Math.sqrt(square)]
  return (fault === 'has only the near root' ? roots.slice(0, 1) : roots).find((t) => t >= 0)
}

const hitTriangle = (fault) => (origin, direction, a, b, c) => {
  const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(origin, a)]
  const [p, q] = [cross(direction, ac), cross(offset, ab)]
  const determinant = dot(ab, p)
  if (determinant === 0 || (fault === 'culls the back' && determinant < 0)) return undefined
  const [u, v, t] = [dot(offset, p), dot(direction, q), dot(ac, q)].map((x) => x / determinant)
  const isInside = u >= 0 && v >= 0 && (fault === 'takes the parallelogram' ? u <= 1 && v <= 1 : u + v <= 1)
  return isInside && (t >= 0 || fault === 'hits behind') ? t : undefined
}

describe.each([
  [
    'hitBox',
    hitBox,
    Arbitrary.rayAtBox,
    ['divides 0 by 0', 'forgets z', 'skips a parallel slab', 'hits behind', 'enters from inside'],
  ],
  [
    'hitSphere',
    hitSphere,
    Arbitrary.rayAtSphere,
    ['forgets a square', 'misses a centre behind', 'has only the near root'],
  ],
  ['hitTriangle', hitTriangle, Arbitrary.rayAtTriangle, ['culls the back', 'takes the parallelogram', 'hits behind']],
])('%s', (name, make, aimed, faults) => {
  test('passes when it is right, in float32 too', () => {
    const single = (...inputs) => {
      const hit = make()(...inputs.map((input) => (Array.isArray(input) ? input.map(Math.fround) : input)))
      return hit && Math.fround(hit)
    }
    expect(
      [agreementLaws({ [name]: make() }), agreementLaws({ [name]: single }, { precision: 'float32' })].map(timesBroken),
    ).toEqual([0, 0])
  })

  test.each(faults)('fails when it %s', (fault) =>
    expect(timesBroken(agreementLaws({ [name]: make(fault) }))).toBeGreaterThanOrEqual(0.95 * SEEDS),
  )

  test('has rays that hit, and rays that miss', () => {
    const hits = fc.sample(aimed(), 1000).filter(([ray, shape]) => O.isSome(Ray[name](ray)(shape))).length
    expect([hits > 400, hits < 900]).toEqual([true, true])
  })
})

describe('jacobianLaws', () => {
  const points = fc.tuple(
    Arbitrary.scalar({ reach: 10 }),
    Arbitrary.scalar({ reach: 10 }),
    Arbitrary.factor({ zoom: 100 }),
  )
  const lens = ([x, y, z]) => [500 * (x / z) * (1 + (0.1 * (x * x + y * y)) / (z * z)) + 320, Math.sin(40 * y)]
  const slopes =
    (three = 3) =>
    ([x, y, z]) => [
      [
        500 / z + (50 * (three * x * x + y * y)) / z ** 3,
        (100 * x * y) / z ** 3,
        (-500 * x) / z ** 2 - (150 * x * (x * x + y * y)) / z ** 4,
      ],
      [0, 40 * Math.cos(40 * y), 0],
    ]
  const changed = (change) => (input) => slopes()(input).map((row, i) => row.map((slope, j) => change(slope, i, j)))

  test('passes right derivatives, near a pole, of a quick wave and far from the origin', () => {
    const range = (point) => [Math.hypot(...point) - 6.4e6]
    const far = points.map(([x, y, z]) => [x + 4e6, y, z + 5e6])
    const sets = [
      jacobianLaws(lens, slopes(), points),
      jacobianLaws(range, (point) => [point.map((x) => x / Math.hypot(...point))], far),
    ]
    expect(sets.map(timesBroken)).toEqual([0, 0])
  })

  test.each([
    ['a term of the product rule left out', slopes(1)],
    ['a sign', changed((slope, _, j) => (j === 2 ? -slope : slope))],
    ['an error in the sixth digit', changed((slope, i) => slope * (1 + 1e-6 * i))],
    ['a NaN', changed((slope, i, j) => (i * j === 2 ? NaN : slope))],
    ['an infinity', changed((slope, i, j) => (i * j === 2 ? Infinity : slope))],
    ['a missing row', (input) => slopes()(input).slice(1)],
  ])('finds %s', (_, jacobian) => expect(timesBroken(jacobianLaws(lens, jacobian, points))).toBe(SEEDS))
})

const vector = (v) => new three.Vector3(...v)
const clamp = (x, least, most) => Math.min(Math.max(x, least), most)
const along = (from, way, t) => from.map((x, i) => x + t * way[i])
const length = (v) => Math.sqrt(dot(v, v))
const onSegment = (p, a, b, limit = (t) => clamp(t || 0, 0, 1)) =>
  along(a, minus(b, a), limit(dot(minus(p, a), minus(b, a)) / dot(minus(b, a), minus(b, a))))
const onBox = (p, min, max) => p.map((x, i) => clamp(x, min[i], max[i]))
const toEnds = (a, b, c, d) =>
  Math.min(
    ...[
      [a, c, d],
      [b, c, d],
      [c, a, b],
      [d, a, b],
    ].map(([p, s, e]) => length(minus(p, onSegment(p, s, e)))),
  )
const betweenSegments = (a, b, c, d) => {
  const [u, v, w] = [minus(b, a), minus(d, c), minus(c, a)]
  const n = cross(u, v)
  const isInside = [dot(cross(w, v), n), dot(cross(w, u), n)].every((x) => x > 0 && x < dot(n, n))
  return isInside ? Math.abs(dot(w, n)) / length(n) : toEnds(a, b, c, d)
}
const into =
  (f) =>
  (...inputs) =>
    f([], ...inputs)
const unit = into(vec3.normalize)

describe.each([
  ['closestOnBox', onBox, { 'has no upper bound': (p, min) => p.map((x, i) => Math.max(x, min[i])) }],
  [
    'closestOnSphere',
    (p, c, r) => (length(minus(p, c)) <= r ? p : along(c, unit(minus(p, c)), r)),
    { 'moves a point inside': (p, c, r) => along(c, unit(minus(p, c)), r) },
  ],
  [
    'closestOnPlane',
    (p, n, c) => along(p, n, -dot(n, p) - c),
    { 'has the other sign': (p, n, c) => along(p, n, c - dot(n, p)) },
  ],
  [
    'closestOnRay',
    (p, o, d) => along(o, d, Math.max(0, dot(minus(p, o), d))),
    { 'takes the line': (p, o, d) => along(o, d, dot(minus(p, o), d)) },
  ],
  [
    'closestOnSegment',
    onSegment,
    {
      'divides by no length': (p, a, b) => onSegment(p, a, b, (t) => clamp(t, 0, 1)),
      'takes a short one for a point': (p, a, b) => (dot(minus(a, b), minus(a, b)) < 1e-6 ? a : onSegment(p, a, b)),
    },
  ],
  [
    'closestOnTriangle',
    (p, ...corners) => new three.Triangle(...corners.map(vector)).closestPointToPoint(vector(p), new three.Vector3()),
    {
      'tries only the edges': (p, a, b, c) =>
        [onSegment(p, a, b), onSegment(p, b, c), onSegment(p, c, a)].sort(
          (q, r) => length(minus(p, q)) - length(minus(p, r)),
        )[0],
    },
  ],
  ['distanceBetweenSegments', betweenSegments, { 'tries only the ends': toEnds }],
  [
    'boxesIntersect',
    (min, max, low, high) => min.every((_, i) => min[i] <= high[i] && low[i] <= max[i]),
    {
      'leaves out touching': (min, max, low, high) => min.every((_, i) => min[i] < high[i] && low[i] < max[i]),
      'tests one side': (min, _, __, high) => min.every((x, i) => x <= high[i]),
    },
  ],
  [
    'spheresIntersect',
    (c, r, d, s) => length(minus(c, d)) <= r + s,
    { 'adds squares': (c, r, d, s) => dot(minus(c, d), minus(c, d)) <= r * r + s * s },
  ],
  [
    'sphereIntersectsBox',
    (c, r, min, max) => length(minus(c, onBox(c, min, max))) <= r,
    { 'grows the box': (c, r, min, max) => c.every((x, i) => x >= min[i] - r && x <= max[i] + r) },
  ],
  [
    'perspective',
    into(mat4.perspectiveNO),
    {
      "has WebGPU's depth": into(mat4.perspectiveZO),
      'takes half the angle': (angle, ...rest) => mat4.perspectiveNO([], 2 * angle, ...rest),
    },
  ],
  ['frustum', into(mat4.frustum), { 'is always centred': (...volume) => mat4.frustum([], ...volume).with(8, 0) }],
  [
    'orthographic',
    into(mat4.orthoNO),
    { 'swaps top and bottom': (l, r, b, t, n, f) => mat4.orthoNO([], l, r, t, b, n, f) },
  ],
  ['lookAt', into(mat4.targetTo), { 'gives the view matrix': into(mat4.lookAt) }],
  [
    'viewMatrix',
    into(mat4.lookAt),
    { 'looks down +z': (eye, target, up) => mat4.lookAt([], eye, along(eye, minus(target, eye), -1), up) },
  ],
  [
    'transformPoint',
    (m, p) => vec3.transformMat4([], p, m),
    { 'leaves out the translation': (m, p) => vec3.transformMat3([], p, mat3.fromMat4([], m)) },
  ],
  [
    'transformVector',
    (m, v) => vec3.transformMat3([], v, mat3.fromMat4([], m)),
    { 'adds the translation': (m, v) => vec3.transformMat4([], v, m) },
  ],
  [
    'transformNormal',
    (m, n) => unit(vec3.transformMat3([], n, mat3.normalFromMat4([], m))),
    { 'moves it as a vector': (m, n) => unit(vec3.transformMat3([], n, mat3.fromMat4([], m))) },
  ],
])('%s', (name, right, faults) => {
  test('passes when it is right', () => expect(timesBroken(agreementLaws({ [name]: right }))).toBe(0))
  test.each(Object.entries(faults))('fails when it %s', (_, wrong) =>
    expect(timesBroken(agreementLaws({ [name]: wrong }))).toBeGreaterThanOrEqual(0.95 * SEEDS),
  )
})

test('a depth convention is obeyed', () =>
  expect(
    timesBroken(
      agreementLaws({
        perspective: into(mat4.perspectiveZO),
        orthographic: into(mat4.orthoZO),
        depthConvention: { depth: 'webgpu' },
      }),
    ),
  ).toBe(0))

test.each([
  ['boxPair', (a, b) => Box.distance(a, b) || (a.min.some((x, i) => x === b.max[i] || a.max[i] === b.min[i]) ? 0 : -1)],
  ['spherePair', (a, b) => Sphere.signedDistance(a)(b.centre) - b.radius],
  ['sphereAtBox', ({ centre, radius }, box) => Box.distanceToPoint(box)(centre) - radius],
])('%s overlaps, touches and lies apart', (name, gapOf) => {
  const signs = fc.sample(Arbitrary[name](), 1000).map((pair) => Math.sign(Math.round(1e9 * gapOf(...pair))))
  for (const sign of [-1, 0, 1]) expect(signs.filter((one) => one === sign).length).toBeGreaterThan(100)
})

describe('cameraLaws', () => {
  const cameras = fc.record({ size: Arbitrary.imageSize(), k: fc.constantFrom(0, -0.1, 0.1) }).map(({ size, k }) => {
    const focal = Math.hypot(...size)
    return { size, k, focal: [focal, focal], centre: size.map((side) => side / 2) }
  })
  const modelOf = (fault) => ({
    size: ({ size }) => size,
    project: ({ k, focal, centre }, [x, y, z]) => {
      const flat = [x, y].map((part) => (fault === 'forgets the depth' ? part : part / z))
      return flat.map((part, i) => centre[i] + focal[i] * part * (1 + k * (flat[0] ** 2 + flat[1] ** 2)))
    },
    unproject: ({ k, focal, centre }, pixel) => {
      const seen = pixel.map((x, i) => (x - centre[i]) / focal[i])
      let flat = seen
      for (let i = 0; i < (fault === 'stops too soon' ? 3 : 40); i++)
        flat = seen.map((x) => x / (1 + k * (flat[0] ** 2 + flat[1] ** 2)))
      return fault === 'never answers' ? undefined : [...flat, 1]
    },
    crop: (camera, { origin, size }) => ({
      ...camera,
      size,
      centre: camera.centre.map((x, i) => x + (fault === 'adds the origin' ? 1 : -1) * origin[i]),
    }),
    resize: (camera, size) => {
      const [by, half] = [size.map((side, i) => side / camera.size[i]), fault === 'forgets the half pixel' ? 0 : 0.5]
      return {
        ...camera,
        size,
        focal: camera.focal.map((x, i) => x * by[i]),
        centre: camera.centre.map((x, i) => (x + half) * by[i] - half),
      }
    },
  })
  test('passes a right camera', () => expect(timesBroken(cameraLaws(modelOf(), cameras))).toBe(0))
  test.each(['forgets the depth', 'stops too soon', 'never answers', 'adds the origin', 'forgets the half pixel'])(
    'fails one that %s',
    (fault) => expect(timesBroken(cameraLaws(modelOf(fault), cameras))).toBe(SEEDS),
  )
})
