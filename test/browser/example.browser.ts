import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { bundle, drag, nextFrame, root, useChromium } from './chromium.js'

const open = useChromium()

const openExample = async () =>
  open({
    files: {
      '/': readFileSync(join(root, 'examples/three-controls/index.html')),
      '/main.js': await bundle(`export * from './examples/three-controls/main.ts'`),
    },
    viewport: { width: 400, height: 300 },
  })

/** The colour on the screen, from a screenshot of one pixel. */
const colourAt = async (page, x: number, y: number) => {
  const png = await page.screenshot({ clip: { x, y, width: 1, height: 1 } })
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d')
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0)
      return context
        .getImageData(0, 0, 1, 1)
        .data.slice(0, 3)
        .reduce((colour, channel) => 256 * colour + channel)
    },
    [...png],
  )
}

const [red, blue, background] = [0xe5484d, 0x3e63dd, 0x16181d]
const positionOf = (page) => page.evaluate(() => camera.position.toArray())

test('the arcball turns and zooms the three.js camera', async () => {
  const page = await openExample()
  expect([await colourAt(page, 200, 150), await colourAt(page, 200, 60)]).toEqual([blue, background])
  await page.mouse.move(270, 150)
  await page.mouse.down()
  await page.mouse.move(130, 150)
  expect(await colourAt(page, 200, 150)).toBe(red)
  await page.mouse.move(270, 150)
  expect(await positionOf(page)).toEqual([0, 2, 7])
  await page.waitForTimeout(150) // so that it does not coast
  await page.mouse.up()
  await page.mouse.move(200, 150)
  await page.mouse.wheel(0, -1250)
  await nextFrame(page)
  expect(await colourAt(page, 200, 60)).not.toBe(background)
})

test('the orbit takes over, and a quarter of the height is a quarter turn', async () => {
  const page = await openExample()
  await page.selectOption('select', 'orbit')
  await drag(page, [275, 150], [200, 150])
  await page.waitForFunction(() => camera.position.distanceTo({ x: 7, y: 2, z: 0 }) < 1e-9)
  expect(await colourAt(page, 200, 150)).toBe(red)
})

test('it names its gestures, keeps the cube in sight however far one zooms out, and has a reset', async () => {
  const page = await openExample()
  expect(await page.locator('p').innerText()).toContain('Drag to turn')
  await page.mouse.move(200, 150)
  for (let notch = 0; notch < 12; notch++) await page.mouse.wheel(0, 5000)
  await nextFrame(page)
  expect(Math.hypot(...(await positionOf(page)))).toBeGreaterThan(50)
  expect(await colourAt(page, 200, 150)).not.toBe(background)
  await page.getByRole('button', { name: 'Reset' }).click()
  expect(await positionOf(page)).toEqual([0, 2, 7])
})
