// Shader text before it is given its names, its numbers and its language.

/**
 * Functions in the part of GLSL that `toWgsl` knows: declarations with a value, `if` and `for` with braces, `mix` for a choice,
 * and no assignment to a parameter or a swizzle. `$` stands for the start of their names, and `#3` for the fourth number.
 */
export interface Source {
  readonly text: string
  readonly numbers: readonly number[]
}

const NUMBER = /#(\d+)/g

/** The text with something in place of each of its numbers. */
export const withNumbers = (text: string, show: (index: number) => string): string =>
  text.replace(NUMBER, (_, index: string) => show(Number(index)))

/** One after another, each with its own numbers. */
export const joined = (sources: readonly Source[], between = '\n\n'): Source => ({
  text: sources
    .map(({ text }, i) => {
      const first = sources.slice(0, i).reduce((count, { numbers }) => count + numbers.length, 0)
      return withNumbers(text, (index) => `#${first + index}`)
    })
    .join(between),
  numbers: sources.flatMap(({ numbers }) => numbers),
})

/** A function, from its head and its lines. */
export const define = (head: string, ...lines: readonly string[]): string =>
  `${head} {\n${lines.join('\n').replace(/^/gm, '  ')}\n}`
