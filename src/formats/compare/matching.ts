// Which cameras are the same one. Programs put other folders before an image's name, and other endings after it.
import type { CameraFile, NamedCamera } from '../model/types.js'
import { orderOf } from '../shared/names.js'

/** How the cameras of two files were paired. */
export type MatchedBy = 'name' | 'base name' | 'end of path' | 'index'

/** The indices of two cameras that are taken to be the same. */
export type Match = readonly [inA: number, inB: number]

/** The pairs of two files, in the order of the first. */
export interface Matching {
  readonly matchedBy: MatchedBy
  readonly matches: readonly Match[]
}

/** `images/0001.png` and `0001.JPG` are both `0001`. An ending starts with a letter, so `12.5` stays whole. */
export const baseName = (name: string): string =>
  name
    .split(/[/\\]/)
    .at(-1)!
    .replace(/\.[a-z][a-z\d]{0,4}$/i, '')

/** The index of each key that occurs once. `''` is no key. */
const indexOf = (keys: readonly string[]): Map<string, number> => {
  const indices = new Map<string, number>()
  keys.forEach((key, index) => indices.set(key, indices.has(key) ? -1 : index))
  indices.forEach((index, key) => (key === '' || index < 0) && indices.delete(key))
  return indices
}

interface Path {
  /** The innermost first. */
  readonly folders: readonly string[]
  /** The file's name with its ending, and without. */
  readonly leaves: readonly [string, string]
}

const pathOf = (name: string): Path => {
  const [leaf, ...folders] = name.normalize().split(/[/\\]/).reverse()
  return { folders: folders.filter((folder) => folder !== '' && folder !== '.'), leaves: [leaf!, baseName(leaf!)] }
}

const sharedStart = (a: readonly string[], b: readonly string[]): number => {
  const first = a.findIndex((part, i) => part !== b[i])
  return first < 0 ? a.length : first
}

/** Whether a path ends with another, which may leave out the file's ending: `images/left/1.jpg` ends with `left/1`. */
export const endsWith = (name: string, end: string): boolean => {
  const [whole, part] = [pathOf(name), pathOf(end)]
  return whole.leaves.includes(part.leaves[0]) && sharedStart(part.folders, whole.folders) === part.folders.length
}

/** No image lies deeper, and each level is a pass over all the names. */
const MOST_FOLDERS = 32

/** The ways to name each path, the most telling first: whole, by ever shorter ends, and below the folder that holds all. */
const namingsOf = (paths: readonly Path[], deepest: number): ((path: Path) => readonly string[] | undefined)[] => {
  const first = paths[0]?.folders.toReversed() ?? []
  const common = paths.reduce((most, { folders }) => Math.min(most, sharedStart(first, folders.toReversed())), Infinity)
  const ends = Array.from({ length: deepest + 1 }, (_, i) => deepest - i).map(
    (depth) => (path: Path) => (path.folders.length < depth ? undefined : path.folders.slice(0, depth)),
  )
  return [({ folders }) => folders, ...ends, ({ folders }) => folders.slice(0, folders.length - common)]
}

/** Whether a path lies in a folder that the other list has too, and its partner in another: `left/2` is not `right/2`. */
const strayTest = (others: readonly Path[]): ((path: Path, partner: Path) => boolean) => {
  const endOf = ({ folders }: Path, depth: number): string => folders.slice(0, depth + 1).join('/')
  const known = new Set(others.flatMap((path) => path.folders.slice(0, MOST_FOLDERS).map((_, i) => endOf(path, i))))
  return (path, partner) => {
    const shared = sharedStart(path.folders, partner.folders)
    return shared < Math.min(path.folders.length, partner.folders.length) && known.has(endOf(path, shared))
  }
}

/**
 * Pairs names by the longest common end of their paths, whatever the files' endings, in the order of `a`. A name that
 * fits two equally well, or that its own list has twice, gets no partner.
 */
export const matchNames = (a: readonly string[], b: readonly string[]): readonly Match[] => {
  const sides = [a.map(pathOf), b.map(pathOf)] as const
  const depths = sides.map((paths) => paths.reduce((most, { folders }) => Math.max(most, folders.length), 0))
  const namings = sides.map((paths) => namingsOf(paths, Math.min(MOST_FOLDERS, ...depths)))
  const [straysFromA, straysFromB] = [strayTest(sides[0]), strayTest(sides[1])]
  const [partners, taken] = [new Map<number, number>(), new Set<number>()]
  for (const step of namings[0]!.keys())
    for (const form of [0, 1] as const) {
      if (partners.size === Math.min(a.length, b.length)) break
      const [inA, inB] = sides.map((paths, side) =>
        indexOf(
          paths.map((path) => {
            const folders = namings[side]![step]!(path)
            return folders && path.leaves[form] ? [path.leaves[form], ...folders].join('/') : ''
          }),
        ),
      )
      for (const [key, i] of inA!) {
        const j = inB!.get(key)
        if (j === undefined || partners.has(i) || taken.has(j)) continue
        if (straysFromB(sides[0][i]!, sides[1][j]!) || straysFromA(sides[1][j]!, sides[0][i]!)) continue
        partners.set(i, j)
        taken.add(j)
      }
    }
  return [...partners].sort(([i], [j]) => i - j)
}

/** Pairs the first of each file, then the second, and so on. */
export const matchInOrder = (a: readonly unknown[], b: readonly unknown[]): Matching => ({
  matchedBy: 'index',
  matches: a.slice(0, b.length).map((_, i) => [i, i]),
})

/** Whether a file knows its cameras by their order alone: it has no names, or ones that only count, as `cam0` and `cam1`. */
const isCounted = (names: readonly string[]): boolean =>
  names.every((name, i) => name === '' || Number(/^\D*(\d+)$/.exec(name)?.[1]) === i)

/**
 * Pairs cameras by their names. Order serves only for files of as many cameras, and where nothing could speak against it:
 * each has one camera, both have the same list of names, or one has no names. Otherwise there may be no pair at all.
 */
export const matchCameras = (a: readonly NamedCamera[], b: readonly NamedCamera[]): Matching => {
  const [first, second] = [a, b].map((cameras) => cameras.map(({ name }) => name.normalize())) as [string[], string[]]
  const areSame = a.length === b.length && first.every((name, i) => name === second[i])
  if (areSame && indexOf(first).size === a.length) return { ...matchInOrder(a, b), matchedBy: 'name' }
  const matches = matchNames(first, second)
  const isNameless = matches.length === 0 && (a.length === 1 || isCounted(first) || isCounted(second))
  const isRepeated = areSame && matches.length < a.length
  if (a.length === b.length && (isNameless || isRepeated)) return matchInOrder(a, b)
  const renamed = matches.filter(([i, j]) => first[i] !== second[j])
  if (renamed.length === 0) return { matchedBy: 'name', matches }
  const [inA, inB] = [indexOf(first.map(baseName)), indexOf(second.map(baseName))]
  const isPlain = renamed.every(([i]) => inA.has(baseName(first[i]!)) && inB.has(baseName(first[i]!)))
  return { matchedBy: isPlain ? 'base name' : 'end of path', matches }
}

/** As `matchCameras`, but the nameless rows of LLFF go with the other file's images in order of name, as LLFF takes them. */
export const matchFiles = (a: CameraFile, b: CameraFile): Matching => {
  const { matchedBy, matches } = matchCameras(a.cameras, b.cameras)
  if (matchedBy !== 'index' || (a.format !== 'llff' && b.format !== 'llff')) return { matchedBy, matches }
  const [inA, inB] = [a, b].map(({ cameras }) => {
    const names = cameras.map(({ name }) => name)
    return isCounted(names) ? [...names.keys()] : orderOf(names)
  })
  return { matchedBy, matches: inA!.map((i, row): Match => [i, inB![row]!]).sort(([i], [j]) => i - j) }
}
