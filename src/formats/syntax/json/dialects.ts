/** JSON that may have comments, or else the offset at which it is nested too deeply. */
interface Jsonc {
  readonly jsonc: string
  readonly hasComments: boolean
  readonly tooDeepAt?: number
}

/**
 * Rewrites what real programs add to JSON, and keeps the line numbers. OpenCV's `0.` becomes `0.0` and its `\'` an
 * apostrophe; its `.Nan` and `.Inf`, and Python's `NaN` and `Infinity`, become strings.
 */
export const toJsonc = (text: string, maxDepth: number): Jsonc => {
  // Strings and comments are matched only to be stepped over.
  const tokens =
    /"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|NaN|\.Nan|-?(?:Infinity|\.Inf)|\.(?!\d)(?<=\d\.)/g
  let [jsonc, copied, depth, hasComments] = ['', 0, 0, false]
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index } = match
    const first = token[0]
    if (first === '[' || first === '{') {
      if (++depth > maxDepth) return { jsonc, hasComments, tooDeepAt: index }
    } else if (first === ']' || first === '}') depth -= 1
    else if (first === '/') hasComments = true
    else if (first !== '"') {
      jsonc += text.slice(copied, index) + (token === '.' ? '.0' : `"${token}"`)
      copied = tokens.lastIndex
    }
  }
  jsonc += text.slice(copied)
  if (jsonc.includes("\\'")) jsonc = jsonc.replace(/\\./g, (escape) => (escape === "\\'" ? "'" : escape))
  return { jsonc, hasComments }
}
