// Camera files on disk. Only the format that is needed is loaded, with its parser.
import { basename, dirname, normalize, parse } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { catalogue } from '../../formats/catalogue.js'
import { optionAdvice, type Advice } from '../../formats/io/input/advice.js'
import { fromFaults, refuse, refuseCall, withAdvice, type FormatError } from '../../formats/io/input/faults.js'
import { readMatch } from '../../formats/io/reading.js'
import { formatOf, recognise } from '../../formats/io/recognition.js'
import type { Writing } from '../../formats/io/writing.js'
import type { CameraFile, DecodeOptions, Encoded, EncodeOptions, Loss } from '../../formats/model/types.js'
import { amountsOf, leftOutOf } from './amounts.js'
import { namesFolder } from './destinations.js'
import { statOf, type ShowStep, withDisk } from './disk.js'
import { leftoversOf, shadowWarnings } from './guards.js'
import { withImageEndings } from './images.js'
import { type Input, inputsSoFar, recordingInputs } from './inputs.js'
import { faultThrown } from './refusal.js'
import type { Saving } from './saving.js'

type Outcome<A> = Promise<E.Either<FormatError, A>>

/** Settings for writing to disk. */
export interface WriteOptions extends Omit<EncodeOptions, 'name'> {
  /** Allows files that exist to be replaced. */
  readonly force?: boolean
  /**
   * Refuses to write with a loss of more pixels than this. It is 0.01 unless given, and `Infinity` allows all. A writer
   * may use up one that is given, as for `CameraFile.encode`.
   */
  readonly maxLoss?: number
  /** Refuses to write with any loss at all, whether or not it moves a pixel. */
  readonly lossless?: boolean
  /**
   * The path that the cameras were read from. Images that are named without their ending are sought beside it, and none
   * of its files is replaced by files that hold less, such as fewer cameras, even with `force`.
   */
  readonly source?: string
}

/** What was written. */
export interface Written {
  readonly paths: readonly string[]
  readonly losses: readonly Loss[]
  /** The warnings of `CameraFile.encode`, and what in the folder may keep other programs from reading the new files. */
  readonly warnings: readonly string[]
}

/** Turns what `node:fs` throws into a failure that names the path and the cause, without a code or the name of a call. */
const attempt = async <A>(path: string, run: () => Outcome<A>): Outcome<A> => {
  try {
    return await run()
  } catch (thrown) {
    const fault = faultThrown(thrown, path)
    if (!fault) throw thrown
    return E.left(fromFaults([fault]))
  }
}

/** What reads a file once its format is known. */
export type MatchReader = (...given: Parameters<typeof readMatch>) => ReturnType<typeof readMatch> | Outcome<CameraFile>

/** As `readCameraFile`, with remedies in the caller's words, and progress. */
export const readAdvised = (
  path: string,
  options: DecodeOptions,
  advice: Advice,
  show?: ShowStep,
  reader: MatchReader = readMatch,
): Outcome<CameraFile> =>
  attempt(path, () =>
    withDisk(async (disk) => {
      const match = recognise(catalogue, disk.filesAt(path), options.format, path, () => disk.jpegsAt(path))
      if (E.isLeft(match)) return E.left(withAdvice(advice)(match.left))
      const { file, gathered = [file], format } = match.right
      // The rest of a folder was only looked at.
      disk.input.files.clear()
      for (const { name } of gathered) disk.input.files.add(name)
      const read = await reader({ ...match.right, format: await format.load() }, options, advice)
      if (E.isRight(read)) disk.input.model = { path, format: format.id, amounts: amountsOf(read.right) }
      return read
    }, show),
  )

/**
 * Reads a camera file, or the model in a folder such as a COLMAP project. Any file of a COLMAP model stands for the
 * whole. Of an image only the header is read, and a file that another names is never sought outside that one's folder.
 * Whatever is wrong with the files is a `Left`.
 */
export const readCameraFile = (path: string, options: DecodeOptions = {}): Outcome<CameraFile> =>
  readAdvised(path, options, optionAdvice)

/** As `CameraFile.encode`, for the file or folder that `saveEncoded` will write at `path`. */
export const encodeFor =
  (path: string, format: string, options: WriteOptions = {}) =>
  (file: CameraFile): Outcome<Writing> =>
    attempt(path, async () => {
      const found = formatOf(catalogue, format)
      if (E.isLeft(found)) return found
      const [{ write }, loaded] = await Promise.all([import('../../formats/io/writing.js'), found.right.load()])
      const stem = parse(path).name
      const name = !loaded.isFolder && /^\w[\w .-]*$/.test(stem) ? stem : undefined
      const { source } = options
      const isRenamed = source !== undefined && loaded.imageNames !== undefined && format !== file.format
      return write(loaded, isRenamed ? await withImageEndings(source, file) : file, {
        ...options,
        name,
        // To accept every loss is no reason to make one.
        maxLoss: options.lossless ? 0 : Math.min(options.maxLoss ?? 0, 1),
      })
    })

/** Writes what `encodeFor` gave, whole or not at all. The warnings of the result start with those of the encoding. */
export const saveEncoded =
  (path: string, format: string, { force = false }: WriteOptions, saving: Saving) =>
  ({ files, losses, warnings = [] }: Encoded): Outcome<Written> =>
    attempt(path, async () => {
      const isFolder = catalogue.some(({ id, isFolder }) => id === format && isFolder)
      if (path === '') return refuseCall('bad-argument', 'the path to write to is empty')
      if (!isFolder && namesFolder(path))
        return refuse({ name: path }, '', `this names a folder, but ${format} is written as a file`, 'bad-argument')
      const folder = isFolder ? normalize(path) : dirname(path)
      const named = Object.entries(files).map(
        ([name, bytes], i) => [!isFolder && i === 0 ? basename(path) : name, bytes] as const,
      )
      const names = named.map(([name]) => name)
      const obsolete = isFolder ? leftoversOf(folder, names).own : []
      // A program that only reads need not load what watches for signals.
      const { saveFiles } = await import('./saving.js')
      const paths = await saveFiles(folder, Object.fromEntries(named), force, { ...saving, obsolete })
      return E.right({
        paths,
        losses,
        warnings: [...warnings, ...(isFolder ? await shadowWarnings(folder, names) : [])],
      })
    })

const objectionTo = (losses: readonly Loss[], { maxLoss = 0.01, lossless }: WriteOptions): string | undefined => {
  if (lossless && losses.length > 0) return `no loss is allowed, but ${losses.map(({ message }) => message).join('; ')}`
  const excess = losses.find(({ pixels }) => !(pixels <= maxLoss))
  return (
    excess &&
    `${excess.message}; that is ${excess.pixels} pixels, and the most allowed is ${maxLoss}; pass a larger maxLoss to accept it`
  )
}

/** Reads the source of a file again, to learn what files it has and what they hold. A pipe cannot be read twice. */
const sourcesAt = (source: string, file: CameraFile): Promise<readonly Input[]> =>
  recordingInputs(async () => {
    if (statOf(source)?.isFIFO()) return []
    const options = { size: file.cameras[0]?.camera.size, intrinsics: file }
    // A folder may hold a model in two formats, and an image is not in the format of its sidecar.
    if (E.isLeft(await readCameraFile(source, { ...options, format: file.format })))
      await readCameraFile(source, options)
    return inputsSoFar().slice(-1)
  })

/**
 * Writes a camera file whole or not at all, and replaces nothing unless `force` is set. `path` is a folder for a format
 * with `isFolder`, such as COLMAP, and otherwise the file itself. Whatever keeps it from writing is a `Left`.
 */
export const writeCameraFile =
  (path: string, format: string, options: WriteOptions = {}) =>
  async (file: CameraFile): Outcome<Written> => {
    const writing = await encodeFor(path, format, options)(file)
    if (E.isLeft(writing)) return writing
    const { encoded } = writing.right
    const objection = objectionTo(encoded.losses, options)
    if (objection !== undefined) return refuse({ name: path }, '', objection, 'too-lossy')
    const { source } = options
    const sources = source !== undefined && statOf(normalize(path)) ? await sourcesAt(source, file) : []
    const remake = { sources, format, leftOut: leftOutOf(sources, file), losses: encoded.losses }
    return saveEncoded(path, format, options, { inputs: sources, remake })(encoded)
  }
