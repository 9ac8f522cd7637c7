import { expect, test } from 'vitest'
import { Geodetic, Rigid } from '../../src/index.js'
import { CameraFile } from '../../src/formats/index.js'
import { inSlices } from '../../src/viewer/slices.js'
import { verdictOf } from '../../src/viewer/verdict.js'
import { linearRpc } from '../cli/harness.js'
import { atOnce, flipped, layersOf, named, ring, sceneOf } from './scenes.js'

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
