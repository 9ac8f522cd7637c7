// The parts of the panel that tell of one file, one camera, one point or one control point.
import { type Control, controlsOf } from '../control.js'
import { areComparable, type Entry, type Layer, nameOf } from '../layer.js'
import { detailsOfLens, type OverlayName } from '../overlays.js'
import { positionOf, type Spot, trackOf } from '../tracks.js'
import type { Verdict } from '../verdict.js'
import {
  counted,
  detailsOf,
  detailsOfControl,
  showError,
  showMiss,
  summaryOfControls,
  summaryOfFile,
  summaryOfRobot,
} from '../wording.js'
import { button, closeButton, element, heading, type Row, terms, tinted } from './dom.js'

type Choose = (entry: Entry) => void

const cameraButton = (label: string, entry: Entry, onChoose: Choose): HTMLButtonElement =>
  button(label, 'Look through this camera', onChoose.bind(undefined, entry), { className: 'link name' })

/** The errors of a file's control points together, which open to those of each, the worst first. */
const controlTable = (layer: Layer, onControl: (control: Control) => void): HTMLElement => {
  const distanceOf = ({ error }: Control): number => error.found?.distance ?? -1
  const rowOf = (control: Control): Row => [
    button(control.point.name, 'Show this point', onControl.bind(undefined, control), { className: 'link name' }),
    `${showMiss(control)}${control.point.role === 'check' ? ', check' : ''}`,
  ]
  return element(
    'details.controls',
    {},
    element('summary', {}, summaryOfControls(layer).join('; ')),
    element(
      'dl',
      {},
      ...terms(
        controlsOf(layer)
          .sort((a, b) => distanceOf(b) - distanceOf(a))
          .map(rowOf),
      ),
    ),
  )
}

export interface FileActions {
  readonly onToggle: (isShown: boolean) => void
  readonly onRemove: () => void
  readonly onChoose: Choose
  readonly onControl: (control: Control) => void
}

export interface FileCard {
  readonly root: HTMLElement
  readonly showVerdict: (verdict: Verdict) => void
}

/** `first` is the file that it lies over, if any. */
export const fileCard = (
  layer: Layer,
  first: Layer | undefined,
  { onToggle, onRemove, onChoose, onControl }: FileActions,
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
    layer.controlErrors.length > 0 && controlTable(layer, onControl),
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

export const cameraCard = (
  layers: readonly Layer[],
  entry: Entry,
  onOverlay: (name: OverlayName) => void,
  onClose: () => void,
): HTMLElement[] => {
  const ofLens = detailsOfLens(entry).map(([name, text]): Row => [
    name,
    button(text, 'Show it across the image', onOverlay.bind(undefined, name), { className: 'link' }),
  ])
  const [file, ...rest] = detailsOf(layers, entry)
  return card(nameOf(entry), onClose, [file!, ...ofLens, ...rest])
}

export const controlCard = (control: Control, onChoose: Choose, onClose: () => void): HTMLElement[] => {
  const { layer, point, error } = control
  const marks = point.marks.map(({ camera: index }, i): Row => [
    cameraButton(nameOf({ layer, index }), { layer, index }, onChoose),
    showError(error.marks[i]!),
  ])
  const title = `${point.role === 'check' ? 'Check' : 'Control'} point ${point.name}`
  return card(title, onClose, [...detailsOfControl(control), ...marks])
}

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
