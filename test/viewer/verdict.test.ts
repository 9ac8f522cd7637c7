import { describe, expect, test } from 'vitest'
import { Geodetic, Rigid } from '../../src/index.js'
import { CameraFile } from '../../src/formats/index.js'
import { intersectionOf } from '../../src/viewer/polygons.js'
import { inSlices } from '../../src/viewer/slices.js'
import { verdictOf } from '../../src/viewer/verdict.js'
import { linearRpc } from '../cli/harness.js'
import { atOnce, cloud, flipped, layersOf, named, ring, sceneOf } from './scenes.js'

const verdict = (...files) => atOnce(verdictOf(...layersOf(...files)))
const eleven = sceneOf(named(ring(11)))

test('a file agrees in whatever order', () =>
  expect(verdict(eleven, { ...eleven, cameras: eleven.cameras.toReversed() })).toEqual({
    tone: 'agrees',
    text: 'Agrees with file 0 to 0.000001 px (11 pairs).',
  }))

test('cameras with no partner are counted, on both sides', () => {
  expect(verdict(eleven, { ...eleven, cameras: eleven.cameras.slice(0, 3) })).toMatchObject({
    tone: 'differs',
    text: expect.stringContaining('8 of the 11 cameras of file 0 have no partner'),
  })
  const renamed = eleven.cameras.map(({ name, camera }, i) =>
    i === 0 ? { name, camera } : { name: `x${i}`, camera: flipped(camera) },
  )
  expect(verdict(eleven, { ...eleven, cameras: renamed }).text).toMatch(
    /^Incomplete: 10 of .* file 0 .* 10 of .* file 1 /,
  )
})

test('one flipped camera in hundreds is found, and its mistake is put to its file', () => {
  const { tone, text, worst } = verdict(
    sceneOf(ring(301)),
    sceneOf(ring(301).map((camera, i) => (i === 173 ? flipped(camera) : camera))),
  )
  expect([tone, worst.index, worst.layer.name]).toEqual(['differs', 173, 'file 1'])
  expect(text).toMatch(/^Differs from file 0 in 1 of 301 pairs, by order, at worst by 180°, 0 world units; .*file 1/)
  expect(text).not.toMatch(/second|first/)
})

test('distances on the Earth are metres', () => {
  const [here, there] = [100, 102].map((height) => CameraFile.transform(Geodetic.enuToEcef([7, 46, height]))(eleven))
  expect(verdict(here, there).text).toContain(', 2 m')
})

test.each([
  [
    linearRpc(-0.02, { groundOffset: [10.125, 50, 0] }),
    'beside',
    /covers 50% of file 0, and the views are 20\.3° apart/,
  ],
  [linearRpc(0.02, { groundOffset: [70, 5, 0] }), 'beside', /does not meet/],
  [linearRpc(0.02, { pixelOffset: [1003, 1000] }), 'differs', /3 px, .* m/],
  [ring(1)[0], 'differs', /^Not compared: .*RPC/],
])('satellites, case %#', (other, tone, text) =>
  expect(verdict(sceneOf([linearRpc(0.02)]), sceneOf([other]))).toMatchObject({
    tone,
    text: expect.stringMatching(text),
  }),
)

test('logs are paired by time, and measured before and after a fit', () => {
  const log = (start) => ({
    ...eleven,
    format: 'tum-trajectory',
    cameras: eleven.cameras.map((each, i) => ({ ...each, time: start + i })),
  })
  expect(verdict(log(0), CameraFile.transform(Rigid.fromTranslation([0, 0, 2]))(log(0))).text).toMatch(
    /11 poses .* 2 world units and 0° rms.* 0 world units and 0° after/,
  )
  expect(verdict(log(0), log(99)).text).toMatch(/^Not compared/)
})

test('long work goes on in later slices, unless it is called off', async () => {
  function* slow() {
    for (let step = 0; step < 3; step++) yield Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30)
    return 'done'
  }
  const results = []
  inSlices(slow(), () => results.push('called off'))()
  inSlices(slow(), (result) => results.push(result))
  expect(results).toEqual([])
  await expect.poll(() => results).toEqual(['done'])
})

describe('footprints', () => {
  const whole = linearRpc(0.02, { size: [2000, 2000] })
  const crop = (x, y, side, more = {}) =>
    linearRpc(0.02, { pixelOffset: [1000 - x, 1000 - y], size: [side, side], ...more })
  const textOf = (...rpcs) => verdict(...rpcs.map((rpc) => sceneOf([rpc]))).text

  test('of a crop and its scene overlap in either order, however small the crop', () => {
    expect(textOf(whole, crop(3, 7, 2))).toBe(
      'Seen from the same direction: it covers under 0.01% of file 0. That scene holds 100% of this one.',
    )
    expect(textOf(crop(3, 7, 200), whole)).toBe(
      'Seen from the same direction: it covers 100% of file 0. That scene holds 1% of this one.',
    )
  })

  test('of a scene with no size hold the whole of a crop at either corner', () => {
    for (const corner of [0, 1981]) expect(textOf(linearRpc(0.02), crop(corner, corner, 20))).toContain('holds 100% of')
  })

  test('meet in a sliver, but not along an edge', () => {
    expect(textOf(whole, crop(1998, 0, 2000))).toContain('covers 0.1% of')
    expect(textOf(whole, crop(2000, 0, 2000))).toContain('does not meet')
  })

  test('meet across the antimeridian', () => {
    const [west, east] = [179.9375, -179.9375].map((lon, i) => linearRpc(0.02 * i, { groundOffset: [lon, 50, 0] }))
    expect(textOf(west, east)).toMatch(/covers 50% of file 0, and the views are 10\.\d° apart/)
  })

  test('need not be convex, nor run the same way', () => {
    const ell = [
      [4, 1],
      [1, 1],
      [1, 4],
      [0, 4],
      [0, 0],
      [4, 0],
    ]
    const square = [
      [0, 0],
      [0, 2],
      [2, 2],
      [2, 0],
    ]
    for (const { area, centre } of [intersectionOf(ell, square), intersectionOf(square, ell)])
      expect([area, ...centre]).toEqual([3, 5 / 6, 5 / 6].map((x) => expect.closeTo(x, 12)))
  })
})

describe('a log', () => {
  const log = (count) => ({
    ...sceneOf(ring(count).map((camera) => ({ ...camera, focal: [1, 1] }))),
    format: 'kitti-trajectory',
  })

  test('without times is not said to share too few', () =>
    expect(verdict(log(11), log(9)).text).toMatch(/^Not compared: it has 9 poses and file 0 has 11, and without times/))

  test('over a model is judged by its poses alone', () =>
    expect(verdict(eleven, log(11))).toMatchObject({
      tone: 'beside',
      text: expect.stringContaining('11 poses are off by 0 world units and 0°'),
    }))

  test('is not judged against a rig, or against cameras that it cannot be paired with', () => {
    const rig = { ...eleven, rigs: [{ sensors: [] }] }
    for (const other of [rig, sceneOf(ring(2)), sceneOf([linearRpc()])])
      expect(verdict(log(11), other)).toEqual({
        tone: 'beside',
        text: 'Not compared: file 0 is a log of poses, which cannot be paired with the cameras of file 1.',
      })
  })
})

describe('points', () => {
  const hill = (count, shift = 0) =>
    Array.from({ length: count ** 2 }, (_, i) => {
      const [x, y] = [((i % count) + shift) / count, (Math.floor(i / count) + shift) / count]
      return [x, y, 1 + x * y]
    })
  const against = (points, cameras = eleven.cameras) =>
    verdict({ ...eleven, points: cloud(hill(40)) }, { ...eleven, cameras, points: cloud(points) })

  test('agree when they are fewer, rounded and in another order', () =>
    expect(
      against(
        hill(40)
          .slice(700)
          .toReversed()
          .map((point) => point.map(Math.fround)),
      ).tone,
    ).toBe('agrees'))

  test('do not agree when they are flipped', () => {
    const turned = hill(40).map(([x, y, z]) => [x, -y, -z])
    expect(against(turned)).toMatchObject({
      tone: 'differs',
      text: expect.stringMatching(/^The cameras match .* but the points are not the same, and lie about 2\.\d+ world/),
    })
    expect(against(turned, eleven.cameras.slice(1)).text).toMatch(/^Incomplete: .* but the points are not the same/)
  })

  test('of the same surface are neither the same nor a mistake', () =>
    expect(against(hill(70, 0.3)).tone).toBe('beside'))
})

test('cameras with no partner are named', () => {
  const { text, unpaired } = verdict(eleven, { ...eleven, cameras: eleven.cameras.toSpliced(4, 2) })
  expect(text).toContain('have no partner (frame_4.jpg, frame_5.jpg)')
  expect(unpaired.map(({ layer, index }) => `${layer.name} ${index}`)).toEqual(['file 0 4', 'file 0 5'])
})
