import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Camera, Vec2 } from '../../src/index.js'
import { bundle, root, useChromium } from '../browser/chromium.js'
import { right } from '../support.js'

const open = useChromium()
const folder = join(root, 'examples/lens-overlay')
const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]))

test('a ball anywhere in the photograph, its corners too, is drawn on its own pixel', async () => {
  const { camera } = right(CameraFile.decode(files)).cameras[0]
  const script = await bundle(`export * from './examples/lens-overlay/main.ts'; export * as THREE from 'three'`)
  const served = Object.entries(files).map(([name, bytes]) => [`/${name}`, bytes])
  const page = await open({ files: { ...Object.fromEntries(served), '/': files['index.html'], '/main.js': script } })
  await page.evaluate(() => started.then(() => {}))

  const pixels = [
    [320, 240],
    [12, 12],
    [627, 12],
    [12, 467],
    [627, 467],
    [320, 12],
    [100, 300],
  ]
  const centres = pixels.map((pixel) => {
    const { origin, direction } = O.toUndefined(Camera.ray(camera)(pixel))
    return origin.map((x, i) => x + 5 * direction[i])
  })
  const drawn = await page.evaluate(
    async ({ centres, pixels }) => {
      const ball = (centre) => new THREE.Mesh(new THREE.SphereGeometry(0.1, 64, 32).translate(...centre))
      scene.clear().add(...centres.map(ball))
      ;(await started)()
      const context = new OffscreenCanvas(640, 480).getContext('2d')
      context.drawImage(document.querySelector('canvas'), 0, 0)
      // The middle of what is opaque within 12 pixels.
      return pixels.map(([x, y]) => {
        const alphas = [...context.getImageData(x - 12, y - 12, 25, 25).data].filter((_, i) => i % 4 === 3)
        const sum = (at) => alphas.reduce((total, alpha, i) => total + alpha * at(i), 0)
        return [x - 12 + sum((i) => i % 25) / sum(() => 1), y - 12 + sum((i) => Math.floor(i / 25)) / sum(() => 1)]
      })
    },
    { centres, pixels },
  )
  // Less than the half pixel by which conventions differ.
  for (const [i, pixel] of pixels.entries()) expect(Vec2.distance(drawn[i], pixel)).toBeLessThan(0.25)
})
