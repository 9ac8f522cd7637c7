// Reading files that the user hands to the page.
import * as E from 'fp-ts/lib/Either.js'
import type { Size } from '../camera/types.js'
import type { LoadedFormat } from '../formats/format.js'
import type { Advice } from '../formats/io/input/advice.js'
import { refuse, refuseCall, type FormatError, withAdvice } from '../formats/io/input/faults.js'
import type { InputFile } from '../formats/io/input/inputFile.js'
import { isHidden, isPicture } from '../formats/io/input/passedOver.js'
import { guarded, readMatch } from '../formats/io/reading.js'
import { recognise } from '../formats/io/recognition.js'
import { registry } from '../formats/io/registry.js'
import type { CameraFile } from '../formats/model/types.js'
import { photographs as plainPictures } from '../formats/programs/exif/marks.js'
import { isUrdf, NO_CAMERAS } from '../formats/urdf/marks.js'
import { readUrdf } from '../formats/urdf/read.js'
import { addTo } from '../numeric/groups.js'
import type { Robot } from '../scene/Robot.js'
import { listed } from '../text/wording.js'
import { type Dropped, folderOf, lend, type WithFiles } from './blobs.js'
import { isPhotograph } from './photographs.js'

export type { Dropped }

/** The page has no options, and asks for a missing size with a form. */
const pageAdvice: Advice = {
  'needs-size': '',
  'unknown-format': '',
  'file-exists': '',
  'window-size': 'if the viewer had menus or panels, the image was smaller',
  'needs-intrinsics': '',
  'rotation-order': '',
  'few-images': '',
  'applied-transform': 'they are shown as they are stored',
}

/** What came of one model, or of the files that hold none. */
export interface Loaded {
  readonly name: string
  readonly result: E.Either<FormatError, CameraFile>
  readonly robot?: Robot
  /** The files that were read for it. */
  readonly used: ReadonlySet<string>
  /** Reads it again. It is there if the image size is what it lacked. */
  readonly withSize?: (size: Size) => Promise<Loaded[]>
}

/** The files at which the reading of a model starts: one, or all that its format gathers. */
type Paths = readonly [string, ...string[]]

const [MOST_MODELS, MOST_CAUSES] = [50, 10]

const isShown = ({ result }: Loaded): boolean => E.isRight(result)

/** The folder that was dropped, or `''` for a loose file. */
const rootOf = (path: string): string => path.slice(0, path.indexOf('/') + 1)

const groupsOf = (paths: readonly string[], keyOf: (path: string) => string): Paths[] => {
  const groups = new Map<string, [string, ...string[]]>()
  for (const path of paths) addTo(groups, keyOf(path), path)
  return [...groups.values()]
}

/** Reads one model. It never rejects. */
const load = async (withFiles: WithFiles, paths: Paths, size?: Size): Promise<Loaded> => {
  const [first] = paths
  let robot: Robot | undefined
  const read = (fileAt: (path: string) => InputFile, observations: boolean): Loaded['result'] => {
    if (isUrdf(fileAt(first))) return E.map((found: Robot) => ((robot = found), NO_CAMERAS))(readUrdf(fileAt(first)))
    const match = recognise(registry, [fileAt(first)], undefined)
    if (E.isLeft(match)) return E.left(withAdvice(pageAdvice)(match.left))
    const gathered = paths.length > 1 ? paths.map(fileAt) : undefined
    return readMatch({ ...match.right, gathered }, { size, observations }, pageAdvice)
  }
  const attempt = (observations: boolean) => withFiles((fileAt) => guarded(first, () => read(fileAt, observations)))
  const whole = await attempt(true)
  // Tracks that cannot be read are no reason to hide the cameras.
  const last = E.isLeft(whole.result) ? await attempt(false) : whole
  const notes = E.isLeft(whole.result) ? [`its observations are not shown: ${whole.result.left.message}`] : []
  const result =
    E.isRight(last.result) || last.failure === undefined
      ? E.map((file: CameraFile) => ({ ...file, warnings: [...file.warnings, ...notes] }))(last.result)
      : refuseCall('io-failed', `the browser could not read it: ${last.failure}`)
  const used = new Set([...paths, ...[...whole.used, ...last.used].filter((path) => !isPicture(path))])
  return { name: listed([...used], { most: 1 }), result, robot, used }
}

/** Parts paths where they first differ: by folder, or into single files. */
const branchesOf = (paths: Paths): Paths[] => {
  const depth = paths[0].split('/').findIndex((part, i) => paths.some((path) => path.split('/')[i] !== part))
  return groupsOf(paths, (path) => path.split('/')[depth]!)
}

/** Reads files as one model if they are one. Otherwise they are read apart, so that a bad file hides no good one. */
const loadGathered = async (withFiles: WithFiles, paths: Paths, size?: Size, splits = 0): Promise<Loaded[]> => {
  const loaded = await load(withFiles, paths, size)
  if (E.isRight(loaded.result)) return [loaded]
  const { code, faults, format } = loaded.result.left
  const lacksSize = code === 'needs-size'
  const whole = lacksSize ? { ...loaded, withSize: (given: Size) => loadGathered(withFiles, paths, given) } : loaded
  const isBlamed = (path: string): boolean => faults.some(({ file }) => file === path)
  const parts = code === 'several-models' ? branchesOf(paths) : groupsOf(paths, (path) => (isBlamed(path) ? path : ''))
  const sharesSize = lacksSize && registry.some(({ id, isFolder }) => id === format && isFolder)
  if (parts.length === 1 || sharesSize || splits === MOST_MODELS) return [whole]
  const apart: Loaded[] = []
  for (const part of parts) apart.push(...(await loadGathered(withFiles, part, size, splits + 1)))
  return lacksSize && !apart.some(isShown) ? [whole] : apart
}

/** What a file is by itself: of a format, a robot, a TIFF with no RPC, or none of them. */
type Kind = LoadedFormat | 'robot' | 'photograph' | undefined

const kindOf = (file: InputFile): Kind =>
  E.getOrElse((): Kind => undefined)(
    guarded<Kind>('', () => {
      if (isUrdf(file)) return E.right('robot')
      const match = recognise(registry, [file], undefined)
      if (E.isLeft(match)) return match
      return E.right(!match.right.image && plainPictures.isNoRival(file) ? 'photograph' : match.right.format)
    }),
  )

const refusal = (name: string, result: Loaded['result']): Loaded => ({ name, result, used: new Set() })

/** Each start is a model, unless the reader of another asks for its files. */
const loadModels = async (withFiles: WithFiles, starts: readonly Paths[]): Promise<Loaded[]> => {
  let all: Loaded[] = []
  const covers = (whole: Loaded, part: Loaded): boolean =>
    (isShown(whole) || !isShown(part)) && [...part.used].every((path) => whole.used.has(path))
  for (const paths of starts) {
    if (all.some((model) => isShown(model) && paths.every((path) => model.used.has(path)))) continue
    for (const next of await loadGathered(withFiles, paths))
      if (!all.some((earlier) => covers(earlier, next)))
        all = [...all.filter((earlier) => !covers(next, earlier)), next]
    if (all.length > MOST_MODELS) {
      const message = `the page takes ${MOST_MODELS} models at once, and passed over the files from here on`
      return [...all.slice(0, MOST_MODELS), refusal(all[MOST_MODELS]!.name, refuseCall('too-large', message))]
    }
  }
  return all
}

/** As the command does, the page opens any file that it is handed, but no picture in a folder. */
const isOpened = (path: string): boolean => rootOf(path) === '' || !isPicture(path)

/** One refusal for the files that are part of no model, with the cause of each. A project has many. */
const refuseRest = async (withFiles: WithFiles, paths: readonly string[]): Promise<Loaded> => {
  const causes: FormatError[] = []
  for (const path of paths.slice(0, MOST_CAUSES)) {
    const result = isOpened(path)
      ? (await load(withFiles, [path])).result
      : refuse({ name: path }, '', 'in a folder, this is taken for a picture; if it holds cameras, add it by itself')
    if (E.isLeft(result)) causes.push(result.left)
  }
  const more = paths.length > MOST_CAUSES ? [`and ${paths.length - MOST_CAUSES} more that are no camera files`] : []
  const message = [...causes.map(({ message }) => message), ...more].join('\n')
  const faults = causes.flatMap(({ faults }) => faults)
  return refusal(listed(paths, { most: 1 }), E.left({ code: 'unknown-format', message, faults }))
}

/** It keeps the name when it is read again, unless it then falls apart. */
const renamed = (name: string, { withSize, ...model }: Loaded): Loaded => ({
  ...model,
  name,
  withSize:
    withSize &&
    (async (size) => (await withSize(size)).map((one, _, all) => (all.length > 1 ? one : { ...one, name }))),
})

/** Accounts for every file that is not hidden: it is part of a model, a photograph, or refused. */
export const loadAll = async (dropped: Dropped): Promise<{ models: Loaded[]; photographs: Dropped }> => {
  const withFiles = lend(dropped)
  const isVisible = (path: string): boolean => rootOf(path) === '' || !path.split('/').slice(1).some(isHidden)
  const paths = [...dropped.keys()].filter(isVisible).sort()
  const opened = paths.filter((path) => isOpened(path) && !isPhotograph(path))
  const { result: kinds } = await withFiles((fileAt) => new Map(opened.map((path) => [path, kindOf(fileAt(path))])))
  const isPhoto = (path: string): boolean => isPhotograph(path) || kinds.get(path) === 'photograph'
  const modelOf = (path: string): string => {
    const kind = kinds.get(path)
    return typeof kind === 'object' && kind.gathers ? `${(kind.isFolder ? rootOf : folderOf)(path)}/${kind.id}` : path
  }
  const starts = groupsOf(
    opened.filter((path) => kinds.get(path) && !isPhoto(path)),
    modelOf,
  )
  const found = await loadModels(withFiles, starts)
  const rootOfModel = ({ used: [first = ''] }: Loaded): string => rootOf(first)
  const named = (model: Loaded): Loaded => {
    const root = rootOfModel(model)
    const isAlone = root !== '' && found.every((other) => other === model || rootOfModel(other) !== root)
    return isAlone ? renamed(root.slice(0, -1), model) : model
  }
  const rest = paths.filter((path) => !kinds.get(path) && !isPhoto(path) && !found.some(({ used }) => used.has(path)))
  return {
    models: [...found.map(named), ...(rest.length > 0 ? [await refuseRest(withFiles, rest)] : [])],
    photographs: new Map(paths.filter(isPhoto).map((path) => [path, dropped.get(path)!])),
  }
}

/** The folder that the files share, or else the first of them. */
export const nameOfDropped = (files: Dropped): string => {
  const [first = 'the folder', ...others] = files.keys()
  const folder = first.slice(0, first.indexOf('/') + 1)
  if (folder !== '' && others.every((path) => path.startsWith(folder))) return folder.slice(0, -1)
  return listed([first, ...others], { most: 1 })
}
