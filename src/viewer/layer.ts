import type { Camera } from '../camera/types.js'
import { type ControlError, controlErrors } from '../formats/check/control.js'
import { isLog } from '../formats/compare/logs.js'
import { inWorldOf } from '../formats/model/place.js'
import type { CameraFile } from '../formats/model/types.js'
import { byNumberedName } from '../text/wording.js'
import type { Errors } from './errors.js'
import type { PosedRobot } from './robot.js'

/** A file that is ready to be shown. */
export interface Opened {
  readonly name: string
  readonly file: CameraFile
  /** The indices that its cameras had, if they were picked from a larger file. */
  readonly indices?: readonly number[]
  readonly errors?: Errors
  /** For a URDF, whose `file` has no cameras. */
  readonly robot?: PosedRobot
}

/** One file on the page. */
export interface Layer extends Opened {
  /** Which of the page's colours it has. */
  readonly hue: number
  /** The indices of its cameras, in the order of the list and of the path. */
  readonly order: readonly number[]
  readonly controlErrors: readonly ControlError[]
}

/** One camera of one file. */
export interface Entry {
  readonly layer: Layer
  readonly index: number
}

/** How many colours the style sheet has for files. */
export const HUES = 6

/** By name, with `9` before `10`, since programs such as COLMAP list images in the order that they were solved. */
const orderOf = (file: CameraFile): number[] => {
  const { cameras } = file
  const indices = [...cameras.keys()]
  return isLog(file) || cameras.some(({ name }) => name === '')
    ? indices
    : indices.sort((a, b) => byNumberedName(cameras[a]!.name, cameras[b]!.name))
}

/** The layers with one more, in the first colour that is least used, and in the world of the first if both lie on the Earth. */
export const withFile = (layers: readonly Layer[], opened: Opened): Layer[] => {
  const uses = Array.from({ length: HUES }, (_, hue) => layers.filter((layer) => layer.hue === hue).length)
  const file = layers[0] ? inWorldOf(layers[0].file)(opened.file) : opened.file
  const hue = uses.indexOf(Math.min(...uses))
  return [...layers, { ...opened, file, hue, order: orderOf(file), controlErrors: controlErrors(file) }]
}

export const areComparable = (a: Layer, b: Layer): boolean => !a.robot && !b.robot

export const cameraOf = ({ layer, index }: Entry): Camera => layer.file.cameras[index]!.camera

/** As `--camera` takes it. */
export const indexOf = ({ layer, index }: Entry): number => layer.indices?.[index] ?? index

export const errorOf = ({ layer, index }: Entry): number => layer.errors?.cameras[index] ?? NaN

/** Those with no error come last. */
export const worstFirst = (a: Entry, b: Entry): number => {
  const rank = (entry: Entry): number =>
    Number.isNaN(errorOf(entry)) ? -1 : Math.min(errorOf(entry), Number.MAX_VALUE)
  return rank(b) - rank(a)
}

/** A camera with no name goes by its file's, if it is the only one there. */
export const nameOf = ({ layer, index }: Entry): string =>
  layer.file.cameras[index]!.name || (layer.order.length === 1 ? layer.name : `Camera ${index}`)

export const isSameEntry = (a: Entry | undefined, b: Entry | undefined): boolean =>
  a?.layer === b?.layer && a?.index === b?.index

export const entriesOf = (layers: readonly Layer[]): Entry[] =>
  layers.flatMap((layer) => layer.order.map((index) => ({ layer, index })))
