import type { Vec2 } from '../algebra/Vec2.js'
import type { DeviceInput, KeyInput, PointerInput, WheelInput } from '../scene/control/types.js'

/** The viewport of an element: its size inside any border, in CSS pixels before any transform. */
export const sizeOf = (element: HTMLElement): Vec2 => [element.clientWidth, element.clientHeight]

const placeOf = (element: HTMLElement, event: MouseEvent): { x: number; y: number } => {
  const box = element.getBoundingClientRect()
  // The box is as drawn, so it differs from the layout under a CSS scale.
  return {
    x: (event.clientX - box.left) * (element.offsetWidth / box.width || 1) - element.clientLeft,
    y: (event.clientY - box.top) * (element.offsetHeight / box.height || 1) - element.clientTop,
  }
}

const deviceInput = ({ timeStamp, ctrlKey, metaKey, shiftKey }: MouseEvent | KeyboardEvent): DeviceInput => ({
  time: timeStamp,
  ctrlKey,
  metaKey,
  shiftKey,
})

export const pointerInput = (element: HTMLElement, type: PointerInput['type'], event: PointerEvent): PointerInput => ({
  type,
  ...deviceInput(event),
  ...placeOf(element, event),
  pointerId: event.pointerId,
  pointerType: event.pointerType === 'touch' || event.pointerType === 'pen' ? event.pointerType : 'mouse',
  button: event.button,
})

// A notch is three lines, and 120 pixels.
const pixelsPerLine = 40

export const wheelInput = (element: HTMLElement, event: WheelEvent): WheelInput => {
  const unit = [1, pixelsPerLine][event.deltaMode] ?? element.clientHeight
  return {
    type: 'wheel',
    ...deviceInput(event),
    ...placeOf(element, event),
    deltaX: unit * event.deltaX,
    deltaY: unit * event.deltaY,
  }
}

export const keyInput = (type: KeyInput['type'], event: KeyboardEvent): KeyInput => ({
  type,
  ...deviceInput(event),
  key: event.key,
})
