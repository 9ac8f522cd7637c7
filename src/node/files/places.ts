// What is at the place of an output, and whether it may be replaced.
import { lstatSync, readlinkSync, realpathSync, type Stats } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { FaultCode } from '../../formats/read/advice.js'
import type { FileError } from '../failure.js'
import { statOf } from './disk.js'

/** A refusal in the form of an error of `node:fs`. */
export const refusal = (path: string, message: string, faultCode?: FaultCode): FileError =>
  Object.assign(new Error(message), { path, faultCode })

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
