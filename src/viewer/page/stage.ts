// The picture: a canvas, the arcball that moves its view, and the look through a camera.
import * as Vec2 from '../../algebra/Vec2.js'
import { attachArcball } from '../../browser/controls.js'
import { sizeOf } from '../../browser/inputs.js'
import * as Arcball from '../../scene/Arcball.js'
import type { View } from '../../scene/View.js'
import { highlightOf, type Part, partsOf } from '../drawing.js'
import { axesOf } from '../guides.js'
import { cameraOf, type Entry, isSameEntry, type Layer, nameOf } from '../layer.js'
import { type Layout, layOut } from '../layout.js'
import { picker, surfaceOf } from '../picking.js'
import { fittedImageSize, screenOfImage, screenOfView } from '../screen.js'
import { extentOf, partsThrough, showsIn } from '../through.js'
import { fitted, overview, viewOf } from '../views.js'
import { compassArms } from './compass.js'
import { element, oncePerFrame } from './dom.js'
import { makeRenderer } from './renderer.js'

export interface Stage {
  readonly root: HTMLElement
  /** Draws these layers from now on. The view stays. */
  readonly show: (layout: Layout, layers: readonly Layer[]) => void
  readonly setShown: (kind: Part['kind'], isShown: boolean) => void
  readonly highlight: (entry: Entry | undefined) => void
  readonly lookThrough: (entry: Entry) => void
  /** Goes back to the view from before `lookThrough`, and says whether there was one. */
  readonly leave: () => boolean
  readonly move: (change: (view: View) => View) => void
  readonly fit: () => void
  readonly reset: () => void
  readonly redraw: () => void
}

export interface StageEvents {
  readonly onPick: (entry: Entry) => void
  /** The picture is now that of this camera, or of none. */
  readonly onLook: (entry: Entry | undefined) => void
}

const NO_WEBGL =
  'This browser has no WebGL2, or has it switched off, so the cameras cannot be drawn. The list and its numbers still work.'

/** How far a click may slip, in CSS pixels. */
const SLIP = 5

const colourReader = (): ((name: string) => number[]) => {
  const style = getComputedStyle(document.documentElement)
  return (name) =>
    style
      .getPropertyValue(`--${name}`)
      .match(/[\da-f]{2}/g)!
      .map((pair) => parseInt(pair, 16) / 255)
}

/** Puts the stage into `parent`, which must be in the document. */
export const makeStage = (parent: HTMLElement, { onPick, onLook }: StageEvents): Stage => {
  const canvas = element('canvas', { role: 'application', ariaLabel: 'The cameras in 3D. Arrow keys turn the scene.' })
  const [frame, compass, label] = [
    element('div.frame'),
    element('div.compass', { ariaHidden: 'true' }),
    element('div.label', { hidden: true }),
  ]
  const root = element('main', {}, canvas, frame, compass, label)
  parent.append(root)
  let render = makeRenderer(canvas)
  if (!render) root.append(element('p.unable', { role: 'alert' }, NO_WEBGL))

  let layers: readonly Layer[] = []
  let layout = layOut(layers)
  let parts: readonly Part[] = []
  let pick = picker(layout, layers)
  let marked: { readonly entry: Entry; readonly part: Part } | undefined
  let hovered: typeof marked
  let look: { readonly entry: Entry; readonly parts: readonly Part[]; readonly before: View } | undefined
  let arcball = Arcball.make({ view: overview(layout, [], sizeOf(canvas)), cursorZoom: true, scaleFactor: 1.15 })
  /** While the view is the one that a fit gave, it follows the size of the window. */
  let isFitted = false
  const hidden = new Set<Part['kind']>()

  const redraw = oncePerFrame(() => {
    const { view } = arcball
    const image = look && extentOf(cameraOf(look.entry))
    const drawn = look?.parts ?? [...parts, ...[marked, hovered].flatMap((mark) => mark?.part ?? [])]
    const screen = image ? screenOfImage(image, view.size) : screenOfView(view)
    render?.(
      drawn.filter(({ kind }) => !hidden.has(kind)),
      screen,
      colourReader(),
    )
    compass.replaceChildren(...compassArms(axesOf(layout), view.pose.rotation))
    frame.hidden = !image
    const [width, height] = image ? fittedImageSize(image, view.size) : Vec2.zero
    Object.assign(frame.style, { width: `${width}px`, height: `${height}px` })
  })

  const setLook = (next: typeof look): void => {
    if (next !== look) onLook((look = next)?.entry)
  }
  const goTo = (view: View): void => {
    ;[arcball] = Arcball.step(arcball, { type: 'view', view })
    isFitted = false
    redraw()
  }
  const move = (change: (view: View) => View): void => {
    setLook(undefined)
    goTo(change(arcball.view))
  }
  const fit = (): void => {
    move((view) => fitted(layout, view))
    isFitted = true
  }
  const reset = (): void => {
    move(({ size }) => overview(layout, layers[0]?.file.cameras.map(({ camera }) => camera) ?? [], size))
    isFitted = true
  }
  const markOf = (entry: Entry | undefined): typeof marked => entry && { entry, part: highlightOf(layout, entry) }
  const hover = (entry: Entry | undefined, [x, y]: Vec2.Vec2 = Vec2.zero): void => {
    label.hidden = !entry
    label.style.translate = `${x}px ${y}px`
    canvas.classList.toggle('pointing', !!entry)
    if (isSameEntry(entry, hovered?.entry)) return
    label.replaceChildren(element('span', {}, entry && nameOf(entry)))
    hovered = markOf(entry)
    redraw()
  }
  const lookThrough = (entry: Entry): void => {
    const camera = cameraOf(entry)
    const seen = partsThrough(camera, layout, parts)
    frame.textContent = seen.some(({ mesh }) => showsIn(extentOf(camera), mesh))
      ? ''
      : 'Nothing is in view of this camera.'
    hover(undefined)
    setLook({ entry, parts: seen, before: look?.before ?? arcball.view })
    goTo(viewOf(layout, camera, arcball.view.size))
  }
  const leave = (): boolean => {
    const before = look?.before
    if (before) move(() => before)
    return before !== undefined
  }

  attachArcball(canvas, {
    get: () => arcball,
    set: (next, events) => {
      const [from, to] = [arcball.view, next.view]
      arcball = next
      if (to.pose !== from.pose) {
        isFitted = false
        setLook(undefined)
        hover(undefined)
      } else if (isFitted && to.size !== from.size) fit()
      if (events.includes('change')) redraw()
    },
    scene: (ray) => surfaceOf(layout, layers)(ray),
  })

  const placeOf = ({ offsetX, offsetY }: MouseEvent): Vec2.Vec2 => [offsetX, offsetY]
  const under = (event: MouseEvent): Entry | undefined =>
    look || !render ? undefined : pick(arcball.view, placeOf(event))
  let press = Vec2.zero
  canvas.addEventListener('pointerdown', (event) => (press = placeOf(event)))
  canvas.addEventListener('click', (event) => {
    const entry = Vec2.distance(press, placeOf(event)) <= SLIP ? under(event) : undefined
    if (entry) onPick(entry)
  })
  canvas.addEventListener('pointermove', (event) => {
    if (event.buttons === 0) hover(under(event), placeOf(event))
  })
  canvas.addEventListener('pointerleave', () => {
    hover(undefined)
  })
  canvas.addEventListener('webglcontextlost', (event) => {
    // Only then does the browser restore it.
    event.preventDefault()
  })
  canvas.addEventListener('webglcontextrestored', () => {
    render = makeRenderer(canvas)
    redraw()
  })

  return {
    root,
    lookThrough,
    leave,
    move,
    fit,
    reset,
    redraw,
    show: (nextLayout, nextLayers) => {
      ;[layout, layers] = [nextLayout, nextLayers]
      ;[parts, pick] = [partsOf(layout, layers), picker(layout, layers)]
      hover(undefined)
      marked = marked && layers.includes(marked.entry.layer) ? markOf(marked.entry) : undefined
      if (look && layers.includes(look.entry.layer)) lookThrough(look.entry)
      else if (!leave() && isFitted) fit()
      redraw()
    },
    setShown: (kind, isShown) => {
      hidden[isShown ? 'delete' : 'add'](kind)
      redraw()
    },
    highlight: (entry) => {
      marked = markOf(entry)
      redraw()
    },
  }
}
