// The names of an RPB file in capitals, under isd/RPB/IMAGE, with each list in a wrapper. isd/IMD has an IMAGE too: not that one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Rpc } from '../../../camera/types.js'
import * as Xml from '../../../codec/Xml.js'
import type { Format } from '../../format.js'
import { madeUp } from '../../io/input/notes.js'
import { leaf, readXml } from '../../syntax/xml.js'
import { orderOf, readRpc, toSize } from './entries.js'
import { ERRORS, fromFile, LISTS, maxarSpelling, SCALARS, show, type Key } from './record.js'
import { requireChild, textAt, toEntry } from './xml.js'

const nameOf = (key: Key): string => maxarSpelling.nameOf(key).toUpperCase()

const unwrapped = (element: Xml.Element): readonly Xml.Element[] =>
  element.name.endsWith('List') ? Xml.children()(element) : [element]

/** rpcm opens the file only for WorldView 1, 2 or 3, and reads all three alike. */
const SATELLITE = 'WV02'

/** Whether there is more than the model, the size and the satellite that is written here. */
const hasMetadata = (parent: Xml.Element): boolean =>
  Xml.children()(parent).some((part) => {
    if (part.name === 'IMD' || part.name === 'IMAGE') return hasMetadata(part)
    return part.name === 'SATID' ? Xml.text(part) !== SATELLITE : !['RPB', 'NUMROWS', 'NUMCOLUMNS'].includes(part.name)
  })

export const format: Format<Rpc> = {
  decode: (file) =>
    E.flatMap(readXml(file), (root) =>
      E.flatMap(requireChild(file, root, ['RPB', 'IMAGE']), (image) => {
        const entries = Xml.children()(image)
          .flatMap(unwrapped)
          .map((element) => toEntry(element))
        const order = orderOf(O.toUndefined(O.map(toEntry)(Xml.child('RPB', 'SPECID')(root))))
        const size = toSize(textAt(root, 'IMD', 'NUMCOLUMNS'), textAt(root, 'IMD', 'NUMROWS'))
        const unread = hasMetadata(root) ? ["the image's other metadata"] : []
        return readRpc(file, entries, { nameOf }, { ...order, size, unread })
      }),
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
      Xml.element('IMD', {}, [
        ...(size ? [leaf('NUMROWS', show(size[1])), leaf('NUMCOLUMNS', show(size[0]))] : []),
        Xml.element('IMAGE', {}, [leaf('SATID', SATELLITE)]),
      ]),
      Xml.element('RPB', {}, [leaf('SATID', SATELLITE), leaf('SPECID', 'RPC00B'), Xml.element('IMAGE', {}, image)]),
    ])
    return E.right({
      files: { [`${name}.XML`]: Xml.print(root) },
      warnings: [madeUp(`the satellite's id, ${SATELLITE}`)],
    })
  },
}
