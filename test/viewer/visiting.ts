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
import { GREEN, locate, MAGENTA, scene } from './seeing.js'

export * from './seeing.js'

export const openSite = useChromium()
export const { path, save, saveCameras } = scratch()

export const saveScene = (name: string, file: CameraFile.CameraFile): string => saveCameras(name, [], file)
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
  return page.evaluate(locate, { png, colours, clip })
}
export const countOf = async (page: Page, colour: Vec3.Vec3): Promise<number> => (await find(page, colour))[0].count
export const dotsOf = async (page: Page): Promise<number[]> =>
  (await find(page, MAGENTA, GREEN)).flatMap(({ at }) => at)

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
