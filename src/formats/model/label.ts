import { quote } from '../../text/wording.js'
import type { NamedCamera } from './types.js'

/** `camera 2 ("left.png")`, or `camera 2` for one without a name. */
export const labelOf = ({ name }: NamedCamera, index: number): string =>
  `camera ${index}${name === '' ? '' : ` (${quote(name)})`}`
