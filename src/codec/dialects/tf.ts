// The messages of ROS's tf, as rosbridge gives them in JSON.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type * as t from 'io-ts'
import * as Quat from '../../algebra/Quat.js'
import type { Update } from '../../scene/Frame.js'
import { isObject } from '../description/description.js'
import { at, fail, located, mismatch, readEach } from '../description/faults.js'
import { integer, number, string } from '../description/scalars.js'
import { toRotation } from '../values/invariants.js'
import { NANO } from './times.js'

/** How a stamp becomes a time. */
export interface StampOptions {
  /**
   * The second of ROS's clock that becomes time 0. Seconds since 1970 are rounded to steps of 0.24 µs, but within 90 days
   * of a whole `epoch` every nanosecond is kept. 0 unless given.
   */
  readonly epoch?: number
}

/** How tf's messages are read. */
export interface TfOptions extends StampOptions {
  /** The topic of messages that do not name theirs, as those that roslibjs hands to a subscriber. */
  readonly topic?: string
}

type Read<A> = (value: unknown, context: t.Context) => t.Validation<A>

/** Reads what lies down a path of fields. Other fields, such as ROS 1's `seq`, are passed over. */
const within =
  <A>([key, ...rest]: readonly string[], read: Read<A>): Read<A> =>
  (value, context) => {
    if (key === undefined) return read(value, context)
    return isObject(value) ? within(rest, read)(value[key], at(context, key)) : mismatch(value, context, 'an object')
  }

const numbersOf =
  (keys: readonly string[], read: Read<number>): Read<number[]> =>
  (value, context) =>
    isObject(value)
      ? readEach(keys.length, context, (i) => within([keys[i]!], read)(value, context))
      : mismatch(value, context, 'an object')

const readStamp =
  (epoch: number): Read<number> =>
  (stamp, context) => {
    const keys = isObject(stamp) && 'secs' in stamp ? ['secs', 'nsecs'] : ['sec', 'nanosec']
    return E.map(([seconds, nanoseconds]: number[]) => seconds! - epoch + nanoseconds! / NANO)(
      numbersOf(keys, integer.read)(stamp, context),
    )
  }

const readName: Read<string> = (value, context) =>
  E.flatMap(string.read(value, context), (text) => {
    const name = text.replace(/^\//, '')
    return name === '' ? fail(value, context, 'the frame has no name') : E.right(name)
  })

/** How far tf2 lets the squared length of a quaternion be from 1. */
const TOLERANCE = 0.01

const readRotation: Read<Quat.UnitQuat> = (value, context) =>
  E.flatMap(numbersOf(['x', 'y', 'z', 'w'], number.read)(value, context), ([x, y, z, w]) => {
    const quat: Quat.Quat = [x!, y!, z!, w!]
    const rotation = toRotation(quat)
    return E.isRight(rotation) && Math.abs(Quat.dot(quat, quat) - 1) <= TOLERANCE
      ? rotation
      : fail(value, context, `found length ${Quat.length(quat)}, but a rotation has length 1`)
  })

const readTransform =
  (readTime: Read<number> | undefined): Read<Update> =>
  (value, context) => {
    const field = <A>(path: string, read: Read<A>): t.Validation<A> => within(path.split('.'), read)(value, context)
    return pipe(
      E.Do,
      E.apS('name', field('child_frame_id', readName)),
      E.apS('parent', field('header.frame_id', readName)),
      E.apS('timed', readTime ? E.map((time) => ({ time }))(field('header.stamp', readTime)) : E.right({})),
      E.apS('rotation', field('transform.rotation', readRotation)),
      E.apS('shift', field('transform.translation', numbersOf(['x', 'y', 'z'], number.read))),
      E.map(({ name, parent, timed, rotation, shift: [x, y, z] }): Update => ({
        ...{ name, parent, ...timed },
        pose: { rotation, translation: [x!, y!, z!] },
      })),
    )
  }

const decoderOf = <A>(name: string, read: Read<A>): t.Decoder<unknown, A> => {
  const validate: Read<A> = (value, context) =>
    E.mapLeft((errors: t.Errors) => errors.map(located))(read(value, context))
  return { name, validate, decode: (value) => validate(value, at([], '', value)) }
}

/** The stamp of any message in seconds, exactly as `tfMessage` reads it: ROS 1's `secs` and `nsecs`, or ROS 2's `sec` and `nanosec`. */
export const rosStamp = ({ epoch = 0 }: StampOptions = {}): t.Decoder<unknown, number> =>
  decoderOf('ROS stamp', readStamp(epoch))

const NO_TOPIC = 'the message does not say whether it is static; pass the option topic, as "/tf" or "/tf_static"'

/**
 * A `TFMessage` as updates for `Frame.insert`, bare or in rosbridge's `{ topic, msg }`. Those of a topic that ends in
 * `tf_static` have no time. A leading slash is no part of a frame's name, as in tf2.
 */
export const tfMessage = ({ epoch = 0, topic }: TfOptions = {}): t.Decoder<unknown, readonly Update[]> =>
  decoderOf('tf message', (value, context) => {
    if (!isObject(value)) return mismatch(value, context, 'an object')
    const own = typeof value.topic === 'string' ? value.topic : topic
    if (own === undefined) return fail(value, context, NO_TOPIC)
    const read = readTransform(own.endsWith('tf_static') ? undefined : readStamp(epoch))
    const readAll: Read<Update[]> = (list, here) =>
      Array.isArray(list)
        ? readEach(list.length, here, (i) => read(list[i], at(here, i)))
        : mismatch(list, here, 'a list')
    return within('msg' in value ? ['msg', 'transforms'] : ['transforms'], readAll)(value, context)
  })
