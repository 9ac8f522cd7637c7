import type { Camera } from '../camera/types.js'
import type { CameraFile } from '../formats/model/types.js'

/** One file on the page. */
export interface Layer {
  readonly name: string
  readonly file: CameraFile
  /** Which of the page's colours it has. */
  readonly hue: number
  /** The indices of its cameras, in the order of the list and of the path. */
  readonly order: readonly number[]
}

/** One camera of one file. */
export interface Entry {
  readonly layer: Layer
  readonly index: number
}

/** How many colours the style sheet has for files. */
export const HUES = 6

/** By name, with `9` before `10`, since programs such as COLMAP list images in the order that they were solved. */
const orderOf = ({ cameras }: CameraFile): number[] => {
  const collator = new Intl.Collator('en', { numeric: true })
  const indices = [...cameras.keys()]
  return cameras.some(({ name }) => name === '')
    ? indices
    : indices.sort((a, b) => collator.compare(cameras[a]!.name, cameras[b]!.name))
}

/** The layers with one more, in the first colour that is least used. */
export const withFile = (layers: readonly Layer[], name: string, file: CameraFile): Layer[] => {
  const uses = Array.from({ length: HUES }, (_, hue) => layers.filter((layer) => layer.hue === hue).length)
  return [...layers, { name, file, hue: uses.indexOf(Math.min(...uses)), order: orderOf(file) }]
}

export const cameraOf = ({ layer, index }: Entry): Camera => layer.file.cameras[index]!.camera

/** A camera with no name goes by its file's, if it is the only one there. */
export const nameOf = ({ layer, index }: Entry): string =>
  layer.file.cameras[index]!.name || (layer.order.length === 1 ? layer.name : `Camera ${index}`)

export const isSameEntry = (a: Entry | undefined, b: Entry | undefined): boolean =>
  a?.layer === b?.layer && a?.index === b?.index

/** The cameras whose name holds the text, in any case, or whose index it is. */
export const entriesOf = (layers: readonly Layer[], filter = ''): Entry[] => {
  const fold = (text: string): string => text.normalize().toLowerCase()
  const wanted = fold(filter.trim())
  return layers
    .flatMap((layer) => layer.order.map((index) => ({ layer, index })))
    .filter((entry) => wanted === '' || String(entry.index) === wanted || fold(nameOf(entry)).includes(wanted))
}
