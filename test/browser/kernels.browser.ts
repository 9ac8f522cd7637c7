import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { Camera, Mat4, Quat } from '../../src/index.js'
import { right } from '../scene/support.js'
import { expectNear, some } from '../support.js'
import { bundle, pageOf, root, useChromium } from './chromium.js'

const open = useChromium()

const matrix = Mat4.compose({
  translation: [1, 2, 3],
  rotation: Quat.fromRotationVector([0.3, 0.5, -0.7]),
  scale: [1, 2, 1],
})
const [{ camera }] = right(CameraFile.decode(readFileSync(join(root, 'examples/satellite.RPB')))).cameras
// More than one block of the kernels, and not a whole number of them.
const points = Array.from({ length: 101 }, (_, i) => [7.6 + i / 1000, 45.95 + i / 2000, 2000 + 20 * i])

// The page's own script does the work, since a policy does not bind what the test evaluates.
let script: string
beforeAll(async () => {
  script = await bundle(`
    import * as Fast from 'alidade/fast'
    const { matrix, camera, flat } = ${JSON.stringify({ matrix, camera, flat: points.flat() })}
    export const kernels = { calls: 0 }
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct: (Instance, parts) => {
        const counted = (kernel) => (...numbers) => (kernels.calls++, kernel(...numbers))
        const entries = Object.entries(new Instance(...parts).exports)
        return { exports: Object.fromEntries(entries.map(([name, x]) => [name, x instanceof Function ? counted(x) : x])) }
      },
    })
    const arena = Fast.arena(1 << 16)
    export const results = [(length) => new Float64Array(length), (length) => arena.float64(length)].map((make) => {
      const [given, moved, pixels] = [1, 1, 2 / 3].map((share) => make(Math.round(share * flat.length)))
      given.set(flat)
      Fast.transformPoints(matrix, given, moved)
      Fast.project(camera, given, pixels)
      return { moved: [...moved], pixels: [...pixels] }
    })`)
})

test.for([
  ['the kernels run where a policy allows them', "script-src 'self' 'wasm-unsafe-eval'", true],
  ['plain loops give the same results where a policy forbids them', "script-src 'self'", false],
])('%s', async ([, policy, runsKernels]) => {
  const page = await open({ files: pageOf(script), headers: { 'content-security-policy': policy } })
  const [calls, results] = await page.evaluate(() => [kernels.calls, results])
  expect(calls > 0).toBe(runsKernels)
  expect(results).toHaveLength(2)
  for (const { moved, pixels } of results) {
    // A few roundings of coordinates below 1e4, and of pixels that magnify those of a longitude a million times.
    expectNear(moved, points.flatMap(Mat4.transformPoint(matrix)), 1e-11)
    expectNear(pixels, points.map(Camera.project(camera)).flatMap(some), 1e-8)
  }
})
