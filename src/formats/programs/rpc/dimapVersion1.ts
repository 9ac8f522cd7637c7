// The first Pleiades products: a scale A and an offset B for each coordinate, and 40 numbers for each of column and row.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Xml from '../../../codec/Xml.js'
import { words } from '../../../text/number.js'
import type { Contents } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { readRpc, type Entry } from './entries.js'
import { TERMS, type Key } from './record.js'
import { requireChild, toEntry } from './xml.js'

const NAMES: Readonly<Record<string, string>> = { LONG: 'Lon', LAT: 'Lat', HEIGHT: 'Alt', SAMP: 'Col', LINE: 'Row' }

const nameOf = (key: Key): string => {
  const [axis = '', part = ''] = key.split('_')
  const own = NAMES[axis]
  if (own === undefined) return key
  return part === 'OFF' || part === 'SCALE' ? `${own}/${part === 'OFF' ? 'B' : 'A'}` : `F_${own.toUpperCase()} ${part}`
}

const entriesIn = (global: Xml.Element, part: string): readonly Xml.Element[] =>
  O.match(() => [], Xml.children())(Xml.child(part)(global))

export const readVersion1 = (file: InputFile, root: Xml.Element): E.Either<FormatError, Contents> =>
  E.flatMap(requireChild(file, root, ['Geoposition', 'Rational_Sensor_Model', 'Global_RFM']), (global) => {
    const scalars = entriesIn(global, 'RFM_Validity').flatMap((axis) =>
      Xml.children()(axis).map((part) => toEntry(part, `${axis.name}/${part.name}`)),
    )
    const lists = entriesIn(global, 'Inverse_Model').flatMap((list): readonly Entry[] => {
      const numbers = words(Xml.text(list))
      return [
        { ...toEntry(list, `${list.name} NUM`), value: numbers.slice(0, TERMS) },
        { ...toEntry(list, `${list.name} DEN`), value: numbers.slice(TERMS) },
      ]
    })
    return readRpc(
      file,
      [...scalars, ...lists],
      { nameOf },
      { firstPixel: 1, unread: ["the product's other metadata"] },
    )
  })
