// No verdict of compare or check rests on a guess, or on what was never measured.
import { expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Geodetic, Similarity } from '../../src/index.js'
import { readCameraFile, writeCameraFile } from '../../src/node/index.js'
import { withFile } from '../../src/viewer/layer.js'
import { sceneOf } from '../formats/check/scene.js'
import { messageOf, right } from '../formats/support.js'
import { expectNear } from '../support.js'
import { alidade, fileOf, scratch } from './harness.js'

const { path, save, saveCameras } = scratch()
const scene = sceneOf()
const [a, b] = scene.cameras.map(({ camera }) => camera)
const stereo = saveCameras('stereo.json', { 'left/1.jpg': a, 'right/1.jpg': b })

test('a stereo pair is compared with its own NeRF conversion, in any order', async () => {
  await alidade(['convert', stereo, path('nerf'), '--to', 'nerf', '--images-folder', 'images', '-c', '1', '-c', '0'])
  expect(right(await readCameraFile(path('nerf'))).cameras[0].name).toBe('images/right/1.jpg')
  expect((await alidade(['compare', stereo, path('nerf')])).stdout).toMatch(/2 cameras by end of path[^]*agree/)
  expect((await alidade(['compare', stereo, path('nerf'), '-c', 'right/1'])).stdout).toMatch(/1 camera by[^]*agree/)
})

test('cameras of other names are paired only if --by-order says so', async () => {
  const renamed = saveCameras('renamed.json', { 'a.jpg': a, 'b.jpg': b })
  expect(await alidade(['compare', stereo, renamed])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/"left\/1.jpg".*"a.jpg".*--by-order/),
  })
  expect((await alidade(['compare', stereo, renamed, '--by-order'])).stdout).toMatch(/2 cameras by index[^]*agree/)
})

test('--by-order pairs logs whose clocks differ', async () => {
  const logs = [0, 50].map((start) =>
    save(`${start}.txt`, [1, 2, 3].map((t) => `${start + t} ${t} 0 0 0 0 0 1\n`).join('')),
  )
  expect((await alidade(['compare', ...logs])).code).toBe(1)
  expect((await alidade(['compare', ...logs, '--by-order'])).stdout).toContain('Paired 3 poses row by row')
})

test('models are compared, and shown, where they lie on the Earth', async () => {
  const at = (height: number) => ({
    ...fileOf([a, b]),
    georeference: { worldToEcef: { ...Geodetic.enuToEcef([8, 47, height]), scale: 1 } },
  })
  const [low, high] = [at(400), at(430)]
  const same = CameraFile.transform({ ...Similarity.identity, translation: [5, 0, -30] })(low)
  expect(right(CameraFile.compare(low, high)).worst.distance).toBeCloseTo(30, 6)
  expect(right(CameraFile.compare(low, same)).worst.distance).toBeCloseTo(0, 6)
  const [, shown] = withFile(withFile([], { name: 'low', file: low }), { name: 'same', file: same })
  expectNear(shown.file.cameras[0].camera.cameraToWorld.translation, a.cameraToWorld.translation, 1e-6)
})

test('cameras whose images differ in size do not agree', async () => {
  const files = [saveCameras('small.json', [a]), saveCameras('large.json', [{ ...a, size: [4000, 3000] }])]
  const { stdout } = await alidade(['compare', ...files])
  expect([stdout.includes('differ for 1 camera'), stdout.includes('agree')]).toEqual([true, false])
})

test('--max-error does not pass a camera that observes nothing', async () => {
  right(await writeCameraFile(path('idle'), 'colmap-text')(CameraFile.merge(fileOf({ 'lost.png': a }))(scene)))
  expect(await alidade(['check', path('idle'), '--max-error', '1'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('cannot judge 1 camera with no observation: 6 ("lost.png")'),
  })
})

test('the library, like the command, writes a loss that moves pixels only if it is accepted', async () => {
  const write = (options) => writeCameraFile(path('splat.json'), 'gaussian-splat', options)(scene)
  expect(messageOf(await write({}))).toMatch(/lens distortion.*the most allowed is 0.01; pass a larger maxLoss/)
  expect(right(await write({ maxLoss: Infinity })).losses[0].pixels).toBeGreaterThan(1)
})

test('a warning is printed only where it changes something', async () => {
  right(await writeCameraFile(path('grey.txt'), 'bal', { maxLoss: Infinity })(scene))
  const [grey, log] = [[path('grey.txt'), '--size', '640x480'], save('log.txt', '1 0 0 0 0 0 0 1\n')]
  const warns = async (...args: string[]) => /grey is assumed|stands in/.test((await alidade(args)).stderr)
  const to = (format: string) => [path('warned'), '--force', '--to', format]
  expect([
    await warns('convert', ...grey, ...to('alidade-json')),
    await warns('convert', log, ...to('alidade-json')),
  ]).toEqual([true, true])
  expect([
    await warns('check', ...grey),
    await warns('info', ...grey),
    await warns('compare', grey[0], ...grey),
    await warns('convert', ...grey, ...to('alidade-json'), '--drop-points'),
    await warns('convert', log, ...to('euroc-trajectory')),
  ]).toEqual([false, false, false, false, false])
})

test("a log's made-up lens is not written for another program", async () => {
  const args = ['convert', save('walk.txt', '1 0 0 0 0 0 0 1\n'), path('walk'), '--to', 'colmap-text']
  expect(await alidade(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--intrinsics'),
  })
  expect((await alidade([...args, '--intrinsics', stereo])).code).toBe(0)
})
