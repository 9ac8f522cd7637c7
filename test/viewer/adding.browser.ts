// Whether every file that is added is accounted for, and where the focus goes when a card closes.
import { mkdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { writeCameraFile } from '../../src/node/files/cameraFile.js'
import { BROKEN, calibration, sizeless } from './samples.js'
import { drop, model, open, path, save, scene } from './visiting.js'

const cardsOf = (page) => page.locator('.files li > label').allInnerTexts()
const noticesOf = (page) => page.locator('.notice h2').allInnerTexts()
const hasFocus = (locator) => locator.evaluate((node) => node === document.activeElement)

test('two calibrations are two cards, beside a broken one', async () => {
  const page = await open([model])
  await drop(page, save('a.yml', BROKEN), save('b.yml', calibration()), save('c.yml', calibration(600)))
  await page.getByText('Could not read a.yml').waitFor()
  expect(await cardsOf(page)).toEqual(['model.json', 'b.yml', 'c.yml'])
})

test('each file of a project gets its word', async () => {
  mkdirSync(path('p'))
  await writeCameraFile(path('p/sparse'), 'colmap-text')(scene)
  for (const [name, text] of Object.entries({ good: calibration(), bare: sizeless(), torn: BROKEN }))
    save(`p/${name}.yml`, text)
  const page = await open([model])
  await drop(page, path('p'))
  await expect.poll(() => noticesOf(page)).toEqual(['p/bare.yml needs an image size', 'Could not read p/torn.yml'])
  expect(await cardsOf(page)).toEqual(['model.json', 'p/good.yml', expect.stringContaining('p/sparse/cameras.txt')])
})

test('LLFF is read', async () => {
  await writeCameraFile(path('any.npy'), 'llff', { maxLoss: Infinity })(scene)
  const page = await open([model])
  await drop(page, path('any.npy'))
  await page.getByText('8 cameras · llff').waitFor()
})

test('a double click answers one question, and the other outlasts a new file', async () => {
  const page = await open([model])
  await drop(page, save('x.yml', sizeless()), save('y.yml', sizeless(600)))
  await page.getByText('y.yml needs').waitFor()
  await page.getByRole('button', { name: 'Show', exact: true }).first().dblclick()
  await drop(page, save('z.yml', calibration()))
  await expect.poll(() => cardsOf(page)).toEqual(['model.json', 'x.yml', 'z.yml'])
  expect(await noticesOf(page)).toEqual(['y.yml needs an image size'])
})

test('a card that closes hands on the focus', async () => {
  const page = await open([model])
  await drop(page, save('d.yml', calibration()), save('notes.txt', 'hello'))
  await page.getByText('Could not read').waitFor()
  await page.getByRole('button', { name: 'Dismiss' }).press('Enter')
  expect(await hasFocus(page.locator('canvas'))).toBe(true)
  await page.getByRole('button', { name: 'Remove d.yml' }).press('Enter')
  expect(await hasFocus(page.getByRole('checkbox', { name: 'model.json' }))).toBe(true)
  await page.getByText('frame_2.jpg').click()
  await page.getByRole('button', { name: 'Close the details' }).press('Enter')
  expect(await hasFocus(page.getByRole('listbox'))).toBe(true)
})
