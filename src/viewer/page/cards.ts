// The parts of the panel that tell of one file or one camera.
import { type Entry, type Layer, nameOf } from '../layer.js'
import { detailsOf, summaryOfFile, verdictOf } from '../wording.js'
import { button, element, tinted } from './dom.js'

export const closeButton = (label: string, onclick: () => void): HTMLButtonElement =>
  Object.assign(button('×', label, onclick), { className: 'close', ariaLabel: label })

export interface FileActions {
  readonly onToggle: (isShown: boolean) => void
  readonly onRemove: () => void
}

/** `first` is the file that it lies over, if any. */
export const fileCard = (layer: Layer, first: Layer | undefined, { onToggle, onRemove }: FileActions): HTMLElement => {
  const toggle = element('input', { type: 'checkbox', checked: true })
  toggle.addEventListener('change', () => {
    onToggle(toggle.checked)
  })
  const verdict = first && verdictOf(first, layer)
  const card = element(
    'li',
    {},
    element('label', { title: layer.name }, toggle, element('span.name', {}, layer.name)),
    first && closeButton(`Remove ${layer.name}`, onRemove),
    element('small', {}, summaryOfFile(layer.file)),
    verdict && element(verdict.agrees ? 'small.agrees' : 'small.differs', {}, verdict.text),
    ...layer.file.warnings.map((warning) => element('small.warning', {}, `Note: ${warning}`)),
  )
  return tinted(card, layer.hue)
}

export const cameraCard = (layers: readonly Layer[], entry: Entry, onClose: () => void): HTMLElement[] => [
  element('header', {}, element('h2', {}, nameOf(entry)), closeButton('Close the details', onClose)),
  element(
    'dl',
    { tabIndex: 0 },
    ...detailsOf(layers, entry).flatMap(([label, value]) => [element('dt', {}, label), element('dd', {}, value)]),
  ),
]
