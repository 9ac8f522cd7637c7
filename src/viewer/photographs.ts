import { baseName } from '../formats/compare/matching.js'

/** What a browser can show. */
export const isPhotograph = (path: string): boolean => /\.(jpe?g|png|webp|bmp|avif)$/i.test(path)

const partsOf = (path: string): string[] => path.normalize().toLowerCase().split(/[/\\]/).reverse()

/** Finds a camera's photograph by its name, whatever the ending. Of several, it is the one whose path ends most like the name. */
export const photographFinder = (paths: Iterable<string>): ((name: string) => string | undefined) => {
  const byStem = new Map<string, string[]>()
  const stemOf = (path: string): string => baseName(partsOf(path)[0]!)
  for (const path of paths) byStem.set(stemOf(path), [...(byStem.get(stemOf(path)) ?? []), path])
  return (name) => {
    const wanted = partsOf(name)
    const likeness = (path: string): number => {
      const parts = partsOf(path)
      const shared = wanted.findIndex((part, i) => i > 0 && part !== parts[i])
      // Masks and depths often have the names of the photographs, in folders beside them.
      return (
        4 * (shared < 0 ? wanted.length : shared) +
        2 * Number(parts[0] === wanted[0]) +
        Number(parts.includes('images'))
      )
    }
    return byStem.get(stemOf(name))?.toSorted((a, b) => likeness(b) - likeness(a))[0]
  }
}
