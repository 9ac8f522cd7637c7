import * as E from 'fp-ts/lib/Either.js'
import { isNotFinite, parseNumber } from '../../text/number.js'
import { quote } from '../../text/wording.js'
import { CUT_SHORT, refuse, type FormatError } from './faults.js'
import type { InputFile } from './inputFile.js'
import { wordsOf, type TextCursor } from './lines.js'

/**
 * Reads a text that is mostly numbers, a word at a time. Like `ByteCursor`, it keeps the first fault, so a reader walks
 * straight on, tests `isSound` in its loops, and ends with `result`.
 */
export class NumberWords {
  /** The record that is being read, such as `point 12`, for the place of a fault. */
  record: () => string = () => ''
  private readonly file: InputFile
  private readonly words: TextCursor
  private failure: E.Either<FormatError, never> | undefined = undefined

  /** It starts below a header of `skipped` lines. */
  constructor(file: InputFile, skipped = 0) {
    this.file = file
    this.words = wordsOf(file, skipped)
  }

  get isSound(): boolean {
    return this.failure === undefined
  }

  /** Notes a fault, if there is a cause and no earlier one. */
  refuse(cause: string | undefined): void {
    if (cause === undefined || this.failure) return
    const record = this.record()
    this.failure = refuse(this.file, this.words.place() + (record && `, ${record}`), cause)
  }

  /** The value of a result, or else undefined, with its cause noted. */
  take<A>(result: E.Either<string, A>): A | undefined {
    if (E.isLeft(result)) this.refuse(result.left)
    return E.isRight(result) ? result.right : undefined
  }

  result<A>(value: A): E.Either<FormatError, A> {
    return this.failure ?? E.right(value)
  }

  /** Undefined at the end, which is no fault. */
  wordIfAny(): string | undefined {
    return this.words.next()
  }

  word(): string {
    const word = this.words.next()
    if (word === undefined) this.refuse(CUT_SHORT)
    return word ?? ''
  }

  /** With `mayBeLost`, as for a pose, `nan` and `inf` give NaN and no fault. */
  number(mayBeLost = false): number {
    const word = this.word()
    const value = parseNumber(word)
    if (Number.isFinite(value)) return value
    if (!(mayBeLost && isNotFinite(word))) this.refuse(`found ${quote(word)}, but expected a finite number`)
    return NaN
  }

  numbers(total: number, mayBeLost = false): number[] {
    return Array.from({ length: total }, () => this.number(mayBeLost))
  }

  /** A count, or an index that must be `below` another count. `what` names it in a fault. */
  whole(what: string, below = Infinity): number {
    const value = this.number()
    const range = below < Infinity ? ` to ${below - 1}` : ''
    if (!(Number.isSafeInteger(value) && value >= 0 && value < below))
      this.refuse(`${what} is ${value}, but must be a whole number from 0${range}`)
    return this.isSound ? value : 0
  }
}
