// Dragging, pinching and the wheel over a camera's image.
import * as Vec2 from '../../algebra/Vec2.js'
import { sizeOf } from '../../browser/inputs.js'

export interface ImageGestures {
  readonly isActive: () => boolean
  /** Places are measured from the middle of the canvas. */
  readonly onWheel: (factor: number, about: Vec2.Vec2) => void
  readonly onMove: (from: readonly Vec2.Vec2[], to: readonly Vec2.Vec2[]) => void
}

/** While they are active, they take the canvas's events in its parent, before the arcball, which would leave the camera. */
export const listenForGestures = (
  parent: HTMLElement,
  canvas: HTMLElement,
  { isActive, onWheel, onMove }: ImageGestures,
): void => {
  const pointers = new Map<number, Vec2.Vec2>()
  const placeOf = ({ offsetX, offsetY }: MouseEvent): Vec2.Vec2 =>
    Vec2.subtract([offsetX, offsetY], Vec2.scale(0.5)(sizeOf(canvas)))
  const take = <Type extends 'wheel' | 'pointerdown'>(
    type: Type,
    listen: (event: HTMLElementEventMap[Type]) => void,
  ): void => {
    parent.addEventListener(
      type,
      (event) => {
        if (!isActive() || event.target !== canvas) return
        event.stopPropagation()
        listen(event)
      },
      { capture: true, passive: false },
    )
  }
  take('wheel', (event) => {
    event.preventDefault()
    onWheel(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)), placeOf(event))
  })
  take('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId)
    pointers.set(event.pointerId, placeOf(event))
  })
  canvas.addEventListener('pointermove', (event) => {
    if (!pointers.has(event.pointerId)) return
    const from = [...pointers.values()]
    pointers.set(event.pointerId, placeOf(event))
    if (isActive()) onMove(from, [...pointers.values()])
  })
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture'] as const)
    canvas.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId))
}
