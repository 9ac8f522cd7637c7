// What the page shows besides cameras and points: observations, logs, rigs, lenses, control points and footprints.
import { describe, expect, test } from 'vitest'
import { nextFrame } from '../browser/chromium.js'
import { observed } from './scenes.js'
import { calibrated, circling, flight, ground, survey } from './surveys.js'
import {
  BAD,
  countOf,
  find,
  FIRST,
  GREEN,
  MAGENTA,
  model,
  open,
  PAPER,
  save,
  saveScene,
  scene,
  WORST,
} from './visiting.js'

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true }
const tagsOf = async (page) => {
  await nextFrame(page)
  return page.locator('.tags span').allInnerTexts()
}
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom

test('observations are rings around the points, and are shown alone in camera after camera', async () => {
  const page = await open([
    saveScene(
      'tracked.json',
      observed(scene, () => 0.1),
    ),
  ])
  const BEST = [0x2b, 0x4b, 0xc4]
  await page.keyboard.press('n')
  const [rings, point] = await find(page, BEST, MAGENTA)
  expect([rings.count > 40, point.count > 4]).toEqual([true, true])
  await page.getByLabel('Over the image').selectOption('Observations alone')
  await page.keyboard.press('n')
  const [alone, ...others] = await find(page, BEST, MAGENTA, GREEN)
  expect([alone.count > 40, ...others.map(({ count }) => count)]).toEqual([true, 0, 0])
  expect(await page.locator('.key').innerText()).toContain('A ring is an observation')
})

test('a log shows its start, its direction and its times, with cameras that can be seen', async () => {
  const page = await open([save('circle.txt', circling)])
  expect(await tagsOf(page)).toEqual(['Start', 'End, 30 s', '10 s', '20 s'])
  expect(await page.locator('.row').nth(3).innerText()).toContain('0.3 s')
  const inks = async () => {
    const whole = await countOf(page, FIRST)
    await page.getByRole('button', { name: 'Path' }).click()
    const cameras = await countOf(page, FIRST)
    expect(await tagsOf(page)).toEqual([])
    await page.getByRole('button', { name: 'Path' }).click()
    return { cameras, path: whole - cameras }
  }
  const usual = await inks()
  expect(usual.cameras / 16).toBeGreaterThan(30)
  // The 15 arrows shrink with the cameras, and the line does not.
  await page.keyboard.type('[[[[[[')
  expect((usual.path - (await inks()).path) / 15).toBeGreaterThan(15)
})

test.each([{}, PHONE])(
  "a rig's labels are whole, and cover no camera, no button and no other label",
  async (options) => {
    const page = await open(['examples/kitti-calib.txt', '--size', '1242x375'], options)
    expect(await tagsOf(page)).toEqual(['cam0', 'cam1', 'cam2', 'cam3', 'lidar', 'imu'])
    const boxes = await page
      .locator('.tags span, .tools .group:visible')
      .evaluateAll((all) =>
        all.map((node) => ({ ...node.getBoundingClientRect().toJSON(), isCut: node.scrollWidth > node.clientWidth })),
      )
    const { x, y, width, height } = await page.locator('canvas').boundingBox()
    for (const box of boxes) {
      expect(box.left >= x && box.top >= y && box.right <= x + width && box.bottom <= y + height && !box.isCut).toBe(
        true,
      )
      expect(boxes.filter((other) => meet(box, other))).toHaveLength(1)
    }
    // Labels in solid white would hide any part of a camera that lay under them.
    const paint = (css) => page.evaluate((css) => document.adoptedStyleSheets[0].insertRule(css), css)
    await paint(
      '.tags span, .tags i { border-color: white !important; background: none !important; color: transparent }',
    )
    await paint('.tags span { background: white !important; z-index: 1 }')
    const covered = await countOf(page, FIRST)
    await paint('.tags { visibility: hidden }')
    expect(await countOf(page, FIRST)).toBe(covered)
  },
)

test('on a phone, a verdict and the first cameras are above the fold', async () => {
  const page = await open(
    [
      saveScene(
        'errors.json',
        observed(scene, () => 0.1),
      ),
      model,
    ],
    PHONE,
  )
  for (const part of [page.locator('.agrees'), page.locator('.row').nth(1)]) {
    const isInSight = await part.evaluate((node) => {
      const { left, bottom } = node.getBoundingClientRect()
      return node.contains(document.elementFromPoint(left + 30, bottom - 4))
    })
    expect(isInSight).toBe(true)
  }
})

test("a lens's distortion and uncertainty are given in its card, and mapped across its image", async () => {
  const page = await open([saveScene('lens.json', calibrated())])
  const [least, most] = [[0x2b, 0x4b, 0xc4], WORST].map((colour) => colour.map((value, i) => (value + PAPER[i]) / 2))
  await page.getByRole('button', { name: 'up to 11.1 px' }).click()
  expect(await page.locator('.key').innerText()).toMatch(/plain pinhole.*0.5\s+1\s+2\s+5\s+10\s+px/s)
  const [middle, corners] = await find(page, least, most)
  const { x, y, width, height } = await page.locator('.frame').boundingBox()
  expect(Math.hypot(middle.at[0] - x - width / 2, middle.at[1] - y - height / 2)).toBeLessThan(3)
  expect(corners.count / (width * height)).toBeLessThan(0.01)
  await page.keyboard.press('o')
  expect(await page.locator('.key').innerText()).toContain('one standard deviation')
  // 1% of the way from the middle is over 2 px beyond 200 px, which is 10.4% of the image.
  const [[{ count }], frame] = [await find(page, most), await page.locator('.frame').boundingBox()]
  expect(count / (frame.width * frame.height)).toBeCloseTo(0.104, 1.7)
  await page.keyboard.press('Escape')
  expect(await page.locator('.key').isVisible()).toBe(false)
})

test('control points have their errors in the scene, in a table, in a card and in the images', async () => {
  const page = await open([saveScene('survey.json', survey)])
  expect(await tagsOf(page)).toEqual(['gate · 0.05 m', 'well · 2 m', 'post · 4.00 px'])
  expect(await countOf(page, BAD)).toBeGreaterThan(10)
  await page.getByText('1 check point, off by 2 m rms').click()
  expect(await page.locator('.controls dt').allInnerTexts()).toEqual(['well', 'gate', 'post'])
  await page.getByRole('button', { name: 'well' }).click()
  expect(await page.locator('.details').innerText()).toMatch(/Check point well.*North\s+-2 m/s)
  await page.getByRole('button', { name: 'frame_4.jpg' }).click()
  expect(await tagsOf(page)).toEqual(['well · 8.00 px'])
  const [[mark], { x, y, width }] = [await find(page, WORST), await page.locator('.frame').boundingBox()]
  expect(Math.hypot(mark.at[0] - x - (280 * width) / 400, mark.at[1] - y - (78 * width) / 400)).toBeLessThan(4)
})

describe('the footprints of a flight', () => {
  /** Under three images or more. */
  const TINTED = [0xc8, 0xdc, 0xf4]
  const withoutGrid = async (...files) => {
    const page = await open(files)
    await page.getByRole('button', { name: 'Grid' }).click()
    return page
  }

  test('lie on its points, and can be hidden', async () => {
    const page = await withoutGrid(saveScene('flight.json', { ...flight, points: ground }))
    const shown = await countOf(page, TINTED)
    await page.getByLabel('Footprints').uncheck()
    expect(await countOf(page, TINTED)).toBeLessThan(shown / 2)
    expect([shown > 8000, await page.getByLabel('Flown at').isVisible()]).toEqual([true, false])
    await page.getByLabel('Footprints').check()
    expect((await countOf(page, TINTED)) / shown).toBeCloseTo(1, 2)
  })

  test('of photographs wait for the height at which they were taken', async () => {
    const page = await withoutGrid('examples/flight/photos')
    const [before] = await find(page, FIRST)
    await page.getByLabel('Flown at').fill('150')
    await page.keyboard.press('Enter')
    const [cameras, footprints] = await find(page, FIRST, TINTED)
    expect(footprints.count).toBeGreaterThan(3000)
    expect(cameras.at[1]).toBeLessThan(Math.min(before.at[1], footprints.at[1]) - 50)
  })
})
