/**
 * Robots as ROS describes them.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Robot } from '../scene/Robot.js'
import { type FormatError, refuseCall } from './io/input/faults.js'
import { checkInput, type Input, toInputFiles } from './io/input/inputFile.js'
import { guarded } from './io/reading.js'
import { isUrdf } from './urdf/marks.js'
import { readUrdf } from './urdf/read.js'

/**
 * The links and joints of a URDF file, with their axes, limits and mimics. Shapes and inertias are not read. The input is
 * the file's text or bytes, or a record of files under their names among which one is a URDF.
 * @example
 * const robot = Urdf.decode('<robot name="cart"><link name="base"/></robot>')
 * assert.deepStrictEqual(robot, E.right({ name: 'cart', links: ['base'], joints: [] }))
 */
export const decode = (input: Input): E.Either<FormatError, Robot> =>
  guarded('', () =>
    E.flatMap(checkInput(input), () => {
      const files = toInputFiles(input)
      const [file, other] = files.length === 1 ? files : files.filter(isUrdf)
      if (!file) return refuseCall('no-model', 'none of the files is a URDF')
      return other
        ? refuseCall('several-models', `both ${file.name} and ${other.name} describe a robot; pass one of them`)
        : readUrdf(file)
    }),
  )
