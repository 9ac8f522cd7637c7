import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as Xml from '../../codec/Xml.js'
import * as Robot from '../../scene/Robot.js'
import { quote } from '../../text/wording.js'
import { type FormatError, refuse } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { readText } from '../syntax/text.js'
import { childOf, lineOf, parseXml } from '../syntax/xml.js'
import { nameOf, type Read, refuseAt, refuseXacro } from './attributes.js'
import { jointOf } from './joint.js'

/** ROS's parser allows `--` within a comment, and a comment above the declaration, so real files have both. */
const withoutComments = (text: string): string =>
  text.replace(/<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)/g, (part) =>
    part.startsWith('<!--') && part.endsWith('-->') ? part.replace(/[^\n]+/g, '') : part,
  )

/** Old xacro files have no prefix. */
const isXacro = ({ name }: Xml.Element): boolean => /^(?:xacro:|(?:macro|include|if|unless|insert_block)$)/.test(name)

const checkRoot = (root: Xml.Element): Read<void> => {
  if (root.name !== 'robot')
    return refuseAt(root, `the root is ${quote(root.name)}, but that of a URDF is "robot"`, 'unknown-format')
  // A macro within a link or a plugin cannot change the tree.
  const macro = [root, ...Xml.children('joint')(root)].flatMap(Xml.children()).find(isXacro)
  if (macro) return refuseXacro(macro, `the element ${quote(macro.name)}`)
  const { version = '1.0' } = root.attributes
  return /^1\.[012]$/.test(version)
    ? E.right(undefined)
    : refuseAt(root, `the version is ${quote(version)}, but only 1.0 to 1.2 are known`)
}

const robotOf = (root: Xml.Element): Read<Robot.Robot> => {
  const [links, joints] = [Xml.children('link')(root), Xml.children('joint')(root)]
  const refuseTree = ({ code, message, link, joint }: Robot.RobotError): Read<never> => {
    const named = (joint === undefined ? links : joints).findLast(
      ({ attributes }) => attributes.name === (joint ?? link),
    )
    const mimic = code === 'unknown-joint' || code === 'bad-mimic' ? childOf(named!, 'mimic') : undefined
    return refuseAt(mimic ?? named ?? root, message)
  }
  return pipe(
    E.as(checkRoot(root), { name: root.attributes.name ?? '' }),
    E.apS('links', E.traverseArray((link: Xml.Element) => nameOf(link, 'name'))(links)),
    E.apS('joints', E.traverseArray(jointOf)(joints)),
    E.flatMap((parts) => E.orElseW(refuseTree)(Robot.make(parts))),
  )
}

export const readUrdf = (file: InputFile): E.Either<FormatError, Robot.Robot> =>
  pipe(
    readText(file),
    E.flatMap((text) => parseXml(file, withoutComments(text))),
    E.flatMap((root) =>
      pipe(
        robotOf(root),
        E.orElseW((flaw) => refuse(file, lineOf(flaw), flaw)),
      ),
    ),
  )
