// Whether the page's verdict can be trusted, and what it shows of errors, photographs, rigs and logs.
import { mkdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { writeCameraFile } from '../../src/node/files/cameraFile.js'
import { nextFrame } from '../browser/chromium.js'
import { alidade, linearRpc } from '../cli/harness.js'
import { flipped, named, observed, pinhole, ring, sceneOf } from './scenes.js'
import {
  BAD,
  countOf,
  dotsOf,
  drop,
  find,
  FIRST,
  gapOf,
  MAGENTA,
  model,
  open,
  path,
  save,
  saveCameras,
  saveScene,
  scene,
  SECOND,
  WORST,
} from './visiting.js'

const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true }
const tracked = saveScene(
  'tracked.json',
  observed(scene, (camera, point) => (camera === 5 && point === 0 ? 60 : 0.1)),
)
const through = (page) => page.getByRole('status').innerText()
const isInSight = (locator) =>
  locator.evaluate((node) => {
    const { x, y, width, height } = node.getBoundingClientRect()
    return node.contains(document.elementFromPoint(x + width / 2, y + Math.min(height / 2, 10)))
  })

describe('several files at once', () => {
  test('are shown or refused, each under its own name', async () => {
    await writeCameraFile(path('nerf'), 'nerf')(scene)
    const page = await open([model])
    await drop(page, save('broken.yaml', '%YAML:1.0\ncamera_matrix: ['), path('nerf/transforms.json'))
    await page.getByText('Could not read broken.yaml').waitFor()
    expect(await page.locator('.files li > label').allInnerTexts()).toEqual(['model.json', 'transforms.json'])
  })

  test('may be two RPCs, which are a stereo pair and no mistake', async () => {
    const [left, right, far] = [linearRpc(0.02), linearRpc(-0.02), linearRpc(0, { groundOffset: [11, 50, 0] })].map(
      (rpc, i) => saveCameras(`rpc${i}.json`, [rpc]),
    )
    const page = await open([left])
    await drop(page, right, far)
    await expect
      .poll(() => page.locator('.beside').allInnerTexts())
      .toEqual([
        expect.stringContaining('covers 100% of rpc0.json, and the views are 20.3° apart'),
        expect.stringContaining('does not meet'),
      ])
  })
})

describe('the verdict', () => {
  test('is not "agrees" when cameras are missing', async () => {
    const page = await open([model, saveScene('few.json', sceneOf(named(ring(8).slice(0, 3))))])
    expect(await page.locator('.differs').innerText()).toContain('5 of the 8 cameras of model.json have no partner')
  })

  test('names, marks and goes to one flipped camera in a thousand', async () => {
    const [all, spoilt] = [-1, 733].map((bad) =>
      saveScene(
        `${bad + 1}.json`,
        sceneOf(named(ring(1000).map((camera, i) => (i === bad ? flipped(camera) : camera)))),
      ),
    )
    const page = await open([all, spoilt])
    expect(await page.locator('.differs').innerText()).toContain('1 of 1,000 pairs')
    expect(await countOf(page, BAD)).toBeGreaterThan(5)
    await page.getByRole('button', { name: 'Go to the worst: frame_733.jpg' }).click()
    expect(await page.getByRole('option', { selected: true, name: /frame/ }).innerText()).toMatch(
      /frame_733.jpg\s+differs most/,
    )
    expect(await page.locator('.details').innerText()).toMatch(/File\s+734.json/)
  })
})

describe('moving about', () => {
  test('goes on after a search, by keys and buttons, and the search and the focus come back', async () => {
    const page = await open([model])
    await page.keyboard.type('/frame_5\nn')
    expect(await through(page)).toContain('frame_6')
    await page.keyboard.type('/frame_1\n/frame_2\n')
    await page.keyboard.press('ArrowDown')
    await page.getByRole('button', { name: 'Next camera' }).click()
    await page.keyboard.press('Enter')
    await page.getByRole('button', { name: 'Previous camera' }).click()
    expect(await through(page)).toContain('frame_4')
    await page.getByRole('button', { name: 'Back' }).click()
    expect(await page.evaluate('document.activeElement.role')).toBe('listbox')
  })

  test('a double click stays in its camera', async () => {
    const page = await open([saveCameras('one.json', { 'only.jpg': pinhole() })])
    const [{ at }] = await find(page, FIRST)
    await page.mouse.dblclick(at[0], at[1] + 30)
    await page.waitForTimeout(700)
    expect(await page.getByRole('button', { name: 'Back' }).isVisible()).toBe(true)
  })

  test('the wheel zooms into the image, and Escape still goes back', async () => {
    const page = await open([model])
    const home = await dotsOf(page)
    await page.keyboard.press('n')
    const whole = gapOf(await dotsOf(page))
    await page.mouse.move(660, 300)
    await page.mouse.wheel(0, -100)
    expect(gapOf(await dotsOf(page)) / whole).toBeCloseTo(Math.exp(0.2), 1.5)
    await page.keyboard.press('Escape')
    expect(await dotsOf(page)).toEqual(home)
  })

  test('Escape closes the size question', async () => {
    const page = await open([model])
    await writeCameraFile(path('bundle.out'), 'bundler', { maxLoss: Infinity })(scene)
    await drop(page, path('bundle.out'))
    await page.getByLabel('Width').press('Escape')
    expect(await page.locator('.notice').count()).toBe(0)
  })

  test('a camera that was picked keeps its index, and a page that exists is named', async () => {
    expect(await (await open([model, '--camera', '7'])).locator('.index').allInnerTexts()).toEqual(['7'])
    expect((await alidade(['view', model, '-o', path('page.html')])).stderr).toContain('page.html: the file exists')
  })
})

test('on a phone, what is new comes into sight, and every target is 44 pixels', async () => {
  const page = await open([tracked, model, model, model], PHONE)
  await drop(page, saveScene('new.json', scene))
  await expect.poll(() => isInSight(page.getByTitle('new.json', { exact: true }))).toBe(true)
  await page.locator('.row').first().tap()
  expect(await isInSight(page.locator('.details dd').first())).toBe(true)
  const sides = await page
    .locator('button:visible, select:visible, label:visible, [type=search]')
    .evaluateAll((all) => all.flatMap((node) => [node.offsetWidth, node.offsetHeight]))
  expect(Math.min(...sides)).toBeGreaterThanOrEqual(44)
})

describe('reprojection errors', () => {
  test('colour the scene, fill the histogram and sort the list', async () => {
    const page = await open([tracked])
    expect(await countOf(page, WORST)).toBe(0)
    await page.getByLabel('Colour by error').check()
    await page.getByLabel('Worst first').check()
    expect(await countOf(page, WORST)).toBeGreaterThan(30)
    expect(await page.locator('.histogram dd').allInnerTexts()).toEqual(['15', '0', '0', '0', '0', '1'])
    expect(await page.locator('.row').first().innerText()).toMatch(/frame_5.jpg\s+30.05 px/)
  })

  test('are lines from observations to projections, in the cameras that a point names', async () => {
    const page = await open([tracked])
    await page.mouse.click(...(await find(page, MAGENTA))[0].at)
    expect(await page.locator('.details h2').innerText()).toBe('Point 0, seen by 8 cameras')
    await page.getByRole('button', { name: 'frame_5.jpg' }).click()
    const [line, point] = await find(page, WORST, MAGENTA)
    const { width } = await page.locator('.frame').boundingBox()
    // The line is 60 pixels long, and the ring at its end has half as much ink, so their middle is 40 along.
    expect(Math.abs(line.at[0] - point.at[0] - (40 * width) / 400)).toBeLessThan(12)
  })
})

test('a photograph lies under the model, unturned by its EXIF, and the slider fades the model', async () => {
  const page = await open([model])
  const jpeg = Buffer.from(
    await page.evaluate(async () => {
      const context = new OffscreenCanvas(400, 300).getContext('2d')
      Object.assign(context, { fillStyle: '#ff0' }).fillRect(0, 0, 400, 300)
      Object.assign(context, { fillStyle: '#0ff' }).fillRect(0, 0, 200, 150)
      return [...new Uint8Array(await (await context.canvas.convertToBlob({ type: 'image/jpeg' })).arrayBuffer())]
    }),
  )
  const upsideDown = Buffer.from('ffe100224578696600004d4d002a000000080001011200030000000100030000' + '00000000', 'hex')
  mkdirSync(path('images'))
  for (const name of ['frame_0.jpg', 'frame_1.jpg'])
    save(`images/${name}`, Buffer.concat([jpeg.subarray(0, 2), upsideDown, jpeg.subarray(2)]))
  await drop(page, path('images'))
  await page.getByText('2 photographs, for 2 cameras').waitFor()
  expect(await page.locator('img').count()).toBe(0)
  await page.keyboard.press('n')
  await page.locator('img').evaluate((image) => image.decode())
  const [[corner, dot], frame] = [await find(page, [0, 255, 255], MAGENTA), await page.locator('.frame').boundingBox()]
  expect(Math.hypot(corner.at[0] - frame.x - frame.width / 4, corner.at[1] - frame.y - frame.height / 4)).toBeLessThan(
    4,
  )
  expect(dot.count).toBeGreaterThan(4)
  await page.getByRole('slider').fill('0')
  expect(await countOf(page, MAGENTA)).toBe(0)
  await page.keyboard.type('nn')
  expect([await page.locator('img').count(), (await countOf(page, MAGENTA)) > 4]).toEqual([0, true])
})

test('a log is a path against its reference', async () => {
  const log = (name, rise) =>
    save(
      name,
      Array.from(
        { length: 300 },
        (_, i) => `${100 + i / 10} ${10 * Math.cos(i / 50)} ${10 * Math.sin(i / 50)} ${rise} 0 0 0 1\n`,
      ).join(''),
    )
  const page = await open([log('groundtruth.txt', 0), log('estimate.txt', 3), '--format', 'tum-trajectory'])
  expect(await page.locator('.beside').innerText()).toContain('300 poses are off by 3 world units')
  for (const { count } of await find(page, FIRST, SECOND)) expect(count).toBeGreaterThan(1500)
})

test.each([{ colorScheme: 'light' }, { colorScheme: 'dark', ...PHONE }])(
  'axe-core finds nothing serious, in $colorScheme',
  async (options) => {
    const page = await open([tracked, saveScene('flipped.json', sceneOf(named(ring(8).map(flipped))))], options)
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'))
    const findings = async () => {
      await nextFrame(page)
      const { violations } = await page.evaluate('axe.run()')
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
    }
    expect(await findings()).toEqual([])
    await page.getByLabel('Colour by error').check()
    await page.getByRole('button', { name: /worst/ }).click()
    await drop(page, save('notes.txt', 'hello'))
    await page.getByText('Could not read').waitFor()
    expect(await findings()).toEqual([])
  },
)
