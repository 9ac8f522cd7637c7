import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { CameraFile, NamedCamera } from 'alidade/formats'
import { writeCameraFile } from 'alidade/node'
import * as Pinhole from 'alidade/Pinhole'
import * as Rigid from 'alidade/Rigid'
import * as O from 'fp-ts/lib/Option.js'
import type { Browser, Page } from 'playwright-core'
import { launch } from '../test/browser/launch.js'
import { countDrawCalls } from '../test/viewer/probe.js'
import { ceiling, type Row, seededRandom } from './harness/index.js'

const manifest = new URL('../package.json', import.meta.url)
const command = fileURLToPath(new URL(JSON.parse(readFileSync(manifest, 'utf8')).bin.alidade, manifest))

/** A spiral of cameras that look at its axis. */
const spiral = (count: number): NamedCamera[] =>
  Array.from({ length: count }, (_, i) => {
    const [angle, height] = [(40 * Math.PI * i) / count + i / 1e3, (20 * i) / count]
    const pose = Rigid.lookAt([10 * Math.cos(angle), 10 * Math.sin(angle), height], [0, 0, height], [0, 0, 1], 'opencv')
    return {
      name: `frame_${i}.jpg`,
      camera: Pinhole.make({ size: [1920, 1080], focal: 1500, cameraToWorld: O.toUndefined(pose) }),
    }
  })

/** The milliseconds until some work has been drawn. Reading a pixel waits for the graphics card. */
const timed = async (page: Page, work: () => Promise<unknown>): Promise<number> => {
  const start = performance.now()
  await work()
  await page.evaluate(`new Promise((drawn) => requestAnimationFrame(() => {
    const gl = document.querySelector('canvas').getContext('webgl2')
    drawn(gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4)))
  }))`)
  return performance.now() - start
}

const visit = async (page: Page, file: string): Promise<void> => {
  await page.goto(pathToFileURL(file).href)
  await page.locator('main[aria-busy=false]').waitFor({ timeout: 0 })
}

/** Each camera has 200 observations, of points near the axis at its own height. */
const withTracks = (cameras: NamedCamera[]): CameraFile.CameraFile => {
  const [random, pointCount, rows] = [seededRandom(), 20 * cameras.length, 200 * cameras.length]
  const positions = new Float64Array(3 * pointCount).map((_, i) =>
    i % 3 < 2 ? 4 * random() - 2 : (20 * i) / 3 / pointCount,
  )
  const points = new Uint32Array(rows).map((_, row) => (20 * Math.floor(row / 200) + (row % 200)) % pointCount)
  const observations = {
    pointCount,
    points,
    starts: new Uint32Array(cameras.length + 1).map((_, i) => 200 * i),
    pixels: new Float64Array(2 * rows).map(() => 1000 * random()),
  }
  return {
    format: 'colmap-binary',
    cameras,
    points: { positions, colours: new Uint8Array(3 * pointCount) },
    observations,
    unread: [],
    warnings: [],
  }
}

/** Notes the longest that a script keeps the page from answering. Drawing is left out, since here there is no GPU to do it. */
const WATCH = `
  window.longest = 0
  new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => (longest = Math.max(longest, duration)))).observe({ type: 'longtask' })
  WebGL2RenderingContext.prototype.drawArrays = () => {}`

const responsiveness = async (browser: Browser, folder: string, count: number): Promise<Row[]> => {
  const [model, output] = [join(folder, 'tracks'), join(folder, 'tracks.html')]
  await writeCameraFile(model, 'colmap-binary')(withTracks(spiral(count)))
  execFileSync(process.execPath, [command, 'view', model, '--output', output])
  const page = await browser.newPage()
  await page.addInitScript(WATCH)
  const longestIn = async (name: string, work: () => Promise<unknown>): Promise<Row> => {
    await work()
    const value = await page.evaluate<number>('[longest, (longest = 0)][0]')
    return ceiling({
      name: `viewer, longest pause ${name}`,
      items: 200 * count,
      value,
      unit: 'ms',
      must: 1000,
      aim: 200,
    })
  }
  return [
    await longestIn('in opening', () => visit(page, output)),
    await longestIn('in adding a copy', async () => {
      await page.locator('input[webkitdirectory]').setInputFiles(model)
      await page.locator('.files li + li').waitFor({ timeout: 0 })
      await page.locator('main[aria-busy=false]').waitFor({ timeout: 0 })
    }),
    await longestIn('in comparing it', () => page.locator('.agrees').waitFor({ timeout: 0 })),
  ]
}

const measure = async (browser: Browser, folder: string, count: number) => {
  const [model, output] = [join(folder, `${count}`), join(folder, `${count}.html`)]
  const format = 'colmap-binary'
  await writeCameraFile(model, format)({ format, cameras: spiral(count), unread: [], warnings: [] })
  const start = performance.now()
  execFileSync(process.execPath, [command, 'view', model, '--output', output])
  const writing = performance.now() - start

  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } })
  await page.addInitScript(countDrawCalls)
  const opening = await timed(page, () => visit(page, output))
  const shortestFor = async (key: string): Promise<number> => {
    const times: number[] = []
    for (let run = 0; run < 5; run++) {
      await page.evaluate('drawCalls = 0')
      times.push(await timed(page, () => page.keyboard.press(key)))
    }
    return Math.min(...times)
  }
  const frame = await shortestFor('ArrowLeft')
  const calls = await page.evaluate<number>('drawCalls')
  const looking = await shortestFor('n')
  await page.close()
  return { writing, opening, frame, calls, looking }
}

export default async function* (): AsyncIterable<Row> {
  const browser = await launch().catch(() => undefined)
  if (!browser) {
    yield ceiling({ name: 'viewer, which needs Chromium', value: undefined, unit: '' })
    return
  }
  const folder = mkdtempSync(join(tmpdir(), 'alidade-bench-'))
  try {
    const items = 10_000
    const [few, many] = [await measure(browser, folder, 10), await measure(browser, folder, items)]
    yield ceiling({ name: 'viewer, draw calls for a frame', items: 10, value: few.calls, unit: 'calls' })
    yield ceiling({
      name: 'viewer, draw calls for a frame',
      items,
      value: many.calls,
      unit: 'calls',
      must: few.calls + 1,
    })
    yield ceiling({ name: 'viewer, writing the page', items, value: many.writing, unit: 'ms' })
    yield ceiling({ name: 'viewer, opening it, with no GPU', items, value: many.opening, unit: 'ms' })
    yield ceiling({ name: 'viewer, a frame, with no GPU', items, value: many.frame, unit: 'ms' })
    yield ceiling({ name: 'viewer, looking through a camera, with no GPU', items, value: many.looking, unit: 'ms' })
    yield* await responsiveness(browser, folder, items)
  } finally {
    await browser.close()
    rmSync(folder, { recursive: true })
  }
}
