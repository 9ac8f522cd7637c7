// The page's main tests again in Firefox, with its own mouse, keys, files and screenshots.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import { median } from '../../src/numeric/median.js'
import { useFirefox } from '../browser/firefox.js'
import { alidade, scratch } from '../cli/harness.js'
import { some } from '../support.js'
import { BROKEN, sizeless } from './samples.js'
import { named, observed, ring, sceneOf } from './scenes.js'
import { BAD, FIRST, gapOf, GREEN, locate, MAGENTA, near, scene, WORST } from './seeing.js'
import { survey } from './surveys.js'

/** From Debian's `python-matplotlib-data`. It is 512 by 600 pixels. */
const PORTRAIT = '/usr/share/matplotlib/mpl-data/sample_data/grace_hopper.jpg'
const [ENTER, ESCAPE] = ['\ue007', '\ue00c']

const send = useFirefox()
const { path, save, saveCameras } = scratch()
const saveScene = (name, file) => saveCameras(name, [], file)
const model = saveScene('model.json', scene)

const run = (work, ...args) => send('ExecuteScript', { script: `return (${work})(...arguments)`, args })
const nextFrame = () => run(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))))
/** It waits for the element to come. */
const select = async (value) => Object.values(await send('FindElement', { using: 'css selector', value }))[0]
const textOf = async (selector) => send('GetElementText', { id: await select(selector) })
const click = async (selector) => send('ElementClick', { id: await select(selector) })
const boxOf = async (selector) => {
  await nextFrame()
  return run((selector) => document.querySelector(selector).getBoundingClientRect().toJSON(), selector)
}
const act = (type, actions) => send('PerformActions', { actions: [{ type, id: type, actions }] })
const press = (keys) =>
  act(
    'key',
    [...keys].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
  )
const moveTo = ([x, y]) => ({ type: 'pointerMove', x, y })
const drag = (from, to) =>
  act('pointer', [moveTo(from), { type: 'pointerDown', button: 0 }, moveTo(to), { type: 'pointerUp', button: 0 }])
const add = async (...files) => send('ElementSendKeys', { id: await select('[type=file]'), text: files.join('\n') })
const screenshot = async (selector) => {
  await nextFrame()
  return send('TakeScreenshot', { id: await select(selector), full: false, scroll: false })
}
const find = async (...colours) =>
  run(locate, { png: await screenshot('canvas'), colours, clip: await boxOf('canvas') })
const dots = async () => (await find(MAGENTA, GREEN)).flatMap(({ at }) => at)

const open = async (...files) => {
  expect(await alidade(['view', ...files, '-o', path('page.html'), '-f'])).toMatchObject({ code: 0 })
  await send('Navigate', { url: 'about:blank' })
  await send('Navigate', { url: pathToFileURL(path('page.html')).href })
  await select('main[aria-busy=false]')
}

test('the scene is drawn, turned by the mouse, zoomed by the wheel and reset by a key', async () => {
  await open(model)
  expect((await find(FIRST))[0].count).toBeGreaterThan(200)
  const home = await dots()
  await act('wheel', [{ type: 'scroll', x: 700, y: 350, deltaX: 0, deltaY: -360 }])
  expect(gapOf(await dots())).toBeGreaterThan(1.1 * gapOf(home))
  await press('r')
  expect(await dots()).toEqual(near(home))
  await drag([600, 500], [700, 500])
  expect(await dots()).not.toEqual(near(home))
})

test('each file that is added is compared, refused or asked for its size', async () => {
  await open(model)
  const fewer = saveScene('fewer.json', { ...scene, cameras: scene.cameras.toSpliced(2, 1) })
  await add(fewer, save('torn.yml', BROKEN), save('bare.yml', sizeless()))
  expect(await textOf('.differs')).toContain('has no partner (frame_2.jpg)')
  expect(await textOf('.notices')).toMatch(/bare.yml needs an image size.*Could not read torn.yml/s)
  await press(ENTER)
  expect(await textOf('.files li:nth-child(3) label')).toBe('bare.yml')
  await press(ESCAPE)
  expect((await find(BAD))[0].count).toBeGreaterThan(20)
})

test('a search opens a camera, whose points lie at their pixels through the lens, until Escape', async () => {
  const camera = { ...ring(8)[0], focal: [250, 200], lens: Lens.polynomial({ start: 'angular' }) }
  await open(saveScene('lens.json', sceneOf({ ...named(ring(8)), fisheye: camera }, scene.points)))
  const home = await dots()
  await press(`/fish${ENTER}`)
  const { x, y, width } = await boxOf('.frame')
  const pixels = [0, 3].map((at) => some(Camera.project(camera)([...scene.points.positions.subarray(at, at + 3)])))
  expect(await dots()).toEqual(
    near(pixels.flatMap(([u, v]) => [x + ((u + 0.5) * width) / 400, y + ((v + 0.5) * width) / 400])),
  )
  await press(ESCAPE)
  expect(await dots()).toEqual(near(home))
})

test('the worst camera comes first, and its observations are shown alone', async () => {
  await open(
    saveScene(
      'tracked.json',
      observed(scene, (camera) => (camera === 5 ? 60 : 0.1)),
    ),
  )
  await click('.legend label + label')
  await click('.row')
  expect(await textOf('.banner .name')).toContain('frame_5.jpg')
  await press('o')
  const [rings, cloud] = await find(WORST, MAGENTA)
  expect([rings.count > 100, cloud.count]).toEqual([true, 0])
})

test('control points are named with their errors', async () => {
  await open(saveScene('survey.json', survey))
  await nextFrame()
  expect(await textOf('.tags')).toMatch(/gate · 0.05 m.*well · 2 m/s)
})

test('a real photograph fills its camera as GDAL decodes it, and is zoomed and panned', async () => {
  const camera = { ...ring(8)[0], size: [512, 600], principalPoint: [255.5, 299.5] }
  await open(saveScene('portrait.json', sceneOf({ 'portrait.jpg': camera }, scene.points)))
  mkdirSync(path('images'))
  copyFileSync(PORTRAIT, path('images/portrait.jpg'))
  await add(path('images/portrait.jpg'))
  await select('.album:not([hidden])')
  await press('n')
  await select('.photograph img')
  expect(await textOf('.source')).toBe('portrait.jpg')
  expect((await find(MAGENTA))[0].count).toBeGreaterThan(4)

  const thumbnailOf = (image) => {
    execFileSync('gdal_translate', [
      ...'-q -of ENVI -b 1 -b 2 -b 3 -r average -outsize 16 16'.split(' '),
      image,
      path('raw'),
    ])
    return [...readFileSync(path('raw'))]
  }
  await run(() => document.querySelector('.banner [type=range]').focus())
  await press('\ue011') // Home fades the model out.
  const shown = thumbnailOf(save('shown.png', Buffer.from(await screenshot('.frame'), 'base64')))
  const expected = thumbnailOf(PORTRAIT)
  const gapTo = (levels) => median(levels.map((level, i) => Math.abs(level - shown[i])))
  // A screenshot is rounded out to whole pixels, which moves a cell by a level or two. A turned image must not pass.
  expect(gapTo(expected)).toBeLessThan(3)
  expect(gapTo(expected.map((_, i) => expected[i ^ 255]))).toBeGreaterThan(20)

  const whole = await boxOf('img')
  await press('++')
  await drag([700, 300], [730, 280])
  const { x, y, width, height } = await boxOf('img')
  expect([x + width / 2, y + height / 2, width]).toEqual(
    near([whole.x + whole.width / 2 + 30, whole.y + whole.height / 2 - 20, 1.25 ** 2 * whole.width]),
  )
})
