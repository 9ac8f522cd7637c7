// What the browser tests share: Chromium, a server for their pages, and scripts bundled from the sources.
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join, resolve } from 'node:path'
import { build, type Plugin } from 'esbuild'
import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { assemblyForEsbuild } from '../../build/assembly.js'
import { catalogueForEsbuild } from '../../build/catalogue.js'
import { lensesForEsbuild } from '../../build/lens/plugin.js'
import { launch } from './launch.js'

export const root = resolve(import.meta.dirname, '../..')

/** Sends `alidade/…` to the sources, so that no build is needed. */
const sources = (): Plugin => ({
  name: 'sources',
  setup: ({ onResolve }) => {
    const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    // Only the build makes the entry point of one program, which does as `CameraFile` does.
    onResolve({ filter: /^alidade\/formats\/./ }, () => ({ path: join(root, 'src/formats/CameraFile.ts') }))
    onResolve({ filter: /^alidade($|\/)/ }, ({ path }) => ({
      path: join(root, exports[path.replace('alidade', '.')].import.replace(/dist\/(.*)\.js$/, '$1.ts')),
    }))
  },
})

/** A module's text as one script, whose exports become globals of the page. Its imports start at the project's root. */
export const bundle = async (contents: string): Promise<string> => {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root, loader: 'ts' },
    bundle: true,
    write: false,
    globalName: 'exported',
    footer: { js: 'Object.assign(globalThis, exported)' },
    plugins: [sources(), assemblyForEsbuild(), catalogueForEsbuild(), lensesForEsbuild()],
  })
  return outputFiles[0].text
}

export interface Site extends BrowserContextOptions {
  /** By path, from `/` on. Any other path is a 404. */
  readonly files: Readonly<Record<string, string | Uint8Array>>
  readonly headers?: Readonly<Record<string, string>>
}

const types = { js: 'text/javascript', png: 'image/png' }

/**
 * Starts Chromium for the tests of a file, and returns what opens a site's `/` in a fresh page of it. An error that a
 * page does not catch fails its test.
 */
export const useChromium = (): ((site: Site) => Promise<Page>) => {
  let browser: Browser
  const closers: (() => unknown)[] = []
  const errors: Error[] = []
  beforeAll(async () => void (browser = await launch()))
  afterAll(() => browser?.close())
  afterEach(async () => {
    for (const close of closers.splice(0)) await close()
    expect(errors.splice(0)).toEqual([])
  })

  return async ({ files, headers, ...options }) => {
    const server = createServer(({ url = '/' }, response) => {
      const type = types[url.split('.').at(-1)] ?? 'text/html; charset=utf-8'
      response.writeHead(Object.hasOwn(files, url) ? 200 : 404, { 'content-type': type, ...headers }).end(files[url])
    })
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
    const context = await browser.newContext({ viewport: { width: 800, height: 600 }, ...options })
    closers.push(
      () => context.close(),
      () => server.close(),
    )
    const page = await context.newPage()
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
    return page
  }
}

/** A page of some markup and one script. */
export const pageOf = (script: string, body = ''): Site['files'] => ({
  '/': `<!doctype html><body style="margin: 0">${body}<script src="/main.js"></script>`,
  '/main.js': script,
})

/** Waits until the page has handled the input sent so far, and has drawn. */
export const nextFrame = (page: Page): Promise<unknown> =>
  page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))))

type Point = readonly [x: number, y: number]

/** Real touches: the fingers land at the first list of points, move through the others, and lift. */
export const touch = async (page: Page, ...steps: readonly (readonly Point[])[]): Promise<void> => {
  const session = await page.context().newCDPSession(page)
  for (const [i, points] of [...steps, []].entries()) {
    const type = i === 0 ? 'touchStart' : i < steps.length ? 'touchMove' : 'touchEnd'
    await session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) })
    await nextFrame(page)
  }
  await session.detach()
}

/** A real drag of the mouse. */
export const drag = async (
  page: Page,
  from: Point,
  to: Point,
  button: 'left' | 'middle' | 'right' = 'left',
): Promise<void> => {
  await page.mouse.move(...from)
  await page.mouse.down({ button })
  await page.mouse.move(...to, { steps: 3 })
  await page.mouse.up({ button })
}
