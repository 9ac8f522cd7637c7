// What the tests of the page share: a scene, a way to open it, and eyes.
import { pathToFileURL } from 'node:url'
import type { BrowserContextOptions, Page } from 'playwright-core'
import { expect } from 'vitest'
import type { Vec2 } from '../../src/algebra/Vec2.js'
import type * as Vec3 from '../../src/algebra/Vec3.js'
import type { CameraFile } from '../../src/formats/index.js'
import { nextFrame, useChromium } from '../browser/chromium.js'
import { alidade, scratch } from '../cli/harness.js'
import { countDrawCalls } from './probe.js'
import { cloud, named, ring, sceneOf } from './scenes.js'

export const openSite = useChromium()
export const { path, save, saveCameras } = scratch()

export const [MAGENTA, GREEN]: Vec3.Vec3[] = [
  [255, 0, 255],
  [0, 255, 0],
]
export const [FIRST, SECOND, PAPER, DARK_PAPER]: Vec3.Vec3[] = [
  [0x12, 0x73, 0xde],
  [0xf2, 0x71, 0],
  [0xf6, 0xf7, 0xf9],
  [0x0e, 0x12, 0x19],
]
export const scene = sceneOf(
  named(ring(8)),
  cloud(
    [
      [0, 3, 2],
      [0, -3, 1],
    ],
    [MAGENTA, GREEN],
  ),
)
export const saveScene = (name: string, { cameras, points, observations }: CameraFile.CameraFile): string =>
  saveCameras(name, [], { cameras, points, observations })
export const model = saveScene('model.json', scene)

export const open = async (
  files: readonly string[],
  options: BrowserContextOptions & { script?: string } = {},
): Promise<Page> => {
  expect(await alidade(['view', ...files, '-o', path('page.html'), '-f'])).toMatchObject({ code: 0 })
  const { script = countDrawCalls, ...context } = options
  const page = await openSite({ files: { '/': '' }, viewport: { width: 1000, height: 600 }, ...context })
  await page.addInitScript(script)
  await page.goto(pathToFileURL(path('page.html')).href)
  await page.locator('main[aria-busy=false]').waitFor()
  await nextFrame(page)
  return page
}

/** How many pixels of the picture have each colour, and where their middle is in the window. */
export const find = async (page: Page, ...colours: Vec3.Vec3[]): Promise<{ count: number; at: Vec2 }[]> => {
  await nextFrame(page)
  const clip = (await page.locator('canvas').boundingBox())!
  const png = (await page.screenshot({ clip })).toString('base64')
  return page.evaluate(
    async ({ png, colours, clip }) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]))
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
      context.drawImage(image, 0, 0)
      const { data, width } = context.getImageData(0, 0, image.width, image.height)
      return colours.map((colour) => {
        let [count, x, y] = [0, 0, 0]
        for (let i = 0; 4 * i < data.length; i++)
          if (colour.every((value, channel) => Math.abs(data[4 * i + channel] - value) < 20))
            [count, x, y] = [count + 1, x + (i % width), y + Math.floor(i / width)]
        return { count, at: [clip.x + x / count + 0.5, clip.y + y / count + 0.5] as const }
      })
    },
    { png, colours, clip },
  )
}
export const countOf = async (page: Page, colour: Vec3.Vec3): Promise<number> => (await find(page, colour))[0].count
export const dotsOf = async (page: Page): Promise<number[]> =>
  (await find(page, MAGENTA, GREEN)).flatMap(({ at }) => at)
export const gapOf = ([ax, ay, bx, by]: number[]): number => Math.hypot(ax - bx, ay - by)
/** The middle of a dot's pixels is within a pixel of its place. */
export const near = (values: readonly number[]): unknown[] =>
  values.map((x) => expect.toSatisfy((y: number) => Math.abs(x - y) < 1, `near ${x}`))

export const drop = async (page: Page, ...files: string[]): Promise<void> => {
  const session = await page.context().newCDPSession(page)
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 340,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    })
}
