// Patterns for names, in which `*` stands for any text, folders included, and `?` for one character.

/** Gives what each wildcard stands for in a name, or undefined if the name does not fit. Earlier stars take the least. */
export const matcherOf = (pattern: string): ((name: string) => readonly string[] | undefined) => {
  const wanted = Array.from(pattern.normalize())
  return (name) => {
    const given = Array.from(name.normalize())
    // Only the last star ever needs to take more, so the time stays short where a regular expression's would explode.
    const starts: number[] = []
    let [at, next, star] = [0, 0, -1]
    while (at < given.length || next < wanted.length) {
      starts[next] = at
      if (wanted[next] === '*') star = next++
      else if (at < given.length && (wanted[next] === '?' || wanted[next] === given[at]))
        [at, next] = [at + 1, next + 1]
      else if (star === -1 || starts[star + 1]! >= given.length) return undefined
      else [at, next] = [starts[star + 1]! + 1, star + 1]
    }
    starts[wanted.length] = given.length
    return wanted.flatMap((mark, i) => ('*?'.includes(mark) ? [given.slice(starts[i], starts[i + 1]).join('')] : []))
  }
}

/** Rewrites a name that fits `from` as `to`, whose wildcards stand in turn for those of `from`. Other names stay. */
export const rewriterOf = (from: string, to: string): ((name: string) => string) => {
  const match = matcherOf(from)
  return (name) => {
    const parts = match(name)
    let next = 0
    return parts ? to.replace(/[*?]/g, () => parts[next++] ?? '') : name
  }
}
