import type { Signature } from '../format.js'
import { peekJson } from '../io/json.js'
import { startsWith } from '../io/source.js'
import { xmlRootOf } from '../io/text.js'

const kinds: Signature['kinds'] = ['pinhole', 'orthographic', 'rpc']

/** The NUL keeps any program from taking the file for text. */
export const MAGIC = 'ALIDCAM\0'

export const XML_ROOT = 'alidade'

export const alidadeJson: Signature = {
  id: 'alidade-json',
  description: "alidade's own JSON, which holds everything",
  kinds,
  recognises: (file) => peekJson(file, 'format') === 'alidade-json',
}

export const alidadeXml: Signature = {
  id: 'alidade-xml',
  description: "alidade's own XML, which holds everything",
  kinds,
  recognises: (file) => xmlRootOf(file) === XML_ROOT,
}

export const alidadeBinary: Signature = {
  id: 'alidade-binary',
  description: "alidade's own binary, which holds everything and suits large clouds",
  kinds,
  recognises: (file) => startsWith(file, MAGIC),
}
