import * as E from 'fp-ts/lib/Either.js'
import { quote } from '../frame/errors.js'

/** Why some links and joints are no robot, or some positions do not suit one. */
export interface RobotError {
  readonly code:
    | 'repeated-name'
    | 'unknown-link'
    | 'unknown-joint'
    | 'two-parents'
    | 'loop'
    | 'no-single-root'
    | 'bad-mimic'
    | 'bad-position'
    | 'missing-position'
  readonly message: string
  /** The joint at fault, if it is one. */
  readonly joint?: string
  /** The link at fault, if it is one. */
  readonly link?: string
}

export type Result<A> = E.Either<RobotError, A>

/** `cause` goes on from the joint's name. */
export const refuseJoint = (code: RobotError['code'], joint: string, cause: string): Result<never> =>
  E.left({ code, joint, message: `the joint ${quote(joint)} ${cause}` })

/** `cause` goes on from the link's name. */
export const refuseLink = (code: RobotError['code'], link: string, cause: string): Result<never> =>
  E.left({ code, link, message: `the link ${quote(link)} ${cause}` })
