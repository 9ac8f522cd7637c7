// The edge of a camera's image, and its photograph. Only the photograph that is looked through is decoded.
import * as Vec2 from '../../algebra/Vec2.js'
import { element } from './dom.js'

export interface Frame {
  /** The first goes under the canvas, and the second over it. */
  readonly layers: readonly [HTMLElement, HTMLElement]
  /** `image` is the camera's size, and `remark` is written in the middle. */
  readonly fill: (image: Vec2.Vec2, photograph: Blob | undefined, remark: string) => void
  /** With no size it is hidden. */
  readonly place: (size: Vec2.Vec2 | undefined, shift: Vec2.Vec2) => void
}

export const makeFrame = (): Frame => {
  const layers = [element('div.photograph'), element('div.frame')] as const
  const [back, front] = layers
  const fill: Frame['fill'] = ([width, height], photograph, remark) => {
    URL.revokeObjectURL(back.querySelector('img')?.src ?? '')
    back.replaceChildren()
    const say = (text: string): void => {
      front.replaceChildren(...(text ? [element('span.group', {}, text)] : []))
    }
    say(remark)
    if (!photograph) return
    const picture = element('img', {
      src: URL.createObjectURL(photograph),
      alt: 'The photograph of this camera',
      decoding: 'async',
    })
    picture.addEventListener('error', () => {
      if (picture.isConnected) say('The browser cannot read this photograph.')
    })
    picture.addEventListener('load', () => {
      // A browser gives the sides of a photograph as its EXIF turns them, so either order will do.
      const sides = [picture.naturalWidth, picture.naturalHeight] as const
      const misfit = Math.abs(Math.abs(Math.log(sides[0] / sides[1])) - Math.abs(Math.log(width / height)))
      if (misfit > 0.01 && picture.isConnected)
        say(`The photograph is ${sides.join('×')}, and is stretched to the camera's ${width}×${height}.`)
    })
    back.append(picture)
  }
  const place: Frame['place'] = (size, [x, y]) => {
    const [width, height] = size ?? Vec2.zero
    for (const layer of layers) {
      layer.hidden = !size
      Object.assign(layer.style, { width: `${width}px`, height: `${height}px`, margin: `${y}px 0 0 ${x}px` })
    }
  }
  return { layers, fill, place }
}
