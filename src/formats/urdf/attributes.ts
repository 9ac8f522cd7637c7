// The names and numbers in a URDF's attributes.
import * as E from 'fp-ts/lib/Either.js'
import type { Element } from '../../codec/Xml.js'
import { parseDecimal, words } from '../../text/number.js'
import { quote } from '../../text/wording.js'
import type { Flaw, FormatErrorCode } from '../io/input/faults.js'

/** A value, or what is wrong at an element. */
export type Read<A> = E.Either<Flaw & { readonly line?: number }, A>

export const refuseAt = ({ line }: Element, message: string, code: FormatErrorCode = 'bad-file'): Read<never> =>
  E.left({ code, message, line })

export const refuseXacro = (element: Element, what: string): Read<never> =>
  refuseAt(element, `${what} is xacro, which is not expanded here; run "xacro FILE > robot.urdf" and pass that`)

/** The start of an expression or of an argument. */
const XACRO = /\$[{(]/

export const nameOf = (element: Element, key: string): Read<string> => {
  const name = element.attributes[key]
  if (!name) return refuseAt(element, `<${element.name}> has no ${key}`)
  if (XACRO.test(name)) return refuseXacro(element, quote(name))
  return name.includes('\ufffd') ? refuseAt(element, `${quote(name)} is not in UTF-8`, 'not-utf-8') : E.right(name)
}

type Numbers<T> = { readonly [K in keyof T]: number }

/** As many finite numbers as `otherwise` has, which stands in if the element or the attribute is absent. */
export const numbersOf = <const T extends readonly number[]>(
  element: Element | undefined,
  key: string,
  otherwise: T,
): Read<Numbers<T>> => {
  if (element?.attributes[key] === undefined) return E.right(otherwise as Numbers<T>)
  const expected = otherwise.length === 1 ? 'a finite number' : `${otherwise.length} finite numbers between spaces`
  const text = element.attributes[key]
  const numbers = words(text).map(parseDecimal)
  if (numbers.length === otherwise.length && numbers.every(Number.isFinite)) return E.right(numbers as Numbers<T>)
  return XACRO.test(text)
    ? refuseXacro(element, quote(text))
    : refuseAt(element, `${key} of <${element.name}> is ${quote(text)}, but must be ${expected}`)
}

/** One number, which may be infinite. */
export const boundOf = (element: Element | undefined, key: string, otherwise: number): Read<number> => {
  const sign = /^\s*([+-]?)inf(?:inity)?\s*$/i.exec(element?.attributes[key] ?? '')?.[1]
  if (sign !== undefined) return E.right(sign === '-' ? -Infinity : Infinity)
  return E.map(([bound]: readonly [number]) => bound)(numbersOf(element, key, [otherwise]))
}
