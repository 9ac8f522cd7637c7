import * as E from 'fp-ts/lib/Either.js'
import type * as Rigid from '../../motion/Rigid.js'
import * as Constraint from '../Constraint.js'
import * as Errors from './errors.js'
import type { Hierarchy, Link, LinkParts, Result } from './link.js'
import { find, mayBeParent, put } from './links.js'
import type { CheckedLink, LinkPose, NamesOf, ParentOf } from './linkNames.js'
import type { Frame } from './moves.js'
import { ancestry, compose, isKnown, poseAlong, poseAt, routeOf, WORLD } from './route.js'

const complete = ({ name, pose, parent, constraint, former }: LinkParts, before?: Link): Link => ({
  name,
  parent: parent ?? before?.parent ?? WORLD,
  pose,
  constraint: constraint ?? before?.constraint ?? Constraint.empty,
  ...(former?.length && !('rotation' in pose) ? { former } : {}),
})

/** A hierarchy with no frames, not even `'world'`, which comes with the first link to it. */
export const empty: Hierarchy = { links: {} }

/** A link whose pose must run from the frame to its parent, or it does not compile. */
export const link = <Own extends string, Parent extends string, Pose extends LinkPose<NoInfer<Own>, NoInfer<Parent>>>(
  name: Own,
  parent: Parent,
  pose: Pose,
): { readonly name: Own; readonly parent: Parent; readonly pose: Pose } => ({ name, parent, pose })

/** The links, in no order that means anything. */
export const toLinks = (hierarchy: Hierarchy): readonly Link[] => Object.values(hierarchy.links)

/** Whether a frame has a link or is the parent of one. */
export const has =
  (hierarchy: Hierarchy) =>
  (name: string): boolean =>
    isKnown(hierarchy, name)

/**
 * The hierarchy of these links, in any order. It refuses a loop, and two links for one frame. A pose that has names must
 * run from its frame to the parent, or it does not compile, and if all have names the hierarchy knows them too.
 */
export const fromLinks = <const L extends LinkParts>(
  parts: readonly CheckedLink<L, 'world'>[],
): Result<Hierarchy<NamesOf<L, 'world'>>> => {
  const links = new Map<string, Link>()
  for (const part of parts) {
    if (links.has(part.name)) return E.left(Errors.repeatedFrame(part.name))
    links.set(part.name, complete(part))
  }
  // Each walk toward a root stops where an earlier one passed, so a long chain is walked once.
  const walkOf = new Map<Link, Link>()
  for (const first of links.values()) {
    let link: Link | undefined = first
    for (; link && !walkOf.has(link); link = links.get(link.parent)) walkOf.set(link, first)
    if (link && walkOf.get(link) === first) return E.left(Errors.loop(link.name, link.parent))
  }
  return E.right({ links: Object.fromEntries(links) })
}

/**
 * Adds a frame, or changes its link, as when its trajectory has grown. A frame keeps its parent and its constraint unless
 * they are given. It refuses a parent that would close a loop.
 * Its time grows with the logarithm of the count of frames, and with their depth if a frame with children gets a new parent.
 */
export const withLink =
  <const L extends LinkParts>(parts: CheckedLink<L, string>) =>
  <Name extends string = string>(
    hierarchy: Hierarchy<Name>,
  ): Result<Hierarchy<Name | L['name'] | ParentOf<L, 'world'>>> => {
    const before = find(hierarchy, parts.name)
    const link = complete(parts, before)
    const mayLoop = before?.parent !== link.parent && mayBeParent(hierarchy, link.name)
    const isLoop = [link, ...(mayLoop ? ancestry(hierarchy, link.parent) : [])].some(
      ({ parent }) => parent === link.name,
    )
    return isLoop ? E.left(Errors.loop(link.name, link.parent)) : E.right(put(hierarchy, link))
  }

/** Cuts a frame from its parent. If it has children, it stays as their root. */
export const withoutLink =
  (name: string) =>
  <Name extends string = string>({ links }: Hierarchy<Name>): Hierarchy<Name> => ({
    links: Object.fromEntries(Object.entries(links).filter(([key]) => key !== name)),
  })

/**
 * The pose that takes coordinates in one frame to another. Only the links between the two are read, so a time is needed
 * only if one of those moves, and two sensors on one body lose no digits to its place in the world.
 */
export const between =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <From extends Name, To extends Name>(from: From, to: To, time?: number): Result<Rigid.Rigid<From, To>> =>
    E.flatMap(routeOf(hierarchy, from, to, time), (route) => poseAlong(route, time))

/** A named frame at a time, with the root of its tree as the world. */
export const at =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <Own extends Name>(name: Own, time?: number): Result<Frame<string extends Name ? string : Own>> => {
    const [link, ...above] = ancestry(hierarchy, name, time)
    if (!link) return E.left(has(hierarchy)(name) ? Errors.rootFrame(name) : Errors.unknownFrame(name))
    return E.flatMap(poseAt(link, time), (pose) =>
      E.map((parentToWorld: Rigid.Rigid) => ({ pose, parentToWorld, constraint: link.constraint }))(
        compose(above, time),
      ),
    )
  }

/**
 * Moves a named frame, and its descendants with it, or changes its constraint. Its own link must be fixed.
 * @example
 * const rig = Frame.fromLinks([{ name: 'arm', pose: Rigid.identity }])
 * const raised = E.flatMap(rig, Frame.modify('arm', Frame.translate([0, 0, 1])))
 * assert.ok(E.isRight(raised))
 * assert.deepStrictEqual(Frame.toLinks(raised.right)[0]?.pose, Rigid.fromTranslation([0, 0, 1]))
 */
export const modify =
  <Own extends string>(name: Own, change: (frame: Frame<NoInfer<Own>>) => Frame, time?: number) =>
  <Name extends string = string>(hierarchy: Hierarchy<Name>): Result<Hierarchy<Name>> => {
    const link = find(hierarchy, name)
    if (link && !('rotation' in link.pose)) return E.left(Errors.movingLink(name, link.parent))
    return E.map((frame: Frame) => {
      const { pose, constraint } = change(frame)
      return put(hierarchy, { ...link!, pose, constraint })
    })(at(hierarchy)(name as string as Name, time))
  }
