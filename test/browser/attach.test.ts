// The corners of the DOM that a real browser is hard to bring to; controls.browser.ts drives the real one.
import { setMaxListeners } from 'node:events'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { attachArcball, attachManipulator, attachOrbit } from '../../src/browser/index.js'
import { Arcball, Manipulator, Orbit } from '../../src/index.js'
import { distance, expectSameView, front, rounding } from '../scene/support.js'
import { expectNear } from '../support.js'

const Controller = AbortController
const frames = new Map<number, (time: number) => void>()

beforeEach(() => {
  let count = 0
  frames.clear()
  vi.stubGlobal('devicePixelRatio', 1)
  // Node warns of a leak at the eleventh listener that shares a signal.
  vi.stubGlobal('AbortController', function () {
    const controller = new Controller()
    setMaxListeners(20, controller.signal)
    return controller
  })
  vi.stubGlobal('requestAnimationFrame', (draw) => (frames.set(++count, draw), count))
  vi.stubGlobal('cancelAnimationFrame', (id) => frames.delete(id))
  vi.stubGlobal('ResizeObserver', function () {
    return { observe: vi.fn(), disconnect: vi.fn() }
  })
})
afterEach(() => void vi.unstubAllGlobals())

const stage = (attach, first, parts = {}) => {
  const page = Object.assign(new EventTarget(), { selection: '', getSelection: () => page.selection })
  const element = Object.assign(new EventTarget(), {
    ...{
      clientWidth: 800,
      clientHeight: 600,
      clientLeft: 0,
      clientTop: 0,
      ownerDocument: page,
      style: { touchAction: 'pan-y' },
    },
    ...{ hasAttribute: () => false, removeAttribute: vi.fn(), matches: () => true },
    getBoundingClientRect: () => ({ left: 0, top: 0, width: 0, height: 0 }),
    ...parts,
  })
  const held = { state: first, heard: [] }
  const detach = attach(element, {
    get: () => held.state,
    set: (state, events) => ((held.state = state), held.heard.push(...events)),
  })
  /** Says whether the event's default was prevented. */
  const fire = (type: string, fields = {}, target: EventTarget = element) =>
    !target.dispatchEvent(
      Object.assign(new Event(type, { cancelable: true }), { clientX: 400, clientY: 300, button: 0, ...fields }),
    )
  return { page, element, held, detach, fire }
}

const arcball = (options = {}) => stage(attachArcball, Arcball.make({ view: front(), scaleFactor: 2, ...options }))

test('a wheel that counts in lines or pages is taken in pixels', () => {
  for (const [deltaMode, deltaY] of [
    [0, 125],
    [1, 125 / 40],
    [2, 125 / 600],
  ]) {
    const { held, fire } = arcball()
    expect(fire('wheel', { deltaMode, deltaX: 0, deltaY })).toBe(true)
    expectNear(distance(held.state), 20, rounding)
  }
})

test('a control that is off leaves the wheel, the middle button, the menu and the clipboard to the browser', () => {
  for (const enabled of [true, false]) {
    const { page, fire } = arcball({ enabled })
    fire('pointerdown', { button: 1 })
    const clipboardData = { setData: vi.fn() }
    const prevented = [
      fire('mousedown', { button: 1 }),
      fire('wheel', { deltaMode: 0, deltaX: 0, deltaY: 1 }),
      fire('contextmenu'),
      fire('copy', { clipboardData }, page),
    ]
    expect(prevented).toEqual(Array(4).fill(enabled))
  }
})

test('copy yields to selected text, and paste passes over what is no view', () => {
  const { page, held, fire } = arcball()
  let text = 'a shopping list'
  const clipboardData = { setData: (_, copied) => (text = copied), getData: () => text }
  page.selection = 'some words'
  expect([fire('copy', { clipboardData }, page), fire('paste', { clipboardData }, page), held.heard]).toEqual([
    false,
    false,
    [],
  ])
  page.selection = ''
  fire('copy', { clipboardData }, page)
  fire('wheel', { deltaMode: 0, deltaX: 0, deltaY: 500 })
  expect(fire('paste', { clipboardData }, page)).toBe(true)
  expectSameView(held.state.view, front())
})

test.for(['mouse', 'pen', 'touch'])('a %s that hovers is ignored, and detaching ends its drag', (pointerType) => {
  const { element, held, detach, fire } = arcball()
  for (const type of ['pointermove', 'pointerdown', 'pointermove']) fire(type, { pointerType, pointerId: 4 })
  detach()
  detach()
  fire('pointerdown')
  expect([held.heard.join(' '), element.style.touchAction]).toEqual(['start change change change end', 'pan-y'])
})

test('one frame is asked for at a time, and none after detaching', () => {
  const { held, detach, fire } = stage(attachOrbit, Orbit.make({ view: front() }))
  expect([
    fire('keydown', { key: '+' }),
    fire('keydown', { key: '+' }),
    fire('keydown', { key: 'ArrowLeft', altKey: true }),
  ]).toEqual([true, true, false])
  expect([...frames.keys()]).toEqual([1])
  frames.get(1)(performance.now() + 1)
  expect([distance(held.state) < 10, frames.has(2)]).toEqual([true, true])
  detach()
  expect(frames.has(2)).toBe(false)
})

test('a release anywhere counts, and an element keeps a tab index of its own', () => {
  const { page, element, held, detach, fire } = stage(attachManipulator, Manipulator.make({ view: front() }), {
    hasAttribute: () => true,
    tabIndex: -1,
  })
  fire('pointerdown')
  fire('pointerup', {}, page)
  expect(held.heard).toEqual(['start', 'end'])
  detach()
  expect([element.tabIndex, element.removeAttribute.mock.calls]).toEqual([-1, []])
})
