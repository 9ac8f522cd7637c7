// Ground control points: where they were surveyed, and where the model puts them.
import * as Vec3 from '../algebra/Vec3.js'
import { takesDegrees } from '../camera/modelOf.js'
import { toEcef } from '../earth/Geodetic.js'
import type { ControlError } from '../formats/check/control.js'
import type { ControlPoint } from '../formats/model/reconstruction.js'
import type { Layer } from './layer.js'
import { meshOfSketches } from './mesh.js'
import { type Part, symbolsAt } from './part.js'
import { bold, traced } from './sketch.js'
import { roundBelow } from './statistics.js'

/** One control point or check point of one file. */
export interface Control {
  readonly layer: Layer
  readonly point: ControlPoint
  readonly error: ControlError
}

export const controlsOf = (layer: Layer): Control[] =>
  layer.controlErrors.map((error, i) => ({ layer, error, point: layer.file.controlPoints![i]! }))

const inScene = ({ file }: Layer, position: Vec3.Vec3): Vec3.Vec3 =>
  file.cameras.some(({ camera }) => takesDegrees(camera)) ? toEcef(position) : position

export const surveyedAt = ({ layer, point }: Control): Vec3.Vec3 => inScene(layer, point.position)

/** To where its marks meet. */
const missOf = (control: Control): Vec3.Vec3 => {
  const { found } = control.error
  return found ? Vec3.subtract(inScene(control.layer, found.position), surveyedAt(control)) : Vec3.zero
}

/** Beyond this, an error is the rounding of an exact fit. */
const MOST_STRETCH = 1e5

/** How many times their length the errors are drawn, so that the longest shows in a scene of this radius. */
export const stretchOf = (controls: readonly Control[], radius: number): number => {
  const longest = controls.reduce((most, control) => Math.max(most, Vec3.length(missOf(control))), 0)
  return Math.max(1, roundBelow(Math.min(radius / 4 / longest, MOST_STRETCH)))
}

export const SYMBOL_OF_ROLE = { control: 'triangle', check: 'square' } as const

/** A symbol where each was surveyed, and a line toward where the model puts it. */
export const controlParts = (controls: readonly Control[], stretch: number, colour: string): Part[] => {
  if (controls.length === 0) return []
  const lines = controls.map((control) => {
    const start = surveyedAt(control)
    return [start, Vec3.add(start, Vec3.scale(stretch)(missOf(control)))]
  })
  const having = (role: string): Vec3.Vec3[] => controls.filter(({ point }) => point.role === role).map(surveyedAt)
  return [
    { kind: 'control', colour: 'bad', weight: 1, mesh: meshOfSketches(lines[0]![0]!, [traced(bold, lines)]) },
    ...Object.entries(SYMBOL_OF_ROLE).map(([role, symbol]) =>
      symbolsAt(having(role), { kind: 'control', colour, symbol }),
    ),
  ]
}
