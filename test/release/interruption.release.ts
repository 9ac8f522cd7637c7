// The built command, stopped while it replaces a model.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, watch } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readCameraFile, writeCameraFile } from '../../src/node/index.js'
import { scratch } from '../cli/harness.js'
import { sceneOf } from '../formats/check/scene.js'
import { right } from '../formats/support.js'
import { manifest, root } from './shell.js'

const { path } = scratch()

test.runIf(process.platform !== 'win32').each(['SIGINT', 'SIGKILL'])(
  '%s leaves the old model or the new one',
  async (signal) => {
    right(await writeCameraFile(path('large'), 'colmap-binary', { force: true })(sceneOf({ total: 60_000 })))
    right(await writeCameraFile(path(signal), 'colmap-text')(sceneOf()))
    const command = [
      join(root, manifest.bin.alidade),
      'convert',
      path('large'),
      path(signal),
      '--to',
      'colmap-text',
      '--force',
    ]
    const child = spawn(process.execPath, command, { stdio: 'ignore' })
    const watcher = watch(path(signal), () => child.kill(signal))
    const [, stoppedBy] = await once(child, 'exit')
    watcher.close()
    expect(stoppedBy).toBe(signal)
    const found = await readCameraFile(path(signal), { observations: true })
    if (found.left)
      expect([signal, found.left.message]).toEqual(['SIGKILL', expect.stringContaining('was interrupted')])
    else expect([[60, 60_000].includes(found.right.points.ids.length), found.right.warnings]).toEqual([true, []])
    if (signal === 'SIGINT') expect(readdirSync(path(signal))).toEqual(['cameras.txt', 'images.txt', 'points3D.txt'])
  },
)
