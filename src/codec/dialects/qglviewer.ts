// libQGLViewer's elements. An attribute that is missing has its default, but one that is not a number is a fault,
// where the original warns and carries on.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Rigid } from '../../motion/Rigid.js'
import { numberOrText } from '../../text/number.js'
import { at, fail, readEach } from '../description/faults.js'
import { number } from '../description/scalars.js'
import { codecOf } from '../media/codec.js'
import { unitQuat, vec3 } from '../values/algebra.js'
import { toRotation } from '../values/invariants.js'
import { rigid } from '../values/motion.js'
import * as Xml from '../xml/element.js'

const VEC = ['x', 'y', 'z']
const QUATERNION = ['q0', 'q1', 'q2', 'q3']

const readNumbers = <A extends readonly number[]>(
  keys: readonly string[],
  defaults: A,
  { attributes }: Xml.Element,
  context: t.Context,
): t.Validation<A> =>
  readEach(keys.length, context, (i) => {
    const text = attributes[keys[i]!]
    return number.read(text === undefined ? defaults[i] : numberOrText(text.trim()), at(context, keys[i]!))
  }) as t.Validation<readonly number[]> as t.Validation<A>

const writeNumbers = (name: string, keys: readonly string[], values: readonly number[]): Xml.Element =>
  Xml.element(name, Object.fromEntries(keys.map((key, i) => [key, values[i]])))

/** A `Vec`: `<name x="1" y="2" z="3"/>`. It reads an element of any name, and takes 0 for a missing attribute. */
export const qglviewerVec = (name: string): t.Type<Vec3.Vec3, Xml.Element, Xml.Element> =>
  codecOf(
    'Vec',
    vec3,
    (element: Xml.Element, context) => readNumbers(VEC, Vec3.zero, element, context),
    (v) => writeNumbers(name, VEC, v),
  )

/** A `Quaternion`, with `q0` to `q3`, which is w. The original keeps six digits, so reading normalizes. */
export const qglviewerQuaternion = (name: string): t.Type<Quat.UnitQuat, Xml.Element, Xml.Element> =>
  codecOf(
    'Quaternion',
    unitQuat,
    (element: Xml.Element, context) =>
      E.flatMap(readNumbers<Quat.Quat>(QUATERNION, Quat.identity, element, context), (q) => {
        const rotation = toRotation(q)
        return E.isRight(rotation) ? rotation : fail(q, context, rotation.left)
      }),
    (q) => writeNumbers(name, QUATERNION, q),
  )

/** A `Frame`, with the children `position` and `orientation`. A missing one moves nothing; others are passed over. */
export const qglviewerFrame = (name: string): t.Type<Rigid, Xml.Element, Xml.Element> => {
  const position = qglviewerVec('position')
  const orientation = qglviewerQuaternion('orientation')
  const decode = (frame: Xml.Element, context: t.Context): t.Validation<Rigid> => {
    const part = <A>(key: string, codec: t.Decoder<Xml.Element, A>): t.Validation<A> =>
      codec.validate(Xml.children(key)(frame).at(-1) ?? Xml.element(key), at(context, key))
    const translation = part('position', position)
    const rotation = part('orientation', orientation)
    return E.isRight(translation) && E.isRight(rotation)
      ? E.right({ rotation: rotation.right, translation: translation.right })
      : E.left([translation, rotation].flatMap((result) => (E.isLeft(result) ? result.left : [])))
  }
  return codecOf('Frame', rigid, decode, (pose) =>
    Xml.element(name, {}, [position.encode(pose.translation), orientation.encode(pose.rotation)]),
  )
}
