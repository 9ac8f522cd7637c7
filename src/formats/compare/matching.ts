import type { NamedCamera } from '../model/types.js'

/** How the cameras of two files were paired. */
export type MatchedBy = 'name' | 'base name' | 'index'

/** The indices of two cameras that are taken to be the same. */
export type Match = readonly [inA: number, inB: number]

/** `images/0001.png` and `0001.JPG` are both `0001`. An ending starts with a letter, so `12.5` stays whole. */
export const baseName = (name: string): string =>
  name
    .split(/[/\\]/)
    .at(-1)!
    .replace(/\.[a-z][a-z\d]{0,4}$/i, '')

/** The index of each camera whose name gives a key that no other's does. */
export const uniqueKeys = (cameras: readonly NamedCamera[], keyOf: (name: string) => string): Map<string, number> => {
  const indices = new Map<string, number>()
  cameras.forEach(({ name }, index) => {
    const key = keyOf(name.normalize())
    indices.set(key, indices.has(key) ? -1 : index)
  })
  return new Map([...indices].filter(([key, index]) => key !== '' && index >= 0))
}

/** Pairs by name, then the rest by unique base name, and by index only if no name is shared. */
export const matchCameras = (
  a: readonly NamedCamera[],
  b: readonly NamedCamera[],
): { readonly matchedBy: MatchedBy; readonly matches: readonly Match[] } => {
  const matchesBy = (keyOf: (name: string) => string): Match[] => {
    const inB = uniqueKeys(b, keyOf)
    return [...uniqueKeys(a, keyOf)].flatMap(([key, i]): Match[] => (inB.has(key) ? [[i, inB.get(key)!]] : []))
  }
  const named = matchesBy((name) => name)
  // Equal names have equal base names, so a unique base name cannot give a camera a second partner.
  const all = [...new Map([...named, ...matchesBy(baseName)])].sort(([i], [j]) => i - j)
  if (all.length > 0) return { matchedBy: all.length > named.length ? 'base name' : 'name', matches: all }
  return { matchedBy: 'index', matches: a.slice(0, b.length).map((_, i) => [i, i]) }
}
