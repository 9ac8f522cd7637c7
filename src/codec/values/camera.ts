// The native camera files store these, so a change here is a new version of those formats.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Camera, Size } from '../../camera/Camera.js'
import * as Lens from '../../camera/Lens.js'
import type { Parameter } from '../../camera/lens/model.js'
import lensModels from '../../camera/lens/models/index.js'
import type { Orthographic } from '../../camera/Orthographic.js'
import type { Pinhole } from '../../camera/Pinhole.js'
import type { Cubic, Rpc } from '../../camera/Rpc.js'
import { refine } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { withFormerTag } from '../description/formerTag.js'
import { repeat } from '../description/lists.js'
import { named, namedStruct } from '../description/names.js'
import { defaulted, type Fields, optional, struct, union } from '../description/records.js'
import { literal, number, numberIn, positive } from '../description/scalars.js'
import { vec2, vec3 } from './algebra.js'
import { nonZero } from './invariants.js'
import { rigid } from './motion.js'

const fieldOf = (parameter: Parameter): Fields[string] => {
  if ('choices' in parameter) return literal(...parameter.choices)
  if ('ordinary' in parameter) return numberIn(parameter.valid ?? {})
  const zeros = parameter.spreads.map(() => 0)
  return defaulted(repeat<number[]>(zeros.length, number), zeros)
}

export const lensOfModel = ({ kind, parameters }: (typeof lensModels)[number]): Description<Lens.Lens> => {
  const fields = Object.entries<Parameter>(parameters).map(([name, parameter]) => [name, fieldOf(parameter)] as const)
  return struct({ kind: literal(kind), ...Object.fromEntries(fields) }) as Description<Lens.Lens>
}

/** Any lens, told apart by `kind`. A list of terms that are all zero is left out. */
export const lens: Description<Lens.Lens> = /* @__PURE__ */ named(
  'Lens',
  // Version 2 stored Kalibr's unified lens under a kind of its own, and a codec's stored form has no version.
  /* @__PURE__ */ withFormerTag(
    'wideUnified',
    'unified',
    /* @__PURE__ */ union('kind', /* @__PURE__ */ lensModels.map(lensOfModel)),
  ),
)

export const size: Description<Size> = /* @__PURE__ */ repeat<Size>(2, positive)

const factors = /* @__PURE__ */ repeat<Vec2>(2, nonZero)

/** A positive size and focal lengths other than zero. No skew, and a lens that bends nothing, are left out. */
export const pinhole: Description<Pinhole> = /* @__PURE__ */ namedStruct('Pinhole', {
  kind: literal('pinhole'),
  size,
  focal: factors,
  principalPoint: vec2,
  skew: defaulted(number, 0),
  lens: defaulted(lens, Lens.identity),
  cameraToWorld: rigid,
})

/** A positive size and scales other than zero. */
export const orthographic: Description<Orthographic> = /* @__PURE__ */ namedStruct('Orthographic', {
  kind: literal('orthographic'),
  size,
  pixelsPerUnit: factors,
  principalPoint: vec2,
  cameraToWorld: rigid,
})

const cubic = /* @__PURE__ */ refine(
  (coefficients: Cubic) => coefficients.some((x) => x !== 0),
  'every coefficient is 0',
)(repeat<Cubic>(20, number))

/** Scales other than zero, and four lists of 20 coefficients in RPC00B order, none of them all zero. */
export const rpc: Description<Rpc> = /* @__PURE__ */ namedStruct('Rpc', {
  kind: literal('rpc'),
  size: optional(size),
  groundOffset: vec3,
  groundScale: repeat<Vec3>(3, nonZero),
  pixelOffset: vec2,
  pixelScale: factors,
  xNumerator: cubic,
  xDenominator: cubic,
  yNumerator: cubic,
  yDenominator: cubic,
  biasError: optional(number),
  randomError: optional(number),
})

/** Any camera, told apart by `kind`. */
export const camera: Description<Camera> = /* @__PURE__ */ named(
  'Camera',
  /* @__PURE__ */ union('kind', [pinhole, orthographic, rpc]),
)
