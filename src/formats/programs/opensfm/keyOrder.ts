import * as E from 'fp-ts/lib/Either.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { readText } from '../../syntax/text.js'

/** The keys of the first object that has this name, in the file's order. `JSON.parse` moves those such as `"12"` first. */
export const keysInOrder = (file: InputFile, name: string, object: object): readonly string[] => {
  const keys = Object.keys(object)
  if (!/^\d+$/.test(keys[0] ?? '')) return keys
  const text = E.getOrElse(() => '')(readText(file))
  const member = /("(?:[^"\\]|\\.)*")(\s*:\s*\{)?/g
  member.lastIndex = text.search(new RegExp(`"${name}"\\s*:`)) + name.length + 2
  const found = new Set<string>()
  for (let match; found.size < keys.length && (match = member.exec(text));) {
    const key = match[2] && (JSON.parse(match[1]!) as string)
    if (key !== undefined && Object.hasOwn(object, key)) found.add(key)
  }
  return [...new Set([...found, ...keys])]
}
