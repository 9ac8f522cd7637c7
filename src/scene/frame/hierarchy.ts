import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Trajectory from '../../motion/Trajectory.js'
import * as Constraint from '../Constraint.js'
import * as Errors from './errors.js'
import { find, mayBeParent, put } from './links.js'
import type { CheckedLink, LinkPose, NamesOf, ParentOf } from './linkNames.js'
import type { Frame } from './moves.js'

/** Ties a named frame to its parent. */
export interface Link {
  readonly name: string
  readonly parent: string
  readonly pose: LinkPose
  readonly constraint: Constraint.Constraint
}

/** A link that may leave out its parent and its constraint. A new frame then has `'world'`, and no constraint. */
export type LinkParts = Pick<Link, 'name' | 'pose'> & Partial<Link>

/**
 * Named frames in trees, with no loops. A frame that is only ever a parent is a root: the world of its tree.
 * If `Name` lists the frames, a look-up of any other does not compile.
 */
export interface Hierarchy<Name extends string = string> {
  /** By name. Read them with `toLinks`. */
  readonly links: Readonly<Record<string, Link>>
  /** Never present. It carries the names for the compiler. */
  __frames?(name: Name): void
}

type Result<A> = E.Either<Errors.FrameError, A>

const world = 'world'

const complete = ({ name, pose, parent, constraint }: LinkParts, before?: Link): Link => ({
  name,
  parent: parent ?? before?.parent ?? world,
  pose,
  constraint: constraint ?? before?.constraint ?? Constraint.empty,
})

/** The links from a frame up to its root. It ends even in a hierarchy that was written by hand with a loop. */
const ancestry = (hierarchy: Hierarchy, name: string): Link[] => {
  const chain = new Set<Link>()
  for (let link = find(hierarchy, name); link && !chain.has(link); link = find(hierarchy, link.parent)) chain.add(link)
  return [...chain]
}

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
    find(hierarchy, name) !== undefined || toLinks(hierarchy).some(({ parent }) => parent === name)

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

const poseAt = ({ name, parent, pose }: Link, time: number | undefined): Result<Rigid.Rigid> => {
  if ('rotation' in pose) return E.right(pose)
  const found = time === undefined ? O.none : Trajectory.at(pose)(time)
  return O.isSome(found) ? E.right(found.value) : E.left(Errors.noPose(name, parent, pose, time))
}

const compose = (chain: readonly Link[], time: number | undefined): Result<Rigid.Rigid> => {
  let whole = Rigid.identity
  for (const link of chain) {
    const pose = poseAt(link, time)
    if (E.isLeft(pose)) return pose
    whole = Rigid.multiply(pose.right, whole)
  }
  return E.right(whole)
}

/**
 * The pose that takes coordinates in one frame to another. Only the links between the two are read, so a time is needed
 * only if one of those moves, and two sensors on one body lose no digits to its place in the world.
 */
export const between =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <From extends Name, To extends Name>(from: From, to: To, time?: number): Result<Rigid.Rigid<From, To>> => {
    const up = ancestry(hierarchy, from)
    const down = ancestry(hierarchy, to)
    const roots = [up.at(-1)?.parent ?? from, down.at(-1)?.parent ?? to] as const
    const unknown =
      roots[0] !== roots[1] || up.length + down.length === 0
        ? [from, to].find((name) => !has(hierarchy)(name))
        : undefined
    if (unknown !== undefined) return E.left(Errors.unknownFrame(unknown))
    if (roots[0] !== roots[1]) {
      const [loose, other] = roots[0] === world ? [roots[1], roots[0]] : roots
      return E.left(Errors.missingLink(from, to, loose, other))
    }
    while (up.length > 0 && up.at(-1) === down.at(-1)) {
      up.pop()
      down.pop()
    }
    return E.flatMap(compose(up, time), (fromToShared) =>
      E.map((toToShared: Rigid.Rigid): Rigid.Rigid => Rigid.multiply(Rigid.invert(toToShared), fromToShared))(
        compose(down, time),
      ),
    )
  }

/** A named frame at a time, with the root of its tree as the world. */
export const at =
  <Name extends string = string>(hierarchy: Hierarchy<Name>) =>
  <Own extends Name>(name: Own, time?: number): Result<Frame<string extends Name ? string : Own>> => {
    const [link, ...above] = ancestry(hierarchy, name)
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
