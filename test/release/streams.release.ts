// The built command, with nobody reading its output or with no room for it.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { writeCameraFile } from '../../src/node/index.js'
import { scratch } from '../cli/harness.js'
import { sceneOf } from '../formats/check/scene.js'
import { right } from '../formats/support.js'
import { manifest, root } from './shell.js'

const { folder, path, save } = scratch()
const bin = join(root, manifest.bin.alidade)
const scene = sceneOf()
right(await writeCameraFile(path('m'), 'colmap-text')(scene))
save(
  'at.txt',
  scene.cameras.map(({ name, camera }) => `${name} ${camera.cameraToWorld.translation.join(' ')}\n`).join(''),
)
save('points.txt', '0 0 0\n'.repeat(100))

test.each([
  ['align m at.txt new --to alidade-json', 0, true],
  ['convert m new --to gltf --max-loss any', 0, true],
  ['check m --max-error 1', 0, false],
  ['check m --max-error 0.001', 1, false],
  ['check m --no-such-flag', 2, false],
  ['project m points.txt -c 0', 0, false],
])('with both outputs closed, %s exits with %i', async (command, code, writes) => {
  rmSync(path('new'), { force: true })
  const child = spawn(process.execPath, [bin, ...command.split(' ')], { cwd: folder })
  for (const stream of [child.stdout, child.stderr]) stream.destroy()
  expect([(await once(child, 'exit'))[0], existsSync(path('new'))]).toEqual([code, writes])
})

describe.runIf(process.platform === 'linux')('output that would be lost is a failure', () =>
  test.each([
    ['alidade --help > /dev/full', 'could not write: no space left on device'],
    ['alidade check m > /dev/full', 'could not write: no space left on device'],
    ['ulimit -f 1; alidade info m --json > cut.json', 'could not write: file too large'],
    ['ulimit -f 1; alidade project m points.txt -c 0 > cut.txt', 'could not write: file too large'],
    [
      'alidade view m -f -o log.txt >> log.txt',
      'log.txt: what is printed goes to this file too; write to another place',
    ],
  ])('%s', (script, cause) => {
    const shell = ['-c', `alidade() { "$NODE" "$BIN" "$@"; }; ${script}`]
    const env = { NODE: process.execPath, BIN: bin }
    const { status, stderr } = spawnSync('/bin/sh', shell, { cwd: folder, env, encoding: 'utf8' })
    expect([status, stderr]).toEqual([1, `error: ${cause}\n`])
  }),
)

test.runIf(process.platform === 'linux')('results are not appended to the table that they come from', () => {
  const script = `"${process.execPath}" "${bin}" project m points.txt -c 0 >> points.txt`
  const { status, stderr } = spawnSync('/bin/sh', ['-c', script], { cwd: folder, encoding: 'utf8' })
  expect([status, stderr]).toEqual([2, expect.stringContaining('to the table itself')])
})
