// The extension has 1041 characters in fixed fields, too narrow for most cameras. So the writer rounds the offsets and
// scales first and lets the coefficients make up for it; what is lost is the coefficients' eighth digit.
import * as E from 'fp-ts/lib/Either.js'
import { mapPixels } from '../../../camera/image.js'
import type { Rpc } from '../../../camera/types.js'
import { quote } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, refuseCall, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp } from '../../io/input/notes.js'
import { readImage, writeImage, type Image } from '../../syntax/nitf.js'
import { entriesInRow, readRpc, toSize } from './entries.js'
import { chipOf } from './nitfChip.js'
import { rescale, type Normalization } from './nitfRescale.js'
import { ERRORS, fromFile, gdalSpelling, LISTS, SCALARS, TERMS, type RpcRecord, type ScalarKey } from './record.js'

type Field = readonly [width: number, decimals: number, isSigned: boolean, most: number]

const FIELDS: Readonly<Record<ScalarKey, Field>> = {
  ERR_BIAS: [7, 2, false, 9999.99],
  ERR_RAND: [7, 2, false, 9999.99],
  LINE_OFF: [6, 0, false, 999_999],
  SAMP_OFF: [5, 0, false, 99_999],
  LAT_OFF: [8, 4, true, 90],
  LONG_OFF: [9, 4, true, 180],
  HEIGHT_OFF: [5, 0, true, 9999],
  LINE_SCALE: [6, 0, false, 999_999],
  SAMP_SCALE: [5, 0, false, 99_999],
  LAT_SCALE: [8, 4, true, 90],
  LONG_SCALE: [9, 4, true, 180],
  HEIGHT_SCALE: [5, 0, true, 9999],
}
const COEFFICIENT_WIDTH = 12
const BODY_WIDTH = 1041

const splitBody = (body: string): readonly string[] => {
  const widths = [
    ...Object.values(FIELDS).map(([width]) => width),
    ...Array<number>(LISTS.length * TERMS).fill(COEFFICIENT_WIDTH),
  ]
  let at = 1
  return widths.map((width) => body.slice(at, (at += width)))
}

const readExtension = (file: InputFile, { rows, columns, extensions }: Image): E.Either<FormatError, Contents> => {
  const order = (['RPC00B', 'RPC00A'] as const).find((name) => extensions.has(name))
  if (order === undefined) return refuse(file, '', 'the first image has no RPC00B or RPC00A extension')
  const body = extensions.get(order)!
  if (body.length !== BODY_WIDTH)
    return refuse(file, order, `the extension has ${body.length} bytes, but should have ${BODY_WIDTH}`)
  if (body[0] !== '1')
    return refuse(
      file,
      order,
      `the extension starts with ${quote(body[0]!)}, not "1", which says that it holds no model`,
    )
  // An error of 0000.00 is one that is not known.
  const values = splitBody(body).map((value, i) => (i < ERRORS.length && Number(value) === 0 ? undefined : value))
  const size = toSize(columns, rows)
  const whole = readRpc(file, entriesInRow(values), gdalSpelling, {
    order,
    size,
    unread: size ? ['the image itself'] : [],
  })
  const chip = extensions.has('ICHIPB') ? chipOf(extensions.get('ICHIPB')!) : undefined
  if (!chip) return whole
  if (E.isLeft(chip)) return refuse(file, 'ICHIPB', chip.left)
  const { factor, shift } = chip.right
  return E.map((contents: Contents) => ({
    ...contents,
    cameras: contents.cameras.map((named) => ({ ...named, camera: mapPixels(named.camera, factor, shift) })),
  }))(whole)
}

const rounded = (key: ScalarKey, value: number): number => {
  const [, decimals] = FIELDS[key]
  // Adding 0 turns −0 into 0.
  const nearest = Number(value.toFixed(decimals)) + 0
  return key.endsWith('_SCALE') ? Math.max(Math.abs(nearest), Number(`1e-${decimals}`)) : nearest
}

const printScalar = (key: ScalarKey, value: number): E.Either<FormatError, string> => {
  const [width, decimals, isSigned, most] = FIELDS[key]
  const least = isSigned ? -most : 0
  if (!(value >= least && value <= most))
    return refuseCall('cannot-hold', `${key} is ${value}, but nitf can only hold ${least} to ${most}`)
  const sign = !isSigned ? '' : value < 0 ? '-' : '+'
  return E.right(
    sign +
      Math.abs(value)
        .toFixed(decimals)
        .padStart(width - sign.length, '0'),
  )
}

const printCoefficient = (x: number): E.Either<FormatError, string> => {
  // The exponent has one digit, so a smaller number gives up leading digits instead.
  const text =
    x !== 0 && Math.abs(x) < 1e-9 ? `${(Math.abs(x) * 1e9).toFixed(6)}E-9` : Math.abs(x).toExponential(6).toUpperCase()
  return text.length === COEFFICIENT_WIDTH - 1
    ? E.right((x < 0 ? '-' : '+') + text)
    : refuseCall('cannot-hold', `a coefficient is ${x}, but nitf can only hold those below 1e10`)
}

const printBody = (given: RpcRecord): E.Either<FormatError, string> => {
  const isPastAntimeridian = Math.abs(given.LONG_OFF) > 180 && Math.abs(given.LONG_OFF) <= 360
  const record = { ...given, LONG_OFF: given.LONG_OFF - (isPastAntimeridian ? 360 * Math.sign(given.LONG_OFF) : 0) }
  const fitted = rescale(
    record,
    Object.fromEntries(SCALARS.map((key) => [key, rounded(key, record[key])])) as Normalization,
  )
  const fields = [
    ...ERRORS.map((key) => printScalar(key, record[key] > FIELDS[key][3] ? 0 : Math.max(record[key], 0))),
    ...SCALARS.map((key) => printScalar(key, fitted[key])),
    ...LISTS.flatMap((key) => fitted[key].map(printCoefficient)),
  ]
  return E.map((texts: readonly string[]) => `1${texts.join('')}`)(E.sequenceArray(fields))
}

export const format: Format<Rpc> = {
  decode: (file) => E.flatMap(readImage(file), (image) => readExtension(file, image)),
  encode: (file, { name = 'camera' }) =>
    E.map((body: string) => ({
      files: { [`${name}.ntf`]: writeImage('RPC00B', body) },
      warnings: [madeUp('an image of one pixel, and its header')],
    }))(printBody(fromFile(file))),
}
