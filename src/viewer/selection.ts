// What the user may choose, and how it stands out in the scene.
import { type Control, surveyedAt } from './control.js'
import { highlightOf } from './drawing.js'
import type { Entry } from './layer.js'
import type { Layout } from './layout.js'
import type { Part } from './part.js'
import { positionOf, sightLines, type Spot, trackOf } from './tracks.js'

export type Selection = Entry | Spot | Control

export const partOfSelection = (layout: Layout, chosen: Selection): Part => {
  if ('index' in chosen) return highlightOf(layout, chosen)
  if (!('error' in chosen)) return sightLines(layout, trackOf(chosen), positionOf(chosen))
  const marked = chosen.point.marks.map(({ camera }) => ({ layer: chosen.layer, index: camera }))
  return sightLines(layout, marked, surveyedAt(chosen))
}
