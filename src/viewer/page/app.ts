// Joins the stage and the panel.
import { clamp } from '../../algebra/Scalar.js'
import type { UnitVec3 } from '../../algebra/Vec3.js'
import type { CameraFile } from '../../formats/model/types.js'
import { type Entry, type Layer, nameOf, withFile } from '../layer.js'
import { layOut } from '../layout.js'
import { captionOf } from '../wording.js'
import { cameraCard, fileCard } from './cards.js'
import { button, element } from './dom.js'
import { makeList } from './list.js'
import { makeOpener } from './opening.js'
import { makeStage } from './stage.js'
import { makeTools } from './tools.js'

/** Fills the document's body with the viewer of these files. */
export const startApp = (files: readonly { readonly name: string; readonly file: CameraFile }[]): void => {
  let layers: readonly Layer[] = []
  const hidden = new Set<Layer>()
  let selected: Entry | undefined
  let up: UnitVec3 | undefined
  let cameraScale = 1

  const cards = element('ul.files', { ariaLabel: 'Files' })
  const details = element('section.details', { hidden: true, ariaLabel: 'The chosen camera' })
  const caption = element('p.caption')
  const banner = element('div.banner.group', { hidden: true, role: 'status' })

  const showDetails = (entry: Entry | undefined): void => {
    selected = entry
    details.hidden = !entry
    details.replaceChildren(...(entry ? cameraCard(layers, entry, deselect) : []))
    list.select(entry)
  }
  const select = (entry: Entry | undefined): void => {
    showDetails(entry)
    stage.highlight(entry)
  }
  const deselect = (): void => {
    stage.leave()
    select(undefined)
  }
  const choose = (entry: Entry): void => {
    select(entry)
    stage.lookThrough(entry)
  }
  const onLook = (entry: Entry | undefined): void => {
    banner.hidden = !entry
    if (!entry) return
    const back = button('Back', 'Back to the scene (Esc)', stage.leave)
    banner.replaceChildren(element('span.name', {}, element('small', {}, 'Through '), nameOf(entry)), back)
  }
  const refresh = (): void => {
    const shown = layers.filter((layer) => !hidden.has(layer))
    const layout = layOut(shown.length > 0 ? shown : layers, up)
    caption.textContent = captionOf(layout)
    stage.show({ ...layout, cameraSize: cameraScale * layout.cameraSize }, shown)
    list.show(shown)
    showDetails(selected && shown.includes(selected.layer) ? selected : undefined)
  }
  const add = (name: string, file: CameraFile): void => {
    const [first] = layers
    layers = withFile(layers, name, file)
    const layer = layers.at(-1)!
    const card = fileCard(layer, first, {
      onToggle: (isShown) => {
        hidden[isShown ? 'delete' : 'add'](layer)
        refresh()
      },
      onRemove: () => {
        layers = layers.filter((other) => other !== layer)
        hidden.delete(layer)
        card.remove()
        refresh()
      },
    })
    cards.append(card)
  }

  const panel = element('aside')
  document.body.append(panel)
  const stage = makeStage(document.body, { onPick: choose, onLook })
  const list = makeList(choose)
  const opener = makeOpener(
    (name, file) => {
      add(name, file)
      refresh()
      stage.fit()
    },
    () => layers[0]?.file.cameras[0]?.camera.size,
  )
  const { bar, corner } = makeTools(stage, list, {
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
      if (!opener.notice.hidden) opener.notice.hidden = true
      else if (!stage.leave()) select(undefined)
    },
  })
  panel.append(
    element('header.brand', {}, element('h1', {}, 'alidade'), corner),
    cards,
    opener.buttons,
    list.root,
    details,
  )
  stage.root.append(bar, banner, caption, opener.notice)

  for (const { name, file } of files) add(name, file)
  refresh()
  stage.reset()
  // With nothing to choose between, the numbers are what the user came for.
  if (layers.length === 1 && layers[0]!.order.length === 1) showDetails({ layer: layers[0]!, index: 0 })
}
