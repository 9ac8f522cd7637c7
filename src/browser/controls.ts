import * as Arcball from '../scene/Arcball.js'
import * as Manipulator from '../scene/Manipulator.js'
import * as Orbit from '../scene/Orbit.js'
import { attach, type Store } from './attach.js'
import { clipboard } from './clipboard.js'

/**
 * Feeds an element's pointers, wheel and size to an arcball, with ticks while it animates. The result detaches it: a
 * drag under way gets its `end`, and the element is as it was.
 * While the element has the focus, copy and paste carry the view as the JSON of three.js's ArcballControls.
 * @example
 * let state = Arcball.make({ view })
 * const detach = attachArcball(canvas, { get: () => state, set: (next) => draw((state = next).view) })
 */
export const attachArcball = (element: HTMLElement, store: Store<Arcball.Arcball>): (() => void) =>
  attach(Arcball, element, store, clipboard(element, store.get))

/** As `attachArcball`, for an orbit. Its keys work while the element has the focus, which a click gives it. */
export const attachOrbit = (element: HTMLElement, store: Store<Orbit.Orbit>): (() => void) =>
  attach(Orbit, element, store)

/** As `attachArcball`, for a manipulator. */
export const attachManipulator = (element: HTMLElement, store: Store<Manipulator.Manipulator>): (() => void) =>
  attach(Manipulator, element, store)
