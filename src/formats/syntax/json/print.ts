import { indentedJson, type JsonStyle } from '../../../text/json.js'
import { printNumber } from '../../../text/number.js'

const style: JsonStyle = {
  number: (x) => (Number.isFinite(x) ? printNumber(x) : 'null'),
  fitsLine: (item) => typeof item !== 'object',
}

/** Indented JSON with each list of numbers on one line, −0 kept and undefined members left out. */
export const printJson = (value: unknown): string => `${indentedJson(value, style)}\n`
