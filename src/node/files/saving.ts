// Writing whole or not at all: the files are made in a hidden folder beside their place, then moved into it.
import * as fs from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { basename, dirname, join, normalize, resolve } from 'node:path'
import { innerPath } from '../../formats/io/input/inputFile.js'
import { unfinishedMarkOf } from '../../formats/io/unfinished.js'
import { listed, quote } from '../../text/wording.js'
import { keepApart, placeFor, type Place } from './destinations.js'
import { statOf } from './disk.js'
import { guardOutputs, type Remake } from './guards.js'
import { type Input, inputsSoFar } from './inputs.js'
import { withCleanUp } from './interruption.js'
import { refusal } from './refusal.js'

/** What a file holds. Pieces are asked for only as it is written. */
type Content = Uint8Array | string | Iterable<Uint8Array>

/** A file to write, or with no bytes one to remove. */
interface Change extends Place {
  readonly bytes?: Content
}

/** The same, with where the new file waits and where the old one is kept until all are in place. */
interface StagedChange extends Change {
  readonly fresh: string
  readonly old: string
}

const remove = (path: string): void => {
  fs.rmSync(path, { recursive: true, force: true, maxRetries: 3 })
}

/** Removes a folder and its parents up to `outermost`, as far as they are empty: another program may be using them. */
const removeEmpty = (folder: string, outermost: string): void => {
  if (fs.readdirSync(folder).length > 0) return
  fs.rmdirSync(folder)
  if (folder !== outermost) removeEmpty(dirname(folder), outermost)
}

/** Unlike `rename`, both of these fail if another program has made the file meanwhile. Some file systems have no links. */
const placeNew = (from: string, to: string): void => {
  try {
    fs.linkSync(from, to)
  } catch {
    fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL)
  }
}

const writeFresh = async ({ fresh, bytes, occupant }: StagedChange): Promise<void> => {
  if (bytes === undefined) return
  // What replaces a file must be on the disk before that file is gone.
  await writeFile(fresh, bytes, { flush: occupant !== undefined })
  if (!occupant) return
  if (process.getuid?.() === 0) fs.chownSync(fresh, occupant.uid, occupant.gid)
  fs.chmodSync(fresh, occupant.mode & 0o7777)
}

/** As many as Node has threads for. */
const MOST_AT_ONCE = 4

/** Pieces take turns, so that few are in memory. A failure waits for the other writes, lest they outlast the cleaning up. */
const writeAll = async (changes: readonly StagedChange[]): Promise<void> => {
  const atOnce = changes.every(({ bytes }) => ArrayBuffer.isView(bytes)) ? MOST_AT_ONCE : 1
  for (let first = 0; first < changes.length; first += atOnce) {
    const writes = changes.slice(first, first + atOnce).map(writeFresh)
    await Promise.allSettled(writes)
    await Promise.all(writes)
  }
}

const apply = ({ target, occupant, bytes, fresh, old }: StagedChange): void => {
  if (bytes === undefined) fs.renameSync(target, old)
  else if (occupant) {
    // The old file keeps its name until the new one takes it, so that there is always one or the other.
    placeNew(target, old)
    fs.renameSync(fresh, target)
  } else placeNew(fresh, target)
}

const undo = ({ target, occupant, bytes, old }: StagedChange): void => {
  if (occupant || bytes === undefined) fs.renameSync(old, target)
  else fs.rmSync(target)
}

/** This is synchronous, so that Ctrl-C waits for it. Only a kill can come between two files, and that leaves the mark. */
const applyAll = (changes: readonly StagedChange[], mark: string, wasMarked: boolean): void => {
  if (changes.length > 1 && !wasMarked)
    fs.writeFileSync(mark, changes.map(({ old }) => `${old}\n`).join(''), { flag: 'wx' })
  const done: StagedChange[] = []
  try {
    for (const change of changes) {
      apply(change)
      done.push(change)
    }
  } catch (error) {
    done.reverse().forEach(undo)
    if (!wasMarked) remove(mark)
    throw error
  }
  if (wasMarked || changes.length > 1) remove(mark)
}

const stageAndApply = async (folders: Iterable<string>, changes: readonly Change[], mark: string): Promise<void> => {
  // A file can only be moved within its disk, and a link may lead to another.
  const stages = new Map<string, string>()
  const staged = (change: Change, i: number): StagedChange => {
    const home = dirname(change.target)
    if (!stages.has(home)) stages.set(home, fs.mkdtempSync(join(home, '.alidade-')))
    const stage = stages.get(home)!
    return { ...change, fresh: join(stage, `.new-${i}`), old: join(stage, basename(change.target)) }
  }
  const made: (readonly [folder: string, outermost: string])[] = []
  const wasMarked = fs.existsSync(mark)
  const cleanUp = (): void => {
    // A mark of ours that still stands says that even undoing failed, and the old files are needed.
    if (!wasMarked && fs.existsSync(mark)) return
    for (const stage of stages.values()) remove(stage)
    for (const [home, outermost] of made.splice(0).reverse()) removeEmpty(resolve(home), resolve(outermost))
  }
  await withCleanUp(cleanUp, async () => {
    try {
      for (const home of folders) {
        const outermost = fs.mkdirSync(home, { recursive: true })
        if (outermost !== undefined) made.push([home, outermost])
      }
      const ready = changes.map(staged)
      await writeAll(ready)
      applyAll(ready, mark, wasMarked)
    } finally {
      cleanUp()
    }
  })
}

type Files = Readonly<Record<string, Content>>

/** What else belongs to the step that saves some files. */
export interface Saving {
  /** The names of files in the folder to remove, which also needs `force`. */
  readonly obsolete?: readonly string[]
  /** More files to write, under their paths. */
  readonly others?: Files
  /** What may not be lost: all that the command has read, unless it is given. */
  readonly inputs?: readonly Input[]
  /** Present if the files in the folder are a camera file. */
  readonly remake?: Remake
}

/**
 * Puts files into a folder, which is made if need be, and gives their paths. If it throws, all is as it was.
 * A name must be a path within the folder, and the first is the file that a reader opens.
 */
export const saveFiles = async (
  folder: string,
  files: Files,
  force: boolean,
  { obsolete = [], others = {}, inputs = inputsSoFar(), remake }: Saving = {},
): Promise<readonly string[]> => {
  const names = Object.keys(files)
  const outside = names.find((name) => innerPath(name) !== name)
  if (outside !== undefined) throw refusal(folder, `${quote(outside)} is not the name of a file in this folder`)
  const [paths, removed] = [names.map((name) => join(folder, name)), obsolete.map((name) => join(folder, name))]
  const beside = Object.keys(others).map(normalize)
  const [written, contents] = [
    [...paths, ...beside],
    [...names.map((name) => files[name]), ...Object.values(others)],
  ]
  keepApart([...written, ...removed])
  await guardOutputs([...paths, ...removed], inputs, remake)
  await guardOutputs(beside, inputs)
  const changes: readonly Change[] = [
    ...written.map((path, i) => ({ ...placeFor(path, force), bytes: contents[i] })),
    // Of an obsolete link only the link goes.
    ...removed.map((path) => ({ ...placeFor(path, force), target: path })),
  ]
  if (statOf(folder)?.isDirectory() === false) throw refusal(folder, 'this is a file, but a folder is needed here')
  const mark = join(dirname(paths[0]!), unfinishedMarkOf(basename(paths[0]!)))
  try {
    await stageAndApply(new Set(written.map(dirname)), changes, mark)
  } catch (error) {
    throw Object.assign(error as Error, {
      path: listed([paths.length === 1 ? paths[0]! : folder, ...beside], { last: 'or' }),
    })
  }
  return paths
}
