import { beforeAll, describe, expect, test } from 'vitest'
import { Arcball, Manipulator, Orbit, Quat, Vec3 } from '../../src/index.js'
import * as Made from '../scene/support.js'
import { expectNear } from '../support.js'
import { bundle, drag, nextFrame, pageOf, touch, useChromium } from './chromium.js'

const open = useChromium()
let script: string
beforeAll(async () => {
  script = await bundle(`export * from 'alidade'; export * from 'alidade/browser'`)
})

// The element is off the page's corner and has a border, so its viewport of 400 by 300 starts at (55, 35).
const body = `<div id="stage" style="margin: 30px 50px; border: 5px solid; width: 400px; height: 300px; user-select: none"></div>
  <div style="height: 3000px"></div>`
const onPage = ([x, y]) => [x + 55, y + 35] as const
const view = Made.front({ size: [400, 300] })

const attached = async (name: string, options = {}, context = {}) => {
  const page = await open({ files: pageOf(script, body), ...context })
  await page.evaluate(
    ([name, view, options]) => {
      globalThis.state = globalThis[name].make({ view: { ...view, size: [0, 0] }, ...options })
      globalThis.heard = []
      globalThis.detach = globalThis[`attach${name}`](stage, {
        get: () => state,
        set: (next, events) => ((state = next), heard.push(...events)),
        scene: (ray) => Ray.hitSphere(ray)({ centre: [4, 0, 0], radius: 2 }),
      })
      heard.length = 0
    },
    [name, view, options],
  )
  return page
}

const stateOf = async (page) => (await nextFrame(page), page.evaluate(() => state))
const bracketsOf = (page) => page.evaluate(() => heard.filter((event) => event !== 'change'))
const replay = (control, options, inputs) => Made.play(control, control.make({ view, ...options }), inputs)[0].view
const still = { enableAnimations: false }

describe('attachArcball', () => {
  test.for([
    ['left', 0],
    ['middle', 1],
    ['right', 2],
  ])('a drag with the %s button does what the reducer does', async ([name, button]) => {
    const page = await attached('Arcball', still)
    await drag(page, onPage([100, 100]), onPage([250, 190]), name)
    const actual = (await stateOf(page)).view
    Made.expectSameView(actual, replay(Arcball, still, Made.drag([100, 100], [250, 190], { button })))
    expect(actual.pose).not.toEqual(view.pose)
    expect(await bracketsOf(page)).toEqual(['start', 'end'])
  })

  test('a drag goes on outside the element, and ctrl switches it to a pan', async () => {
    const page = await attached('Arcball', still)
    await page.mouse.move(...onPage([200, 150]))
    await page.mouse.down()
    await page.keyboard.down('Control')
    await page.mouse.move(...onPage([350, 150]))
    await page.mouse.move(...onPage([650, 150]))
    await page.mouse.up()
    expectNear((await stateOf(page)).view.centre, [-20, 0, 0], Made.rounding)
    expect(await bracketsOf(page)).toEqual(['start', 'end', 'start', 'end'])
  })

  test('the wheel zooms on the cursor and does not scroll, until the control is detached', async () => {
    const page = await attached('Arcball', { cursorZoom: true })
    await page.mouse.move(...onPage([300, 100]))
    await page.mouse.wheel(0, 250)
    const expected = replay(Arcball, { cursorZoom: true }, [Made.wheel(250, [300, 100])])
    Made.expectSameView((await stateOf(page)).view, expected)
    expect(await page.evaluate(() => scrollY)).toBe(0)

    await page.evaluate(() => (detach(), detach()))
    await drag(page, onPage([100, 100]), onPage([250, 190]))
    await page.mouse.wheel(0, 250)
    await page.waitForFunction(() => scrollY > 0)
    Made.expectSameView((await stateOf(page)).view, expected)
    expect(await page.evaluate(() => [stage.style.touchAction, stage.hasAttribute('tabindex')])).toEqual(['', false])
  })

  test('detaching in mid-drag ends the drag', async () => {
    const page = await attached('Arcball')
    await page.mouse.move(...onPage([200, 150]))
    await page.mouse.down()
    await page.evaluate(() => detach())
    expect(await bracketsOf(page)).toEqual(['start', 'end'])
  })

  test('one finger rotates, two pinch and three change the field of view', async () => {
    const page = await attached('Arcball', still, { hasTouch: true })
    const onGlass = (...steps) => touch(page, ...steps.map((points) => points.map(onPage)))
    await onGlass([[100, 100]], [[250, 190]])
    Made.expectSameView((await stateOf(page)).view, replay(Arcball, still, Made.drag([100, 100], [250, 190])))

    const pair = (gap: number) => [-gap, gap].map((x) => [200 + x, 150])
    await onGlass(pair(40), pair(80))
    expectNear(Made.distance(await stateOf(page)), 5, Made.rounding)

    const row = (y: number) => [150, 200, 250].map((x) => [x, y])
    await onGlass(row(100), row(175))
    expectNear(Math.tan((await stateOf(page)).view.projection.fieldOfView / 2), 1.1 ** -2, Made.rounding)
    expect((await bracketsOf(page)).join(' ')).toMatch(/^(start end ?)+$/)
    expect(await page.evaluate(() => scrollY)).toBe(0)
  })

  test('a double click glides to the surface under it, by frames that it asks for itself', async () => {
    // A busy machine may be slow between the clicks.
    const page = await attached('Arcball', { tapTime: 1e4, doubleTapTime: 1e4 })
    await page.mouse.dblclick(...onPage([260, 150]))
    await page.waitForFunction(() => state.motion.kind === 'still' && state.view.centre[0] > 0)
    const state = await stateOf(page)
    expectNear(Vec3.distance(state.view.centre, [4, 0, 0]), 2, Made.rounding)
    expectNear(Made.distance(state), 10 / 1.1, Made.rounding)
  })

  test('it follows the size of the element, the pixel ratio and a CSS scale', async () => {
    const page = await attached('Arcball', {}, { deviceScaleFactor: 2 })
    await page.evaluate(() =>
      Object.assign(stage.style, { width: '200px', transform: 'scale(0.5)', transformOrigin: '0 0' }),
    )
    expect(await stateOf(page)).toMatchObject({ view: { size: [200, 300] }, hand: { pixelRatio: 2 } })
    await drag(page, [70, 60], [100, 60], 'right')
    expectNear((await stateOf(page)).view.centre, [-4, 0, 0], Made.rounding)
  })

  test('ctrl+C and ctrl+V carry the view through the clipboard, while the element has the focus', async () => {
    const page = await attached('Arcball', still)
    await drag(page, onPage([100, 100]), onPage([250, 190]))
    await drag(page, onPage([100, 100]), onPage([150, 90]), 'right')
    const copied = (await stateOf(page)).view
    await page.keyboard.press('ControlOrMeta+C')
    await drag(page, onPage([300, 100]), onPage([150, 200]))
    const later = (await stateOf(page)).view
    await page.evaluate(() => stage.blur())
    await page.keyboard.press('ControlOrMeta+V')
    expect((await stateOf(page)).view).toEqual(later)
    await page.focus('#stage')
    await page.keyboard.press('ControlOrMeta+V')
    Made.expectSameView((await stateOf(page)).view, copied)
  })

  test('the context menu is held back only while the right button is bound', async () => {
    const page = await attached('Arcball')
    await page.evaluate(() => addEventListener('contextmenu', (event) => heard.push(event.defaultPrevented)))
    await page.mouse.click(...onPage([10, 10]), { button: 'right' })
    await page.evaluate(() => void (state = globalThis.Arcball.withoutBinding({ button: 'right' })(state)))
    await page.mouse.click(...onPage([10, 10]), { button: 'right' })
    expect(await page.evaluate(() => heard.filter((event) => typeof event === 'boolean'))).toEqual([true, false])
  })
})

test('attachOrbit takes drags and keys, and damps them to where an undamped orbit goes', async () => {
  const page = await attached('Orbit')
  await drag(page, onPage([100, 100]), onPage([160, 130]))
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('+')
  await page.waitForFunction(() => !globalThis.Orbit.isAnimating(state))
  const inputs = [...Made.drag([100, 100], [160, 130]), Made.key('ArrowDown'), Made.key('+')]
  Made.expectSameView((await stateOf(page)).view, replay(Orbit, { dampingTime: 0 }, inputs))
  expect(await page.evaluate(() => scrollY)).toBe(0)
})

test('attachManipulator turns in the screen while R is held', async () => {
  const page = await attached('Manipulator')
  await page.focus('#stage')
  await page.keyboard.down('r')
  await drag(page, onPage([300, 150]), onPage([200, 250]))
  await page.evaluate(() => stage.blur())
  const state = await stateOf(page)
  expect(Quat.isClose(Made.rounding)(state.view.pose.rotation, Quat.fromAxisAngle(Vec3.unitZ, Math.PI / 2))).toBe(true)
  expect([state.hand.key, Manipulator.isAnimating(state)]).toEqual(['', false])
})
