// How a text opens, which tells its format without a parser.
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { headOf } from './text.js'

/** The name of the root element, found without a parser. Undefined if the file does not open as XML does. */
export const xmlRootOf = /* @__PURE__ */ oncePerFile((file): string | undefined => {
  const head = headOf(file)
  const prologue = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/iy
  let at = 0
  while (prologue.test(head)) at = prologue.lastIndex
  // The pattern takes a millisecond to compile, which only what may be XML need wait for.
  if (head[at] !== '<') return undefined
  return /^<([\p{L}_][^\s/>]*)/u.exec(head.slice(at, at + 200))?.[1]
})

/** The first character that is not white space, nor in a comment as JSON may have. `''` if there is none. */
export const openerOf = /* @__PURE__ */ oncePerFile((file): string => {
  const head = headOf(file)
  const skipped = /\s+|\/\/.*|\/\*[^]*?\*\//y
  let at = 0
  while (skipped.test(head)) at = skipped.lastIndex
  return head.charAt(at)
})

/** Whether the head of a file matches. Not in one that opens as XML or JSON does, where a keyword may be quoted. */
export const hasKeyword = (file: InputFile, pattern: RegExp): boolean =>
  /[^<{[]/.test(openerOf(file)) && pattern.test(headOf(file))

/** Whether the file opens as a JSON object or list does. */
export const looksLikeJson = (file: InputFile): boolean => /[[{]/.test(openerOf(file))

/** Whether the file opens as a JSON list does. */
export const isList = (file: InputFile): boolean => openerOf(file) === '['
