// The edge of a camera's image, and the place of its photograph.
import * as Vec2 from '../../algebra/Vec2.js'
import { element } from './dom.js'

export interface Frame {
  /** The first goes under the canvas, and the second over it. */
  readonly layers: readonly [HTMLElement, HTMLElement]
  /** Writes in the middle. */
  readonly say: (remark: string) => void
  /** With no size it is hidden. */
  readonly place: (size: Vec2.Vec2 | undefined, shift: Vec2.Vec2) => void
}

export const makeFrame = (): Frame => {
  const layers = [element('div.photograph'), element('div.frame')] as const
  const say: Frame['say'] = (remark) => {
    layers[1].replaceChildren(...(remark ? [element('span.group', {}, remark)] : []))
  }
  const place: Frame['place'] = (size, [x, y]) => {
    const [width, height] = size ?? Vec2.zero
    for (const layer of layers) {
      layer.hidden = !size
      Object.assign(layer.style, { width: `${width}px`, height: `${height}px`, margin: `${y}px 0 0 ${x}px` })
    }
  }
  return { layers, say, place }
}
