// Which file is a camera's photograph, and how it lies in the camera's image.
import type { Vec2 } from '../algebra/Vec2.js'
import { baseName } from '../formats/compare/matching.js'
import { addTo } from '../numeric/groups.js'

/** What a browser can show. */
export const isPhotograph = (path: string): boolean => /\.(jpe?g|png|webp|bmp|avif)$/i.test(path)

/** A file that may be a camera's photograph. */
export interface Candidate {
  readonly path: string
  /** What turns the camera's name into the path. To choose it for one camera is to choose it for all. */
  readonly rule: string
  /** Higher is likelier. It is 0 if the folders disagree, or if the file fits another camera as well. */
  readonly rank: number
}

/** A path from its end: the file's name without its ending, and then the folders. */
interface Trail {
  readonly parts: readonly string[]
  readonly ending: string
}

const trailOf = (path: string): Trail => {
  const [file = '', ...folders] = path
    .normalize()
    .toLowerCase()
    .split(/[/\\]/)
    .filter((part) => !/^\.{0,2}$/.test(part))
    .reverse()
  const stem = baseName(file)
  return { parts: [stem, ...folders], ending: file.slice(stem.length) }
}

/** The shortest first. */
const endsOf = ({ parts }: Trail): string[] => parts.map((_, i) => parts.slice(0, i + 1).join('/'))

const keyOf = ({ parts, ending }: Trail): string => `${parts.join('/')}/${ending}`

/**
 * The candidates for each of a model's cameras, the likeliest first. A file is a candidate only for the cameras whose
 * names share the longest end with its path, so one camera never takes another's.
 */
export const candidatesOf = (names: readonly string[], paths: Iterable<string>): Candidate[][] => {
  const trails = names.map(trailOf)
  const byEnd = new Map<string, Trail[]>()
  for (const trail of new Map(trails.map((trail) => [keyOf(trail), trail])).values())
    for (const end of endsOf(trail)) addTo(byEnd, end, trail)
  const found = new Map<string, Candidate[]>()
  for (const path of paths) {
    const file = trailOf(path)
    const ends = endsOf(file).filter((end) => byEnd.has(end))
    const nearest = byEnd.get(ends.at(-1) ?? '/') ?? []
    const alike = nearest.filter(({ ending }) => ending === file.ending)
    const owners = alike.length > 0 ? alike : nearest
    for (const owner of owners) {
      const [from, to] = [owner.parts.slice(ends.length), file.parts.slice(ends.length)]
      const isSure = owners.length === 1 && (from.length === 0 || to.length === 0)
      // Masks and depths often have the names of the photographs, in folders beside them.
      const rank = 4 * ends.length + 2 * alike.length + Number(to[0] === 'images')
      addTo(found, keyOf(owner), { path, rule: JSON.stringify([from, to, file.ending]), rank: isSure ? rank : 0 })
    }
  }
  for (const candidates of found.values()) candidates.sort((a, b) => b.rank - a.rank || (a.path < b.path ? -1 : 1))
  return trails.map((trail) => found.get(keyOf(trail)) ?? [])
}

/** The candidate that follows the first of the user's rules, or else the one that is likelier than all others. */
export const settled = (candidates: readonly Candidate[], rules: readonly string[]): Candidate | undefined => {
  const [first, second] = candidates
  const [chosen] = rules.flatMap((rule) => candidates.filter((candidate) => candidate.rule === rule))
  return chosen ?? (first && first.rank > (second?.rank ?? 0) ? first : undefined)
}

/** How a photograph is laid in its camera's image. */
export interface Fit {
  /** Whether it is turned as its EXIF asks. */
  readonly isTurned: boolean
  readonly remark: string
}

/** From the sizes of the camera's image, of the stored pixels, and of those as their EXIF turns them. */
export const fitOf = (image: Vec2, stored: Vec2, turned: Vec2): Fit => {
  const fits = ([width, height]: Vec2): boolean => Math.abs(Math.log((width * image[1]) / (height * image[0]))) <= 0.01
  if (fits(stored))
    return {
      isTurned: false,
      remark: fits(turned) ? '' : 'Its EXIF turns it by 90°. It is shown as it is stored, which fits the camera.',
    }
  if (fits(turned)) return { isTurned: true, remark: 'It is turned by 90°, as its EXIF asks, to fit the camera.' }
  const [own, wanted] = [stored.join('×'), image.join('×')]
  return {
    isTurned: false,
    remark: fits([stored[1], stored[0]])
      ? `It is ${own} and the camera is ${wanted}, so it is turned by 90° and does not match the model.`
      : `It is ${own}, and is stretched to the camera's ${wanted}.`,
  }
}
