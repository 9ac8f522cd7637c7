// COLMAP names an image within its folder of images, and NeRF by its path from the JSON. A program that is given the
// other kind of name finds no image.
import imageNames from 'catalogue:imageNames'
import { count, listed, quote } from '../../text/wording.js'
import type { Signature } from '../format.js'
import { repeatedNamesOf } from '../model/label.js'
import type { CameraFile } from '../model/types.js'
import { fromCommonFolder, isAbsolute, type Renaming } from './absoluteNames.js'
import { noteIf } from './input/notes.js'

const imageNamesOf = (format: string): Signature['imageNames'] => imageNames.find(([id]) => id === format)?.[1]

/** Whether a name ends as that of an image does. */
export const hasImageEnding = (name: string): boolean => /\.[a-z][a-z\d]{1,4}$/i.test(name)

const tidied = (path: string): string => path.replaceAll('\\', '/').replace(/^(?:\.\/)+|^\.$|\/+$/g, '')

/** Alidade's own formats keep names of either kind, so there the names must show theirs. */
const namingOf = ({ format, cameras }: CameraFile, folder: string): Signature['imageNames'] => {
  if (!format.startsWith('alidade-')) return imageNamesOf(format)
  if (cameras.some(({ calibration }) => calibration?.model !== undefined)) return 'in-folder'
  return cameras.every(({ name }) => name.startsWith('./') || name.startsWith(`${folder}/`)) ? 'path' : 'either'
}

/** A file with other names, and what there is to say of them. */
interface Renamed {
  readonly file: CameraFile
  readonly warnings: readonly string[]
}

const toPaths = (names: readonly string[], folder: string): Renaming => ({
  names: names.map((name) => (name === '' || isAbsolute(name) ? name : `${folder}/${tidied(name)}`)),
  warnings: [],
})

/** One image that lies elsewhere keeps all the paths whole, since the names must all start in one folder. */
const intoFolder = (names: readonly string[], folder: string): Renaming => {
  const paths = names.map(tidied)
  const outside = paths.find((path) => path !== '' && !path.startsWith(`${folder}/`))
  return outside === undefined
    ? { names: paths.map((path) => path.slice(folder.length + 1)), warnings: [] }
    : {
        names: paths,
        warnings: [`${quote(outside)} is not in ${quote(folder)}, so the folder of images is that of the input itself`],
      }
}

/** What will keep the next program from finding an image for each camera. */
const warningsOf = (names: readonly string[], needsEnding: boolean): readonly string[] => {
  const given = names.filter((name) => name !== '')
  const repeated = repeatedNamesOf(names)
  const bare = needsEnding ? given.filter((name) => !hasImageEnding(name)) : []
  const such = (list: readonly string[]): string => `${count(list.length, 'camera')}, such as ${quote(list[0] ?? '')}`
  return [
    ...noteIf(given.length < names.length, `no image is named for ${count(names.length - given.length, 'camera')}`),
    ...noteIf(repeated.length > 0, `several cameras name one image: ${listed(repeated.map(quote), { most: 3 })}`),
    ...noteIf(bare.length > 0, `the image's ending is not known for ${such(bare)}`),
  ]
}

const renamed = (file: CameraFile, names: readonly string[]): CameraFile => ({
  ...file,
  cameras: file.cameras.map((named, i) => ({ ...named, name: names[i]! })),
})

/** The file with its absolute paths made relative, and put after `prefix`. A name such as ROS's `/stereo/left` is no path. */
export const withRelativeNames = (file: CameraFile, imagesFolder?: string, prefix = ''): Renamed => {
  const isPath = (name: string): boolean =>
    isAbsolute(name) && (imageNamesOf(file.format) !== undefined || hasImageEnding(name))
  const given = file.cameras.map(({ name }) => name)
  const paths = given.filter(isPath)
  if (paths.length === 0) return { file, warnings: [] }
  const { names, warnings } = fromCommonFolder(paths, imagesFolder)
  let next = 0
  const relative = given.map((name) => (isPath(name) ? prefix + names[next++]! : name))
  return { file: renamed(file, relative), warnings }
}

/** Absolute paths stay with their own program, in alidade's formats, and in Meshroom's, which opens no others. */
const keepsPaths = (format: string, { format: source }: CameraFile): boolean =>
  [source.split('-')[0], 'alidade', 'meshroom'].includes(format.split('-')[0])

/** The file with its names as a format's programs will look for them. `imagesFolder` is as in `EncodeOptions`. */
export const namedFor = (format: string, source: CameraFile, imagesFolder: string | undefined): Renamed => {
  const [wanted, folder] = [imageNamesOf(format), tidied(imagesFolder ?? 'images')]
  const absolute = source.cameras.filter(({ name }) => isAbsolute(name))
  if (wanted === undefined && absolute.length === 0) return { file: source, warnings: [] }
  const own = namingOf(source, folder)
  const isAllAbsolute = absolute.length === source.cameras.length
  const prefix = own === 'path' && !isAllAbsolute && folder !== '' ? `${folder}/` : ''
  const relative = keepsPaths(format, source)
    ? { file: source, warnings: [] }
    : withRelativeNames(source, imagesFolder, prefix)
  if (wanted === undefined) return relative
  const { file } = relative
  const naming = isAllAbsolute && file !== source ? 'in-folder' : own
  const given = file.cameras.map(({ name }) => name)
  const isKnown = naming === 'in-folder' || naming === 'path' || imagesFolder !== undefined
  const isKept = folder === '' || naming === wanted || wanted === 'either' || !isKnown
  const { names, warnings } = isKept
    ? { names: given, warnings: [] }
    : (wanted === 'path' ? toPaths : intoFolder)(given, folder)
  const needsEnding = format !== file.format && (wanted === 'path' || format.startsWith('colmap-'))
  return {
    file: isKept ? file : renamed(file, names),
    warnings: [...relative.warnings, ...warnings, ...warningsOf(names, needsEnding)],
  }
}
