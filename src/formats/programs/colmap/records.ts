// The records that the text and binary forms of a COLMAP model share. A pose is world to camera in our axes, with w first.
import * as E from 'fp-ts/lib/Either.js'
import { identity } from 'fp-ts/lib/function.js'
import * as Quat from '../../../algebra/Quat.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { listed, quote } from '../../../text/wording.js'
import { fromFaults, invalid, refuse, type FileFault, type Flaw, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { rotationFromQuat } from '../../shared/poses.js'
import { listOf, numbersOf, real, realOrLost, recordOf, wholeFrom, type Field, type Walk } from './fields.js'
import { SENSOR_TYPES } from './layout.js'
import { MODELS } from './models.js'

const id = wholeFrom(0)

/** One of a list by its name, or in a binary file by its place. */
const oneOf =
  <A>(items: readonly A[], nameOf: (item: A) => string, noun: string) =>
  (key: unknown): E.Either<Flaw, A> => {
    const item = items.find((item, id) => key === nameOf(item) || key === id)
    if (item !== undefined) return E.right(item)
    const what = typeof key === 'string' ? quote(key) : `the id ${String(key)}`
    return invalid(`${what} is not one of COLMAP's ${noun}: ${listed(items.map(nameOf), { most: Infinity })}`)
  }

/** A camera model by its name or its id. */
export const knownModel = oneOf(MODELS, ({ name }) => name, 'camera models')

const noted = <A>(result: E.Either<Flaw, A>, { note }: Walk, standIn: A): A => {
  if (E.isRight(result)) return result.right
  note(result.left.message)
  return standIn
}

const poseOf = (number: Field<number>): { rotation: Field<Quat.UnitQuat>; translation: Field<Vec3> } => ({
  rotation: (found, walk) =>
    noted(rotationFromQuat(Quat.fromScalarFirst(numbersOf(number)(found, walk) as Quat.Quat)), walk, Quat.identity),
  translation: numbersOf(number) as Field<Vec3>,
})
const pose = poseOf(realOrLost)

const knownType = oneOf(SENSOR_TYPES, identity, 'types of sensor')
const sensor = { type: (found: unknown, walk: Walk) => noted(knownType(found), walk, SENSOR_TYPES[0]), id }

export const CameraRecord = recordOf({
  id,
  model: (found, walk) => noted(knownModel(found), walk, MODELS[0]!),
  width: wholeFrom(1),
  height: wholeFrom(1),
  parameters: numbersOf(real),
})

export const ImageRecord = recordOf({ id, ...pose, camera: id, name: (found) => String(found) })

const sensorPose = recordOf(poseOf(real))

/** The first sensor is the rig's origin. The others' poses are rig to sensor. */
export const RigRecord = recordOf({
  id,
  sensors: listOf(
    recordOf({ ...sensor, pose: (found, walk) => (found === undefined ? undefined : sensorPose(found, walk)) }),
  ),
})

/** Its pose is world to rig. The data of a camera is an image. */
export const FrameRecord = recordOf({ id, rig: id, ...pose, data: listOf(recordOf({ ...sensor, dataId: id })) })

/** Takes the fields of a record as they were found, as text or as numbers, and gives what is wrong with them. */
export type Take<More = void> = (place: () => string, fields: unknown, more: More) => FormatError | undefined

/** Values under their ids. It is far leaner than a `Map`. */
export type ById<A> = Readonly<Record<number, A>>

/** Checks each record as it is read, and makes a value of it, under an id that must not repeat. */
export const byId = <More, R extends { readonly id: number }, A>(
  file: InputFile,
  noun: string,
  read: (take: Take<More>) => E.Either<FormatError, void>,
  check: Field<R>,
  make: (record: R, more: More) => E.Either<Flaw, A>,
): E.Either<FormatError, ById<A>> => {
  const made: Record<number, A> = {}
  const faults: FileFault[] = []
  const path: Walk['path'] = []
  const take: Take<More> = (place, fields, more) => {
    const note = (cause: string): void => {
      if (faults.length <= limits.faults)
        faults.push({ code: 'bad-file', file: file.name, place: `${place()}, ${showPath(path.map(String))}`, cause })
    }
    const record = check(fields, { path, note })
    if (faults.length > 0) return fromFaults(faults)
    const { id } = record
    const value = id in made ? invalid(`an earlier ${noun} has the same id`) : make(record, more)
    if (E.isLeft(value)) return E.toUnion(refuse(file, `${place()}, ${noun} ${id}`, value.left))
    made[id] = value.right
    return undefined
  }
  return E.as(read(take), made)
}

/** The seven numbers that COLMAP stores for one of our poses, which go the other way. */
export const storedPose = (pose: Rigid.Rigid): readonly number[] => {
  const { rotation, translation } = Rigid.invert(pose)
  return Quat.toScalarFirst(rotation).concat(translation)
}
