import { expect, test } from 'vitest'
import { gripper } from '../formats/urdf/files.js'
import { drop, model, open, save } from './visiting.js'

const file = save('gripper.urdf', gripper)

test("a robot's frames are named, and move with the slider of its joint", async () => {
  const page = await open([file])
  const placeOf = (name) =>
    page
      .locator('.tags span')
      .getByText(name, { exact: true })
      .evaluate(({ style }) => style.translate)
  const [base, tip] = [await placeOf('a'), await placeOf('tip')]
  await page.getByRole('slider', { name: 'j' }).fill('0.25')
  await page.getByText('0.250 rad').waitFor()
  await expect.poll(() => placeOf('tip')).not.toBe(tip)
  expect(await placeOf('a')).toBe(base)
})

test('a robot may be dropped beside cameras, and is not compared with them', async () => {
  const page = await open([model])
  await drop(page, file)
  await page.getByText('5 frames · 4 joints').waitFor()
  expect(await page.locator('.files').innerText()).not.toMatch(/compar/i)
})
