// The page as a user meets it: written by the command, opened from the disk, and judged by its pixels.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import { CameraFile } from '../../src/formats/index.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { writeCameraFile } from '../../src/node/files/cameraFile.js'
import { drag, nextFrame, touch } from '../browser/chromium.js'
import { alidade, linearRpc } from '../cli/harness.js'
import { some } from '../support.js'
import { named, pinhole, ring, sceneOf } from './scenes.js'
import {
  countOf,
  DARK_PAPER,
  dotsOf,
  drop,
  find,
  FIRST,
  gapOf,
  GREEN,
  MAGENTA,
  model,
  near,
  open,
  openSite,
  PAPER,
  path,
  save,
  saveCameras,
  saveScene,
  scene,
  SECOND,
} from './visiting.js'

const raised = CameraFile.transform(Rigid.fromTranslation([0, 0, 2]))(scene)

describe('the picture', () => {
  test('has cameras, points in their colours and a grid, in light and dark, with no request', async () => {
    const page = await open([model])
    const noise: string[] = []
    page
      .on('request', (request) => noise.push(request.url()))
      .on('console', (message) => message.type() === 'error' && noise.push(message.text()))
    await page.reload()
    const [cameras, magenta, green, paper] = await find(page, FIRST, MAGENTA, GREEN, PAPER)
    expect(cameras.count).toBeGreaterThan(200)
    expect(Math.min(magenta.count, green.count)).toBeGreaterThan(4)
    expect(magenta.at[1]).toBeLessThan(green.at[1])
    await page.getByRole('button', { name: 'Grid' }).click()
    expect(await countOf(page, PAPER)).toBeGreaterThan(paper.count + 1000)
    await page.getByRole('button', { name: 'Points' }).click()
    expect(await countOf(page, MAGENTA)).toBe(0)
    await page.emulateMedia({ colorScheme: 'dark' })
    await expect.poll(() => countOf(page, DARK_PAPER)).toBeGreaterThan(300_000)
    await page.keyboard.press('t')
    expect(await countOf(page, PAPER)).toBeGreaterThan(300_000)
    expect(noise).toEqual([page.url()])
  })

  test('is the same for a scene of centimetres on the Earth as at the origin', async () => {
    const small = CameraFile.transform({ ...Geodetic.enuToEcef([7, 46, 2000]), scale: 0.01 })(scene)
    const [here, there] = [
      await dotsOf(await open([model])),
      await dotsOf(await open([saveScene('earth.json', small)])),
    ]
    expect(there).toEqual(near(here))
  })

  test('of an RPC is its footprint, with its numbers', async () => {
    const page = await open([saveCameras('rpc.json', [linearRpc(0.2)])])
    expect(await countOf(page, FIRST)).toBeGreaterThan(1000)
    expect(await page.locator('.details').innerText()).toContain('lon 9.875000, lat 50.125000')
  })

  test('takes as many draw calls for 10,000 cameras as for 8, and the list stays short', async () => {
    const callsOf = async (page: Page): Promise<unknown> => {
      await page.evaluate('drawCalls = 0')
      await page.keyboard.press('f')
      await nextFrame(page)
      return page.evaluate('drawCalls')
    }
    const few = await callsOf(await open([model]))
    const page = await open([saveScene('many.json', sceneOf(named(ring(10_000)), scene.points))])
    expect([few, await callsOf(page)]).toEqual([8, 8])
    await page.getByRole('listbox').press('End')
    expect(await page.getByRole('option', { selected: true, name: /frame/ }).innerText()).toContain('frame_9999.jpg')
    expect(await page.locator('.row').count()).toBeLessThan(25)
  })

  test('comes back after the graphics card is reset', async () => {
    const page = await open([model])
    const before = await dotsOf(page)
    await page.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
      const card = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!
      canvas.addEventListener('webglcontextlost', () => setTimeout(() => card.restoreContext()))
      card.loseContext()
      return new Promise((restored) => canvas.addEventListener('webglcontextrestored', () => restored(true)))
    })
    expect(await dotsOf(page)).toEqual(before)
  })

  test('gives way to a plain message without WebGL2, and the list still works', async () => {
    const page = await open([model], { script: 'HTMLCanvasElement.prototype.getContext = () => null' })
    expect(await page.getByRole('alert').innerText()).toContain('no WebGL2')
    await page.getByText('frame_2.jpg').click()
    expect(await page.locator('.details').innerText()).toContain('400 x 300 pixels')
  })
})

describe('the controls', () => {
  test('turn, pan and zoom by mouse, and keys fit and reset', async () => {
    const page = await open([model])
    const home = await dotsOf(page)
    await drag(page, [660, 520], [700, 500], 'right')
    const panned = await dotsOf(page)
    // The dots are a little before and behind the plane that follows the pointer.
    expect(Math.abs(panned[0] - home[0] - 40) + Math.abs(panned[1] - home[1] + 20)).toBeLessThan(10)
    await page.mouse.wheel(0, -360)
    expect(gapOf(await dotsOf(page))).toBeGreaterThan(1.3 * gapOf(home))
    await page.keyboard.press('f')
    expect(await dotsOf(page)).toEqual(near(home))
    await drag(page, [600, 300], [700, 300])
    await page.keyboard.press('f')
    expect(await dotsOf(page)).not.toEqual(near(home))
    await page.keyboard.press('r')
    expect(await dotsOf(page)).toEqual(near(home))
    await page.keyboard.press('Shift+ArrowRight')
    expect((await dotsOf(page))[0]).toBeGreaterThan(home[0] + 20)
  })

  test('pinch and turn by touch on a phone, where the list is under the picture', async () => {
    const page = await open([model], { viewport: { width: 360, height: 720 }, hasTouch: true })
    expect(await page.locator('canvas').boundingBox()).toEqual({ x: 0, y: 0, width: 360, height: 396 })
    const home = await dotsOf(page)
    await touch(
      page,
      [
        [140, 200],
        [220, 200],
      ],
      [
        [130, 200],
        [230, 200],
      ],
      [
        [120, 200],
        [240, 200],
      ],
    )
    const pinched = await dotsOf(page)
    expect(gapOf(pinched) / gapOf(home)).toBeCloseTo(1.5, 0.7)
    await touch(page, [[180, 200]], [[200, 200]], [[220, 200]], [[220, 200]])
    expect(await dotsOf(page)).not.toEqual(near(pinched))
    await page.getByText('frame_1.jpg').tap()
    expect(await page.getByRole('status').innerText()).toContain('frame_1.jpg')
  })

  test('a click in the list shows the points at their pixels, through the lens, until Escape', async () => {
    const camera = {
      ...ring(8)[0],
      focal: [250, 200],
      principalPoint: [170, 160],
      lens: Lens.polynomial({ start: 'angular' }),
    } as const
    const page = await open([saveScene('lens.json', sceneOf({ ...named(ring(8)), fisheye: camera }, scene.points))])
    const home = await dotsOf(page)
    await page.getByText('fisheye', { exact: true }).click()
    const seen = await dotsOf(page)
    const frame = (await page.locator('.frame').boundingBox())!
    const pixels = (
      [
        [0, 3, 2],
        [0, -3, 1],
      ] as const
    ).map((point) => some(Camera.project(camera)(point)))
    expect(seen).toEqual(
      near(
        pixels.flatMap(([x, y]) => [
          frame.x + ((x + 0.5) * frame.width) / 400,
          frame.y + ((y + 0.5) * frame.height) / 300,
        ]),
      ),
    )
    await page.keyboard.press('Escape')
    expect(await dotsOf(page)).toEqual(home)
    await page.keyboard.press('n')
    expect(await page.getByRole('status').innerText()).toContain('frame_0.jpg')
  })

  test('a camera in the picture gives its name to a pointer, and its view to a click', async () => {
    const page = await open([saveCameras('one.json', { 'only.jpg': pinhole() })])
    const [{ at }] = await find(page, FIRST)
    await page.mouse.move(at[0], at[1] + 30)
    expect(await page.locator('.label').innerText()).toBe('only.jpg')
    await page.mouse.click(at[0], at[1] + 30)
    expect(await page.getByRole('status').innerText()).toContain('only.jpg')
  })

  test('the keyboard alone finds a camera, and opens the help', async () => {
    const page = await open([model])
    await page.keyboard.type('/frame_5\n')
    expect([await page.locator('.row').count(), await page.locator('.details h2').innerText()]).toEqual([
      1,
      'frame_5.jpg',
    ])
    await page.keyboard.press('?')
    expect(await page.getByRole('dialog').innerText()).toContain('Reset the view')
  })
})

describe('a second file', () => {
  test('that is named lies over the first in another colour, and can be hidden', async () => {
    const page = await open([model, saveScene('raised.json', raised)])
    const [first, second] = await find(page, FIRST, SECOND)
    expect(second.at[1]).toBeLessThan(first.at[1] - 15)
    expect(await page.locator('.differs').innerText()).toContain('2 world units')
    await page.getByRole('checkbox', { name: 'raised.json' }).uncheck()
    expect(await countOf(page, SECOND)).toBe(0)
  })

  test.each(['folder', 'files', 'dialog'])('can be a COLMAP model, given as its %s', async (way) => {
    await writeCameraFile(path('sparse'), 'colmap-binary', { force: true })(scene)
    const parts = readdirSync(path('sparse')).map((name) => join(path('sparse'), name))
    const page = await open([model])
    if (way === 'dialog') await page.locator('input[webkitdirectory]').setInputFiles(path('sparse'))
    else await drop(page, ...(way === 'folder' ? [path('sparse')] : parts))
    expect(await page.locator('.agrees').innerText()).toContain('8 pairs')
    // Where two files agree, both show.
    for (const { count } of await find(page, FIRST, SECOND)) expect(count).toBeGreaterThan(100)
    await page.getByRole('button', { name: /^Remove/ }).click()
    expect(await countOf(page, SECOND)).toBe(0)
  })

  test('can be a folder in a browser that has no file handles', async () => {
    await writeCameraFile(path('project/sparse/0'), 'colmap-text')(scene)
    await alidade(['view', model, '-o', path('served.html')])
    const page = await openSite({ files: { '/': readFileSync(path('served.html')) } })
    await page.evaluate('delete DataTransferItem.prototype.getAsFileSystemHandle')
    await drop(page, path('project'))
    expect(await page.locator('.agrees').innerText()).toContain('8 pairs')
  })

  test('that cannot be read is refused, and one with no size is asked for it', async () => {
    const page = await open([model])
    await drop(page, save('notes.txt', 'hello'))
    await page.getByText('Could not read notes.txt').waitFor()
    await writeCameraFile(path('bundle.out'), 'bundler', { maxLoss: Infinity })(scene)
    await drop(page, path('bundle.out'))
    await page.getByText('bundle.out needs an image size').waitFor()
    expect(await page.getByLabel('Width').inputValue()).toBe('400')
    await page.keyboard.press('Enter')
    expect(await page.locator('.agrees').innerText()).toContain('8 pairs')
  })
})

test('names stay text', async () => {
  const name = '</script><img src=x onerror="document.title=1"><!--<b>&amp;'
  const file = saveCameras('<i>a&amp;"b.json', { [name]: pinhole(), other: pinhole() }, { warnings: [name] })
  const page = await open([file])
  await drop(page, file)
  await page.locator('.agrees').waitFor()
  await page.locator('.row').first().click()
  for (const place of ['.row .name', '.details h2', '.banner', '.warning'])
    expect(await page.locator(place).first().textContent()).toContain(name)
  expect(await page.locator('.files .name').allTextContents()).toEqual(['<i>a&amp;"b.json', '<i>a&amp;"b.json'])
  expect([await page.title(), await page.locator('img, aside i, aside b').count()]).toEqual([
    '<i>a&amp;"b.json · alidade',
    0,
  ])
})
