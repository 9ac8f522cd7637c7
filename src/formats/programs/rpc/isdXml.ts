// The names of an RPB file in capitals, under isd/RPB/IMAGE, with each list in a wrapper. isd/IMD has an IMAGE too: not that one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Rpc } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import type { Format } from '../../format.js'
import { readXml } from '../../read/xml.js'
import { readOrder, readRecord, toContents, toSize } from './entries.js'
import { ERRORS, fromFile, LISTS, maxarSpelling, SCALARS, show, type Key } from './record.js'
import { leaf, requireChild, textAt, toEntry } from './xml.js'

const nameOf = (key: Key): string => maxarSpelling.nameOf(key).toUpperCase()

const unwrapped = (element: Xml.Element): readonly Xml.Element[] =>
  element.name.endsWith('List') ? Xml.children()(element) : [element]

/** Whether there is more than the model and the two numbers of the size. */
const hasMetadata = (root: Xml.Element): boolean =>
  Xml.children()(root).some((part) => part.name !== 'RPB' && (part.name !== 'IMD' || part.children.length > 2))

export const format: Format<Rpc> = {
  decode: (file) =>
    E.flatMap(readXml(file), (root) =>
      E.flatMap(requireChild(file, root, ['RPB', 'IMAGE']), (image) =>
        E.flatMap(readOrder(file, O.toUndefined(O.map(toEntry)(Xml.child('RPB', 'SPECID')(root)))), (order) => {
          const entries = Xml.children()(image)
            .flatMap(unwrapped)
            .map((element) => toEntry(element))
          const size = toSize(textAt(root, 'IMD', 'NUMCOLUMNS'), textAt(root, 'IMD', 'NUMROWS'))
          const unread = hasMetadata(root) ? ["the image's other metadata"] : []
          return E.flatMap(readRecord(file, entries, { nameOf }), toContents(file, { order, size, unread }))
        }),
      ),
    ),
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    const { size } = record
    const field = (key: Key): Xml.Element => leaf(nameOf(key), show(record[key]))
    const image = [
      ...[...ERRORS, ...SCALARS].map(field),
      ...LISTS.map((key) => Xml.element(`${nameOf(key)}List`, {}, [field(key)])),
    ]
    const root = Xml.element('isd', {}, [
      ...(size ? [Xml.element('IMD', {}, [leaf('NUMROWS', show(size[1])), leaf('NUMCOLUMNS', show(size[0]))])] : []),
      Xml.element('RPB', {}, [leaf('SPECID', 'RPC00B'), Xml.element('IMAGE', {}, image)]),
    ])
    return E.right({ files: { [`${name}.XML`]: Xml.print(root) } })
  },
}
