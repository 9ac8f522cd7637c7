import { joined, type Laws, misused } from './law.js'

/** How many letters must be added, dropped or changed (Levenshtein). */
const editsBetween = (a: string, b: string): number => {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1]
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + Number(a[i] !== b[j])))
    row = next
  }
  return row[b.length]!
}

/** A law that fails for each key that is not known, since a misspelt operation would go unchecked. */
export const unknownKeyLaws = (implementation: object, known: readonly string[]): Laws => {
  const lawOf = (key: string): Laws => {
    const gaps = known.map(
      (name) => editsBetween(key.toLowerCase(), name.toLowerCase()) / Math.max(key.length, name.length),
    )
    const nearest = known[gaps.indexOf(Math.min(...gaps))]!
    return misused(`"${key}" is a known operation`, `no law checks "${key}"; the nearest known name is "${nearest}"`)
  }
  return joined(
    Object.keys(implementation)
      .filter((key) => !known.includes(key))
      .map(lawOf),
  )
}
