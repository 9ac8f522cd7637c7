// OpenDroneMap's gcp_list.txt. One line names a coordinate system, and then each row is `x y z pixel_x pixel_y image [name] …`.
// East comes first whatever the system's own order, and (0, 0) is the centre of the top-left pixel, as OpenSfM reads it.
import * as E from 'fp-ts/lib/Either.js'
import { byteText } from '../../table/byteText.js'
import { refuseAt, type TableError } from '../../table/error.js'
import { headOf } from '../../table/head/sample.js'
import { SPACE } from '../../text/ascii.js'
import { quote } from '../../text/wording.js'

/** The line of a table that names its coordinate system. */
export interface SystemLine {
  readonly line: number
  /** As PROJ takes it. */
  readonly definition: string
  /** The table with that line blank, so that the others keep their numbers. */
  readonly rest: Uint8Array
}

const SYSTEM = /^[\s"']*(\+proj=|epsg ?: ?\d|wgs ?84([\s,;]+utm|[\s,;"']*$)|(proj|geog|compd_|compound)cr?s\[)/i

const utm = (zone: string, isSouth: boolean): string => `EPSG:${(isSouth ? 32700 : 32600) + Number(zone)}`

const ZONE = /^(0?[1-9]|[1-5]\d|60)$/

/** The usual PROJ strings name systems that are built in, which spares the user PROJ. */
const fromProjString = (text: string): string => {
  const words = text.split(' ').filter((word) => !/^\+(ellps=WGS84|units=m|north|no_defs(=True)?|type=crs)$/.test(word))
  const said = words.toSorted().join(' ')
  if (said === '+datum=WGS84 +proj=longlat') return 'EPSG:4326'
  const [, south, zone = ''] = /^\+datum=WGS84 \+proj=utm (\+south(?:=True)? )?\+zone=(\d+)$/.exec(said) ?? []
  return ZONE.test(zone) ? utm(zone, south !== undefined) : text
}

/** Undefined for a zone of UTM that is not spelt as OpenDroneMap spells it. */
const definitionOf = (text: string): string | undefined => {
  if (!/^wgs/i.test(text)) return /^epsg/i.test(text) ? text.replaceAll(' ', '') : fromProjString(text)
  if (!/utm/i.test(text)) return 'EPSG:4326'
  const [, zone = '', side = ''] = /utm[ ,;]+(\d+) ?([ns])$/i.exec(text) ?? []
  return ZONE.test(zone) ? utm(zone, side.toUpperCase() === 'S') : undefined
}

/** Finds that line above the first row of some UTF-8 bytes, if there is one. */
export const systemLineIn = (bytes: Uint8Array): E.Either<TableError, SystemLine | undefined> => {
  const lines = byteText(bytes, 0, headOf(bytes).length).split(/(?<=\n|\r(?!\n))/)
  const at = lines.findIndex((line) => SYSTEM.test(line) || /^[\s"]*[-+]?\d/.test(line))
  if (!SYSTEM.test(lines[at] ?? '')) return E.right(undefined)
  const whole = lines[at]!.replace(/[\r\n]+$/, '')
  const text = whole
    .split(/[\s\xa0]+/)
    .join(' ')
    .replace(/^[ "']+|(?<![ ,;"'])[ ,;"']+$/g, '')
  const definition = definitionOf(text)
  if (definition === undefined)
    return refuseAt(at + 1, 'unknown-unit', `${quote(text)} is no zone from 1 to 60 with N or S, as in "WGS84 UTM 32N"`)
  const start = lines.slice(0, at).join('').length
  return E.right({ line: at + 1, definition, rest: Uint8Array.from(bytes).fill(SPACE, start, start + whole.length) })
}
