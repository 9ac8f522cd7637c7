import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import { printFloat, words } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { leaf, readXml } from '../../syntax/xml.js'
import type { Entry } from '../../syntax/yaml.js'
import { readerOf } from './read.js'
import { toStorage, type StorageEntry } from './write.js'

/** An element as the value that it would be in JSON: a map of its children, a list of words or one word. */
const toEntry = (element: Xml.Element): Entry => {
  const children = Xml.children()(element)
  if (children.length > 0) return [element.name, Object.fromEntries(children.map(toEntry))]
  const list = words(Xml.text(element))
  return [element.name, list.length === 1 && element.name !== 'data' ? list[0] : list]
}

const toElement = ([key, value]: StorageEntry): Xml.Element => {
  if (typeof value === 'number') return leaf(key, value)
  const data = value.data.map(printFloat).join(' ')
  return Xml.element(key, { type_id: 'opencv-matrix' }, [
    leaf('rows', value.rows),
    leaf('cols', value.cols),
    leaf('dt', 'd'),
    leaf('data', data),
  ])
}

/** OpenCV's FileStorage in XML. */
export const format: Format<Pinhole> = {
  decode: readerOf((file) => E.map((root: Xml.Element) => Xml.children()(root).map(toEntry))(readXml(file))),
  encode: (file, { name = 'calibration' }) => {
    const root = Xml.element('opencv_storage', {}, toStorage(file).map(toElement))
    return E.right({ files: { [`${name}.xml`]: Xml.print(root, { prolog: '<?xml version="1.0"?>' }) } })
  },
}
