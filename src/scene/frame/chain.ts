import * as E from 'fp-ts/lib/Either.js'
import { along, backAlong, move } from '../../chain/make.js'
import type { Chain } from '../../chain/types.js'
import * as Rigid from '../../motion/Rigid.js'
import type { Hierarchy, Result } from './link.js'
import { type Route, routeOf } from './route.js'

const chainOf = ({ up, down }: Route): Chain<string, string> => ({
  steps: [
    ...up.map(({ pose }) => ('rotation' in pose ? move(pose) : along(pose))),
    ...down.toReversed().map(({ pose }) => ('rotation' in pose ? move(Rigid.invert(pose)) : backAlong(pose))),
  ].flatMap(({ steps }) => steps),
})

/**
 * The links on the way from one frame to another, as a chain. Moving ones stay as they are, so each point is taken at its
 * own time. Frames have the parents that they had at `time`, or else their latest, and no pose while they had others.
 */
export const chain =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <From extends Name, To extends Name>(from: From, to: To, time?: number): Result<Chain<From, To>> =>
    E.map(chainOf)(routeOf(hierarchy, from, to, time))
