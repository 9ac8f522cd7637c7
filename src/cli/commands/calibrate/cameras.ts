// Which camera took each image, and which images were taken at one moment.
import { parse } from 'node:path'
import { matcherOf } from '../../../formats/edit/pattern.js'
import { groupedBy } from '../../../numeric/groups.js'
import { byNumberedName, listed, quote } from '../../../text/wording.js'
import { BadCall, BadData } from '../../failure.js'
import type { View } from './table.js'

/** The name of a camera that is alone, unless it is given another. */
export const ALONE = 'camera'

export interface CameraViews {
  readonly name: string
  readonly views: readonly View[]
}

/** The word by which people tell the cameras of a rig apart in a name. */
const SIDE = /left|right|cam(?:era)?[-_]?\d+|(?<![a-z])[lr](?![a-z])/gi

const sideOf = (name: string): RegExpExecArray | undefined => [...name.matchAll(SIDE)].at(-1)

/** Images of two cameras would pass for those of one, whose lens would then be neither's. */
const checkOneCamera = (views: readonly View[]): void => {
  const named = views.flatMap(({ image }) => {
    const side = sideOf(image)
    return side ? { side: side[0], around: [image.slice(0, side.index), image.slice(side.index + side[0].length)] } : []
  })
  const sides = [...groupedBy(named, ({ side }) => side).values()].filter(({ length }) => length > 1)
  const shared = [...groupedBy(sides.flat(), ({ around }) => around.join('/')).values()].filter(
    ({ length }) => length > 1,
  )
  if (2 * shared.flat().length < views.length || shared.length === 0) return
  const patterns = sides.map(([first]) => first!.around.map((part) => part.replace(/\d+/g, '*')).join(first!.side))
  throw new BadCall(
    `${views[0]!.table}: the images seem to be of ${sides.length} cameras; pass ${patterns
      .slice(0, 4)
      .map((pattern) => `--camera "${pattern}"`)
      .join(' ')}, or --camera "*" if one camera took them all`,
  )
}

/** A pattern may leave out the folders at the start of a name. */
const byPatterns = (views: readonly View[], choices: readonly string[]): readonly CameraViews[] => {
  const labelOf = ({ camera, image }: View): string => camera ?? image
  const cameras = choices.map((choice, i) => {
    const [, name, pattern] = /^(?:([^=*?]+)=)?(.*)$/s.exec(choice)!
    const matchers = [pattern!, `*/${pattern!}`, `*\\${pattern!}`].map(matcherOf)
    const own = views.filter((view) => matchers.some((match) => match(labelOf(view))))
    if (!own[0])
      throw new BadCall(
        `--camera ${quote(pattern!)} matches none of ${listed([...new Set(views.map(labelOf))].map(quote), { most: 4 })}`,
      )
    const usual = choices.length === 1 ? ALONE : `cam${i}`
    return { name: name ?? own[0].camera ?? sideOf(pattern!)?.[0] ?? usual, views: own }
  })
  const seen = new Set<View>()
  const twice = cameras.flatMap((camera) => camera.views).find((view) => seen.size === seen.add(view).size)
  if (twice) throw new BadCall(`${quote(labelOf(twice))} matches more than one --camera`)
  return cameras
}

/** By the `--camera` patterns, or else by a column, or else with one camera for each table. */
export const camerasOf = (
  tables: readonly (readonly View[])[],
  choices: readonly string[] | undefined,
): readonly CameraViews[] => {
  const views = tables.flat()
  if (choices) return byPatterns(views, choices)
  if (views.every(({ camera }) => camera !== undefined))
    return [...groupedBy(views, ({ camera }) => camera!)]
      .sort(([a], [b]) => byNumberedName(a, b))
      .map(([name, own]) => ({ name: /^\d+$/.test(name) ? `cam${name}` : name, views: own }))
  const mixed = tables.find((own) => own.some(({ camera }) => camera !== own[0]!.camera))
  if (mixed) throw new BadData(`${mixed[0]!.table} has a column of cameras, so the other tables need one too`)
  tables.forEach(checkOneCamera)
  const names = tables.map(([first]) => sideOf(parse(first!.table).name)?.[0] ?? parse(first!.table).name)
  const nameOf = (i: number): string => (new Set(names).size === names.length ? names[i]! : `cam${i}`)
  return tables.map((own, i) => ({ name: tables.length === 1 ? ALONE : nameOf(i), views: own }))
}

/** For each image, the words and numbers of its name that change from one image to the next. */
const changingParts = (cameras: readonly CameraViews[]): readonly (readonly string[])[] =>
  cameras.map(({ views }) => {
    const names = views.map(({ image }) => image.match(/\d+|\p{L}+/gu) ?? [])
    const isFixed = (part: string, i: number): boolean => names.every((name) => name[i] === part)
    const fixed = (names[0] ?? []).map(isFixed)
    return names.map((name) => name.filter((_, i) => !fixed[i]).join(' '))
  })

/** For each camera, its view at each moment. Images are of one moment if their frames are the same, or else their names are. */
export const momentsOf = (cameras: readonly CameraViews[]): readonly (readonly (View | undefined)[])[] => {
  if (cameras.length === 1) return [cameras[0]!.views]
  const hasFrames = cameras.every(({ views }) => views.every(({ frame }) => frame !== undefined))
  const keys = hasFrames ? cameras.map(({ views }) => views.map(({ frame }) => frame!)) : changingParts(cameras)
  const moments = [...new Set(keys.flat())]
  if (moments.length === keys.flat().length)
    throw new BadData(
      `no two images are of one moment, going by ${hasFrames ? 'their frames' : 'names'} such as ${listed(cameras.slice(0, 2).map(({ views }) => quote(views[0]!.frame ?? views[0]!.image)))}; give the images of one moment the same number, or the same value in a column titled frame`,
    )
  return cameras.map(({ name, views }, camera) => {
    const groups = groupedBy([...views.keys()], (i) => keys[camera]![i]!)
    const twice = [...groups.values()].find(({ length }) => length > 1)
    if (twice)
      throw new BadData(
        `${name} has two images of one moment: ${listed(twice.slice(0, 2).map((i) => quote(views[i]!.image)))}`,
      )
    return moments.map((moment) => views[groups.get(moment)?.[0] ?? -1])
  })
}
