// Whether what the page says of a second file is true.
import { expect, test } from 'vitest'
import { linearRpc } from '../cli/harness.js'
import { cloud } from './scenes.js'
import { BAD, countOf, drop, find, model, open, save, saveCameras, saveScene, scene } from './visiting.js'

const kittiLog = (name, length) =>
  save(name, Array.from({ length }, (_, i) => `1 0 0 ${i} 0 1 0 0 0 0 1 ${i * i}\n`).join(''))

test('a small crop overlaps its scene', async () => {
  const crop = linearRpc(0.02, { pixelOffset: [990, 990], size: [8, 8] })
  const page = await open([saveCameras('scene.json', [linearRpc(0.02)]), saveCameras('crop.json', [crop])])
  expect(await page.locator('.beside').innerText()).toContain('That scene holds 100% of this one')
})

test('a scene with no size holds the whole of a crop at its corner', async () => {
  const crop = linearRpc(0.02, { size: [20, 20] })
  const page = await open([saveCameras('whole.json', [linearRpc(0.02)]), saveCameras('corner.json', [crop])])
  expect(await page.locator('.beside').innerText()).toContain('That scene holds 100% of this one')
})

test('logs without times are told by their lengths', async () => {
  const page = await open([kittiLog('00.txt', 12), kittiLog('01.txt', 9)])
  expect(await page.locator('.beside').innerText()).toContain('it has 9 poses and 00.txt has 12, and without times')
})

test('a log over a rig is no mistake', async () => {
  const page = await open(['examples/kitti-calib.txt', '--size', '1242x375'])
  await drop(page, kittiLog('poses.txt', 4))
  expect(await page.locator('.beside').innerText()).toContain('Not compared: poses.txt is a log of poses')
})

test('a flipped cloud does not agree', async () => {
  const points = cloud([
    [0, -3, -2],
    [0, 3, -1],
  ])
  const page = await open([model, saveScene('flipped.json', { ...scene, points })])
  expect(await page.locator('.differs').innerText()).toContain('the points are not the same')
})

test('a camera with no partner is named and marked, while the other file is there', async () => {
  const page = await open([model, saveScene('fewer.json', { ...scene, cameras: scene.cameras.toSpliced(2, 1) })])
  expect(await page.locator('.differs').innerText()).toContain('has no partner (frame_2.jpg)')
  await page.mouse.move(...(await find(page, BAD))[0].at)
  expect(await page.locator('.label').innerText()).toBe('frame_2.jpg')
  await page.getByRole('button', { name: 'Go to one with no partner' }).click()
  expect(await page.locator('.row:has(.unpaired)').allInnerTexts()).toEqual([expect.stringContaining('frame_2.jpg')])
  await page.getByRole('button', { name: 'Remove fewer.json' }).click()
  await page.keyboard.press('r')
  expect([await page.locator('.unpaired').count(), await countOf(page, BAD)]).toEqual([0, 0])
})
