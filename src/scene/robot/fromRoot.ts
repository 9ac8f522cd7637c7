import type { Joint, Robot } from './types.js'

/** A link, the joint that it hangs from unless it is the root, and how many joints are above it. */
export interface Branch {
  readonly link: string
  readonly joint?: Joint
  readonly depth: number
}

/** The links from the root outward, each followed by all that hangs from it. */
export const fromRoot = ({ links, joints }: Robot): readonly Branch[] => {
  const below = new Map(links.map((link): [string, Joint[]] => [link, []]))
  for (const joint of joints.toReversed()) below.get(joint.parent)!.push(joint)
  const children = new Set(joints.map(({ child }) => child))
  const waiting: Branch[] = [{ link: links.find((link) => !children.has(link))!, depth: 0 }]
  const all: Branch[] = []
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    all.push(next)
    for (const joint of below.get(next.link)!) waiting.push({ link: joint.child, joint, depth: next.depth + 1 })
  }
  return all
}
