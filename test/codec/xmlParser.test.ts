import * as E from 'fp-ts/lib/Either.js'
import { expect, test, vi } from 'vitest'
import { parse } from '../../src/codec/xml/parse.js'

vi.mock('@rgrove/parse-xml', async (original) => ({
  ...(await original<object>()),
  parseXml: () => {
    throw new TypeError('broken')
  },
}))

test('an exception of the parser is not taken for too much nesting', () =>
  expect(parse('<a/>')).toEqual(E.left({ message: 'the parser stopped: TypeError: broken' })))
