// No output takes the place of an input or of another output, and a command's work does not depend on who is listening.
import * as fs from 'node:fs'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Camera } from '../../src/index.js'
import { readCameraFile, writeCameraFile } from '../../src/node/index.js'
import { sceneOf } from '../formats/check/scene.js'
import { pngOf } from '../formats/pictures.js'
import { fixture } from '../formats/programs/support.js'
import { messageOf, right, satellite } from '../formats/support.js'
import { some } from '../support.js'
import { alidade, scratch } from './harness.js'

const { path } = scratch()
const scene = sceneOf()
let projects = 0

/** A folder with a model, and one of every other kind of input. `@` in a command stands for it. */
const project = async () => {
  const root = path(String(projects++))
  const at = (name: string) => join(root, name)
  for (const [name, format, file] of [
    ['m', 'colmap-text', scene],
    ['other', 'colmap-text', scene],
    ['nerf', 'nerf', scene],
    ['one.json', 'alidade-json', CameraFile.dropPoints(CameraFile.pick('day/0.png')(scene))],
    ['a.RPB', 'rpb', satellite],
  ] as const)
    right(await writeCameraFile(at(name), format)(file))
  const control = Array.from({ length: 30 }, (_, i) => {
    const point = [...scene.points.positions.subarray(3 * i, 3 * i + 3)]
    return [...point, ...some(Camera.project(scene.cameras[0].camera)(point))].join()
  })
  const positions = scene.cameras.map(({ name, camera }) => [name, ...camera.cameraToWorld.translation].join())
  const [lon, lat] = satellite.cameras[0].camera.groundOffset
  for (const [name, content] of Object.entries({
    'control.csv': ['x,y,z,pixel_x,pixel_y', ...control, ''].join('\n'),
    'positions.csv': ['name,x,y,z', ...positions, ''].join('\n'),
    'log.txt': '1 0 0 0 0 0 0 1\n',
    'move.txt': '1 1 0 0 0 1 2 3\n',
    'cloud.ply': CameraFile.encodePly(scene.points),
    'photo.png': pngOf(4, 4),
    'area.json': JSON.stringify({ type: 'MultiPoint', coordinates: [0, 0.001].map((by) => [lon + by, lat + by]) }),
    'scene.tif': fixture('written/tiff-sidecar-only/scene.tif'),
    'scene.RPB': fs.readFileSync(at('a.RPB')),
  }))
    fs.writeFileSync(at(name), content)
  fs.symlinkSync('m', at('link'), 'dir')
  fs.symlinkSync('control.csv', at('link.csv'))
  fs.symlinkSync('new.json', at('dangling.ply'))
  fs.linkSync(at('control.csv'), at('hard.csv'))
  fs.mkdirSync(at('next'))
  fs.copyFileSync(at('positions.csv'), at('next/frames.txt'))
  const contents = () =>
    fs
      .readdirSync(root, { recursive: true, encoding: 'utf8' })
      .map((name) => [name, fs.lstatSync(at(name)).isFile() && fs.readFileSync(at(name), 'latin1')])
  const run = (command: string, streams = {}) =>
    alidade(
      command.split(' ').map((word) => word.replace('@', `${root}/`)),
      streams,
    )
  return { at, contents, run }
}

describe.runIf(process.platform !== 'win32')('even with --force', () => {
  const LESS = 'holds less (it leaves out 5 cameras, 60 points and 180 observations)'
  const [INPUT, TWO] = ['one of the inputs', 'two of the outputs']
  test.each([
    ['fit @m @control.csv @m -c 0 --to colmap-text', LESS],
    ['fit @m/images.txt @control.csv @link -c 0 --to colmap-text', LESS],
    ['fit @link @control.csv @absent/../m/ -c 0 --to colmap-text', LESS],
    ['fit @m @control.csv @m/points3D.txt -c 0 --to alidade-json', LESS],
    ['convert @m @m --to colmap-text --drop night/*', 'it leaves out 3 cameras'],
    ['convert @m @m --to colmap-text -c 0 -c 0 -c 0 -c 0 -c 0 -c 0', 'it leaves out 5 cameras'],
    ['convert @nerf @nerf --to nerf --drop-points --add-points @cloud.ply', 'it leaves out 60 points'],
    ['convert @m @other --to colmap-text --merge @other --side-by-side --drop night/*', 'it leaves out 6 cameras'],
    ['convert @m @m --to colmap-text --camera-model PINHOLE --max-loss any', 'holds less (colmap-text cannot hold'],
    ['convert @m @m/images.txt --to alidade-json', 'a part of the input'],
    ['convert @m @m/cameras.txt --to alidade-json', 'a part of the input'],
    ['convert @scene.tif @scene.RPB --to rpb --crop 9x9+1+1', 'holds less'],
    ['fit @one.json @control.csv @control.csv --to alidade-json', INPUT],
    ['fit @one.json @control.csv @link.csv --to alidade-json', INPUT],
    ['fit @one.json @link.csv @hard.csv --to alidade-json', INPUT],
    ['align @m @positions.csv @positions.csv --to alidade-json', INPUT],
    ['align @m @next/frames.txt @next --to colmap-text', INPUT],
    ['convert @log.txt @one.json --to alidade-json --intrinsics @one.json', INPUT],
    ['convert @log.txt @m --to colmap-text --intrinsics @link', INPUT],
    ['convert @m @move.txt --to alidade-json --transform @move.txt', INPUT],
    ['convert @m @cloud.ply --to alidade-json --add-points @cloud.ply', INPUT],
    ['convert @a.RPB @area.json --to rpc-json --crop @area.json', INPUT],
    ['convert @m @new.json --to alidade-json --export-points @m/points3D.txt', INPUT],
    ['convert @nerf @new.json --to alidade-json --export-points @nerf/sparse_pc.ply', INPUT],
    ['convert @m @new.json --to alidade-json --export-points @photo.png', 'this is an image'],
    ['convert @m @new.json --to alidade-json --export-points @new.json', TWO],
    ['convert @m @new.json --to alidade-json --export-points @dangling.ply', TWO],
    ['convert @m @new --to colmap-text --export-points @new/./images.txt', TWO],
    ['convert @other @m --to colmap-text --export-points @link/cameras.txt', TWO],
    ['convert @m @new --to colmap-text --export-points @new', 'also the folder of'],
    ['convert @m @new.json --to alidade-json --export-points @log.txt/cloud.ply', 'log.txt/cloud.ply'],
    ['view @m -o @link/images.txt', INPUT],
    ['view @scene.tif -o @scene.RPB', INPUT],
    ['view @log.txt --intrinsics @one.json -o @one.json', INPUT],
    ['view @m -o @photo.png', 'this is an image'],
  ])('%s changes nothing', async (command, message) => {
    const { contents, run } = await project()
    const before = contents()
    expect(await run(`${command} --force`)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) })
    expect(contents()).toEqual(before)
  })

  test.each([
    ['align @m @positions.csv @link --to colmap-text', '6 cameras as colmap-text, with no loss'],
    ['convert @m @other --to colmap-text --merge @other --side-by-side', '12 cameras as colmap-text, with no loss'],
    ['convert @one.json @one.json --to alidade-xml', '1 camera as alidade-xml, with no loss'],
    ['fit @one.json @control.csv @one.json --to alidade-json', '1 camera as alidade-json, with no loss'],
    ['fit @m @control.csv @other -c 0 --to colmap-text', 'leaving out 5 cameras, 60 points and 180 observations:'],
    ['convert @m @m --to nerf --export-points @m/cloud.ply', '60 points as PLY'],
    ['view @m -o @m/page.html', '6 cameras'],
  ])('%s loses no input, however often it runs', async (command, summary) => {
    const { run } = await project()
    expect(await run(`${command} --force`)).toMatchObject({ code: 0, stdout: expect.stringContaining(summary) })
    expect((await run(`${command} --force`)).code).toBe(0)
  })

  test.each([
    ['m', 'colmap-text', 'day/*', 'it leaves out 3 cameras'],
    ['link/images.txt', 'alidade-json', '**', 'a part of the input'],
  ])('the library keeps its source from %s as %s', async (output, format, pattern, message) => {
    const { at, contents } = await project()
    const [before, file] = [contents(), CameraFile.pick(pattern)(right(await readCameraFile(at('m'))))]
    const written = await writeCameraFile(at(output), format, { force: true, source: at('m') })(file)
    expect([messageOf(written), contents()]).toEqual([expect.stringContaining(message), before])
  })
})

test.each([
  [['', '--to', 'nerf'], 1, 'the path to write to is empty'],
  [[path('new.json'), '--to', 'alidade-json', '--export-points', 'clouds/'], 2, 'must name a file'],
])('%j names no place', async (args, code, message) => {
  const source = path(`source-${code}`)
  right(await writeCameraFile(source, 'colmap-text')(scene))
  expect(await alidade(['convert', source, ...args])).toMatchObject({ code, stderr: expect.stringContaining(message) })
})

describe.runIf(process.platform !== 'win32').each([
  ['closed', 'EPIPE', -32, 0, ''],
  ['full', 'ENOSPC', -28, 1, 'error: could not write: no space left on device\n'],
])('with standard output %s', (_, code, errno, exit, message) => {
  const failing = () =>
    new Writable({ write: (_, __, done) => done(Object.assign(new Error(code), { code, errno, syscall: 'write' })) })

  test.each([
    'fit @m @control.csv @new -c 0 --to alidade-json',
    'align @m @positions.csv @new --to alidade-json',
    'convert @a.RPB @new --to rpb --crop @area.json',
    'view @m -o @new',
  ])('%s writes its file', async (command) => {
    const { at, run } = await project()
    expect((await run(command, { stdout: failing(), stderr: failing() })).code).toBe(exit)
    expect(fs.existsSync(at('new'))).toBe(true)
  })

  test('check still fails', async () =>
    expect(await (await project()).run('check @m --max-error 0.001', { stdout: failing() })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('above the limit'),
    }))

  test.each(['--help', '--version', 'formats'])(`%s exits with ${exit}`, async (argument) =>
    expect(await alidade([argument], { stdout: failing() })).toMatchObject({ code: exit, stderr: message }),
  )
})
