// Where a hierarchy keeps its links. `links` is a public record, which a change would have to copy. So a large hierarchy
// keeps a tree aside, and makes the record only if that is read.
import { lookUp, type NameTree, valuesOf, withName } from './nameTree.js'

interface Named {
  readonly name: string
  readonly parent: string
}

interface Holder<Link> {
  readonly links: Readonly<Record<string, Link>>
}

interface Index<Link> {
  /** With each link, how many came before it. */
  readonly links: NameTree<readonly [number, Link]>
  readonly count: number
  /** Every name that is a parent, or once was. */
  readonly parents: NameTree<true>
}

/** Up to this many links, a copy is quicker. */
const FEW = 32

const indices = /* @__PURE__ */ new WeakMap<object, Index<Named>>()

const added = <Link extends Named>({ links, count, parents }: Index<Link>, link: Link): Index<Link> => {
  const [place = count] = lookUp(links, link.name) ?? []
  return {
    links: withName(links, link.name, [place, link]),
    count: Math.max(count, place + 1),
    parents: withName(parents, link.parent, true),
  }
}

const known = <Link extends Named>(holder: Holder<Link>): Index<Link> | undefined =>
  indices.get(holder) as Index<Link> | undefined

const indexOf = <Link extends Named>(holder: Holder<Link>): Index<Link> | undefined => {
  const all = known(holder) ? [] : Object.values(holder.links)
  if (all.length > FEW)
    indices.set(holder, all.reduce<Index<Link>>(added, { links: undefined, count: 0, parents: undefined }))
  return known(holder)
}

export const find = <Link extends Named>(holder: Holder<Link>, name: string): Link | undefined => {
  const index = known(holder)
  if (index) return lookUp(index.links, name)?.[1]
  return Object.hasOwn(holder.links, name) ? holder.links[name] : undefined
}

/** False only if no link has this parent. */
export const mayBeParent = (holder: Holder<Named>, name: string): boolean => {
  const index = indexOf(holder)
  return !index || lookUp(index.parents, name) === true
}

export const put = <Link extends Named>(holder: Holder<Link>, link: Link): Holder<Link> => {
  const before = indexOf(holder)
  if (!before) return { links: { ...holder.links, [link.name]: link } }
  const index = added(before, link)
  let record: Holder<Link>['links'] | undefined
  const grown = {
    get links() {
      return (record ??= Object.fromEntries(
        valuesOf(index.links)
          .sort(([a], [b]) => a - b)
          .map(([, each]) => [each.name, each]),
      ))
    },
  }
  indices.set(grown, index)
  return grown
}
