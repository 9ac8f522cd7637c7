// Coordinate systems by name. WGS 84, its UTM zones and Web Mercator are built in, and PROJ is loaded for any other.
import * as E from 'fp-ts/lib/Either.js'
import { builtIn, VERTICALS } from '../../earth/builtInSystems.js'
import type { Vertical } from '../../earth/datum.js'
import type { Crs, ShiftError, System } from '../../earth/system.js'
import { readText } from '../../formats/syntax/text.js'
import { quote } from '../../text/wording.js'
import { withDisk } from '../files/disk.js'
import { type CrsError, refuseCrs } from './error.js'

export type { Crs }

const CODES = /^epsg:(\d+)(?:\+(\d+))?$/i

/** The error with its message made a sentence about `subject`. */
const about =
  (subject: string) =>
  <Fault extends CrsError>(error: Fault): Fault => ({ ...error, message: `${subject} ${error.message}` })

const systemOf = async (definition: string): Promise<E.Either<CrsError, System>> => {
  const [, code, verticalCode] = CODES.exec(definition) ?? []
  const [own, vertical] = [builtIn(Number(code)), VERTICALS[Number(verticalCode)]]
  if (own && verticalCode === undefined) return E.right(own)
  if (own && vertical && !own.vertical) return E.right({ ...own, vertical })
  return (await import('./proj/describe.js')).crsFromProj(definition)
}

/** The system of a code such as `EPSG:27700`, a PROJ string or WKT. Else why there is none, in a sentence about `subject`. */
export const crsDefined = async (text: string, subject: string): Promise<E.Either<CrsError, Crs>> => {
  const definition = text.trim().replace(/^(?=\d)/, 'EPSG:')
  const found = await systemOf(definition)
  if (E.isLeft(found)) return E.left(about(subject)(found.left))
  return E.right({
    ...found.right,
    definition,
    shiftAt: (place) =>
      E.bimap(about(subject)<ShiftError>, (note?: string) => note && `${subject} ${note}`)(found.right.shiftAt(place)),
  })
}

/** The same for what a user gives, which may also be a file that holds a definition. */
export const crsNamed = async (name: string): Promise<E.Either<CrsError, Crs>> => {
  const text = await withDisk(({ fileAt }) => {
    const file = fileAt(name)
    return file ? readText(file) : E.right(name)
  })
  return E.isLeft(text) ? refuseCrs('unknown-crs', text.left.message) : crsDefined(text.right, quote(name))
}

/** What an EPSG code of a vertical system says of heights. Else why it says nothing. */
export const verticalOf = async (code: number): Promise<E.Either<CrsError, Vertical>> => {
  const own = VERTICALS[code]
  if (own) return E.right(own)
  const found = await (await import('./proj/describe.js')).verticalFromProj(`EPSG:${code}`)
  return E.mapLeft(about(`EPSG:${code}`)<CrsError>)(found)
}
