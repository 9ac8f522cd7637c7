import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary } from '../../../laws/index.js'
import * as Codec from '../../../src/codec/index.js'
import { Chain, Frame, Quat, Rigid, Trajectory } from '../../../src/index.js'
import { expectGolden, refusal } from '../../codec/support.js'
import { expectNear, right, some } from '../../support.js'

const at = (name, parent, time, x, y = 0) => ({ name, parent, time, pose: Rigid.fromTranslation([x, y, 0]) })
const tree = (updates, options?) => right(Frame.insert(updates, options)(Frame.empty))
const placeOf = (frames, from, to, time?) => right(Frame.between(frames)(from, to, time)).translation

describe('insert', () => {
  test('takes samples in any order, and the newer of two at one time', () => {
    const frames = tree([at('body', 'odom', 4, 9), at('body', 'odom', 0, 0), at('body', 'odom', 4, 8)])
    expect(placeOf(frames, 'body', 'odom', 1)).toEqual([2, 0, 0])
  })

  test('a pose with no time replaces a history, and a sample replaces it in turn', () => {
    const fixed = tree([at('a', 'b', 1, 1), at('a', 'c', 2, 1), at('a', 'b', undefined, 5)])
    expect(fixed).toEqual(tree([at('a', 'b', undefined, 5)]))
    expect(right(Frame.insert([at('a', 'b', 3, 1)])(fixed))).toEqual(tree([at('a', 'b', 3, 1)]))
  })

  test.each([
    ['not-finite', [at('a', 'b', NaN, 0)]],
    ['loop', [at('a', 'b', 5, 0), at('a', 'a', 1, 0)]],
    ['loop', [at('a', 'b', 0, 0), at('b', 'a', 0, 0)]],
    ['repeated-frame', [at('a', 'b', 0, 0), at('a', 'c', 0, 0)]],
  ])('refuses with %s', (code, updates) => expect(Frame.insert(updates)(Frame.empty).left.code).toBe(code))
})

describe('a frame that changes its parent', () => {
  const fixed = [at('table', 'room', undefined, 0, 10), at('hand', 'room', undefined, 0, 20)]
  const parents = ['table', 'table', 'table', 'hand', 'hand', 'table', 'table']
  const moves = parents.map((parent, time) => at('cup', parent, time, time))
  const frames = tree([...fixed, ...moves])

  test('has at each time the parent of that time, and no pose while it changes', () => {
    expect([1.5, 3.5, 5.5].map((time) => placeOf(frames, 'cup', 'room', time))).toEqual([
      [1.5, 10, 0],
      [3.5, 20, 0],
      [5.5, 10, 0],
    ])
    for (const time of [-1, 2.5, 4.5]) expect(Frame.between(frames)('cup', 'room', time).left.code).toBe('no-pose')
    expect(Frame.toWorld(right(Frame.at(frames)('cup', 3))).translation).toEqual([3, 20, 0])
    expect(Frame.has(tree([at('a', 'old', 0, 0), at('a', 'new', 1, 0)]))('old')).toBe(true)
  })

  test('is the same in whatever order its samples came', () =>
    fc.assert(
      fc.property(fc.shuffledSubarray(moves, { minLength: moves.length }), (shuffled) => {
        expect(tree([...fixed, ...shuffled])).toEqual(frames)
      }),
    ))

  test('forgets its former parents with their samples', () => {
    for (const time of [-1, 1.5, 3, 5.5, 99])
      expect(Frame.dropBefore(time)(frames)).toEqual(
        tree([...fixed, ...moves.slice(Math.min(Math.max(Math.floor(time), 0), 6))]),
      )
  })

  test('is in a chain with the parent of one time', () => {
    const held = Chain.apply(right(Frame.chain(frames)('cup', 'room', 3)))
    expect([held([0, 0, 0], 3.5), held([0, 0, 0], 5.5)]).toEqual([O.some([3.5, 20, 0]), O.none])
  })

  test('is stored with its former parents', () => expectGolden('reparented', Codec.frameHierarchy(), frames))

  test('is not read with two parents at once', () => {
    const { encode, decode } = Codec.json(Codec.frameHierarchy())
    const stored = encode(frames)
    stored.links[2].pose.former.reverse()
    expect(refusal(decode(stored))).toContain('"cup" under each parent')
  })
})

describe('latest', () => {
  const steady = (name, parent, times) => times.map((time) => at(name, parent, time, time))

  test('is at the end of the link that lags, among those on the way', () => {
    const frames = tree([...steady('a', 'b', [0, 9]), ...steady('b', 'c', [0, 4]), ...steady('c', 'd', [0, 1])])
    expect(right(Frame.latest(frames)('a', 'c'))).toEqual({ time: 4, pose: Rigid.fromTranslation([8, 0, 0]) })
  })

  test('has no time over fixed links', () =>
    expect(right(Frame.latest(tree([at('a', 'b', undefined, 1)]))('a', 'b'))).toEqual({
      pose: Rigid.fromTranslation([1, 0, 0]),
    }))

  test('steps back over gaps, and to a former parent', () => {
    const gapped = tree([...steady('a', 'b', [0, 1, 2, 9]), ...steady('b', 'c', [0.5, 1.5, 6])], { maxGap: 2 })
    expect(right(Frame.latest(gapped)('a', 'c')).time).toBe(1.5)
    const handed = tree([...steady('a', 'b', [0, 2]), ...steady('a', 'c', [8]), ...steady('c', 'b', [0, 5])])
    expect(right(Frame.latest(handed)('a', 'b')).time).toBe(2)
  })

  test('says which link shares no time with the rest', () => {
    const frames = tree([...steady('a', 'b', [5, 9]), ...steady('b', 'c', [0, 4])])
    expect(Frame.latest(frames)('a', 'c').left).toMatchObject({ code: 'no-pose', frame: 'a' })
    expect(Frame.latest(frames)('a', 'z').left.code).toBe('unknown-frame')
  })
})

test('betweenTimes carries a point that stands still in the fixed frame', () => {
  const turned = { rotation: Quat.fromAxisAngle([0, 0, 1], Math.PI / 2), translation: [4, 0, 0] }
  const frames = tree([at('body', 'odom', 0, 1), { name: 'body', parent: 'odom', time: 1, pose: turned }])
  const thenToNow = right(Frame.betweenTimes(frames)('body', 0, 'body', 1, 'odom'))
  expectNear(Rigid.transformPoint(thenToNow)([5, 0, 0]), [0, -2, 0], 1e-14)
})

test('a chain gives what between gives, either way over any links', () => {
  const names = fc.constantFrom('world', 'frame 0', 'frame 1', 'frame 2', 'frame 3')
  let moving = 0
  fc.assert(
    fc.property(Arbitrary.frameHierarchy({ reach: 10 }), names, names, (frames, from, to) => {
      const spans = Frame.toLinks(frames).flatMap(({ pose }) =>
        'rotation' in pose ? [] : (O.toUndefined(Trajectory.span(pose)) ?? []),
      )
      const time = (spans[0] ?? 0) * 0.7 + (spans[1] ?? 0) * 0.3
      const [chain, pose] = [Frame.chain(frames)(from, to), Frame.between(frames)(from, to, time)]
      if (chain._tag === 'Left') return void expect(chain).toEqual(pose)
      const found = Chain.apply(chain.right)([1, 2, 3], time)
      if (pose._tag === 'Left') return void expect(found).toEqual(O.none)
      moving += Number(Chain.isMoving(chain.right))
      expectNear(some(found), Rigid.transformPoint(pose.right)([1, 2, 3]), 1e-12)
    }),
    { numRuns: 500 },
  )
  expect(moving).toBeGreaterThan(5)
})
