import fc from 'fast-check'
import { Arbitrary, closeness, invarianceLaws, symmetryLaws } from '../../../laws/index.js'
import { Box, Segment } from '../../../src/index.js'
import { along, AXES, clamp, cross, dot, length, minus, plus, times, unit } from './plain.js'
import { operation, rewritten, switchedOperation } from './subject.js'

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
const onEdges = (p, a, b, c) =>
  [onSegment(p, a, b), onSegment(p, b, c), onSegment(p, c, a)].sort(
    (q, r) => length(minus(p, q)) - length(minus(p, r)),
  )[0]
const onTriangle = (p, a, b, c) => {
  const n = cross(minus(b, a), minus(c, a))
  const isAbove = [
    [a, b],
    [b, c],
    [c, a],
  ].every(([s, e]) => dot(cross(minus(e, s), minus(p, s)), n) >= 0)
  return isAbove ? along(p, n, dot(minus(a, p), n) / dot(n, n)) : onEdges(p, a, b, c)
}
const boxesIntersect = (min, max, low, high) => min.every((_, i) => min[i] <= high[i] && low[i] <= max[i])
const shadowOf = (axis, min, max) => {
  const [middle, reach] = [dot(axis, plus(min, max)) / 2, dot(axis.map(Math.abs), minus(max, min)) / 2]
  return [middle - reach, middle + reach]
}
const triangleIntersectsBox = (fault) => (a, b, c, min, max) => {
  const edges = [minus(b, a), minus(c, b), minus(a, c)]
  const across =
    fault === 'forgets the nine crossed axes' ? [] : edges.flatMap((edge) => AXES.map((axis) => cross(edge, axis)))
  return [...AXES, cross(edges[0], edges[1]), ...across].every((axis) => {
    const [[least, most], shadow] = [shadowOf(axis, min, max), [a, b, c].map((corner) => dot(axis, corner))]
    return Math.min(...shadow) <= most && Math.max(...shadow) >= least
  })
}
const planesOf = (m, fault) =>
  [0, 1, 2].flatMap((row) =>
    [1, -1].map((sign) => {
      const plane = [0, 4, 8, 12].map(
        (at) => (fault === "reads WebGPU's near plane" && row === 2 && sign > 0 ? 0 : m[at + 3]) + sign * m[at + row],
      )
      return fault === 'leaves the planes unnormalized' ? plane : times(1 / length(plane.slice(0, 3)), plane)
    }),
  )
const holds = (planes, p, margin = 0) => planes.every((plane) => dot(plane, [...p, 1]) >= -margin)
const cornersOf = (min, max) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => min.map((x, i) => ((bits >> i) & 1 ? max[i] : x)))

const gridSegments = fc
  .tuple(Arbitrary.thinTriangle(), Arbitrary.thinTriangle())
  .map((pair) => pair.map(({ a, b }) => ({ start: a, end: b })))

export const shapes = [
  operation('closestOnBox', onBox, {
    'has no upper bound': ['missed case', (p, min) => p.map((x, i) => Math.max(x, min[i]))],
  }),
  operation('closestOnSphere', (p, c, r) => (length(minus(p, c)) <= r ? p : along(c, unit(minus(p, c)), r)), {
    'moves a point inside': ['missed case', (p, c, r) => along(c, unit(minus(p, c)), r)],
  }),
  operation('closestOnPlane', (p, n, c) => along(p, n, -dot(n, p) - c), {
    'has the other sign': ['convention', (p, n, c) => along(p, n, c - dot(n, p))],
  }),
  operation('closestOnRay', (p, o, d) => along(o, d, Math.max(0, dot(minus(p, o), d))), {
    'takes the line': ['missed case', (p, o, d) => along(o, d, dot(minus(p, o), d))],
  }),
  operation('closestOnSegment', onSegment, {
    'divides by no length': ['division by zero', (p, a, b) => onSegment(p, a, b, (t) => clamp(t, 0, 1))],
    'takes a short one for a point': [
      'fixed epsilon',
      (p, a, b) => (length(minus(a, b)) < 1e-3 ? a : onSegment(p, a, b)),
    ],
  }),
  operation('closestOnTriangle', onTriangle, { 'tries only the edges': ['missed case', onEdges] }),
  operation('distanceBetweenSegments', betweenSegments, { 'tries only the ends': ['missed case', toEnds] }),
  operation('boxesIntersect', boxesIntersect, {
    'leaves out touching': [
      'missed case',
      (min, max, low, high) => min.every((_, i) => min[i] < high[i] && low[i] < max[i]),
    ],
    'tests one side': ['missed case', (min, _, __, high) => min.every((x, i) => x <= high[i])],
  }),
  operation('spheresIntersect', (c, r, d, s) => length(minus(c, d)) <= r + s, {
    'adds squares': ['wrong term', (c, r, d, s) => length(minus(c, d)) <= Math.hypot(r, s)],
  }),
  operation('sphereIntersectsBox', (c, r, min, max) => length(minus(c, onBox(c, min, max))) <= r, {
    'grows the box': ['missed case', (c, r, min, max) => c.every((x, i) => x >= min[i] - r && x <= max[i] + r)],
  }),
  operation('sphereIntersectsTriangle', (p, r, ...corners) => length(minus(p, onTriangle(p, ...corners))) <= r, {
    'tries only the corners': [
      'missed case',
      (p, r, ...corners) => corners.some((corner) => length(minus(p, corner)) <= r),
    ],
  }),
  switchedOperation('triangleIntersectsBox', triangleIntersectsBox, { 'forgets the nine crossed axes': 'missed case' }),
  operation(
    'planeIntersectsBox',
    (n, c, min, max) => shadowOf(n, min, max)[0] <= -c && shadowOf(n, min, max)[1] >= -c,
    { 'tries two corners': ['missed case', (n, c, min, max) => (dot(n, min) + c) * (dot(n, max) + c) <= 0] },
  ),
  switchedOperation('frustumContainsPoint', (fault) => (m, p) => holds(planesOf(m, fault), p), {
    "reads WebGPU's near plane": 'convention',
  }),
  switchedOperation('frustumMayIntersectSphere', (fault) => (m, c, r) => holds(planesOf(m, fault), c, r), {
    'leaves the planes unnormalized': 'wrong term',
  }),
  operation(
    'frustumMayIntersectBox',
    (m, min, max) => planesOf(m).every((plane) => cornersOf(min, max).some((corner) => holds([plane], corner))),
    {
      'wants a corner inside': [
        'missed case',
        (m, min, max) => cornersOf(min, max).some((corner) => holds(planesOf(m), corner)),
      ],
    },
  ),
  rewritten(
    'symmetryLaws',
    'an overlap of boxes',
    (code) => symmetryLaws((a, b) => code(a.min, a.max, b.min, b.max), Arbitrary.boxPair(), Object.is),
    boxesIntersect,
    {
      'counts touching on one side': [
        'missed case',
        (min, max, low, high) => min.every((_, i) => min[i] <= high[i] && low[i] < max[i]),
      ],
    },
  ),
  rewritten(
    'invarianceLaws',
    'an overlap of boxes',
    (code) =>
      invarianceLaws(
        ([a, b]) => code(a.min, a.max, b.min, b.max),
        Arbitrary.boxPair(),
        { input: (by) => (pair) => pair.map(Box.transform(by)), poses: Arbitrary.exactRigid() },
        Object.is,
      ),
    boxesIntersect,
    { 'forgets z': ['missed case', (min, max, low, high) => boxesIntersect(min.slice(0, 2), max, low, high)] },
  ),
  rewritten(
    'invarianceLaws',
    'a distance of segments',
    (code) =>
      invarianceLaws(
        ([p, q]) => code(p.start, p.end, q.start, q.end),
        gridSegments,
        {
          input: (by) => (pair) => pair.map(Segment.transform(by)),
          result:
            ({ scale }) =>
            (distance) =>
              scale * distance,
        },
        closeness().scalar,
      ),
    betweenSegments,
    {
      'takes short ones for parallel': [
        'fixed epsilon',
        (a, b, c, d) => (length(cross(minus(b, a), minus(d, c))) < 1e-6 ? toEnds : betweenSegments)(a, b, c, d),
      ],
    },
  ),
]
