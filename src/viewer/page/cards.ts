// The parts of the panel that tell of one file, one camera or one point.
import { areComparable, type Entry, type Layer, nameOf } from '../layer.js'
import { positionOf, type Spot, trackOf } from '../tracks.js'
import type { Verdict } from '../verdict.js'
import { counted, detailsOf, showError, summaryOfFile, summaryOfRobot } from '../wording.js'
import { button, closeButton, element, heading, type Row, terms, tinted } from './dom.js'

type Choose = (entry: Entry) => void

const cameraButton = (label: string, entry: Entry, onChoose: Choose): HTMLButtonElement =>
  button(label, 'Look through this camera', onChoose.bind(undefined, entry), { className: 'link name' })

export interface FileActions {
  readonly onToggle: (isShown: boolean) => void
  readonly onRemove: () => void
  readonly onChoose: Choose
}

export interface FileCard {
  readonly root: HTMLElement
  readonly showVerdict: (verdict: Verdict) => void
}

/** `first` is the file that it lies over, if any. */
export const fileCard = (
  layer: Layer,
  first: Layer | undefined,
  { onToggle, onRemove, onChoose }: FileActions,
): FileCard => {
  const toggle = element('input', { type: 'checkbox', checked: true })
  toggle.addEventListener('change', () => {
    onToggle(toggle.checked)
  })
  const waiting =
    first && areComparable(first, layer)
      ? element('small', {}, `Comparing every camera with ${first.name}…`)
      : undefined
  const card = element(
    'li',
    { ariaLive: 'polite' },
    element('label', { title: layer.name }, toggle, element('span.name', {}, layer.name)),
    first && closeButton(`Remove ${layer.name}`, onRemove),
    element('small', {}, layer.robot ? summaryOfRobot(layer.robot) : summaryOfFile(layer.file)),
    waiting,
    ...layer.file.warnings.map((warning) => element('small.warning', {}, `Note: ${warning}`)),
  )
  const showVerdict = ({ tone, text, worst, unpaired: [alone] = [] }: Verdict): void => {
    waiting!.replaceWith(
      element(`small.${tone}`, {}, text),
      ...(worst ? [cameraButton(`Go to the worst: ${nameOf(worst)}`, worst, onChoose)] : []),
      ...(alone ? [cameraButton(`Go to one with no partner: ${nameOf(alone)}`, alone, onChoose)] : []),
    )
  }
  return { root: tinted(card, layer.hue), showVerdict }
}

const card = (title: string, onClose: () => void, rows: readonly Row[]): HTMLElement[] => [
  heading(title, 'Close the details', onClose),
  element('dl', { tabIndex: 0 }, ...terms(rows)),
]

export const cameraCard = (layers: readonly Layer[], entry: Entry, onClose: () => void): HTMLElement[] =>
  card(nameOf(entry), onClose, detailsOf(layers, entry))

export const pointCard = (spot: Spot, onChoose: Choose, onClose: () => void): HTMLElement[] => {
  const track = trackOf(spot)
  const id = spot.layer.file.points!.ids?.[spot.point] ?? spot.point
  const position = positionOf(spot).map((x) => x.toFixed(4))
  return card(`Point ${id}, seen by ${counted(track.length, 'camera')}`, onClose, [
    ['File', spot.layer.name],
    ['Position', position.join(', ')],
    ...track.map((seen): Row => [cameraButton(nameOf(seen), seen, onChoose), showError(seen.error)]),
  ])
}
