import * as O from 'fp-ts/lib/Option.js'
import type { Control, Event, GestureOptions, Input, Scene, Step } from '../scene/control/types.js'
import { keyInput, pointerInput, sizeOf, wheelInput } from './inputs.js'

/** Where a control's state lives. It stays the caller's, who may replace it at any time. */
export interface Store<State> {
  /** The state at present. */
  readonly get: () => State
  /** Takes the next state. Draw if the events include `'change'`. */
  readonly set: (state: State, events: readonly Event[]) => void
  /** What a double click can focus on. */
  readonly scene?: Scene
}

/** The functions of a control's module. */
export interface Reducer<State> {
  readonly step: (state: State, input: Input, scene?: Scene) => Step<State>
  readonly isAnimating: (state: State) => boolean
}

/** Adds listeners of its own to an attached element. `send` says whether the control answered. */
export type Extension = (send: (input: Input) => boolean, signal: AbortSignal) => void

/** Lets an element take touches and keys, and returns what undoes that. */
const claim = (element: HTMLElement): (() => void) => {
  const { touchAction } = element.style
  const wasFocusable = element.hasAttribute('tabindex')
  element.style.touchAction = 'none'
  if (!wasFocusable) element.tabIndex = 0
  return () => {
    element.style.touchAction = touchAction
    if (!wasFocusable) element.removeAttribute('tabindex')
  }
}

/** Feeds an element's events, its size and the frames of an animation to a reducer, until the result is called. */
export const attach = <State extends Control<string, GestureOptions<string>>>(
  reducer: Reducer<State>,
  element: HTMLElement,
  store: Store<State>,
  extend?: Extension,
): (() => void) => {
  const listeners = new AbortController()
  const { signal } = listeners
  let frame: number | undefined

  const animate = (): void => {
    if (frame !== undefined || signal.aborted || !reducer.isAnimating(store.get())) return
    frame = requestAnimationFrame((time) => {
      frame = undefined
      send({ type: 'tick', time })
    })
  }
  const send = (input: Input): boolean => {
    const before = store.get()
    const [state, events] = reducer.step(before, input, store.scene)
    if (state !== before || events.length > 0) store.set(state, events)
    animate()
    return events.length > 0
  }
  const measure = (): void => void send({ type: 'resize', size: sizeOf(element), pixelRatio: devicePixelRatio })
  const forgetKey = (): void => {
    const { key } = store.get().hand
    if (key !== '') send({ type: 'keyup', key, time: performance.now() })
  }
  const cancel = (): void => {
    const { contacts, grip } = store.get().hand
    const time = performance.now()
    const pointerType = grip === 'left' || grip === 'middle' || grip === 'right' ? 'mouse' : 'touch'
    if (contacts[0]) send({ type: 'pointercancel', pointerId: contacts[0].id, pointerType, x: 0, y: 0, time })
    forgetKey()
  }
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listen: (event: HTMLElementEventMap[Type]) => void,
  ): void => {
    element.addEventListener(type, listen, { signal, passive: false })
  }

  on('pointerdown', (event) => {
    measure()
    // Captured, a drag goes on outside the element. A made-up event has no pointer to capture.
    if (send(pointerInput(element, 'pointerdown', event)) && event.isTrusted) element.setPointerCapture(event.pointerId)
  })
  on('pointermove', (event) => {
    // A menu or a dialog can swallow a release.
    const type = event.isTrusted && event.buttons === 0 ? 'pointercancel' : 'pointermove'
    if (store.get().hand.contacts.length > 0) send(pointerInput(element, type, event))
  })
  on('mousedown', (event) => {
    // Otherwise the middle button starts the browser's own scrolling.
    if (event.button === 1 && O.isSome(store.get().hand.action)) event.preventDefault()
  })
  // On the document, since a press that began nothing is not captured and may be released anywhere.
  for (const type of ['pointerup', 'pointercancel'] as const)
    element.ownerDocument.addEventListener(type, (event) => send(pointerInput(element, type, event)), {
      signal,
      capture: true,
    })
  on('wheel', (event) => {
    measure()
    if (send(wheelInput(element, event))) event.preventDefault()
  })
  for (const type of ['keydown', 'keyup'] as const)
    on(type, (event) => {
      // Keys typed into a field inside the element are the field's, and those with alt the browser's.
      if (event.target === element && !event.altKey && send(keyInput(type, event))) event.preventDefault()
    })
  on('blur', forgetKey)
  on('contextmenu', (event) => {
    const { enabled, bindings } = store.get().options
    if (enabled && bindings.some(({ button }) => button === 'right')) event.preventDefault()
  })
  extend?.(send, signal)

  const release = claim(element)
  const observer = new ResizeObserver(measure)
  observer.observe(element)
  measure()

  return () => {
    if (signal.aborted) return
    listeners.abort()
    observer.disconnect()
    if (frame !== undefined) cancelAnimationFrame(frame)
    release()
    cancel()
  }
}
