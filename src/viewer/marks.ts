// The marks of control points in a camera's image.
import * as Vec3 from '../algebra/Vec3.js'
import { controlsOf, SYMBOL_OF_ROLE } from './control.js'
import { classOf, colourOfClass } from './errors.js'
import type { Label } from './labels.js'
import { cameraOf, type Entry } from './layer.js'
import { meshOfSketches } from './mesh.js'
import { type Part, symbolsAt } from './part.js'
import { bold, traced } from './sketch.js'
import { missIn } from './through.js'
import { showError } from './wording.js'

/** A symbol and a label at each, and a line to the projection of the place that was surveyed. */
export const marksIn = (entry: Entry): { readonly part: Part; readonly label: Label }[] =>
  controlsOf(entry.layer).flatMap(({ point, error }) => {
    const i = point.marks.findIndex(({ camera }) => camera === entry.index)
    if (i < 0) return []
    const [path, pixels] = [missIn(cameraOf(entry))(point.marks[i]!.pixel, point.position), error.marks[i]!]
    const [anchor, style] = [path[0]!, { kind: 'control', colour: colourOfClass(classOf(pixels)) } as const]
    const symbol = symbolsAt([anchor], { ...style, symbol: SYMBOL_OF_ROLE[point.role] }, Vec3.zero)
    const { lines } = meshOfSketches(Vec3.zero, [traced(bold, [path])])
    return {
      part: { ...symbol, mesh: { ...symbol.mesh, lines } },
      label: { ...style, anchor, text: `${point.name} · ${showError(pixels)}` },
    }
  })
