// From the named values that a file has to a checked camera.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Size } from '../../../camera/Camera.js'
import * as Rpc from '../../../camera/Rpc.js'
import { type Path } from '../../../text/faults.js'
import { parseNumber } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import type { Contents } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { checked, Count, each, fromText, fromWords, listOf, NonZero, Real, validate } from '../../syntax/validate.js'
import { ERRORS, LISTS, OFFSETS, SCALARS, SCALES, TERMS, type Key, type RpcRecord, type Spelling } from './record.js'

/** A value as the file has it. */
export interface Entry {
  readonly name: string
  readonly value: unknown
  /** Finds the number of its line, which is only needed for a fault. */
  readonly line?: () => number | undefined
}

const withoutUnit = (value: unknown): unknown =>
  typeof value === 'string' ? value.trim().replace(/(?<=[\d.])\s*(?:pixel|degree|meter|metre)s?$/i, '') : value

/** An error estimate moves no pixel, and each language has its own word for one that is not known. */
const errorOf = (value: unknown): unknown => (/^(?:|undefined|null|none|-?nan|n\/a)$/i.test(String(value)) ? -1 : value)

const Coefficients = checked(fromWords<number>(TERMS), (list) =>
  list.every((x) => x === 0) ? 'every coefficient is 0, which leaves no model' : undefined,
)

const RecordCodec: t.Decoder<unknown, RpcRecord> = t.type({
  ...each(OFFSETS, Real),
  ...each(SCALES, fromText(NonZero)),
  ...each(LISTS, Coefficients),
  ...each(ERRORS, Real),
})

/** Case and the padding of an index do not count. */
const normalized = (name: string): string => name.toLowerCase().replace(/_0(\d)$/, '_$1')

/** The line and the name of an entry. */
export const placeOfEntry = ({ name, line }: Entry): string => {
  const number = line?.()
  return number === undefined ? name : `line ${number}, ${name}`
}

/** Finds entries by name. */
export const lookUp = (entries: readonly Entry[]): ((name: string) => Entry | undefined) => {
  const byName = new Map(entries.map((entry) => [normalized(entry.name), entry]))
  return (name) => byName.get(normalized(name))
}

const isSameValue = (a: unknown, b: unknown): boolean =>
  String(a) === String(b) || parseNumber(String(withoutUnit(a))) === parseNumber(String(withoutUnit(b)))

/** Checks the entries of a file and gathers them into a model. */
const readRecord = (
  file: InputFile,
  entries: readonly Entry[],
  { nameOf, firstIndex }: Spelling,
): E.Either<FormatError, RpcRecord> => {
  const find = lookUp(entries)
  const used = new Set<Entry | undefined>()
  const valueOf = (name: string): unknown => {
    used.add(find(name))
    return withoutUnit(find(name)?.value)
  }
  const itemsOf = (name: string, first: number): readonly unknown[] | undefined => {
    const items = Array.from({ length: TERMS + 2 }, (_, i) => valueOf(`${name}_${first + i - 1}`))
    // A stray item before the first or after the last stays, so that the count is refused.
    return items.some((item) => item !== undefined)
      ? items.filter((item, i) => item !== undefined || (i > 0 && i <= TERMS))
      : undefined
  }
  const raw = Object.fromEntries([
    ...SCALARS.map((key) => [key, valueOf(nameOf(key))] as const),
    ...LISTS.map(
      (key) => [key, firstIndex === undefined ? valueOf(nameOf(key)) : itemsOf(nameOf(key), firstIndex)] as const,
    ),
    ...ERRORS.map((key) => [key, errorOf(valueOf(nameOf(key)))] as const),
  ])
  const rival = entries.find((entry) => {
    const last = find(entry.name)!
    return used.has(last) && !isSameValue(entry.value, last.value)
  })
  if (rival)
    return refuse(file, placeOfEntry(find(rival.name)!), `given a second time, after ${quote(String(rival.value))}`)

  const placeOf = ([key, index]: Path): string => {
    const ownEntry = index !== undefined && firstIndex !== undefined
    const name = nameOf(key as Key) + (ownEntry ? `_${Number(index) + firstIndex}` : '')
    const place = placeOfEntry(find(name) ?? { name, value: undefined })
    return index === undefined || ownEntry ? place : `${place}, number ${Number(index) + 1}`
  }
  return validate(RecordCodec, file, placeOf)(raw)
}

/** The size of an image, if both numbers are sound. One pixel is what writers put where they know no size. */
export const toSize = (width: unknown, height: unknown): Size | undefined => {
  const size = listOf(2, fromText(Count)).decode([width, height])
  return E.isRight(size) && size.right[0] * size.right[1] > 1 ? size.right : undefined
}

const ORDERS: readonly Rpc.TermOrder[] = ['RPC00B', 'RPC00A', 'VXL']

/** The order of the terms that an entry names. GDAL takes every file for `RPC00B`, so a name that is not known is too. */
export const orderOf = (entry: Entry | undefined): Pick<Required<Extras>, 'order' | 'warnings'> => {
  const name = entry ? String(entry.value).trim() : 'RPC00B'
  const order = ORDERS.find((known) => known === name.toUpperCase())
  return order
    ? { order, warnings: [] }
    : {
        order: 'RPC00B',
        warnings: [`${entry!.name} is ${quote(name)}, which is not known; the terms are read in the order of RPC00B`],
      }
}

/** What a file says beside its model. */
export interface Extras extends Omit<Contents, 'cameras' | 'points'> {
  readonly order?: Rpc.TermOrder
  readonly size?: Size | undefined
  /** The number from which its offsets count pixels. */
  readonly firstPixel?: number
}

/** The one camera of a file. */
export const readRpc = (
  file: InputFile,
  entries: readonly Entry[],
  spelling: Spelling,
  { order = 'RPC00B', size, firstPixel = 0, ...notes }: Extras,
): E.Either<FormatError, Contents> =>
  E.flatMap(readRecord(file, entries, spelling), (record) => {
    const camera = Rpc.make({
      groundOffset: [record.LONG_OFF, record.LAT_OFF, record.HEIGHT_OFF],
      groundScale: [record.LONG_SCALE, record.LAT_SCALE, record.HEIGHT_SCALE],
      pixelOffset: [record.SAMP_OFF - firstPixel, record.LINE_OFF - firstPixel],
      pixelScale: [record.SAMP_SCALE, record.LINE_SCALE],
      xNumerator: record.SAMP_NUM_COEFF,
      xDenominator: record.SAMP_DEN_COEFF,
      yNumerator: record.LINE_NUM_COEFF,
      yDenominator: record.LINE_DEN_COEFF,
      order,
      ...(size && { size }),
      ...(record.ERR_BIAS >= 0 && { biasError: record.ERR_BIAS }),
      ...(record.ERR_RAND >= 0 && { randomError: record.ERR_RAND }),
    })
    return camera._tag === 'None'
      ? refuse(file, '', 'the numbers make no camera')
      : E.right({ cameras: [{ name: '', camera: camera.value }], ...notes })
  })

/** The entries of a binary format, which holds the 92 numbers in a row: the errors, the ten others, then the lists. */
export const entriesInRow = (values: readonly unknown[]): readonly Entry[] => {
  const singles = [...ERRORS, ...SCALARS]
  const rest = values.slice(singles.length)
  return [
    ...singles.map((name, i) => ({ name, value: values[i] })),
    ...LISTS.map((name, i) => ({ name, value: rest.slice(i * TERMS, (i + 1) * TERMS) })),
  ]
}
