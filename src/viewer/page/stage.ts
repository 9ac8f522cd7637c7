// The picture: a canvas, the arcball that moves its view, and the look through a camera.
import * as Vec2 from '../../algebra/Vec2.js'
import { attachArcball } from '../../browser/controls.js'
import { sizeOf } from '../../browser/inputs.js'
import * as Arcball from '../../scene/Arcball.js'
import type { View } from '../../scene/View.js'
import type { Control } from '../control.js'
import { highlightOf, partsOf } from '../drawing.js'
import { axesOf } from '../guides.js'
import { cameraOf, type Entry, isSameEntry, type Layer, nameOf } from '../layer.js'
import { type Layout, layOut } from '../layout.js'
import { letteringOf } from '../lettering.js'
import { type Overlay, type OverlayName, overlaysOf } from '../overlays.js'
import type { Part } from '../part.js'
import { controlUnder, picker, spotUnder, surfaceOf } from '../picking.js'
import { dragged, fittedImageSize, placeOn, screenOfImage, screenOfView, WHOLE, zoomed } from '../screen.js'
import { inSlices } from '../slices.js'
import { extentOf, showsIn } from '../through.js'
import type { Spot } from '../tracks.js'
import { dollied, fitted, nudged, overview, viewOf } from '../views.js'
import { compassArms } from './compass.js'
import { element, oncePerFrame } from './dom.js'
import { makeFrame } from './frame.js'
import { listenForGestures } from './gestures.js'
import type { OverlayChoice } from './overlayMenu.js'
import { makeRenderer } from './renderer.js'
import { makeTags } from './tags.js'

export interface Stage {
  readonly root: HTMLElement
  readonly canvas: HTMLElement
  /** Lies under the image of the camera that is looked through. */
  readonly backdrop: HTMLElement
  /** Draws these layers from now on. The view stays. */
  readonly show: (layout: Layout, layers: readonly Layer[], isByError: boolean) => void
  readonly setShown: (kind: Part['kind'], isShown: boolean) => void
  /** Draws these over the scene. */
  readonly mark: (parts: readonly Part[]) => void
  readonly lookThrough: (entry: Entry) => void
  /** What to lay over the image of each camera that has it. */
  readonly setOverlay: (name: OverlayName) => void
  /** Goes back to the view from before `lookThrough`, and says whether there was one. */
  readonly leave: () => boolean
  /** Turns or pans the scene by one step, or pans the image of a camera. In `direction`, y is up. */
  readonly nudge: (direction: Vec2.Vec2, isPan: boolean) => void
  /** Toward the scene, or into the image of a camera. */
  readonly zoom: (factor: number) => void
  /** Shows the whole image of a camera again. */
  readonly unzoom: () => void
  readonly fit: () => void
  readonly reset: () => void
  readonly redraw: () => void
}

export interface StageEvents {
  readonly onPick: (entry: Entry) => void
  readonly onSpot: (spot: Spot | Control) => void
  /** The picture is now that of this camera, or of none. */
  readonly onLook: (look: Look | undefined) => void
}

/** The picture of one camera. */
export interface Look extends Overlay, OverlayChoice {
  readonly entry: Entry
  /** The view to go back to. */
  readonly before: View
}

const NO_WEBGL =
  'This browser has no WebGL2, or has it switched off, so the cameras cannot be drawn. The list and its numbers still work.'

/** How far a click may slip, in CSS pixels. */
const SLIP = 5

/** How far an arrow key pans an image, in CSS pixels. */
const STEP = 60

const colourReader = (): ((name: string) => number[]) => {
  const style = getComputedStyle(document.documentElement)
  return (name) =>
    style
      .getPropertyValue(`--${name}`)
      .match(/[\da-f]{2}/g)!
      .map((pair) => parseInt(pair, 16) / 255)
}

/** Puts the stage into `parent`, which must be in the document. */
export const makeStage = (parent: HTMLElement, { onPick, onSpot, onLook }: StageEvents): Stage => {
  const canvas = element('canvas', { role: 'application', ariaLabel: 'The cameras in 3D. Arrow keys turn the scene.' })
  const frame = makeFrame()
  const tags = makeTags()
  const [compass, label] = [element('div.compass', { ariaHidden: 'true' }), element('div.label', { hidden: true })]
  const root = element('main', {}, frame.layers[0], canvas, frame.layers[1], tags.root, compass, label)
  parent.append(root)
  let render = makeRenderer(canvas)
  if (!render) root.append(element('p.unable', { role: 'alert' }, NO_WEBGL))

  let layers: readonly Layer[] = []
  let layout = layOut(layers)
  let parts: readonly Part[] = []
  let pick = picker(layout, layers)
  let marks: readonly Part[] = []
  let hovered: { readonly entry: Entry; readonly part: Part } | undefined
  let lettering = letteringOf(layout, layers)
  let zoom = WHOLE
  let stopDrawing: (() => void) | undefined
  let look: Look | undefined
  let overlay: OverlayName | undefined
  let arcball = Arcball.make({ view: overview(layout, [], sizeOf(canvas)), cursorZoom: true, scaleFactor: 1.15 })
  /** While the view is the one that a fit gave, it follows the size of the window. */
  let isFitted = false
  const hidden = new Set<Part['kind']>()
  const isShown = ({ kind }: Pick<Part, 'kind'>): boolean => !hidden.has(kind)

  const redraw = oncePerFrame(() => {
    const { view } = arcball
    const image = look && extentOf(cameraOf(look.entry))
    const drawn = look?.parts ?? [...parts, ...marks, ...(hovered ? [hovered.part] : [])]
    const screen = image ? screenOfImage(image, view.size, zoom) : screenOfView(view)
    render?.(drawn.filter(isShown), screen, colourReader())
    compass.replaceChildren(...compassArms(axesOf(layout), view.pose.rotation))
    const { labels = [], figures } = look ? { labels: look.labels, figures: [] } : lettering
    tags.show({ labels: labels.filter(isShown), figures }, { placeOf: placeOn(screen, view.size), size: view.size })
    frame.place(image && Vec2.scale(zoom.factor)(fittedImageSize(image, view.size)), zoom.shift)
  })

  const setLook = (next: typeof look): void => {
    if (!isSameEntry(next?.entry, look?.entry)) zoom = WHOLE
    if (next !== look) onLook((look = next))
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
  const hover = (entry: Entry | undefined, [x, y]: Vec2.Vec2 = Vec2.zero): void => {
    label.hidden = !entry
    label.style.translate = `${x}px ${y}px`
    canvas.classList.toggle('pointing', !!entry)
    if (isSameEntry(entry, hovered?.entry)) return
    label.replaceChildren(element('span', {}, entry && nameOf(entry)))
    hovered = entry && { entry, part: highlightOf(layout, entry) }
    redraw()
  }
  const lookThrough = (entry: Entry): void => {
    const camera = cameraOf(entry)
    const overlays = overlaysOf(entry, layout, parts)
    const names = [...overlays.keys()]
    const name = names.find((own) => own === overlay) ?? names[0]!
    const seen = overlays.get(name)!()
    const isEmpty = !seen.key && !seen.parts.some(({ mesh }) => showsIn(extentOf(camera), mesh))
    frame.say(isEmpty ? 'Nothing is in view of this camera.' : '')
    hover(undefined)
    setLook({ ...seen, entry, names, name, before: look?.before ?? arcball.view })
    goTo(viewOf(layout, camera, arcball.view.size))
  }
  const leave = (): boolean => {
    const before = look?.before
    if (before) move(({ size }) => ({ ...before, size }))
    return before !== undefined
  }

  const wholeSize = (): Vec2.Vec2 => fittedImageSize(extentOf(cameraOf(look!.entry)), arcball.view.size)
  const setZoom = (next: typeof zoom): void => {
    zoom = next
    redraw()
  }
  const zoomBy = (factor: number, about = Vec2.zero): void => {
    if (look) setZoom(zoomed(zoom, factor, about, wholeSize()))
    else move((view) => dollied(view, 1 / factor))
  }
  const nudge: Stage['nudge'] = ([x, y], isPan) => {
    if (look) setZoom(zoomed(zoom, 1, Vec2.zero, wholeSize(), [-STEP * x, STEP * y]))
    else move((view) => nudged(view, [x, y], isPan))
  }
  listenForGestures(root, canvas, {
    isActive: () => !!look,
    onWheel: zoomBy,
    onMove: (from, to) => {
      setZoom(dragged(zoom, from, to, wholeSize()))
    },
  })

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
    if (look || Vec2.distance(press, placeOf(event)) > SLIP) return
    const control = controlUnder(layers, arcball.view, placeOf(event))
    const entry = control ? undefined : under(event)
    const spot = entry ? undefined : (control ?? spotUnder(layers, arcball.view, placeOf(event)))
    if (entry) onPick(entry)
    if (spot) onSpot(spot)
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
    canvas,
    backdrop: frame.layers[0],
    zoom: zoomBy,
    unzoom: () => {
      setZoom(WHOLE)
    },
    lookThrough,
    setOverlay: (name) => {
      overlay = name
      if (look) lookThrough(look.entry)
    },
    leave,
    nudge,
    fit,
    reset,
    redraw,
    show: (nextLayout, nextLayers, isByError) => {
      ;[layout, layers] = [nextLayout, nextLayers]
      pick = picker(layout, layers)
      lettering = letteringOf(layout, layers)
      hover(undefined)
      if (!(look && layers.includes(look.entry.layer)) && !leave() && isFitted) fit()
      stopDrawing?.()
      root.ariaBusy = 'true'
      stopDrawing = inSlices(partsOf(layout, layers, isByError), (drawn) => {
        parts = drawn
        root.ariaBusy = 'false'
        if (look) lookThrough(look.entry)
        redraw()
      })
    },
    setShown: (kind, isWanted) => {
      hidden[isWanted ? 'delete' : 'add'](kind)
      redraw()
    },
    mark: (next) => {
      marks = next
      redraw()
    },
  }
}
