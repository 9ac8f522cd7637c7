// `key:  value` lines in lower case, with the coefficients counted from 0. The offsets count pixels from 0, for Pleiades too.
import * as E from 'fp-ts/lib/Either.js'
import type * as Rpc from '../../../camera/Rpc.js'
import { parseNumber } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { oneOf, validate } from '../../syntax/validate.js'
import { lookUp, placeOfEntry, readRpc, toSize, type Entry } from './entries.js'
import { itemize, readKeywords } from './keywords.js'
import { ERRORS, fromFile, show, type Spelling } from './record.js'

const spelling: Spelling = {
  nameOf: (key) => (key === 'ERR_BIAS' ? 'bias_error' : key === 'ERR_RAND' ? 'rand_error' : key.toLowerCase()),
  firstIndex: 0,
}

const isAdjustment = ({ name, value }: Entry): boolean =>
  /^adjustment_\d+\.adj_param_\d+\.(?:parameter|center)$/i.test(name) &&
  value !== '' &&
  parseNumber(String(value)) !== 0

const readPolynomialFormat = (file: InputFile, entries: readonly Entry[]): E.Either<FormatError, Rpc.TermOrder> => {
  const find = lookUp(entries)
  const type = find('type')
  if (type && !entries.some(({ name }) => /_coeff_\d+$/i.test(name)))
    return refuse(
      file,
      placeOfEntry(type),
      `${quote(String(type.value))} has no RPC coefficients here; a map projection or a radar model is not a camera`,
    )
  const adjustment = entries.find(isAdjustment)
  if (adjustment)
    return refuse(
      file,
      placeOfEntry(adjustment),
      `found ${quote(String(adjustment.value))}, but only 0 is accepted: OSSIM would shift, scale and turn the pixels`,
    )
  const entry = find('polynomial_format') ?? { name: 'polynomial_format', value: undefined }
  const letter = validate(oneOf('A', 'B'), file, () => placeOfEntry(entry))
  return E.map((found: 'A' | 'B') => `RPC00${found}` as const)(
    letter((entry.value as string | undefined)?.toUpperCase()),
  )
}

export const format: Format<Rpc.Rpc> = {
  decode: (file) =>
    E.flatMap(readKeywords(file), ({ entries, warnings }) =>
      E.flatMap(readPolynomialFormat(file, entries), (order) => {
        const find = lookUp(entries)
        const size = toSize(find('number_samples')?.value, find('number_lines')?.value)
        const unread = entries.some(({ name }) => name.startsWith('support_data.')) ? ["the sensor's support data"] : []
        return readRpc(file, entries, spelling, { order, size, unread, warnings })
      }),
    ),
  encode: (file, { name = 'camera' }) => {
    const { size, ...record } = fromFile(file)
    const { scalars, coefficients } = itemize(record, spelling)
    const pairs = [
      ['polynomial_format', 'B'],
      ...ERRORS.filter((key) => record[key] >= 0).map((key) => [spelling.nameOf(key), show(record[key])]),
      ...Object.entries(size ? { number_samples: size[0], number_lines: size[1] } : {}),
      ...scalars,
      ...coefficients,
      ['type', 'ossimRpcModel'],
    ]
    return E.right({ files: { [`${name}.geom`]: pairs.map((pair) => `${pair.join(':  ')}\n`).join('') } })
  },
}
