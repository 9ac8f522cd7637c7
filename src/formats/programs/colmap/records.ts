// The records that the text and binary forms of a COLMAP model share. A pose is world to camera in our axes, with w first.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Quat from '../../../algebra/Quat.js'
import * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { listed, quote } from '../../../text/wording.js'
import { invalid, orInvalid, refuse, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { rotationFromQuat } from '../../shared/poses.js'
import {
  arrayOf,
  convertWith,
  Count,
  fromText,
  Index,
  listOf,
  optional,
  Real,
  RealOrLost,
  validate,
} from '../../syntax/validate.js'
import { SENSOR_TYPES } from './layout.js'
import { MODELS } from './models.js'

const Id = fromText(Index)

/** One of a list by its name, or in a binary file by its place. */
const oneOf = <A extends object | string>(
  items: readonly A[],
  nameOf: (item: A) => string,
  noun: string,
): t.Type<A, string | number> =>
  convertWith(
    t.union([t.string, t.number]),
    (key) =>
      orInvalid(
        `${typeof key === 'string' ? quote(key) : `the id ${key}`} is not one of COLMAP's ${noun}: ${listed(items.map(nameOf), { most: Infinity })}`,
      )(O.fromNullable(items.find((item, id) => key === nameOf(item) || key === id))),
    nameOf,
  )

/** A camera model by its name or its id. */
export const KnownModel = oneOf(MODELS, ({ name }) => name, 'camera models')

const poseOf = (number: typeof Real) => ({
  rotation: convertWith(listOf(4, number), (wxyz) => rotationFromQuat(Quat.fromScalarFirst(wxyz)), Quat.toScalarFirst),
  translation: listOf(3, number),
})
const pose = poseOf(RealOrLost)

const sensor = { type: oneOf(SENSOR_TYPES, t.identity, 'types of sensor'), id: Id }

export const CameraRecord = t.type({
  id: Id,
  model: KnownModel,
  width: fromText(Count),
  height: fromText(Count),
  parameters: arrayOf(Real),
})

export const ImageRecord = t.type({ id: Id, ...pose, camera: Id, name: t.string })

/** The first sensor is the rig's origin. The others' poses are rig to sensor. */
export const RigRecord = t.type({
  id: Id,
  sensors: arrayOf(t.type({ ...sensor, pose: optional(t.type(poseOf(Real))) })),
})

/** Its pose is world to rig. The data of a camera is an image. */
export const FrameRecord = t.type({ id: Id, rig: Id, ...pose, data: arrayOf(t.type({ ...sensor, dataId: Id })) })

/** The fields of a record as they were found, as text or as numbers, and where. */
export interface Found {
  readonly place: string
  readonly fields: unknown
}

/** Checks each record and makes a value of it, under an id that must not repeat. */
export const byId = <F extends Found, R extends { readonly id: number }, A>(
  file: InputFile,
  noun: string,
  found: readonly F[],
  codec: t.Decoder<unknown, R>,
  make: (record: R, found: F) => E.Either<Flaw, A>,
): E.Either<FormatError, ReadonlyMap<number, A>> => {
  const made = new Map<number, A>()
  for (const one of found) {
    const { place, fields } = one
    const record = validate(codec, file, (path) => `${place}, ${showPath(path)}`)(fields)
    if (E.isLeft(record)) return record
    const { id } = record.right
    const value = made.has(id) ? invalid(`an earlier ${noun} has the same id`) : make(record.right, one)
    if (E.isLeft(value)) return refuse(file, `${place}, ${noun} ${id}`, value.left)
    made.set(id, value.right)
  }
  return E.right(made)
}

/** The values in the order of their ids. */
export const inOrder = <A>(all: ReadonlyMap<number, A>): readonly A[] =>
  [...all].sort(([a], [b]) => a - b).map(([, value]) => value)

/** The seven numbers that COLMAP stores for one of our poses, which go the other way. */
export const storedPose = (pose: Rigid.Rigid): readonly number[] => {
  const { rotation, translation } = Rigid.invert(pose)
  return [...Quat.toScalarFirst(rotation), ...translation]
}
