// An absolute path finds its image on one machine only, and shows whose that is.
import { quote } from '../../text/wording.js'

/** Whether a name is a path from a root, a drive, a server or a home folder, or a `file:` URL. */
export const isAbsolute = (name: string): boolean => /^(?:[\\/]|[a-z]:[\\/]|~[\\/]|file:\/)/i.test(name)

const unescaped = (url: string): string => {
  try {
    return decodeURIComponent(url)
  } catch {
    return url
  }
}

const partsOf = (name: string): readonly string[] => {
  const path = /^file:/i.test(name) ? unescaped(name.replace(/^file:(?:\/\/localhost(?=\/))?/i, '')) : name
  const parts: string[] = []
  for (const part of path.split(/[\\/]/)) {
    if (part === '..') parts.pop()
    else if (part !== '' && part !== '.') parts.push(/^[a-z]:$/i.test(part) ? part.toUpperCase() : part)
  }
  return parts
}

/** New names, and what there is to say of them. */
export interface Renaming {
  readonly names: readonly string[]
  readonly warnings: readonly string[]
}

type Paths = readonly (readonly string[])[]

/** How many of the first folders of `root` all the paths lie in. */
const sharedDepth = (paths: Paths, root: readonly string[]): number => {
  const depth = root.findIndex((part, i) => paths.some((path) => path[i] !== part || i === path.length - 1))
  return depth === -1 ? root.length : depth
}

/** The shortest ends that still tell the paths apart. */
const shortestEnds = (paths: Paths, length = 1): readonly string[] => {
  const [ends, wholes] = [paths.map((path) => path.slice(-length).join('/')), paths.map((path) => path.join('/'))]
  return new Set(ends).size === new Set(wholes).size ? ends : shortestEnds(paths, length + 1)
}

/** Absolute paths as seen from `folder`, if that is absolute and holds them all, or else from their common folder. */
export const fromCommonFolder = (names: readonly string[], folder = ''): Renaming => {
  const paths = names.map(partsOf)
  const given = isAbsolute(folder) ? partsOf(folder) : undefined
  const isGiven = given !== undefined && sharedDepth(paths, given) === given.length
  const depth = sharedDepth(paths, isGiven ? given : paths[0]!)
  if (depth === 0 && !isGiven)
    return {
      names: shortestEnds(paths),
      warnings: ['the images share no folder, so they are named by the ends of their paths; gather them in one'],
    }
  const root = paths[0]!
    .slice(0, depth)
    .join('/')
    .replace(/^(?![A-Z]:|~)/, '/')
  return {
    names: paths.map((path) => path.slice(depth).join('/')),
    warnings: isGiven ? [] : [`the images are named from their common folder, ${quote(root)}`],
  }
}
