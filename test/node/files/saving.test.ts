// Writing destroys nothing.
import * as fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { readCameraFile, writeCameraFile } from '../../../src/node/index.js'
import { scratch } from '../../cli/harness.js'
import { sceneOf } from '../../formats/check/scene.js'
import { pngOf } from '../../formats/pictures.js'
import { fixture } from '../../formats/programs/support.js'
import { reconstruction } from '../../formats/reconstruction.js'
import { messageOf, right, satellite } from '../../formats/support.js'

const { path, save } = scratch()
const force = { force: true }
const scene = sceneOf()

test.each([
  ['scene.tif', fixture('written/tiff-sidecar-only/scene.tif')],
  ['tagged.tif', fixture('written/tiff-tag-and-refined-sidecar/scene.tif')],
  ['photo.png', pngOf(4, 4)],
])('the image %s is not replaced, and its sidecar is named', async (name, bytes) => {
  expect(messageOf(await writeCameraFile(save(name, bytes), 'geotiff', force)(satellite))).toContain(
    `${name.slice(0, -4)}.RPB`,
  )
  expect(fs.readFileSync(path(name))).toEqual(bytes)
})

test('an image of one pixel that only holds an RPC is replaced', async () => {
  for (let turn = 0; turn < 2; turn++) right(await writeCameraFile(path('stub.tif'), 'geotiff', force)(satellite))
  expect(right(await readCameraFile(path('stub.tif'))).cameras).toEqual(satellite.cameras)
})

test('the input is replaced only by as much', async () => {
  const source = path('input')
  right(await writeCameraFile(source, 'colmap-binary')(scene))
  const rewrite = async (observations: boolean) =>
    writeCameraFile(source, 'colmap-binary', { force: true, source })(
      right(await readCameraFile(source, { observations })),
    )
  expect(messageOf(await rewrite(false))).toContain('holds less')
  expect(right(await rewrite(true)).losses).toEqual([])
})

test('`lossless` refuses what moves no pixel', async () =>
  expect(messageOf(await writeCameraFile(path('none'), 'nerf', { lossless: true })(scene))).toContain(
    '180 observations',
  ))

describe('what is left of an older model', () => {
  const over = async (name: string, [first, older], [second, newer]) => {
    right(await writeCameraFile(path(name), first, { maxLoss: Infinity })(older))
    return right(await writeCameraFile(path(name), second, { ...force, maxLoss: Infinity })(newer)).warnings.join()
  }

  test('goes with it, if it would be taken for a part of the new one', async () => {
    await over('rigged', ['colmap-text', reconstruction], ['colmap-text', scene])
    expect(fs.readdirSync(path('rigged'))).toEqual(['cameras.txt', 'images.txt', 'points3D.txt'])
  })

  test.each([
    ['colmap-binary', 'colmap-text', /still has cameras\.bin.* which programs may read instead/],
    ['colmap-text', 'nerf', /also has cameras\.txt, which is read instead/],
    ['mvsnet', 'mvsnet', /still has cams.00000003_cam\.txt.* will be read with the new one/],
  ])('is reported for %s under %s', async (first, second, warning) =>
    expect(await over(`${first}-${second}`, [first, scene], [second, CameraFile.pick('day/*')(scene)])).toMatch(
      warning,
    ),
  )
})

test('a model that was being replaced when its writer was killed is refused until it is written again', async () => {
  right(await writeCameraFile(path('killed'), 'colmap-text')(scene))
  save('killed/.cameras.txt.unfinished', '')
  expect(messageOf(await readCameraFile(path('killed')))).toContain('was interrupted')
  right(await writeCameraFile(path('killed'), 'colmap-text', force)(scene))
  expect(right(await readCameraFile(path('killed'))).cameras).toHaveLength(6)
})

test.runIf(process.platform !== 'win32')('replacing keeps the mode, and writes through a link', async () => {
  fs.chmodSync(save('real.RPB', 'old'), 0o640)
  fs.symlinkSync('real.RPB', path('link.RPB'))
  right(await writeCameraFile(path('link.RPB'), 'rpb', force)(satellite))
  expect([fs.lstatSync(path('link.RPB')).isSymbolicLink(), fs.statSync(path('real.RPB')).mode & 0o777]).toEqual([
    true,
    0o640,
  ])
  expect(right(await readCameraFile(path('real.RPB'))).cameras).toEqual(satellite.cameras)
})

test.each([
  ['intrinsics.yml', 'stereo-pair-yml/intrinsics.yml', 2],
  ['extrinsics.yml', 'stereo-pair-yml/extrinsics.yml', 2],
  ['scene.tif', 'tiff-sidecar-only/scene.tif', 1],
])('the path of %s finds the file that goes with it', async (_, name, cameras) => {
  const file = right(
    await readCameraFile(new URL(`../../formats/programs/fixtures/written/${name}`, import.meta.url).pathname, {
      size: [9, 9],
    }),
  )
  expect([file.cameras.length, file.warnings.join()]).toEqual([cameras, expect.not.stringContaining('R and T')])
})
