// What is at the place of an output, and whether it may be replaced.
import { lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { statOf } from './disk.js'
import { refusal } from './refusal.js'

/** Whether a path can only be that of a folder, as `out/` and `..` can. */
export const namesFolder = (path: string): boolean => /(^|[\\/])\.{0,2}$/.test(path)

/** Where a file will really lie, and what is there now. */
export interface Place {
  readonly target: string
  readonly occupant?: Stats
}

const isLink = (path: string): boolean => {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

/** As many as Linux follows. */
const MOST_LINKS = 40

/** Unlike `realpath`, this also follows a link to a file that is not there yet. */
const followLinks = (path: string): string => {
  let target = path
  for (let followed = 0; isLink(target); followed++) {
    if (followed === MOST_LINKS) throw refusal(path, 'the links lead round in a circle')
    target = resolve(realpathSync(dirname(target)), readlinkSync(target))
  }
  return target
}

/** The place for a file at this path. It throws if something is in the way that may not be replaced. */
export const placeFor = (path: string, force: boolean): Place => {
  const occupant = statOf(path)
  if (occupant && !occupant.isFile())
    throw refusal(
      path,
      `this is a ${occupant.isDirectory() ? 'folder' : 'device or a pipe'}, but a file is to be written here`,
    )
  if (!force && (occupant || isLink(path))) throw refusal(path, 'the file exists', 'file-exists')
  return { target: followLinks(path), occupant }
}

/** The same for every path that leads to one file, and undefined if there is none. */
export const identityOf = (path: string): string | undefined => {
  const stats = statOf(path) && statSync(path, { bigint: true })
  return stats && `${stats.dev} ${stats.ino}`
}

/** The one spelling of a path, whose last parts need not exist yet. */
const realPathOf = (path: string): string => {
  const target = resolve(followLinks(path))
  return statOf(target) || dirname(target) === target
    ? realpathSync.native(target)
    : join(realPathOf(dirname(target)), basename(target))
}

/** Throws if two of these files would lie in one place, or one where another needs a folder. */
export const keepApart = (paths: readonly string[]): void => {
  const taken = new Map<string, string>()
  for (const path of paths) {
    const place = realPathOf(path)
    if (taken.has(place)) throw refusal(path, 'two of the outputs would be written here; give one another name')
    taken.set(place, path)
  }
  for (const [place, path] of taken)
    for (let folder = dirname(place); folder !== dirname(folder); folder = dirname(folder))
      if (taken.has(folder))
        throw refusal(taken.get(folder)!, `this would be a file, and also the folder of ${path}; give one another name`)
}
