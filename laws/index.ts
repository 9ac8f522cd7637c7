/**
 * Laws and arbitraries for checking geometry code with fast-check. A law set takes any implementation and returns
 * named properties, which run under any test runner.
 * @module alidade/laws
 */
export * as Adapter from './Adapter.js'
export * as Arbitrary from './Arbitrary.js'
export { agreementLaws, type Implementation } from './agreement.js'
export type { Components } from './algebra.js'
export { aliasingLaws } from './aliasing.js'
export { asyncLaws, type Awaiting } from './awaiting.js'
export { cameraLaws, type CameraModel } from './camera.js'
export { cameraFileLaws, type Reconstruction } from './cameraFile.js'
export { type ChainLawOptions, chainLaws } from './chain.js'
export { assertAsyncLaws, assertLaws, checkAsyncLaws, checkLaws, type CheckOptions, type Failure } from './check.js'
export { type Allowance, type Closeness, closeness } from './closeness.js'
export { compare, type IsClose, within } from './compare.js'
export { expLogLaws, interpolationLaws, type LieGroup } from './curve.js'
export { groupActionLaws, groupLaws, homomorphismLaws, monoidLaws } from './group.js'
export { invarianceLaws, type Moves, symmetryLaws } from './invariance.js'
export { jacobianLaws } from './jacobian.js'
export { asyncLaw, type AsyncLaws, law, type Laws } from './law.js'
export { innerProductLaws, type InnerProductSpace, type VectorSpace, vectorSpaceLaws } from './linear.js'
export { type Matchers, matchers, testLaws } from './runners.js'
export { eqLaws, metricLaws } from './metric.js'
export { type Codec, codecLaws, isIdentical, roundTripLaws } from './roundTrip.js'
export { holds, type Verdict } from './verdict.js'
