// How alidade's own formats hold each part. These take a while to make, so they lie apart from what every format loads.
import type { Vec3 } from '../../../algebra/Vec3.js'
import { refine } from '../../../codec/description/adapters.js'
import { float64Array, uint32Array, uint8Array } from '../../../codec/description/flat.js'
import { array, repeat, tuple } from '../../../codec/description/lists.js'
import { defaulted, type Fields, optional, struct } from '../../../codec/description/records.js'
import { boolean, integer, literal, number, numberIn, string } from '../../../codec/description/scalars.js'
import { mat3, unitQuat, vec2, vec3, vec4 } from '../../../codec/values/algebra.js'
import { camera, size } from '../../../codec/values/camera.js'
import { rigid, similarity } from '../../../codec/values/motion.js'
import type {
  ControlPoint,
  Georeference,
  Mark,
  Mount,
  Observations,
  Readout,
  Rectification,
  Rig,
  RigFrame,
  Sensor,
  SharedCalibration,
  Uncertainty,
} from '../reconstruction.js'
import type { NamedCamera, Points } from '../types.js'
import type { PartValues } from './index.js'
import { faultOfColumns } from './points.js'

/** A description of every field, so that a new one cannot go unstored. */
type FieldsOf<A> = Record<keyof A, Fields[string]>

const sensor = struct({
  kind: string,
  id: integer,
  name: optional(string),
  sensorToRig: optional(rigid),
} satisfies FieldsOf<Sensor>)

const isSquare = ({ parameters: { length }, covariance }: Uncertainty): boolean =>
  covariance.length === length && covariance.every((row) => row.length === length)

export const cameraFields = {
  name: defaulted(string, ''),
  camera,
  id: optional(integer),
  time: optional(number),
  nanoseconds: optional(string),
  depthRange: optional(vec2),
  calibration: optional(
    struct({ id: integer, model: optional(string), name: optional(string) } satisfies FieldsOf<SharedCalibration>),
  ),
  uncertainty: optional(
    refine(
      isSquare,
      () => 'the covariance must have a row and a column for each parameter',
    )(struct({ parameters: array(number), covariance: array(array(number)) } satisfies FieldsOf<Uncertainty>)),
  ),
  mount: optional(struct({ frame: integer, sensor: integer } satisfies FieldsOf<Mount>)),
  rectification: optional(
    struct({ size, rotation: mat3, projection: tuple(vec4, vec4, vec4) } satisfies FieldsOf<Rectification>),
  ),
  readout: optional(
    struct({
      binning: vec2,
      region: optional(struct({ origin: vec2, size: vec2 })),
      rectifiesRegion: optional(boolean),
    } satisfies FieldsOf<Readout>),
  ),
} satisfies FieldsOf<NamedCamera>

/** A description of points that also checks that their columns are of one length. */
export const withEvenColumns = refine(
  (points: Points) => faultOfColumns(points) === undefined,
  (points) => faultOfColumns(points)!,
)

const georeference = optional(
  struct({
    worldToEcef: similarity,
    crs: optional(string),
    heights: optional(literal('sea-level', 'unknown')),
  } satisfies FieldsOf<Georeference>),
)

const rigs = optional(
  array(struct({ id: integer, name: optional(string), sensors: array(sensor) } satisfies FieldsOf<Rig>)),
)

const rigFrames = optional(
  array(
    struct({
      id: integer,
      rig: integer,
      rigToWorld: rigid,
      readings: optional(array(struct({ sensor: integer, id: integer }))),
    } satisfies FieldsOf<RigFrame>),
  ),
)

const cameras = array(struct(cameraFields))

const controlPoints = optional(
  array(
    struct({
      name: string,
      position: vec3,
      deviations: optional(repeat<Vec3>(3, numberIn({ min: 0 }))),
      axes: optional(unitQuat),
      role: defaulted(literal('control', 'check'), 'control'),
      marks: array(struct({ camera: numberIn({ integer: true, min: 0 }), pixel: vec2 } satisfies FieldsOf<Mark>)),
    } satisfies FieldsOf<ControlPoint>),
  ),
)

const observations = optional(
  struct({
    starts: uint32Array(),
    pixels: float64Array(2),
    points: uint32Array(),
    pointCount: numberIn({ integer: true, min: 0 }),
    features: optional(uint32Array()),
    ranks: optional(uint32Array()),
  } satisfies FieldsOf<Observations>),
)

const points = optional(
  withEvenColumns(
    struct({
      positions: float64Array(3),
      colours: uint8Array(3),
      ids: optional(float64Array()),
      errors: optional(float64Array()),
    } satisfies FieldsOf<Points>),
  ),
)

const notes = defaulted(array(string), [])

/** In the order in which they are stored. */
export const storedParts = {
  unread: notes,
  warnings: notes,
  georeference,
  rigs,
  rigFrames,
  cameras,
  controlPoints,
  observations,
  points,
} satisfies FieldsOf<PartValues>
