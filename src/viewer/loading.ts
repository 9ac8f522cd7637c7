// Reading files that the user hands to the page.
import * as E from 'fp-ts/lib/Either.js'
import type { Size } from '../camera/types.js'
import type { Advice } from '../formats/io/input/advice.js'
import { refuseCall, type FormatError } from '../formats/io/input/faults.js'
import { type ByteSource, type InputFile, toInputFile } from '../formats/io/input/inputFile.js'
import { guarded, readInput } from '../formats/io/reading.js'
import { recognise } from '../formats/io/recognition.js'
import { registry } from '../formats/io/registry.js'
import type { CameraFile } from '../formats/model/types.js'
import { isUrdf, NO_CAMERAS } from '../formats/urdf/marks.js'
import { readUrdf } from '../formats/urdf/read.js'
import type { Robot } from '../scene/Robot.js'
import { listed } from '../text/wording.js'
import { isPhotograph } from './photographs.js'

/** Files under their paths. */
export type Dropped = ReadonlyMap<string, Blob>

const HEAD_BYTES = 2 ** 16
const LARGEST_PIECE = 2 ** 30

/**
 * Readers cannot wait, and a browser's files make them. So a read of bytes that are not yet loaded fails and is noted,
 * and the reader starts again once they are. Of a huge image, only the head and the directory are ever loaded.
 */
const lazySource = (
  blob: Blob,
  isNeeded: boolean,
  onRead: () => void,
): ByteSource & { readonly catchUp: () => Promise<boolean> } => {
  const loaded: { readonly offset: number; readonly bytes: Uint8Array }[] = []
  let wanted: readonly [offset: number, length: number] | undefined = isNeeded ? [0, HEAD_BYTES] : undefined
  return {
    length: blob.size,
    read: (offset, length) => {
      onRead()
      const piece = loaded.find(
        (piece) => piece.offset <= offset && offset + length <= piece.offset + piece.bytes.length,
      )
      if (piece) return piece.bytes.subarray(offset - piece.offset, offset - piece.offset + length)
      wanted ??= [offset, Math.max(length, Math.min(HEAD_BYTES * 16 ** loaded.length, LARGEST_PIECE))]
      throw new Error('the bytes are not loaded yet')
    },
    catchUp: async () => {
      if (!wanted) return false
      const [offset, length] = wanted
      wanted = undefined
      loaded.push({ offset, bytes: new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()) })
      return true
    },
  }
}

/** A project has thousands of pictures, and none holds a camera. */
const isPassedOver = (path: string): boolean => isPhotograph(path) || /(^|\/)\.|\.(exr|heic|npy)$/i.test(path)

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

/** What came of one model. `used` are the files that were read for it. */
export interface Loaded {
  readonly name: string
  readonly result: E.Either<FormatError, CameraFile>
  readonly robot?: Robot
  readonly used: ReadonlySet<string>
  /** Reads it again, with the size that it lacked. */
  readonly withSize: (size: Size) => Promise<Loaded>
}

/** Reads the model that some files are, or else the one that starts at the file `only`. It never rejects. */
const load = async (files: Dropped, only?: string, size?: Size): Promise<Loaded> => {
  const used = new Set<string>()
  const sources = [...files].map(
    ([path, blob]) => [path, lazySource(blob, path === (only ?? path), () => used.add(path))] as const,
  )
  const catchUp = async (): Promise<boolean> =>
    (await Promise.all(sources.map(([, source]) => source.catchUp()))).includes(true)
  const choose = (all: readonly InputFile[]): readonly InputFile[] => {
    const own = all.find(({ name }) => name === only)
    const format = own && registry.find(({ recognises }) => recognises(own))
    const chosen = !own ? all : format?.gathers ? all.filter(format.recognises) : [own]
    used.clear()
    for (const { name } of chosen) used.add(name)
    return chosen
  }
  const whenLoaded = async <A>(attempt: () => A): Promise<A> => {
    await catchUp()
    for (;;) {
      const result = attempt()
      if (!(await catchUp())) return result
    }
  }
  const read = (observations: boolean): Promise<Loaded['result']> =>
    whenLoaded(() =>
      readInput(
        (files) => recognise(registry, choose(files), undefined),
        Object.fromEntries(sources),
        { size, observations },
        pageAdvice,
      ),
    )
  const readRobot = (): E.Either<FormatError, Robot | undefined> => {
    const own = sources.find(([path]) => path === only)
    const file = own && toInputFile(...own)
    return file && isUrdf(file) ? readUrdf(file) : E.right(undefined)
  }
  let robot: Robot | undefined
  // Tracks that cannot be read are no reason to hide the cameras.
  const readWhole = async (): Promise<Loaded['result']> => {
    const described = await whenLoaded(() => guarded('', readRobot))
    if (E.isLeft(described)) return described
    robot = described.right
    if (robot) return E.right(NO_CAMERAS)
    const whole = await read(true)
    if (E.isRight(whole)) return whole
    const note = `its observations are not shown: ${whole.left.message}`
    return E.map((file: CameraFile) => ({ ...file, warnings: [...file.warnings, note] }))(await read(false))
  }
  const result = await readWhole().catch((error: unknown) =>
    refuseCall('io-failed', `the browser could not read it: ${(error as Error).message}`),
  )
  const name =
    only === undefined
      ? nameOfDropped(files)
      : listed([only, ...[...used].filter((path) => path !== only)], { most: 1 })
  return { name, result, robot, used, withSize: (given) => load(files, only, given) }
}

const MOST_MODELS = 50

/** Each file is a model, unless the reader of another asks for it. */
const loadEach = async (files: Dropped): Promise<Loaded[]> => {
  let all: Loaded[] = []
  for (const path of [...files.keys()].sort()) {
    if (all.some(({ used }) => used.has(path))) continue
    if (all.length === MOST_MODELS) {
      const message = `the page takes ${MOST_MODELS} models at once, and passed over the files from here on`
      return [...all, { ...all[0]!, name: path, result: refuseCall('too-large', message) }]
    }
    const next = await load(files, path)
    const isPart = ({ used }: Loaded): boolean => [...used].every((other) => next.used.has(other))
    all = [...all.filter((earlier) => !isPart(earlier)), next]
  }
  return all
}

/** The models among what was dropped: one for each folder, and those of the loose files. */
export const loadAll = async (dropped: Dropped): Promise<Loaded[]> => {
  const folderOf = (path: string): string => path.slice(0, path.indexOf('/') + 1)
  const all: Loaded[] = []
  for (const folder of new Set([...dropped.keys()].map(folderOf))) {
    const inside = [...dropped].filter(([path]) => folderOf(path) === folder)
    const files = new Map(inside.filter(([path]) => !isPassedOver(path)))
    const whole = folder === '' ? undefined : await load(files)
    const code = whole && E.isLeft(whole.result) ? whole.result.left.code : undefined
    if (!whole || code === 'several-models') all.push(...(await loadEach(files)))
    else if (code !== 'no-model' || !inside.some(([path]) => isPhotograph(path))) all.push(whole)
  }
  return all
}

/** The folder that the files share, or else the first of them. */
export const nameOfDropped = (files: Dropped): string => {
  const [first = 'the folder', ...others] = files.keys()
  const folder = first.slice(0, first.indexOf('/') + 1)
  if (folder !== '' && others.every((path) => path.startsWith(folder))) return folder.slice(0, -1)
  return listed([first, ...others], { most: 1 })
}
