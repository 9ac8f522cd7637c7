import * as E from 'fp-ts/lib/Either.js'
import { isNotFinite, parseNumber } from '../../text/number.js'
import { quote } from '../../text/wording.js'
import { CUT_SHORT, refuse, type Cause, type Flaw, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { wordsOf, type TextCursor } from './lines.js'
import type { Tuple } from './validate.js'

/**
 * Reads a text that is mostly numbers, a word at a time. Like `ByteCursor`, it keeps the first fault, so a reader walks
 * straight on, and ends with `result`.
 */
export class NumberWords {
  private readonly file: InputFile
  private readonly words: TextCursor
  private noun = ''
  private index = 0
  private failure: E.Either<FormatError, never> | undefined = undefined

  /** It starts below a header of `skipped` lines. */
  constructor(file: InputFile, skipped = 0) {
    this.file = file
    this.words = wordsOf(file, skipped)
  }

  get isSound(): boolean {
    return this.failure === undefined
  }

  /** The line, from 1, of the last word. */
  get line(): number {
    return this.words.line()
  }

  /** Notes a fault, if there is a cause and no earlier one. */
  refuse(cause: Cause | undefined): void {
    if (cause === undefined || this.failure) return
    this.failure = refuse(this.file, this.words.place() + (this.noun && `, ${this.noun} ${this.index}`), cause)
  }

  /** The value of a result, or else undefined, with its cause noted. */
  take<A>(result: E.Either<Flaw, A>): A | undefined {
    if (E.isLeft(result)) this.refuse(result.left)
    return E.isRight(result) ? result.right : undefined
  }

  result<A>(value: A): E.Either<FormatError, A> {
    return this.failure ?? E.right(value)
  }

  /** Reads so many records, or up to a fault, whose place then names the record. */
  each(noun: string, total: number, read: (index: number) => unknown): void {
    this.noun = noun
    for (this.index = 0; this.index < total && this.isSound; this.index++) read(this.index)
    this.noun = ''
  }

  /** Refuses anything that is left. */
  end(): void {
    if (this.words.next() !== undefined) this.refuse('the file goes on after all that its header counts')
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

  tuple<N extends number>(length: N, mayBeLost = false): Tuple<number, N> {
    const numbers: number[] = []
    while (numbers.length < length) numbers.push(this.number(mayBeLost))
    return numbers as readonly number[] as Tuple<number, N>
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
