// Plain code for every law set and every operation, with the faults that are planted in it.
import { lenses } from './cameras.js'
import { chains } from './chains.js'
import { hits } from './hits.js'
import { jacobians } from './jacobians.js'
import { rotations } from './rotations.js'
import { shapes } from './shapes.js'
import { structures } from './structures.js'
import { viewing } from './viewing.js'

export { REPORTS, timesBroken } from './subject.js'

export const catalogue = [
  ...structures,
  ...rotations,
  ...viewing,
  ...hits,
  ...shapes,
  ...jacobians,
  ...lenses,
  ...chains,
]
