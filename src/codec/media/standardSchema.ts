import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { faultsByPath } from '../description/faults.js'

/** One thing that is wrong, and the keys and indices that lead to it. */
export interface StandardIssue {
  readonly message: string
  readonly path: readonly (string | number)[]
}

/** A validator by version 1 of [Standard Schema](https://standardschema.dev), as tRPC, Hono and form libraries take it. */
export interface StandardSchema<Input, A> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (
      input: unknown,
    ) => { readonly value: A; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] }
    /** Never present. It carries the types for the compiler. */
    readonly types?: { readonly input: Input; readonly output: A }
  }
}

const issuesOf = (errors: t.Errors): StandardIssue[] =>
  faultsByPath(errors).flatMap(({ path, causes }) =>
    causes.map((message) => ({
      message,
      path: path.map((key) => (/^(0|[1-9]\d{0,14})$/.test(key) ? Number(key) : key)),
    })),
  )

/**
 * Any io-ts codec as a Standard Schema, which decodes what it validates.
 * @example
 * const { issues } = Codec.standardSchema(Codec.json(Codec.vec2))['~standard'].validate([1, null])
 * assert.deepStrictEqual(issues, [{ message: 'found null, but expected a finite number', path: [1] }])
 */
export const standardSchema = <A, Output>(codec: t.Type<A, Output>): StandardSchema<Output, A> => ({
  '~standard': {
    version: 1,
    vendor: 'alidade',
    validate: (input) => {
      const result = codec.decode(input)
      return E.isRight(result) ? { value: result.right } : { issues: issuesOf(result.left) }
    },
  },
})
