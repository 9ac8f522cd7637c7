// What `convert` makes for the next program: merged, named, undistorted and rectified models.
import * as fs from 'node:fs'
import { expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { readCameraFile, writeCameraFile } from '../../src/node/index.js'
import { sceneOf } from '../formats/check/scene.js'
import { stereoPair } from '../formats/edit/stereoPair.js'
import { reconstruction } from '../formats/reconstruction.js'
import { right } from '../support.js'
import { alidade, scratch } from './harness.js'

const { path, save } = scratch()
const run = (command: string) =>
  alidade(['convert', ...command.split(' ').map((word) => word.replace(/^@(.*)/, (_, name) => path(name)))])
const json = (name: string) => JSON.parse(fs.readFileSync(path(name), 'utf8'))
const half = (from: number) => CameraFile.pick((_, i) => i >= from && i < from + 5)(sceneOf())
for (const [name, format, file] of [
  ['model', 'colmap-binary', sceneOf()],
  ['a', 'colmap-binary', half(0)],
  ['b', 'colmap-binary', CameraFile.transform({ rotation: [1, 0, 0, 0], translation: [1, 2, 3], scale: 2 })(half(1))],
  ['renamed', 'colmap-binary', CameraFile.rename((name) => `other/${name}`)(sceneOf())],
  ['pair.yaml', 'opencv-yaml', stereoPair],
  ['placed.json', 'alidade-json', reconstruction],
  ['far.json', 'alidade-json', CameraFile.rename((name) => `other/${name}`)(reconstruction)],
])
  right(await writeCameraFile(path(name), format)(file))
save('log.txt', '1 0 0 0 0 0 0 1\n2 1 0 0 0 0 0 1\n')
save('short.txt', '# timestamp tx ty tz qx qy qz qw\n1 0 0 0 0 0 0 1\n')
fs.mkdirSync(path('rgb'))
for (const name of ['10.png', '9.png', '._9.png', 'notes.txt']) save(`rgb/${name}`, '')
const LOG = '@log.txt --intrinsics @pair.yaml'

test('--merge says how the models met, and counts nothing that they share as left out', async () => {
  const { stdout, stderr } = await run('@a @ab --to colmap-binary --merge @b')
  expect(stderr).toContain('scaled by 0.5, with 4 images and 60 points in common')
  expect(stdout).toContain('Wrote 6 cameras as colmap-binary, with no loss')
  expect((await run('@placed.json @both.json --to alidade-json --merge @far.json')).stderr).toContain('on the Earth')
})

test('--undistort says that the images must follow, and saves the maps with the model or not at all', async () => {
  const alone = await run('@model @plain --to nerf --undistort')
  expect([alone.stderr, alone.stdout]).toEqual([
    expect.stringContaining('warning: 6 images must be'),
    expect.stringContaining('pass --maps'),
  ])
  expect((await run('@model @plain --to nerf --undistort --maps @maps')).code).toBe(1)
  expect(fs.existsSync(path('maps'))).toBe(false)
  expect(
    (await run('@model @plain --to nerf --undistort --resize 50% --principal-point free --cover --maps @maps -f')).code,
  ).toBe(0)
  const [{ map, size, sourceSize, images }] = json('maps/maps.json')
  expect([sourceSize, images.length]).toEqual([[320, 240], 6])
  expect(fs.statSync(path(`maps/${map}`)).size).toBe(128 + 8 * size[0] * size[1])
  expect((await run('@plain @again --to nerf --undistort')).stdout).toContain('fit as they are')
})

test('--rectify gives ROS the raw cameras with R and P, and others the new cameras', async () => {
  const { code, stdout } = await run('@pair.yaml @ros/cam.yaml --to ros-yaml --rectify --maps @stereo')
  expect([code, fs.readdirSync(path('ros'))]).toEqual([0, ['cam.yaml', 'cam_right.yaml']])
  expect(stdout).toContain(`(Q): ${JSON.stringify(json('stereo/maps.json')[0].Q)}`)
  const [, { camera, rectification }] = right(await readCameraFile(path('ros'))).cameras
  expect([camera.lens, rectification.projection]).toEqual([
    stereoPair.cameras[1].camera.lens,
    json('stereo/maps.json')[1].P,
  ])
  expect((await run('@ros @rectified.yaml --to opencv-yaml --rectify --widest-angle 50')).stdout).toContain(
    'leaving out the lenses',
  )
})

test.each([
  [`${LOG} --images @rgb`, ['../rgb/9.png', '../rgb/10.png']],
  [`${LOG} --images @rgb/*.png --images-folder photos`, ['photos/9.png', 'photos/10.png']],
  [`${LOG} --images %02d.jpg --first-image 1`, ['images/01.jpg', 'images/02.jpg']],
  ['@named --images @named/rgb/%d.jpg --first-image 0', ['rgb/0.jpg', 'rgb/1.jpg']],
])('%s gives the paths from the output', async (command, paths) => {
  const [input, ...flags] = command.split(' ')
  expect((await run(`${input} @named --to nerf -f ${flags.join(' ')}`)).code).toBe(0)
  expect(json('named/transforms.json').frames.map(({ file_path }) => file_path)).toEqual(paths)
})

test.each([
  ['@model --merge @renamed', 1, 'pass --side-by-side'],
  ['@model --rectify', 1, 'choose the pair'],
  ['@model --images @rgb', 1, '6 cameras, but 2 images'],
  ['@model --images @rgb/*.jpg', 1, 'found no image'],
  ['@short.txt --images @rgb/%d.png --first-image 9', 1, '1 camera, but 2 images'],
  [`${LOG} --images @rgb/%d.png --first-image 8`, 1, 'there is no "8.png"'],
  ['@model --images @missing', 2, 'takes a folder'],
  ['@model --images %d.png', 2, 'pass --first-image'],
  ['@model --images @rgb --first-image 1', 2, 'is for a pattern'],
  ['@model --maps @m', 2, '--maps is for --undistort or --rectify'],
  ['@model --undistort --rectify', 2, 'leave out --undistort'],
  ['@model --undistort --widest-angle 180', 2, 'between 0 and 180'],
])('%s is refused', async (command, code, words) => {
  expect(await run(`${command.replace(' ', ' @refused --to nerf ')}`)).toMatchObject({
    code,
    stderr: expect.stringContaining(words),
  })
})

test('the only copy of a lens is not replaced by its plain camera', async () => {
  expect((await run('@model @model --to colmap-binary --undistort -f')).stderr).toContain('it leaves out the lenses')
})
