import { quote } from '../../text/wording.js'
import type { NamedCamera } from './types.js'

/** `camera 2 ("left.png")`, or `camera 2` for one without a name. */
export const labelOf = ({ name }: NamedCamera, index: number): string =>
  `camera ${index}${name === '' ? '' : ` (${quote(name)})`}`

/** The names that several cameras have, each once. */
export const repeatedNamesOf = (names: readonly string[]): string[] => {
  const [seen, repeated] = [new Set<string>(), new Set<string>()]
  for (const name of names) if (name !== '') (seen.has(name) ? repeated : seen).add(name)
  return [...repeated]
}
