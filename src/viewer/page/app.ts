// Joins the stage and the panel.
import { clamp } from '../../algebra/Scalar.js'
import type { UnitVec3 } from '../../algebra/Vec3.js'
import { crossesOn, highlightOf } from '../drawing.js'
import { errorsOf } from '../errors.js'
import { areComparable, type Entry, type Layer, type Opened, withFile } from '../layer.js'
import { layOut, upwardOf, withFootprints } from '../layout.js'
import type { OverlayName } from '../overlays.js'
import { posed } from '../robot.js'
import { partOfSelection, type Selection } from '../selection.js'
import { inSlices } from '../slices.js'
import { type Verdict, verdictOf } from '../verdict.js'
import { captionOf } from '../wording.js'
import { makeAlbum } from './album.js'
import { makeBanner } from './banner.js'
import { cameraCard, controlCard, fileCard, pointCard } from './cards.js'
import { element, hasFocus } from './dom.js'
import { type GroundChoice, makeGroundChoice } from './ground.js'
import { jointSliders } from './joints.js'
import { makeLegend } from './legend.js'
import { makeList } from './list.js'
import { makeOpener } from './opening.js'
import { makeOverlayMenu } from './overlayMenu.js'
import { makeStage } from './stage.js'
import { makeTools } from './tools.js'

/** Fills the document's body with the viewer of these files. */
export const startApp = (files: readonly Opened[]): void => {
  let layers: readonly Layer[] = []
  const hidden = new Set<Layer>()
  const shown = (): Layer[] => layers.filter((layer) => !hidden.has(layer))
  /** Robots as their sliders have posed them. The layout stays that of the robot at zero, so the view holds still. */
  const moved = new WeakMap<Layer, Layer>()
  const grounds = new WeakMap<Layer, GroundChoice>()
  let layout = layOut(layers)
  let selected: Selection | undefined
  const verdicts = new Map<Layer, Verdict>()
  let up: UnitVec3 | undefined
  let cameraScale = 1

  const cards = element('ul.files', { ariaLabel: 'Files' })
  const details = element('section.details', { hidden: true, ariaLabel: 'What is chosen' })
  const caption = element('p.caption')

  const mark = (): void => {
    const standing = shown().flatMap((layer) => verdicts.get(layer) ?? [])
    const flagged = standing.flatMap(({ worst }) => worst ?? [])
    const isAlone = layers.length === 1 && layers[0]!.order.length === 1
    const chosen = selected && !isAlone ? [partOfSelection(layout, selected)] : []
    const unpaired = standing.flatMap((verdict) => verdict.unpaired ?? []).filter(({ layer }) => !hidden.has(layer))
    stage.mark([...flagged.map((entry) => highlightOf(layout, entry, 'bad')), ...chosen, crossesOn(unpaired)])
    list.flag(flagged, unpaired)
    caption.textContent = captionOf(layout, shown(), unpaired.length > 0)
  }
  const cardOf = (thing: Selection): HTMLElement[] => {
    if (!('index' in thing))
      return 'error' in thing ? controlCard(thing, choose, deselect) : pointCard(thing, choose, deselect)
    const onOverlay = (name: OverlayName): void => {
      stage.setOverlay(name)
      stage.lookThrough(thing)
    }
    return cameraCard(layers, thing, onOverlay, deselect)
  }
  const select = (thing: Selection | undefined): void => {
    selected = thing
    const hadFocus = hasFocus(details)
    details.hidden = !thing
    details.replaceChildren(...(thing ? cardOf(thing) : []))
    if (hadFocus)
      (
        details.querySelector('dl') ??
        panel.querySelector<HTMLElement>('.cameras:not([hidden]) [role=listbox]') ??
        stage.canvas
      ).focus()
    list.select(thing && 'index' in thing ? thing : undefined)
    mark()
  }
  const deselect = (): void => {
    stage.leave()
    select(undefined)
  }
  const reveal = (thing: Selection): void => {
    select(thing)
    details.scrollIntoView({ block: 'nearest' })
  }
  const choose = (entry: Entry): void => {
    reveal(entry)
    stage.lookThrough(entry)
  }
  const refresh = (): void => {
    const plain = layOut(shown().length > 0 ? shown() : layers, up)
    const flights = shown().flatMap((layer) => {
      const footprints = grounds.get(layer)!.footprintsFor(upwardOf(plain))
      return footprints ? [[layer, footprints] as const] : []
    })
    layout = { ...withFootprints(plain, new Map(flights)), cameraSize: cameraScale * plain.cameraSize }
    album.count(layers)
    stage.show(
      layout,
      shown().map((layer) => moved.get(layer) ?? layer),
      legend.isByError(),
    )
    legend.show(shown())
    list.show(shown())
    select(selected && shown().includes(selected.layer) ? selected : undefined)
  }
  const add = (opened: Opened): HTMLElement => {
    const [first] = layers
    layers = withFile(layers, opened)
    const layer = layers.at(-1)!
    const card = fileCard(layer, first, {
      onChoose: choose,
      onControl: (control) => {
        stage.leave()
        reveal(control)
      },
      onToggle: (isShown) => {
        hidden[isShown ? 'delete' : 'add'](layer)
        refresh()
      },
      onRemove: () => {
        stopComparing?.()
        layers = layers.filter((other) => other !== layer)
        verdicts.delete(layer)
        hidden.delete(layer)
        if (hasFocus(card.root)) card.root.previousElementSibling!.querySelector('input')!.focus()
        card.root.remove()
        refresh()
      },
    })
    const ground = makeGroundChoice(layer, refresh)
    grounds.set(layer, ground)
    card.root.append(ground.root)
    const { robot } = layer
    if (robot)
      card.root.append(
        jointSliders(robot, (positions) => {
          moved.set(layer, { ...layer, robot: posed(robot, positions) })
          refresh()
        }),
      )
    cards.append(card.root)
    const stopComparing =
      first && areComparable(first, layer)
        ? inSlices(verdictOf(first, layer), (verdict) => {
            card.showVerdict(verdict)
            verdicts.set(layer, verdict)
            mark()
          })
        : undefined
    return card.root
  }

  const panel = element('aside')
  document.body.replaceChildren(panel)
  const stage = makeStage(document.body, {
    onPick: choose,
    onSpot: reveal,
    onLook: (look) => {
      banner.show(look?.entry, album.show(look?.entry))
      overlays.show(look)
    },
  })
  const overlays = makeOverlayMenu(stage.setOverlay)
  const album = makeAlbum(stage.backdrop, refresh)
  const list = makeList(choose)
  const legend = makeLegend(refresh, list.sort)
  const banner = makeBanner(
    { step: list.step, leave: stage.leave, fade: (opacity) => (stage.canvas.style.opacity = String(opacity)) },
    () => stage.canvas,
  )
  const opener = makeOpener({
    onOpen: (name, file, robot) =>
      inSlices(errorsOf(file), (errors) => {
        const card = add({ name, file, errors, robot: robot && posed(robot) })
        refresh()
        stage.fit()
        card.scrollIntoView({ block: 'nearest' })
      }),
    onPhotographs: album.add,
    guessSize: () => layers[0]?.file.cameras[0]?.camera.size,
    home: stage.canvas,
  })
  const { bar, corner } = makeTools(stage, list, overlays, {
    setUp: (chosen) => {
      up = chosen
      refresh()
      stage.reset()
    },
    scaleCameras: (factor) => {
      cameraScale = clamp(0.02, 50)(cameraScale * factor)
      refresh()
    },
    escape: () => {
      if (!opener.dismiss() && !stage.leave()) select(undefined)
    },
  })
  panel.append(
    element('header.brand', {}, element('h1', {}, 'alidade'), corner),
    cards,
    album.summary,
    opener.buttons,
    legend.root,
    list.root,
    details,
  )
  stage.root.append(bar, album.source, banner.root, caption, opener.notices)
  stage.root.after(overlays.key)

  files.forEach(add)
  refresh()
  stage.reset()
  // With nothing to choose between, the numbers are what the user came for.
  if (layers.length === 1 && layers[0]!.order.length === 1) select({ layer: layers[0]!, index: 0 })
}
