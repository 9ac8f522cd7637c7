import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import { codecLaws } from '../../laws/index.js'
import * as Codec from '../../src/codec/index.js'

export const decoded = (result) => {
  if (E.isLeft(result)) throw new Error(Codec.report(result.left))
  return result.right
}

export const refusal = (result): string => {
  if (E.isRight(result)) throw new Error(`accepted ${JSON.stringify(result.right)}`)
  return Codec.report(result.left)
}

/** Through the platform's own printer and parser, which know nothing of −0 or infinity. */
const throughStringify = (description) => {
  const { encode, decode } = Codec.json(description)
  return { encode: (value) => JSON.stringify(encode(value)), decode: (text) => decode(JSON.parse(text)) }
}

/** Bit-exact round trips in every medium. */
export const testRoundTrips = <A>(
  name: string,
  description: Codec.Description<A>,
  values: fc.Arbitrary<A>,
  settings = {},
) => {
  const media = [throughStringify, Codec.jsonText, Codec.xmlText, Codec.binary].map((medium) => medium(description))
  const inTurn = {
    encode: (value: A) => value,
    decode: (value: A) =>
      media.reduce(
        (result, { encode, decode }) => E.flatMap(result, (each) => decode(encode(each))),
        Codec.json(description).is(value) ? E.right(value) : E.left('the guard refuses it'),
      ),
  }
  test.each(Object.entries(codecLaws(inTurn, values)))(`${name}: %s`, (_, law) => fc.assert(law, settings))
}

/** A stored form that must never change. `NEW_GOLDEN=1` writes a missing file, and nothing replaces one. */
export const golden = (url: URL, actual: string | Uint8Array): Uint8Array => {
  if (process.env.NEW_GOLDEN && !existsSync(url)) writeFileSync(url, actual)
  return new Uint8Array(readFileSync(url))
}

/** A value is written as the three golden files of a name, and each is read as the value. */
export const expectGolden = <A>(name: string, description: Codec.Description<A>, value: A) => {
  for (const [ending, medium] of Object.entries({ json: Codec.jsonText, xml: Codec.xmlText, bin: Codec.binary })) {
    const written = medium(description).encode(value)
    const bytes = golden(new URL(`golden/${name}.${ending}`, import.meta.url), written)
    const kept = typeof written === 'string' ? new TextDecoder().decode(bytes) : bytes
    expect(written).toEqual(kept)
    expect(decoded(medium(description).decode(kept))).toEqual(value)
  }
}
