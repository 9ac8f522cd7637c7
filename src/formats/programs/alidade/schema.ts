import type { JsonRecord } from 'fp-ts/lib/Json.js'
import { jsonSchema } from '../../../codec/media/jsonSchema.js'
import { document } from './json.js'

const conventions = [
  'Cameras, and the sparse points that they see.',
  'A camera looks down +z with x right and y down, and the centre of the top-left pixel is (0, 0).',
  'cameraToWorld rotates and then translates; its rotation is a quaternion x, y, z, w of length 1 within 1e-9.',
  'An absent skew or list of lens terms is zero, and an absent lens bends nothing.',
  "An RPC's ground is longitude and latitude in degrees and height in metres, and its terms are in RPC00B order.",
  "A time is in seconds. Its nanoseconds, where given, are the same time exactly, as a whole number's digits.",
  'No focal length or scale is zero. Points have three positions and three colours each.',
  'Camera i has the rows of the observations from starts[i] up to starts[i + 1]; a point of 4294967295 is none.',
  "A control point lies in the cameras' world, and a mark names its camera by index.",
  'An uncertainty is of fx, fy, cx, cy and the terms of the lens, and holds only while the camera has those values.',
]

/** The JSON Schema (draft 2020-12) of the newest version of `alidade-json`. */
export const alidadeJsonSchema: JsonRecord = /* @__PURE__ */ (() => ({
  title: 'alidade-json',
  description: conventions.join(' '),
  ...jsonSchema(document),
}))()
