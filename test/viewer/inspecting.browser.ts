// A camera's own photograph, moving about in it, and finding a camera in the list.
import { mkdirSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { drag, nextFrame, touch } from '../browser/chromium.js'
import { named, observed, ring, sceneOf } from './scenes.js'
import { countOf, drop, model, near, open, path, save, saveScene, scene } from './visiting.js'

const [YELLOW, CYAN] = [
  [255, 255, 0],
  [0, 255, 255],
]
const QUARTER_TURN = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex')

const modelOf = (file, names) => {
  const cameras = ring(names.length)
  return saveScene(file, sceneOf(Object.fromEntries(names.map((name, i) => [name, cameras[i]])), scene.points))
}
const photograph = async (page, name, colour, size = [400, 300], exif = Buffer.alloc(0)) => {
  const jpeg = Buffer.from(
    await page.evaluate(
      async ({ colour, size }) => {
        const context = new OffscreenCanvas(...size).getContext('2d')
        Object.assign(context, { fillStyle: `rgb(${colour})` }).fillRect(0, 0, ...size)
        return [...new Uint8Array(await (await context.canvas.convertToBlob({ type: 'image/jpeg' })).arrayBuffer())]
      },
      { colour, size },
    ),
  )
  mkdirSync(dirname(path(name)), { recursive: true })
  save(name, Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]))
}
const shows = (page, colour) => expect.poll(() => countOf(page, colour), { timeout: 10_000 }).toBeGreaterThan(100_000)
const through = (page) => page.locator('.banner .name').textContent()
const frameOf = async (page) => {
  await nextFrame(page)
  const { x, y, width, height } = await page.locator('.frame').boundingBox()
  return [x + width / 2, y + height / 2, width]
}

describe('a photograph', () => {
  test('is named, and is not shown in the other camera of a pair', async () => {
    const page = await open([modelOf('pair.json', ['left/0001.jpg', 'right/0001.jpg'])])
    await photograph(page, 'left/0001.jpg', YELLOW)
    await drop(page, path('left'))
    await page.getByText('1 photograph, for 1 camera.').waitFor()
    await page.keyboard.press('n')
    await shows(page, YELLOW)
    expect(await page.locator('.source').innerText()).toBe('left/0001.jpg')
    await page.keyboard.press('n')
    expect([await countOf(page, YELLOW), await page.locator('.source').isVisible()]).toEqual([0, false])
  })

  test('is asked for once when two folders fit', async () => {
    const page = await open([model])
    for (const name of ['frame_0.jpg', 'frame_1.jpg']) {
      await photograph(page, `project/images/${name}`, YELLOW)
      await photograph(page, `project/dense/images/${name}`, CYAN)
    }
    await drop(page, path('project'))
    await page.getByText('in doubt for 2 cameras').waitFor()
    await page.keyboard.press('n')
    await page.getByText('Which file').waitFor()
    expect(await page.locator('img').count()).toBe(0)
    const choice = page.locator('.source select')
    await choice.selectOption({ label: 'project/images/frame_0.jpg' })
    await shows(page, YELLOW)
    await choice.press('n')
    expect(await choice.locator(':checked').textContent()).toBe('project/images/frame_1.jpg')
    await choice.selectOption({ label: 'project/dense/images/frame_1.jpg' })
    await shows(page, CYAN)
  })

  test('with EXIF goes to the model that is shown, and is no model itself', async () => {
    const page = await open(['examples/flight/sparse'])
    await drop(page, resolve('examples/flight/photos'))
    await page.getByText('6 photographs, for 6 cameras').waitFor()
    expect(await page.locator('.files li').count()).toBe(1)
  })

  test('that is a TIFF is told once, with all the others', async () => {
    const page = await open([model])
    const tiff = Buffer.from('49492a0008000000020000010300010000000800000001010300010000000600000000000000', 'hex')
    await drop(page, ...Array.from({ length: 12 }, (_, i) => save(`frame_${i}.tif`, tiff)))
    await page.getByText('12 TIFF photographs cannot be shown').waitFor()
    expect(await page.locator('.notice').count()).toBe(0)
  })

  test('says when it is turned by 90°, or cannot be read', async () => {
    const page = await open([model])
    await photograph(page, 'turned/frame_0.jpg', YELLOW, [300, 400])
    await photograph(page, 'turned/frame_1.jpg', YELLOW, [300, 400], QUARTER_TURN)
    await photograph(page, 'turned/frame_2.jpg', YELLOW, [400, 300], QUARTER_TURN)
    save('turned/frame_3.jpg', 'no picture')
    await drop(page, path('turned'))
    await page.getByText('4 photographs').waitFor()
    for (const [remark, orientations] of [
      ['turned by 90° and does not match', ['none']],
      ['turned by 90°, as its EXIF asks', ['from-image']],
      ['shown as it is stored', ['none']],
      ['cannot read', []],
    ]) {
      await page.keyboard.press('n')
      await page.getByText(remark).waitFor()
      expect(
        await page.locator('img').evaluateAll((all) => all.map((image) => getComputedStyle(image).imageOrientation)),
      ).toEqual(orientations)
    }
  })
})

describe('the image of a camera', () => {
  test('is zoomed and panned by keys and mouse', async () => {
    const page = await open([model])
    await page.keyboard.press('n')
    const [x, y, width] = await frameOf(page)
    await page.keyboard.type('++')
    await drag(page, [600, 300], [640, 280])
    expect(await frameOf(page)).toEqual(near([x + 40, y - 20, 1.25 ** 2 * width]))
    await page.keyboard.press('ArrowRight')
    await page.keyboard.press('ArrowUp')
    expect(await frameOf(page)).toEqual(near([x - 20, y + 40, 1.25 ** 2 * width]))
    await page.keyboard.press('0')
    expect(await frameOf(page)).toEqual([x, y, width])
  })

  test('is pinched and dragged by touch', async () => {
    const page = await open([model], { viewport: { width: 360, height: 720 }, hasTouch: true })
    await page.keyboard.press('n')
    const [x, y, width] = await frameOf(page)
    const fingers = (reach) => [-reach, reach].map((offset) => [x + offset, y])
    await touch(page, fingers(40), fingers(60), fingers(80))
    expect(await frameOf(page)).toEqual(near([x, y, 2 * width]))
    await touch(page, [[x, y]], [[x + 25, y]], [[x + 50, y + 30]])
    expect(await frameOf(page)).toEqual(near([x + 50, y + 30, 2 * width]))
  })
})

describe('the list', () => {
  test('opens the camera that a search means, goes on from it, and is left by Escape', async () => {
    const names = Array.from({ length: 130 }, (_, i) => `${129 - i}.jpg`)
    const page = await open([modelOf('many.json', names)])
    await page.keyboard.type('/25.jpg\nn')
    expect(await through(page)).toContain(' 26.jpg')
    await page.keyboard.type('/4\n')
    expect(await page.locator('.row[aria-selected=true] .index').innerText()).toBe('4')
    await page.keyboard.press('/')
    await page.keyboard.press('Escape')
    expect([await page.getByRole('searchbox').inputValue(), await page.locator('.banner').isVisible()]).toEqual([
      '',
      true,
    ])
    await page.keyboard.press('Escape')
    expect(await page.locator('.banner').isVisible()).toBe(false)
    expect(await page.evaluate('document.activeElement.role')).toBe('listbox')
  })

  test('keeps the worst in sight, whichever camera is chosen', async () => {
    const file = observed(sceneOf(named(ring(60)), scene.points), (camera) => camera / 10)
    const page = await open([saveScene('errors.json', file)])
    await page.keyboard.press('n')
    await page.getByLabel('Worst first').check()
    await page.getByLabel('Colour by error').check()
    expect(await page.getByRole('listbox').evaluate((box) => box.scrollTop)).toBe(0)
    expect(await page.locator('.row').first().innerText()).toContain('frame_59.jpg')
  })

  test('shows the part of a long name that tells it apart', async () => {
    const names = [41, 42].map((n) => `${'survey_of_the_north_field/'.repeat(5)}DJI_00${n}.jpg`)
    const page = await open([modelOf('long.json', names)])
    await page.keyboard.press('n')
    for (const place of ['.row .name', '.banner .name']) {
      const isInSight = await page
        .locator(place)
        .first()
        .evaluate((name) => {
          const [range, text] = [new Range(), name.lastChild.lastChild]
          range.setStart(text, text.length - '0041.jpg'.length)
          range.setEnd(text, text.length)
          const [end, box] = [range.getBoundingClientRect(), name.getBoundingClientRect()]
          return end.left >= box.left && end.right <= box.right + 1
        })
      expect(isInSight, place).toBe(true)
    }
  })
})
