/**
 * Functions to paste into a shader of your own. The last number of each one's result is 1 if there is an answer, and
 * otherwise 0. They compute in float32.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Lens } from '../camera/Lens.js'
import type { Chain, ChainError } from '../chain/types.js'
import { chainSource } from './chain.js'
import { type Language, type Options, printAs, toUniforms } from './language.js'
import { lensSource } from './lens.js'

export type { Language, Options }

/**
 * `vec3 lensProject(vec3 direction)` and `vec4 lensUnproject(vec2 point)`, which go between directions in the camera's axes
 * and the lens's plane. Unprojecting gives a unit vector.
 * @example
 * const glsl = Shader.ofLens(Lens.polynomial({ start: 'angular', radial: [0.02] }), 'glsl')
 * assert.ok(glsl.includes('vec3 lensProject(vec3 '))
 */
export const ofLens = (lens: Lens, language: Language, options: Options = {}): string =>
  printAs('lens', language, options)(lensSource(lens, options.uniforms))

/**
 * `chainApply`, which takes a `vec2` for a pixel or else a `vec3`, and gives one number more than the chain does. It
 * refuses a step that float32 cannot serve, such as one on the Earth.
 * @example
 * const camera = Pinhole.make({ size: [640, 480], focal: 500 })
 * assert.ok(E.isRight(Shader.ofChain(Chain.project(camera), 'wgsl')))
 * assert.ok(E.isLeft(Shader.ofChain(Chain.toEcef, 'wgsl')))
 */
export const ofChain = (chain: Chain, language: Language, options: Options = {}): E.Either<ChainError, string> =>
  E.map(printAs('chain', language, options))(chainSource(chain, options.uniforms))

/** The values of `lensNumbers` in a text that was printed with `uniforms`, for any lens of the same `kind` and `start`. */
export const uniformsOfLens = (lens: Lens): Float32Array => toUniforms(lensSource(lens, true))

/** The values of `chainNumbers`, for any chain with the same kinds of step, camera and lens as the one that was printed. */
export const uniformsOfChain = (chain: Chain): E.Either<ChainError, Float32Array> =>
  E.map(toUniforms)(chainSource(chain, true))
