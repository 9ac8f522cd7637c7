/** JSON that may have comments, or else the offset at which it is nested too deeply. */
interface Jsonc {
  readonly jsonc: string
  readonly hasComments: boolean
  readonly tooDeepAt?: number
}

/** The offset after the string that opens at `start`. A pattern would run out of stack in a long one. */
const endOfString = (text: string, start: number): number => {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let slashes = 0
    while (text[end - slashes - 1] === '\\') slashes += 1
    if (slashes % 2 === 0) return end + 1
  }
  return text.length
}

/**
 * Rewrites what real programs add to JSON, and keeps the line numbers. OpenCV's `0.` becomes `0.0` and its `\'` an
 * apostrophe; its `.Nan` and `.Inf`, and Python's `NaN` and `Infinity`, become strings.
 */
export const toJsonc = (text: string, maxDepth: number): Jsonc => {
  // Strings and comments are matched only to be stepped over.
  const tokens = /["[\]{}]|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|NaN|\.Nan|-?(?:Infinity|\.Inf)|\.(?!\d)(?<=\d\.)/g
  let [jsonc, copied, depth, hasComments] = ['', 0, 0, false]
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index } = match
    const first = token[0]
    if (first === '[' || first === '{') {
      if (++depth > maxDepth) return { jsonc, hasComments, tooDeepAt: index }
    } else if (first === ']' || first === '}') depth -= 1
    else if (first === '/') hasComments = true
    else if (first === '"') tokens.lastIndex = endOfString(text, index)
    else {
      jsonc += text.slice(copied, index) + (token === '.' ? '.0' : `"${token}"`)
      copied = tokens.lastIndex
    }
  }
  jsonc += text.slice(copied)
  if (jsonc.includes("\\'")) jsonc = jsonc.replace(/\\./g, (escape) => (escape === "\\'" ? "'" : escape))
  return { jsonc, hasComments }
}
