// Names in the picture, set where they are whole and cover neither each other nor what they name.
import * as Vec2 from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { Part } from './part.js'

/** Some words, and the place that they speak of. They are hidden with the parts of their kind. */
export interface Label extends Pick<Part, 'kind' | 'colour'> {
  readonly text: string
  readonly anchor: Vec3
}

export interface Lettering {
  /** The first have the first choice of place. */
  readonly labels: readonly Label[]
  /** The points of each figure that must stay in sight. */
  readonly figures: readonly (readonly Vec3[])[]
}

export const joinLetterings = (all: readonly Lettering[]): Lettering => ({
  labels: all.flatMap(({ labels }) => labels),
  figures: all.flatMap(({ figures }) => figures),
})

/** On the screen, in CSS pixels. */
export type Rectangle = readonly [topLeft: Vec2.Vec2, bottomRight: Vec2.Vec2]

/** A label on the screen. */
export interface Tag {
  readonly label: Label
  readonly box: Rectangle
  /** From the place that it names to the nearest of its box. */
  readonly leader: readonly [Vec2.Vec2, Vec2.Vec2]
}

/** What labels are set on. */
export interface Sheet {
  readonly placeOf: (point: Vec3) => Vec2.Vec2 | undefined
  readonly sizeOf: (text: string) => Vec2.Vec2
  /** The whole picture. */
  readonly size: Vec2.Vec2
  /** The buttons and notes that lie over it. */
  readonly covered: readonly Rectangle[]
}

const meets =
  ([a, b]: Rectangle) =>
  ([c, d]: Rectangle): boolean =>
    a[0] < d[0] && c[0] < b[0] && a[1] < d[1] && c[1] < b[1]

const around = (places: readonly Vec2.Vec2[], margin: number): Rectangle => [
  Vec2.subtract(places.reduce(Vec2.min, Vec2.fromScalar(Infinity)), Vec2.fromScalar(margin)),
  Vec2.add(places.reduce(Vec2.max, Vec2.fromScalar(-Infinity)), Vec2.fromScalar(margin)),
]

/** Up to so many labels go as far as they must to find room. Of more, one that finds none nearby is hidden. */
const FEW = 24
const [NEAREST, STEP, RINGS] = [10, 14, 18]

// prettier-ignore
const SIDES: readonly Vec2.Vec2[] = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, 1], [1, -1], [-1, -1]]

/** The boxes of a size around a place, the nearest first. */
const boxesAround = (place: Vec2.Vec2, size: Vec2.Vec2, rings: number): Rectangle[] =>
  Array.from({ length: rings }, (_, ring) => NEAREST + STEP * ring).flatMap((gap) =>
    SIDES.map((side): Rectangle => {
      const nearest = Vec2.add(place, Vec2.scale(gap / Vec2.length(side))(side))
      const corner = Vec2.add(nearest, Vec2.multiply(size, [(side[0] - 1) / 2, (side[1] - 1) / 2]))
      return [corner, Vec2.add(corner, size)]
    }),
  )

/** Sets the labels whose places are in the picture. One lies on a figure only if there is no other room. */
export const tagsOf = ({ labels, figures }: Lettering, { placeOf, sizeOf, size, covered }: Sheet): Tag[] => {
  const isInside = ([x, y]: Vec2.Vec2): boolean => x >= 0 && y >= 0 && x <= size[0] && y <= size[1]
  const inSight = labels.flatMap((label) => {
    const place = placeOf(label.anchor)
    return place && isInside(place) ? [{ label, place }] : []
  })
  const drawn = [
    ...inSight.map(({ place }) => around([place], NEAREST / 2)),
    ...figures.map((points) =>
      around(
        points.map(placeOf).filter((place) => place !== undefined),
        2,
      ),
    ),
  ]
  const isCrowd = inSight.length > FEW
  const taken = [...covered]
  return inSight.flatMap(({ label, place }): Tag[] => {
    const free = boxesAround(place, sizeOf(label.text), isCrowd ? 1 : RINGS)
      .filter((box) => box.every(isInside) && !taken.some(meets(box)))
      .map((box): Tag => ({ label, box, leader: [place, Vec2.max(box[0], Vec2.min(box[1], place))] }))
    const clear = free.filter(({ box }) => !drawn.some(meets(box)))
    const tag =
      clear.find(({ leader }) => !taken.some(meets(around(leader, 0)))) ?? clear[0] ?? (isCrowd ? undefined : free[0])
    if (!tag) return []
    taken.push(tag.box)
    drawn.push(around(tag.leader, 0))
    return [tag]
  })
}
